package fit

import "github.com/glrgen/glrgen/internal/table"

// An Automaton is a grammar's overruled actions, indexed. Any number of Tables may share it.
type Automaton struct {
	g          *table.Grammar
	goTo       func(table.State, table.Symbol) table.State
	firstItems []table.Item

	unshifted  [][]table.State     // by terminal: where its shift is overruled
	unreduced  [][]table.Lookahead // by rule: where its reduction is
	holding    [][]table.State     // by item: the states that have it in their kernels
	predicting [][]table.State     // by nonterminal: the states that have a goto on it
}

// NewAutomaton indexes g, whose transitions goTo gives.
func NewAutomaton(g *table.Grammar, goTo func(table.State, table.Symbol) table.State) *Automaton {
	a := &Automaton{
		g: g, goTo: goTo, firstItems: table.FirstItems(g),
		unshifted: make([][]table.State, g.Terminals), unreduced: make([][]table.Lookahead, len(g.Rules)),
		predicting: make([][]table.State, len(g.Symbols)),
	}
	for _, l := range g.Overruled {
		if l.Rule != table.Shift {
			a.unreduced[l.Rule] = append(a.unreduced[l.Rule], l)
			continue
		}
		for _, t := range g.Sets[l.Set] {
			a.unshifted[t] = append(a.unshifted[t], l.State)
		}
	}
	a.holding = make([][]table.State, a.firstItems[len(g.Rules)])
	for s := range table.State(len(g.States)) {
		a.indexState(s)
	}
	return a
}

func (a *Automaton) indexState(s table.State) {
	state := &a.g.States[s]
	for _, item := range state.Kernel {
		a.holding[item] = append(a.holding[item], s)
	}
	for _, row := range [...]table.Row{state.Own, state.Shared} {
		for _, t := range a.g.Rows[row] {
			list := a.predicting[t.Symbol]
			if !a.g.IsTerminal(t.Symbol) && (len(list) == 0 || list[len(list)-1] != s) {
				a.predicting[t.Symbol] = append(list, s)
			}
		}
	}
}

// statesAt returns, sorted, the states in which one slot of a rule can come next.
func (a *Automaton) statesAt(r table.Rule, slot int) []table.State {
	if slot == 0 {
		return a.predicting[a.g.Rules[r].LHS]
	}
	return a.holding[a.firstItems[r]+table.Item(slot)]
}
