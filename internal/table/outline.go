package table

import "slices"

// This file holds what a grammar says of the look of its trees. None of it bears on the search or on values.

// HasOutline reports whether the grammar names an alternative or hides a rule.
func (g *Grammar) HasOutline() bool {
	return slices.ContainsFunc(g.Rules, func(p Production) bool { return p.Name != "" }) ||
		slices.ContainsFunc(g.Symbols, func(s SymbolInfo) bool { return s.Hidden })
}

// LeavesNoNode reports whether the children of a rule take its place in a tree.
func (g *Grammar) LeavesNoNode(p *Production) bool {
	lhs := &g.Symbols[p.LHS]
	return lhs.Kind == Spliced || lhs.Hidden && p.Name == ""
}

// LabelOf returns the label of the child in a slot of p. Outer is the label of p itself, if p leaves no node.
// That passes to the children that have none, but not to brackets and separators: a literal takes
// it only if it is a whole alternative.
func (g *Grammar) LabelOf(p *Production, slot *Slot, outer Label) Label {
	if slot.Label != NoLabel || outer == NoLabel {
		return slot.Label
	}
	if g.Symbols[slot.Symbol].Kind != Literal {
		return outer
	}
	if g.Symbols[p.LHS].Hidden && !slices.ContainsFunc(p.RHS[1:], func(s Slot) bool { return !s.Continued }) {
		return outer
	}
	return NoLabel
}

// outline stores lists, since few rules and symbols are in them.
func (f *format) outline(c *cursor) {
	var named []Rule
	for r := range f.Rules {
		if f.Rules[r].Name != "" {
			named = append(named, Rule(r))
		}
	}
	list(c, &named, func(c *cursor, r *Rule) {
		f.ruleID(c, r)
		if int(*r) < len(f.Rules) {
			text(c, &f.Rules[*r].Name)
		}
	})
	var hidden []Symbol
	for s := range f.Symbols {
		if f.Symbols[s].Hidden {
			hidden = append(hidden, Symbol(s))
		}
	}
	list(c, &hidden, func(c *cursor, s *Symbol) {
		index(c, s, len(f.Symbols))
		if c.reading && int(*s) < len(f.Symbols) {
			f.Symbols[*s].Hidden = true
		}
	})
	index(c, &f.CommentStart, max(len(f.DFA.States), 1))
}
