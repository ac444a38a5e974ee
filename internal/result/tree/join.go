package tree

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// A Joiner puts a text together from pieces, and adds a space only where two would run into one token.
type Joiner struct {
	strings.Builder
	Grammar *table.Grammar
}

// Add appends a piece.
func (j *Joiner) Add(piece string) {
	if j.Len() > 0 && piece != "" {
		last, _ := utf8.DecodeLastRuneInString(j.String())
		next, _ := utf8.DecodeRuneInString(piece)
		if j.runTogether(last, next) {
			j.WriteString(separator(j.Grammar))
		}
	}
	j.WriteString(piece)
}

func (j *Joiner) runTogether(last, next rune) bool {
	inWord := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch {
	case unicode.IsSpace(last) || unicode.IsSpace(next):
		return false
	case inWord(last) && inWord(next):
		return true
	}
	return scan.Match(&j.Grammar.DFA, string(last)+string(next)) != table.Unknown
}

// Rewritten is Repaired for a parse that used spellings. It leaves all other text as it is.
func (t *Tree) Rewritten() string {
	j := Joiner{Grammar: t.Grammar}
	size := len(t.Input)
	for _, e := range t.Edits {
		size += len(e.Text) + 1 - int(e.End-e.Start)
	}
	j.Grow(max(0, size))
	from := scan.Offset(0)
	for _, e := range t.Edits {
		j.Add(t.Input[from:max(from, e.Start)])
		from = max(from, e.End)
		if e.Kind == Inserted && e.Terms == nil {
			j.Add(Sample(t.Grammar, e.Symbol))
		} else if e.Kind != Skipped {
			j.Add(e.Text)
		}
	}
	j.Add(t.Input[from:])
	return j.String()
}
