package lower

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// An object is what is known of the objects that a symbol can give. It is nil if there are none.
type object = counts

// shapes holds, by symbolID, the least solution of "what can this symbol's value be".
type shapes []object

// findShapes decides how each rule builds its value where no "->" says.
func (l *lowerer) findShapes() {
	all := make(shapes, l.nextID)
	l.settle(valueSources, func(s *symbol) (changed bool) {
		for i := range s.rules {
			changed = widen(&all[s.id], l.cast(s, all.ofRule(&s.rules[i]))) || changed
		}
		return changed
	})
	l.checkFeatureUse(all)
	child := l.intern(expr{op: table.OpChild})
	for _, s := range l.symbols {
		if s.Kind != table.Named && s.Kind != table.Group {
			continue
		}
		own := l.cast(s, nil)
		for i := range s.rules {
			if s.rules[i].value == nil {
				widen(&own, all.ofRule(&s.rules[i]))
			}
		}
		if own != nil {
			s.Shape, s.lists = table.ObjectShape, listKeys(own)
			l.checkDropped(s, all)
			continue
		}
		for i := range s.rules {
			if s.rules[i].alone {
				s.rules[i].value = child
			}
		}
	}
}

// givesValues reports whether every alternative of s was written with a "->" that is not null.
func (s *symbol) givesValues() bool {
	return len(s.rules) > 0 && !slices.ContainsFunc(s.rules, func(r rule) bool {
		return r.value == nil || r.value.op == table.OpChild || r.value.op == table.OpNull
	})
}

// checkDropped warns where s, which gives objects, has an alternative that is only a value of another kind.
func (l *lowerer) checkDropped(s *symbol, all shapes) {
	for _, r := range s.rules {
		if !r.alone || r.value != nil || len(r.rhs) != 1 || r.at.Source != l.mainFile().Source {
			continue
		}
		if child := r.rhs[0]; child.label == "" && all[child.id] == nil && child.givesValues() {
			l.ds.Warnf(r.at, "the value of this alternative is lost, since %s gives objects and it is not one; give it a label", s.Name)
		}
	}
}

// cast returns what o is once s has made it into its frame, if it has one. A slot is then given
// once, whether or not it holds a list.
func (l *lowerer) cast(s *symbol, o object) object {
	frame, ok := l.frameOf(s)
	if !ok {
		return o
	}
	cast := object{}
	for name, n := range o {
		cast[name] = n
		if slices.Contains(l.slotKeys[frame], name) {
			cast[name] = 1
		}
	}
	return cast
}

// ofSlot is what is known of a child's objects, which have the keys of its pattern too.
func (all shapes) ofSlot(child slot) (o object) {
	if child.features == nil || all[child.id] == nil {
		return all[child.id]
	}
	widen(&o, all[child.id])
	widen(&o, all.ofValue(child.features, nil))
	return o
}

// widen makes o allow for other too, and reports whether that changed it.
func widen(o *object, other object) bool {
	isNew := *o == nil && other != nil
	if isNew {
		*o = object{}
	}
	return o.cover(other) || isNew
}

func listKeys(o object) (keys []string) {
	for name, n := range o {
		if n == many {
			keys = append(keys, name)
		}
	}
	slices.Sort(keys)
	return keys
}

func (all shapes) ofRule(r *rule) (o object) {
	if r.value != nil {
		return all.ofValue(r.value, r)
	}
	for _, child := range r.rhs {
		fields := all.ofSlot(child)
		if child.label != "" {
			fields = object{child.label: 1}
		}
		if o == nil && fields != nil {
			o = object{}
		}
		for name, n := range fields {
			o.add(name, n)
		}
	}
	return o
}

func (all shapes) ofValue(e *expr, r *rule) (o object) {
	switch e.op {
	case table.OpObject:
		o = object{}
		for _, name := range e.keys {
			o[name] = 1
		}
	case table.OpVariable: // it may be an object, of which no key is known
		o = object{}
	case table.OpAdd: // the right side's keys replace the left's
		widen(&o, all.ofValue(e.args[0], r))
		widen(&o, all.ofValue(e.args[1], r))
	case table.OpLabel:
		for _, child := range valueSources(r) {
			if child.label == e.text {
				widen(&o, all.ofSlot(child))
			}
		}
	}
	return o
}

// valueSources returns the slots that the value of r is made from. After "->", a label may name a
// slot of a spliced helper.
func valueSources(r *rule) []slot {
	if r.value == nil {
		return r.rhs
	}
	slots, seen := slices.Clone(r.rhs), map[*symbol]bool{}
	for i := 0; i < len(slots); i++ {
		if s := slots[i].symbol; s.Kind == table.Spliced && !seen[s] {
			seen[s] = true
			for _, inner := range s.rules {
				slots = append(slots, inner.rhs...)
			}
		}
	}
	return slots
}
