package learn_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/examples/restaurants"
	"github.com/glrgen/glrgen/runtime"
)

var inputs = []struct {
	name       string
	understand func(corpus.Record) restaurants.Turn
	leastF1    float64
}{{"transcript", fromText, 98.3}, {"nbest", fromHypotheses, 87.9}}

// A food that the corpus never has must be understood as well as one that it often has.
func TestFoodsThatTrainingNeverSaw(t *testing.T) {
	for _, food := range []string{"molecular gastronomy", "sri lankan", "new zealand", "north indian", "middle eastern"} {
		for _, frame := range []string{"%s", "i want %s food", "a cheap restaurant that serves %s food"} {
			said := fmt.Sprintf(frame, food)
			r := corpus.Record{Text: said, NBest: []corpus.Hypothesis{{Text: said, Score: -0.1}, {Text: "uh " + said, Score: -3}}}
			for _, in := range inputs {
				if turn := in.understand(r); turn.Inform == nil || turn.Inform.Food != food || turn.Inform.Area != "" {
					t.Errorf("%s %q: got %+v", in.name, said, turn.Inform)
				}
			}
		}
	}
}

func TestARefusedFoodIsNotWishedFor(t *testing.T) {
	for _, said := range []string{"not thai", "i don't want thai food", "i do not like thai", "anything but thai food"} {
		if turn := fromText(corpus.Record{Text: said}); turn.Inform != nil || turn.Deny == nil || turn.Deny.Food != "thai" {
			t.Errorf("%q: inform %+v, deny %+v", said, turn.Inform, turn.Deny)
		}
	}
}

func fromText(r corpus.Record) restaurants.Turn {
	return trusted(restaurants.Parse(r.Text, runtime.Context(r.Context...)))
}

func fromHypotheses(r corpus.Record) restaurants.Turn {
	list := make([]runtime.Hypothesis, len(r.NBest))
	for i, h := range r.NBest {
		list[i] = runtime.Hypothesis(h)
	}
	return trusted(restaurants.ParseNBest(context.Background(), list, runtime.Context(r.Context...)))
}

func trusted(res *restaurants.Result, err error) restaurants.Turn {
	if err != nil {
		return restaurants.Turn{}
	}
	return *res.Value()
}

func TestDSTC2(t *testing.T) {
	records := dev(t, "restaurants")
	leaves := func(value any) score.Leaves {
		data, err := json.Marshal(value)
		if err != nil {
			t.Fatal(err)
		}
		l, err := score.OfJSON(data)
		if err != nil {
			t.Fatal(err)
		}
		return l
	}
	for _, in := range inputs {
		var tally score.Tally
		for _, r := range records {
			tally.Add(leaves(r.Value), leaves(in.understand(r)))
		}
		if tally.F1() < in.leastF1 {
			t.Errorf("%s: F1 is %.2f, want at least %v", in.name, tally.F1(), in.leastF1)
		}
	}
}

// BenchmarkRestaurants times the dev set if it is there, and otherwise one made-up turn.
func BenchmarkRestaurants(b *testing.B) {
	records := []corpus.Record{{Text: "cheap thai food in the north"}}
	for i, start := range []string{"cheap thai", "cheap hi", "keep thai", "cheap i", "a cheap thai"} {
		for _, end := range []string{" food in the north", " food the north"} {
			records[0].NBest = append(records[0].NBest, corpus.Hypothesis{Text: start + end, Score: -float64(i)})
		}
	}
	if os.Getenv("GLRGEN_DATA") != "" {
		records = dev(b, "restaurants")
	}
	for _, in := range inputs {
		b.Run(in.name, func(b *testing.B) {
			in.understand(records[0]) // the first parse reads the tables
			var times []time.Duration
			for b.Loop() {
				start := time.Now()
				in.understand(records[len(times)%len(records)])
				times = append(times, time.Since(start))
			}
			slices.Sort(times)
			b.ReportMetric(float64(times[len(times)/2].Nanoseconds())/1000, "median-µs")
		})
	}
}
