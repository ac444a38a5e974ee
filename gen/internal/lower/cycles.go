package lower

import (
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// Cycles warns of the rules that give some input endlessly many parses. It needs the marks that
// package lr puts on them.
func Cycles(g *lowered.Grammar) (ds grammarlang.Diagnostics) {
	warned := map[grammarlang.Pos]bool{} // by definition, which copies have in common
	free := freeSteps(g.Grammar)
	for r, p := range g.Rules {
		lhs, at := g.Symbols[p.LHS], g.SymbolAt[p.LHS]
		switch {
		case !p.Cyclic || p.Chain || warned[at]:
			continue
		case free != nil && !free.leadsBack(g.Grammar, p):
			continue // features may end the cycle, which only parsing can tell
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

// steps holds, by symbol, the children that it can be nothing but, whatever their features.
type steps map[table.Symbol][]table.Symbol

// freeSteps returns nil for a grammar in which every step is free.
func freeSteps(g *table.Grammar) steps {
	if !g.HasPatterns() {
		return nil
	}
	all := steps{}
	for _, p := range g.Rules {
		all[p.LHS] = append(all[p.LHS], stepsOf(g, p)...)
	}
	return all
}

func stepsOf(g *table.Grammar, p table.Production) []table.Symbol {
	if !p.Cyclic || slices.ContainsFunc(p.RHS, func(s table.Slot) bool { return s.Pattern != table.NoExpr }) {
		return nil
	}
	var children []table.Symbol
	for _, s := range p.RHS {
		if g.Symbols[s.Symbol].Shortest > 0 {
			return []table.Symbol{s.Symbol}
		}
		children = append(children, s.Symbol)
	}
	return children
}

func (all steps) leadsBack(g *table.Grammar, p table.Production) bool {
	seen := map[table.Symbol]bool{}
	for queue := stepsOf(g, p); len(queue) > 0; queue = queue[1:] {
		if s := queue[0]; !seen[s] {
			seen[s], queue = true, append(queue, all[s]...)
		}
	}
	return seen[p.LHS]
}
