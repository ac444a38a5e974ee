package calc

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := Parse("1 + 2 um * 3")
	fmt.Println(Eval(res.Tree()), res.Skipped()[0].Text, err)
	// Output: 7 um <nil>
}

func TestEval(t *testing.T) {
	for input, want := range map[string]float64{
		"10 - 2 - 3": 5, "2 ^ 3 ^ 2": 512, "-2 ^ 2": -4, "2 ^ -1 * 4": 2, "(1 + 2) * 3 / 2": 4.5, "1 - - 1": 2,
		"1 + 2 ) * 3": 7, "2 * ( 3 + 4": 10,
	} {
		res, _ := Parse(input)
		if n, err := res.Count(t.Context()); Eval(res.Tree()) != want || err != nil || n.Int64() != 1 {
			t.Errorf("%s = %v with %v trees, want %v with one", input, Eval(res.Tree()), n, want)
		}
	}
	if res, _ := Parse("(1 +)", runtime.WithStrategy(runtime.Edit), runtime.SkipCost(2)); !math.IsNaN(Eval(res.Tree())) {
		t.Errorf("%v has a value", res.Root())
	}
}

func TestPrecedenceNeedsNoSearch(t *testing.T) {
	input := strings.Repeat("1 + -2 * (3 - 4) ^ -5 / ", 2000) + "6"
	if n := testing.AllocsPerRun(3, func() {
		if res, err := Parse(input, runtime.MaxSteps(0)); err != nil || !res.Optimal() {
			t.Fatal(err)
		}
	}); n > 12 {
		t.Errorf("%v allocations", n)
	}
}
