package table

import (
	"cmp"
	"slices"
)

// A Lookahead is a state, a rule that it reduces by, and a set of the terminals that can come next.
type Lookahead struct {
	State State
	Rule  Rule
	Set   Set
}

// Lookahead returns the terminals before which state s reduces by rule r.
func (g *Grammar) Lookahead(s State, r Rule) Set {
	if at, ok := slices.BinarySearchFunc(g.Lookaheads, Lookahead{State: s, Rule: r}, CompareLookaheads); ok {
		return g.Lookaheads[at].Set
	}
	return g.Symbols[g.Rules[r].LHS].Follow
}

// Shift stands for a state's shifts among the overruled actions. No state reduces by rule 0.
const Shift Rule = 0

// OverruledIn returns the overruled actions of a state.
func (g *Grammar) OverruledIn(s State) []Lookahead {
	from, _ := slices.BinarySearchFunc(g.Overruled, Lookahead{State: s}, CompareLookaheads)
	to, _ := slices.BinarySearchFunc(g.Overruled, Lookahead{State: s + 1}, CompareLookaheads)
	return g.Overruled[from:to]
}

// CompareLookaheads orders by state and then by rule.
func CompareLookaheads(a, b Lookahead) int {
	return cmp.Or(cmp.Compare(a.State, b.State), cmp.Compare(a.Rule, b.Rule))
}

func (f *format) lookahead(c *cursor, l *Lookahead) {
	last := f.lastLookahead
	predicted(c, &l.State, len(f.States), int64(last.State)+1, int64(last.State))
	predicted(c, &l.Rule, len(f.Rules), int64(last.Rule)+1, int64(last.Rule))
	predicted(c, &l.Set, len(f.Sets), int64(last.Set), int64(last.Set))
	f.lastLookahead = *l
}

const (
	// smallAutomaton is the states times symbols up to which a table costs too little to matter.
	smallAutomaton = 1 << 22
	// sampledStates is how many states tell what share of a large automaton has conflicts.
	sampledStates = 500
	// Where more than one state in statesPerConflict has a conflict, the plain stack hardly moves.
	statesPerConflict = 5
)

// LargeAndAmbiguous reports whether lookaheads and a table for the plain stack would cost much and
// gain little, as they do for a wide grammar of natural language.
func (g *Grammar) LargeAndAmbiguous() bool {
	if len(g.States) <= smallAutomaton/len(g.Symbols) {
		return false
	}
	first := FirstItems(g)
	taken := make([]bool, len(g.Symbols))
	sampled, conflicts := 0, 0
	for s := 0; s < len(g.States); s += 1 + len(g.States)/sampledStates {
		clear(taken)
		sampled++
		if len(g.OverruledIn(State(s))) == 0 && g.conflicts(State(s), first, taken) {
			conflicts++
		}
	}
	return conflicts*statesPerConflict > sampled
}

// conflicts reports whether Follow leaves a conflict with a rule that a state has finished.
func (g *Grammar) conflicts(s State, first []Item, taken []bool) bool {
	state := &g.States[s]
	for _, row := range [...]Row{state.Own, state.Shared} {
		for _, t := range g.Rows[row] {
			taken[t.Symbol] = true
		}
	}
	for _, item := range state.Kernel {
		next, finished := slices.BinarySearch(first, item+1)
		if !finished {
			continue
		}
		for _, t := range g.Sets[g.Symbols[g.Rules[next-1].LHS].Follow] {
			if taken[t] {
				return true
			}
			taken[t] = true
		}
	}
	return false
}
