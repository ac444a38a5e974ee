package search

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// A Trace is the graph-structured stack of a search of the whole input, for people to look at.
type Trace struct {
	engine.Trace
	// Words holds, by position, the token that ends there.
	Words []TraceWord
	// Bound is the cost above which stacks were pruned. If it is table.Never none was, not even by
	// lookahead.
	Bound table.Cost
}

// A TraceWord is a token of the input, or a word that a substitution puts in.
type TraceWord struct {
	Text       string
	Substitute bool
}

// TraceLimits say how much a person can take in.
type TraceLimits struct {
	Positions int
	Edges     int // a stack with more is searched again under a tighter bound, while there is one
}

// ErrTraceTooLarge says that an input has too many tokens to trace, or too large a stack.
var ErrTraceTooLarge = errors.New("the stack is too large")

const (
	// looseSteps ends a run under a loose bound that could only give a stack too large to show.
	looseSteps = 200_000
	// maxTraceEdges holds the trace of the tightest run to a few megabytes.
	maxTraceEdges = 50_000
)

// Trace returns the stack of the loosest search of text that is within the limits, or else that of
// the tightest. The loosest prunes nothing, like the papers' figures. A model plays no part.
func (p *Parser) Trace(ctx context.Context, text string, c *Config, limits TraceLimits) (*Trace, error) {
	if p.hasMoreTokens(text, limits.Positions) { // before any time goes on its false starts
		return nil, ErrTraceTooLarge
	}
	w, err := p.open(ctx, Input{Text: text}, c)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	g := &w.glr
	g.Allow(ctx, w.plan.steps)
	if ended, err := w.buildPrefix(&w.plan, limits.Positions+1); err != nil {
		return nil, err
	} else if !ended || int(g.Lattice.Last) > limits.Positions {
		return nil, ErrTraceTooLarge
	}
	best := g.Load(g.Query()).Search(table.Never)
	if err := g.Budget.Err(); err != nil {
		return nil, err
	}
	if t := w.traceUnder(table.Never, true, looseSteps, limits.Edges); t != nil {
		return t, nil
	}
	tightest := table.Cost(0)
	if best.Found {
		tightest = best.Cost
	}
	// With no parse, lookahead would prune everything, and hide how far the parser got.
	if t := w.traceUnder(tightest+table.Unit, !best.Found, looseSteps, limits.Edges); t != nil {
		return t, nil
	}
	if t := w.traceUnder(tightest, !best.Found, w.plan.steps, maxTraceEdges); t != nil {
		return t, nil
	}
	if err := g.Budget.Err(); err != nil {
		return nil, err
	}
	return nil, ErrTraceTooLarge
}

func (p *Parser) hasMoreTokens(text string, most int) bool {
	scanner := p.Lexicon.Scan(text)
	for t := scanner.Next(); t.Class != table.EndClass && most >= 0; t = scanner.Next() {
		if t.Class != scan.Free {
			most--
		}
	}
	return most < 0
}

// traceUnder returns nil if the run takes more steps, or makes more edges, than it may.
func (w *Workspace) traceUnder(bound table.Cost, blind bool, steps int64, edges int) *Trace {
	g := &w.glr
	g.Allow(w.ctx, steps)
	e := g.Load(g.Query())
	if blind {
		e.Blindfold()
	}
	e.Run(bound)
	if g.Budget.Spent() {
		return nil
	}
	stack := e.Trace(edges)
	if stack == nil || g.Budget.Spent() {
		return nil
	}
	t := &Trace{Trace: *stack, Words: make([]TraceWord, g.Lattice.Last+1), Bound: bound}
	for _, word := range g.Lattice.Words {
		if shown := &t.Words[word.To]; !word.Substitute {
			*shown = TraceWord{Text: w.input.Text[word.Start:word.End]}
		} else if shown.Text == "" {
			*shown = TraceWord{Text: word.Text, Substitute: true}
		}
	}
	return t
}
