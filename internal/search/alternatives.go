package search

import (
	"context"
	"iter"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/table"
)

// An Other is a parse, and the index of its input.
type Other struct {
	Parse *result.Parse
	Input int
}

// Others iterates over the parses of all the inputs that cost at most limit, but for known, cheapest
// first. Each is judged among its rivals, as known was.
func (p *Parser) Others(ctx context.Context, inputs []Input, c *Config, known *result.Parse, limit table.Cost) iter.Seq2[Other, error] {
	return func(yield func(Other, error) bool) {
		ahead := likelier{parser: p, ctx: ctx, config: c, inputs: inputs}
		shares := trailingShares{best: known}
		for other, err := range p.distinct(ctx, inputs, c, known, limit) {
			if err == nil {
				other.Parse.Confidence = shares.confidence(other.Parse)
				err = p.judgeSkips(ctx, other.Parse, c)
			}
			if err == nil && other.Parse.Good() {
				err = p.judgeTrailing(&ahead, other, known)
			}
			if err != nil {
				yield(Other{}, err)
				return
			}
			if !yield(other, nil) {
				return
			}
		}
	}
}

// judgeTrailing judges a parse that comes after the best. It leads by no more than that does.
func (p *Parser) judgeTrailing(ahead *likelier, other Other, best *result.Parse) error {
	next := other.Parse
	rivals, err := ahead.rivals(next, other.Input)
	if err != nil {
		return err
	}
	// The input of a match is only its stretch, which lacks the words that cast doubt on it.
	isMatch := best.Top != nil
	next.IgnoresKeep = isMatch && best.IgnoresKeep
	rivals.Margin = func(limit table.Cost) (margin table.Cost) {
		switch {
		case best.Doubt == judge.CloseRival || !next.Meaning().Equal(best.Meaning()):
			return 0
		case best.Good():
			return limit
		}
		// Another doubt came first, so nobody has looked.
		margin, err = p.provedMargin(ahead.ctx, ahead.inputs, ahead.config, best, limit)
		return margin
	}
	standard := p.standard(ahead.config)
	standard.Judge(next, rivals)
	return err
}

// distinct is Others without the verdicts that depend on rivals.
func (p *Parser) distinct(ctx context.Context, inputs []Input, c *Config, known *result.Parse, limit table.Cost) iter.Seq2[Other, error] {
	return func(yield func(Other, error) bool) {
		seen := newSeen()
		seen.add(known)
		for other, err := range p.merged(ctx, inputs, c, limit) {
			if err != nil {
				yield(Other{}, err)
				return
			}
			next := other.Parse
			next.Optimal = known.Optimal && next.Costs.Total() <= known.Costs.Total()
			if seen.add(next) && !yield(other, nil) {
				return
			}
		}
	}
}

// A stream is the parses of one input, which are searched for only when they may be next.
type stream struct {
	next  func() (*result.Parse, error, bool)
	head  *result.Parse // nil until it is needed
	floor table.Cost    // no later parse costs less
}

// merged iterates over the derivations of all the inputs, cheapest first.
func (p *Parser) merged(ctx context.Context, inputs []Input, c *Config, limit table.Cost) iter.Seq2[Other, error] {
	return func(yield func(Other, error) bool) {
		c := c.sharingMemory() // the forests of all the inputs are alive at once
		streams := make([]stream, len(inputs))
		for i, in := range inputs {
			next, stop := iter.Pull2(p.Derivations(ctx, in, c, limit-in.Cost-in.Bias))
			defer stop()
			streams[i] = stream{next: next, floor: in.Cost}
			if c.Model != nil || p.Delegates[c.Strategy] != nil { // their costs can be negative
				streams[i].floor = -table.Never
			}
		}
		for {
			i := 0
			for j := range streams {
				if streams[j].floor < streams[i].floor {
					i = j
				}
			}
			s := &streams[i]
			if s.floor >= table.Never {
				return
			}
			if head := s.head; head != nil {
				s.head = nil
				if !yield(Other{head, i}, nil) {
					return
				}
				continue
			}
			head, err, ok := s.next()
			if err != nil {
				yield(Other{}, err)
				return
			}
			s.head, s.floor = head, table.Never
			if ok {
				s.floor = head.Costs.Total()
			}
		}
	}
}

// stepsPerNode pays for telling a parse from those before it.
const stepsPerNode = 8

// Derivations iterates over the derivations of one input, cheapest first.
func (p *Parser) Derivations(ctx context.Context, in Input, c *Config, limit table.Cost) iter.Seq2[*result.Parse, error] {
	return func(yield func(*result.Parse, error) bool) {
		w, err := p.open(ctx, in, c)
		if err != nil {
			yield(nil, err)
			return
		}
		defer w.Close()
		if d := w.plan.delegate; d != nil {
			d.Parses(ctx, in, c)(yield)
			return
		}
		parses, err := w.allParses(limit)
		if parses != nil {
			for parse := range parses {
				w.glr.Budget.Spend(stepsPerNode * (len(parse.Nodes) + len(parse.Edits)))
				if !yield(parse, nil) {
					return
				}
			}
			err = w.glr.Budget.Err()
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

// allParses returns the parses among which cheapest chooses, or nil if there are none.
func (w *Workspace) allParses(limit table.Cost) (iter.Seq[*result.Parse], error) {
	scored := w.plan.model != nil
	if scored && w.plan.inserts {
		best, err := w.byModel()
		if best.parse == nil || err != nil {
			return nil, err
		}
		scored = !inserts(best.parse) && w.glr.Lattice.Linear()
	}
	if err := w.build(&w.plan, w.plan.steps); err != nil {
		return nil, err
	}
	if !scored {
		return w.boundedParses(limit), nil
	}
	if !w.FillSentences() {
		return nil, w.glr.Budget.Err()
	}
	return w.scoredParses(limit), nil
}

// boundedParses searches again, under a higher bound, only when the caller asks for more than the forest holds.
func (w *Workspace) boundedParses(limit table.Cost) iter.Seq[*result.Parse] {
	return func(yield func(*result.Parse) bool) {
		q := w.glr.Query()
		q.All = true
		e := w.glr.Load(q)
		floor, limit := e.LowerBound(), min(limit, e.Ceiling())
		if floor >= table.Never || floor > limit && !q.Restart {
			return
		}
		if q.Restart {
			floor, limit = table.Never, table.Never // islands are ranked by size, not by their cost
		}
		given := table.Cost(-1) // every parse up to this cost has been
		for bound := floor; !w.glr.Budget.Spent(); bound = min(limit, e.NextBound(floor)) {
			found := e.Run(bound).Found
			freed := found && w.glr.KeepOnlyForest()
			for rank := 0; found; rank++ {
				steps, cost, ok := w.ranked(rank)
				// A forest also holds some parses that are dearer than its bound, but not all of them.
				if !ok || cost > limit || cost > bound && !e.Exhaustive() {
					break
				}
				if cost <= given {
					continue
				}
				if p := w.Sentence(steps); p == nil || !yield(p) {
					return
				}
			}
			if e.Exhaustive() || bound >= limit {
				return
			}
			given = bound
			if freed {
				w.glr.Load(q)
			}
		}
	}
}
