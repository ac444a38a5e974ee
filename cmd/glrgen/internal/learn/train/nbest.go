package train

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// Only cues that hold for hypotheses alone are learned here, so parsing text does not change.
// Parsing a list costs far more than learning from it, so each round parses the lists once, adds
// the readings that the model now likes to those it has, and fits the weights to them all (ranker.go).

const (
	// rounds must be more than one: only a trained ranker finds the wrong readings that tempt it.
	rounds = 3
	// readingsTried is how many parses of a hypothesis a round reads.
	readingsTried = 4
	// listsAtOnce bounds the memory that readings take before the ranker packs them.
	listsAtOnce = 256
)

// A listReadings is what one round found in one list.
type listReadings struct {
	pooled     []model.Feature
	hypotheses []hypothesisReadings
}

type hypothesisReadings struct {
	rank     int
	lag      float64
	features []model.Feature
	readings []reading
}

// A reading is a parse of a hypothesis.
type reading struct {
	answer   string // its value or, where the record has none, its words
	loss     int
	cost     table.Cost
	features []model.Feature
}

// learnHypotheses learns to choose the hypothesis and the parse that give the right value or,
// where a record has none, the hypothesis nearest to the transcript.
func (t *trainer) learnHypotheses() error {
	examples := where(t.train, func(e *example) bool { return hasNBest(e) && (e.labelled || !e.Untranscribed) })
	if len(examples) == 0 || !t.learns(Pooling) {
		return nil
	}
	last := 1 // a hypothesis has one reading unless there is a value to tell its parses apart
	if slices.ContainsFunc(examples, isLabelled) {
		last = rounds
	}
	r := newRanker(len(examples), len(t.heads), t.model.RecogniserWeight)
	for round := 1; round <= last; round++ {
		for from := 0; from < len(examples); from += listsAtOnce {
			some := examples[from:min(from+listsAtOnce, len(examples))]
			found, err := mapAll(some, func(_ int, e *example) (listReadings, error) { return t.readList(e, round == 1) })
			if err != nil {
				return err
			}
			for i, s := range found {
				r.add(from+i, s)
			}
		}
		wrong := r.fit((t.Epochs + 1) / 2)
		t.copyWeights(r)
		t.Progress("hypotheses, round %d of %d: a better reading lost in %d of %d lists", round, last, wrong, len(examples))
	}
	t.store()
	return nil
}

// copyWeights replaces the model's weights for hypotheses with the ranker's.
func (t *trainer) copyWeights(r *ranker) {
	for k := range t.model.Weights {
		if k.Kind.OfHypotheses() {
			delete(t.model.Weights, k)
		}
	}
	for k, cost := range r.costs {
		t.model.Weights[k.key] = append(t.model.Weights[k.key], table.Weight{Head: k.head, Cost: cost << t.model.Shift})
	}
	t.model.RecogniserWeight = r.recogniserWeight()
	t.file.Settings[modelfile.RecogniserWeight] = t.model.RecogniserWeight
}

// readList reads the best parses of each hypothesis and, if asked, the one nearest to the right value.
func (t *trainer) readList(e *example, nearest bool) (s listReadings, _ error) {
	c := t.config(withConfusions{t.lesson(e), cmp.Or(e.confusions, t.model.Confusions())}, e)
	list, err := t.hypotheses(e, c)
	if err != nil {
		return s, err
	}
	if e.labelled { // a transcript says nothing about which parse is right
		s.pooled = evidenceOf(list[0]).Pooled
	}
	for _, h := range list {
		l, err := t.fill(h.Input, c)
		if err != nil {
			return s, err
		}
		if l != nil {
			s.hypotheses = append(s.hypotheses, hypothesisReadings{h.Rank, h.Lag, evidenceOf(h).Features(h.Rank), t.readings(e, h, l, nearest)})
			l.Close()
		}
	}
	return s, nil
}

func (t *trainer) readings(e *example, h search.Hypothesis, l *trainingForest, nearest bool) (readings []reading) {
	var features []model.Feature
	add := func(steps []forest.Step) {
		got := t.leaves(l, steps)
		answer := got.String()
		if slices.ContainsFunc(readings, func(r reading) bool { return r.answer == answer }) {
			return
		}
		features = features[:0]
		for _, step := range steps {
			features = l.scorer.Features(features, step)
		}
		features = slices.DeleteFunc(features, func(f model.Feature) bool { return !f.Key.Kind.OfHypotheses() })
		readings = append(readings, reading{answer, got.Distance(e.want), l.cost(steps), slices.Clone(features)})
	}
	for rank := range readingsTried {
		steps, _, ok := l.Engine().Parse(nil, rank)
		if !ok {
			break
		}
		if !e.labelled {
			return []reading{{answer: h.Text, loss: score.WordErrors(t.parser.Words(h.Text), e.words), cost: l.cost(steps)}}
		}
		add(steps)
	}
	if nearest && len(readings) > 0 && !slices.ContainsFunc(readings, func(r reading) bool { return r.loss == 0 }) {
		if o := t.align(l, e.want, nil); o.found {
			add(o.steps)
		}
	}
	return slices.DeleteFunc(readings, func(r reading) bool { return r.cost == table.Never })
}
