package search

import (
	"cmp"
	"context"
	"math"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/glr"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/parsers/window"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Workspace is one input, the plan for it, and the gears that work on it. It is also the handle
// through which training, repair and the chart parser reach a lattice and a forest.
// It serves one goroutine at a time.
type Workspace struct {
	parser *Parser
	ctx    context.Context
	plan   plan
	input  Input
	source scan.Source
	memory work.Memory // unless the Config has one to share

	stack   stack.Parser
	windows window.Parser
	glr     glr.Parser
	scorer  Scorer // nil unless a model ranks the forest
}

// Workspace builds the lattice of an input, with a new budget. The caller must Close the result.
func (p *Parser) Workspace(ctx context.Context, in Input, c *Config) (*Workspace, error) {
	w, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	if err := w.build(&w.plan, w.plan.steps); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

func (p *Parser) open(ctx context.Context, in Input, c *Config) (*Workspace, error) {
	if err := p.check(in); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	pl, err := p.plan(c, in.Evidence != nil)
	if err != nil {
		return nil, err
	}
	if p.Speech != nil && in.Fluency == nil && in.From == 0 && pl.edits && !pl.islands {
		in, err = p.Speech.Repair(ctx, in, c)
		if err != nil {
			return nil, err
		}
	}
	w, ok := p.workspaces.Get().(*Workspace)
	if !ok {
		w = &Workspace{parser: p, glr: glr.Parser{Machine: p.Machine, Vocabulary: p.Vocabulary, NewUnifier: p.NewUnifier}}
	}
	w.ctx, w.plan, w.input = ctx, pl, in
	w.memory = c.ownMemory()
	w.glr.Memory = cmp.Or(c.Memory, &w.memory)
	switch {
	case in.Tokens != nil:
		w.source.OpenTokens(p.Lexicon, in.Text, in.Tokens)
	case in.Unfinished:
		w.source.OpenUnfinished(p.Lexicon, in.Text)
	default:
		w.source.Open(p.Lexicon, in.Text)
	}
	return w, nil
}

// Close ends the use of w. Its parses stay valid.
func (w *Workspace) Close() {
	w.dropScorer()
	w.source.Close()
	w.windows.Release()
	w.ctx, w.plan, w.input = nil, plan{}, Input{}
	size := int64(w.stack.Release()) + w.glr.Release()
	if size <= work.Large { // one hard input may not hold its memory for ever
		w.parser.workspaces.Put(w)
		return
	}
	*w = Workspace{}
	work.Reclaim(size)
}

// unload ends the use of the forest.
func (w *Workspace) unload() {
	w.dropScorer()
	w.glr.Unload()
}

// Words returns the lattice, with the words that it was made of.
func (w *Workspace) Words() *lattice.Builder { return &w.glr.Lattice }

// Lattice returns the arcs and the skips.
func (w *Workspace) Lattice() *lattice.Lattice { return &w.glr.Lattice.Lattice }

// Budget returns the budget of all the work on the input.
func (w *Workspace) Budget() *work.Budget { return &w.glr.Budget }

// Usage measures the lattice and the engine's search of it.
func (w *Workspace) Usage() work.Usage { return w.glr.Usage() }

// Engine returns the engine, which holds the forest that was last filled.
func (w *Workspace) Engine() *engine.Engine { return w.glr.Engine }

// Scorer returns what ranks that forest, or nil if only the grammar's costs do.
func (w *Workspace) Scorer() Scorer { return w.scorer }

// FillSentences fills the forest with every parse that inserts nothing, ranked by the model if there is
// one. It reports whether there is any, and the budget had room for them.
func (w *Workspace) FillSentences() bool {
	q := w.glr.Query()
	q.All = true
	q.Insert = table.Never
	if w.fillShortlist(q) {
		return true
	}
	if !w.fill(q) {
		return false
	}
	w.score()
	return !w.glr.Budget.Spent()
}

func (w *Workspace) fill(q engine.Query) bool {
	e := w.glr.Load(q)
	return e.LowerBound() < table.Never && e.Run(e.Ceiling()).Found
}

// FillPhrases fills the forest with every phrase that one of the states predicts, wherever it stands.
// MaxGap allows skips inside them.
func (w *Workspace) FillPhrases(states []table.State) error {
	w.glr.Load(engine.Query{
		Anywhere: states, All: w.plan.model != nil, MaxGap: max(0, w.plan.search.Options.MaxGap),
		Insert: table.Never, MaxEdits: table.Never, Beam: table.Unlimited,
	}).Run(table.Never)
	w.score()
	return w.glr.Budget.Err()
}

// build makes the lattice of the whole input, with a new budget.
func (w *Workspace) build(pl *plan, steps int64) error {
	w.dropScorer()
	w.glr.Allow(w.ctx, steps)
	if w.isLong() {
		// Counting first spares a hopeless input the memory, and any other the copying.
		tokens := 0
		for batch := range w.source.Batches(w.start()) {
			tokens += len(batch)
		}
		if !w.glr.Lattice.Reserve(tokens, &w.glr.Budget) {
			return w.glr.Budget.Err()
		}
	}
	_, err := w.buildPrefix(pl, math.MaxInt)
	return err
}

// buildPrefix makes the lattice of the first tokens of the input, and reports whether that is all.
func (w *Workspace) buildPrefix(pl *plan, tokens int) (ended bool, err error) {
	g := &w.glr
	g.Begin(&pl.search, w.input.Text)
	if w.input.IsLattice {
		if err := g.AddEdges(w.input.Edges); err != nil {
			return true, err
		}
		g.Finish()
		return true, g.Budget.Err()
	}
	for batch, last := range w.source.Batches(w.start()) {
		g.Lattice.AddTokens(w.input.Fluency.meant(batch)...)
		ended = last
		if int(g.Lattice.Last) >= tokens || g.Budget.Spent() {
			break
		}
	}
	g.Finish()
	return ended, g.Budget.Err()
}

func (w *Workspace) start() scan.Checkpoint { return w.source.CheckpointAt(w.input.From) }
