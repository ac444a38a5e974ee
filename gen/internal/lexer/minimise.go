package lexer

// States are split until those in a block behave alike, as in Moore, "Gedanken-experiments on
// sequential machines". Unlike his, a round looks only at states with a successor that has just
// changed block, so that a long literal does not take quadratic time.

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A partition puts states in blocks, which are the states of the minimal automaton.
type partition struct {
	states  []state
	sources [][]stateID // by state: those with an edge to it
	blockOf []stateID
	sizes   []int // by block
}

// minimise returns the states of the minimal automaton, and which is its start.
func minimise(states []state) ([]state, stateID) {
	p := partition{
		states: states, sources: make([][]stateID, len(states)),
		blockOf: make([]stateID, len(states)), sizes: []int{len(states)},
	}
	var accepting []stateID
	for i, s := range states {
		for _, e := range s.edges {
			if from := p.sources[e.to]; len(from) == 0 || from[len(from)-1] != stateID(i) {
				p.sources[e.to] = append(from, stateID(i))
			}
		}
		if s.class != table.Unknown {
			accepting = append(accepting, stateID(i))
		}
	}
	// All begin in the dead block. Those that cannot reach an accepting state never leave it.
	for changed := accepting; len(changed) > 0; {
		changed = p.refine(changed)
	}

	blocks := make([]state, len(p.sizes))
	for s, block := range p.blockOf {
		if blocks[block].edges == nil {
			blocks[block] = state{states[s].class, p.appendEdges(nil, stateID(s))}
		}
	}
	return blocks, p.blockOf[start]
}

// refine parts the changed states from the rest of their blocks and from each other, as they differ.
// It returns the states that this changes in turn.
func (p *partition) refine(changed []stateID) []stateID {
	var groups [][]stateID
	var edges []edge
	var key []byte
	groupOf := map[string]int{}
	for _, s := range changed {
		edges = p.appendEdges(edges[:0], s)
		key = appendEdgesKey(appendKey(key[:0], int32(p.blockOf[s]), int32(p.states[s].class)), edges)
		i, ok := groupOf[string(key)]
		if !ok {
			i, groupOf[string(key)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], s)
	}
	// The largest group comes last, so that it is the one to stay if its whole block has changed.
	slices.SortStableFunc(groups, func(a, b []stateID) int { return len(a) - len(b) })
	var next []stateID
	for _, group := range groups {
		if old := p.blockOf[group[0]]; p.sizes[old] > len(group) {
			p.sizes[old] -= len(group)
			for _, s := range group {
				p.blockOf[s], next = stateID(len(p.sizes)), append(next, p.sources[s]...)
			}
			p.sizes = append(p.sizes, len(group))
		}
	}
	slices.Sort(next)
	return slices.Compact(next)
}

// appendEdges appends the edges of s as they lead to blocks.
func (p *partition) appendEdges(edges []edge, s stateID) []edge {
	for _, e := range p.states[s].edges {
		edges = appendEdge(edges, edge{e.span, p.blockOf[e.to]})
	}
	return edges
}
