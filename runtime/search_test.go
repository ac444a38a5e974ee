package runtime_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

var strict = runtime.WithStrategy(runtime.Strict)

func example(t testing.TB, name string) *runtime.Parser {
	return testkit.Load(t, "../examples/"+name+"/"+name+".glr")
}

// mustParse returns the best parse, good or not.
func mustParse(t testing.TB, p *runtime.Parser, input string, opts ...runtime.Option) *runtime.Result {
	t.Helper()
	res, err := p.Parse(t.Context(), input, opts...)
	if res == nil {
		t.Fatalf("%.60q: %v", input, err)
	}
	return res
}

func count(t *testing.T, res *runtime.Result) string {
	t.Helper()
	n, err := res.Count(t.Context())
	if errors.Is(err, runtime.ErrInfinite) {
		return "inf"
	} else if err != nil {
		t.Fatal(err)
	}
	return n.String()
}

func firstParses(t *testing.T, res *runtime.Result, n int) (all []*runtime.Result) {
	t.Helper()
	for next, err := range res.Parses(t.Context()) {
		if next == nil {
			t.Fatal(err)
		}
		all = append(all, next)
		if len(all) == n {
			break
		}
	}
	return all
}

func TestCounts(t *testing.T) {
	const sum = `E = E "+" E | "n" ;`
	operands := func(n int) string { return "n" + strings.Repeat(" + n", n-1) }
	for _, c := range []struct{ grammar, input, want string }{
		{`S = A S "b" | "x" ; A = ;`, "x b b", "1"},
		{`S = S | S S | "a" | ;`, "a a", "inf"},
		{`S = S | S S | "a" | ;`, "", "inf"},
		{sum, operands(5), "14"},
		{sum, operands(10), "4862"},
		{sum, operands(30), "1002242216651368"},
		{`E = "n" | E "+" E ;`, operands(10), "4862"},
		{`S = "a" "b" ;`, "a a b b", "4"},
		{`S = "a" [cost 5] | A ; A = "a" ;`, "a", "2"},
	} {
		if got := count(t, mustParse(t, testkit.Parser(t, c.grammar), c.input)); got != c.want {
			t.Errorf("%s on %q: %s trees, want %s", c.grammar, c.input, got, c.want)
		}
	}
}

func TestNoTreeIsGivenTwice(t *testing.T) {
	for _, optionals := range []int{3, 9} {
		res := mustParse(t, testkit.Parser(t, `S = `+strings.Repeat(`"a"? `, optionals)+`"b" ;`), "a b")
		var trees []string
		for _, p := range firstParses(t, res, 10) {
			trees = append(trees, p.Root().String())
		}
		if want := []string{"(S a b)", "(S b)"}; !slices.Equal(trees, want) {
			t.Errorf("got %q, want %q", trees, want)
		}
	}
}

func TestTiesSkipEarlier(t *testing.T) {
	res := mustParse(t, example(t, "paper"), "det det n n v n")
	if got := fmt.Sprint(res.Skipped()); got != "[{{det 0 3}  1} {{n 8 9}  1}]" {
		t.Errorf("skipped %s", got)
	}
}

func TestAnEditCanBeatACleanParse(t *testing.T) {
	res := mustParse(t, testkit.Parser(t, `S = "a" "b" [cost 3] | "a" ;`), "a b")
	if res.Root().String() != "(S a)" || res.Cost() != 1 || !res.Optimal() {
		t.Errorf("got %s", describe(res))
	}
}

func TestGood(t *testing.T) {
	p := testkit.Parser(t, `S = "a"* ;`)
	for input, want := range map[string]bool{
		"": true, " ": true, "a a a x a a a": true, "a, a!": true, "x": false, "?": false, "a x x": false, "a x": false,
	} {
		res, err := p.Parse(t.Context(), input)
		if _, doubted := errors.AsType[*runtime.DoubtError](err); res == nil || res.Good() != want || doubted == want {
			t.Errorf("%q: got %s, %v; want good: %v", input, describe(res), err, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	json, paper := example(t, "json"), example(t, "paper")
	long := "[" + strings.Repeat("1,\n", 1000)
	for _, c := range []struct {
		parser      *runtime.Parser
		input, want string
	}{
		{json, `{"é" 1}`, `1:6: unexpected "1"; expected ":"`},
		{json, "[1\n 2]", `2:2: unexpected "2"; expected "," or "]"`},
		{json, long + "1}", `1001:2: unexpected "}"; expected "," or "]"`},
		{json, long + "1]]", `1001:3: unexpected "]"; expected end of input`},
		{json, "[\xE9]", `1:2: unexpected "\xe9", which is not UTF-8; expected "[", "]", "false", "null", "true", "{", number or string`},
		{paper, "det n v", `1:8: unexpected end of input; expected "det" or "n"`},
		{paper, "n v n, v", `1:8: unexpected "v"; expected "p" or end of input`},
		{paper, "caf\xE9", `1:4: the input is not UTF-8 but perhaps Latin-1 or Windows-1252; convert it`},
	} {
		if res, err := c.parser.Parse(t.Context(), c.input, strict); res != nil || err.Error() != c.want {
			t.Errorf("%.20q: got %v, want %s", c.input, err, c.want)
		}
	}
}

func TestBudget(t *testing.T) {
	p, input := example(t, "paper"), "det n v v n p p det det n p n v"
	exact := mustParse(t, p, input)
	res := mustParse(t, p, input+" n n det", runtime.MaxSteps(10))
	if !exact.Optimal() || res.Cost() < exact.Cost() {
		t.Errorf("got %s, against %s", describe(res), describe(exact))
	}
	if _, err := res.Count(t.Context()); !strings.Contains(fmt.Sprint(err), "limit of 10 steps") {
		t.Errorf("counting gave %v", err)
	}
	noisy := strings.Repeat(`[ { "a" : ] 1 , } `, 40)
	if res := mustParse(t, example(t, "json"), noisy, runtime.MaxSteps(1000)); res.Optimal() {
		t.Errorf("optimal with no steps to prove it: %s", describe(res))
	}
}

// cancelLate is cancelled once it has been asked a few times, so no test waits on a clock.
type cancelLate struct {
	context.Context
	asked int
}

func (c *cancelLate) Err() error {
	c.asked++
	if c.asked > 3 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	for grammar, input := range map[string]string{
		`E = E "+" E | "n" ;`: "n" + strings.Repeat(" + n", 150),
		`S = "a"* ;`:          strings.Repeat("a ", 10_000),
	} {
		res, err := testkit.Parser(t, grammar).Parse(&cancelLate{Context: t.Context()}, input)
		if res != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", grammar, err)
		}
	}
}

func TestManyGoroutines(t *testing.T) {
	p := example(t, "json")
	inputs := []string{`[1, 2]`, `[1 2 3`, `{"a" [true}`, "[" + strings.Repeat(`{"a": 1}, `, 100) + "x 1]"}
	outcome := func(i int) string {
		res, err := p.Parse(t.Context(), inputs[i%4], runtime.WithStrategy([]runtime.Strategy{"skip", "edit", "strict"}[i%3]))
		return fmt.Sprint(describe(res), err)
	}
	got := make([]string, 96)
	var wg sync.WaitGroup
	for i := range got {
		wg.Go(func() { got[i] = outcome(i) })
	}
	wg.Wait()
	for i := range got {
		if want := outcome(i % 12); got[i] != want {
			t.Errorf("parse %d gave %s, want %s", i, got[i], want)
		}
	}
}

func TestUnknownTables(t *testing.T) {
	_, err := runtime.NewParser(&runtime.Tables{Version: 99}).Parse(t.Context(), "")
	if !strings.Contains(fmt.Sprint(err), "99") {
		t.Errorf("got %v", err)
	}
}
