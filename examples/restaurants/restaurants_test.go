package restaurants

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/corpus"
	"github.com/glrgen/glrgen/internal/score"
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

var inputs = []struct {
	name       string
	understand func(corpus.Record) Turn
	leastF1    float64
}{{"transcript", fromText, 98.3}, {"nbest", fromHypotheses, 87.9}}

func fromText(r corpus.Record) Turn { return trusted(Parse(r.Text, runtime.Context(r.Context...))) }

func fromHypotheses(r corpus.Record) Turn {
	list := make([]runtime.Hypothesis, len(r.NBest))
	for i, h := range r.NBest {
		list[i] = runtime.Hypothesis(h)
	}
	return trusted(ParseNBest(context.Background(), list, runtime.Context(r.Context...)))
}

func trusted(res *Result, err error) Turn {
	if err != nil {
		return Turn{}
	}
	return *res.Value()
}

func dev(t testing.TB) []corpus.Record {
	t.Helper()
	records, err := corpus.ReadFile(testkit.Data(t, "restaurants/dev.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	return records
}

func TestDSTC2(t *testing.T) {
	records := dev(t)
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

// BenchmarkUtterance times the dev set if it is there, and otherwise one made-up turn.
func BenchmarkUtterance(b *testing.B) {
	records := []corpus.Record{{Text: "cheap thai food in the north"}}
	for i, start := range []string{"cheap thai", "cheap hi", "keep thai", "cheap i", "a cheap thai"} {
		for _, end := range []string{" food in the north", " food the north"} {
			records[0].NBest = append(records[0].NBest, corpus.Hypothesis{Text: start + end, Score: -float64(i)})
		}
	}
	if os.Getenv("GLRGEN_DATA") != "" {
		records = dev(b)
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
