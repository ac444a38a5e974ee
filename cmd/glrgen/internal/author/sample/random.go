package sample

import (
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A Sampler draws sentences at random. A seed gives the same ones on every machine.
type Sampler struct {
	*rand.Rand
	grammar *table.Grammar
	rules   [][]table.Rule
	length  []int      // by rule: of its shortest sentence
	texts   [][]string // by terminal
}

// NewSampler returns a sampler of sentences made of the tokens of v.
func NewSampler(v *Vocabulary, seed uint64) *Sampler {
	g := v.grammar
	s := &Sampler{Rand: rand.New(rand.NewPCG(seed, 0)), grammar: g, rules: rulesBySymbol(g), texts: make([][]string, g.Terminals)}
	for _, p := range g.Rules {
		s.length = append(s.length, shortest(g, p.RHS))
	}
	for _, token := range v.Tokens {
		for _, t := range token.Terminals {
			s.texts[t] = append(s.texts[t], token.Text)
		}
	}
	for t, info := range g.Symbols[:g.Terminals] {
		if info.Kind == table.AnyWord || info.Kind == table.UnknownWord {
			s.texts[t] = v.UnknownWords // the grammar's own words would mostly be read as something else
		}
	}
	return s
}

const (
	// maxChoices ends a derivation that cycles or empty rules would keep going.
	maxChoices = 1000
	// maxExpansions gives up on a grammar whose smallest trees are huge.
	maxExpansions = 1 << 17
)

// Sentence returns a sentence that has at most slack tokens more than the grammar's shortest,
// or false if it found none this time.
func (s *Sampler) Sentence(slack int) (tokens []string, ok bool) {
	return s.Phrase(s.grammar.Start(), slack)
}

// Phrase is Sentence for any symbol.
func (s *Sampler) Phrase(x table.Symbol, slack int) (tokens []string, ok bool) {
	return s.derive(x, slack, func(string) bool { return true })
}

// Narrow is like Sentence, but gives about half of the rules, chosen anew each time, only their
// shortest phrases. The slack then goes to a few constructs, which nest deeply.
func (s *Sampler) Narrow(slack int) (tokens []string, ok bool) {
	free := map[string]bool{s.grammar.Symbols[s.grammar.Start()].Name: true}
	return s.derive(s.grammar.Start(), slack, func(rule string) bool {
		if _, known := free[rule]; !known {
			free[rule] = s.IntN(2) == 0
		}
		return free[rule]
	})
}

func (s *Sampler) derive(root table.Symbol, slack int, isFree func(rule string) bool) (tokens []string, ok bool) {
	g := s.grammar
	var fitting []table.Rule
	for todo, expansions := []table.Symbol{root}, 0; len(todo) > 0; expansions++ {
		x := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		info := &g.Symbols[x]
		if expansions > maxExpansions || info.Shortest >= table.TooLong || g.IsTerminal(x) && len(s.texts[x]) == 0 {
			return nil, false
		}
		if g.IsTerminal(x) {
			tokens = append(tokens, Pick(s.Rand, s.texts[x]))
			continue
		}
		fitting = fitting[:0]
		room := 0
		if isFree(info.Name) {
			room = slack
		}
		for _, r := range s.rules[x] {
			if s.length[r]-int(info.Shortest) <= room {
				fitting = append(fitting, r)
			}
		}
		r := info.ShortestRule
		if expansions < maxChoices && len(fitting) > 0 {
			r = Pick(s.Rand, fitting)
		}
		slack -= s.length[r] - int(info.Shortest)
		for _, slot := range slices.Backward(g.Rules[r].RHS) {
			todo = append(todo, slot.Symbol)
		}
	}
	return tokens, true
}

// Pick returns one element of a list that is not empty.
func Pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }
