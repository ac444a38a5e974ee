package runtime_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func randomText(n int, words string) string {
	rng, list := rand.New(rand.NewPCG(3, 4)), strings.Fields(words)
	var b strings.Builder
	for range n {
		b.WriteString(list[rng.IntN(len(list))] + " ")
	}
	return b.String()
}

// Each must end, under every strategy, with a parse that is not good or with a clear refusal.
func TestHardInput(t *testing.T) {
	if testing.Short() {
		t.Skip("takes many seconds under the race detector")
	}
	json, home := example(t, "json"), example(t, "home")
	for name, c := range map[string]struct {
		parser *runtime.Parser
		input  string
	}{
		"open brackets":   {json, strings.Repeat("[", 2_000_000)},
		"random tokens":   {json, randomText(100_000, `{ } [ ] , : "a" 1 true`)},
		"unclosed string": {json, strings.Repeat(`"\`, 500_000)},
		"random words":    {home, randomText(50_000, "turn on off the kitchen lights dim to red in please five bright make room")},
		"unknown words":   {example(t, "paper"), randomText(200_000, "lorem ipsum dolor")},
	} {
		for _, strategy := range []runtime.Strategy{runtime.Strict, runtime.Skip, runtime.Edit, runtime.Islands, runtime.Repair} {
			t.Run(name+"/"+string(strategy), func(t *testing.T) {
				t.Parallel()
				_, err := c.parser.Parse(t.Context(), c.input, runtime.WithStrategy(strategy))
				_, syntax := errors.AsType[*runtime.SyntaxError](err)
				_, limit := errors.AsType[*runtime.LimitError](err)
				if _, doubt := errors.AsType[*runtime.DoubtError](err); !syntax && !limit && !doubt {
					t.Errorf("got %v", err)
				}
				t.Log(err)
			})
		}
	}
}

// Trying each stretch as a wildcard would take millions of steps.
func TestInputThatNothingMatchesIsRefusedAtOnce(t *testing.T) {
	const words = 2000
	input := randomText(words, "lorem ipsum dolor")
	for _, name := range []string{"home", "flights", "json", "paper"} {
		for _, strategy := range []runtime.Strategy{runtime.Skip, runtime.Islands} {
			_, err := example(t, name).Parse(t.Context(), input, runtime.WithStrategy(strategy), runtime.MaxSteps(100*words))
			if e, ok := errors.AsType[*runtime.SyntaxError](err); !ok || !e.Proved {
				t.Errorf("%s, %s: got %.200v", name, strategy, err)
			}
		}
	}
	p := testkit.Parser(t, `S = "a" "b" ;`)
	for late, option := range map[string]runtime.Option{"a b": {}, "a c": runtime.Confuse("c", "b", 1)} {
		if res, err := p.Parse(t.Context(), input+late, option); res == nil {
			t.Errorf("%q after many words: %.200v", late, err)
		}
	}
}

func TestEmptyTurnsOfARepetitionAreNotListed(t *testing.T) {
	for _, repeated := range []string{`("a"*)*`, `("um"? "a"?)*`, `("a"* | "c"*)+`, `(("a"*)*)*`} {
		best, n := mustParse(t, testkit.Parser(t, "S = "+repeated+` "b" ;`), "a a b"), 0
		for res, err := range best.Parses(t.Context()) {
			n++
			if res == nil {
				t.Errorf("%s: %v", repeated, err)
			}
		}
		if n != 4 { // each a is kept or skipped
			t.Errorf("%s: got %d parses, want 4", repeated, n)
		}
	}
}

// Each island has a gap on either side, and a model scores every word of it.
func TestScoringLongGapsIsWithinTheBudget(t *testing.T) {
	res := mustParse(t, example(t, "restaurants"), strings.Repeat("thai x ", 4000),
		runtime.WithStrategy(runtime.Islands), runtime.MaxSteps(3_000_000))
	if res.Optimal() || res.Costs().Model != 0 {
		t.Errorf("the model ranked a forest that is past the budget: %+v", res.Costs())
	}
}

func TestDeepTree(t *testing.T) {
	const depth = 200_000
	res, err := example(t, "json").Parse(t.Context(), strings.Repeat("[", depth)+strings.Repeat("]", depth))
	if err != nil {
		t.Fatal(err)
	}
	nodes := 0
	for range res.Root().Preorder() {
		nodes++
	}
	type nest struct {
		Array *struct {
			Elements []nest `json:"elements"`
		} `json:"array"`
	}
	levels, value := 1, res.Value()
	for n := runtime.Decode[nest](value); len(n.Array.Elements) > 0; n = n.Array.Elements[0] {
		levels++
	}
	tree := res.Root().String()
	if nodes != 4*depth || levels != depth || strings.Count(tree, "(Array") != depth ||
		strings.Count(value.String(), "array") != depth || !value.Equal(value) {
		t.Errorf("%d nodes, %d levels", nodes, levels)
	}
}

// Lookahead lets the plain stack reduce the empty rule before z for ever.
func TestEmptyRulesDoNotSpin(t *testing.T) {
	p := testkit.Parser(t, `S = L | "y" A "z" ; L = A L "b" | A "x" ; A = ;`)
	if res, err := p.Parse(t.Context(), "z", strict); res != nil || !strings.Contains(err.Error(), `unexpected "z"`) {
		t.Errorf("got %v", err)
	}
}
