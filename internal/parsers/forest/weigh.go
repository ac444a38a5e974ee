package forest

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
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
}

func unweighed() ranked { return ranked{weight{cost: table.Never}, NoAlt} }

// A ranker is what has been worked out about a forest, and memory to reuse.
type ranker struct {
	scorer Scorer
	// Few nodes may lie under the root, so only those that are looked at have a record.
	places []place // by node
	visits []visit // by node
	ranked work.List[place, ranked]
	extra  int64 // the bytes of lists, and of a count
	order  []NodeID
	walk   []walk
	lists  map[NodeID]*ranking
	// cyclic holds the stretches where a phrase can contain itself. A Scorer's negative costs are
	// ignored there, or there would be no cheapest.
	cyclic   map[Span]bool
	metCycle bool // in the present walk
	todo     []unpacking
	path     []lattice.SkipID
	gaps     []gapPath
}

// A place is an index of ranked. The record at zero stands for every node that is unseen.
type place int32

const (
	bytesPerPlace  = 4 + 1   // with its visit
	bytesPerRanked = 32 + 16 // with its share of order and walk
)

func (r *ranker) best(id NodeID) *ranked { return r.ranked.At(r.places[id]) }

// see gives a node its record.
func (r *ranker) see(id NodeID, v visit, best ranked) {
	r.visits[id] = v
	r.places[id] = r.ranked.Len()
	*r.ranked.Add() = best
}

func (r *ranker) used() int64 {
	return bytesPerPlace*int64(len(r.places)) + bytesPerRanked*int64(r.ranked.Len()) + r.extra
}

type walk struct {
	node NodeID
	alt  AltID // the next to look at
}

func (r *ranker) reset(s Scorer) {
	r.scorer = s
	r.places = r.places[:0]
	r.ranked.Truncate(0)
	r.extra = 0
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
		f.Node(id).Cost = f.ranker.best(id).weight.cost
	}
	return f.Node(root).Cost
}

// weigh finds the best derivation of root and of everything below it.
func (f *Forest) weigh(root NodeID) {
	r := &f.ranker
	if len(r.places) == 0 {
		r.places = append(r.places, make([]place, f.Len())...)
		r.visits = append(r.visits[:0], make([]visit, f.Len())...)
		*r.ranked.Add() = unweighed()
	}
	r.order = r.order[:0]
	r.metCycle = false
	enter := func(id NodeID) bool { return id != NoNode && r.visits[id] != closed && f.enter(id) }
	enter(root)
	for len(r.walk) > 0 {
		top := &r.walk[len(r.walk)-1]
		if top.alt == NoAlt {
			r.visits[top.node] = closed
			r.order = work.Push(r.order, top.node)
			r.walk = r.walk[:len(r.walk)-1]
		} else if a := f.Alt(top.alt); !enter(a.Left) && !enter(a.Right) {
			f.improve(top.node, top.alt)
			top.alt = a.Next
		}
	}
	if r.metCycle {
		f.weighCycles()
	}
}

// enter reports whether a node that is not closed has yet to be walked, and if so starts on it.
func (f *Forest) enter(id NodeID) bool {
	r, n := &f.ranker, f.Node(id)
	switch {
	case r.visits[id] == opened:
		r.metCycle = true
		if r.cyclic == nil {
			r.cyclic = map[Span]bool{}
		}
		r.cyclic[Span{n.Start, n.End}] = true
		return false
	case f.untied(n):
		r.see(id, closed, ranked{weight{cost: n.Cost}, undecided})
		return false
	}
	r.see(id, opened, unweighed())
	r.walk = work.Push(r.walk, walk{id, n.Alts})
	return true
}

// undecided is the best analysis of an untied node until it is asked for.
const undecided AltID = -2

// untied reports whether the cheapest analyses of n differ in nothing that a weight counts. Then
// the best is found from the top down, and the rest of the forest is never walked.
func (f *Forest) untied(n *Node) bool {
	return n.Cost < f.UntiedBelow && f.ranker.scorer == nil
}

// decide returns the best analysis of a node that is undecided, or below one that is.
func (f *Forest) decide(id NodeID) AltID {
	first := f.Node(id).Alts
	if f.Alt(first).Next == NoAlt {
		return first
	}
	best := NoAlt
	for a := first; a != NoAlt; a = f.Alt(a).Next {
		if f.cheapest(id, f.Alt(a)) && (best == NoAlt || f.compareAlts(id, a, best) < 0) {
			best = a
		}
	}
	return best
}

// weighCycles starts again, and goes over the nodes until no weight falls.
func (f *Forest) weighCycles() {
	r := &f.ranker
	for _, id := range r.order {
		*r.best(id) = unweighed()
	}
	for changed := true; changed && f.Budget.Spend(len(r.order)); {
		changed = false
		for _, id := range r.order {
			for a := f.Node(id).Alts; a != NoAlt; a = f.Alt(a).Next {
				changed = f.improve(id, a) || changed
			}
		}
	}
}

// improve makes a the best analysis of a node if it is, and reports whether the weight fell.
func (f *Forest) improve(id NodeID, a AltID) bool {
	best := f.ranker.best(id)
	w := f.ownWeight(id, a)
	alt := f.Alt(a)
	for _, child := range [...]NodeID{alt.Left, alt.Right} {
		if child == NoNode {
			continue
		}
		below := f.ranker.best(child)
		if below.alt == NoAlt {
			return false
		}
		w = w.plus(below.weight)
	}
	order := w.compare(best.weight)
	if order < 0 || order == 0 && f.compareAlts(id, a, best.alt) < 0 {
		best.weight = w
		best.alt = a
	}
	return order < 0
}
