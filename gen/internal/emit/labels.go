package emit

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A count is a set of the numbers of times that a label can occur.
type count uint8

const (
	never count = 1 << iota
	once
	often // twice or more
)

// then returns the count of one thing followed by another.
func (c count) then(d count) count {
	var sum count
	for i := range 3 {
		for j := range 3 {
			if c>>i&1 != 0 && d>>j&1 != 0 {
				sum |= 1 << min(i+j, 2)
			}
		}
	}
	return sum
}

// An accessor is a label of a kind of node.
type accessor struct {
	label   table.Label
	count   count
	kinds   []*kind      // that the label can be on; nil stands for what has no type
	written table.Symbol // the first that it is written on
}

// A use is an original with the label that it has where it stands.
type use struct {
	symbol table.Symbol
	label  table.Label
}

// A survey finds the labelled children of a node, through the rules that leave none.
type survey struct {
	*emitter
	accessors []accessor
	seen      map[use]bool
	opened    []use // that may leave no node, innermost first
}

// accessorsOf returns the labels of some rules in the order written.
func (e *emitter) accessorsOf(rules []table.Rule) []accessor {
	s := survey{emitter: e, seen: map[use]bool{}}
	for _, r := range rules {
		if !e.Opaque[e.grammar.Rules[r].LHS] {
			s.visitRule(r, table.NoLabel)
		}
	}
	// A label on a hidden rule is on nothing if all that rule's children have their own.
	s.accessors = slices.DeleteFunc(s.accessors, func(a accessor) bool { return a.label == table.NoLabel || a.kinds == nil })
	for i := range s.accessors {
		a := &s.accessors[i]
		c := s.count(a.label)
		for _, r := range rules {
			a.count |= c.inRule(r, table.NoLabel)
		}
	}
	return s.accessors
}

// useOf returns the accessor that a label on a symbol would give.
func (e *emitter) useOf(symbol table.Symbol) accessor {
	u := use{symbol, table.Label(len(e.grammar.Labels))} // a label that nothing else has
	s := survey{emitter: e, seen: map[use]bool{}}
	s.visit(u)
	a := s.accessor(u)
	a.count = s.count(u.label).inUse(u)
	return *a
}

// children returns those of a rule, to which outer is passed on.
func (s *survey) children(r table.Rule, outer table.Label) []use {
	g, p := s.grammar, &s.grammar.Rules[r]
	uses := make([]use, len(p.RHS))
	for i := range p.RHS {
		uses[i] = use{g.Original[p.RHS[i].Symbol], g.LabelOf(p, &p.RHS[i], outer)}
	}
	return uses
}

func (s *survey) mayOpen(u use) bool {
	return s.grammar.IsSpliced(u.symbol) || s.grammar.Symbols[u.symbol].Hidden
}

func (s *survey) visitRule(r table.Rule, outer table.Label) {
	for _, child := range s.children(r, outer) {
		if !s.seen[child] && (child.label != table.NoLabel || s.mayOpen(child)) {
			s.visit(child)
		}
	}
}

func (s *survey) visit(u use) {
	g := s.grammar
	s.seen[u] = true
	s.accessor(u)
	if g.IsTerminal(u.symbol) {
		s.add(u, nil)
	}
	for _, r := range g.RulesOf[u.symbol] {
		if g.LeavesNoNode(&g.Rules[r]) {
			s.visitRule(r, u.label)
		} else {
			s.add(u, s.kindOf[r])
		}
	}
	if s.mayOpen(u) {
		s.opened = append(s.opened, u)
	}
}

func (s *survey) add(u use, k *kind) {
	if a := s.accessor(u); !slices.Contains(a.kinds, k) {
		a.kinds = append(a.kinds, k)
	}
}

// accessor returns that of the label of u, which it adds if need be.
func (s *survey) accessor(u use) *accessor {
	i := slices.IndexFunc(s.accessors, func(a accessor) bool { return a.label == u.label })
	if i < 0 {
		i, s.accessors = len(s.accessors), append(s.accessors, accessor{label: u.label, written: u.symbol})
	}
	return &s.accessors[i]
}

// A tally knows how often one label occurs in each use that a survey opened.
type tally struct {
	*survey
	label  table.Label
	counts map[use]count
}

// count goes round until nothing changes, since the helpers of a repetition are recursive.
func (s *survey) count(label table.Label) tally {
	t := tally{s, label, map[use]count{}}
	for _, u := range s.opened {
		t.counts[u] = 0
	}
	for changed := true; changed; {
		changed = false
		for _, u := range s.opened {
			var all count
			for _, r := range s.grammar.RulesOf[u.symbol] {
				if s.grammar.LeavesNoNode(&s.grammar.Rules[r]) {
					all |= t.inRule(r, u.label)
				} else {
					all |= t.asNode(u)
				}
			}
			changed = changed || all != t.counts[u]
			t.counts[u] = all
		}
	}
	return t
}

func (t tally) inRule(r table.Rule, outer table.Label) count {
	sum := never
	for _, child := range t.children(r, outer) {
		sum = sum.then(t.inUse(child))
	}
	return sum
}

func (t tally) inUse(u use) count {
	if c, ok := t.counts[u]; ok {
		return c
	}
	return t.asNode(u)
}

func (t tally) asNode(u use) count {
	if u.label == t.label {
		return once
	}
	return never
}
