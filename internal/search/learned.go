package search

import (
	"errors"
	"iter"
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A model's costs can be negative, so they cannot prune. The search builds the whole forest by the
// grammar's costs, and the model ranks it. That forest has no insertions: a model would reward a
// phrase for the words around it, whether or not it was said.

// score makes the model rank the forest, if it can: it knows nothing of lattices that branch.
func (w *Workspace) score() {
	w.makeScorer()
	if w.scorer != nil {
		w.glr.Engine.Score(w.scorer)
	}
}

// fillShortlist fills and ranks the part of the forest that the model picks, if it does pick and there is a parse in it.
func (w *Workspace) fillShortlist(q engine.Query) bool {
	if w.plan.model == nil || w.plan.model.Table().Shortlist == 0 {
		return false
	}
	w.makeScorer()
	if w.scorer == nil {
		return false
	}
	q.Filter = w.scorer.Filter(&w.glr.Budget)
	if q.Filter == nil || !w.fill(q) {
		return false
	}
	w.glr.Engine.Score(w.scorer)
	return true
}

func (w *Workspace) makeScorer() {
	w.dropScorer()
	g := &w.glr
	if w.plan.model == nil || !g.Lattice.Linear() || g.Budget.Spent() {
		return
	}
	evidence := w.input.Evidence
	if evidence == nil {
		evidence = w.plan.model.Gather(w.plan.tags, nil, nil)
	}
	w.scorer = evidence.Scorer(&g.Lattice, &g.Budget)
}

func (w *Workspace) dropScorer() {
	if w.scorer != nil {
		w.scorer.Release()
		w.scorer = nil
	}
}

// scoreOf returns what the scorer adds for the steps of a derivation.
func (w *Workspace) scoreOf(steps []forest.Step) (cost table.Cost) {
	if w.scorer == nil {
		return 0
	}
	for _, step := range steps {
		switch step.Kind {
		case forest.Reduced:
			cost += w.scorer.Rule(step.Rule, step.From, step.To)
		case forest.Skipped:
			cost += w.scorer.Skip(step.Skip)
		case forest.Shifted:
			cost += w.scorer.Arc(step.Arc)
		}
	}
	w.glr.Budget.Spend(len(steps))
	return cost
}

// byModel returns the model's choice. If that is not good, the edit strategy goes on to insertions,
// which the grammar's costs alone rank.
func (w *Workspace) byModel() (outcome, error) {
	said, err := w.bestScored()
	if !w.plan.inserts || err != nil || said.parse != nil && said.parse.Good() {
		return said, err
	}
	edited, err := w.byGrammar(table.Never)
	if said.parse == nil {
		return edited, err
	}
	if edited.parse != nil && inserts(edited.parse) && edited.parse.Good() {
		return outcome{parse: edited.parse}, err
	}
	return outcome{parse: said.parse}, w.ctx.Err()
}

func inserts(p *result.Parse) bool { return p.Costs.Insertions > 0 }

// bestScored returns the model's choice of the parses that insert nothing. An input too long for
// that is parsed without the model.
func (w *Workspace) bestScored() (outcome, error) {
	if err := w.build(&w.plan, w.plan.steps); err != nil && !errors.Is(err, work.ErrBudget) {
		return outcome{}, err
	}
	if !w.glr.Budget.Spent() && w.FillSentences() {
		for p := range w.scoredParses(table.Never) {
			return outcome{p, p.Optimal}, nil
		}
	}
	err := w.glr.Budget.Err()
	if errors.Is(err, work.ErrBudget) {
		unscored, err := w.byGrammar(table.Never)
		return outcome{parse: unscored.parse}, err
	}
	o := &w.plan.search.Options
	return outcome{proved: err == nil && o.Beam == table.Unlimited && o.MaxGap == table.Unlimited}, err
}

// maxUnpacked is how many derivations wait to be told apart by the true costs of their actions.
const maxUnpacked = 16

// An unpacked derivation has its true cost, which is shortfall more than the forest reckoned.
type unpacked struct {
	steps           []forest.Step
	cost, shortfall table.Cost
}

// scoredParses iterates over the parses of FillSentences by their true costs. A parse is sure of
// its place once the forest has nothing left that could be cheaper.
func (w *Workspace) scoredParses(limit table.Cost) iter.Seq[*result.Parse] {
	return func(yield func(*result.Parse) bool) {
		e, budget := w.glr.Engine, &w.glr.Budget
		complete := !w.plan.inserts && (e.Complete() || e.Ceiling() < table.Never && e.Uncut())
		var waiting []unpacked // cheapest first
		floor := -table.Never  // nothing left in the forest costs less
		for rank := 0; floor < table.Never && !budget.Spent(); rank++ {
			waiting, floor = w.unpackNext(waiting, rank)
			for len(waiting) > 0 && !budget.Spent() && (waiting[0].cost <= floor || len(waiting) >= maxUnpacked) {
				u := waiting[0]
				waiting = waiting[1:]
				p := w.Sentence(u.steps)
				if p == nil {
					return
				}
				p.Costs.Model += u.shortfall
				p.Optimal = complete && u.cost <= floor
				if p.Costs.Total()-w.input.Cost-w.input.Bias > limit {
					if floor > limit {
						return
					}
					continue // it was given before its turn, and the forest may hold cheaper ones
				}
				if p.Costs.Edits() <= w.plan.search.Options.MaxCost && !yield(p) {
					return
				}
			}
		}
	}
}

// unpackNext adds the derivation of some rank to those that wait. It returns its cost in the forest,
// or table.Never if there is none.
func (w *Workspace) unpackNext(waiting []unpacked, rank int) ([]unpacked, table.Cost) {
	steps, cost, ok := w.glr.Engine.Parse(nil, rank)
	if !ok {
		return waiting, table.Never
	}
	u := unpacked{steps: steps}
	if w.scorer != nil {
		u.shortfall = w.scorer.Shortfall(steps)
	}
	u.cost = cost + u.shortfall
	at := sort.Search(len(waiting), func(i int) bool { return waiting[i].cost > u.cost })
	return slices.Insert(waiting, at, u), cost
}
