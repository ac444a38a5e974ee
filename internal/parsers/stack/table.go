package stack

import (
	"iter"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// An action is a row to shift to or go to if it is above zero, ^rule to reduce, or a constant below.
type action int32

const (
	fails     action = 0
	conflicts action = math.MinInt32
	accepts   action = conflicts + 1
)

// A row is a state times the width of the table.
type row = action

// A Table is the LR(0) automaton with lookahead applied, as one dense table. A row has a column for
// each class of token and then one for each nonterminal. A token that can be several terminals has
// the action that they agree on, so the grammar chooses between a keyword and a name.
type Table struct {
	machine *engine.Machine
	cells   []action
	width   row
	classes int32
	rules   []reduction
	slots   []table.Slot // by state: the symbol that leads to it
	isList  []bool       // by symbol
}

type reduction struct {
	length int32
	column action
	chain  bool
}

// maxActionCells is 16 MB. Larger grammars are of natural language, where few steps have no conflict.
const maxActionCells = 1 << 22

// NewTable returns the table of a machine, or nil if it would be too large.
func NewTable(m *engine.Machine) *Table {
	g := m.Grammar
	width := len(g.Classes) + len(g.Symbols) - g.Terminals
	if len(g.States) > maxActionCells/width {
		return nil
	}
	a := &Table{
		machine: m,
		cells:   make([]action, len(g.States)*width), width: row(width), classes: int32(len(g.Classes)),
		isList: make([]bool, len(g.Symbols)),
	}
	for _, p := range g.Rules {
		a.rules = append(a.rules, reduction{int32(len(p.RHS)), a.column(g, p.LHS), p.Chain})
		if len(p.RHS) > 0 && p.RHS[0].Symbol == p.LHS || g.Symbols[p.LHS].Kind == table.Spliced {
			a.isList[p.LHS] = true
		}
	}
	byTerminal := make([]action, g.Terminals)
	for s := range g.States {
		a.slots = append(a.slots, table.Slot{Symbol: m.Symbol(table.State(s))})
		clear(byTerminal)
		a.fillRow(m, table.State(s), byTerminal, m.Reductions(table.State(s)))
	}
	a.bypassChains(g)
	return a
}

// bypassChains makes a goto lead past the chain rules of precedence that would follow it, one for
// each level. Which those are depends on the next token, so such a goto is minus
// the index of a further row, by class.
func (a *Table) bypassChains(g *table.Grammar) {
	if !slices.ContainsFunc(g.Rules, func(p table.Production) bool { return p.Chain }) {
		return
	}
	plain, targets := slices.Clone(a.cells), make([]row, a.classes)
	for from := row(0); int(from) < len(plain) && len(a.cells) < maxActionCells; from += a.width {
		for column := action(a.classes); column < a.width; column++ {
			first, bypassed := plain[from+column], false
			for class := 0; class < len(targets) && first > 0; class++ {
				to := first
				for act := plain[to+action(class)]; act < 0 && act > accepts && a.rules[^act].chain; act = plain[to+action(class)] {
					to, bypassed = plain[from+a.rules[^act].column], true
				}
				targets[class] = to
			}
			if bypassed {
				a.cells[from+column] = -action(len(a.cells))
				a.cells = append(a.cells, targets...)
			}
		}
	}
}

func (a *Table) column(g *table.Grammar, nonterminal table.Symbol) action {
	return action(a.classes) + action(int(nonterminal)-g.Terminals)
}

func (a *Table) fillRow(m *engine.Machine, s table.State, byTerminal []action, reductions []table.Rule) {
	g, cells := m.Grammar, a.cells[row(s)*a.width:]
	agree := func(cell *action, with action) {
		if *cell == fails {
			*cell = with
		} else if with != fails && with != *cell {
			*cell = conflicts
		}
	}
	for t := range m.Transitions(s) {
		if g.IsTerminal(t.Symbol) {
			byTerminal[t.Symbol] = row(t.To) * a.width
		} else {
			cells[a.column(g, t.Symbol)] = row(t.To) * a.width
		}
	}
	if s == m.Accept {
		byTerminal[table.End] = accepts
	}
	for _, r := range reductions {
		reduce := ^action(r)
		if g.Rules[r].Cyclic {
			reduce = conflicts
		}
		for _, t := range g.Sets[g.Symbols[g.Rules[r].LHS].Follow] {
			agree(&byTerminal[t], reduce)
		}
	}
	for class, terminals := range g.Classes {
		for _, t := range terminals {
			agree(&cells[class], byTerminal[t])
		}
	}
}

// Conflicts iterates, in order, over the states and classes of token that have more than one action.
// A nil Table has none.
func (a *Table) Conflicts() iter.Seq2[table.State, table.Class] {
	return func(yield func(table.State, table.Class) bool) {
		if a == nil {
return
}
		width := int(a.width)
		for i, cell := range a.cells {
			if cell == conflicts && !yield(table.State(i/width), table.Class(i%width)) {
				return
			}
		}
	}
}

// IsList reports whether a phrase of x is probably a long list.
func (a *Table) IsList(x table.Symbol) bool { return a.isList[x] }

// A Move is what a state does before a token.
type Move struct {
	Stop   Stop        // or Moves
	Shift  table.State // or table.NoState
	Reduce table.Rule  // if it neither stops nor shifts
}

// Move returns what a state does before a token of some class.
func (a *Table) Move(state table.State, class table.Class) Move {
	switch act := a.cells[row(state)*a.width+action(class)]; {
	case act > 0:
		return Move{Shift: table.State(act / a.width)}
	case act == fails || act <= accepts:
		return Move{Stop: act.stop(), Shift: table.NoState}
	default:
		return Move{Shift: table.NoState, Reduce: table.Rule(^act)}
	}
}

func (act action) stop() Stop {
	switch act {
	case accepts:
		return Accepts
	case conflicts:
		return Conflicts
	}
	return Fails
}
