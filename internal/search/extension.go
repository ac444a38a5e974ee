package search

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/parsers/glr"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Extensions are what only some grammars need. They are kept in other packages, so that a program
// links them only if its generated code asks.
type Extensions struct {
	// Model is the grammar's trained model, or nil.
	Model Model
	// Speech is nil unless the grammar declares false_starts or guard_slots.
	Speech Speech
	// Recovery is nil unless the grammar declares recover.
	Recovery Recovery
	// Speller is nil unless the grammar declares spellings.
	Speller Speller
	// NewUnifier makes the unifier of one workspace.
	NewUnifier func() glr.Unifier
	// NewBindings makes what one evaluation of a value unifies with.
	NewBindings func() tree.Bindings
	// Delegates carry out the strategies that are not built in.
	Delegates [len(table.StrategyNames)]Delegate
}

// A Delegate carries out a strategy. A parse's cost includes the input's Cost and Bias.
type Delegate interface {
	// Parses iterates over the parses of an input, cheapest first. If there are none it gives nothing.
	Parses(ctx context.Context, in Input, c *Config) iter.Seq2[*result.Parse, error]
	// Count is as Parser.Count.
	Count(ctx context.Context, in Input, c *Config) (*big.Int, error)
}

// A PhraseFinder is the Delegate for table.FewestPhrases.
type PhraseFinder interface {
	Delegate
	// Phrases iterates over every phrase of an input.
	Phrases(ctx context.Context, in Input, c *Config) iter.Seq2[*result.Parse, error]
}

// delegate returns what carries out a strategy, or nil if the search itself does.
func (p *Parser) delegate(s table.Strategy) (Delegate, error) {
	if extension := strategies[s].extension; p.Delegates[s] == nil && extension != "" {
		return nil, fmt.Errorf("the strategy %[1]s needs the package runtime/%[2]s: add `strategy %[1]s ;` to the grammar, and generated code links it",
			table.StrategyNames[s], extension)
	}
	return p.Delegates[s], nil
}

// A Model ranks parses by what training learned.
type Model interface {
	// Table returns the model as it is stored.
	Table() *table.Model
	// Confusions returns what a recogniser tends to mishear, or nil.
	Confusions() *lattice.Ngrams
	// Gather returns the evidence of the caller's tags, and of a recogniser's hypotheses if there are
	// any: their normalised words and their log scores, likeliest first.
	Gather(tags []string, hypotheses [][]string, scores []float64) Evidence
	// Estimate returns the confidence of a parse. It is called only if the table's Confidence is fitted.
	Estimate(*Observation) result.Confidence
}

// Evidence is what a model makes of an utterance as a whole.
type Evidence interface {
	// Bias returns what the model adds for the hypothesis of some rank.
	Bias(rank int) table.Cost
	// Scorer returns the scorer of a lattice that has one path, or nil if the budget ran out.
	Scorer(*lattice.Builder, *work.Budget) Scorer
}

// A Scorer gives a model's costs for one lattice.
type Scorer interface {
	forest.Scorer
	// Filter returns what is worth building, or nil if that is everything.
	Filter(*work.Budget) engine.Filter
	// Shortfall returns how much more a derivation costs than the sum of the scores of its steps.
	Shortfall([]forest.Step) table.Cost
	// Prominence returns how much less the intent that Filter found best costs than the average one, slots aside. It is 0 if there was no Filter.
	Prominence() table.Cost
	// Exact reports whether Shortfall is always zero.
	Exact() bool
	// Release ends the use of the scorer.
	Release()
}
