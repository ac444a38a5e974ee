package train

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Part is something that can be learned, or left out.
type Part string

// The parts. The first four are the papers'.
const (
	Actions    Part = "actions"
	Saliency   Part = "saliency"
	Boundaries Part = "boundaries"
	Confusions Part = "confusions"
	Cues       Part = "cues"    // sparse weights for text
	Context    Part = "context" // the cues on the caller's tags
	Names      Part = "names"   // the cues that let a wildcard take a name never seen
	Pooling    Part = "pooling" // sparse weights for hypotheses
	Repair     Part = "repair"  // how to rank what repair puts together
	Confidence Part = "confidence"
	Letters    Part = "letters"   // the cues on a word's shape and affixes, and a phrase's length
	Gazetteer  Part = "gazetteer" // the cues on the slots that words and names have filled
	Shortlist  Part = "shortlist" // building only the likely intents and slots
)

// Options say how to train.
type Options struct {
	Epochs  int // zero leaves it to training
	Without []Part
	Keys    []string // the top-level keys that the corpus labels; none means all
	// Precision, in per cent, is the share of good parses that should be wholly right. Zero asks for
	// the threshold that gives the fewest wrong leaves of values.
	Precision float64
	General   map[string]int // how often each word occurs in general text, or nil
	// Dev are the records to tune on. If none has a value, or none has hypotheses, every tenth of
	// that kind is held out.
	Dev []corpus.Record
	// Unrelated are requests about other things, which the model should refuse.
	Unrelated []string
	Progress  func(format string, args ...any)
}

// An example is a record, and what has been found out about it.
type example struct {
	corpus.Record
	labelled bool
	want     score.Leaves
	words    []string
	// fold is the part of the corpus whose wording it is judged without. A text made from it has the same.
	fold     int
	oracle   oracle
	mentions []mention
	// confusions are those of the other records.
	confusions *lattice.Ngrams
}

// An oracle is the derivation whose value is nearest to the right one.
type oracle struct {
	steps    []forest.Step
	found    bool
	distance int
	// excused are the atoms of the right value that the grammar cannot put where they belong. A parse
	// may put them elsewhere, or a wrong label would teach the model to drop what was said.
	excused []string
}

type trainer struct {
	Options
	ctx        context.Context
	parser     *search.Parser
	base       search.Config
	names      *modelfile.Names
	file       *modelfile.File
	train      []*example
	dev        []*example
	keys       map[string]bool                // every key in the right values
	rare       map[string]bool                // words of the vocabulary that only one record has
	topLevel   []bool                         // by symbol
	gazetteers [wordingFolds]*model.Gazetteer // each without one fold
	constants  map[string][]int               // the plain intents that can give each text
	observed   *model.Model                   // see try

	learner
}

// Train returns a model for the grammar of parser. base has the lists and the limits to parse with.
// If ctx ends after a whole pass over the corpus, it returns the model so far beside the error.
func Train(ctx context.Context, parser *search.Parser, base search.Config, records []corpus.Record, o Options) (*modelfile.File, error) {
	t := newTrainer(ctx, parser, base, o)
	if err := t.read(records); err != nil {
		return nil, err
	}
	if err := inTurn(t.learnRanking, t.tune, t.learnRepair, t.fitConfidence, t.learnHeldOut); err != nil {
		if ctx.Err() != nil && len(t.file.Heads) > 0 {
			return t.file, err
		}
		return nil, err
	}
	return t.file, nil
}

func (t *trainer) learnRanking() error {
	return inTurn(t.learnVocabulary, t.learnText, t.count, t.learnHypotheses)
}

func inTurn(phases ...func() error) error {
	for _, phase := range phases {
		if err := phase(); err != nil {
			return err
		}
	}
	return nil
}

func newTrainer(ctx context.Context, parser *search.Parser, base search.Config, o Options) *trainer {
	parser.UseModel(&base, nil)
	if base.Strategy != table.Strict && base.Strategy != table.Editing {
		base.Strategy = table.Skipping // the others are built on it
	}
	return &trainer{
		Options: o, ctx: ctx, parser: parser, base: base, keys: map[string]bool{}, topLevel: findTopLevel(parser.Grammar),
		names: modelfile.NewNames(parser.Grammar), file: modelfile.New(parser.Grammar),
	}
}

func (t *trainer) learns(p Part) bool { return !slices.Contains(t.Without, p) }

// minHeldOut is the fewest records worth tuning on. A smaller corpus is all used for learning.
const minHeldOut = 20

// heldOutOneIn is how often a record is held out for tuning.
const heldOutOneIn = 10

func (t *trainer) read(records []corpus.Record) error {
	// A tenth is held out of each kind of record that Dev lacks.
	holdsValues := !slices.ContainsFunc(t.Dev, hasValue)
	holdsLists := !slices.ContainsFunc(t.Dev, hasList)
	holdsValues = holdsValues && countFunc(records, hasValue) >= heldOutOneIn*minHeldOut
	holdsLists = holdsLists && countFunc(records, hasList) >= heldOutOneIn*minHeldOut
	for i, r := range slices.Concat(records, t.Dev) {
		r = composed(r)
		e := &example{Record: r, fold: foldOf(i), labelled: r.Value != nil, words: t.parser.Words(r.Text)}
		if !t.learns(Context) {
			e.Context = nil
		}
		if e.labelled {
			want, err := score.OfJSON(r.Value)
			if err != nil {
				return fmt.Errorf("the value on line %d, of %q: %w", r.Line, r.Text, err)
			}
			e.want = want.Only(t.Keys)
			t.noteKeys(e.want)
		}
		switch {
		case !e.labelled && len(r.NBest) == 0:
		case i >= len(records), i%heldOutOneIn == heldOutOneIn-1 && (holdsValues && hasValue(r) || holdsLists && hasList(r)):
			t.dev = append(t.dev, e)
		default:
			t.train = append(t.train, e)
		}
	}
	if len(t.train) == 0 {
		return errors.New(`no record has a "value" or an "nbest" to learn from`)
	}
	t.Progress("%d records to learn from, %d to tune on", len(t.train), len(t.dev))
	return nil
}

// composed puts a record's text and value in NFC, as a grammar's words are, so that they can be equal.
func composed(r corpus.Record) corpus.Record {
	r.Text = norm.NFC.String(r.Text)
	if r.Value != nil {
		var v any
		if json.Unmarshal(r.Value, &v) == nil { // written again, it has no escapes to hide accents
			r.Value, _ = json.Marshal(v)
			r.Value = norm.NFC.Bytes(r.Value)
		}
	}
	return r
}

// minWordCount leaves the rarest words to stand for those that training never saw.
const minWordCount = 2

func (t *trainer) learnVocabulary() error {
	counts := map[string]int{}
	for _, e := range t.train {
		seen := map[string]bool{}
		note := func(words []string) {
			for _, w := range words {
				if !seen[w] {
					seen[w] = true
					counts[w]++
				}
			}
		}
		note(e.words)
		for _, h := range e.NBest {
			note(t.parser.Words(h.Text))
		}
		for _, tag := range e.Context {
			counts[model.Tag(tag)] += minWordCount
		}
	}
	for n := range model.MaxMark + 1 {
		counts[model.Mark(n)] = minWordCount
	}
	for n := 1; n <= model.MaxLength && t.learns(Letters) && slices.ContainsFunc(t.train, isLabelled); n++ {
		counts[model.Length(n)] = minWordCount
	}
	for word, n := range counts {
		if n >= minWordCount {
			t.file.Words = append(t.file.Words, word)
		}
	}
	slices.Sort(t.file.Words)
	t.startLearner()
	t.Epochs = cmp.Or(t.Epochs, t.enoughEpochs())
	return nil
}

// enoughEpochs counts on learnHeldOut for some more passes, unless there is a Dev.
func (t *trainer) enoughEpochs() int {
	const usual, byLikelihood, largeCorpus = 10, 4, 5000
	if t.model.Intents.AllPlain() && len(t.train) >= largeCorpus {
		if len(t.Dev) > 0 {
			return byLikelihood + heldOutPasses
		}
		return byLikelihood
	}
	return usual
}

// lesson returns the model as it would be had it not seen an example.
func (t *trainer) lesson(e *example) model.Lesson {
	return model.Lesson{Model: t.model, Gazetteer: cmp.Or(t.gazetteers[e.fold], t.model.Gazetteer)}
}

// input returns the text of an example. Under a shortlist it is taken as fluent, since only the model can tell what was taken back.
func (t *trainer) input(e *example) search.Input {
	if t.model.Intents != nil {
		return search.Input{Text: e.Text, Fluency: new(search.Fluency)}
	}
	return search.Input{Text: e.Text}
}

// config returns how to parse one example with m.
func (t *trainer) config(m search.Model, e *example) *search.Config {
	c := t.base
	t.parser.UseModel(&c, m)
	c.Context = e.Context
	c.Lists = slices.Concat(c.Lists, e.Lists.Named())
	return &c
}

func (t *trainer) hypotheses(e *example, c *search.Config) ([]search.Hypothesis, error) {
	texts := make([]string, len(e.NBest))
	scores := make([]float64, len(e.NBest))
	for i, h := range e.NBest {
		texts[i] = h.Text
		scores[i] = h.Score
	}
	return t.parser.Hypotheses(texts, scores, c)
}

func where(examples []*example, keep func(*example) bool) []*example {
	return slices.DeleteFunc(slices.Clone(examples), func(e *example) bool { return !keep(e) })
}

func countFunc[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}

func hasValue(r corpus.Record) bool { return r.Value != nil }
func hasList(r corpus.Record) bool  { return len(r.NBest) > 0 }

func isLabelled(e *example) bool { return e.labelled }
func hasNBest(e *example) bool   { return len(e.NBest) > 0 }
