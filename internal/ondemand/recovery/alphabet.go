package recovery

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// An alphabet is what recovery needs to know of a grammar's tokens.
type alphabet struct {
	parser  *search.Parser
	grammar *table.Grammar

	terminals []terminal            // by symbol
	all       []table.Symbol        // those that are worth inserting
	brackets  []table.Symbol        // the brackets among them
	kinds     []kind                // by class
	pairs     []table.Pair          // of brackets
	skipCosts map[string]table.Cost // by text, where the grammar declares one
	items     []table.Item          // by rule: its first
}

type terminal struct {
	class table.Class // the smallest that holds it
	price table.Cost  // of inserting it; zero if the grammar declares none
	kind
}

// A kind is the part that a token plays in the layout of a text.
type kind struct {
	opens, closes table.Symbol // the terminal, if it is such a bracket; else table.End
	separates     bool
	endsLine      bool // a line break after it gives a token
	isLineEnd     bool // it is that token
}

func (k *kind) isBracket() bool { return k.opens != table.End || k.closes != table.End }

func newAlphabet(p *search.Parser) *alphabet {
	g := p.Grammar
	a := &alphabet{
		parser: p, grammar: g, terminals: make([]terminal, g.Terminals), kinds: make([]kind, len(g.Classes)),
		pairs: g.Brackets(), skipCosts: map[string]table.Cost{}, items: table.FirstItems(g),
	}
	for class, members := range g.Classes {
		a.kinds[class] = a.kindOf(members...)
		for _, t := range members {
			if own := &a.terminals[t].class; *own == table.Unknown || len(members) < len(g.Classes[*own]) {
				*own = table.Class(class)
			}
		}
	}
	for t := table.End + 1; g.IsTerminal(t); t++ {
		info := &a.terminals[t]
		info.kind = a.kindOf(t)
		if info.class == table.Unknown {
			continue
		}
		a.all = append(a.all, t)
		if info.isBracket() {
			a.brackets = append(a.brackets, t)
		}
	}
	for _, p := range g.Mistakes.Prices {
		a.terminals[p.Symbol].price = p.Cost
	}
	a.dropTwins()
	for _, n := range g.Ngrams {
		switch {
		case n.Role == table.Keep:
			a.skipCosts[n.Words[0]] = table.Never
		case (n.Role == table.Skip || n.Role == table.Filler) && a.skipCosts[n.Words[0]] < table.Never:
			a.skipCosts[n.Words[0]] = n.Cost
		}
	}
	return a
}

// dropTwins keeps one of the terminals that stand in the same places of the same rules, as the
// comparison operators do. Keywords all stay, since a word may be a misspelling of any.
func (a *alphabet) dropTwins() {
	g := a.grammar
	contexts := map[string]int{}
	places := make([][]int, g.Terminals)
	var key []byte
	for _, p := range g.Rules {
		for i, hole := range p.RHS {
			if !g.IsTerminal(hole.Symbol) {
				continue
			}
			key = binary.AppendUvarint(key[:0], uint64(p.LHS))
			for j, slot := range p.RHS {
				if j == i {
					slot.Symbol = table.End
				}
				key = binary.AppendUvarint(key, uint64(slot.Symbol))
			}
			if contexts[string(key)] == 0 {
				contexts[string(key)] = len(contexts) + 1
			}
			places[hole.Symbol] = append(places[hole.Symbol], contexts[string(key)])
		}
	}
	seen := map[string]bool{}
	a.all = slices.DeleteFunc(a.all, func(x table.Symbol) bool {
		t, info := &a.terminals[x], &g.Symbols[x]
		slices.Sort(places[x])
		signature := fmt.Sprint(places[x], t.price, t.kind, info.Kind)
		isTwin := seen[signature] && (info.Kind != table.Literal || len(info.Name) < shortestKeyword)
		seen[signature] = true
		return isTwin
	})
}

// precedes reports whether some sentence has a terminal directly before a token of a class.
func (a *alphabet) precedes(x table.Symbol, class table.Class) bool {
	for _, t := range a.grammar.Classes[class] {
		if a.parser.Machine.Follows(x, t) {
			return true
		}
	}
	return false
}

func (a *alphabet) kindOf(terminals ...table.Symbol) (k kind) {
	s := &a.grammar.Scanning
	for _, t := range terminals {
		for _, p := range a.pairs {
			switch t {
			case p.Open:
				k.opens = t
			case p.Close:
				k.closes = t
			}
		}
		k.separates = k.separates || a.grammar.Separates(t)
		if s.LineEnd != table.End && t != table.End {
			k.isLineEnd = k.isLineEnd || t == s.LineEnd
			k.endsLine = k.endsLine || slices.Contains(s.After, t) || len(s.After) == 0 && t != s.LineEnd
		}
	}
	return k
}

func (a *alphabet) arePair(opening, closing table.Symbol) bool {
	return slices.Contains(a.pairs, table.Pair{Open: opening, Close: closing})
}
