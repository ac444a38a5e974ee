package learn_test

import (
	"os"
	"slices"
	"testing"
	"time"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/examples/flights"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func dev(t testing.TB, name string) []corpus.Record {
	records, err := corpus.ReadFile(testkit.Data(t, name+"/dev.jsonl"))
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
	for _, r := range dev(t, "flights") {
		want, err := score.OfJSON(r.Value)
		if err != nil {
			t.Fatal(err)
		}
		var got score.Leaves
		if res, err := flights.Parse(r.Text); err == nil {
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
		if _, err := flights.Parse(r.Text); err == nil {
			good++
		}
	}
	if share := score.Percent(good, len(records)); share > 2 {
		t.Errorf("%.1f%% are good", share)
	}
}

// BenchmarkFlights times text to typed value, on the dev set if GLRGEN_DATA is set.
func BenchmarkFlights(b *testing.B) {
	texts := []string{
		"what does fare code qx mean",
		"show me the flights from boston to denver on monday morning",
		"i would like the cheapest one way fare from dallas to tampa arriving before 5 pm",
	}
	if os.Getenv("GLRGEN_DATA") != "" {
		texts = nil
		for _, r := range dev(b, "flights") {
			texts = append(texts, r.Text)
		}
	}
	if _, err := flights.Parse(texts[0]); err != nil { // the first parse reads the tables
		b.Fatal(err)
	}
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		if res, _ := flights.Parse(texts[len(times)%len(texts)]); res != nil {
			res.Value()
		}
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2].Nanoseconds())/1000, "median-µs")
}
