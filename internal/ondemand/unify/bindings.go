package unify

import (
	"slices"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// Bindings unify whole values, which can be as deep as the input, so nothing here recurses on them.
// Only the parts that a pattern touches are moved into cells.
type Bindings struct {
	grammar   *table.Grammar
	cells     []value.Value // null if unbound, a reference if unified with another
	variables map[table.Label]value.Value
}

// NewBindings returns bindings for one evaluation.
func NewBindings(g *table.Grammar) *Bindings {
	return &Bindings{grammar: g, variables: map[table.Label]value.Value{}}
}

// Begin starts the variables of another alternative.
func (b *Bindings) Begin() { clear(b.variables) }

// Variable returns a reference to a variable of the alternative.
func (b *Bindings) Variable(name table.Label) value.Value {
	v, ok := b.variables[name]
	if !ok {
		v = b.refer(value.Value{})
		b.variables[name] = v
	}
	return v
}

// refer returns a reference to the cell that holds v, which it makes if need be.
func (b *Bindings) refer(v value.Value) value.Value {
	if v.Kind != value.Reference {
		v.Items = slices.Clone(v.Items)
		b.cells = append(b.cells, v)
		return value.Value{Kind: value.Reference, Number: float64(len(b.cells) - 1)}
	}
	for b.cell(v).Kind == value.Reference {
		v = *b.cell(v)
	}
	return v
}

func (b *Bindings) cell(reference value.Value) *value.Value { return &b.cells[int(reference.Number)] }

// Open returns what v refers to. If that is not known yet, it is the reference itself.
func (b *Bindings) Open(v value.Value) value.Value {
	if v.Kind != value.Reference {
		return v
	}
	v = b.refer(v)
	if b.cell(v).Kind == value.Null {
		return v
	}
	// The fields go into cells, so that they stay shared with the copy that is returned.
	for i := 0; b.cell(v).Kind == value.Object && i < len(b.cell(v).Items); i++ {
		if field := b.cell(v).Items[i].Value; field.Kind == value.Object {
			field = b.refer(field)
			b.cell(v).Items[i].Value = field
		}
	}
	opened := *b.cell(v)
	opened.Items = slices.Clone(opened.Items)
	return opened
}

// Match unifies a child's value with its pattern. A pattern says nothing of a value that is no object.
func (b *Bindings) Match(pattern table.Expr, v value.Value) value.Value {
	v = b.refer(v)
	if b.cell(v).Kind != value.Object {
		return b.Open(v)
	}
	for todo := [][2]value.Value{{v, b.build(pattern)}}; len(todo) > 0; {
		last := todo[len(todo)-1]
		todo = b.unify(b.refer(last[0]), b.refer(last[1]), todo[:len(todo)-1])
	}
	return v
}

func (b *Bindings) build(id table.Expr) value.Value {
	switch x := &b.grammar.Exprs[id]; x.Op {
	case table.OpVariable:
		return b.Variable(x.Label)
	case table.OpObject:
		object := value.Value{Kind: value.Object}
		for i, arg := range x.Args {
			object.Set(b.grammar.Labels[x.Keys[i]], b.build(arg))
		}
		return object
	default:
		return value.OfConstant(x)
	}
}

// unify joins two cells, and adds the fields that both have to todo.
func (b *Bindings) unify(x, y value.Value, todo [][2]value.Value) [][2]value.Value {
	switch other := *b.cell(y); {
	case x.Number == y.Number:
	case b.cell(x).Kind == value.Null:
		*b.cell(x) = y
	case other.Kind == value.Null:
		*b.cell(y) = x
	case b.cell(x).Kind == value.Object && other.Kind == value.Object:
		*b.cell(y) = x
		for _, f := range other.Items {
			mine := b.cell(x).Get(f.Key)
			if mine.Kind == value.Null {
				mine = f.Value
			} else {
				mine = b.refer(mine)
				todo = append(todo, [2]value.Value{mine, f.Value})
			}
			b.cell(x).Set(f.Key, mine)
		}
	}
	return todo
}

// Close returns v with no references left in it. Shared parts are closed once, and stay shared.
func (b *Bindings) Close(v value.Value) value.Value {
	type open struct {
		cell  int // or -1
		value value.Value
		next  int
	}
	closed := map[int]value.Value{}
	todo := []open{{-1, value.Value{Kind: value.List, Items: []value.Item{{Value: v}}}, 0}}
	for {
		top := &todo[len(todo)-1]
		if top.next < len(top.value.Items) {
			item, cell := &top.value.Items[top.next].Value, -1
			if item.Kind == value.Reference {
				cell = int(b.refer(*item).Number)
				var visited bool
				*item, visited = closed[cell]
				if visited {
					top.next++
					continue
				}
				*item, closed[cell] = b.cells[cell], value.Value{} // a cycle finds null here
			}
			inner := *item
			inner.Items = slices.Clone(inner.Items)
			todo = append(todo, open{cell, inner, 0})
			continue
		}
		if len(todo) == 1 {
			return top.value.Items[0].Value
		}
		done := top.value
		done.Items = slices.DeleteFunc(done.Items, func(f value.Item) bool { return f.Value.Kind == value.Null })
		if done.Kind == value.List && len(done.Items) == 0 && len(top.value.Items) > 0 {
			done = value.Value{} // it gathered only variables that never got a value
		}
		if done.Frame() != "" {
			done = value.Recast(b.grammar, done)
		}
		if top.cell >= 0 {
			closed[top.cell] = done
		}
		todo = todo[:len(todo)-1]
		parent := &todo[len(todo)-1]
		parent.value.Items[parent.next].Value = done
		parent.next++
	}
}
