package runtime

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// An Option overrides, for one parse, something that the grammar declares. The zero value does nothing.
type Option struct {
	apply func(*options)
}

type options struct {
	*request
	phrases []table.Ngram
	err     error
}

func (r *request) apply(opts []Option) error {
	if len(opts) == 0 {
		return nil
	}
	o := options{request: r}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(&o)
		}
	}
	if len(o.phrases) > 0 {
		r.config.Ngrams = lattice.NewNgrams(o.phrases)
	}
	return o.err
}

// The least that an option's cost may be.
const (
	orZero    table.Cost = 0
	aboveZero table.Cost = 1
)

// cost checks the cost that an option was given.
func (o *options) cost(option string, c Cost, least table.Cost) table.Cost {
	if (c.exact() < least || c > maxCost) && o.err == nil {
		o.err = fmt.Errorf("%s: the cost %v is not between %v and %v", option, c, costOf(least), maxCost)
	}
	return c.exact()
}

// A Strategy is a way to search.
type Strategy string

// The strategies.
const (
	Strict  Strategy = "strict"  // no edits: plain GLR
	Skip    Strategy = "skip"    // skip and substitute: GLR*
	Edit    Strategy = "edit"    // insert as well
	Islands Strategy = "islands" // the largest unbroken stretch that is a sentence
	Repair  Strategy = "repair"  // islands put together by the grammar's frames, where skipping is not good
	Phrases Strategy = "phrases" // the fewest phrases of any kind that cover the input
)

// WithStrategy sets the strategy.
func WithStrategy(s Strategy) Option {
	return Option{func(o *options) {
		if i := slices.Index(table.StrategyNames[:], string(s)); i >= 0 {
			o.config.Strategy = table.Strategy(i)
		} else {
			o.err = fmt.Errorf("there is no strategy %q: use one of %q", s, table.StrategyNames)
		}
	}}
}

func limit(n int) int32 { return int32(max(table.Unlimited, min(n, math.MaxInt32/8))) }

// Beam shifts each token from at most n stack nodes, unless all of them are active, as in the
// papers. Zero is plain GLR, and a negative n is no beam.
func Beam(n int) Option { return Option{func(o *options) { o.config.Beam = limit(n) }} }

// MaxGap allows at most n tokens to be skipped in a row. A negative n is no limit.
func MaxGap(n int) Option { return Option{func(o *options) { o.config.MaxGap = limit(n) }} }

// MaxCost refuses a parse whose edits cost more than c. A negative c is no limit.
func MaxCost(c Cost) Option {
	return Option{func(o *options) {
		o.config.MaxCost = table.Never
		if !(c < 0 || c > maxCost) {
			o.config.MaxCost = o.cost("MaxCost", c, orZero)
		}
	}}
}

// MaxSteps sets the budget of the exact search, 20 million by default. When it runs out a beam
// finishes the parse, which may then not be optimal. Counts and next-best parses have the same budget.
// It also runs out at 220 MB of memory, to which each step above the default adds 50 bytes.
func MaxSteps(n int64) Option {
	return Option{func(o *options) {
		o.config.Steps = min(n, math.MaxInt32/2)
		if n < 0 {
			o.err = fmt.Errorf("the option MaxSteps cannot be negative, and is %d", n)
		}
	}}
}

// Tolerance makes a parse good if its edits cost at most perToken for each token kept, and plus.
func Tolerance(perToken, plus Cost) Option {
	return Option{func(o *options) {
		o.config.Tolerance, o.config.Allowance = o.cost("Tolerance", perToken, orZero), o.cost("Tolerance", plus, orZero)
	}}
}

// MinMargin makes a parse good only if every parse with another value costs at least c more.
func MinMargin(c Cost) Option {
	return Option{func(o *options) { o.config.MinMargin = o.cost("MinMargin", c, orZero) }}
}

// SkipCost sets the cost of skipping a token that has no cost of its own.
func SkipCost(c Cost) Option {
	return Option{func(o *options) { o.config.SkipCost = o.cost("SkipCost", c, orZero) }}
}

// SkipCostOf sets the cost of skipping each of the phrases.
func SkipCostOf(c Cost, phrases ...string) Option {
	return Option{func(o *options) {
		o.add(table.Ngram{Role: table.Skip, Cost: o.cost("SkipCostOf", c, orZero)}, phrases)
	}}
}

// Filler adds phrases that carry no meaning, and cost c to skip.
func Filler(c Cost, phrases ...string) Option {
	return Option{func(o *options) { o.add(table.Ngram{Role: table.Filler, Cost: o.cost("Filler", c, orZero)}, phrases) }}
}

// Keep adds phrases that are never skipped.
func Keep(phrases ...string) Option {
	return Option{func(o *options) { o.add(table.Ngram{Role: table.Keep}, phrases) }}
}

// Correction adds phrases that retract what came before them, at cost c.
func Correction(c Cost, phrases ...string) Option {
	return Option{func(o *options) {
		o.add(table.Ngram{Role: table.Correction, Cost: o.cost("Correction", c, orZero)}, phrases)
	}}
}

// Confuse lets the phrase heard be read as the phrase meant, at cost c.
func Confuse(heard, meant string, c Cost) Option {
	return Option{func(o *options) {
		words := o.core.Vocabulary.Split(meant)
		o.add(table.Ngram{Role: table.Confusion, Cost: o.cost("Confuse", c, orZero), Replacement: words}, []string{heard})
	}}
}

func (o *options) add(p table.Ngram, texts []string) {
	for _, text := range texts {
		p.Words = o.core.Vocabulary.Split(text)
		o.phrases = append(o.phrases, p)
	}
}

// Typos lets a word that the grammar does not know be read as one of its literals, at cost c for
// each of at most n typing errors, up to 2. A word needs four letters for each error. Zero turns this
// off. It is not for text mode.
func Typos(n int, c Cost) Option {
	return Option{func(o *options) {
		o.config.Typos, o.config.TypoCost = limit(n), o.cost("Typos", c, aboveZero)
		switch {
		case n < 0 || n > table.MostTypos:
			o.err = fmt.Errorf("the option Typos allows from 0 to %d errors, not %d", table.MostTypos, n)
		case n > 0 && o.core.Grammar.Mode == table.Text:
			o.err = errors.New("the option Typos needs words or spaces mode, and the grammar is in text mode")
		}
	}}
}

// RepeatCost sets the cost, for each word, of skipping the first of two equal runs of words.
func RepeatCost(c Cost) Option {
	return Option{func(o *options) { o.config.RepeatCost = o.cost("RepeatCost", c, orZero) }}
}

// Slope says whether skips cost from 0.95 times as much at the start to 1.05 times at the end.
func Slope(on bool) Option { return Option{func(o *options) { o.config.Slope = on }} }

// InsertCost sets the cost, above zero, of each token that the [Edit] strategy inserts.
func InsertCost(c Cost) Option {
	return Option{func(o *options) { o.config.InsertCost = o.cost("InsertCost", c, aboveZero) }}
}

// FragmentCost sets the cost, above zero, of each fragment.
func FragmentCost(c Cost) Option {
	return Option{func(o *options) { o.config.FragmentCost = o.cost("FragmentCost", c, aboveZero) }}
}

// BoundaryCost adds cost(offset) to a fragment whose first token starts at that offset: more
// where the speaker did not pause, say, and less where they did. A fragment always costs something.
func BoundaryCost(cost func(offset int) Cost) Option {
	return Option{func(o *options) {
		o.config.Boundary = nil
		if cost != nil {
			o.config.Boundary = func(offset int) table.Cost { return max(-maxCost, min(cost(offset), maxCost)).exact() }
		}
	}}
}

// SplitAt splits the input before parsing, so that no fragment reaches across any of the offsets.
func SplitAt(offsets ...int) Option {
	sorted := slices.Sorted(slices.Values(offsets))
	return Option{func(o *options) { o.config.Splits = sorted }}
}

// RecogniserWeight sets the cost of one unit of a [Hypothesis]'s score.
func RecogniserWeight(c Cost) Option {
	return Option{func(o *options) { o.config.RecogniserWeight = o.cost("RecogniserWeight", c, orZero) }}
}

// Context tells a trained model about the situation, such as what was just asked. The tags are those
// that its corpus had; others are ignored.
func Context(tags ...string) Option { return Option{func(o *options) { o.config.Context = tags }} }

// NoModel ignores the grammar's trained model. It restores the grammar's own tolerance, least margin
// and recogniser weight, so give it before any option that sets those.
func NoModel() Option { return Option{func(o *options) { o.core.UseModel(&o.config, nil) }} }
