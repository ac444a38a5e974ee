package engine

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// An unpacking is a derivation that is still to be unpacked or, once opened, to be closed.
type unpacking struct {
	node   NodeID
	rank   int32
	opened bool
}

func (e *Engine) unpack(steps []forest.Step, root NodeID, rank int32) []forest.Step {
	todo := append(e.ranker.todo[:0], unpacking{node: root, rank: rank})
	for len(todo) > 0 && e.budget.Spend(1) {
		u := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		n, d := &e.nodes[u.node], e.derivation(u.node, u.rank)
		a := e.alts.at(d.alt)
		if n.kind == gapNode {
			skipped, trail := e.gapsOf(u.node, d.alt)
			if u.opened {
				skipped = trail
			}
			steps = e.gapSteps(steps, skipped[0], skipped[1])
		}
		if !u.opened && (a.left != noNode || a.right != noNode) {
			todo = append(todo, unpacking{u.node, u.rank, true})
			if a.right != noNode {
				todo = append(todo, unpacking{node: a.right, rank: d.right})
			}
			if a.left != noNode {
				todo = append(todo, unpacking{node: a.left, rank: d.left})
			}
		} else if step, ok := stepOf(n, a); ok {
			steps = append(steps, step)
		}
	}
	e.ranker.todo = todo
	return steps
}

// stepOf returns the step that ends an analysis, if it has one.
func stepOf(n *node, a *alt) (forest.Step, bool) {
	switch {
	case a.how <= shifts:
		return forest.Step{Kind: forest.Shifted, Arc: lattice.ArcID(shifts - a.how)}, true
	case a.how == inserts:
		return forest.Step{Kind: forest.Inserted, Symbol: table.Symbol(n.what)}, true
	case a.how >= 0:
		return forest.Step{Kind: forest.Reduced, Rule: table.Rule(a.how), From: n.start, To: n.end, Features: n.features}, true
	}
	return forest.Step{}, false
}

func (e *Engine) gapSteps(steps []forest.Step, from, to lattice.Pos) []forest.Step {
	if from < to {
		for _, id := range e.skipPath(from, to) {
			steps = append(steps, forest.Step{Kind: forest.Skipped, Skip: id})
		}
	}
	return steps
}

type gapPath struct {
	cost table.Cost
	last lattice.SkipID
}

// skipPath returns the cheapest skips between two positions. It is valid until the next call.
func (e *Engine) skipPath(from, to lattice.Pos) []lattice.SkipID {
	r, skips := &e.ranker, e.lattice.Skips
	r.gaps = filled(r.gaps, int(to-from)+1, gapPath{cost: never})
	r.gaps[0].cost = 0
	for id := e.skipsFrom[from]; id < e.skipsFrom[to]; id++ {
		s := &skips[id]
		if cost := r.gaps[s.From-from].cost + e.extendGap(gap{}, s).cost; s.To <= to && cost < r.gaps[s.To-from].cost {
			r.gaps[s.To-from] = gapPath{cost, id}
		}
	}
	r.path = r.path[:0]
	for at := to; at > from; at = skips[r.gaps[at-from].last].From {
		r.path = append(r.path, r.gaps[at-from].last)
	}
	slices.Reverse(r.path)
	return r.path
}
