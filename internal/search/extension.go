package search

import (
	"github.com/glrgen/glrgen/internal/engine"
	"github.com/glrgen/glrgen/internal/tree"
)

// Extensions are what only some grammars need. They are kept in other packages, so that a program
// links them only if its generated code asks.
type Extensions struct {
	// NewUnifier makes the unifier of one session.
	NewUnifier func() Unifier
	// NewBindings makes what one evaluation of a value unifies with.
	NewBindings func() tree.Bindings
}

// A Unifier serves one search at a time.
type Unifier interface {
	engine.Unifier
	// Reset forgets the last search. The unifier's work is charged to the budget, and its errors end it.
	Reset(*engine.Budget)
}
