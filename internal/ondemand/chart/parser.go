package chart

import (
	"context"
	"iter"
	"math/big"
	"sync"

	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Variant turns off one of the paper's techniques, to measure it. The zero value has them all.
type Variant struct {
	BottomUp    bool // no phrase is context-dependent
	SortsAtOnce bool // each sort of a word is an edge of its own
}

// A Parser is a search.PhraseFinder. It serves any number of goroutines.
type Parser struct {
	core  *search.Parser
	index func() *index
}

// New returns a parser that indexes the grammar when it is first used.
func New(core *search.Parser, v Variant) *Parser {
	return &Parser{core, sync.OnceValue(func() *index { return newIndex(core.Grammar, v) })}
}

// A job is the work on one input.
type job struct {
	*chart
	space   *search.Workspace
	scores  scores
	maxCost table.Cost
}

// run fills the chart and, unless the budget has run out, calls f.
func (p *Parser) run(ctx context.Context, in search.Input, c *search.Config, f func(*job)) error {
	space, err := p.core.Workspace(ctx, in, c)
	if err != nil {
		return err
	}
	defer space.Close()
	budget := space.Budget()
	j := &job{newChart(p.index(), newInput(space.Lattice(), c.SkipCost, budget), budget), space, scores{phrase: c.FragmentCost}, c.MaxCost}
	if j.hasFragments {
		j.scores.cover = c.FragmentCost
	}
	budget.Watch(j)
	budget.BeginPass()
	j.fill()
	if !budget.Spent() {
		f(j)
	}
	return budget.Err()
}

// stream makes an iterator of a job that gives parses until it is told to stop.
func (p *Parser) stream(ctx context.Context, in search.Input, c *search.Config, f func(*job, func(*result.Parse) bool)) iter.Seq2[*result.Parse, error] {
	return func(yield func(*result.Parse, error) bool) {
		more := true
		err := p.run(ctx, in, c, func(j *job) {
			f(j, func(parse *result.Parse) bool {
				more = yield(parse, nil)
				return more
			})
		})
		if err != nil && more {
			yield(nil, err)
		}
	}
}

// Parses iterates over the sentences and the covers of an input, cheapest first.
func (p *Parser) Parses(ctx context.Context, in search.Input, c *search.Config) iter.Seq2[*result.Parse, error] {
	return p.stream(ctx, in, c, (*job).parses)
}

// Phrases iterates over the phrases of an input: by start, then longest first.
func (p *Parser) Phrases(ctx context.Context, in search.Input, c *search.Config) iter.Seq2[*result.Parse, error] {
	return p.stream(ctx, in, c, (*job).phrases)
}

// Count returns how many derivations of least edit cost the input has as one sentence, or nil if
// they have no end.
func (p *Parser) Count(ctx context.Context, in search.Input, c *search.Config) (*big.Int, error) {
	count := new(big.Int)
	err := p.run(ctx, in, c, func(j *job) {
		b := j.build(j.sentenceEdges(), j.scores, true)
		b.Root = b.addSentences()
		if b.Root != forest.NoNode && b.Settle(b.Root) <= j.maxCost {
			count = b.Count()
		}
	})
	return count, err
}

// A Size is what the paper counts in a chart. Tokens are not among the edges.
type Size struct{ Edges, Predictions int }

// Fill only fills the chart of an input, and returns its size.
func (p *Parser) Fill(ctx context.Context, in search.Input, c *search.Config) (size Size, err error) {
	err = p.run(ctx, in, c, func(j *job) {
		size = Size{len(j.edges(func(n *node) bool { return !j.IsTerminal(n.symbol) })), j.predictions}
	})
	return size, err
}
