package scan

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// CanBegin reports whether a text is the start of some token whose class is wanted.
func CanBegin(dfa *table.DFA, text string, wanted func(table.Class) bool) bool {
	if len(dfa.States) <= startState {
		return false
	}
	at := int32(startState)
	for i := range len(text) {
		edges := dfa.States[at].Edges
		edge := slices.IndexFunc(edges, func(e table.DFAEdge) bool { return e.Low <= text[i] && text[i] <= e.High })
		if edge < 0 {
			return false
		}
		at = edges[edge].To
	}
	seen := make([]bool, len(dfa.States))
	for todo := []int32{at}; len(todo) > 0; {
		state := &dfa.States[todo[len(todo)-1]]
		todo = todo[:len(todo)-1]
		if state.Class > table.Unknown && wanted(state.Class) {
			return true
		}
		for _, e := range state.Edges {
			if !seen[e.To] {
				seen[e.To] = true
				todo = append(todo, e.To)
			}
		}
	}
	return false
}
