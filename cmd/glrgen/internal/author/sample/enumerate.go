package sample

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// An Enumerator derives all the sentences of one length, under a budget of steps. Of tokens that the
// rules treat alike it uses only the first, since the others give sentences with as many derivations.
type Enumerator struct {
	// Steps is what is left of the budget. The caller may charge its own work to it.
	Steps int64

	grammar *table.Grammar
	rules   [][]table.Rule
	letters []string // the texts of the tokens in use
	memo    map[memoKey]*phrases
}

// A memoKey asks for the phrases of a symbol that have so many tokens.
type memoKey struct {
	symbol table.Symbol
	length int
}

// A phrase is a sequence of tokens, each as letterSize bytes of its index in letters.
type phrase struct {
	letters   string
	ambiguous bool // it has more than one derivation
}

const letterSize = 4

// tokensPerStep is how many tokens can be copied for one step of the budget.
const tokensPerStep = 16

// phrases is a set that keeps its order.
type phrases struct {
	list  []phrase
	index map[string]int
}

func (set *phrases) add(p phrase) {
	if i, ok := set.index[p.letters]; ok {
		set.list[i].ambiguous = true
		return
	}
	if set.index == nil {
		set.index = map[string]int{}
	}
	set.index[p.letters] = len(set.list)
	set.list = append(set.list, p)
}

// NewEnumerator returns an enumerator of sentences made of the tokens of v.
func NewEnumerator(v *Vocabulary, steps int64) *Enumerator {
	g := v.grammar
	e := &Enumerator{Steps: steps, grammar: g, rules: rulesBySymbol(g), memo: map[memoKey]*phrases{}}
	for t := range g.Terminals {
		e.memo[memoKey{table.Symbol(t), 1}] = new(phrases)
	}
	uses := usesOf(g)
	seen := map[string]bool{}
	for _, token := range v.Tokens {
		var all []int
		for _, t := range token.Terminals {
			all = append(all, uses[t]...)
		}
		slices.Sort(all)
		if key := fmt.Sprint(all); !seen[key] {
			letter := string(binary.BigEndian.AppendUint32(nil, uint32(len(e.letters))))
			seen[key] = true
			e.letters = append(e.letters, token.Text)
			for _, t := range token.Terminals {
				e.memo[memoKey{t, 1}].add(phrase{letters: letter})
			}
		}
	}
	return e
}

// longRule is the length above which a rule's terminals are not compared, which takes quadratic time.
const longRule = 32

// usesOf numbers the places where each terminal stands. Two places have one number if their rules
// differ in nothing but that terminal.
func usesOf(g *table.Grammar) [][]int {
	uses := make([][]int, g.Terminals)
	numbers := map[string]int{}
	for r, p := range g.Rules {
		for hole, slot := range p.RHS {
			if !g.IsTerminal(slot.Symbol) {
				continue
			}
			key := []int32{int32(hole), int32(p.LHS), int32(p.Value), int32(p.Features)}
			for i, s := range p.RHS[:min(len(p.RHS), longRule)] {
				if i == hole {
					s.Symbol = table.End
				}
				key = append(key, int32(s.Symbol), int32(s.Label), int32(s.Pattern), int32(s.Constraint))
			}
			if len(p.RHS) > longRule {
				key = append(key, int32(r))
			}
			text, _ := binary.Append(nil, binary.BigEndian, key) // it fails only on types of no fixed size
			if _, ok := numbers[string(text)]; !ok {
				numbers[string(text)] = len(numbers)
			}
			uses[slot.Symbol] = append(uses[slot.Symbol], numbers[string(text)])
		}
	}
	return uses
}

// Ambiguous iterates over the sentences of a length that have more than one derivation. If Steps is
// then below zero, some may have been missed.
func (e *Enumerator) Ambiguous(length int) func(yield func(tokens []string) bool) {
	return func(yield func([]string) bool) {
		for _, p := range e.derive(e.grammar.Start(), length) {
			if !p.ambiguous {
				continue
			}
			var tokens []string
			for letter := range slices.Chunk([]byte(p.letters), letterSize) {
				tokens = append(tokens, e.letters[binary.BigEndian.Uint32(letter)])
			}
			if !yield(tokens) {
				return
			}
		}
	}
}

// derive meets a set that is still being filled only on a cycle of rules, and what can go round a
// cycle has endlessly many derivations.
func (e *Enumerator) derive(x table.Symbol, length int) []phrase {
	if set, ok := e.memo[memoKey{x, length}]; ok {
		return set.list
	}
	set := new(phrases)
	cyclic := false
	e.memo[memoKey{x, length}] = set
	for _, r := range e.rules[x] {
		p := &e.grammar.Rules[r]
		cyclic = cyclic || p.Cyclic
		for _, found := range e.sequence(p.RHS, length) {
			set.add(found)
		}
	}
	for i := range set.list {
		set.list[i].ambiguous = set.list[i].ambiguous || cyclic
	}
	set.index = nil
	return set.list
}

// sequence returns a phrase once for each way to divide it among the slots.
func (e *Enumerator) sequence(slots []table.Slot, length int) (all []phrase) {
	g := e.grammar
	e.Steps--
	switch {
	case e.Steps < 0 || len(slots) == 0 && length > 0:
		return nil
	case len(slots) == 0:
		return []phrase{{}}
	}
	first := slots[0].Symbol
	rest := slots[1:]
	least := int(g.Symbols[first].Shortest)
	most := length - shortest(g, rest)
	if len(rest) == 0 {
		least = max(least, length)
	}
	if g.IsTerminal(first) {
		most = min(most, 1)
	}
	for n := least; n <= most && e.Steps >= 0; n++ {
		heads := e.derive(first, n)
		e.Steps--
		if len(heads) == 0 {
			continue
		}
		tails := e.sequence(rest, length-n)
		for _, head := range heads {
			e.Steps -= int64(len(tails)) * int64(1+length/tokensPerStep)
			if e.Steps < 0 {
				break
			}
			for _, tail := range tails {
				all = append(all, phrase{head.letters + tail.letters, head.ambiguous || tail.ambiguous})
			}
		}
	}
	return all
}

// Longest returns the length of the longest sentence, or table.TooLong if the grammar is recursive.
func (e *Enumerator) Longest() int {
	known := map[table.Symbol]int{}
	var longest func(table.Symbol) int
	longest = func(x table.Symbol) int {
		if e.grammar.IsTerminal(x) {
			return 1
		}
		if n, ok := known[x]; ok {
			return n
		}
		known[x] = table.TooLong // for those below that lead back here
		most := 0
		for _, r := range e.rules[x] {
			n := 0
			for _, slot := range e.grammar.Rules[r].RHS {
				n = min(n+longest(slot.Symbol), table.TooLong)
			}
			most = max(most, n)
		}
		known[x] = most
		return most
	}
	return longest(e.grammar.Start())
}
