package train

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// learnedHeads returns, by rule, the heads that are worth weights. A head that would only repeat
// another makes the model larger and slower, and no better.
func learnedHeads(g *table.Grammar, all [][]table.Head) [][]table.Head {
	rules := make([]int, len(g.Symbols))
	uses := make([]int, len(g.Symbols))
	repeats := make([]bool, len(g.Symbols))
	for _, p := range g.Rules {
		rules[p.LHS]++
		for _, slot := range p.RHS {
			uses[slot.Symbol]++
			repeats[p.LHS] = repeats[p.LHS] || slot.Symbol == p.LHS && g.Symbols[p.LHS].Kind == table.Spliced
		}
	}
	heads := slices.Clone(all)
	for r := range g.Rules {
		p := &g.Rules[r]
		named := g.Symbols[p.LHS].Kind == table.Named || g.Symbols[p.LHS].Kind == table.Wildcard
		// The start rule is scoredRepair by the whole input, so its heads repeat no other.
		wraps := p.LHS != g.Start() && len(p.RHS) == 1 && g.Symbols[p.RHS[0].Symbol].Kind == table.Named &&
			(uses[p.RHS[0].Symbol] == 1 || repeats[p.LHS])
		if len(all[r]) > 0 && (named && rules[p.LHS] == 1 || wraps) {
			heads[r] = all[r][1:] // the first is the rule's own
		}
	}
	return heads
}
