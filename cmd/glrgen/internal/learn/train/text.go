package train

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// textMargin is by how much the right parse should win, for each leaf that another has wrong.
	textMargin = 2 * table.Unit
	textStep   = table.Unit / 5
	// oraclePenalty is added to each phrase of the right parse while a rival is sought, so that a parse
	// that only just loses is corrected too.
	oraclePenalty = table.Unit
	// maxRivals is how many parses are read in search of one with a worse value.
	maxRivals     = 4
	usualFeatures = 512
	// laterPasses take about as long as the stages after this one.
	laterPasses = 5
	// dropoutOneIn is how often a word is hidden.
	dropoutOneIn = 12
	// The oracles are found again before these epochs, which count from 0.
	firstRealignment, secondRealignment = 1, 4
)

// learnText finds the oracles, and the weights that make them win.
func (t *trainer) learnText() error {
	examples := where(t.train, isLabelled)
	if len(examples) == 0 {
		return nil
	}
	if t.learns(Cues) {
		t.learnTraits(examples)
	}
	if err := t.alignAll(examples); err != nil {
		return err
	}
	t.reportReach(examples)
	if !t.learns(Cues) {
		return nil
	}
	copies, err := t.withUnknownNames(examples)
	if err != nil {
		return err
	}
	examples = append(examples, copies...)
	unsettled := examples
	if t.model.Intents != nil {
		t.learnRareWords(examples)
		unsettled = where(examples, (*example).isAmbiguous)
		examples = slices.Repeat(examples, max(1, min(minPass/len(examples), maxRepeats)))
	}
	return t.learn(examples, schedule{
		name: "text", epochs: t.Epochs, later: laterPasses, try: t.tryText,
		before: func(epoch int) error {
			// Of the derivations with the right value, the model's favourite is the easiest to learn.
			if epoch == firstRealignment || epoch == secondRealignment {
				return t.alignAll(unsettled)
			}
			return nil
		},
	})
}

func (t *trainer) alignAll(examples []*example) error {
	oracles, err := mapAll(examples, func(_ int, e *example) (oracle, error) {
		return t.findOracle(e)
	})
	for i, e := range examples {
		if o := oracles[i]; !e.oracle.found || o.found && o.distance <= e.oracle.distance {
			e.oracle = o
		}
	}
	return err
}

func (t *trainer) reportReach(examples []*example) {
	reached := countFunc(examples, func(e *example) bool { return e.oracle.distance == 0 })
	t.Progress("the grammar can give the right value for %d of %d texts", reached, len(examples))
	if 2*reached < len(examples) {
		t.Progress("warning: most values are out of the grammar's reach; list them with --unreached")
	}
}

func (t *trainer) findOracle(e *example) (oracle, error) {
	l, err := t.fill(t.input(e), t.config(t.aiming(e), e))
	if l == nil {
		return oracle{distance: len(e.want)}, err
	}
	defer l.Close()
	o := t.align(l, e.want, nil)
	if o.distance == 0 {
		return o, nil
	}
	if len(e.want) == 0 {
		return oracle{}, nil // no parse is right, so it is for the threshold to refuse them all
	}
	var excused []string
	for _, missing := range e.want.Without(t.leaves(l, o.steps)) {
		excused = append(excused, missing.Atom)
	}
	return t.align(l, e.want, excused), nil
}

// A penaltyScorer makes the phrases of one derivation dearer.
type penaltyScorer struct {
	forest.Scorer
	phrases map[forest.Step]bool
}

func (h penaltyScorer) Rule(rule table.Rule, from, to lattice.Pos) table.Cost {
	cost := h.Scorer.Rule(rule, from, to)
	if h.phrases[forest.Step{Rule: rule, From: from, To: to}] {
		cost += oraclePenalty
	}
	return cost
}

func (t *trainer) penalise(l *trainingForest, steps []forest.Step) {
	g := t.parser.Grammar
	h := penaltyScorer{l.scorer, map[forest.Step]bool{}}
	for _, s := range steps {
		if p := &g.Rules[s.Rule]; s.Kind == forest.Reduced && (p.Value != table.NoExpr && g.Exprs[p.Value].Op != table.OpChild ||
			slices.ContainsFunc(p.RHS, func(slot table.Slot) bool { return slot.Label != table.NoLabel })) {
			h.phrases[forest.Step{Rule: s.Rule, From: s.From, To: s.To}] = true
		}
	}
	l.Engine().Score(h)
}

// hiding returns the lesson of an example with some of its words taken as unknown.
func (t *trainer) hiding(e *example, rng *rand.Rand) model.Lesson {
	lesson := t.lesson(e)
	lesson.Hide = func(word string) bool { return rng.IntN(dropoutOneIn) == 0 || t.rare[word] && rng.IntN(rareOneIn) > 0 }
	return lesson
}

func (t *trainer) tryText(e *example, rng *rand.Rand) (update, error) {
	if !e.oracle.found {
		return nil, nil
	}
	if t.model.Intents.AllPlain() {
		return t.tryLikelihood(e, rng)
	}
	l, err := t.fill(t.input(e), t.config(t.hiding(e, rng), e))
	if l == nil {
		return nil, err
	}
	defer l.Close()
	right := e.oracle.steps
	t.penalise(l, right)
	for rank := range maxRivals {
		steps, _, ok := l.Engine().Parse(nil, rank)
		if !ok {
			break
		}
		if slices.Equal(steps, right) {
			continue
		}
		loss := distance(t.leaves(l, steps), e.want, e.oracle.excused) - e.oracle.distance
		loss = max(loss, t.refills(steps)-t.refills(right))
		if loss <= 0 {
			continue
		}
		gap := l.cost(right) - l.cost(steps)
		lead := textMargin * table.Cost(loss)
		if gap+lead <= 0 {
			break
		}
		features := stepFeatures(stepFeatures(make([]model.Feature, 0, usualFeatures), l, right, steps, 1), l, steps, right, -1)
		m := t.newMistake(features, gap, lead)
		return func() { t.correct(m) }, nil
	}
	return nil, nil
}

// Unreached returns the records whose right values the grammar cannot give, each with the nearest that it can.
func Unreached(ctx context.Context, parser *search.Parser, base search.Config, records []corpus.Record, keys []string) ([]Miss, error) {
	t := newTrainer(ctx, parser, base, Options{Keys: keys, Progress: func(string, ...any) {}})
	if err := t.read(records); err != nil {
		return nil, err
	}
	t.startLearner()
	misses, err := mapAll(where(slices.Concat(t.train, t.dev), func(e *example) bool { return len(e.want) > 0 }), func(_ int, e *example) (Miss, error) {
		l, err := t.fill(t.input(e), t.config(t.aiming(e), e))
		if l == nil {
			return Miss{Record: e.Record, Missing: e.want}, err
		}
		defer l.Close()
		got := t.leaves(l, t.align(l, e.want, nil).steps)
		return Miss{e.Record, e.want.Without(got), got.Without(e.want)}, nil
	})
	return slices.DeleteFunc(misses, func(m Miss) bool { return len(m.Missing)+len(m.Extra) == 0 }), err
}

// A Miss is a record, and how the nearest value differs from the right one.
type Miss struct {
	corpus.Record
	Missing, Extra score.Leaves
}
