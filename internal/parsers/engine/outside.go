package engine

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// outsideCosts returns, by symbol, the least that the rules above it cost in any sentence. With that
// in the bound, the rules of last resort take no time on an input that cheaper ones can read.
func outsideCosts(g *table.Grammar) []table.Cost {
	rulesOf := make([][]table.Rule, len(g.Symbols))
	for r := range g.Rules {
		lhs := g.Rules[r].LHS
		rulesOf[lhs] = append(rulesOf[lhs], table.Rule(r))
	}
	outside := slices.Repeat([]table.Cost{never}, len(g.Symbols))
	root := g.Rules[0].LHS
	outside[root] = 0
	for queue := []table.Symbol{root}; len(queue) > 0; queue = queue[1:] {
		for _, r := range rulesOf[queue[0]] {
			rule := &g.Rules[r]
			cost := outside[rule.LHS] + rule.Cost
			for _, slot := range rule.RHS {
				if cost < outside[slot.Symbol] {
					outside[slot.Symbol] = cost
					queue = append(queue, slot.Symbol)
				}
			}
		}
	}
	return outside
}

// costAbove returns what the rules above a phrase will add to the cost that is searched for, at least.
func (e *Engine) costAbove(x table.Symbol) table.Cost {
	q := &e.query
	if e.m.outside == nil || q.EditsOnly || q.Open || q.State != 0 || len(q.Anywhere) > 0 {
		return 0
	}
	return e.m.outside[x]
}

// tieBreaks is the room that the first bound leaves for rule costs so small that they only break ties.
// It admits no filler, and spares most sentences a second run.
func (m *Machine) tieBreaks() table.Cost {
	if m.outside == nil {
		return 0
	}
	return table.FillerCost - 1
}
