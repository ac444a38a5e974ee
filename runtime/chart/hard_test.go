package chart_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

func TestEndlessFeatures(t *testing.T) {
	const grows, infinite = "the features of A grow past the limit", "there are infinitely many trees"
	for grammar, want := range map[string]string{
		`S = A{f: "x"} ; A = A{f: ?x} -> { f: { g: ?x } } | "a" -> { f: "x" } ;`:                      grows,
		`S = A{f: "x"} ; A = A{f: ?x} -> { f: { g: ?x } } | "a" -> {} ;`:                              grows, // hidden by subsumption
		`S = A{f: 1} ; A = A{f: ?x} -> any([{ f: { l: ?x } }, { f: { r: ?x } }]) | "a" -> { f: 1 } ;`: grows,
		`S = A{f: ?x, g: { h: ?x }} ; A = "a" -> { f: ?y, g: ?y } ;`:                                  "the features of S contain themselves",
		`S = A{f: 2} ; A = A{f: 1} -> { f: 2 } | "a" -> { f: 1 } ;`:                                   "1",
		`S = A{f: 2} ; A = A{f: 1} -> { f: 2 } | "a" -> {} ;`:                                         "2", // a cycle in the chart, but not in the forest
		`S = A{f: 2} ; A = A{f: ?x} -> { f: ?x } | "a" -> { f: 2 } ;`:                                 infinite,
		`S = A{f: 2} ; A = A{f: 1} -> { f: 1 } | "a" -> { f: 1 } | "a" -> { f: 2 } ;`:                 "1",
	} {
		if want == grows && testing.Short() {
			continue // megabytes of features, which take seconds under the race detector
		}
		for _, strategy := range []runtime.Strategy{runtime.Strict, runtime.Phrases} {
			if got := count(t, testkit.Parser(t, grammar), "a", runtime.WithStrategy(strategy)); !strings.HasPrefix(got, want) {
				t.Errorf("%s, %s: got %s, want %s", strategy, grammar, got, want)
			}
		}
	}
}

func TestCyclesAreListedInOrder(t *testing.T) {
	res, _ := testkit.Parser(t, `S = S | S S | "a" | ;`).Parse(t.Context(), "a", phrases)
	var got []string
	for other, err := range res.Parses(t.Context()) {
		if other == nil {
			t.Fatal(err)
		}
		got = append(got, other.String())
		if len(got) == 50 {
			break
		}
	}
	if len(got) != 50 || got[0] != "(S a)" || got[1] != "(S (S a))" {
		t.Errorf("got %q", got)
	}
}

// A quarter of the budget must do, so that sentences like these are sure to fit in all of it.
func TestAlvey(t *testing.T) {
	p := testkit.Load(t, testkit.Data(t, "grammars/alvey.fcfg"))
	for i, s := range testkit.Sentences(t, "grammars/alvey_sentences.txt") {
		if testing.Short() && i%10 > 0 {
			continue
		}
		if got := count(t, p, s.Text, phrases, runtime.MaxSteps(search.DefaultSteps/4)); got != s.Count {
			t.Errorf("%q: got %s, want %s", s.Text, got, s.Count)
		}
	}
}

func randomText(n int, words string) string {
	g, list := generator{rand.New(rand.NewPCG(3, 4))}, make([]string, n)
	for i := range list {
		list[i] = g.oneOf(words)
	}
	return strings.Join(list, " ")
}

func TestHardInput(t *testing.T) {
	if testing.Short() {
		t.Skip("takes many seconds under the race detector")
	}
	json, home := testkit.Load(t, "../../examples/json/json.glr"), testkit.Load(t, "../../examples/home/home.glr")
	nest := func(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }
	for name, c := range map[string]struct {
		parser   *runtime.Parser
		input    string
		sentence bool
	}{
		"open brackets": {json, strings.Repeat("[", 2_000_000), false},
		"deep":          {json, nest(200_000), true},
		"random tokens": {json, randomText(100_000, `{ } [ ] , : "a" 1 true`), false},
		"random words":  {home, randomText(50_000, "turn on off the kitchen lights dim to red in please five bright make room"), false},
		"fillers":       {home, strings.Repeat("um ", 50_000), false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, err := c.parser.Parse(t.Context(), c.input, phrases)
			_, limit := errors.AsType[*runtime.LimitError](err)
			if _, doubt := errors.AsType[*runtime.DoubtError](err); !limit && (c.sentence && err != nil || !c.sentence && !doubt) {
				t.Errorf("got %v", err)
			}
			t.Log(err)
		})
	}
	if got := count(t, json, nest(20_000), phrases); got != "1" {
		t.Errorf("a deep tree: %s", got)
	}
	if got := count(t, json, "["+strings.Repeat("1, ", 20_000)+"1]", phrases); got != "1" {
		t.Errorf("a long list: %s", got)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	res, _ := testkit.Parser(t, `S = S S | "a" ;`).Parse(ctx, strings.Repeat("a ", 30), phrases)
	var last error
	for _, last = range res.Phrases(ctx) {
		cancel()
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("got %v", last)
	}
}

// firstParses returns the costs and trees of up to n parses.
func firstParses(t *testing.T, grammar, input string, n int, strategy runtime.Strategy) (got []string) {
	t.Helper()
	res, err := testkit.Parser(t, grammar).Parse(t.Context(), input, runtime.WithStrategy(strategy))
	if res == nil {
		t.Fatal(err)
	}
	for other, err := range res.Parses(t.Context()) {
		if other == nil {
			t.Fatalf("%s under %s: %v", grammar, strategy, err)
		}
		got = append(got, outcome(other, nil))
		if len(got) == n {
			break
		}
	}
	return got
}

func TestEmptyTurnsDoNotHideTheNextParse(t *testing.T) {
	for _, repetition := range []string{`("a"?)*`, `("a"?)+`, `("a"? "c"?)*`} {
		grammar := `S = ` + repetition + ` X ; X = "b" | Y [cost 0.1] ; Y = "b" ;`
		got := firstParses(t, grammar, "a b", 2, runtime.Phrases)
		if want := []string{"0 (S a (X b))", "0.1 (S a (X (Y b)))"}; !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", repetition, got, want)
		}
	}
}

func TestBothParsersBreakTiesAlike(t *testing.T) {
	for grammar, input := range map[string]string{
		`S = S S | "a" ;`: "a a a a",
		`S = A B C ; A = "a" | "a" "a" ; B = "a" | "a" "a" "a" ; C = "a" | "a" "a" ;`: "a a a a a", // a long A, or a short C
		`S = "um" "a" ; filler "um" ;`: "um um a",
	} {
		got := firstParses(t, grammar, input, 1, runtime.Phrases)
		if want := firstParses(t, grammar, input, 1, runtime.Skip); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", grammar, got, want)
		}
	}
}
