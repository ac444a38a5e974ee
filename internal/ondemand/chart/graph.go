package chart

import "github.com/glrgen/glrgen/internal/work"

// A nodeID is an index into the nodes of a chart.
type nodeID int32

const noNode nodeID = -1

// What a node and an analysis cost, with the lists that later stages make of them.
const (
	stepsPerNode = 6
	stepsPerAlt  = 3
)

// An alt is one analysis of a node.
type alt struct {
	kind        altKind
	what        int32
	left, right nodeID // either may be noNode
}

type altKind uint8

const (
	shifts  altKind = iota // what is a shiftID
	joins                  // left, then right
	reduces                // left is a complete item; what is a choice of its family
)

// A graph is the analyses of a chart's nodes. It may have cycles.
type graph struct {
	alts   lists[nodeID, alt]
	budget *work.Budget
}

func (g *graph) addAlt(id nodeID, a alt) {
	g.budget.Spend(stepsPerAlt)
	g.alts.add(id, a)
}

func (g *graph) alt(at link) *alt { return &g.alts.entries.At(at - 1).value }

func (g *graph) older(at link) link { return g.alts.entries.At(at - 1).older }

// A use is an analysis, and the node that it is of.
type use struct {
	parent nodeID
	alt    link
}

// usesBelow adds to uses, for what lies below the roots, the analyses that each node is a child in.
// It returns those that have no child.
func (g *graph) usesBelow(uses *lists[nodeID, use], roots []nodeID) (leaves []use) {
	seen := make([]bool, len(g.alts.newest))
	var todo []nodeID
	visit := func(id nodeID) {
		if !seen[id] {
			seen[id] = true
			todo = append(todo, id)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	for len(todo) > 0 {
		id := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for at := g.alts.first(id); at != 0 && g.budget.Spend(1); at = g.older(at) {
			a := g.alt(at)
			if a.left == noNode && a.right == noNode {
				leaves = work.Push(leaves, use{id, at})
			}
			for _, child := range [...]nodeID{a.left, a.right} {
				if child != noNode {
					uses.add(child, use{id, at})
					visit(child)
				}
			}
		}
	}
	return leaves
}
