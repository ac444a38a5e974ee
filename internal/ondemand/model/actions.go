package model

import (
	"iter"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file is the statistical model of the papers, after Briscoe and Carroll: a probability for
// each action in each state. The state under a phrase depends on all that lies to its left, so a
// packed forest is ranked by the least that each action can cost, and each parse that is unpacked
// from it is then given its true cost.

// An Action is what the parser does in a state.
type Action struct {
	State  table.State
	Shift  table.Symbol // table.End for a reduction
	Reduce table.Rule
}

type actions struct {
	costs     map[Action]table.Cost // all of these with the weight applied
	other     []table.Cost          // by state
	leastRule []table.Cost
	leastArc  []table.Cost // by terminal
}

func (a *actions) leastOfRule(r table.Rule) table.Cost {
	if a.costs == nil {
		return 0
	}
	return a.leastRule[r]
}

func (a *actions) leastOfShift(x table.Symbol) table.Cost {
	if a.costs == nil {
		return 0
	}
	return a.leastArc[x]
}

func (a *actions) cost(action Action) table.Cost {
	if cost, ok := a.costs[action]; ok {
		return cost
	}
	return a.other[action.State]
}

// Choices returns, by state, every action of the LR(0) parser.
func Choices(m *engine.Machine) [][]Action {
	g := m.Grammar
	choices := make([][]Action, len(g.States))
	for s := range choices {
		state := table.State(s)
		for t := range m.Transitions(state) {
			if g.IsTerminal(t.Symbol) {
				choices[s] = append(choices[s], Action{State: state, Shift: t.Symbol})
			}
		}
		for _, r := range m.Reductions(state) {
			choices[s] = append(choices[s], Action{State: state, Reduce: r})
		}
	}
	return choices
}

func (m *Model) indexActions() {
	g := m.machine.Grammar
	m.startRecurs = startRecurs(g)
	if m.ActionWeight <= 0 || len(m.Actions) == 0 {
		return
	}
	a := actions{costs: map[Action]table.Cost{}, other: make([]table.Cost, len(g.States))}
	for _, s := range m.Actions {
		a.other[s.State] = s.Other * m.ActionWeight / Whole
		for _, x := range s.Actions {
			a.costs[Action{s.State, x.Shift, x.Reduce}] = x.Cost * m.ActionWeight / Whole
		}
	}
	least := func(n int) []table.Cost {
		costs := make([]table.Cost, n)
		for i := range costs {
			costs[i] = table.Never >> 24
		}
		return costs
	}
	a.leastRule, a.leastArc = least(len(g.Rules)), least(g.Terminals)
	for _, choices := range Choices(m.machine) {
		for _, x := range choices {
			least := &a.leastArc[x.Shift]
			if x.Shift == table.End {
				least = &a.leastRule[x.Reduce]
			}
			*least = min(*least, a.cost(x))
		}
	}
	m.actions = a
}

// Taken iterates over the actions of a derivation.
func Taken(m *engine.Machine, b *lattice.Builder, steps []forest.Step) iter.Seq[Action] {
	return func(yield func(Action) bool) {
		var room [32]table.State
		stack := append(room[:0], 0)
		for _, step := range steps {
			action, symbol := Action{State: stack[len(stack)-1]}, step.Symbol
			switch step.Kind {
			case forest.Skipped:
				continue
			case forest.Shifted:
				symbol = b.Arcs[step.Arc].Symbol
				action.Shift = symbol
			case forest.Reduced:
				p := &m.Grammar.Rules[step.Rule]
				action.Reduce, symbol, stack = step.Rule, p.LHS, stack[:len(stack)-len(p.RHS)]
			}
			if step.Kind != forest.Inserted && !yield(action) {
				return
			}
			stack = append(stack, m.Goto(stack[len(stack)-1], symbol))
		}
	}
}

// Exact reports whether the costs are the true ones, so that Shortfall is always zero.
func (s *Scorer) Exact() bool { return s.m.actions.costs == nil && s.m.again == nil }

// Shortfall returns how much more the actions of a derivation, and the slots that it fills again, cost than s reckoned.
func (s *Scorer) Shortfall(steps []forest.Step) (cost table.Cost) {
	m := s.m
	for head, again := range m.Fillings(steps) {
		if again && m.again != nil {
			cost += m.again[head]
		}
	}
	if m.actions.costs == nil {
		return cost
	}
	for action := range Taken(m.machine, s.lattice, steps) {
		cost += m.actions.cost(action)
		if action.Shift == table.End {
			cost -= m.actions.leastRule[action.Reduce]
		} else {
			cost -= m.actions.leastArc[action.Shift]
		}
	}
	return cost
}
