package train

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file learns what sections 4 to 6 of Lavie's account of GLR* learn, all by counting.

// smoothing is added to every count.
const smoothing = 0.5

// An observation is what one oracle did.
type observation struct {
	actions []model.Action
	skipped []bool // by word
	starts  []bool // by word: a fragment starts there
}

func (t *trainer) count() error {
	examples := where(t.train, func(e *example) bool { return e.oracle.found })
	if t.model.Intents != nil {
		t.countRefills(examples)
		examples = nil // the actions and the skips of such a grammar say nothing that its cues do not
	}
	seen, err := mapAll(examples, func(_ int, e *example) (observation, error) {
		l, err := t.fill(t.input(e), t.config(t.model, e))
		if l == nil {
			return observation{}, err
		}
		defer l.Close()
		return t.observe(l.Words(), e), nil
	})
	if t.learns(Actions) {
		t.countActions(seen)
	}
	if t.learns(Saliency) {
		t.countSaliency(examples, seen)
	}
	if t.learns(Boundaries) && t.parser.Machine.HasFragments {
		t.countBoundaries(examples, seen)
	}
	if t.learns(Confusions) && err == nil {
		err = t.countConfusions()
	}
	return err
}

func (t *trainer) observe(b *lattice.Builder, e *example) observation {
	o := observation{skipped: make([]bool, len(e.words)), starts: make([]bool, len(e.words))}
	o.actions = slices.Collect(model.Taken(t.parser.Machine, b, e.oracle.steps))
	ordinal := func(at lattice.Pos) (n int) {
		for _, w := range b.WordsBetween(0, at) {
			if !w.Substitute {
				n++
			}
		}
		return n
	}
	for _, step := range e.oracle.steps {
		if step.Kind == forest.Skipped {
			for at := ordinal(b.Skips[step.Skip].From); at < ordinal(b.Skips[step.Skip].To); at++ {
				o.skipped[at] = true
			}
		} else if at := ordinal(step.From); step.Kind == forest.Reduced && t.parser.Grammar.Rules[step.Rule].Fragment && at < len(e.words) {
			o.starts[at] = true
		}
	}
	return o
}

func (t *trainer) countActions(seen []observation) {
	counts := map[model.Action]float64{}
	totals := map[table.State]float64{}
	for _, o := range seen {
		for _, a := range o.actions {
			counts[a]++
			totals[a.State]++
		}
	}
	for s, choices := range model.Choices(t.parser.Machine) {
		if totals[table.State(s)] == 0 || len(choices) < 2 {
			continue
		}
		whole := totals[table.State(s)] + smoothing*float64(len(choices))
		costs := map[string]table.Cost{modelfile.OtherAction: modelfile.Surprise(smoothing, whole)}
		for _, a := range choices {
			if counts[a] > 0 {
				costs[t.names.Action(a)] = modelfile.Surprise(counts[a]+smoothing, whole)
			}
		}
		t.file.States[t.names.State(table.State(s))] = costs
	}
}

// A rate counts how often something held, out of how many chances.
type rate struct{ held, of float64 }

func (r rate) with(held bool) rate {
	r.of++
	if held {
		r.held++
	}
	return r
}

// logOdds returns how much more surprising the event is under r than overall.
func (r rate) logOdds(overall rate) table.Cost {
	prior := (overall.held + smoothing) / (overall.of + 2*smoothing)
	const strength = 2 // of the prior, in observations
	return modelfile.Surprise(r.held+strength*prior, r.of-r.held+strength*(1-prior)) - modelfile.Surprise(prior, 1-prior)
}

// countSaliency makes a word dear to skip if it is commoner in the corpus than in general text or,
// with no such text, if right parses seldom skip it.
func (t *trainer) countSaliency(examples []*example, seen []observation) {
	var overall rate
	rates := map[string]rate{}
	for i, e := range examples {
		for at, skipped := range seen[i].skipped {
			overall = overall.with(skipped)
			rates[e.words[at]] = rates[e.words[at]].with(skipped)
		}
	}
	var general float64
	for _, n := range t.General {
		general += float64(n)
	}
	const maxSaliency = 4 * table.Unit
	for word, r := range rates {
		cost := r.logOdds(overall)
		if general > 0 {
			cost = modelfile.Surprise((float64(t.General[word])+smoothing)/general, r.of/overall.of)
		}
		if r.of >= minWordCount && cost != 0 {
			t.file.Saliency[word] = max(-maxSaliency, min(cost, maxSaliency))
		}
	}
}

// countBoundaries predicts the start of a fragment from the word before and the word after.
func (t *trainer) countBoundaries(examples []*example, seen []observation) {
	var overall rate
	rates := map[modelfile.Cue]rate{}
	for i, e := range examples {
		for at := 1; at < len(seen[i].starts); at++ {
			starts := seen[i].starts[at]
			overall = overall.with(starts)
			for _, c := range []modelfile.Cue{modelfile.NewCue(table.Left, e.words[at-1]), modelfile.NewCue(table.First, e.words[at])} {
				rates[c] = rates[c].with(starts)
			}
		}
	}
	for c, r := range rates {
		if cost := r.logOdds(overall); r.of >= minWordCount && cost != 0 {
			t.file.Boundaries[c] = cost
		}
	}
}
