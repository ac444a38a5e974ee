package train

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/engine"
	"github.com/glrgen/glrgen/internal/model"
	"github.com/glrgen/glrgen/internal/score"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// Only cues that hold for hypotheses alone are learned here, so parsing text does not change.

const (
	// nbestLead is larger than textLead because these weights must be able to overrule those.
	nbestLead = 8 * table.Unit
	nbestStep = table.Unit / 2
	// nbestEpochShare is the share of the passes that hypotheses get: there are many, and they are soon overfitted.
	nbestEpochShare = 3
)

// learnHypotheses learns to choose the hypothesis and the parse that give the right value or,
// where a record has none, the hypothesis nearest to the transcript.
func (t *trainer) learnHypotheses() error {
	examples := where(t.train, isHeard)
	if len(examples) == 0 || !t.learns(Pooling) {
		return nil
	}
	return t.learn(examples, schedule{
		name: "hypotheses", epochs: max(1, t.Epochs/nbestEpochShare), most: nbestStep,
		before: func(int) error { return nil }, try: t.tryHypotheses,
	})
}

// A reading is a parse of a hypothesis.
type reading struct {
	hypothesis search.Hypothesis
	lesson     *search.Lesson
	steps      []engine.Step
	cost       table.Cost
	loss       int
}

func (t *trainer) tryHypotheses(e *example, _ *rand.Rand) (*mistake, error) {
	c := t.config(t.model, e)
	list, err := t.hypotheses(e, c)
	if err != nil {
		return nil, err
	}
	var readings []reading
	for _, h := range list {
		l, err := t.parser.Study(t.ctx, h.Input, c, nil)
		if err != nil {
			return nil, err
		}
		if l != nil {
			defer l.Close()
			readings = t.addReadings(readings, e, h, l)
		}
	}
	if len(readings) == 0 {
		return nil, nil
	}
	right := slices.MinFunc(readings, func(a, b reading) int { return cmp.Or(a.loss-b.loss, cmp.Compare(a.cost, b.cost)) })
	threat := func(r reading) table.Cost {
		if r.loss == right.loss {
			return 0
		}
		return right.cost - r.cost + nbestLead*table.Cost(r.loss-right.loss)
	}
	wrong := slices.MaxFunc(readings, func(a, b reading) int { return cmp.Compare(threat(a), threat(b)) })
	if threat(wrong) <= 0 {
		return nil, nil
	}
	features := t.readingFeatures(t.readingFeatures(nil, e, right, 1), e, wrong, -1)
	learned := func(kind table.CueKind) bool { return kind >= table.Heard }
	return t.newMistake(features, learned, right.cost-wrong.cost, nbestLead*table.Cost(wrong.loss-right.loss)), nil
}

// addReadings appends the best parse of a hypothesis and, if its value is wrong, the one that is nearest.
func (t *trainer) addReadings(readings []reading, e *example, h search.Hypothesis, l *search.Lesson) []reading {
	steps, _, ok := l.Engine.Parse(nil, 0)
	if !ok {
		return readings
	}
	best := reading{hypothesis: h, lesson: l, steps: steps, cost: l.Cost(steps)}
	if !e.labelled {
		best.loss = score.WordErrors(t.parser.Words(h.Text), e.words)
		return append(readings, best)
	}
	if best.loss = t.distance(l, steps, e.want); best.loss == 0 {
		if rival, _, ok := l.Engine.Parse(nil, 1); ok {
			readings = append(readings, reading{h, l, rival, l.Cost(rival), t.distance(l, rival, e.want)})
		}
		return append(readings, best)
	}
	if e.heard == nil {
		e.heard = make([]oracle, len(e.NBest))
	}
	o := &e.heard[h.Index]
	if !o.found {
		*o = t.align(l, e.want)
	}
	if o.found {
		readings = append(readings, reading{h, l, o.steps, l.Cost(o.steps), o.distance})
	}
	return append(readings, best)
}

func (t *trainer) readingFeatures(features []model.Feature, e *example, r reading, sign int32) []model.Feature {
	features = scaled(t.model.Hypothesis(features, r.hypothesis.Evidence, r.hypothesis.Rank), len(features), sign)
	if !e.labelled {
		return features // a transcript says nothing about which parse is right
	}
	return stepFeatures(features, r.lesson, r.steps, nil, sign)
}
