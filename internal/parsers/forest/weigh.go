package forest

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

type visit uint8

const (
	unseen visit = iota
	opened
	closed
)

// ranked is the best analysis of a node so far.
type ranked struct {
	weight weight
	alt    AltID
	visit  visit
}

// A ranker is what has been worked out about a forest, and memory to reuse.
type ranker struct {
	scorer Scorer
	best   []ranked // by node
	order  []NodeID
	walk   []walk
	lists  map[NodeID]*ranking
	// cyclic holds the stretches where a phrase can contain itself. A Scorer's negative costs are
	// ignored there, or there would be no cheapest.
	cyclic map[Span]bool
	todo   []unpacking
	path   []lattice.SkipID
	gaps   []gapPath
}

type walk struct {
	node NodeID
	alt  AltID // the next to look at
}

func (r *ranker) reset(s Scorer) {
	r.scorer = s
	r.best = r.best[:0]
	r.lists = nil
	r.cyclic = nil
}

// Score ranks the forest with the costs of s added; s may be nil.
func (f *Forest) Score(s Scorer) { f.ranker.reset(s) }

// Settle sets the Cost of root and of every node below it, for a parser that does not know the costs
// as it goes. It returns the cost of root, which means nothing if the budget ran out.
func (f *Forest) Settle(root NodeID) table.Cost {
	f.weigh(root)
	for _, id := range f.ranker.order {
		f.Node[id].Cost = f.ranker.best[id].weight.cost
	}
	return f.Node[root].Cost
}

// weigh finds the best derivation of root and of everything below it.
func (f *Forest) weigh(root NodeID) {
	r := &f.ranker
	if len(r.best) == 0 {
		r.best = filled(r.best, len(f.Node), ranked{weight: weight{cost: table.Never}, alt: NoAlt})
	}
	cyclic := false
	r.order = r.order[:0]
	// enter reports whether id has yet to be walked.
	enter := func(id NodeID) bool {
		if id == NoNode || r.best[id].visit == closed {
			return false
		}
		n := &f.Node[id]
		if r.best[id].visit == opened {
			cyclic = true
			if r.cyclic == nil {
				r.cyclic = map[Span]bool{}
			}
			r.cyclic[Span{n.Start, n.End}] = true
			return false
		}
		if f.untied(n) {
			r.best[id] = ranked{weight{cost: n.Cost}, undecided, closed}
			return false
		}
		r.best[id].visit = opened
		r.walk = append(r.walk, walk{id, n.Alts})
		return true
	}
	enter(root)
	for len(r.walk) > 0 {
		top := &r.walk[len(r.walk)-1]
		if top.alt == NoAlt {
			r.best[top.node].visit = closed
			r.order = append(r.order, top.node)
			r.walk = r.walk[:len(r.walk)-1]
		} else if a := f.Alt(top.alt); !enter(a.Left) && !enter(a.Right) {
			f.improve(top.node, top.alt)
			top.alt = a.Next
		}
	}
	if cyclic {
		f.weighCycles()
	}
}

// undecided is the best analysis of an untied node until it is asked for.
const undecided AltID = -2

// untied reports whether the cheapest analyses of n differ in nothing that a weight counts. Then
// the best is found from the top down, and the rest of the forest is never walked.
func (f *Forest) untied(n *Node) bool {
	return n.Cost < f.UntiedBelow && f.ranker.scorer == nil
}

// decide returns the best analysis of an untied node.
func (f *Forest) decide(id NodeID) derivation {
	best := NoAlt
	for a := f.Node[id].Alts; a != NoAlt; a = f.Alt(a).Next {
		if f.cheapest(id, f.Alt(a)) && (best == NoAlt || f.compareAlts(id, a, best) < 0) {
			best = a
		}
	}
	return derivation{weight: weight{cost: f.Node[id].Cost}, alt: best}
}

// weighCycles starts again, and goes over the nodes until no weight falls.
func (f *Forest) weighCycles() {
	r := &f.ranker
	for _, id := range r.order {
		r.best[id].weight = weight{cost: table.Never}
		r.best[id].alt = NoAlt
	}
	for changed := true; changed && f.Budget.Spend(len(r.order)); {
		changed = false
		for _, id := range r.order {
			for a := f.Node[id].Alts; a != NoAlt; a = f.Alt(a).Next {
				changed = f.improve(id, a) || changed
			}
		}
	}
}

// improve makes a the best analysis of a node if it is, and reports whether the weight fell.
func (f *Forest) improve(id NodeID, a AltID) bool {
	best := &f.ranker.best[id]
	w := f.ownWeight(id, a)
	for _, child := range [...]NodeID{f.Alt(a).Left, f.Alt(a).Right} {
		if child == NoNode {
			continue
		}
		if f.ranker.best[child].alt == NoAlt {
			return false
		}
		w = w.plus(f.ranker.best[child].weight)
	}
	order := w.compare(best.weight)
	if order < 0 || order == 0 && f.compareAlts(id, a, best.alt) < 0 {
		best.weight = w
		best.alt = a
	}
	return order < 0
}
