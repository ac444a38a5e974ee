package forest

import (
	"math/big"

	"github.com/glrgen/glrgen/internal/work"
)

const (
	// bitsPerStep is how long a count may grow for each step that adding to it costs.
	bitsPerStep = 512

	bitsPerByte   = 8
	bytesPerCount = 64 // besides its digits
)

// Count returns the number of derivations of least cost in the forest, or nil if there
// are infinitely many. The Cost of each node must be set.
// The figure means nothing if the budget ran out.
func (f *Forest) Count() *big.Int {
	if f.Root == NoNode {
		return new(big.Int)
	}
	counts := make([]*big.Int, f.Len())
	open := make([]bool, f.Len())
	one := big.NewInt(1)
	product := new(big.Int)
	countOf := func(id NodeID) *big.Int {
		if id == NoNode {
			return one
		}
		return counts[id]
	}
	todo := []walk{{f.Root, f.Node(f.Root).Alts}}
	counts[f.Root] = new(big.Int)
	open[f.Root] = true
walking:
	for len(todo) > 0 && f.Budget.Spend(1) {
		top := &todo[len(todo)-1]
		if top.alt == NoAlt {
			open[top.node] = false
			f.ranker.extra += bytesPerCount + int64(counts[top.node].BitLen()/bitsPerByte)
			todo = todo[:len(todo)-1]
			continue
		}
		if a := f.Alt(top.alt); f.cheapest(top.node, a) {
			for _, child := range [...]NodeID{a.Left, a.Right} {
				if child != NoNode && open[child] {
					return nil
				}
				if countOf(child) == nil {
					counts[child] = new(big.Int)
					open[child] = true
					todo = work.Push(todo, walk{child, f.Node(child).Alts})
					continue walking
				}
			}
			sum := counts[top.node]
			sum.Add(sum, product.Mul(countOf(a.Left), countOf(a.Right)))
			f.Budget.Spend(sum.BitLen() / bitsPerStep)
		}
		top.alt = f.Alt(top.alt).Next
	}
	return counts[f.Root]
}

func (f *Forest) cheapest(id NodeID, a *Alt) bool {
	cost := a.Cost
	for _, child := range [...]NodeID{a.Left, a.Right} {
		if child != NoNode {
			cost += f.Node(child).Cost
		}
	}
	return cost == f.Node(id).Cost
}
