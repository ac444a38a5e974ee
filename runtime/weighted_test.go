package runtime_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// A noise is a random cost model, in thousandths.
type noise struct {
	skip       map[string]int // of one or two letters; a letter that is missing may not be skipped
	confusions []confusion
	insert     int
	fragment   int // of the rule B; 0 if it is no fragment
}

type confusion struct {
	heard, meant string
	cost         int
}

func randomLetters(rng *rand.Rand, from string) string {
	letters := make([]byte, 1+rng.IntN(2))
	for i := range letters {
		letters[i] = from[rng.IntN(len(from))]
	}
	return string(letters)
}

// randomNoise also gives costs to the rules of g. It returns the declarations that say the same.
func randomNoise(rng *rand.Rand, g cfg) (noise, string) {
	n, text := noise{skip: map[string]int{}, insert: 900 + 100*rng.IntN(4)}, ""
	cost := func() int { return 100 * (1 + rng.IntN(15)) }
	for _, x := range []string{"a", "b", "c", "z"} {
		if rng.IntN(8) == 0 {
			text += fmt.Sprintf("keep %q ;\n", x)
			continue
		}
		n.skip[x] = cost()
		text += fmt.Sprintf("skip %q cost %v ;\n", x, float64(n.skip[x])/1000)
	}
	if n.skip["z"] > 0 && n.skip["a"] > 0 {
		n.skip["za"], text = 300, text+`filler "z a" cost 0.3 ;`+"\n"
	}
	for range rng.IntN(3) {
		c := confusion{randomLetters(rng, "abcz"), randomLetters(rng, terminals), cost()}
		if c.heard != c.meant && !slices.ContainsFunc(n.confusions, func(d confusion) bool { return d.heard == c.heard }) {
			n.confusions = append(n.confusions, c)
			text += fmt.Sprintf("confuse %q -> %q cost %v ;\n", spaced(c.heard), spaced(c.meant), float64(c.cost)/1000)
		}
	}
	for i := range g {
		if rng.IntN(3) == 0 {
			g[i].cost = cost()
		}
	}
	if g.shortest()['B'] > 0 && g.reaches('B') && rng.IntN(2) == 0 {
		n.fragment = cost()
		text += fmt.Sprintf("fragment B cost %v ;\n", float64(n.fragment)/1000)
	}
	return n, text + fmt.Sprintf("insert cost %v ;\n", float64(n.insert)/1000)
}

// reaches reports whether x is in some rule of the start symbol that has a sentence.
func (g cfg) reaches(x byte) bool {
	lengths := g.shortest()
	return slices.ContainsFunc(g, func(p production) bool {
		return p.lhs == 'A' && strings.IndexByte(p.rhs, x) >= 0 &&
			!strings.ContainsFunc(p.rhs, func(r rune) bool { _, ok := lengths[byte(r)]; return !ok })
	})
}

// edits returns every string that input can be made into within limit, at its least cost.
func (n noise) edits(g cfg, input string, limit int, inserting bool) map[string]int {
	found, lengths := map[string]int{}, g.shortest()
	var try func(made, rest string, cost int)
	try = func(made, rest string, cost int) {
		if cost > limit {
			return
		}
		if old, ok := found[made]; rest == "" && (!ok || cost < old) {
			found[made] = cost
		}
		if rest != "" {
			try(made+rest[:1], rest[1:], cost)
		}
		for letters, c := range n.skip {
			if after, ok := strings.CutPrefix(rest, letters); ok {
				try(made, after, cost+c)
			}
		}
		for _, c := range n.confusions {
			after, ok := strings.CutPrefix(rest, c.heard)
			if !ok {
				continue
			}
			try(made+c.meant, after, cost+c.cost)
			for x, length := range lengths { // between the two words of a substitution
				if inserting && length > 0 && len(c.meant) == 2 {
					try(made+c.meant[:1]+string(x)+c.meant[1:], after, cost+c.cost+length*n.insert)
				}
			}
		}
		for x, length := range lengths {
			if inserting && length > 0 {
				try(made+string(x), rest, cost+length*n.insert)
			}
		}
	}
	try("", input, 0)
	return found
}

func (n noise) cheapest(g cfg, input string, limit int, inserting bool) int {
	g = slices.Clone(g)
	for i := range g {
		if g[i].lhs == 'B' {
			g[i].cost += n.fragment
		}
	}
	best := infinite
	for sentence, cost := range n.edits(g, input, limit, inserting) {
		if cost < best && !strings.Contains(sentence, "z") {
			c := g.chart(sentence)
			best = min(best, cost+c.cost(c.whole()))
		}
	}
	return best
}

func TestCostsAgreeWithBruteForce(t *testing.T) {
	var n noise
	prepare := func(rng *rand.Rand, g cfg) (text string) {
		n, text = randomNoise(rng, g)
		return text
	}
	eachGrammar(t, 400, prepare, func(t *testing.T, rng *rand.Rand, g cfg, p *runtime.Parser) {
		for _, c := range []struct {
			strategy      runtime.Strategy
			length, limit int
		}{{runtime.Skip, 6, 100_000}, {runtime.Skip, 6, 1500}, {runtime.Edit, 4, 1800}} {
			input := noisyInput(rng, g, c.length)
			want := n.cheapest(g, input, c.limit, c.strategy == runtime.Edit)
			options := []runtime.Option{runtime.WithStrategy(c.strategy)}
			if c.limit < 100_000 {
				options = append(options, runtime.MaxCost(runtime.Cost(c.limit)/1000))
			}
			res, err := p.Parse(t.Context(), spaced(input), options...)
			if res == nil && want == infinite {
				continue
			}
			if res == nil || testkit.Thousandths(res.Cost()) != want || !res.Optimal() {
				t.Errorf("%q, %v: got %v, %v; want cost %d", input, c, describe(res), err, want)
				return
			}
			previous, given := res.Cost(), 0
			for next, err := range res.Parses(t.Context()) {
				if next == nil {
					t.Errorf("%q, %v: %v", input, c, err)
				}
				given++
				if next == nil || given > 8 {
					break
				}
				costs := next.Costs()
				checkTree(t, g, next)
				if next.Cost() < previous || testkit.Thousandths(costs.Skips+costs.Substitutions+costs.Insertions) > c.limit {
					t.Errorf("%q, %v: %v comes after a cost of %v", input, c, describe(next), previous)
				}
				previous = next.Cost()
			}
		}
	})
}

func describe(res *runtime.Result) string {
	if res == nil {
		return "no parse"
	}
	return fmt.Sprintf("%v %+v", res.Root(), res.Costs())
}
