package search

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/parsers/window"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Recovery repairs the mistakes of an input one by one, without a search for the cheapest parse.
type Recovery interface {
	// Repair reports whether it has left an accepted tree, with its edits, on the stack.
	Repair(*Damaged) (bool, error)
}

// Damaged is an input at whose first error the plain stack has stopped.
type Damaged struct {
	Context              context.Context
	Source               *scan.Source
	Stack                *stack.Parser
	SkipCost, InsertCost table.Cost
	Steps                int64
	// Resume runs the stack on, with no edit, over the tokens of another source.
	Resume func(*scan.Source) (accepted bool, err error)
}

// usesRecovery reports whether a Recovery is asked for, and knows all that the plan says of edits.
func (w *Workspace) usesRecovery() bool {
	pl, v := &w.plan, w.parser.Vocabulary
	o := &pl.search.Options
	limited := o.Beam != table.Unlimited || o.MaxGap != table.Unlimited
	repriced := o.Ngrams != nil || o.RepeatCost < table.Never || v.Substitutes(o)
	return pl.recovery != nil && pl.inserts && w.hasPlainStack() && pl.recoversInWindows(v) && !limited && !repriced
}

// byRecovery parses on the plain stack, and has the Recovery repair what stops it. It finds no parse
// if that gives up, and the other gears are then tried.
func (w *Workspace) byRecovery() (outcome, error) {
	pl := &w.plan
	stop, err := w.startPlain(pl)
	accepted := err == nil && stop == stack.Accepts
	if err == nil && !accepted {
		accepted, err = w.recoverFrom(stop)
	}
	if errors.Is(err, work.ErrBudget) || err == nil && !accepted {
		return outcome{}, nil
	}
	if err != nil {
		return outcome{}, err
	}
	p := w.finish(w.stack.Parse())
	if p.Costs.Edits() > pl.search.Options.MaxCost {
		return outcome{}, nil
	}
	return outcome{p, p.Costs.Edits()+p.Costs.Rules <= w.parser.Vocabulary.CheapestEdit(&pl.search.Options)}, nil
}

func (w *Workspace) recoverFrom(stop stack.Stop) (accepted bool, err error) {
	pl := &w.plan
	strict := window.Settings{Strict: pl.with(table.Strict).search, Steps: pl.steps}
	passConflicts := func(source *scan.Source, stop stack.Stop) (bool, error) {
		w.windows.Start(w.ctx, &strict, source, &w.stack, &w.glr)
		return w.windows.Run(stop)
	}
	accepted, err = passConflicts(&w.source, stop)
	if accepted || err != nil {
		return accepted, err
	}
	return pl.recovery.Repair(&Damaged{
		Context: w.ctx, Source: &w.source, Stack: &w.stack, Steps: pl.steps,
		SkipCost: pl.search.Options.SkipCost, InsertCost: pl.search.Options.InsertCost,
		Resume: func(source *scan.Source) (bool, error) {
			w.stack.ReadFrom(source)
			stop, err := w.stack.Run(w.ctx)
			if err != nil {
				return false, err
			}
			return passConflicts(source, stop)
		},
	})
}

// Diagnose returns the parse that the Recovery of c gives, whatever the strategy and the limits on
// edits. It returns nil if there is none.
func (p *Parser) Diagnose(ctx context.Context, in Input, c Config) *result.Parse {
	c.Strategy = table.Editing
	c.MaxCost = table.Never
	w, err := p.open(ctx, in, &c)
	if err != nil {
		return nil
	}
	defer w.Close()
	if !w.hasPlainStack() {
		return nil
	}
	repaired, _ := w.byRecovery() // an error leaves no parse
	return repaired.parse
}
