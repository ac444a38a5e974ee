// Package search finds the best parses of an input, changing gear only when it must.
//
// A Config is resolved into a plan (plan.go), which a Workspace carries out on one input. Clean input
// runs on the plain stack. At a conflict, and at an error in a long input, a window is searched
// above that stack. Otherwise the whole input is searched, exactly while the budget lasts and then
// with a beam (best.go), or ranked by a model (learned.go).
package search

import (
	"context"
	"iter"
	"math/big"
	"sync"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/follow"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/atomic"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A Parser serves any number of goroutines.
type Parser struct {
	Grammar    *table.Grammar
	Machine    *engine.Machine
	Lexicon    *scan.Lexicon
	Vocabulary *lattice.Vocabulary
	Plain      *stack.Table // nil if the grammar has no use for the plain stack
	Extensions

	atomic     *atomic.Index
	fallible   tree.Fallible
	workspaces sync.Pool
}

// New indexes g.
func New(g *table.Grammar) *Parser {
	p := &Parser{Grammar: g, Machine: engine.NewMachine(g), Lexicon: scan.NewLexicon(g)}
	p.Vocabulary = lattice.NewVocabulary(g, p.Lexicon)
	p.atomic = atomic.NewIndex(g, p.Lexicon)
	p.fallible = tree.FallibleRules(g)
	if p.Vocabulary.TokensSuffice() && !p.Machine.HasFragments && !g.HasConstraints() {
		p.Plain = stack.NewTable(p.Machine)
	}
	if len(g.Scanning.Contextual) > 0 {
		p.Lexicon.NewFollower = func(size int) scan.Follower { return follow.New(p.Machine, p.Plain, size) }
	}
	return p
}

// Best returns the cheapest parse of in, with its verdict.
func (p *Parser) Best(ctx context.Context, in Input, c *Config) (*result.Parse, error) {
	w, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	best, err := w.cheapest(table.Never)
	if err != nil {
		return nil, err
	}
	if best.parse == nil {
		return nil, w.explain(best.proved)
	}
	best.parse.Optimal = best.proved
	seen := w.observe(best.parse)
	w.unload() // the verdict may take other searches
	if err := p.judgeSkips(ctx, best.parse, c); err != nil {
		return nil, err
	}
	if w.plan.standard.MinMargin > 0 {
		err = p.judgeAmong(ctx, []Input{w.input}, c, best.parse, judge.Rivals{})
	}
	w.plan.estimate(best.parse, seen)
	return best.parse, err
}

// Cheapest returns the cheapest parse of in, judged by itself. It is nil if there is none, and no
// time is spent on why.
func (p *Parser) Cheapest(ctx context.Context, in Input, c *Config) (*result.Parse, error) {
	w, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	best, err := w.cheapest(table.Never)
	return best.parse, err
}

// Count returns the number of derivations of least edit cost, or nil if it is infinite.
func (p *Parser) Count(ctx context.Context, in Input, c *Config) (*big.Int, error) {
	w, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	if d := w.plan.delegate; d != nil {
		return d.Count(ctx, in, c)
	}
	if err := w.build(&w.plan, w.plan.steps); err != nil {
		return nil, err
	}
	q := w.glr.Query()
	q.EditsOnly = true
	e := w.glr.Load(q)
	count := new(big.Int)
	if e.Search(table.Never).Found {
		w.glr.KeepOnlyForest()
		count = e.Count()
	}
	return count, w.glr.Budget.Err()
}

// Phrases iterates over every phrase of an input, whatever the strategy.
func (p *Parser) Phrases(ctx context.Context, in Input, c *Config) iter.Seq2[*result.Parse, error] {
	d, err := p.delegate(table.FewestPhrases)
	if err != nil {
		return func(yield func(*result.Parse, error) bool) { yield(nil, err) }
	}
	return d.(PhraseFinder).Phrases(ctx, in, c.With(table.FewestPhrases))
}
