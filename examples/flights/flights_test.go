package flights

import (
	"context"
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

func dev(t testing.TB) []corpus.Record {
	records, err := corpus.ReadFile(testkit.Data(t, "flights/dev.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	return records
}

func leaves(t testing.TB, res *runtime.Result) score.Leaves {
	l, err := score.OfJSON([]byte(res.Value().String()))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestATIS(t *testing.T) {
	var tally score.Tally
	for _, r := range dev(t) {
		want, err := score.OfJSON(r.Value)
		if err != nil {
			t.Fatal(err)
		}
		var got score.Leaves
		if res, err := Parse(r.Text); err == nil {
			got = leaves(t, res.Result)
		}
		tally.Add(want, got)
	}
	if intent := score.Percent(tally.Intents, tally.Records); tally.F1() < 97.5 || intent < 97 {
		t.Errorf("slot F1 %.2f, intent %.2f", tally.F1(), intent)
	}
}

func TestMostRequestsAboutOtherThingsAreRefused(t *testing.T) {
	records, err := corpus.ReadFile(testkit.Data(t, "home/dev.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	good := 0
	for _, r := range records {
		if _, err := Parse(r.Text); err == nil {
			good++
		}
	}
	if share := score.Percent(good, len(records)); share > 15 {
		t.Errorf("%.1f%% are good", share)
	}
}

// BenchmarkUtterance times text to typed value, on the dev set if GLRGEN_DATA is set.
func BenchmarkUtterance(b *testing.B) {
	texts := []string{
		"what does fare code qx mean",
		"show me the flights from boston to denver on monday morning",
		"i would like the cheapest one way fare from dallas to tampa arriving before 5 pm",
	}
	if os.Getenv("GLRGEN_DATA") != "" {
		texts = nil
		for _, r := range dev(b) {
			texts = append(texts, r.Text)
		}
	}
	if _, err := Parse(texts[0]); err != nil { // the first parse reads the tables
		b.Fatal(err)
	}
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		if res, _ := Parse(texts[len(times)%len(texts)]); res != nil {
			res.Value()
		}
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2].Nanoseconds())/1000, "median-µs")
}
