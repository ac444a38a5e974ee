package search

import (
	"errors"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/parsers/window"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// This file runs the plain stack and its windows, and says what their result proves.

func (w *Workspace) hasPlainStack() bool {
	return w.parser.Plain != nil && !w.input.IsLattice && !w.input.Fluency.omitsAny()
}

func (w *Workspace) startPlain(pl *plan) (stack.Stop, error) {
	w.stack.Start(w.parser.Plain, &w.source, w.newTree(), pl.steps+DefaultSteps)
	return w.stack.Run(w.ctx)
}

func (w *Workspace) runWindows(pl *plan, stop stack.Stop) (accepted bool, err error) {
	w.windows.Start(w.ctx, &window.Settings{
		Strict: pl.with(table.Strict).search, Edits: pl.search,
		Recover: pl.recoversInWindows(w.parser.Vocabulary), Steps: pl.steps,
	}, &w.source, &w.stack, &w.glr)
	return w.windows.Run(stop)
}

// byPlainStack parses on the plain stack, with windows or without.
func (w *Workspace) byPlainStack(pl *plan, windows bool) (outcome, error) {
	stop, err := w.startPlain(pl)
	if err != nil {
		return outcome{}, err
	}
	accepted := stop == stack.Accepts
	if !accepted && windows {
		if stop == stack.Fails && w.lacksTokens(pl) {
			return outcome{proved: true}, nil
		}
		accepted, err = w.runWindows(pl, stop)
	}
	switch {
	case errors.Is(err, work.ErrBudget) && stop == stack.Conflicts:
		return outcome{}, nil
	case err != nil:
		return outcome{}, err
	case !accepted:
		return outcome{proved: !pl.edits && (windows || stop == stack.Fails)}, nil
	}
	p := w.finish(w.stack.Parse())
	if p.Costs.Edits() > pl.search.Options.MaxCost {
		return outcome{}, nil
	}
	return outcome{p, !pl.edits || w.meetsLowerBound(p)}, nil
}

// lacksTokens reports whether the input has no parse because some kind of token is nowhere in it.
// It builds no lattice, and of most inputs it reads only the start.
func (w *Workspace) lacksTokens(pl *plan) bool {
	if !pl.recovers || pl.inserts || w.parser.Vocabulary.Substitutes(&pl.search.Options) {
		return false
	}
	w.glr.Allow(w.ctx, pl.steps)
	g := w.parser.Grammar
	has, seen := make([]bool, len(g.Symbols)), make([]bool, len(g.Classes))
	grew := true
	for batch := range w.source.Batches(scan.Checkpoint{}) {
		for _, t := range batch {
			if t.Class > table.Unknown && !seen[t.Class] {
				seen[t.Class], grew = true, true
				for _, terminal := range g.Classes[t.Class] {
					has[terminal] = true
				}
			}
		}
		if grew && w.parser.Machine.Derivable(has, &w.glr.Budget) {
			return false
		}
		grew = false
	}
	return true
}

// meetsLowerBound reports whether a parse from the plain stack is surely the best.
func (w *Workspace) meetsLowerBound(p *result.Parse) bool {
	o := &w.plan.search.Options
	cost := p.Costs.Edits() + p.Costs.Rules
	oneEdit := w.parser.Vocabulary.CheapestEdit(o)
	if len(p.Edits) == 0 {
		return cost <= oneEdit // it is the best with no edit, and wins a tie
	}
	if !w.isLong() {
		return false // the whole search also settles ties
	}
	// The input has no parse without an edit. With equal costs, each unknown token needs its own.
	var needed table.Cost
	for _, e := range p.Edits {
		if e.Kind == tree.Skipped && o.RepeatCost >= table.Never && w.source.TokenAt(e.Start).Class == table.Unknown {
			needed += oneEdit
		}
	}
	return cost <= max(oneEdit, needed)
}
