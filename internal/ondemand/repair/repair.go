// Package repair puts the islands of an utterance together into one meaning, by the grammar's frames.
//
// It is the hypothesis formation of Rosé and Lavie, "An Efficient Distribution of Labor in a Two
// Stage Robust Interpretation Process". The input is cut into chunks (chunks.go, readings.go), an operator joins
// two meanings (combine.go), programs of that operator are searched (search.go), and their results
// are ranked (fitness.go) and made into parses (parses.go). It departs from the paper in these ways:
//
//   - Skipping is tried first, and stands where it is good and loses nothing that repair can use.
//   - A chunk has a reading for each rule that matches it, and a frame inside a chunk can take a filler.
//   - A result's size is its atoms. Frames do not count, since a grammar wraps frames in others for free.
//   - Few chunks are searched exhaustively.
//   - Of equally fit candidates, the one that loses less and joins nearer chunks wins.
package repair

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// maxInput is the most bytes that are repaired. The programs over the chunks of more than an utterance
// are too many to search. It also bounds the depth of the values here, so that code may recurse on them.
const maxInput = 2000

// A Repairer is the search.Delegate for the strategy repair. It serves any number of goroutines.
type Repairer struct {
	parser *search.Parser
	frames frames
	roots  roots
}

// New returns the repairer for a parser.
func New(p *search.Parser) *Repairer {
	return &Repairer{parser: p, frames: frames{p.Grammar}, roots: findRoots(p.Machine)}
}

// Parses gives the candidates, fittest first, if the input needs repair, and otherwise what skipping gives.
func (r *Repairer) Parses(ctx context.Context, in search.Input, c *search.Config) iter.Seq2[*result.Parse, error] {
	return func(yield func(*result.Parse, error) bool) {
		skipped, j, err := r.start(ctx, in, c)
		switch {
		case err != nil:
			yield(nil, err)
		case j != nil:
			defer j.space.Close()
			j.eachParse(func(p *result.Parse) bool { return yield(p, ctx.Err()) })
		case skipped != nil && yield(skipped, nil):
			r.parser.Derivations(ctx, in, skipping(c), table.Never)(yield)
		}
	}
}

// Count returns how many of the parses that Parses gives have the least edit cost.
func (r *Repairer) Count(ctx context.Context, in search.Input, c *search.Config) (*big.Int, error) {
	_, j, err := r.start(ctx, in, c)
	if err != nil {
		return nil, err
	}
	if j == nil {
		return r.parser.Count(ctx, in, skipping(c))
	}
	defer j.space.Close()
	least, count := table.Never, int64(0)
	j.eachParse(func(p *result.Parse) bool {
		if edits := p.Costs.Edits(); edits < least {
			least, count = edits, 1
		} else if edits == least {
			count++
		}
		return true
	})
	return big.NewInt(count), ctx.Err()
}

func skipping(c *search.Config) *search.Config { return c.With(table.Skipping) }

// start returns the best parse by skipping, if there is one, and a job if repair does better.
func (r *Repairer) start(ctx context.Context, in search.Input, c *search.Config) (*result.Parse, *job, error) {
	skipped, err := r.skip(ctx, in, c)
	if err != nil || len(r.roots.states) == 0 || skipped != nil && stands(skipped, c) {
		return skipped, nil, err
	}
	in, ok := in.AsText()
	if !ok {
		return skipped, nil, nil
	}
	j, err := r.newJob(ctx, in, c)
	if skipped != nil && errors.Is(err, work.ErrBudget) {
		return skipped, nil, nil
	}
	if j == nil {
		return skipped, nil, err
	}
	err = j.search()
	if err != nil || !j.betters(skipped) {
		j.space.Close()
		return skipped, nil, err
	}
	return skipped, j, nil
}

// skip returns the best parse by skipping, or nil.
func (r *Repairer) skip(ctx context.Context, in search.Input, c *search.Config) (*result.Parse, error) {
	if in.From > 0 { // which Best does not heed
		for p, err := range r.parser.Derivations(ctx, in, skipping(c), table.Never) {
			return p, err
		}
		return nil, nil
	}
	p, err := r.parser.Best(ctx, in, skipping(c))
	if _, none := errors.AsType[*search.NoParseError](err); none {
		return nil, nil
	}
	return p, err
}

// stands reports whether a parse by skipping needs no repair. A model has weighed what it skipped,
// and the only doubt that repair can lift is that too much was.
func stands(p *result.Parse, c *search.Config) bool {
	loses := slices.ContainsFunc(p.Edits, func(e tree.Edit) bool { return e.Kind == tree.Skipped && e.Cost > table.FillerCost })
	if p.Good() {
		return !loses || c.Model != nil
	}
	return p.Doubt != judge.TooManyEdits && p.Doubt != judge.NothingKept
}

// betters reports whether the best candidate should be given in place of a parse by skipping, or of none.
// A good one gives way only if repair fills empty slots with what it skipped.
func (j *job) betters(skipped *result.Parse) bool {
	if len(j.ranked) == 0 || skipped == nil {
		return len(j.ranked) > 0
	}
	best := j.parse(0)
	return len(best.Parts) > 1 &&
		(!skipped.Good() || best.Good() && best.Costs.Edits() < skipped.Costs.Edits() && !j.ranked[0].gathered())
}
