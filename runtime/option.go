package runtime

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/internal/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// A Cost is a preference: the parse of least cost wins. Costs are integers so that results are the
// same on every machine.
type Cost int64

// Unit is the cost of one default skip, which grammars and JSON write as 1.
const Unit = Cost(table.Unit)

// maxCost is far above any real cost, and small enough that the costs of an input cannot overflow.
const maxCost = 1_000_000 * Unit

// CostOf returns the cost of so many default skips.
func CostOf(skips float64) Cost {
	return Cost(math.Round(max(-1e12, min(1e12, skips)) * float64(Unit)))
}

// Float returns c in default skips.
func (c Cost) Float() float64 { return float64(c) / float64(Unit) }

// String returns c in default skips.
func (c Cost) String() string { return strconv.FormatFloat(c.Float(), 'f', -1, 64) }

// An Option overrides, for one parse, something that the grammar declares. The zero value does nothing.
type Option struct {
	apply func(*options)
}

type options struct {
	*request
	phrases []table.Phrase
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
		r.config.Phrases = lattice.NewPhrases(o.phrases)
	}
	return o.err
}

// cost checks the cost that an option was given.
func (o *options) cost(option string, c, least Cost) table.Cost {
	if (c < least || c > maxCost) && o.err == nil {
		o.err = fmt.Errorf("%s: the cost %v is not between %v and %v", option, c, least, maxCost)
	}
	return table.Cost(c)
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
		if o.config.MaxCost = min(table.Cost(c), table.Never); c < 0 {
			o.config.MaxCost = table.Never
		}
	}}
}

// MaxSteps sets the budget of the exact search, 20 million by default. When it runs out a beam
// finishes the parse, which may then not be optimal. Counts and next-best parses have the same budget.
func MaxSteps(n int64) Option {
	return Option{func(o *options) { o.config.Steps = max(0, min(n, math.MaxInt32/2)) }}
}

// Tolerance makes a parse good if its edits cost at most perToken for each token kept, and plus.
func Tolerance(perToken, plus Cost) Option {
	return Option{func(o *options) {
		o.config.Tolerance, o.config.Allowance = o.cost("Tolerance", perToken, 0), o.cost("Tolerance", plus, 0)
	}}
}

// SkipCost sets the cost of skipping each of the phrases or, with none, of skipping any other token.
func SkipCost(c Cost, phrases ...string) Option {
	return Option{func(o *options) {
		if o.add(table.Phrase{Role: table.Skip, Cost: o.cost("SkipCost", c, 0)}, phrases); len(phrases) == 0 {
			o.config.SkipCost = table.Cost(c)
		}
	}}
}

// Filler adds phrases that carry no meaning, and cost c to skip.
func Filler(c Cost, phrases ...string) Option {
	return Option{func(o *options) { o.add(table.Phrase{Role: table.Filler, Cost: o.cost("Filler", c, 0)}, phrases) }}
}

// Keep adds phrases that are never skipped.
func Keep(phrases ...string) Option {
	return Option{func(o *options) { o.add(table.Phrase{Role: table.Keep}, phrases) }}
}

// Correction adds phrases that retract what came before them, at cost c.
func Correction(c Cost, phrases ...string) Option {
	return Option{func(o *options) {
		o.add(table.Phrase{Role: table.Correction, Cost: o.cost("Correction", c, 0)}, phrases)
	}}
}

// Confuse lets the phrase heard be read as the phrase meant, at cost c.
func Confuse(heard, meant string, c Cost) Option {
	return Option{func(o *options) {
		words := o.core.Vocabulary.Split(meant)
		o.add(table.Phrase{Role: table.Confusion, Cost: o.cost("Confuse", c, 0), Replacement: words}, []string{heard})
	}}
}

func (o *options) add(p table.Phrase, texts []string) {
	for _, text := range texts {
		p.Words = o.core.Vocabulary.Split(text)
		o.phrases = append(o.phrases, p)
	}
}

// Typos lets a word that the grammar does not know be read as one of its literals, at cost c for
// each of at most n typing errors. A word needs four letters for each error. Zero turns this off.
func Typos(n int, c Cost) Option {
	return Option{func(o *options) { o.config.Typos, o.config.TypoCost = limit(n), o.cost("Typos", c, 1) }}
}

// RepeatCost sets the cost, for each word, of skipping the first of two equal runs of words.
func RepeatCost(c Cost) Option {
	return Option{func(o *options) { o.config.RepeatCost = o.cost("RepeatCost", c, 0) }}
}

// Slope says whether skips cost from 0.95 times as much at the start to 1.05 times at the end.
func Slope(on bool) Option { return Option{func(o *options) { o.config.Slope = on }} }

// InsertCost sets the cost, above zero, of each token that the [Edit] strategy inserts.
func InsertCost(c Cost) Option {
	return Option{func(o *options) { o.config.InsertCost = o.cost("InsertCost", c, 1) }}
}

// FragmentCost sets the cost, above zero, of each fragment.
func FragmentCost(c Cost) Option {
	return Option{func(o *options) { o.config.FragmentCost = o.cost("FragmentCost", c, 1) }}
}

// BoundaryCost adds cost(offset) to a fragment whose first token starts at that offset: more
// where the speaker did not pause, say, and less where they did. A fragment always costs something.
func BoundaryCost(cost func(offset int) Cost) Option {
	return Option{func(o *options) {
		if o.config.Boundary = nil; cost != nil {
			o.config.Boundary = func(offset int) table.Cost { return table.Cost(min(cost(offset), maxCost)) }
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
	return Option{func(o *options) { o.config.RecogniserWeight = o.cost("RecogniserWeight", c, 0) }}
}

// Context tells a trained model about the situation, such as what was just asked. The tags are those
// that its corpus had; others are ignored.
func Context(tags ...string) Option { return Option{func(o *options) { o.config.Context = tags }} }

// NoModel ignores the grammar's trained model. It restores the grammar's own tolerance and
// recogniser weight, so give it before any option that sets those.
func NoModel() Option { return Option{func(o *options) { o.core.UseModel(&o.config, nil) }} }

// A List holds the names that a grammar's @list matches. It is indexed when first used, so make it
// once and share it: any number of goroutines may.
type List struct {
	list lattice.List
}

// NewList returns a list in which each name gives itself as its value.
func NewList(names ...string) *List {
	l := new(List)
	for _, name := range names {
		l.list.Entries = append(l.list.Entries, lattice.Entry{Name: name, Value: name})
	}
	return l
}

// NewListWithValues returns a list of the keys of values, so that several names can give one value.
func NewListWithValues(values map[string]string) *List {
	l := NewList(slices.Sorted(maps.Keys(values))...)
	for i, e := range l.list.Entries {
		l.list.Entries[i].Value = values[e.Name]
	}
	return l
}

// WithList supplies the grammar's @name. A list that is not supplied, or is nil, matches nothing.
func WithList(name string, l *List) Option {
	return Option{func(o *options) {
		known := slices.ContainsFunc(o.core.Grammar.Symbols[:o.core.Grammar.Terminals], func(s table.SymbolInfo) bool {
			return s.Kind == table.List && s.Name == name
		})
		if !known {
			o.err = fmt.Errorf("the grammar has no list @%s", name)
		} else if l != nil {
			o.config.Lists = append(o.config.Lists, lattice.NamedList{Name: name, List: &l.list})
		}
	}}
}
