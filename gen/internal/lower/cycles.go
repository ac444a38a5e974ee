package lower

import (
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// Cycles warns of the rules that give some input endlessly many parses. It needs the marks that
// package lr puts on them.
func Cycles(g *lowered.Grammar) (ds grammarlang.Diagnostics) {
	warned := map[grammarlang.Pos]bool{} // by definition, which copies have in common
	for r, p := range g.Rules {
		lhs, at := g.Symbols[p.LHS], g.SymbolAt[p.LHS]
		switch {
		case !p.Cyclic || p.Chain || warned[at]:
			continue
		case lhs.Kind == table.Named:
			ds.Warnf(g.RuleAt[r], "%s can be nothing but itself through this alternative, so some inputs have endlessly many parses", lhs.Name)
		case p.RHS[0].Symbol == p.LHS:
			ds.Warnf(at, "what %s repeats here can be empty, so some inputs have endlessly many parses", lhs.Name)
		default:
			continue // the rule that holds this helper is on the cycle too
		}
		warned[at] = true
	}
	return ds
}
