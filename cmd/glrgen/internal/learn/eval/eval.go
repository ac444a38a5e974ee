// Package eval measures a parser on a corpus: how often it is right, how well it knows that, and how
// long it takes.
package eval

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/runtime"
)

// Options say what to measure.
type Options struct {
	NBest   bool     // parse each record's hypotheses, not its text
	Keys    []string // the top-level keys that count; none means all
	Except  []string // those that do not
	Misses  int      // how many of the worst to list
	Skipped int      // how many of the words most often skipped
}

// A Setting is one way to parse.
type Setting struct {
	Name    string
	Options []runtime.Option
}

// An outcome is what the parser made of one record.
type outcome struct {
	record       *corpus.Record
	parsed, good bool
	want, got    score.Leaves // got is that of the best parse, good or not
	read         string       // the text or the hypothesis that was chosen
	skipped      []string
	confidence   float64
	estimated    bool // there is a confidence
	took         time.Duration
}

func (o *outcome) labelled() bool { return o.record.Value != nil }

// given returns what a caller would act on.
func (o *outcome) given() score.Leaves {
	if !o.good {
		return nil
	}
	return o.got
}

// Run parses the records one at a time, so that no parse is slowed by another.
func Run(ctx context.Context, parser *runtime.Parser, records []corpus.Record, s Setting, o Options) (Report, error) {
	outcomes := make([]outcome, len(records))
	for i := range records {
		var err error
		outcomes[i], err = o.try(ctx, parser, &records[i], s.Options)
		if err != nil {
			return Report{}, fmt.Errorf("the record on line %d: %w", records[i].Line, err)
		}
	}
	return o.summarise(s.Name, outcomes), nil
}

func (o *Options) try(ctx context.Context, parser *runtime.Parser, r *corpus.Record, options []runtime.Option) (out outcome, err error) {
	out.record, out.read = r, r.Text
	out.want, err = o.leaves(r.Value)
	if err != nil {
		return out, err
	}
	options = r.Options(options)
	var list []runtime.Hypothesis
	if o.NBest && len(r.NBest) > 0 {
		for _, h := range r.NBest {
			list = append(list, runtime.Hypothesis(h))
		}
		out.read = likeliest(r.NBest)
	}

	// Whatever the error, a record with no parse is an abstention, as in the output of glrgen parse.
	var res *runtime.Result
	start := time.Now()
	if list != nil {
		res, _ = parser.ParseNBest(ctx, list, options...)
	} else {
		res, _ = parser.Parse(ctx, r.Text, options...)
	}
	if res == nil {
		out.took = time.Since(start)
		return out, ctx.Err()
	}
	value := res.Value()
	out.took = time.Since(start)

	out.parsed = true
	out.good = res.Good()
	out.confidence, out.estimated = res.Confidence()
	if list != nil {
		out.read = list[res.Hypothesis()].Text
	}
	for _, skip := range res.Skipped() {
		if skip.Cost > 0 {
			out.skipped = append(out.skipped, strings.ToLower(skip.Text))
		}
	}
	out.got, err = o.leaves(json.RawMessage(value.String()))
	return out, err
}

func (o *Options) leaves(value json.RawMessage) (score.Leaves, error) {
	if value == nil {
		return nil, nil
	}
	leaves, err := score.OfJSON(value)
	leaves = leaves.Only(o.Keys)
	if len(o.Except) > 0 {
		leaves = leaves.Without(leaves.Only(o.Except))
	}
	return leaves, err
}

func likeliest(list []corpus.Hypothesis) string {
	best := list[0]
	for _, h := range list {
		if h.Score > best.Score {
			best = h
		}
	}
	return best.Text
}

// Unused returns those of the keys that are in no record's value, and so are probably misspelled.
func Unused(records []corpus.Record, keys []string) []string {
	keys = slices.Clone(keys)
	for i := 0; i < len(records) && len(keys) > 0; i++ {
		if leaves, err := score.OfJSON(records[i].Value); err == nil {
			keys = slices.DeleteFunc(keys, func(key string) bool { return len(leaves.Only([]string{key})) > 0 })
		}
	}
	return keys
}
