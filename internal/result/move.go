package result

import (
	"slices"

	"github.com/glrgen/glrgen/internal/result/tree"
)

// A move is a run of the arena's nodes that an edit before it has displaced. Dropping one bracket
// displaces all the rest of the input, so the run is not copied until Splice, and then in place.
type move struct {
	from, to, size tree.Index
	after          int // how many nodes of the tail come before it
}

// displace adds the nodes of a phrase that cannot stay where it is. Phrases come in the order of the arena.
func (a *Assembler) displace(first, last tree.Index) {
	size := last + 1 - first
	a.moves = append(a.moves, move{first, a.size(), size, len(a.tail)})
	a.moved += size
}

// spliceNodes makes the moves, in an order in which none overwrites another, and fills the gaps with the tail.
func (a *Assembler) spliceNodes() {
	nodes := a.into.Nodes
	nodes = slices.Grow(nodes, max(0, int(a.size())-len(nodes)))
	nodes = nodes[:cap(nodes)]
	for _, m := range a.moves {
		if m.to < m.from {
			copy(nodes[m.to:], nodes[m.from:m.from+m.size])
		}
	}
	for _, m := range slices.Backward(a.moves) {
		if m.to > m.from {
			copy(nodes[m.to:], nodes[m.from:m.from+m.size])
		}
	}
	at, written := a.same, 0
	for _, m := range a.moves {
		copy(nodes[at:], a.tail[written:m.after])
		at = m.to + m.size
		written = m.after
	}
	copy(nodes[at:], a.tail[written:])
	a.into.Nodes = nodes[:a.size()]
}
