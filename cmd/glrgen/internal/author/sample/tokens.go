// Package sample makes up sentences of a grammar: all of them, shortest first, or some at random.
// It sees only the bare rules, so the parser has the last word on what is a sentence.
package sample

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// A Token is a text that the parser reads as one token, or as one name from a list.
type Token struct {
	Text      string
	Terminals []table.Symbol // all that it can be
}

// A Vocabulary holds some tokens for each terminal of a grammar.
type Vocabulary struct {
	Tokens []Token
	// UnknownWords are texts that the grammar does not spell out.
	UnknownWords []string
	// MadeUp holds, by list, the name that stands in for a list that was not supplied.
	// The parser must be given these lists.
	MadeUp map[string]string

	grammar   *table.Grammar
	lexicon   *scan.Lexicon
	separator string
}

// NewVocabulary finds tokens for g. The names are those of the lists that the caller has, by list.
func NewVocabulary(g *table.Grammar, names map[string][]string) *Vocabulary {
	v := &Vocabulary{MadeUp: map[string]string{}, grammar: g, lexicon: scan.NewLexicon(g), separator: " "}
	examples := Examples(g.DFA)
	if g.Mode == table.Text && scan.Match(&g.DFA, " ") != table.Ignored {
		v.separator = ""
		if len(examples[table.Ignored]) > 0 {
			v.separator = examples[table.Ignored][0]
		}
	}
	for _, text := range []string{"banana", "zebra", "walrus", "marmalade"} {
		v.UnknownWords = append(v.UnknownWords, v.unspelled(text))
	}
	v.addScanned(examples)
	v.addStateful()
	v.addWildcards()
	v.addLists(names)
	return v
}

// Join returns the text of a sentence.
func (v *Vocabulary) Join(tokens []string) string {
	if v.grammar.Scanning.Stateless() {
		return strings.Join(tokens, v.separator)
	}
	return v.layOut(tokens)
}

// Spells reports whether the grammar has a word in some literal.
func (v *Vocabulary) Spells(word string) bool { return v.lexicon.Spells(v.lexicon.Normalise(word)) }

func (v *Vocabulary) unspelled(word string) string {
	for v.Spells(word) {
		word += "x"
	}
	return word
}

func (v *Vocabulary) addScanned(examples map[table.Class][]string) {
	var texts []string
	for _, s := range v.grammar.Symbols[1:v.grammar.Terminals] {
		switch s.Kind {
		case table.Literal:
			texts = append(texts, s.Name)
		case table.Pattern:
			texts = append(texts, s.Sample)
		}
	}
	for _, class := range slices.Sorted(maps.Keys(examples)) {
		texts = append(texts, examples[class]...)
	}
	seen := map[string]bool{}
	for _, text := range append(texts, v.UnknownWords...) {
		scanner := v.lexicon.Scan(text)
		if t := scanner.Next(); !seen[text] && t.Class >= 0 && t.Start == 0 && int(t.End) == len(text) {
			seen[text] = true
			v.Tokens = append(v.Tokens, Token{text, slices.Clip(v.grammar.Classes[t.Class])})
		}
	}
}

func (v *Vocabulary) addWildcards() {
	for s, info := range v.grammar.Symbols[:v.grammar.Terminals] {
		if info.Kind != table.AnyWord && info.Kind != table.UnknownWord {
			continue
		}
		for i, t := range v.Tokens {
			if info.Kind == table.AnyWord || !v.Spells(t.Text) {
				v.Tokens[i].Terminals = append(t.Terminals, table.Symbol(s))
			}
		}
	}
}

func (v *Vocabulary) addLists(names map[string][]string) {
	for s, info := range v.grammar.Symbols[:v.grammar.Terminals] {
		if r := v.grammar.Language.RangeOf(table.Symbol(s)); r != nil && r.Digits {
			v.Tokens = append(v.Tokens, Token{info.Sample, []table.Symbol{r.Symbol}})
		}
		if info.Kind != table.List {
			continue
		}
		list := names[info.Name]
		if len(list) == 0 {
			v.MadeUp[info.Name] = v.unspelled("some_" + info.Name)
			list = []string{v.MadeUp[info.Name]}
		}
		for _, name := range list {
			v.Tokens = append(v.Tokens, Token{name, []table.Symbol{table.Symbol(s)}})
		}
	}
}

// examplesEach leaves a pattern some texts that are not also literals, and samples some variety.
const examplesEach = 6

// Examples returns a few of the shortest texts of each class that dfa accepts, the most readable first.
func Examples(dfa table.DFA) map[table.Class][]string {
	type path struct {
		text        string
		state       int32
		readingCost int
	}
	examples := map[table.Class][]string{}
	visits := make([]int, len(dfa.States))
	for level := []path{{state: 1}}; len(level) > 0 && len(dfa.States) > 0; {
		slices.SortStableFunc(level, func(a, b path) int { return cmp.Compare(a.readingCost, b.readingCost) })
		var next []path
		for _, p := range level {
			visits[p.state]++
			if visits[p.state] > examplesEach {
				continue
			}
			state := &dfa.States[p.state]
			if state.Class != table.Unknown && len(examples[state.Class]) < examplesEach {
				examples[state.Class] = append(examples[state.Class], p.text)
			}
			for _, e := range state.Edges {
				if visits[e.To] >= examplesEach {
					continue
				}
				for _, b := range readableBytes(e) {
					next = append(next, path{p.text + string([]byte{b}), e.To, p.readingCost + readingCost(b)})
				}
			}
		}
		level = next
	}
	return examples
}

// bytesPerEdge is how many bytes of a range are tried.
const bytesPerEdge = 3

// readableBytes returns the best few bytes of an edge.
func readableBytes(e table.DFAEdge) (best []byte) {
	for b := int(e.Low); b <= int(e.High); b++ {
		if len(best) > 0 && readingCost(byte(b)) < readingCost(best[0]) {
			best = best[:0]
		}
		if len(best) == 0 || len(best) < bytesPerEdge && readingCost(byte(b)) == readingCost(best[0]) {
			best = append(best, byte(b))
		}
	}
	return best
}

// readingCost ranks a byte by how hard it is to read in an example.
func readingCost(b byte) int {
	const unprintable = 100
	switch r := rune(b); {
	case 'a' <= r && r <= 'z':
		return 0
	case unicode.IsDigit(r):
		return 1
	case ' ' < r && r <= '~':
		return 2
	case unicode.IsGraphic(r) && r != '\u00a0': // as the last byte of a character, these spell the visible part of Latin-1
		return 3
	}
	return unprintable
}

func rulesBySymbol(g *table.Grammar) [][]table.Rule {
	rules := make([][]table.Rule, len(g.Symbols))
	for r, p := range g.Rules {
		rules[p.LHS] = append(rules[p.LHS], table.Rule(r))
	}
	return rules
}

// shortest returns the length of the shortest sentence of a sequence.
func shortest(g *table.Grammar, slots []table.Slot) (n int) {
	for _, slot := range slots {
		n += int(g.Symbols[slot.Symbol].Shortest)
	}
	return n
}

// Negations returns the commonest English words that reverse a sentence.
func Negations() []string {
	return []string{
		"not", "no", "never", "don't", "doesn't", "didn't", "can't", "cannot", "won't", "without",
		"shouldn't", "mustn't", "wouldn't", "couldn't", "isn't", "aren't",
	}
}
