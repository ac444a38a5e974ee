// Package frozen holds what a user of the first release could have stored: two grammars, a corpus,
// a model and the generated parsers, all of format version 1. None of them may ever be made again.
// If a test here fails, the change to glrgen has broken its promise.
package frozen

import (
	"fmt"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestNothingWasMadeAgain(t *testing.T) {
	testkit.Unchanged(t, map[string]string{
		"sums.glr":     "f0e6c79c5b8cb90f",
		"sums_glr.go":  "3f84cdc07762c431",
		"trips.glr":    "fe38ef9ea5815cf3",
		"trips.jsonl":  "270c621dba490fb1",
		"trips.model":  "3e0d4fbeaf1d56a2",
		"trips_glr.go": "08e4f515f1b35a5e",
	})
}

func outcome(res *runtime.Result, err error) string {
	if res == nil {
		return "none"
	}
	return fmt.Sprint(res.Value(), " ", res.Cost(), " ", err == nil)
}

// stored returns the parser as it was generated, and as its grammar and model compile today.
func stored(t *testing.T, generated *runtime.Parser, grammar string) map[string]*runtime.Parser {
	return map[string]*runtime.Parser{"generated": generated, "compiled": testkit.Load(t, grammar)}
}

func TestTrips(t *testing.T) {
	cities := runtime.WithList("cities", runtime.NewList("Quito"))
	for name, p := range stored(t, glrgenParser, "trips.glr") {
		for input, want := range map[string]string{
			"um fly from oslo to quito":                    `{"trips":[{"from":{"name":"oslo"},"mode":"air","to":{"name":"Quito"}}]} -4.506 true`,
			"plain to new york 2 seats note by the window": `{"trips":[{"many":[true],"mode":"air","note":"by the window","seats":2,"to":{"name":"new york"}}]} -0.142 true`,
			"fly to oslo no wait lima. trian to rome":      `{"trips":[{"mode":"air","to":{"name":"lima"}},{"mode":"rail","to":{"name":"rome"}}]} -3.391 true`,
			"one seat fly":    `{"trips":[{"mode":"air","seats":1}]} 2.778 true`,
			"fly not to rome": `none`,
		} {
			if got := outcome(p.Parse(t.Context(), input, cities)); got != want {
				t.Errorf("%s, %q: got %s, want %s", name, input, got, want)
			}
		}
		heard := []runtime.Hypothesis{{Text: "fly to home", Score: -0.5}, {Text: "fly to us", Score: -0.9}}
		if got, want := outcome(p.ParseNBest(t.Context(), heard)), `{"trips":[{"mode":"air","to":{"name":"rome"}}]} -2.675 true`; got != want {
			t.Errorf("%s, hypotheses: got %s, want %s", name, got, want)
		}
	}
}

func TestSums(t *testing.T) {
	for name, p := range stored(t, glrgenSumParser, "sums.glr") {
		res, err := p.Parse(t.Context(), "größe + 2 ? * (λ + 数)")
		if want := `(Sum (Sum größe) + (Sum (Sum 2) * (Sum "(" (Sum (Sum λ) + (Sum 数)) ")")))`; err != nil || res.String() != want {
			t.Errorf("%s: got %v, %v", name, res, err)
		}
	}
}

func Example() {
	res, err := Parse("train to rome from oslo")
	if err != nil {
		fmt.Println(err)
		return
	}
	trip := res.Value().Trips[0]
	fmt.Println(trip.Mode == ModeRail, trip.From.Name, trip.To.Name, res.Tree().Trips()[0].Mode().Node().Text())
	// Output: true oslo rome train
}
