// Package lowered ties a compiled grammar to the text that it came from, for the tools that
// report on a grammar in its author's terms.
package lowered

import (
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// A Grammar is plain rules and their places in the source. It must not be changed once compiled.
type Grammar struct {
	*table.Grammar
	Syntax *grammarlang.Grammar

	// SymbolAt holds, by symbol, where each is defined, or else first used.
	SymbolAt []grammarlang.Pos
	// RuleAt holds, by rule, where its alternative begins.
	RuleAt []grammarlang.Pos
	// MarkAt holds, by mark, where each is declared.
	MarkAt []grammarlang.Pos

	// Precedence is nil if no conflict is to be settled in the automaton.
	Precedence *Precedence

	// Starts is how many start rules the grammar declares.
	Starts int
	// ValueType describes the values of a symbol, for people.
	ValueType func(table.Symbol) string

	// MaxStates is the most states that the LR automaton may have.
	MaxStates int
}

// Check is the quick first half of gen.Compile, for an editor: it finds what is wrong with names and
// types. Its result, which is nil after an error, has ValueType and each symbol's shortest sentence,
// but no automaton. Package gen sets it, so that it need not be a public name there.
var Check func(*grammarlang.Grammar) (*Grammar, grammarlang.Diagnostics)

// InLibrary reports whether a file is one of the built-in library's, which the author cannot change.
func InLibrary(s *grammarlang.Source) bool {
	return s != nil && strings.HasPrefix(s.Name, table.LibraryPrefix)
}
