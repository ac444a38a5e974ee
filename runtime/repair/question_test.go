package repair_test

import (
	"context"
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
	"github.com/glrgen/glrgen/runtime/repair"
)

const trips = `
strategy repair ;
frame Trip { mode: text, from: City, to: City } ;
frame City { name: text } ;
Trip: Trip = mode:"fly" ("from" from:City)? ("to" to:City)? ;
City: City = name:("rome" | "oslo") ;
`

func all(ctx context.Context, res *runtime.Result) (list []*runtime.Result) {
	for h := range res.Parses(ctx) { //nolint:errcheck // doubtful hypotheses are wanted
		if h != nil {
			list = append(list, h)
		}
	}
	return list
}

func ExampleAsk() {
	grammar, _ := grammarlang.LoadFS(fstest.MapFS{"trips.glr": {Data: []byte(trips)}}, "trips.glr")
	compiled, _ := gen.Compile(grammar)
	res, err := compiled.Parser().Parse(context.Background(), "rome oslo fly")
	fmt.Println(err)

	speaker := map[string]string{"from.name": "oslo", "to.name": "rome"}
	hypotheses := all(context.Background(), res)
	for q, ok := repair.Ask(hypotheses); ok; q, ok = repair.Ask(hypotheses) {
		yes := speaker[q.Slot] == q.Value.Text()
		fmt.Println(q, yes)
		hypotheses = q.Narrow(hypotheses, yes)
	}
	fmt.Println(hypotheses[0].Value())
	// Output:
	// doubtful parse: a parse with another value is nearly as likely
	// Is from.name "oslo"? true
	// Is to.name "rome"? true
	// {"from":{"name":"oslo"},"mode":"fly","to":{"name":"rome"}}
}

func TestQuestionsReachEveryHypothesis(t *testing.T) {
	for input, grammar := range map[string]string{
		"rome oslo fly": trips,
		// These differ only in their order.
		"x": `S = "x" -> { l: [1, 2] } | "x" "y"? -> { l: [2, 1] } ;`,
	} {
		res, _ := testkit.Parser(t, grammar).Parse(t.Context(), input)
		hypotheses := all(t.Context(), res)
		if len(hypotheses) < 2 {
			t.Fatalf("%q has %d hypotheses", input, len(hypotheses))
		}
		for _, meant := range hypotheses {
			left := hypotheses
			for q, ok := repair.Ask(left); ok; q, ok = repair.Ask(left) {
				yes := len(q.Narrow([]*runtime.Result{meant}, true)) == 1
				before := len(left)
				left = q.Narrow(left, yes)
				if len(left) == before {
					t.Fatalf("%v separates nothing", q)
				}
			}
			if len(left) != 1 || left[0] != meant {
				t.Errorf("%v: %d are left", meant.Value(), len(left))
			}
		}
	}
	if q, ok := repair.Ask(nil); ok {
		t.Errorf("asked %v about nothing", q)
	}
}
