package stack

import (
	"iter"
	"math"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// An action is a row to shift to or go to if it is above zero, ^rule to reduce, or a constant below.
type action int32

const (
	fails     action = 0
	conflicts action = math.MinInt32
	accepts   action = conflicts + 1
	// reducesOwn is by the rule in the head of the state's row. It lets states that differ only in
	// that rule, such as those after each of 500 keywords, share their actions.
	reducesOwn action = conflicts + 2
)

// A row is where a state's head is among the cells. Its gotos follow, each at its column.
type row = action

// An offset is where a state's actions begin among the cells. Each is at its class of token.
type offset int32

// A cell is an action, a goto or the head of a row.
//
//	         act          next                   class
//	shift    the row      that row's actions     of the token
//	goto     the row      that row's actions     noClass
//	reduce   ^rule        -                      of the token
//	conflict conflicts    an index of choices    of the token
//	head     ^own rule    the state's actions    ^state
//
// A goto whose act is negative depends on the next token: it is minus the offset of further gotos, by class.
type cell struct {
	act   action
	next  offset
	class table.Class
}

const noClass table.Class = -1

// A Table is the automaton with lookahead applied. Its sparse rows lie in each other's gaps, as in
// Tarjan and Yao, "Storing a sparse table". A token that can be several terminals has the action that
// they agree on, so the grammar chooses between a keyword and a name.
type Table struct {
	machine *engine.Machine
	cells   []cell
	rows    []row      // by state
	choices [][]action // the actions of each conflict; none if trying them cannot settle it
	rules   []reduction
	slots   []table.Slot // by state: the symbol that leads to it
	isList  []bool       // by symbol
}

type reduction struct {
	length int32
	column action
	chain  bool
}

func (a *Table) state(r row) table.State { return table.State(^a.cells[r].class) }

// action returns what a row does before a token.
func (a *Table) action(r row, class table.Class) cell {
	head := &a.cells[r]
	c := a.cells[head.next+offset(class)]
	switch {
	case c.class != class:
		return cell{act: fails}
	case c.act == reducesOwn:
		c.act = head.act
	}
	return c
}

// after returns the row that a reduction leads to from the row below it, before a token.
func (a *Table) after(below row, r reduction, class table.Class) row {
	to := a.cells[below+r.column].act
	if to < 0 {
		to = a.cells[action(class)-to].act
	}
	return to
}

// Conflicts iterates, in order, over the states and classes of token that have more than one action.
// A nil Table has none.
func (a *Table) Conflicts() iter.Seq2[table.State, table.Class] {
	return func(yield func(table.State, table.Class) bool) {
		if a == nil {
			return
		}
		for s, r := range a.rows {
			for class := range table.Class(len(a.machine.Grammar.Classes)) {
				if a.action(r, class).act == conflicts && !yield(table.State(s), class) {
					return
				}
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
	switch act := a.action(a.rows[state], class).act; {
	case act > 0:
		return Move{Shift: a.state(act)}
	case act.reduces():
		return Move{Shift: table.NoState, Reduce: table.Rule(^act)}
	default:
		return Move{Stop: act.stop(), Shift: table.NoState}
	}
}

// reduces reports whether act is ^rule.
func (act action) reduces() bool { return act < 0 && act > reducesOwn }

func (act action) stop() Stop {
	switch act {
	case accepts:
		return Accepts
	case conflicts:
		return Conflicts
	}
	return Fails
}
