package repair

import (
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// roots are the symbols that a chunk can be, and states of the automaton that between them predict
// them all. A grammar with no frames has none.
type roots struct {
	is     []bool // by symbol
	states []table.State
}

func findRoots(m *engine.Machine) roots {
	g := m.Grammar
	r := roots{is: make([]bool, len(g.Symbols))}
	if len(g.Frames) == 0 {
		return r
	}
	for _, p := range g.Rules {
		s := &g.Symbols[p.LHS]
		object := s.Type != table.NoType || s.Shape == table.ObjectShape || p.Value != table.NoExpr && g.Exprs[p.Value].Op == table.OpObject
		r.is[p.LHS] = r.is[p.LHS] || s.Kind == table.Named && object
	}
	r.is[g.Start()] = true
	missing := slices.Clone(r.is)
	for state := range table.State(len(g.States)) {
		needed := false
		for t := range m.Transitions(state) {
			needed, missing[t.Symbol] = needed || missing[t.Symbol], false
		}
		if needed {
			r.states = append(r.states, state)
		}
	}
	return r
}
