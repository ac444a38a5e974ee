package chart

import (
	"cmp"
	"math/big"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// A weight orders derivations: by cost, then a sentence before a cover, then by edits, then by the
// rules through which a phrase can derive itself. Going round a cycle therefore always weighs more.
type weight struct {
	cost, edit     table.Cost
	covers, cycles int32
}

func (w weight) plus(v weight) weight {
	return weight{w.cost + v.cost, w.edit + v.edit, w.covers + v.covers, w.cycles + v.cycles}
}

func (w weight) compare(v weight) int {
	if w.cost != v.cost {
		return cmp.Compare(w.cost, v.cost)
	}
	return cmp.Or(cmp.Compare(w.covers, v.covers), cmp.Compare(w.edit, v.edit), cmp.Compare(w.cycles, v.cycles))
}

// ownWeight returns what an analysis adds to the weights of its children.
func (f *unpacked) ownWeight(a *alt) (w weight) {
	switch c := f.chart; a.kind {
	case shifts:
		return c.weightOf(shiftID(a.what))
	case reduces:
		p := &c.Rules[a.what]
		if w.cost = p.Cost; p.Fragment {
			if w.cost += f.scores.phrase; len(c.Boundary) > 0 {
				w.cost += c.Boundary[f.origin(a.left).begin]
			}
		}
		if p.Cyclic {
			w.cycles = 1
		}
	case skips:
		s := &c.Skips[lattice.SkipID(a.what)]
		if w.cost, w.edit = s.Cost, s.Edit; !c.isNoise(s) {
			w.cost += f.scores.phrase
		}
	case takes:
		w.cost = f.scores.phrase
	case covers:
		w.cost, w.covers = f.scores.cover, 1
	}
	return w
}

func (f *unpacked) ownEdits(a *alt) weight { return weight{cost: f.ownWeight(a).edit} }

// A weighing is the least weight of each node below some roots.
type weighing struct {
	*unpacked
	own   func(*alt) weight
	least []weight
}

// weigh is Knuth's generalisation of Dijkstra's algorithm. Its result is void if the budget ran out.
func (f *unpacked) weigh(own func(*alt) weight, roots ...nodeID) *weighing {
	type offer struct {
		weight weight
		node   nodeID
	}
	w := &weighing{f, own, make([]weight, len(f.nodes))}
	offered, settled := make([]bool, len(f.nodes)), make([]bool, len(f.nodes))
	todo := queue[offer]{compare: func(a, b offer) int { return a.weight.compare(b.weight) }}
	try := func(u use) {
		a := f.alt(u.alt)
		if a.left != noNode && !settled[a.left] || a.right != noNode && !settled[a.right] {
			return
		}
		if total := w.total(a); !offered[u.parent] || total.compare(w.least[u.parent]) < 0 {
			offered[u.parent], w.least[u.parent] = true, total
			todo.push(offer{total, u.parent})
		}
	}
	uses, leaves := f.usesBelow(roots...)
	for _, leaf := range leaves {
		try(leaf)
	}
	for len(todo.items) > 0 && f.budget.Spend(2) {
		if id := todo.pop().node; !settled[id] {
			settled[id] = true
			for u := range uses.all(id) {
				try(u)
			}
		}
	}
	return w
}

// total returns the least weight of a derivation that begins with an analysis.
func (w *weighing) total(a *alt) weight {
	total := w.own(a)
	for _, child := range [...]nodeID{a.left, a.right} {
		if child != noNode {
			total = total.plus(w.least[child])
		}
	}
	return total
}

// count returns how many derivations of root have the least weight, or nil if there is no end to them.
func (w *weighing) count(root nodeID) *big.Int {
	counts, open := make([]*big.Int, len(w.nodes)), make([]bool, len(w.nodes))
	var todo []use
	enter := func(id nodeID) {
		counts[id], open[id], todo = new(big.Int), true, append(todo, use{id, w.alts.first(id)})
	}
	product := new(big.Int)
walk:
	for enter(root); len(todo) > 0 && w.budget.Spend(1); {
		top := &todo[len(todo)-1]
		if top.alt == 0 {
			open[top.parent], todo = false, todo[:len(todo)-1]
			continue
		}
		if a := w.alt(top.alt); w.total(a) == w.least[top.parent] {
			product.SetInt64(1)
			for _, child := range [...]nodeID{a.left, a.right} {
				switch {
				case child == noNode:
				case open[child]:
					return nil
				case counts[child] == nil:
					enter(child)
					continue walk
				default:
					product.Mul(product, counts[child])
				}
			}
			counts[top.parent].Add(counts[top.parent], product)
			w.budget.Spend(product.BitLen() / 128)
		}
		top.alt = w.older(top.alt)
	}
	return counts[root]
}
