package forest

import (
	"cmp"
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/table"
)

// This file lists derivations lazily, as Algorithm 3 of Huang and Chiang, "Better k-best Parsing",
// but with a stack of its own in place of recursion.

// A derivation is an analysis of a node, with the rank of the derivation of each child.
type derivation struct {
	weight      weight
	alt         AltID
	left, right int32
}

const (
	stepsPerRequest = 4  // for one turn of rank's loop, or one new ranking
	movesPerStep    = 16 // how many candidates an insertion may move for one step

	bytesPerRanking    = 128
	bytesPerDerivation = 40
)

// A ranking is the derivations of one node, as far as they have been asked for.
type ranking struct {
	found      []derivation // best first
	candidates []derivation // best last
	extended   int          // how many of found have had their successors made candidates
}

func (r *ranking) exhausted() bool { return len(r.candidates) == 0 && r.extended == len(r.found) }

// Parse appends the steps of the parse of the given rank in the forest, and returns its
// cost. It reports false if there is none or the budget ran out.
func (f *Forest) Parse(steps []Step, rank int) (_ []Step, cost table.Cost, ok bool) {
	return f.Derive(steps, f.Root, rank)
}

// Derive is Parse for any node.
func (f *Forest) Derive(steps []Step, root NodeID, rank int) (_ []Step, cost table.Cost, ok bool) {
	if root == NoNode {
		return steps, 0, false
	}
	f.weigh(root)
	if f.Budget.Spent() || rank > 0 && !f.rank(root, int32(rank)) {
		return steps, 0, false
	}
	steps = f.unpack(steps, root, int32(rank))
	return steps, f.derivation(root, int32(rank)).weight.cost, !f.Budget.Spent()
}

func (f *Forest) derivation(id NodeID, rank int32) derivation {
	switch {
	case id == NoNode:
		return derivation{}
	case rank > 0:
		return f.ranker.lists[id].found[rank]
	}
	if best := f.ranker.best(id); best.alt >= 0 {
		return derivation{weight: best.weight, alt: best.alt}
	}
	return derivation{weight: weight{cost: f.Node(id).Cost}, alt: f.decide(id)}
}

// rank finds the derivations of root up to the given rank, and reports whether it has so many.
func (f *Forest) rank(root NodeID, rank int32) bool {
	type request struct {
		node NodeID
		rank int32
	}
	has := func(q request) bool { return q.node != NoNode && int(q.rank) < len(f.ranking(q.node).found) }
	waits := func(q request) bool { return q.node != NoNode && !has(q) && !f.ranking(q.node).exhausted() }
	for todo := []request{{root, rank}}; len(todo) > 0 && f.Budget.Spend(stepsPerRequest); {
		top := todo[len(todo)-1]
		if !waits(top) {
			todo = todo[:len(todo)-1]
			continue
		}
		r := f.ranking(top.node)
		if r.extended == len(r.found) {
			last := len(r.candidates) - 1
			r.found = append(r.found, r.candidates[last])
			r.candidates = r.candidates[:last]
			f.ranker.extra += 2 * bytesPerDerivation // the list doubles
			continue
		}
		d := r.found[r.extended]
		left, right := request{f.Alt(d.alt).Left, d.left + 1}, request{f.Alt(d.alt).Right, d.right + 1}
		if d.right > 0 {
			left.node = NoNode // that pair is reached from the one with the right rank before
		}
		switch {
		case waits(left):
			todo = append(todo, left)
		case waits(right):
			todo = append(todo, right)
		default:
			r.extended++
			if has(left) {
				f.propose(top.node, f.combine(top.node, d.alt, left.rank, d.right))
			}
			if has(right) {
				f.propose(top.node, f.combine(top.node, d.alt, d.left, right.rank))
			}
		}
	}
	return has(request{root, rank})
}

func (f *Forest) ranking(id NodeID) *ranking {
	if r := f.ranker.lists[id]; r != nil {
		return r
	}
	alts := 0
	for a := f.Node(id).Alts; a != NoAlt; a = f.Alt(a).Next {
		alts++
	}
	f.ranker.extra += bytesPerRanking + bytesPerDerivation*int64(alts)
	r := &ranking{found: []derivation{f.derivation(id, 0)}, candidates: make([]derivation, 0, alts-1)}
	for a := f.Node(id).Alts; a != NoAlt; a = f.Alt(a).Next {
		if a != r.found[0].alt && !f.idle(id, f.Alt(a)) {
			r.candidates = append(r.candidates, f.combine(id, a, 0, 0))
		}
	}
	f.Budget.Spend(stepsPerRequest + len(r.candidates))
	slices.SortFunc(r.candidates, func(a, b derivation) int { return f.compare(id, b, a) })
	if f.ranker.lists == nil {
		f.ranker.lists = map[NodeID]*ranking{}
	}
	f.ranker.lists[id] = r
	return r
}

// idle reports whether an analysis is an empty turn of a repetition. Those give endless derivations
// of one tree, which would stand before every other tree.
func (f *Forest) idle(id NodeID, a *Alt) bool {
	if a.How < 0 || a.Left != id || a.Right != NoNode && f.Node(a.Right).Edits > 0 {
		return false
	}
	return f.Splices(table.Rule(a.How))
}

// Splices reports whether every child of a rule is spliced into its parent, so that a tree does not
// show the empty ones.
func (f *Forest) Splices(rule table.Rule) bool {
	g := f.Grammar
	return !slices.ContainsFunc(g.Rules[rule].RHS, func(s table.Slot) bool { return g.Symbols[s.Symbol].Kind != table.Spliced })
}

func (f *Forest) combine(id NodeID, a AltID, left, right int32) derivation {
	children := f.derivation(f.Alt(a).Left, left).weight.plus(f.derivation(f.Alt(a).Right, right).weight)
	return derivation{f.ownWeight(id, a).plus(children), a, left, right}
}

func (f *Forest) propose(id NodeID, d derivation) {
	r := f.ranking(id)
	at := sort.Search(len(r.candidates), func(i int) bool { return f.compare(id, r.candidates[i], d) < 0 })
	f.Budget.Spend((len(r.candidates) - at) / movesPerStep)
	r.candidates = slices.Insert(r.candidates, at, d)
}

func (f *Forest) compare(id NodeID, a, b derivation) int {
	if c := a.weight.compare(b.weight); c != 0 {
		return c
	}
	return cmp.Or(f.compareAlts(id, a.alt, b.alt), cmp.Compare(a.left, b.left), cmp.Compare(a.right, b.right))
}
