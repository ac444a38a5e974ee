package forest

import (
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// An unpacking is a derivation that is still to be unpacked or, once opened, to be closed.
type unpacking struct {
	node   NodeID
	rank   int32
	opened bool
	alt    AltID // once it is opened
}

// usualStepsPerToken is a shift and two reductions.
const usualStepsPerToken = 3

func (f *Forest) unpack(steps []Step, root NodeID, rank int32) []Step {
	steps = slices.Grow(steps, usualStepsPerToken*int(f.Node(root).End-f.Node(root).Start))
	todo := append(f.ranker.todo[:0], unpacking{node: root, rank: rank})
	for len(todo) > 0 && f.Budget.Spend(1) {
		u := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		n := f.Node(u.node)
		d := derivation{alt: u.alt}
		if !u.opened {
			d = f.derivation(u.node, u.rank)
		}
		a := f.Alt(d.alt)
		if n.Kind == GapNode {
			skipped, trail := f.gapsOf(n, a)
			if u.opened {
				skipped = trail
			}
			steps = f.AppendSkips(steps, skipped)
		}
		if !u.opened && (a.Left != NoNode || a.Right != NoNode) {
			todo = work.Push(todo, unpacking{u.node, u.rank, true, d.alt})
			if a.Right != NoNode {
				todo = work.Push(todo, unpacking{node: a.Right, rank: d.right})
			}
			if a.Left != NoNode {
				todo = work.Push(todo, unpacking{node: a.Left, rank: d.left})
			}
		} else if step, ok := stepOf(n, a); ok {
			steps = work.Push(steps, step)
		}
	}
	f.ranker.todo = todo
	return steps
}

// stepOf returns the step that ends an analysis, if it has one.
func stepOf(n *Node, a *Alt) (Step, bool) {
	switch {
	case n.Kind == SkipNode || n.Kind == UncoveredNode:
		return Step{Kind: Skipped, Skip: lattice.SkipID(n.What)}, true
	case a.How.IsShift():
		return Step{Kind: Shifted, Arc: a.How.arc()}, true
	case a.How == Inserts:
		return Step{Kind: Inserted, Symbol: table.Symbol(n.What)}, true
	case a.How >= 0:
		return Step{Kind: Reduced, Rule: table.Rule(a.How), From: n.Start, To: n.End, Features: n.Features}, true
	}
	return Step{}, false
}

// AppendSkips appends the cheapest steps that skip a span.
func (f *Forest) AppendSkips(steps []Step, span Span) []Step {
	if span[0] < span[1] {
		for _, id := range f.skipPath(span[0], span[1]) {
			steps = work.Push(steps, Step{Kind: Skipped, Skip: id})
		}
	}
	return steps
}

// A gapPath is the cheapest way found to skip to a position.
type gapPath struct {
	cost table.Cost
	last lattice.SkipID
}

// skipPath returns the cheapest skips between two positions. It is valid until the next call.
func (f *Forest) skipPath(from, to lattice.Pos) []lattice.SkipID {
	r := &f.ranker
	skips := f.Lattice.Skips
	r.gaps = work.Filled(r.gaps, int(to-from)+1, gapPath{cost: table.Never})
	r.gaps[0].cost = 0
	first := sort.Search(len(skips), func(i int) bool { return skips[i].From >= from })
	for id := lattice.SkipID(first); int(id) < len(skips) && skips[id].From < to; id++ {
		s := &skips[id]
		cost := s.Cost
		if f.EditsOnly {
			cost = s.Edit
		}
		cost += r.gaps[s.From-from].cost
		if s.To <= to && cost < r.gaps[s.To-from].cost {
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
