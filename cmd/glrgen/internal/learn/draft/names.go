package draft

import (
	"strconv"
	"strings"
	"unicode"
)

// A namer gives out names that differ, in Go as well.
type namer map[string]bool

// name returns a text in camel case. If that is taken it adds suffix, and then a number.
func (taken namer) name(text, suffix string) string {
	var b strings.Builder
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		letters := []rune(word)
		letters[0] = unicode.ToUpper(letters[0])
		b.WriteString(string(letters))
	}
	base := b.String()
	if strings.IndexFunc(base, unicode.IsUpper) != 0 {
		base = suffix + base
	}
	name := base
	for n := 1; taken[strings.ToLower(name)]; n++ {
		name = base + suffix
		if n > 1 {
			name += strconv.Itoa(n)
		}
	}
	taken[strings.ToLower(name)] = true
	return name
}

func newNamer(reserved string) namer {
	taken := namer{}
	for name := range strings.FieldsSeq(strings.ToLower(reserved)) {
		taken[name] = true
	}
	return taken
}

// label spells a key. The printer drops the quotes that are not needed.
func label(key string) string { return "`" + key + "`" }

func quoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return quoted
}
