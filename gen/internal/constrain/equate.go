package constrain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// equations are those of one rule. Its parts are variables, which the mother reads and the slots bind.
type equations struct {
	*builder
	rule   table.Rule
	p      *table.Production
	needed parts
	final  bool
}

// equate works out the equations of a rule and, if final, stores them.
func (b *builder) equate(r table.Rule, final bool) {
	p := &b.Rules[r]
	q := equations{b, r, p, b.testedIn(p), final}
	var mother *term
	for _, x := range b.exports[p.LHS].sorted() {
		switch x.kind {
		case keyPart:
			mother = mother.with(x, q.key(x.label))
			if b.exports[p.LHS][whole] {
				mother = mother.with(x, variable(part{kind: ownPart, label: x.label}))
			}
		case wholePart:
			mother = mother.with(x, q.whole())
		default:
			mother = mother.with(x, q.need(x))
		}
	}
	for i := range p.RHS {
		if constraint := q.constraint(p.RHS[i]); final {
			p.RHS[i].Constraint = b.intern(constraint)
		}
	}
	if final {
		p.Features = b.intern(mother)
	}
}

func (q equations) need(x part) *term {
	q.needed[x] = true
	return variable(x)
}

func (q equations) refuse(what string) *term {
	if q.final {
		q.ds.Errorf(q.RuleAt[q.rule], "a pattern depends on a value of %s that the search cannot know: %s", q.Symbols[q.p.LHS].Name, what)
	}
	return nil
}

// frame returns the frame that the rule's value is cast to, if there is one.
func (q equations) frame() (table.FrameID, bool) {
	if t := q.Symbols[q.p.LHS].Type; t != table.NoType && len(q.Types[t].Frames) == 1 {
		return q.Types[t].Frames[0], true
	}
	return 0, false
}

// key returns the term for one key of the rule's value.
func (q equations) key(k table.Label) *term {
	name := q.Labels[k]
	if f, ok := q.frame(); ok && name == table.FrameKey && q.Frames[f].Tagged {
		return text(q.Frames[f].Name)
	} else if ok && q.Slot(f, name) != nil && q.Slot(f, name).Multiple {
		return q.refuse(name + " is a multiple slot")
	}
	switch {
	case q.p.Value != table.NoExpr:
		return q.keyOfExpr(q.p.Value, k)
	case !q.spliced(q.p.LHS) && !q.p.Chain && q.Symbols[q.p.LHS].Shape != table.ObjectShape:
		return nil
	}
	givers := 0
	for _, slot := range q.p.RHS {
		if q.givesKey(slot, k) {
			givers++
		}
	}
	switch givers {
	case 0:
		return nil
	case 1:
		return q.need(part{kind: keyPart, label: k})
	}
	return q.refuse(name + " is given more than once, so it is a list; say which is meant, as in -> { " + name + ": ?x }")
}

func (q equations) givesKey(slot table.Slot, k table.Label) bool {
	return slot.Label == k || slot.Label == table.NoLabel && mayHold(q.keysOfSlot(slot), k)
}

func (q equations) keyOfExpr(id table.Expr, k table.Label) *term {
	switch x := q.Exprs[id]; x.Op {
	case table.OpObject:
		if i := slices.Index(x.Keys, k); i >= 0 {
			return q.expr(x.Args[i])
		}
	case table.OpChild:
		return q.need(part{kind: keyPart, label: k})
	case table.OpLabel:
		return q.need(part{labelPart, x.Label, k})
	case table.OpVariable:
		return q.refuse("it is a variable alone; name the keys, as in -> { " + q.Labels[k] + ": ?x }")
	case table.OpAdd:
		return q.keyOfSum(x.Args[0], x.Args[1], k)
	}
	return nil
}

// keyOfSum returns the term for a key of left + right. The right one stands unless it is null.
func (q equations) keyOfSum(left, right table.Expr, k table.Label) *term {
	if !mayHold(q.keysOfExpr(q.p, left), k) {
		left = table.NoExpr
	}
	switch x := q.Exprs[right]; {
	case !mayHold(q.keysOfExpr(q.p, right), k):
		return q.keyOfExpr(left, k)
	case left == table.NoExpr:
		return q.keyOfExpr(right, k)
	case x.Op == table.OpObject:
		if field := x.Args[slices.Index(x.Keys, k)]; q.isAbsent(field) {
			return q.keyOfExpr(left, k)
		} else if q.isPresent(field) {
			return q.expr(field)
		}
	}
	return q.refuse("both sides of + can give " + q.Labels[k])
}

// isAbsent reports whether an expression is sure to be null.
func (q equations) isAbsent(id table.Expr) bool {
	x := q.Exprs[id]
	return x.Op == table.OpNull || x.Op == table.OpLabel && labelled(q.slotsWithin(q.p), x.Label) == nil
}

// isPresent reports whether an expression that is not absent is sure not to be null.
func (q equations) isPresent(id table.Expr) bool {
	x := q.Exprs[id]
	if x.Op != table.OpLabel {
		return true
	}
	slot := labelled(q.p.RHS, x.Label)
	return slot != nil && !q.mayBeNull(slot.Symbol, map[table.Symbol]bool{})
}

func labelled(slots []table.Slot, label table.Label) *table.Slot {
	if i := slices.IndexFunc(slots, func(s table.Slot) bool { return s.Label == label }); i >= 0 {
		return &slots[i]
	}
	return nil
}

// whole returns the term for all of the rule's value.
func (q equations) whole() *term {
	x := q.Exprs[q.p.Value]
	switch symbol := &q.Symbols[q.p.LHS]; {
	case q.p.Chain || x.Op == table.OpChild:
		return q.need(whole)
	case q.p.Value == table.NoExpr && symbol.Shape == table.TextShape:
		return q.spelling(q.p.RHS...)
	case q.p.Value != table.NoExpr && x.Op != table.OpObject && (x.Op != table.OpAdd || len(q.keysOfExpr(q.p, q.p.Value)) == 0):
		return q.expr(q.p.Value)
	}
	object := &term{fields: map[part]*term{}}
	for _, key := range q.gives[q.p.LHS].sorted() {
		if key.kind == keyPart && key.label != anyKey {
			q.export(q.p.LHS, key)
		}
	}
	for key := range q.exports[q.p.LHS] {
		if key.kind == keyPart {
			object.with(key, variable(part{kind: ownPart, label: key.label}))
		}
	}
	return object
}

func (q equations) spelling(slots ...table.Slot) *term {
	var words []string
	for _, slot := range slots {
		if info := &q.Symbols[slot.Symbol]; info.Kind != table.Literal {
			return q.refuse(`it is text that depends on the input; give each alternative a constant after "->"`)
		} else if !slot.Continued {
			words = append(words, cmp.Or(slot.Spelling, info.Name))
		}
	}
	return text(strings.Join(words, " "))
}

// expr returns the term for an expression or a pattern.
func (q equations) expr(id table.Expr) *term {
	switch x := q.Exprs[id]; x.Op {
	case table.OpNull:
		return nil
	case table.OpText, table.OpNumber, table.OpTrue, table.OpFalse:
		return &term{constant: x}
	case table.OpVariable:
		return q.need(part{kind: variablePart, label: x.Label})
	case table.OpLabel:
		return q.need(part{kind: labelPart, label: x.Label})
	case table.OpObject:
		object := &term{fields: map[part]*term{}}
		for i, k := range x.Keys {
			object.with(part{kind: keyPart, label: k}, q.expr(x.Args[i]))
		}
		return object
	}
	return q.refuse("it is a list, or is computed")
}

// constraint returns what a slot's features must unify with, and has the child export them.
func (q equations) constraint(slot table.Slot) (t *term) {
	pattern := q.Exprs[slot.Pattern]
	for i, k := range pattern.Keys {
		// A variable that nothing else in the search looks at says nothing.
		if x := q.Exprs[pattern.Args[i]]; x.Op != table.OpVariable || q.needed[part{kind: variablePart, label: x.Label}] {
			t = t.with(part{kind: keyPart, label: k}, q.expr(pattern.Args[i]))
		}
	}
	for _, x := range q.needed.sorted() {
		if source, ok := q.source(slot, x); ok {
			t = t.with(source, variable(x))
		}
	}
	if t == nil {
		return nil
	}
	if q.IsTerminal(slot.Symbol) { // a token has no features, so its text is said here
		if t.fields[whole] == nil {
			return nil
		}
		return both(t.fields[whole], q.spelling(slot))
	}
	for x := range t.fields {
		q.export(slot.Symbol, x)
	}
	return t
}

// source returns the part of the child in a slot that binds a part of the rule, if any does.
func (q equations) source(slot table.Slot, x part) (part, bool) {
	switch {
	case q.spliced(slot.Symbol) && x.kind != keyPart:
		return x, q.gives[slot.Symbol][part{kind: x.kind, label: x.label}]
	case x.kind == wholePart, x.kind == labelPart && x.key == table.NoLabel && slot.Label == x.label, x.kind == keyPart && slot.Label == x.label:
		return whole, true
	case x.kind == labelPart:
		return part{kind: keyPart, label: x.key}, slot.Label == x.label
	}
	return x, x.kind == keyPart && q.givesKey(slot, x.label)
}
