package chart

import (
	"cmp"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file lists the derivations of a forest lazily, by the method that internal/engine uses for its own.

// A pick is the derivation of a node that has a rank. The lightest has rank 0.
type pick struct {
	node nodeID
	rank int32
}

// A derivation is an analysis, with the rank that is picked of each child.
type derivation struct {
	weight      weight
	alt         link
	left, right int32
}

type ranking struct {
	found      []derivation
	candidates queue[derivation]
	extended   int // how many of found have had their successors made candidates
}

type ranker struct {
	*weighing
	rankings map[nodeID]*ranking // only of nodes whose second derivation has been asked for
}

func (f *unpacked) rank(roots ...nodeID) *ranker {
	return &ranker{f.weigh(f.ownWeight, roots...), map[nodeID]*ranking{}}
}

// compare breaks ties by the alternative written first, then the longer left side, then the newer analysis.
func (r *ranker) compare(a, b derivation) int {
	order := func(d derivation) int32 {
		switch x := r.alt(d.alt); {
		case x.kind == reduces || x.kind == shifts:
			return x.what
		case x.kind == joins && x.left != noNode:
			return -int32(r.origin(x.left).to)
		}
		return 0
	}
	return cmp.Or(a.weight.compare(b.weight), cmp.Compare(order(a), order(b)),
		cmp.Compare(b.alt, a.alt), cmp.Compare(a.left, b.left), cmp.Compare(a.right, b.right))
}

// derivation returns one that has been found.
func (r *ranker) derivation(p pick) (best derivation) {
	if p.rank > 0 {
		return r.rankings[p.node].found[p.rank]
	}
	for at := r.alts.first(p.node); at != 0; at = r.older(at) {
		r.budget.Spend(1)
		if d := (derivation{weight: r.total(r.alt(at)), alt: at}); best.alt == 0 || r.compare(d, best) < 0 {
			best = d
		}
	}
	return best
}

func (r *ranker) weightOf(p pick) weight {
	switch {
	case p.node == noNode:
		return weight{}
	case p.rank == 0:
		return r.least[p.node]
	}
	return r.derivation(p).weight
}

func (r *ranker) ranking(id nodeID) *ranking {
	if r.rankings[id] == nil {
		list := &ranking{candidates: queue[derivation]{compare: r.compare}}
		for at := r.alts.first(id); at != 0; at = r.older(at) {
			r.propose(list, at, 0, 0)
		}
		r.budget.Spend(stepsPerNode)
		list.found, r.rankings[id] = []derivation{list.candidates.pop()}, list
	}
	return r.rankings[id]
}

func (r *ranker) propose(list *ranking, at link, left, right int32) {
	a := r.alt(at)
	r.budget.Spend(stepsPerAlt)
	w := r.own(a).plus(r.weightOf(pick{a.left, left})).plus(r.weightOf(pick{a.right, right}))
	list.candidates.push(derivation{w, at, left, right})
}

func (r *ranker) has(p pick) bool {
	return p.node != noNode && (p.rank == 0 || int(p.rank) < len(r.ranking(p.node).found))
}

// isOpen reports whether a derivation is not found yet, but may be.
func (r *ranker) isOpen(p pick) bool {
	if p.node == noNode || r.has(p) {
		return false
	}
	list := r.ranking(p.node)
	return len(list.candidates.items) > 0 || list.extended < len(list.found)
}

// find reports whether there is such a derivation, and the budget allowed finding it.
func (r *ranker) find(wanted pick) bool {
	for todo := []pick{wanted}; len(todo) > 0 && r.budget.Spend(2); {
		top := todo[len(todo)-1]
		if !r.isOpen(top) {
			todo = todo[:len(todo)-1]
			continue
		}
		list := r.ranking(top.node)
		if list.extended == len(list.found) {
			list.found = append(list.found, list.candidates.pop())
			continue
		}
		d := list.found[list.extended]
		left, right := pick{r.alt(d.alt).left, d.left + 1}, pick{r.alt(d.alt).right, d.right + 1}
		if d.right > 0 {
			left.node = noNode // each pair of ranks is reached by one path only
		}
		switch {
		case r.isOpen(left):
			todo = append(todo, left)
		case r.isOpen(right):
			todo = append(todo, right)
		default:
			if list.extended++; r.has(left) {
				r.propose(list, d.alt, left.rank, d.right)
			}
			if r.has(right) {
				r.propose(list, d.alt, d.left, right.rank)
			}
		}
	}
	return !r.budget.Spent() && r.has(wanted)
}

// steps spells a derivation out. For a cover, ends says after how many steps each phrase is complete.
func (r *ranker) steps(root pick) (steps []forest.Step, ends []int) {
	// A visit with an analysis comes back to it after its left child.
	type visit struct {
		pick
		after *alt
	}
	for todo := []visit{{pick: root}}; len(todo) > 0 && r.budget.Spend(1); {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if v.after != nil && v.after.kind == takes {
			ends = append(ends, len(steps))
		} else if v.after != nil && v.after.kind == reduces {
			step := forest.Step{Kind: forest.Reduced, Rule: table.Rule(v.after.what)}
			if n := r.origin(v.after.left); n.begin != noPos {
				step.From, step.To = n.begin, n.to
			}
			steps = append(steps, step)
		}
		if v.node == noNode {
			continue
		}
		d := r.derivation(v.pick)
		switch a := r.alt(d.alt); a.kind {
		case shifts:
			steps = r.chart.appendSteps(steps, shiftID(a.what))
		case skips:
			steps = append(steps, forest.Step{Kind: forest.Skipped, Skip: lattice.SkipID(a.what)})
			fallthrough
		default:
			todo = append(todo, visit{pick{a.right, d.right}, a}, visit{pick: pick{a.left, d.left}})
		}
	}
	return steps, ends
}
