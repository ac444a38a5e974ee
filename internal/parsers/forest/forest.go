// Package forest holds every parse of an input, shared and packed, and ranks, counts and unpacks them.
//
// A parser fills a Forest with nodes and gives each its analyses, which have at most two children.
// Parse then spells out the derivation of any rank as steps, and Count counts the cheapest. The forest
// may have cycles. Nothing here recurses.
package forest

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Forest is the parses of one lattice. Once it has been ranked it must not grow until it is truncated.
type Forest struct {
	Grammar *table.Grammar
	Lattice *lattice.Lattice
	Budget  *work.Budget
	// Locate gives the rule and the dot of an item. Only Analyses needs it.
	Locate func(table.Item) (rule table.Rule, dot int)
	// EditsOnly says that a gap is crossed by the skips of least edit cost, not of least cost.
	EditsOnly bool
	// UntiedBelow promises that no cycle, skip or insertion lies under a node of a lower Cost, or none
	// that could break a tie. Ranking does not walk the whole of such a node.
	UntiedBelow table.Cost

	Root NodeID // or NoNode if there is no parse

	nodes  work.List[NodeID, Node]
	alts   work.List[AltID, Alt]
	ranker ranker
}

// The sizes of records on a 64-bit machine, which every machine charges.
const (
	bytesPerNode = 56
	bytesPerAlt  = 24
)

// Node returns a node, which never moves.
func (f *Forest) Node(id NodeID) *Node { return f.nodes.At(id) }

// Len returns the number of nodes.
func (f *Forest) Len() NodeID { return f.nodes.Len() }

// Alt returns an analysis.
func (f *Forest) Alt(id AltID) *Alt { return f.alts.At(id) }

// AddNode adds a copy of n, with no analysis yet.
func (f *Forest) AddNode(n *Node) NodeID {
	n.Alts = NoAlt
	*f.nodes.Add() = *n
	return f.nodes.Len() - 1
}

// AddAlt gives a node one more analysis.
func (f *Forest) AddAlt(n *Node, a Alt) {
	a.Next = n.Alts
	n.Alts = f.alts.Len()
	*f.alts.Add() = a
}

// A Mark is the size of a forest at some time. The zero Mark is that of an empty one.
type Mark struct {
	nodes NodeID
	alts  AltID
}

// Mark returns the present size.
func (f *Forest) Mark() Mark { return Mark{f.nodes.Len(), f.alts.Len()} }

// Truncate drops what was added since m, with the root and the ranking, and keeps the memory.
func (f *Forest) Truncate(m Mark) {
	f.nodes.Truncate(m.nodes)
	f.alts.Truncate(m.alts)
	f.Root = NoNode
	f.ranker.reset(nil)
}

// Used returns how many bytes the nodes, their analyses and their ranking take.
func (f *Forest) Used() int64 {
	return bytesPerNode*int64(f.nodes.Len()) + bytesPerAlt*int64(f.alts.Len()) + f.ranker.used()
}

// Size returns roughly how many bytes the forest holds on to, used or not.
func (f *Forest) Size() int {
	return bytesPerNode*f.nodes.Cap() + bytesPerAlt*f.alts.Cap() + bytesPerRanked*f.ranker.ranked.Cap()
}
