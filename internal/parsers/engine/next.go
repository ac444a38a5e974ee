package engine

import (
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// allowedWithin reports whether an empty node may stand before a token.
func (e *Engine) allowedWithin(empty forest.NodeID) bool {
	return !e.query.InsertAtEnd || e.Node(empty).Edits == 0
}

// Next returns, sorted, the terminals that the stacks of some cost can shift at the end of an open
// lattice. table.End is among them if one is a whole sentence. The last Run must have had that bound at least.
func (e *Engine) Next(cost table.Cost) (terminals []table.Symbol) {
	g := e.m.Grammar
	found := make([]bool, g.Terminals)
	for at := range e.Lattice.Last + 1 {
		for _, n := range e.active(at) {
			if n.cost+e.toEnd[at].Cost <= cost {
				e.markShifts(n.state, found)
			}
		}
	}
	for t, ok := range found {
		if ok {
			terminals = append(terminals, table.Symbol(t))
		}
	}
	return terminals
}

// markShifts sets found for each terminal that a state can take, and that precedence has not overruled there.
func (e *Engine) markShifts(state table.State, found []bool) {
	plain := e.plain(state)
	if plain == e.m.Accept && !e.bars(state, table.End) {
		found[table.End] = true
	}
	for t := range e.m.Transitions(plain) {
		if !e.m.Grammar.IsTerminal(t.Symbol) {
			break
		}
		found[t.Symbol] = found[t.Symbol] || e.next(state, t.Symbol, e.symbolFit(t.Symbol)) != table.NoState
	}
}
