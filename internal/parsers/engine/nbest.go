package engine

import (
	"cmp"
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file lists derivations lazily, as Algorithm 3 of Huang and Chiang, "Better k-best Parsing",
// but with a stack of its own in place of recursion.

// A derivation is an analysis of a node, with the rank of the derivation of each child.
type derivation struct {
	weight      weight
	alt         altID
	left, right int32
}

type ranking struct {
	found      []derivation // best first
	candidates []derivation // best last
	extended   int          // how many of found have had their successors made candidates
}

func (r *ranking) exhausted() bool { return len(r.candidates) == 0 && r.extended == len(r.found) }

// Parse appends the steps of the parse of the given rank in the last Run's forest, and returns its
// cost. It reports false if there is none or the budget ran out.
func (e *Engine) Parse(steps []forest.Step, rank int) (_ []forest.Step, cost table.Cost, ok bool) {
	return e.Derive(steps, e.root, rank)
}

// Derive is Parse for any node.
func (e *Engine) Derive(steps []forest.Step, root NodeID, rank int) (_ []forest.Step, cost table.Cost, ok bool) {
	if root == noNode {
		return steps, 0, false
	}
	if e.weigh(root); e.budget.Spent() || rank > 0 && !e.rank(root, int32(rank)) {
		return steps, 0, false
	}
	steps = e.unpack(steps, root, int32(rank))
	return steps, e.derivation(root, int32(rank)).weight.cost, !e.budget.Spent()
}

func (e *Engine) derivation(id NodeID, rank int32) derivation {
	switch {
	case id == noNode:
		return derivation{}
	case rank == 0 && e.ranker.best[id].alt < 0: // undecided, or below a node that is
		return e.decide(id)
	case rank == 0:
		return derivation{weight: e.ranker.best[id].weight, alt: e.ranker.best[id].alt}
	}
	return e.ranker.lists[id].found[rank]
}

// rank finds the derivations of root up to the given rank, and reports whether it has so many.
func (e *Engine) rank(root NodeID, rank int32) bool {
	type request struct {
		node NodeID
		rank int32
	}
	has := func(q request) bool { return q.node != noNode && int(q.rank) < len(e.ranking(q.node).found) }
	waits := func(q request) bool { return q.node != noNode && !has(q) && !e.ranking(q.node).exhausted() }
	for todo := []request{{root, rank}}; len(todo) > 0 && e.budget.Spend(4); {
		top := todo[len(todo)-1]
		if !waits(top) {
			todo = todo[:len(todo)-1]
			continue
		}
		r := e.ranking(top.node)
		if r.extended == len(r.found) {
			last := len(r.candidates) - 1
			r.found, r.candidates = append(r.found, r.candidates[last]), r.candidates[:last]
			continue
		}
		d := r.found[r.extended]
		left, right := request{e.alts.at(d.alt).left, d.left + 1}, request{e.alts.at(d.alt).right, d.right + 1}
		if d.right > 0 {
			left.node = noNode // that pair is reached from the one with the right rank before
		}
		switch {
		case waits(left):
			todo = append(todo, left)
		case waits(right):
			todo = append(todo, right)
		default:
			r.extended++
			if has(left) {
				e.propose(r, e.combine(top.node, d.alt, left.rank, d.right))
			}
			if has(right) {
				e.propose(r, e.combine(top.node, d.alt, d.left, right.rank))
			}
		}
	}
	return has(request{root, rank})
}

func (e *Engine) ranking(id NodeID) *ranking {
	if r := e.ranker.lists[id]; r != nil {
		return r
	}
	r := &ranking{found: []derivation{e.derivation(id, 0)}}
	for a := e.nodes[id].alts; a != noAlt; a = e.alts.at(a).next {
		if a != r.found[0].alt && !e.idle(id, e.alts.at(a)) {
			r.candidates = append(r.candidates, e.combine(id, a, 0, 0))
		}
	}
	e.budget.Spend(4 + len(r.candidates))
	slices.SortFunc(r.candidates, func(a, b derivation) int { return e.compare(b, a) })
	if e.ranker.lists == nil {
		e.ranker.lists = map[NodeID]*ranking{}
	}
	e.ranker.lists[id] = r
	return r
}

// idle reports whether an analysis is an empty turn of a repetition. Those give endless derivations
// of one tree, which would stand before every other tree.
func (e *Engine) idle(id NodeID, a *alt) bool {
	if a.how < 0 || a.left != id || a.right != noNode && e.nodes[a.right].edits > 0 {
		return false
	}
	g := e.m.Grammar
	return !slices.ContainsFunc(g.Rules[a.how].RHS, func(s table.Slot) bool { return g.Symbols[s.Symbol].Kind != table.Spliced })
}

func (e *Engine) combine(id NodeID, a altID, left, right int32) derivation {
	children := e.derivation(e.alts.at(a).left, left).weight.plus(e.derivation(e.alts.at(a).right, right).weight)
	return derivation{e.ownWeight(id, a).plus(children), a, left, right}
}

func (e *Engine) propose(r *ranking, d derivation) {
	at := sort.Search(len(r.candidates), func(i int) bool { return e.compare(r.candidates[i], d) < 0 })
	e.budget.Spend((len(r.candidates) - at) / 16)
	r.candidates = slices.Insert(r.candidates, at, d)
}

func (e *Engine) compare(a, b derivation) int {
	if c := a.weight.compare(b.weight); c != 0 {
		return c
	}
	return cmp.Or(e.compareAlts(a.alt, b.alt), cmp.Compare(a.left, b.left), cmp.Compare(a.right, b.right))
}
