package atomic

import (
	"slices"
	"sync"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// An Index holds what is known of a grammar's atomic rules.
type Index struct {
	grammar *table.Grammar
	lexicon *scan.Lexicon
	rules   map[table.Symbol]func() *rule
	bySide  func() [][]table.Rule // by left side
}

// NewIndex returns nil if g has no atomic rules, ranges or negative numbers, which leaves nothing to check.
func NewIndex(g *table.Grammar, lexicon *scan.Lexicon) *Index {
	x := &Index{grammar: g, lexicon: lexicon, rules: map[table.Symbol]func() *rule{}}
	for s := range g.Symbols {
		if g.Symbols[s].Atomic {
			x.rules[table.Symbol(s)] = sync.OnceValue(func() *rule { return x.newRule(table.Symbol(s)) })
		}
	}
	signed := g.Mode == table.Words && (lexicon.Classify("-1") > table.Unknown || lexicon.Classify("-1.5") > table.Unknown)
	if len(x.rules) == 0 && !x.hasRanges() && !signed {
		return nil
	}
	x.bySide = sync.OnceValue(func() [][]table.Rule {
		rules := make([][]table.Rule, len(g.Symbols))
		for r := range g.Rules {
			rules[g.Rules[r].LHS] = append(rules[g.Rules[r].LHS], table.Rule(r))
		}
		return rules
	})
	return x
}

func (x *Index) hasRanges() bool { return len(x.grammar.Language.Ranges) > 0 }

func (x *Index) isRange(l leaf) bool { return x.grammar.Language.RangeOf(l.symbol) != nil }

func (x *Index) terminals(class table.Class) []table.Symbol {
	return x.grammar.Classes[max(class, table.Unknown)]
}

// A symbolSet is indexed by symbol.
type symbolSet []bool

func (s symbolSet) hasAny(symbols []table.Symbol) bool {
	return slices.ContainsFunc(symbols, func(symbol table.Symbol) bool { return s[symbol] })
}

// A rule is an atomic rule, and the symbols that can stand anywhere in its phrases, first, and last.
type rule struct {
	symbol           table.Symbol
	all, first, last symbolSet
	hasNumerals      bool
}

func (x *Index) newRule(symbol table.Symbol) *rule {
	g := x.grammar
	needed := func(s table.Slot) bool { return g.Symbols[s.Symbol].Shortest > 0 }
	r := &rule{symbol: symbol}
	r.all = x.reach(symbol, func([]table.Slot, int) bool { return true })
	r.first = x.reach(symbol, func(rhs []table.Slot, i int) bool { return !slices.ContainsFunc(rhs[:i], needed) })
	r.last = x.reach(symbol, func(rhs []table.Slot, i int) bool { return !slices.ContainsFunc(rhs[i+1:], needed) })
	for t, info := range g.Symbols[:g.Terminals] {
		r.hasNumerals = r.hasNumerals || r.all[t] && (scan.IsNumeral(info.Sample) || scan.IsNumeral(info.Name))
	}
	return r
}

// reach returns the symbols that root leads to through the slots that follows accepts.
func (x *Index) reach(root table.Symbol, follows func(rhs []table.Slot, i int) bool) symbolSet {
	reached := make(symbolSet, len(x.grammar.Symbols))
	for todo := []table.Symbol{root}; len(todo) > 0; todo = todo[1:] {
		for _, r := range x.bySide()[todo[0]] {
			rhs := x.grammar.Rules[r].RHS
			for i, slot := range rhs {
				if !reached[slot.Symbol] && follows(rhs, i) {
					reached[slot.Symbol] = true
					todo = append(todo, slot.Symbol)
				}
			}
		}
	}
	return reached
}

// An item is a rule, how much of it has been read, and the word at which it began.
type item struct {
	rule        table.Rule
	dot, origin int
}

// extends reports whether some phrase of r holds words[from:to] and more. Each word is the terminals that it can be.
//
// This is Earley's recogniser, with Aycock and Horspool's step over empty rules. The automaton cannot
// answer, since it reads a rule only in the places where the grammar has it.
func (x *Index) extends(r *rule, words [][]table.Symbol, from, to int) bool {
	g := x.grammar
	waiting := make([]map[table.Symbol][]item, len(words)+1) // by position and next symbol
	var todo []item
	for at := range waiting {
		waiting[at] = map[table.Symbol][]item{}
		predict := func(s table.Symbol) {
			if _, done := waiting[at][s]; done {
				return
			}
			waiting[at][s] = nil
			for _, id := range x.bySide()[s] {
				todo = append(todo, item{id, 0, at})
			}
		}
		seen := map[item]bool{}
		advance := func(items ...item) {
			for _, it := range items {
				it.dot++
				if !seen[it] {
					seen[it] = true
					todo = append(todo, it)
				}
			}
		}
		if at <= from {
			predict(r.symbol)
		}
		if at > 0 {
			for _, t := range words[at-1] {
				advance(waiting[at-1][t]...)
			}
		}
		for len(todo) > 0 {
			it := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			p := &g.Rules[it.rule]
			if it.dot == len(p.RHS) {
				if p.LHS == r.symbol && it.origin <= from && at >= to && at-it.origin > to-from {
					return true
				}
				advance(waiting[it.origin][p.LHS]...)
				continue
			}
			next := p.RHS[it.dot].Symbol
			if g.IsTerminal(next) && (at == len(words) || !slices.Contains(words[at], next)) {
				continue
			}
			predict(next)
			waiting[at][next] = append(waiting[at][next], it)
			if g.Symbols[next].Shortest == 0 {
				advance(it)
			}
		}
	}
	return false
}
