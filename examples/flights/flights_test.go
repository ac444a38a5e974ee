package flights

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := Parse("um i'd like to know the fare from boston to uh denver arriving before 5 pm")
	if err != nil {
		fmt.Println("not understood")
		return
	}
	v := res.Value()
	fmt.Println(v.Intent, v.Fromloc.CityName, v.Toloc.CityName, v.ArriveTime.Time)
	// Output: [airfare] [boston] [denver] [5 pm]
}

func ExampleParseNBest() {
	res, err := ParseNBest(context.Background(), []runtime.Hypothesis{
		{Text: "show me fairs from dallas to tamper", Score: -0.30},
		{Text: "show me fares from dallas to tampa", Score: -0.35},
	})
	if err != nil {
		fmt.Println("not understood")
		return
	}
	fmt.Println(res.Hypothesis(), res.Value().Intent, res.Value().Toloc.CityName)
	// Output: 1 [airfare] [tampa]
}

func TestCitiesInNoList(t *testing.T) {
	for _, c := range [][2]string{{"Bangor", "Sioux Falls"}, {"Corpus Christi", "Lubbock"}, {"Tromsø", "Kyoto"}} {
		for _, format := range []string{"list flights from %s to %s on monday", "what is the cheapest fare between %s and %s"} {
			said := fmt.Sprintf(format, c[0], c[1])
			res, err := Parse(said)
			if err != nil {
				t.Fatalf("%s: %v", said, err)
			}
			v := res.Value()
			if v.Fromloc == nil || v.Toloc == nil || !slices.Equal(slices.Concat(v.Fromloc.CityName, v.Toloc.CityName), c[:]) {
				t.Errorf("%s: %v", said, res.Result.Value())
			}
		}
	}
}

// TestAccuracy needs no outside data. Its sentences were made up for it, and are model-labelled.
func TestAccuracy(t *testing.T) {
	const corpus = "testdata/model-labelled.jsonl"
	t.Run("generated", func(t *testing.T) { testkit.CheckTrained(t, glrgenParser, corpus) })
	t.Run("model file", func(t *testing.T) { testkit.CheckTrained(t, testkit.Load(t, "flights.glr"), corpus) })
}
