package flow

import "github.com/glrgen/glrgen/internal/table"

// Unification carries values both ways: a variable takes what the features that it stands for can
// hold, and they take what it can.

// A Binding is a variable that a pattern unifies with a slot. If the slot is empty, it takes its value.
type Binding struct {
	Rule     table.Rule
	Variable table.Label
	Frame    table.FrameID
	Slot     *table.FrameSlot
	Values   *Flow
}

func (p *production) variable(name table.Label) *Flow {
	if p.variables[name] == nil {
		if p.variables == nil {
			p.variables = map[table.Label]*Flow{}
		}
		p.variables[name] = new(Flow)
	}
	return p.variables[name]
}

// unify gives a field the values of an expression.
func (p *production) unify(field *Flow, id table.Expr, at site) {
	if x := &p.Exprs[id]; x.Op == table.OpVariable {
		p.feed(p.variable(x.Label), *field)
	}
	p.feed(field, p.eval(id, at))
}

func (p *production) matchPatterns() {
	for _, c := range p.children {
		if c.Pattern != table.NoExpr {
			p.match(p.Values[c.Symbol], &p.Exprs[c.Pattern])
		}
	}
}

// match adds what a pattern says to the places that build the objects of f. A place of its own
// would give the same child a new Go type wherever it has a pattern.
func (p *production) match(f Flow, pattern *table.Expression) {
	for _, id := range f.Objects {
		place := p.Places[id]
		if place.Type != table.NoType && len(p.Types[place.Type].Frames) > 1 {
			continue
		}
		for i, arg := range pattern.Args {
			if slot := p.slotOf(place, pattern.Keys[i]); slot != nil {
				p.read(p.Types[place.Type].Frames[0], slot, arg)
			} else {
				p.matchField(p.field(place, pattern.Keys[i], p.number), arg)
			}
		}
	}
}

// read matches a part of a pattern with a slot, whose type is as declared whatever that says.
func (p *production) read(frame table.FrameID, slot *table.FrameSlot, id table.Expr) {
	switch x := &p.Exprs[id]; x.Op {
	case table.OpVariable:
		p.feed(p.variable(x.Label), p.SlotValues(*slot))
		if b := (Binding{p.number, x.Label, frame, slot, p.variable(x.Label)}); !p.bound[b] {
			p.bound[b], p.Bindings = true, append(p.Bindings, b)
		}
	case table.OpObject:
		p.match(p.SlotValues(*slot), x)
	}
}

func (p *production) matchField(field *Flow, id table.Expr) {
	x := &p.Exprs[id]
	if x.Op != table.OpObject {
		p.unify(field, id, site{})
		return
	}
	if field.Objects == nil {
		_, built := p.build(site{symbol: p.symbol, rule: p.rule, expr: id}, Object)
		p.feed(field, built)
	}
	p.match(*field, x)
}
