package search

import (
	"errors"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// shortInput is the size in bytes up to which searching the whole is as quick as a window.
	shortInput = 400
	// provableInput is the size up to which a parse made in windows is then checked against the
	// whole input. Above it the check would mostly use up its steps and prove nothing.
	provableInput = 16 << 10
)

func (w *Workspace) isShort() bool { return len(w.input.Text) <= shortInput }
func (w *Workspace) isLong() bool  { return len(w.input.Text) > provableInput }

// An outcome is what one way of searching found.
type outcome struct {
	parse *result.Parse // or nil
	// proved says that no parse is cheaper or, if there is no parse here, that there is none at all.
	proved bool
}

// cheapest carries out the plan. It need not look for a parse that costs more than limit.
func (w *Workspace) cheapest(limit table.Cost) (best outcome, err error) {
	switch {
	case w.plan.delegate != nil:
		best, err = w.byDelegate()
	case w.plan.model != nil:
		best, err = w.byModel()
	case w.usesSpellings():
		best, err = w.bySpellings(limit)
	default:
		best, err = w.byGrammar(limit)
	}
	if err != nil {
		return best, err
	}
	best.parse = w.shedFillers(best.parse)
	return best, w.judgePath(best.parse)
}

// config returns the configuration that gives the plan, for a delegate.
func (w *Workspace) config() *Config {
	return &Config{Options: w.plan.search.Options, Steps: w.plan.steps, Memory: w.glr.Memory, Model: w.plan.model, Context: w.plan.tags}
}

func (w *Workspace) byDelegate() (outcome, error) {
	for p, err := range w.plan.delegate.Parses(w.ctx, w.input, w.config()) {
		return outcome{p, p != nil && p.Optimal}, err
	}
	if w.plan.needsPhrase {
		return w.skipEverything()
	}
	return outcome{}, nil
}

// skipEverything returns the parse that keeps nothing, if the grammar allows one.
func (w *Workspace) skipEverything() (outcome, error) {
	if g := w.parser.Grammar; g.Symbols[g.Start()].Shortest > 0 {
		return outcome{proved: true}, nil
	}
	skipping := w.plan.with(table.Skipping)
	if err := w.build(&skipping, skipping.steps); err != nil {
		return outcome{}, err
	}
	w.glr.Lattice.Arcs = w.glr.Lattice.Arcs[:0]
	best, err := w.searchLattice(w.glr.Query(), table.Never)
	best.proved = true
	return best, err
}

// byGrammar goes up through the gears: the plain stack and its windows, the exact search, a beam.
func (w *Workspace) byGrammar(limit table.Cost) (outcome, error) {
	if w.usesRecovery() {
		if repaired, err := w.byRecovery(); repaired.parse != nil || err != nil {
			return repaired, err
		}
	}
	var plain outcome
	if w.hasPlainStack() {
		var err error
		plain, err = w.byPlainStack(&w.plan, !w.isShort())
		switch {
		case plain.proved || err != nil || plain.parse != nil && w.isLong():
			return plain, err
		case w.isLong() && w.plan.recoversInWindows(w.parser.Vocabulary):
			return w.byBeam(limit) // what the windows could not get past, the exact search cannot afford
		case plain.parse != nil && w.plan.islands:
			limit = table.Never
		case plain.parse != nil:
			limit = min(limit, plain.parse.Costs.Edits()+plain.parse.Costs.Rules)
		}
	}
	exact, err := w.searchWhole(w.plan.search.Query, limit, w.plan.steps)
	switch {
	case exact.parse != nil || err == nil && plain.parse == nil:
		return exact, nil
	case err != nil && !errors.Is(err, work.ErrBudget):
		return outcome{}, err
	case plain.parse != nil:
		return plain, nil
	}
	return w.byBeam(limit)
}

// searchWhole searches the whole input within a budget.
func (w *Workspace) searchWhole(q engine.Query, limit table.Cost, steps int64) (outcome, error) {
	if err := w.build(&w.plan, steps); err != nil {
		return outcome{}, err
	}
	return w.searchLattice(q, limit)
}

func (w *Workspace) searchLattice(q engine.Query, limit table.Cost) (outcome, error) {
	if q.Width == beams[len(beams)-1].width {
		w.glr.Budget.LastResort()
	}
	out := w.glr.Load(q).Search(limit)
	best := outcome{proved: out.Proved}
	if out.Found {
		w.glr.KeepOnlyForest()
		best.parse = w.firstParse()
	}
	return best, w.glr.Budget.Err()
}

// beams are the searches that finish when the exact one has run out of steps, in order.
var beams = [...]struct{ beam, width int32 }{{beam: 8, width: 4}, {beam: 2, width: 1}}

// byBeam finishes a search that ran out of steps.
func (w *Workspace) byBeam(limit table.Cost) (outcome, error) {
	var best outcome
	if w.hasPlainStack() && w.isShort() {
		generous := w.plan.withSteps(DefaultSteps)
		best, _ = w.byPlainStack(&generous, true)
	}
	for _, b := range beams {
		q := w.plan.search.Query
		q.Width = b.width
		if q.Beam == table.Unlimited || q.Beam > b.beam {
			q.Beam = b.beam
		}
		found, err := w.searchWhole(q, limit, max(w.plan.steps, DefaultSteps))
		if errors.Is(err, work.ErrBudget) {
			continue
		}
		if best.parse == nil || found.parse != nil && found.parse.Costs.Total() <= best.parse.Costs.Total() {
			best = found
		}
		if err != nil || best.parse != nil || best.proved {
			return best, err
		}
		break
	}
	if best.parse != nil {
		return best, nil
	}
	return outcome{}, work.ErrBudget
}
