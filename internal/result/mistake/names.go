package mistake

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// What messages call the places that have no text.
const (
	EndOfInput = "end of input"
	endOfLine  = "end of line"
)

// Name returns what messages call a symbol: its description, a literal in quotes, or else its name
// in plain words, as "a key value" for KeyValue.
func Name(g *table.Grammar, x table.Symbol) string {
	switch info := &g.Symbols[x]; {
	case x == table.End:
		return EndOfInput
	case g.Description(x) != "":
		return g.Description(x)
	case info.Kind == table.Literal:
		return quote(info.Name)
	case x == g.Scanning.LineEnd:
		return endOfLine
	case x == g.Scanning.Indent:
		return "an indented line"
	case x == g.Scanning.Dedent:
		return "end of block"
	default:
		return inWords(info.Name)
	}
}

func inWords(name string) string {
	var b strings.Builder
	var last rune
	for _, r := range strings.ReplaceAll(strings.TrimPrefix(name, table.LibraryPrefix), "_", " ") {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
		last = r
	}
	words := strings.TrimSpace(b.String())
	if strings.IndexAny(words, "aeio") == 0 {
		return "an " + words
	}
	return "a " + words
}

// Found returns what messages call the text of a token.
func Found(text string) string {
	switch {
	case text == "\n":
		return endOfLine
	case strings.Trim(text, " \t") == "":
		return "indentation"
	case !utf8.ValidString(text):
		return quote(text) + ", which is not UTF-8"
	}
	return quote(text)
}

// quote shortens a long text, and leaves a string as it was written.
func quote(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q...", longest, text)
	}
	printable := utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
	if printable && len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return "the string " + text
	}
	return fmt.Sprintf("%q", text)
}
