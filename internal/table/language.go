package table

import (
	"math"
	"slices"
)

// Language is what a grammar says about how its words are written. The zero value says nothing.
type Language struct {
	Code string // as in "pt-BR"
	// DotlessI says that I is the capital of ı, and İ that of i.
	DotlessI bool
	// Unspaced says that spaces count for nothing, so each letter is a token.
	Unspaced bool

	Joins   []Join
	Filters []Filter
	Ranges  []Range
	Numbers []NumberWord // sorted by Letters

	// PreferLiterals makes dear each letter that no literal reads.
	PreferLiterals bool
	// PreferList names the list whose longest name is preferred.
	PreferList string
}

// A Join says that two terminals may be written as one word.
type Join struct {
	Left, Right Symbol
	Elided      bool // with an apostrophe between them
}

// A Filter limits a List terminal to the entries whose feature Key is among Values, or, if Negated, is not.
type Filter struct {
	Symbol  Symbol
	Key     string
	Values  []string
	Negated bool
}

// Accepts reports whether an entry with these features passes.
func (f *Filter) Accepts(features map[string]string) bool {
	value, ok := features[f.Key]
	return (ok && slices.Contains(f.Values, value)) != f.Negated
}

// A Range makes a List terminal match numbers, and not the caller's names.
type Range struct {
	Symbol         Symbol
	From, To, Step float64
	Digits, Words  bool
}

// Holds reports whether n is within the bounds, and on a step.
func (r *Range) Holds(n float64) bool {
	const rounding = 1e-6 // a tenth has no exact binary form
	steps := (n - r.From) / r.Step
	return r.From <= n && n <= r.To && math.Abs(steps-math.Round(steps)) < rounding
}

// RangeOf returns the range that a terminal stands for, or nil.
func (l *Language) RangeOf(t Symbol) *Range {
	for i := range l.Ranges {
		if l.Ranges[i].Symbol == t {
			return &l.Ranges[i]
		}
	}
	return nil
}

// A NumberWord is one way to spell a number.
type NumberWord struct {
	Letters string // folded, with no spaces or punctuation
	Value   float64
	// Partial says that it has no Value, but belongs to some number, as "minus" does.
	Partial bool
}

func (l *Language) declared() bool {
	return l.Code != "" || l.Unspaced || l.PreferLiterals || l.PreferList != ""
}

func (f *format) language(c *cursor) {
	l := &f.Language
	text(c, &l.Code)
	flag(c, &l.DotlessI)
	flag(c, &l.Unspaced)
	flag(c, &l.PreferLiterals)
	text(c, &l.PreferList)
}

func (f *format) join(c *cursor, j *Join) {
	f.terminal(c, &j.Left)
	f.terminal(c, &j.Right)
	flag(c, &j.Elided)
}

func (f *format) filter(c *cursor, x *Filter) {
	f.terminal(c, &x.Symbol)
	text(c, &x.Key)
	flag(c, &x.Negated)
	list(c, &x.Values, text)
}

func (f *format) numberRange(c *cursor, r *Range) {
	f.terminal(c, &r.Symbol)
	float(c, &r.From)
	float(c, &r.To)
	float(c, &r.Step)
	flag(c, &r.Digits)
	flag(c, &r.Words)
}

func (f *format) numberWord(c *cursor, w *NumberWord) {
	text(c, &w.Letters)
	float(c, &w.Value)
	flag(c, &w.Partial)
}
