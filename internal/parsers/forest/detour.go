package forest

import (
	"iter"

	"github.com/glrgen/glrgen/internal/table"
)

// A detour is the best derivation with one of its nodes analysed another way. The second best
// derivation is always one, and finding them all takes no ranking of any node.
type detour struct {
	node  NodeID
	alt   AltID
	extra table.Cost
}

// Detours iterates over the steps and the cost of the best derivation, and then of its detours,
// cheapest first. The steps are valid until the next are asked for.
func (f *Forest) Detours(steps []Step) iter.Seq2[[]Step, table.Cost] {
	return func(yield func([]Step, table.Cost) bool) {
		steps, cost, ok := f.Parse(steps[:0], 0)
		if !ok || !yield(steps, cost) {
			return
		}
		const usual = 128
		detours := f.appendDetours(make([]detour, 0, usual))
		for len(detours) > 0 && f.Budget.Spend(1+len(detours)/movesPerStep) {
			next := 0
			for i := range detours {
				if detours[i].extra < detours[next].extra {
					next = i
				}
			}
			d := detours[next]
			detours[next] = detours[len(detours)-1]
			detours = detours[:len(detours)-1]

			best := &f.ranker.best(d.node).alt
			*best, d.alt = d.alt, *best
			steps = f.unpack(steps[:0], f.Root, 0)
			*best = d.alt
			if f.Budget.Spent() || !yield(steps, cost+d.extra) {
				return
			}
		}
	}
}

// appendDetours leaves out the stretches that have a cycle, where a detour could lead back to its own node.
func (f *Forest) appendDetours(detours []detour) []detour {
	var room [32]NodeID
	for todo := append(room[:0], f.Root); len(todo) > 0 && !f.Budget.Spent(); {
		id := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if id == NoNode {
			continue
		}
		n := f.Node(id)
		best := f.derivation(id, 0)
		todo = append(todo, f.Alt(best.alt).Left, f.Alt(best.alt).Right)
		for a := n.Alts; a != NoAlt && f.Budget.Spend(1); a = f.Alt(a).Next {
			if a != best.alt && !f.ranker.cyclic[Span{n.Start, n.End}] {
				detours = append(detours, detour{id, a, f.combine(id, a, 0, 0).weight.cost - best.weight.cost})
			}
		}
	}
	return detours
}
