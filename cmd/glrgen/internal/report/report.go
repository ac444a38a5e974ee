// Package report gathers what was found for one input, and writes it as JSON or for people.
package report

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/runtime"
)

// Options say how much to find out beyond the best parse.
type Options struct {
	Best     int // how many parses
	Count    bool
	Margin   runtime.Cost // how far to look for a parse with another value; zero not to look
	NBest    bool         // the input is a recogniser's hypotheses
	Repaired bool
	Mistakes bool // list the errors of an input that has no parse or needs edits
}

// A Report is the outcome for one input.
type Report struct {
	Options
	ID     []byte // as JSON
	Parses []*runtime.Result
	Err    error // why there is no parse
	Errors []runtime.Mistake
	Trees  string
	Lead   *runtime.Cost // the margin
	// Unfinished says why something that was asked for is missing, though there is a parse.
	Unfinished error
}

// New reports on what a Parse function returned.
func New(ctx context.Context, id []byte, best *runtime.Result, err error, o Options) *Report {
	r := &Report{Options: o, ID: id}
	if o.Mistakes {
		r.Errors = mistakesOf(best, err)
	}
	if best == nil {
		if _, none := errors.AsType[*runtime.SyntaxError](err); none && o.Count {
			r.Trees = "0"
		}
		r.Err = err
		return r
	}
	for res, err := range best.Parses(ctx) {
		if res == nil {
			r.Unfinished = err
			break
		}
		r.Parses = append(r.Parses, res)
		if len(r.Parses) >= o.Best {
			break
		}
	}
	if o.Count {
		switch n, err := best.Count(ctx); {
		case errors.Is(err, runtime.ErrInfinite):
			r.Trees = "inf"
		case err != nil:
			r.Unfinished = err
		default:
			r.Trees = n.String()
		}
	}
	if o.Margin > 0 {
		if margin, err := best.Margin(ctx, o.Margin); err != nil {
			r.Unfinished = err
		} else {
			r.Lead = &margin
		}
	}
	return r
}

// Good reports whether the best parse is good and nothing is missing.
func (r *Report) Good() bool { return len(r.Parses) > 0 && r.Parses[0].Good() && r.Unfinished == nil }

type cause struct {
	name string
	cost runtime.Cost
}

// causes returns the parts of a cost that are not zero.
func causes(c runtime.Costs) (list []cause) {
	for _, x := range [...]cause{
		{"skips", c.Skips}, {"substitutions", c.Substitutions}, {"insertions", c.Insertions}, {"rules", c.Rules},
		{"fragments", c.Fragments}, {"wildcards", c.Wildcards}, {"recogniser", c.Recogniser}, {"model", c.Model},
		{"repair", c.Repair},
	} {
		if x.cost != 0 {
			list = append(list, x)
		}
	}
	return list
}

// stretch returns the input from the first token of a part to its last.
func stretch(part *runtime.Result) runtime.Token {
	start, end := part.Root().Span()
	return runtime.Token{Text: part.Input()[start:end], Start: start, End: end}
}
