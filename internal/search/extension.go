package search

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Extensions are what only some grammars need. They are kept in other packages, so that a program
// links them only if its generated code asks.
type Extensions struct {
	// NewUnifier makes the unifier of one session.
	NewUnifier func() Unifier
	// NewBindings makes what one evaluation of a value unifies with.
	NewBindings func() tree.Bindings
	// Delegates carry out the strategies that are not built in.
	Delegates [len(table.StrategyNames)]Delegate
}

// A Delegate carries out a strategy. A parse's cost includes the input's Cost and Bias.
type Delegate interface {
	// Parses iterates over the parses of an input, cheapest first. If there are none it gives nothing.
	Parses(ctx context.Context, in Input, c *Config) iter.Seq2[*Parse, error]
	// Count is as Parser.Count.
	Count(ctx context.Context, in Input, c *Config) (*big.Int, error)
}

// delegate returns what carries out a strategy, or nil if the search itself does.
func (p *Parser) delegate(s table.Strategy) (Delegate, error) {
	pkg := map[table.Strategy]string{table.Repairing: "repair", table.FewestPhrases: "chart"}[s]
	if p.Delegates[s] == nil && pkg != "" {
		return nil, fmt.Errorf("the strategy %[1]s needs the package runtime/%[2]s: add `strategy %[1]s ;` to the grammar, and generated code links it",
			table.StrategyNames[s], pkg)
	}
	return p.Delegates[s], nil
}

// A Unifier serves one search at a time.
type Unifier interface {
	engine.Unifier
	// Reset forgets the last search. The unifier's work is charged to the budget, and its errors end it.
	Reset(*work.Budget)
}
