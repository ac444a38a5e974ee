package stack

import (
	"math/bits"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Stack is one of the stacks of a States. Two that hold the same states are equal.
type Stack int32

// Accepted is the stack that has taken the end of the input, and also what lies below the bottom of any other.
const Accepted Stack = 0

// States runs the table on states alone, and builds nothing. Its stacks share their lower parts and
// never change, so any number of readings can be tried from one place.
type States struct {
	table  *Table
	budget *work.Budget
	layers []layer // by Stack
	index  []Stack // a hash table of the layers, at most half full
	forks  []fork
}

// A layer is the top of a stack.
type layer struct {
	row   row
	below Stack
}

// A fork is an action of a conflict that waits its turn.
type fork struct {
	layer
	act action
}

const (
	firstIndex = 1 << 10
	// maxForks is the most readings of one token on one stack. It ends those that fork for ever.
	maxForks = 256
)

// Reset forgets all stacks. Each action will cost a step of the budget.
func (s *States) Reset(t *Table, budget *work.Budget) {
	s.table, s.budget = t, budget
	s.layers = append(s.layers[:0], layer{})
	s.index = append(s.index[:0], make([]Stack, firstIndex)...)
}

// Size returns how many stacks there are.
func (s *States) Size() int { return len(s.layers) }

// Of returns the stack of a parser.
func (s *States) Of(p *Parser) Stack {
	top := Accepted
	s.budget.Spend(len(p.entries))
	for _, e := range p.entries {
		top = s.intern(layer{e.row, top})
	}
	return top
}

// Top returns the state on top of a stack.
func (s *States) Top(stack Stack) table.State { return s.table.state(s.layers[stack].row) }

// Pop returns a stack without so many of its states.
func (s *States) Pop(stack Stack, count int) Stack {
	for range count {
		stack = s.layers[stack].below
	}
	return stack
}

// Push returns a stack with one more state.
func (s *States) Push(stack Stack, state table.State) Stack {
	return s.intern(layer{s.table.rows[state], stack})
}

// Shift appends every stack that one can become by taking a token.
func (s *States) Shift(shifted []Stack, from Stack, class table.Class) []Stack {
	a := s.table
	if from == Accepted {
		return shifted
	}
	s.forks = s.forks[:0]
	top, act := s.layers[from], fails
	for taken := 0; s.budget.Spend(1); {
		if act == fails {
			c := a.action(top.row, class)
			act = c.act
			if act == conflicts {
				s.fork(top, a.choices[c.next])
			}
		}
		switch {
		case act.reduces():
			top, act = s.reduce(top, a.rules[^act], class), fails
			continue
		case act == accepts:
			shifted = append(shifted, Accepted)
		case act > 0 && top == s.layers[from]:
			shifted = append(shifted, s.intern(layer{act, from}))
		case act > 0:
			shifted = append(shifted, s.intern(layer{act, s.intern(top)}))
		}
		if taken == len(s.forks) {
			break
		}
		top, act = s.forks[taken].layer, s.forks[taken].act
		taken++
	}
	return shifted
}

func (s *States) fork(top layer, actions []action) {
	if len(actions) == 0 || len(s.forks) > maxForks {
		s.budget.Fail(work.ErrBudget) // only a forest can hold these readings
	}
	for _, act := range actions {
		if act == reducesOwn {
			act = s.table.cells[top.row].act
		}
		s.forks = append(s.forks, fork{top, act})
	}
}

func (s *States) reduce(top layer, r reduction, class table.Class) layer {
	var below Stack
	if r.length == 0 {
		below = s.intern(top)
	} else {
		below = s.Pop(top.below, int(r.length)-1)
	}
	return layer{s.table.after(s.layers[below].row, r, class), below}
}

func (s *States) intern(l layer) Stack {
	slot := s.find(l)
	if *slot != Accepted {
		return *slot
	}
	stack := Stack(len(s.layers))
	*slot = stack
	s.layers = append(s.layers, l)
	if 2*len(s.layers) > len(s.index) {
		s.index = append(s.index[:0], make([]Stack, 4*len(s.index))...)
		for i, l := range s.layers[1:] {
			*s.find(l) = Stack(i + 1)
		}
	}
	return stack
}

// find returns the slot of the index that has a layer, or that is free for it.
func (s *States) find(l layer) *Stack {
	const golden = 0x9E3779B97F4A7C15 // Fibonacci hashing
	mask := uint64(len(s.index) - 1)
	for at := (uint64(l.row)<<32 | uint64(l.below)) * golden >> bits.LeadingZeros64(mask); ; at++ {
		if slot := &s.index[at&mask]; *slot == Accepted || s.layers[*slot] == l {
			return slot
		}
	}
}

// ReadFrom makes the parser go on with the tokens of another source.
func (p *Parser) ReadFrom(source *scan.Source) { p.source = source }
