package emit

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func inName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// exported makes an exported Go name of any text: foo_bar gives FooBar, and 日本 gives X日本.
func exported(text string) string {
	var name strings.Builder
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !inName(r) }) {
		first, size := utf8.DecodeRuneInString(word)
		name.WriteRune(unicode.ToUpper(first))
		name.WriteString(word[size:])
	}
	if first, _ := utf8.DecodeRuneInString(name.String()); !unicode.IsUpper(first) {
		return "X" + name.String()
	}
	return name.String()
}

// A scope hands out Go names, each once.
type scope map[string]bool

// names returns a Go name for each of a user's. Where several want the same, one that is already
// spelled that way gets it, or else the first; the others are numbered from 2.
func (s scope) names(texts []string) []string {
	names := make([]string, len(texts))
	for _, exactOnly := range []bool{true, false} {
		for i, text := range texts {
			if name := exported(text); names[i] == "" && !s[name] && (name == text || !exactOnly) {
				names[i], s[name] = name, true
			}
		}
	}
	for i, text := range texts {
		if names[i] == "" {
			names[i] = s.numbered(exported(text))
		}
	}
	return names
}

// numbered returns name if it is free, and otherwise adds the least number that makes it so.
func (s scope) numbered(name string) string {
	free := name
	for n := 2; s[free]; n++ {
		free = name + strconv.Itoa(n)
	}
	s[free] = true
	return free
}

// stems returns the package-level names that have a suffix, without it.
func (e *emitter) stems(suffix string) scope {
	used := scope{}
	for name := range e.names {
		if stem, ok := strings.CutSuffix(name, suffix); ok {
			used[stem] = true
		}
	}
	return used
}
