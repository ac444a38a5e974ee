package engine_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// randomLattice has an arc and mostly a skip at each position, and some of both that are longer.
func randomLattice(rng *rand.Rand, g *table.Grammar) *lattice.Lattice {
	l := &lattice.Lattice{Last: lattice.Pos(1 + rng.IntN(60))}
	for from := range l.Last {
		for _, to := range []lattice.Pos{from + 1, from + 2 + lattice.Pos(rng.IntN(12))} {
			isLong := to > from+1
			if to > l.Last || isLong && rng.IntN(4) > 0 {
				continue
			}
			s := table.Symbol(1 + rng.IntN(g.Terminals-1))
			l.Arcs = append(l.Arcs, lattice.Arc{From: from, To: to, Symbol: s, First: s})
			if cost := table.Cost(rng.IntN(20)) * table.Unit; cost > 0 {
				l.Skips = append(l.Skips, lattice.Skip{From: from, To: to, Tokens: int32(to - from), Cost: cost, Edit: cost})
			}
		}
	}
	return l
}

func TestSweepsDoNotChangeTheParse(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	found, swept, unswept := 0, int64(0), int64(0)
	for _, grammar := range []string{
		sums,
		`S = S S | "a" S "b" | "c" | ;`,
		`left "+" ; right "^" ; S = S "+" S | S "^" S | "(" S ")" | "n" ;`,
		`S = C+ ; C = "a" "b"? "c"* "d" | "b" S "a" ;`,
	} {
		g := compile(t, grammar)
		m := engine.NewMachine(g)
		for range 100 {
			l := randomLattice(rng, g)
			q := engine.Query{Insert: table.Never, MaxEdits: table.Never, MaxGap: table.Unlimited, Beam: 1 + rng.Int32N(8), Width: 1 + rng.Int32N(4)}
			if rng.IntN(2) == 0 {
				q.Insert = table.Unit
			}
			search := func(interval int) (*engine.Engine, engine.Outcome) {
				e, budget := engine.New(m), work.NewBudget(t.Context(), math.MaxInt32)
				e.SweepEvery(interval)
				e.Reset(l, q, &budget)
				return e, e.Search(table.Never)
			}
			plain, want := search(math.MaxInt32)
			sweeping, got := search(1 + rng.IntN(40))
			if want.Found {
				found++
				swept, unswept = swept+sweeping.Usage().Search, unswept+plain.Usage().Search
			}
			wantSteps, _, _ := plain.Parse(nil, 0)
			gotSteps, _, _ := sweeping.Parse(nil, 0)
			if got != want || !slices.Equal(gotSteps, wantSteps) {
				t.Fatalf("%s on %+v with %+v: got %+v, want %+v", grammar, l, q, got, want)
			}
		}
	}
	if found < 200 || swept > unswept*3/4 {
		t.Errorf("%d lattices had a parse, and sweeps left %d of %d bytes", found, swept, unswept)
	}
}
