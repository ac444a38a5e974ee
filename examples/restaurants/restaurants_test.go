package restaurants

import (
	"context"
	"fmt"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := Parse("uh i want a cheap vietnamse place and what's the phone number")
	if err != nil {
		fmt.Println(err)
		return
	}
	turn := res.Value()
	fmt.Println(turn.Inform.Pricerange, turn.Inform.Food, turn.Request)
	// Output: cheap vietnamese [phone]
}

// The recogniser's first choice is passed over, since the system has just asked for a kind of food.
func ExampleParseNBest() {
	heard := []runtime.Hypothesis{{Text: "hi food", Score: -0.9}, {Text: "i food", Score: -1.2}, {Text: "thai food", Score: -1.6}}
	res, err := ParseNBest(context.Background(), heard, runtime.Context("request.food"))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(heard[res.Hypothesis()].Text, "->", res.Value().Inform.Food)
	// Output: thai food -> thai
}

// TestAccuracy needs no outside data. Its sentences were made up for it, and are model-labelled.
func TestAccuracy(t *testing.T) {
	const corpus = "testdata/model-labelled.jsonl"
	t.Run("generated", func(t *testing.T) { testkit.CheckTrained(t, glrgenParser, corpus) })
	t.Run("model file", func(t *testing.T) { testkit.CheckTrained(t, testkit.Load(t, "restaurants.glr"), corpus) })
}

// A lattice is parsed without the model too. The library lists these words as fillers.
func TestActsAreReadWithoutTheModel(t *testing.T) {
	for text, want := range map[string]string{
		"yes":                `{"affirm":true}`,
		"hello":              `{"hello":true}`,
		"thank you good bye": `{"bye":true,"thankyou":true}`,
	} {
		res, err := Parse(text, runtime.NoModel())
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := res.Result.Value().String(); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
