package train

import (
	"errors"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// maxTuned is how many held-out records each value of a weight is tried on.
const maxTuned = 800

// defaultCountWeight is the weight of each counted part in a model that has no cues.
const defaultCountWeight = table.Unit / 10

// A parameter is a weight to tune, and the values to try for it in thousandths.
type parameter struct {
	setting modelfile.Setting
	values  []table.Cost
	heard   bool // it matters only for hypotheses
	useful  bool
}

// tune sets the weights that combine the parts, one at a time, and then the tolerance.
func (t *trainer) tune() error {
	f := t.file
	if !t.learns(Cues) { // the counts are then all that there is, and count unless they do harm
		f.Settings[modelfile.ActionWeight] = defaultCountWeight
		f.Settings[modelfile.SaliencyWeight] = defaultCountWeight
		f.Settings[modelfile.BoundaryWeight] = defaultCountWeight
	}
	parameters := []parameter{
		{modelfile.ActionWeight, []table.Cost{0, 30, 100, 300}, false, len(f.States) > 0},
		{modelfile.SaliencyWeight, []table.Cost{0, 100, 300}, false, len(f.Saliency) > 0},
		{modelfile.BoundaryWeight, []table.Cost{0, 100, 300}, false, len(f.Boundaries) > 0},
		{modelfile.SkipWeight, []table.Cost{-500, 0, 500, 1500}, false, !t.model.Intents.AllPlain()},
		{modelfile.FragmentWeight, []table.Cost{-500, 0, 500}, false, t.parser.Machine.HasFragments},
		{modelfile.RecogniserWeight, []table.Cost{300, 1000, 3000, 10_000, 30_000, 100_000, 300_000}, true, true},
		{modelfile.SubstitutionWeight, []table.Cost{-500, 0, 2000, 20_000}, true, len(f.Confusions) > 0},
	}
	for _, d := range parameters {
		if err := t.tuneParameter(d); err != nil {
			return err
		}
	}
	if f.Settings[modelfile.ActionWeight] == 0 {
		clear(f.States)
	}
	return t.setTolerance()
}

// sample returns up to maxTuned examples, spread evenly.
func sample(examples []*example) (some []*example) {
	for i := range min(len(examples), maxTuned) {
		some = append(some, examples[i*len(examples)/min(len(examples), maxTuned)])
	}
	return some
}

func (t *trainer) tuneParameter(d parameter) error {
	// A weight for text applies to hypotheses too, and must not gain on one what it loses on the other.
	texts := sample(where(t.dev, isLabelled))
	lists := sample(where(t.dev, hasNBest))
	if !d.useful || d.heard && len(lists) < minHeldOut || !d.heard && len(texts) < minHeldOut {
		return nil
	}
	if d.heard {
		texts = nil
	}
	setting := &t.file.Settings[d.setting]
	best := *setting
	before, err := t.attemptBoth(texts, lists)
	for _, v := range d.values {
		*setting = v
		if v == best || err != nil {
			continue
		}
		var after []attempt
		after, err = t.attemptBoth(texts, lists)
		if err == nil && improves(before, after) {
			best, before = v, after
		}
	}
	*setting = best
	t.Progress("weight of %v: %v", d.setting, float64(best)/float64(table.Unit))
	return err
}

// improves reports whether the errors fell by more than chance would have them, so that tuning
// does not fit the accidents of a few records.
func improves(before, after []attempt) bool {
	gain, variance := 0, 0
	for i := range before {
		d := before[i].errors - after[i].errors
		gain += d
		variance += d * d
	}
	return gain > 0 && gain*gain > variance
}

// An attempt is how the model did on one record.
type attempt struct {
	want, got score.Leaves
	errors    int // leaves or, for a record that has no value, words
	parsed    bool
	edits     table.Cost
	kept      int
}

// attemptBoth parses the texts of some examples, and the hypotheses of others.
func (t *trainer) attemptBoth(texts, lists []*example) ([]attempt, error) {
	read, err := t.attempts(texts, false)
	if err != nil {
		return nil, err
	}
	heard, err := t.attempts(lists, true)
	return append(read, heard...), err
}

func (t *trainer) attempts(examples []*example, heard bool) ([]attempt, error) {
	bound := t.file.Bind(t.names, t.parser.Machine)
	m := model.New(&bound, t.parser.Machine)
	return mapAll(examples, func(_ int, e *example) (attempt, error) {
		c := t.config(m, e)
		a := attempt{want: e.want}
		p, inputs, err := t.parse(e, c, heard)
		if _, none := errors.AsType[*search.NoParseError](err); err != nil && !none && !errors.Is(err, work.ErrBudget) {
			return a, err
		}
		said := inputs[0].Text
		if p != nil {
			said = p.Input
		}
		if p != nil && p.Doubt != judge.NothingKept && p.Doubt != judge.KeepIgnored {
			meaning := p.Value(p.Root())
			a.got = score.Of(meaning).Only(t.Keys)
			a.parsed = true
			a.edits = p.Costs.Edits()
			a.kept = p.CountExplained()
		}
		a.errors = a.got.Distance(e.want)
		if !e.labelled {
			a.errors = score.WordErrors(t.parser.Words(said), e.words)
		}
		return a, nil
	})
}

// parse returns the best parse of an example, and its inputs, of which there is at least one.
func (t *trainer) parse(e *example, c *search.Config, heard bool) (*result.Parse, []search.Input, error) {
	inputs := []search.Input{t.input(e)}
	if !heard {
		p, err := t.parser.Best(t.ctx, inputs[0], c)
		return p, inputs, err
	}
	list, err := t.hypotheses(e, c)
	if err != nil {
		return nil, inputs, err
	}
	p, _, err := t.parser.Choose(t.ctx, list, c)
	return p, search.Inputs(list), err
}

// A tolerance says how many edits a good parse may have.
type tolerance struct{ perToken, allowance table.Cost }

// errors counts the wrong leaves. A parse that is refused gives none of the right ones.
func (h tolerance) errors(all []attempt) (n int) {
	for _, a := range all {
		if a.parsed && a.edits <= h.allowance+h.perToken*table.Cost(a.kept) {
			n += a.errors
		} else {
			n += len(a.want)
		}
	}
	return n
}

// setTolerance takes the tolerance that gets most right. Among equals it takes the grammar's own, or
// else the strictest.
func (t *trainer) setTolerance() error {
	examples := where(t.dev, isLabelled)
	if len(examples) < minHeldOut {
		examples = where(t.train, isLabelled)
	}
	all, err := t.attemptBoth(examples, sample(where(examples, hasNBest)))
	if err != nil {
		return err
	}
	s := &t.file.Settings
	best := tolerance{s[modelfile.Tolerance], s[modelfile.Allowance]}
	for _, allowance := range []table.Cost{0, 500, 1000, 2000, 4000, 8000, 16_000} {
		for _, perToken := range []table.Cost{0, 150, 300, 500, 1000, 2000, 4000, 8000} {
			if h := (tolerance{perToken, allowance}); h.errors(all) < best.errors(all) {
				best = h
			}
		}
	}
	s[modelfile.Tolerance] = best.perToken
	s[modelfile.Allowance] = best.allowance
	return nil
}
