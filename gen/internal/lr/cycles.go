package lr

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// findCycles marks the rules through which a symbol can derive itself alone.
func (x *index) findCycles() {
	alone := make([][]table.Symbol, len(x.Rules))
	edges := make([][]table.Symbol, len(x.Symbols))
	for r, p := range x.Rules {
		alone[r] = x.derivedAlone(p.RHS)
		edges[p.LHS] = append(edges[p.LHS], alone[r]...)
	}
	_, componentOf := components(edges)
	for r := range x.Rules {
		p := &x.Rules[r]
		p.Cyclic = slices.ContainsFunc(alone[r], func(s table.Symbol) bool { return componentOf[s] == componentOf[p.LHS] })
	}
}

// derivedAlone returns the symbols of a rule beside which all the others can be empty.
func (x *index) derivedAlone(rhs []table.Slot) []table.Symbol {
	var nullable, others []table.Symbol
	for _, slot := range rhs {
		if x.nullable(slot.Symbol) {
			nullable = append(nullable, slot.Symbol)
		} else {
			others = append(others, slot.Symbol)
		}
	}
	switch len(others) {
	case 0:
		return nullable
	case 1:
		return others
	}
	return nil
}
