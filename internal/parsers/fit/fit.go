// Package fit holds a search to the actions that precedence has left in the automaton.
//
// yacc settles a conflict for one state and one next token. The engine builds a phrase once for all
// the stacks that can take it, and before it knows which token is kept next. So each phrase carries
// its fit: the states from which a deterministic parser would not have built it, and for the other
// states the terminals before which it would not. A derivation has one fit, which follows from
// those of its children, so phrases of equal fit can be packed and counts stay exact.
package fit

import (
	"encoding/binary"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A Fit says where a phrase, or the tail of a rule, can stand. Zero is an empty one that can stand anywhere.
type Fit int32

// A shape is what a Fit names.
type shape struct {
	first  table.Symbol // the terminal that it begins with; table.End if it is empty
	limits []limit      // sorted by state
}

// A limit is what may not follow a phrase that begins in some state.
type limit struct {
	state  table.State
	barred barredID
}

type joint struct {
	item       table.Item
	head, tail Fit
}

// A Table works out fits as they are asked for, and remembers them. It serves one goroutine.
type Table struct {
	*Automaton
	barredSets

	shapes   []shape
	ids      map[string]Fit
	ofSymbol []Fit // 0 until it is known
	ofEnding map[table.Rule]Fit
	joints   map[joint]Fit
	tops     []top // the states from len(States) on
	topIDs   map[top]table.State
	key      []byte
	size     int
}

// A top is a state of the automaton, with the terminals that the phrases on the stack bar from coming next.
type top struct {
	state  table.State
	barred barredID
}

// NewTable returns a table that knows nothing yet.
func NewTable(a *Automaton) *Table {
	t := &Table{
		Automaton: a, barredSets: newBarredSets(), ofSymbol: make([]Fit, len(a.g.Symbols)),
		ids: map[string]Fit{}, ofEnding: map[table.Rule]Fit{}, joints: map[joint]Fit{}, topIDs: map[top]table.State{},
	}
	t.intern(shape{})
	return t
}

// Size returns roughly how many bytes the table holds.
func (t *Table) Size() int {
	const bytesPerJoint = 32
	return 2*t.size + bytesPerJoint*len(t.joints)
}

func (t *Table) intern(s shape) Fit {
	t.key = binary.AppendUvarint(t.key[:0], uint64(s.first))
	for _, l := range s.limits {
		t.key = binary.AppendUvarint(t.key, uint64(l.state))
		t.key = binary.AppendVarint(t.key, int64(l.barred))
	}
	id, ok := t.ids[string(t.key)]
	if !ok {
		id = Fit(len(t.shapes))
		t.ids[string(t.key)] = id
		t.shapes = append(t.shapes, s)
		t.size += 2 * len(t.key)
	}
	return id
}

func (s *shape) barredAt(state table.State) barredID {
	at, ok := slices.BinarySearchFunc(s.limits, state, func(l limit, state table.State) int { return int(l.state - state) })
	if !ok {
		return nothing
	}
	return s.limits[at].barred
}

// Symbol returns the fit of a terminal, or of the shortest phrase of a nonterminal, which is what is inserted.
func (t *Table) Symbol(x table.Symbol) Fit {
	if t.ofSymbol[x] != 0 {
		return t.ofSymbol[x]
	}
	if t.g.IsTerminal(x) {
		s := shape{first: x}
		for _, state := range t.unshifted[x] {
			s.limits = append(s.limits, limit{state, everything})
		}
		t.ofSymbol[x] = t.intern(s)
		return t.ofSymbol[x]
	}
	r := t.g.Symbols[x].ShortestRule
	f := t.Ending(r)
	for i, slot := range slices.Backward(t.g.Rules[r].RHS) {
		f = t.Prepend(r, i, t.Symbol(slot.Symbol), f)
	}
	t.ofSymbol[x] = f
	return f
}

// Ending returns the fit of the reduction that ends a rule.
func (t *Table) Ending(r table.Rule) Fit {
	if len(t.unreduced[r]) == 0 {
		return 0
	}
	f, ok := t.ofEnding[r]
	if !ok {
		var s shape
		for _, l := range t.unreduced[r] {
			s.limits = append(s.limits, limit{l.State, t.barredOf(t.g.Sets[l.Set])})
		}
		f = t.intern(s)
		t.ofEnding[r] = f
	}
	return f
}

// Prepend returns the fit of a rule from one slot on, given those of that child and of all after it.
func (t *Table) Prepend(r table.Rule, slot int, head, tail Fit) Fit {
	h, rest := &t.shapes[head], &t.shapes[tail]
	if len(h.limits) == 0 && len(rest.limits) == 0 && h.first != table.End {
		return head
	}
	j := joint{t.firstItems[r] + table.Item(slot), head, tail}
	f, ok := t.joints[j]
	if ok {
		return f
	}
	s := shape{first: h.first}
	if s.first == table.End {
		s.first = rest.first
	}
	child := t.g.Rules[r].RHS[slot].Symbol
	for _, state := range t.statesAt(r, slot) {
		if barred := t.pass(h.barredAt(state), rest, t.goTo(state, child)); barred != nothing {
			s.limits = append(s.limits, limit{state, barred})
		}
	}
	f = t.intern(s)
	t.joints[j] = f
	return f
}

// pass returns what is barred after s, if it begins in a state where some terminals are barred.
func (t *Table) pass(barred barredID, s *shape, state table.State) barredID {
	switch {
	case s.first == table.End:
		return t.union(barred, s.barredAt(state))
	case t.has(barred, s.first):
		return everything
	}
	return s.barredAt(state)
}

// Push returns the state after a phrase, or table.NoState if the phrase cannot stand there. Beyond
// the automaton's own states, it makes one for each set of terminals that is barred in one of those.
func (t *Table) Push(from table.State, x table.Symbol, f Fit) table.State {
	below := t.top(from)
	next := top{state: t.goTo(below.state, x)}
	if next.state == table.NoState {
		return table.NoState
	}
	next.barred = t.pass(below.barred, &t.shapes[f], below.state)
	switch next.barred {
	case nothing:
		return next.state
	case everything:
		return table.NoState
	}
	id, ok := t.topIDs[next]
	if !ok {
		id = table.State(t.States())
		t.topIDs[next] = id
		t.tops = append(t.tops, next)
	}
	return id
}

// States returns how many states there are so far.
func (t *Table) States() int { return len(t.g.States) + len(t.tops) }

func (t *Table) top(s table.State) top {
	if own := len(t.g.States); int(s) >= own {
		return t.tops[int(s)-own]
	}
	return top{state: s}
}

// Plain returns the state of the automaton that s is made from.
func (t *Table) Plain(s table.State) table.State { return t.top(s).state }

// Bars reports whether a terminal may not come next in state s.
func (t *Table) Bars(s table.State, terminal table.Symbol) bool {
	return t.has(t.top(s).barred, terminal)
}
