package unify

// Restriction (Shieber, "Using Restriction to Extend Parsing Algorithms for Complex-Feature-Based
// Formalisms", as Gemini uses it) keeps predictions finite by forgetting most of a category. Here
// the restrictor is the grammar's marks: all that is kept of a structure is which of them it has.

import "github.com/glrgen/glrgen/internal/table"

// someValue is an atom that no grammar can spell. It stands for a value known only to be present.
const someValue atom = 1<<31 - 1

// has reports whether a structure says all that a mark's pattern does. Unifying never undoes that.
func (h *Heap) has(r *Rules, pattern *Term, at Cell) bool {
	if pattern == nil {
		return true
	}
	c := &h.cells[h.find(at)]
	switch {
	case pattern.op == table.OpVariable:
		return c.atom != unbound && c.atom != r.falseAtom
	case pattern.op == table.OpText:
		return c.atom == pattern.atom
	case c.atom != object:
		return false
	}
	for i, key := range pattern.keys {
		if to := h.follow(c, key); to == NoCell || !h.has(r, pattern.args[i], to) {
			return false
		}
	}
	return true
}

func (h *Heap) follow(c *cell, key table.Label) Cell {
	for _, a := range h.arcs[c.from:c.to] {
		if a.key == key {
			return a.to
		}
	}
	return NoCell
}

// assume makes a structure have a mark, and reports whether it can.
func (h *Heap) assume(r *Rules, pattern *Term, at Cell) bool {
	if pattern == nil {
		return true
	}
	var present []Cell
	var build func(t *Term) Cell
	build = func(t *Term) Cell {
		switch t.op {
		case table.OpVariable:
			present = append(present, h.add(unbound))
			return present[len(present)-1]
		case table.OpText:
			return h.add(t.atom)
		}
		from := len(h.pending)
		for i, arg := range t.args {
			to := build(arg)
			h.pending = append(h.pending, arc{t.keys[i], to})
		}
		c := h.add(object)
		h.seal(c, from)
		return c
	}
	if !h.Unify(at, build(pattern)) {
		return false
	}
	for _, at := range present {
		if c := &h.cells[h.find(at)]; c.atom == unbound {
			c.atom = someValue
		}
	}
	return h.has(r, pattern, at)
}

// Inherit reports whether the child in a slot of a rule can have a mark, and returns the marks whose
// patterns the mother then has for certain.
func (h *Heap) Inherit(r *Rules, rule table.Rule, slot int, mark table.MarkID) (inherited []table.MarkID, fits bool) {
	terms := &r.Rules[rule]
	h.Clear()
	variables := unset(nil, terms.Variables)
	mother, fits := h.Build(terms.Mother, variables)
	if !fits {
		return nil, false
	}
	child, fits := h.Build(terms.Children[slot], variables)
	if !fits || !h.assume(r, r.marks[mark], child) {
		return nil, false
	}
	for m := table.NoMark + 1; int(m) < len(r.marks); m++ {
		if h.has(r, r.marks[m], mother) {
			inherited = append(inherited, m)
		}
	}
	return inherited, true
}

// compileMarks gives a pattern with no keys no term, since even a phrase with no features has it.
func (c *compiler) compileMarks(r *Rules) {
	for _, m := range c.g.Context.Marks {
		t := c.term(m.Pattern)
		if t != nil && len(t.keys) == 0 {
			t = nil
		}
		r.marks = append(r.marks, t)
	}
	var known bool
	r.falseAtom, known = c.atoms[constant{op: table.OpFalse}]
	if !known {
		r.falseAtom = unbound
	}
}

// unset returns n variables that have no cells yet.
func unset(variables []Cell, n int) []Cell {
	for variables = variables[:0]; n > 0; n-- {
		variables = append(variables, NoCell)
	}
	return variables
}
