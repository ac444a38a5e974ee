package engine

import "github.com/glrgen/glrgen/internal/work"

const (
	rulesPerStep = 8 // how many rules Derivable looks at for one step
	// A search tries about length² stretches. Derivable is worth calling if that is above these.
	minCheckedWork = 256
	workPerRule    = 4
)

// Derivable reports whether some sentence is made only of the symbols that are set in has, which it
// changes. That is so of every input that has a parse with no insertion, and takes no search to tell.
func (m *Machine) Derivable(has []bool, b *work.Budget) bool {
	rules := m.Grammar.Rules
	for grew := true; grew && b.Spend(1+len(rules)/rulesPerStep); {
		grew = false
	rules:
		for r := len(rules) - 1; r >= 0; r-- { // rules are mostly written from the top down
			p := &rules[r]
			if has[p.LHS] {
				continue
			}
			for i := range p.RHS {
				if !has[p.RHS[i].Symbol] {
					continue rules
				}
			}
			has[p.LHS] = true
			grew = true
		}
	}
	return has[m.Grammar.Start()] || b.Spent()
}

// lacksSymbols reports whether the lattice lacks something that every sentence needs. Lookahead cannot
// see that where a wildcard takes any word, and the search would try each stretch in turn.
func (e *Engine) lacksSymbols() bool {
	q := &e.query
	g := e.m.Grammar
	length := int64(e.Lattice.Last)
	if q.State != 0 || q.Open || q.Insert < never || len(q.Anywhere) > 0 {
		return false
	}
	if length*length < minCheckedWork+workPerRule*int64(len(g.Rules)) {
		return false
	}
	has := make([]bool, len(g.Symbols))
	for i := range e.Lattice.Arcs {
		has[e.Lattice.Arcs[i].Symbol] = true
	}
	return !e.m.Derivable(has, e.Budget)
}
