package runtime_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// eachGrammar runs f on seeded random grammars. prepare may change one, and add declarations.
func eachGrammar(t *testing.T, n int, prepare func(*rand.Rand, cfg) string, f func(*testing.T, *rand.Rand, cfg, *runtime.Parser)) {
	t.Parallel()
	if testing.Short() {
		n /= 8
	}
	for seed, done := uint64(0), 0; done < n; seed++ {
		rng := rand.New(rand.NewPCG(seed, 1))
		g, extra := randomCFG(rng), ""
		if _, productive := g.shortest()['A']; !productive {
			continue
		}
		if prepare != nil {
			extra = prepare(rng, g)
		}
		parser := testkit.Parser(t, g.String()+extra)
		f(t, rng, g, parser)
		if t.Failed() {
			t.Fatalf("seed %d, grammar:\n%v%s", seed, g, extra)
		}
		done++
	}
}

// noisyInput returns a sentence with a few random changes, or else random letters. z is unknown.
func noisyInput(rng *rand.Rand, g cfg, limit int) string {
	s, ok := g.sample(rng, limit)
	changes := rng.IntN(3)
	if !ok {
		s, changes = "", limit
	}
	for range changes {
		if at := rng.IntN(len(s) + 1); at < len(s) && rng.IntN(4) == 0 {
			s = s[:at] + s[at+1:]
		} else if len(s) < limit {
			s = s[:at] + string("aabbccz"[rng.IntN(7)]) + s[at:]
		}
	}
	return s
}

func spaced(letters string) string { return strings.Join(strings.Split(letters, ""), " ") }

// checkTree checks that the tree is a strict parse of what was kept, and that nothing is lost.
func checkTree(t *testing.T, g cfg, res *runtime.Result) {
	t.Helper()
	var leaves, kept []string
	for n := range res.Root().Preorder() {
		rhs := ""
		for child := range n.Children() {
			rhs += child.Name()
		}
		switch {
		case n.Inserted():
		case n.IsToken():
			leaves = append(leaves, n.Name())
		case !slices.ContainsFunc(g, func(p production) bool { return string(p.lhs) == n.Name() && p.rhs == rhs }):
			t.Errorf("%q: %v uses a rule %s = %s", res.Input(), res.Root(), n.Name(), rhs)
		}
	}
	tokens := res.Kept()
	substituted := res.Substituted()
	for _, k := range tokens {
		if i := slices.IndexFunc(substituted, func(c runtime.Change) bool { return c.Start <= k.Start && k.Start < c.End }); i < 0 {
			kept = append(kept, k.Text)
		} else if substituted[i].Start == k.Start {
			kept = append(kept, strings.Fields(substituted[i].As)...)
		}
	}
	if !slices.Equal(leaves, kept) || res.Root().Name() != "A" {
		t.Errorf("%q: %v is no parse of %q", res.Input(), res.Root(), kept)
	}
	for _, s := range res.Skipped() {
		tokens = append(tokens, s.Token)
	}
	slices.SortFunc(tokens, func(a, b runtime.Token) int { return a.Start - b.Start })
	if !slices.EqualFunc(tokens, strings.Fields(res.Input()), func(a runtime.Token, b string) bool { return a.Text == b }) {
		t.Errorf("%q: kept and skipped are %v", res.Input(), tokens)
	}
}

// A reading is a choice of tokens to keep that is a sentence.
type reading struct {
	skipped  []int
	lateness int
	chart    *chart
	count    *big.Int // nil if infinite
}

func (r reading) rank() [2]int { return [2]int{len(r.skipped), r.lateness} }

// readings returns them all, fewest and earliest skips first.
func readings(g cfg, input string) (all []reading) {
	for mask := range 1 << len(input) {
		r, kept := reading{}, ""
		for i := range len(input) {
			if mask>>i&1 == 0 {
				kept += input[i : i+1]
			} else {
				r.skipped, r.lateness = append(r.skipped, i), r.lateness+i
			}
		}
		r.chart = g.chart(kept)
		if r.chart.cost(r.chart.whole()) < infinite {
			r.count = r.chart.count(r.chart.whole(), map[span]*big.Int{})
			all = append(all, r)
		}
	}
	slices.SortStableFunc(all, func(a, b reading) int {
		return cmp.Or(len(a.skipped)-len(b.skipped), a.lateness-b.lateness)
	})
	return all
}

func skippedBy(res *runtime.Result) (indices []int) {
	for _, s := range res.Skipped() {
		indices = append(indices, s.Start/2)
	}
	return indices
}

func TestSkippingAgreesWithBruteForce(t *testing.T) {
	eachGrammar(t, 400, nil, func(t *testing.T, rng *rand.Rand, g cfg, p *runtime.Parser) {
		for range 4 {
			input := noisyInput(rng, g, 6)
			want := readings(g, input)
			clean := len(want) > 0 && len(want[0].skipped) == 0
			if res, _ := p.Parse(t.Context(), spaced(input), runtime.WithStrategy(runtime.Strict)); (res != nil) != clean {
				t.Errorf("%q: strict gives %v, want a parse: %v", input, res, clean)
			}
			res, err := p.Parse(t.Context(), spaced(input))
			if e, ok := errors.AsType[*runtime.SyntaxError](err); len(want) == 0 && ok && e.Proved {
				continue
			}
			if res == nil || len(want) == 0 || !res.Optimal() || res.Cost() != runtime.Cost(len(want[0].skipped)) {
				t.Errorf("%q: got %v, %v; want the first of %v", input, res, err, want)
				return
			}
			checkCount(t, res, want)
			checkOrder(t, g, res, want)
			checkLimits(t, rng, g, p, input, want)
		}
	})
}

func checkCount(t *testing.T, res *runtime.Result, all []reading) {
	t.Helper()
	want := new(big.Int)
	for _, r := range all {
		if len(r.skipped) > len(all[0].skipped) {
			break
		}
		if r.count == nil {
			want = nil
			break
		}
		want.Add(want, r.count)
	}
	got, err := res.Count(t.Context())
	if want == nil && !errors.Is(err, runtime.ErrInfinite) || want != nil && (err != nil || got.Cmp(want) != 0) {
		t.Errorf("%q: count %v, %v; want %v", res.Input(), got, err, want)
	}
}

// checkOrder checks the first next-best parses. Readings of equal rank may interleave, but each
// gives its trees in order, and none begins before those of better rank are used up.
func checkOrder(t *testing.T, g cfg, best *runtime.Result, all []reading) {
	t.Helper()
	const most = 25
	given, seen := make([]int64, len(all)), map[string]bool{}
	usedUp := func(i int) bool { return all[i].count != nil && all[i].count.Cmp(big.NewInt(given[i])) == 0 }
	for res, err := range best.Parses(t.Context()) {
		if res == nil || res.Good() != (err == nil) {
			t.Errorf("%q: %v", best.Input(), err)
			return
		}
		checkTree(t, g, res)
		tree, skipped := res.Root().String(), skippedBy(res)
		at := slices.IndexFunc(all, func(r reading) bool { return slices.Equal(r.skipped, skipped) })
		key := fmt.Sprint(tree, skipped)
		if at < 0 || seen[key] || usedUp(at) {
			t.Errorf("%q: %s is not a parse, or is given twice", best.Input(), key)
			return
		}
		for i, r := range all[:at] {
			if r.rank() != all[at].rank() && !usedUp(i) {
				t.Errorf("%q: %s comes before a parse that skips %v", best.Input(), key, r.skipped)
			}
		}
		if r := all[at]; r.count != nil && r.count.BitLen() < 9 {
			if want := r.chart.trees(r.chart.whole())[given[at]]; tree != want {
				t.Errorf("%q: tree %d that skips %v is %s, want %s", best.Input(), given[at], skipped, tree, want)
			}
		}
		seen[key] = true
		given[at]++
		if len(seen) == most {
			return
		}
	}
	for i, r := range all {
		if !usedUp(i) {
			t.Errorf("%q: only %d of the %v parses that skip %v", best.Input(), given[i], r.count, r.skipped)
		}
	}
}

func widestGap(skipped []int) (widest int) {
	for i, run := 0, 0; i < len(skipped); i++ {
		run++
		if i > 0 && skipped[i] != skipped[i-1]+1 {
			run = 1
		}
		widest = max(widest, run)
	}
	return widest
}

func checkLimits(t *testing.T, rng *rand.Rand, g cfg, p *runtime.Parser, input string, all []reading) {
	t.Helper()
	k := rng.IntN(3)
	isIsland := func(r reading) bool {
		lead := 0
		for lead < len(r.skipped) && r.skipped[lead] == lead {
			lead++
		}
		return lead == len(r.skipped) || r.skipped[lead] == len(input)-(len(r.skipped)-lead)
	}
	for name, limit := range map[string]struct {
		option runtime.Option
		allows func(reading) bool // nil if the search is a heuristic
	}{
		"max gap":  {runtime.MaxGap(k), func(r reading) bool { return widestGap(r.skipped) <= k }},
		"max cost": {runtime.MaxCost(runtime.Cost(k)), func(r reading) bool { return len(r.skipped) <= k }},
		"islands":  {runtime.WithStrategy(runtime.Islands), isIsland},
		"beam":     {runtime.Beam(1 + k), nil},
		"steps":    {runtime.MaxSteps(int64(40 * k)), nil},
	} {
		res, _ := p.Parse(t.Context(), spaced(input), limit.option)
		if res != nil {
			checkTree(t, g, res)
			if name != "islands" && res.Optimal() && len(res.Skipped()) != len(all[0].skipped) {
				t.Errorf("%q: %s %d: %v is called optimal", input, name, k, res.Root())
			}
		}
		if limit.allows == nil {
			continue
		}
		at := slices.IndexFunc(all, limit.allows)
		if (res == nil) != (at < 0) || res != nil && (len(res.Skipped()) != len(all[at].skipped) || !limit.allows(reading{skipped: skippedBy(res)})) {
			t.Errorf("%q: %s %d: got %v, want reading %d of %v", input, name, k, res, at, all)
		}
	}
}

// White space makes an input long without adding tokens, so the same tokens go through the windows
// above the plain stack and through the search of the whole.
func TestWindowsAgreeWithTheWholeSearch(t *testing.T) {
	padding := strings.Repeat(" ", 20_000)
	eachGrammar(t, 300, nil, func(t *testing.T, rng *rand.Rand, g cfg, p *runtime.Parser) {
		input := ""
		for range 30 {
			if s, ok := g.sample(rng, 70); ok && len(s) > len(input) {
				input = s
			}
		}
		for strays := range 3 {
			for _, strategy := range []runtime.Strategy{runtime.Strict, runtime.Skip, runtime.Edit} {
				whole, wholeErr := p.Parse(t.Context(), spaced(input), runtime.WithStrategy(strategy))
				got, err := p.Parse(t.Context(), spaced(input)+padding, runtime.WithStrategy(strategy))
				a, _ := errors.AsType[*runtime.SyntaxError](wholeErr)
				b, _ := errors.AsType[*runtime.SyntaxError](err)
				switch {
				case (whole == nil) != (got == nil), a != nil && (b == nil || a.Found != b.Found || !slices.Equal(a.Expected, b.Expected)):
					t.Errorf("%q, %s: got %v, %v; want %v, %v", input, strategy, got, err, whole, wholeErr)
				case got == nil:
				case whole.Cost() == 0 && got.Root().String() != whole.Root().String(),
					whole.Optimal() && (got.Cost() < whole.Cost() || got.Optimal() && got.Cost() != whole.Cost()):
					t.Errorf("%q, %s: got %v at %v, want %v at %v", input, strategy, got.Root(), got.Cost(), whole.Root(), whole.Cost())
				default:
					checkTree(t, g, got)
				}
			}
			at := rng.IntN(len(input) + 1)
			input = input[:at] + string("abcz"[(strays+at)%4]) + input[at:]
		}
	})
}
