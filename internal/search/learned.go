package search

import (
	"context"
	"errors"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A model's costs can be negative, so they cannot prune. The search builds the whole forest by the
// grammar's costs, and the model ranks it. That forest has no insertions: a model would reward a
// phrase for the words around it, whether or not it was said.

// maxUnpacked is how many parses wait to be told apart by the true costs of their actions.
const maxUnpacked = 16

// UseModel makes c parse with m, which may be nil, and by its settings.
func (p *Parser) UseModel(c *Config, m *model.Model) {
	s := &p.Grammar.Settings
	c.Model, c.Tolerance, c.Allowance, c.MinMargin, c.RecogniserWeight = m, s.Tolerance, s.Allowance, s.MinMargin, s.RecogniserWeight
	if m != nil {
		c.Tolerance, c.Allowance, c.MinMargin, c.RecogniserWeight = m.Tolerance, m.Allowance, max(m.Margin, s.MinMargin), m.RecogniserWeight
	}
}

// score makes the model rank the forest, if it can: it knows nothing of lattices that branch.
func (s *session) score() bool {
	m, evidence := s.config.Model, s.input.Evidence
	if m == nil || !s.builder.Linear() {
		return false
	}
	if evidence == nil {
		evidence = m.Gather(s.config.Context, nil, nil)
	}
	if !s.sheet.Reset(m, &s.builder, evidence, &s.budget) {
		return false
	}
	s.engine.Score(&s.sheet)
	return true
}

// buildSaid builds the forest that a model ranks, and reports whether it holds any parse.
func (s *session) buildSaid() (bool, error) {
	s.allow(s.config.Steps)
	if err := s.buildWhole(); err != nil {
		return false, err
	}
	q := s.query()
	q.All, q.Insert = true, table.Never
	e := s.pose(q)
	found := e.LowerBound() < table.Never && e.Run(e.Ceiling()).Found
	if s.scored = found && s.score(); s.budget.Spent() {
		return false, s.budget.Err()
	}
	return found, nil
}

// bestLearned is best under a model. If what was said has no good parse, the edit strategy goes on
// to insertions, which the grammar's costs alone rank.
func (s *session) bestLearned() (best *Parse, proved bool, err error) {
	best, proved, err = s.bestSaid()
	if s.config.Strategy != table.Editing || err != nil || best != nil && best.Doubt == Good {
		return best, proved, err
	}
	s.scored = false
	edited, proved, err := s.bestUnlearned(table.Never)
	if best != nil && (edited == nil || !edited.inserts() || edited.Doubt != Good) {
		return best, false, s.ctx.Err()
	}
	if edited != nil && best != nil {
		edited.Optimal, proved = false, false
	}
	return edited, proved, err
}

func (p *Parse) inserts() bool { return p.Costs.Insertions > 0 }

// buildForest prepares for eachLearned, and reports whether there is any parse.
func (s *session) buildForest() (bool, error) {
	if s.config.Strategy != table.Editing {
		return s.buildSaid()
	}
	best, _, err := s.bestLearned()
	if best == nil || err != nil {
		return false, err
	}
	if !best.inserts() {
		return s.buildSaid()
	}
	s.scored = false
	s.allow(s.config.Steps)
	err = s.buildWhole()
	return err == nil, err
}

// eachLearned gives the parses among which bestLearned chose. It reports false if yield did.
func (s *session) eachLearned(limit table.Cost, yield func(*Parse) bool) bool {
	if s.config.Strategy == table.Editing && !s.scored {
		return s.each(limit, yield)
	}
	return s.eachSaid(limit, yield)
}

// bestSaid returns the model's choice of the parses that insert nothing. An input too long for that is parsed without it.
func (s *session) bestSaid() (best *Parse, proved bool, err error) {
	found, err := s.buildSaid()
	if found {
		s.eachSaid(table.Never, func(p *Parse) bool { best = p; return false })
		err = s.budget.Err()
	}
	switch {
	case best != nil:
		return best, best.Optimal, nil
	case errors.Is(err, work.ErrBudget):
		if best, _, err = s.bestUnlearned(table.Never); best != nil {
			best.Optimal = false
		}
		return best, false, err
	}
	return nil, err == nil && s.config.Beam == table.Unlimited && s.config.MaxGap == table.Unlimited, err
}

type unpacked struct {
	steps     []forest.Step
	shortfall table.Cost
	cost      table.Cost
}

// eachSaid gives the parses in the forest by their true costs. A parse is sure of its place
// once the forest has nothing left that could be cheaper. It reports false if yield did.
func (s *session) eachSaid(limit table.Cost, yield func(*Parse) bool) bool {
	m, e := s.config.Model, s.engine
	complete := s.config.Strategy != table.Editing && (e.Complete() || e.Ceiling() < table.Never && e.Uncut())
	var waiting []unpacked // cheapest first
	for rank, more := 0, true; more || len(waiting) > 0; rank++ {
		floor := table.Never
		if more {
			var steps []forest.Step
			if steps, floor, more = e.Parse(nil, rank); more {
				u := unpacked{steps: steps}
				if s.scored {
					u.shortfall = m.Shortfall(&s.builder, steps)
				}
				u.cost = floor + u.shortfall
				at, _ := slices.BinarySearchFunc(waiting, u.cost+1, func(w unpacked, cost table.Cost) int { return int(max(-1, min(1, w.cost-cost))) })
				waiting = slices.Insert(waiting, at, u)
			}
		}
		for len(waiting) > 0 && !s.budget.Spent() && (!more || waiting[0].cost <= floor || len(waiting) >= maxUnpacked) {
			u := waiting[0]
			s.steps, waiting = u.steps, waiting[1:]
			p := s.learnedParse(u.shortfall)
			if p == nil || p.Costs.Total()-s.input.Cost-s.input.Bias > limit {
				return true
			}
			if p.Optimal = complete && (!more || u.cost <= floor); p.Costs.Edits() <= s.config.MaxCost && !yield(p) {
				return false
			}
		}
		if s.budget.Spent() {
			break
		}
	}
	return true
}

// learnedParse is wholeParse with the model's part of the cost.
func (s *session) learnedParse(shortfall table.Cost) *Parse {
	p := s.wholeParse()
	if p == nil || !s.scored {
		return p
	}
	p.Costs.Model += shortfall
	for _, step := range s.steps {
		switch step.Kind {
		case forest.Reduced:
			p.Costs.Model += s.sheet.Rule(step.Rule, step.From, step.To)
		case forest.Skipped:
			p.Costs.Model += s.sheet.Skip(step.Skip)
		case forest.Shifted:
			p.Costs.Model += s.sheet.Arc(step.Arc)
		}
	}
	s.budget.Spend(len(s.steps))
	return p
}

// A Lesson is the whole forest of one input, held open for training.
type Lesson struct {
	Engine  *engine.Engine
	Lattice *lattice.Builder
	Sheet   *model.Sheet
	s       *session
}

// Study builds the forest of in, ranked by c.Model with the words hidden that forget chooses.
// It returns nil if there is no parse within the budget.
func (p *Parser) Study(ctx context.Context, in Input, c *Config, forget func() bool) (*Lesson, error) {
	s, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	s.sheet.Forget = forget
	found, err := s.buildSaid()
	if s.sheet.Forget = nil; !found {
		if s.close(); errors.Is(err, work.ErrBudget) {
			err = nil
		}
		return nil, err
	}
	return &Lesson{s.engine, &s.builder, &s.sheet, s}, nil
}

// Close gives the lesson's memory back.
func (l *Lesson) Close() { l.s.close() }

// Value returns the value of the steps of one phrase or token, which stands in slot.
func (l *Lesson) Value(steps []forest.Step, slot *table.Slot) value.Value {
	t := l.s.newTree()
	l.s.steps = append(l.s.steps[:0], steps...)
	if l.s.assemble(&t, 0, 0); l.s.budget.Spent() {
		return value.Value{}
	}
	t.Nodes, t.Edits = l.s.tail, l.s.edits
	root := t.Root()
	root.Slot = slot
	return t.Value(root)
}

// Cost returns the cost of a derivation by the grammar and the model. The figure means nothing if
// the budget ran out.
func (l *Lesson) Cost(steps []forest.Step) table.Cost {
	l.s.steps = append(l.s.steps[:0], steps...)
	if p := l.s.learnedParse(0); p != nil {
		return p.Costs.Total()
	}
	return table.Never
}
