package check

import (
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// isEnglish goes by the language that is declared, or else by whether most words are in English letters.
func (c *checker) isEnglish() bool {
	if code := c.Language.Code; code != "" {
		base, _, _ := strings.Cut(strings.ToLower(code), "-")
		return base == "en"
	}
	english, others := 0, 0
	for t, info := range c.Symbols[:c.Terminals] {
		switch {
		case info.Kind != table.Literal || table.Symbol(t) == table.End || c.inLibrary(table.Symbol(t)):
		case strings.ContainsFunc(info.Name, isForeignLetter):
			others++
		default:
			english++
		}
	}
	return english >= others
}

func isForeignLetter(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }

// foreignNegations warns if a grammar in another language has no words to keep but English ones.
func (c *checker) foreignNegations() {
	english := []string{"not", "no", "never", "don't", "dont", "do not", "without", "except"}
	isOwn := func(a grammarlang.Arg) bool {
		return !lowered.InLibrary(a.From.Source) && !slices.Contains(english, strings.ToLower(a.Text))
	}
	if !slices.ContainsFunc(slices.Concat(c.declared("keep"), c.declared("negation")), isOwn) {
		c.Warnings.Warnf(c.SymbolAt[c.Start()], "the grammar is not in English, and has no words to keep but English ones, so a skip could drop "+
			`a negation and reverse the meaning; declare those of its own language, as in: negation "nicht" "kein" ;`)
	}
}
