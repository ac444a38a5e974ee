package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// overlaps warns of two patterns that match one text. A literal that a pattern matches is a keyword,
// which is usual, so that is only stated.
func (c *checker) overlaps() {
	warned := map[[2]table.Symbol]bool{}
	keywords := make([][]string, c.Terminals)
	for _, token := range c.vocabulary.Tokens {
		var patterns []table.Symbol
		isLiteral := false
		for _, t := range token.Terminals {
			isLiteral = isLiteral || c.Symbols[t].Kind == table.Literal
			if c.Symbols[t].Kind == table.Pattern {
				patterns = append(patterns, t)
			}
		}
		for i, later := range patterns {
			if isLiteral && !c.inLibrary(later) {
				keywords[later] = append(keywords[later], strconv.Quote(token.Text))
			}
			for _, earlier := range patterns[:i] {
				if pair := [2]table.Symbol{earlier, later}; !warned[pair] && !c.inLibrary(earlier) && !c.inLibrary(later) {
					warned[pair] = true
					c.Warnings.Warnf(c.SymbolAt[later], "tokens %s and %s overlap: both match %q, so the rules must choose between them",
						c.terminal(earlier), c.terminal(later), token.Text)
				}
			}
		}
	}
	var details []string
	for t, list := range keywords {
		if len(list) > 0 {
			details = append(details, fmt.Sprintf("%v: token %s also matches %s", c.SymbolAt[t], c.Symbols[t].Name, abbreviate(list)))
		}
	}
	if details != nil {
		c.addFact("keywords", "some literals overlap a token, and the rules choose between them", details...)
	}
}

func (c *checker) inLibrary(x table.Symbol) bool { return lowered.InLibrary(c.SymbolAt[x].Source) }

// negations warns if a good parse could skip a word that reverses the meaning.
func (c *checker) negations() {
	s := &c.Settings
	neverSkips := s.Strategy == table.Strict || s.MaxCost < s.SkipCost || s.Strategy == table.Skipping && (s.Beam == 0 || s.MaxGap == 0)
	if c.Mode != table.Words || neverSkips || s.Tolerance == 0 && s.Allowance < max(s.SkipCost, 1) {
		return
	}
	const longSentence = 100 // tokens
	if s.SkipCost > s.Allowance+longSentence*s.Tolerance {
		return
	}
	if !c.isEnglish() {
		c.foreignNegations()
		return
	}
	var loose []string
	for _, word := range sample.Negations() {
		words := c.core.Vocabulary.Split(word)
		// A word with a skip cost of its own has been thought about, and cannot also be kept.
		decided := slices.ContainsFunc(c.Ngrams, func(p table.Ngram) bool {
			return (p.Role <= table.Keep || p.Role == table.Negation) && slices.Equal(p.Words, words)
		})
		if !decided && !c.vocabulary.Spells(word) {
			loose = append(loose, strconv.Quote(word))
		}
	}
	if loose != nil {
		c.Warnings.Warnf(c.SymbolAt[c.Start()], "a skip could drop a negation and reverse the meaning; add: include \"glrgen:negations\" ; or: keep %s ;", strings.Join(loose, " "))
	}
}
