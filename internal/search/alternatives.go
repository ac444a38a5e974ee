package search

import (
	"context"
	"hash/maphash"
	"iter"
	"math/big"
	"strconv"

	"github.com/glrgen/glrgen/internal/table"
)

// An Other is a parse, and the index of its input.
type Other struct {
	Parse *Parse
	Input int
}

// Others iterates over the parses of all the inputs that cost at most limit, but for known, cheapest first.
func (p *Parser) Others(ctx context.Context, inputs []Input, c *Config, known *Parse, limit table.Cost) iter.Seq2[Other, error] {
	return func(yield func(Other, error) bool) {
		type stream struct {
			next  func() (*Parse, error, bool)
			head  *Parse     // nil until it is needed
			floor table.Cost // no later parse costs less
		}
		streams := make([]stream, len(inputs))
		for i, in := range inputs {
			next, stop := iter.Pull2(p.Derivations(ctx, in, c, limit-in.Cost-in.Bias))
			defer stop()
			if streams[i] = (stream{next: next, floor: in.Cost}); c.Model != nil || c.Strategy >= table.Repairing {
				streams[i].floor = -table.Never
			}
		}
		seen := newSeen()
		seen.add(known)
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
				head.Optimal = known.Optimal && head.Costs.Total() <= known.Costs.Total()
				// Where a good parse must lead its rivals, one that trails is no better than the best.
				if c.MinMargin > 0 && head.Doubt == Good && (known.Doubt == CloseRival || !head.Meaning().Equal(known.Meaning())) {
					head.Doubt = CloseRival
				}
				if seen.add(head) && !yield(Other{head, i}, nil) {
					return
				}
				continue
			}
			head, err, ok := s.next()
			if err != nil {
				yield(Other{}, err)
				return
			}
			if s.head, s.floor = head, table.Never; ok {
				s.floor = head.Costs.Total()
			}
		}
	}
}

// Derivations iterates over the derivations of one input, cheapest first.
func (p *Parser) Derivations(ctx context.Context, in Input, c *Config, limit table.Cost) iter.Seq2[*Parse, error] {
	return func(yield func(*Parse, error) bool) {
		s, err := p.open(ctx, in, c)
		if err == nil {
			defer s.close()
			err = s.derivations(limit, func(p *Parse) bool { return yield(p, nil) })
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

func (s *session) derivations(limit table.Cost, yield func(*Parse) bool) error {
	if s.delegated != nil {
		for p, err := range s.delegated.Parses(s.ctx, s.input, &s.config) {
			if err != nil || !yield(p) {
				return err
			}
		}
		return nil
	}
	// Telling a parse from those before it is work too.
	give := func(p *Parse) bool { s.budget.Spend(8 * len(s.steps)); return yield(p) }
	if s.config.Model != nil {
		if found, err := s.buildForest(); !found || !s.eachLearned(limit, give) {
			return err
		}
		return s.budget.Err()
	}
	s.allow(s.config.Steps)
	if err := s.buildWhole(); err != nil || !s.each(limit, give) {
		return err
	}
	return s.budget.Err()
}

// each searches again, under a higher bound, only when the caller asks for more than the forest
// holds. It reports false if yield did.
func (s *session) each(limit table.Cost, yield func(*Parse) bool) bool {
	q := s.query()
	q.All = true
	e := s.pose(q)
	floor, limit := e.LowerBound(), min(limit, e.Ceiling())
	if floor >= table.Never || floor > limit && !q.Restart {
		return true
	}
	if q.Restart {
		floor, limit = table.Never, table.Never // islands are ranked by size, not by their cost
	}
	for bound, given := floor, table.Cost(-1); !s.budget.Spent(); bound, given = min(limit, e.NextBound(floor)), bound {
		out := e.Run(bound)
		for rank := 0; out.Found; rank++ {
			var cost table.Cost
			var ok bool
			// A forest also holds some parses that are dearer than its bound, but not all of them.
			if s.steps, cost, ok = e.Parse(s.steps[:0], rank); !ok || cost > limit || cost > bound && !e.Exhaustive() {
				break
			}
			if cost <= given {
				continue
			}
			p := s.wholeParse()
			if p == nil {
				break
			}
			if !yield(p) {
				return false
			}
		}
		if e.Exhaustive() || bound >= limit {
			break
		}
	}
	return true
}

// seen tells parses apart as users do: by their trees, the tokens in them and their values. Two
// derivations can agree on all three, as those of "a"? "a"? do on one a.
type seen struct {
	seeds [2]maphash.Seed
	sums  map[[2]uint64]bool
}

func newSeen() *seen {
	return &seen{[2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}, map[[2]uint64]bool{}}
}

// add reports whether p is new.
func (s *seen) add(p *Parse) bool {
	b := append([]byte(p.Input), 0)
	b = p.Meaning().AppendJSON(append(b, p.String()...))
	for _, n := range p.Nodes {
		if n.IsLeaf() && !p.NoteOf(n).Inserted {
			b = strconv.AppendInt(append(b, ' '), int64(n.A), 10)
		}
	}
	sum := [2]uint64{maphash.Bytes(s.seeds[0], b), maphash.Bytes(s.seeds[1], b)}
	isNew := !s.sums[sum]
	s.sums[sum] = true
	return isNew
}

// Count returns the number of derivations of least edit cost, or nil if it is infinite.
func (p *Parser) Count(ctx context.Context, in Input, c *Config) (*big.Int, error) {
	s, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	defer s.close()
	if s.delegated != nil {
		return s.delegated.Count(ctx, in, c)
	}
	s.allow(c.Steps)
	if err := s.buildWhole(); err != nil {
		return nil, err
	}
	q := s.query()
	q.EditsOnly = true
	e := s.pose(q)
	count := new(big.Int)
	if e.Search(table.Never).Found {
		count = e.Count()
	}
	return count, s.budget.Err()
}
