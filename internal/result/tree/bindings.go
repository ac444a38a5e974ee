package tree

import (
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// Bindings hold the parts of values that patterns and variables have made shared, which a
// value.Reference points to. The search has already found that they unify.
type Bindings interface {
	// Begin starts the variables of another alternative.
	Begin()
	// Match unifies a child's value with its pattern, and returns what now stands for the value.
	Match(pattern table.Expr, v value.Value) value.Value
	// Variable returns a reference to a variable of the alternative.
	Variable(name table.Label) value.Value
	// Open returns what v refers to, as far as it is known yet. Its parts may be references.
	Open(v value.Value) value.Value
	// Close returns v with no references left in it. What was never bound is left out.
	Close(v value.Value) value.Value
}

func (t *Tree) bindings() Bindings {
	if t.NewBindings == nil {
		return noBindings{}
	}
	return t.NewBindings()
}

// noBindings serves grammars that have no patterns.
type noBindings struct{}

func (noBindings) Begin()                                        {}
func (noBindings) Match(_ table.Expr, v value.Value) value.Value { return v }
func (noBindings) Variable(table.Label) value.Value              { return value.Value{} }
func (noBindings) Open(v value.Value) value.Value                { return v }
func (noBindings) Close(v value.Value) value.Value               { return v }
