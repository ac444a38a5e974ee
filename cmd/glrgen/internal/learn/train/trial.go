package train

import (
	"bytes"
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/work"
)

// This file gathers what confidence is fitted on.

// A trial is what the trained parser made of one input.
type trial struct {
	origin origin
	fold   int  // of the example
	meant  bool // it is a request for this grammar
	unseen bool // the ranker was not trained on it
	weight float64

	parsed    bool
	want, got score.Leaves
	right     float64 // the chance that got is right
	// transcript is the trial of the text, for a list of hypotheses that has no value of its own.
	transcript *trial

	seen    search.Observation // if there is no parse, only the words, all skipped
	signals model.Signals
}

func (r *trial) heard() bool { return r.seen.Heard != nil }

// An origin says where the input of a trial comes from.
type origin uint8

const (
	fromCorpus    origin = iota
	misheard             // a recogniser's first guess, taken as a text
	fromUnrelated        // Options.Unrelated
	renamed              // a request with names that are in no list
	madeUp
)

// An observer is a model that keeps what it is asked to estimate, and gives no confidence.
type observer struct {
	search.Model
	seen *search.Observation
}

func (o observer) Estimate(seen *search.Observation) result.Confidence {
	*o.seen = *seen
	return result.Confidence{}
}

// try parses the texts of examples, or their hypotheses, with the model as it stood when it was first tried.
func (t *trainer) try(examples []*example, like trial, heard bool) ([]*trial, error) {
	if t.observed == nil {
		bound := t.file.Bind(t.names, t.parser.Machine)
		bound.Confidence.Weights = modelfile.NoWeights()
		t.observed = model.New(&bound, t.parser.Machine)
	}
	return mapAll(examples, func(_ int, e *example) (*trial, error) {
		r := like
		r.fold = e.fold
		r.want = e.want
		r.meant = r.meant && (len(e.want) > 0 || !e.labelled)
		r.weight = 1
		p, _, err := t.parse(e, t.config(observer{t.observed, &r.seen}, e), heard)
		if p != nil {
			r.parsed = true
			r.got = score.Of(p.Meaning()).Only(t.Keys)
			r.right = oneIf(slices.Equal(r.got, r.want))
			return &r, nil
		}
		for _, word := range t.parser.Words(e.Text) {
			r.seen.Words = append(r.seen.Words, search.ObservedWord{Text: word, Skipped: true})
		}
		if _, none := errors.AsType[*search.NoParseError](err); none || errors.Is(err, work.ErrBudget) {
			err = nil
		}
		return &r, err
	})
}

// tryUnseen returns the trials of the texts and the lists of examples that t was not trained on.
func (t *trainer) tryUnseen(examples []*example) ([]*trial, error) {
	like := trial{meant: true, unseen: true}
	texts, err := t.try(where(examples, func(e *example) bool { return e.labelled && !e.Untranscribed }), like, false)
	if err != nil {
		return nil, err
	}
	listed := where(examples, func(e *example) bool { return hasNBest(e) && (e.labelled || !e.Untranscribed) })
	lists, err := t.try(listed, like, true)
	if err != nil {
		return nil, err
	}
	transcripts, err := t.try(where(listed, func(e *example) bool { return !e.labelled }), like, false)
	for i := 0; i < len(listed) && err == nil; i++ {
		if !listed[i].labelled {
			lists[i].transcript = transcripts[0]
			transcripts = transcripts[1:]
		}
	}
	return append(texts, slices.DeleteFunc(lists, func(r *trial) bool { return !r.heard() })...), err
}

const (
	// With fewer than enoughHeldOut records to fit on, a corpus of up to maxCrossValidated is
	// trained on again in parts, so that each of its records is new to one ranker.
	enoughHeldOut     = 100
	maxCrossValidated = 1000
	rankerFolds       = 3
)

// tryCorpus returns the trials of the records.
func (t *trainer) tryCorpus() ([]*trial, error) {
	trials, err := t.tryUnseen(t.dev)
	if err != nil {
		return nil, err
	}
	if len(t.dev) >= enoughHeldOut || len(t.train) > maxCrossValidated || len(t.train) < rankerFolds {
		seen, err := t.try(where(t.train, func(e *example) bool { return e.labelled && !e.Untranscribed }), trial{meant: true}, false)
		return append(trials, seen...), err
	}
	for fold := range rankerFolds {
		part, held, err := t.trainWithout(fold)
		if err != nil {
			return nil, err
		}
		unseen, err := part.tryUnseen(held)
		if err != nil {
			return nil, err
		}
		trials = append(trials, unseen...)
	}
	return trials, nil
}

// trainWithout trains a ranker like that of t on all but one fold, which it returns too.
func (t *trainer) trainWithout(fold int) (part *trainer, held []*example, _ error) {
	part = newTrainer(t.ctx, t.parser, t.base, t.Options)
	part.Progress = func(string, ...any) {}
	part.keys = t.keys
	// Dealt out by value, the folds are alike. Otherwise what one has more of, the others would teach is rarer.
	order := rand.New(rand.NewPCG(0, 0)).Perm(len(t.train))
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(bytes.Compare(t.train[i].Value, t.train[j].Value), cmp.Compare(t.train[i].Text, t.train[j].Text))
	})
	for i, at := range order {
		e := t.train[at]
		if i%rankerFolds == fold {
			held = append(held, e)
		} else {
			part.train = append(part.train, &example{Record: e.Record, labelled: e.labelled, want: e.want, words: e.words, fold: e.fold})
		}
	}
	err := part.learnRanking()
	recogniser := part.file.Settings[modelfile.RecogniserWeight]
	part.file.Settings = t.file.Settings
	part.file.Settings[modelfile.RecogniserWeight] = recogniser
	return part, held, err
}
