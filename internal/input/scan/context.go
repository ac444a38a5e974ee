package scan

import (
	"math/bits"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// This file scans a contextual terminal only where the parser can take it, as in Van Wyk and
// Schwerdfeger, "Context-aware scanning for parsing extensible languages".

// A Follower parses the tokens as they are scanned, in order to say what can come next.
type Follower interface {
	Read(table.Class)
	Takes(table.Class) bool
}

// A contextSet has bit i for the i-th contextual terminal.
type contextSet uint64

// ordinary stands in a contextSet for all other terminals, and for ignored text.
const ordinary contextSet = 1 << table.MostContextual

type contextRules struct {
	alone   []table.Class // by contextual terminal: its own class
	members []contextSet  // by class
	rest    []table.Class // by class: what is left of it without its contextual terminals
	reaches []contextSet  // by state of the DFA: what it can still match
}

func newContextRules(g *table.Grammar) *contextRules {
	contextual := g.Scanning.Contextual
	if len(contextual) == 0 {
		return nil
	}
	r := &contextRules{members: make([]contextSet, len(g.Classes)), rest: make([]table.Class, len(g.Classes))}
	for _, t := range contextual {
		r.alone = append(r.alone, g.FindClass(t))
	}
	for class, terminals := range g.Classes {
		var rest []table.Symbol
		for _, t := range terminals {
			if i := slices.Index(contextual, t); i >= 0 {
				r.members[class] |= 1 << i
			} else {
				r.members[class] |= ordinary
				rest = append(rest, t)
			}
		}
		r.rest[class] = table.Class(class)
		if len(rest) < len(terminals) {
			r.rest[class] = g.FindClass(rest...)
		}
	}
	r.findReaches(g.DFA.States)
	return r
}

func (r *contextRules) findReaches(states []table.DFAState) {
	r.reaches = make([]contextSet, max(len(states), startState+1))
	for changed := true; changed; {
		changed = false
		for i, s := range slices.Backward(states) {
			set := ordinary
			if s.Class != table.Ignored {
				set = r.members[s.Class]
			}
			for _, e := range s.Edges {
				set |= r.reaches[e.To]
			}
			changed = changed || set != r.reaches[i]
			r.reaches[i] = set
		}
	}
}

// A context is what the parser can take at the scanner's place. It asks only when it has to.
type context struct {
	*contextRules
	follower     Follower
	asked, taken contextSet
}

func newContext(r *contextRules, f Follower) *context { return &context{contextRules: r, follower: f} }

func (c *context) read(tokens ...Token) {
	for _, t := range tokens {
		c.follower.Read(t.Class)
	}
	c.asked, c.taken = 0, 0
}

// takes returns the contextual terminals of a set that the parser can take.
func (c *context) takes(set contextSet) contextSet {
	for todo := set &^ ordinary &^ c.asked; todo != 0; todo &= todo - 1 {
		if i := bits.TrailingZeros64(uint64(todo)); c.follower.Takes(c.alone[i]) {
			c.taken |= 1 << i
		}
	}
	c.asked |= set
	return c.taken & set
}

// rulesOut reports whether a state of the DFA leads to nothing that may be scanned here.
func (c *context) rulesOut(state uint32) bool {
	return c.reaches[state]&ordinary == 0 && c.takes(c.reaches[state]) == 0
}

// narrow returns what a match of some class is here: the first of its contextual terminals that
// the parser can take, or else its other terminals.
func (c *context) narrow(class table.Class) table.Class {
	if class == table.Ignored {
		return class
	}
	if taken := c.takes(c.members[class]); taken != 0 {
		return c.alone[bits.TrailingZeros64(uint64(taken))]
	}
	return c.rest[class]
}
