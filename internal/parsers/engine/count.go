package engine

import "math/big"

// Count returns the number of derivations of least cost in the last Run's forest, or nil if there
// are infinitely many. The figure means nothing if the budget ran out.
func (e *Engine) Count() *big.Int {
	if e.root == noNode {
		return new(big.Int)
	}
	counts := make([]*big.Int, len(e.nodes))
	open := make([]bool, len(e.nodes))
	one, product := big.NewInt(1), new(big.Int)
	countOf := func(id NodeID) *big.Int {
		if id == noNode {
			return one
		}
		return counts[id]
	}
	todo := []walk{{e.root, e.nodes[e.root].alts}}
	counts[e.root], open[e.root] = new(big.Int), true
walking:
	for len(todo) > 0 && e.budget.Spend(1) {
		top := &todo[len(todo)-1]
		if top.alt == noAlt {
			open[top.node], todo = false, todo[:len(todo)-1]
			continue
		}
		if a := e.alts.at(top.alt); e.cheapest(top.node, a) {
			for _, child := range [...]NodeID{a.left, a.right} {
				if child != noNode && open[child] {
					return nil
				}
				if countOf(child) == nil {
					counts[child], open[child] = new(big.Int), true
					todo = append(todo, walk{child, e.nodes[child].alts})
					continue walking
				}
			}
			sum := counts[top.node]
			sum.Add(sum, product.Mul(countOf(a.left), countOf(a.right)))
			e.budget.Spend(sum.BitLen() / 512)
		}
		top.alt = e.alts.at(top.alt).next
	}
	return counts[e.root]
}

func (e *Engine) cheapest(id NodeID, a *alt) bool {
	cost := a.cost
	for _, child := range [...]NodeID{a.left, a.right} {
		if child != noNode {
			cost += e.nodes[child].cost
		}
	}
	return cost == e.nodes[id].cost
}
