// Package forest holds every parse of an input, shared and packed, and ranks, counts and unpacks them.
//
// A parser fills a Forest with nodes and gives each its analyses, which have at most two children.
// Parse then spells out the derivation of any rank as steps, and Count counts the cheapest. The forest
// may have cycles. Nothing here recurses.
package forest

import (
	"slices"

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

	Node []Node // by NodeID
	Root NodeID // or NoNode if there is no parse

	// Analyses may be cubic in the input, and copying them as they grow would cost more than finding
	// them. So they are kept in pages.
	pages    []*[pageSize]Alt
	altCount AltID

	ranker ranker
}

const (
	pageBits = 10
	pageSize = 1 << pageBits

	bytesPerNode = 64
	bytesPerAlt  = 24
)

// Alt returns an analysis.
func (f *Forest) Alt(id AltID) *Alt { return &f.pages[id>>pageBits][id&(pageSize-1)] }

// AddNode adds a copy of n, with no analysis yet.
func (f *Forest) AddNode(n *Node) NodeID {
	id := len(f.Node)
	if id == cap(f.Node) {
		// Go grows a long slice by a quarter, which leaves five times its size as garbage.
		f.Node = slices.Grow(f.Node, id+1)
	}
	f.Node = append(f.Node, *n)
	f.Node[id].Alts = NoAlt
	return NodeID(id)
}

// AddAlt gives a node one more analysis.
func (f *Forest) AddAlt(id NodeID, a Alt) {
	if int(f.altCount) == len(f.pages)*pageSize {
		f.pages = append(f.pages, new([pageSize]Alt))
	}
	a.Next = f.Node[id].Alts
	f.Node[id].Alts = f.altCount
	*f.Alt(f.altCount) = a
	f.altCount++
}

// A Mark is the size of a forest at some time. The zero Mark is that of an empty one.
type Mark struct {
	nodes int
	alts  AltID
}

// Mark returns the present size.
func (f *Forest) Mark() Mark { return Mark{len(f.Node), f.altCount} }

// Truncate drops what was added since m, with the root and the ranking, and keeps the memory.
func (f *Forest) Truncate(m Mark) {
	f.Node = f.Node[:m.nodes]
	f.altCount = m.alts
	f.Root = NoNode
	f.ranker.reset(nil)
}

// Size returns roughly how many bytes the forest holds on to.
func (f *Forest) Size() int { return bytesPerNode*cap(f.Node) + bytesPerAlt*pageSize*len(f.pages) }

// filled returns s with length n and v in every element.
func filled[T any](s []T, n int, v T) []T {
	s = slices.Grow(s[:0], n)[:n]
	for i := range s {
		s[i] = v
	}
	return s
}
