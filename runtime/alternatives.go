package runtime

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// Parses iterates over this parse and then the others of the same input, cheapest first, doing only
// the work that each needs. Parses differ in their trees, their kept tokens or their values, and
// there may be no end to them. One that is not good comes with a [*DoubtError]. An error with no
// result means that the budget or the context ran out, and comes last.
func (r *Result) Parses(ctx context.Context) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		if !yield(r, r.Err()) {
			return
		}
		inputs := r.inputs()
		for next, err := range r.core.Others(ctx, inputs, &r.config, r.parse, table.Never) {
			if err != nil {
				yield(nil, r.translate(err))
				return
			}
			res := &Result{request: r.request, parse: next.Parse, chosen: next.Input}
			res.input = inputs[next.Input]
			if !yield(res, res.Err()) {
				return
			}
		}
	}
}

func (r *Result) inputs() []search.Input {
	if r.hypotheses == nil {
		return []search.Input{r.input}
	}
	return search.Inputs(r.hypotheses)
}

// Margin returns how much more than this parse the cheapest one with a different value costs.
// A small margin means that the input could as well mean something else. It looks no further than
// limit, and returns that if there is no such parse within it.
func (r *Result) Margin(ctx context.Context, limit Cost) (Cost, error) {
	within := min(limit, maxCost).exact()
	margin, err := r.core.Margin(ctx, r.inputs(), &r.config, r.parse, within)
	if margin == within && err == nil {
		return limit, nil
	}
	return costOf(margin), r.translate(err)
}

// ErrInfinite is what Count returns for an input that has no end of trees, because a rule can derive itself.
var ErrInfinite = errors.New("there are infinitely many trees")

// Count returns the number of trees of least edit cost. Under [Phrases] they are those of the
// input as one sentence, so the count of a cover may be zero.
func (r *Result) Count(ctx context.Context) (*big.Int, error) {
	n, err := r.core.Count(ctx, r.input, &r.config)
	switch {
	case err != nil:
		return nil, r.translate(err)
	case n == nil:
		return nil, ErrInfinite
	}
	return n, nil
}

// Phrases iterates over every phrase of this parse's input: each rule with each stretch that it
// matches, by start and then longest first. Of analyses that no pattern tells apart it gives the
// cheapest. None is [Result.Good]. It works under any strategy, if the parser has the Extension of
// package runtime/chart. An error comes last.
func (r *Result) Phrases(ctx context.Context) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		for phrase, err := range r.core.Phrases(ctx, r.input, &r.config) {
			if err != nil {
				yield(nil, r.translate(err))
			} else if !yield(r.within(phrase), nil) {
				return
			}
		}
	}
}

// Islands iterates over the sentences in the stretches that this parse skipped, as [Parser.Find] does.
func (r *Result) Islands(ctx context.Context) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		var stretches []search.Stretch
		skipping := false
		r.parse.EachToken(r.core.Lexicon, func(t scan.Token, skip *tree.Edit) {
			if skip != nil && skipping {
				stretches[len(stretches)-1].To = t.End
			} else if skip != nil {
				stretches = append(stretches, search.Stretch{From: t.Start, To: t.End})
			}
			skipping = skip != nil
		})
		r.find(ctx, r.parse.Input, r.parse.From, stretches, yield)
	}
}
