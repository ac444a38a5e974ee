package home

import (
	"fmt"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/corpus"
	"github.com/glrgen/glrgen/internal/score"
	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	rooms := runtime.NewList("Snug", "boot room")
	for _, said := range []string{"um turn the uh snug lights off", "don't turn off the lights", "i read by the hall lamp on"} {
		res, err := Parse(said, runtime.WithList("rooms", rooms))
		if err != nil {
			fmt.Println("not understood")
			continue
		}
		fmt.Println(res.Value().Action, res.Value().Room)
	}
	// Output:
	// off [Snug]
	// not understood
	// not understood
}

func TestSLURP(t *testing.T) {
	records, err := corpus.ReadFile(testkit.Data(t, "home/dev.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var tally score.Tally
	for _, r := range records {
		want, err := score.OfJSON(r.Value)
		if err != nil {
			t.Fatal(err)
		}
		var got score.Leaves
		if res, err := Parse(r.Text); err == nil {
			got = score.Leaves{{Path: "action" + score.Separator, Atom: string(res.Value().Action)}}
		}
		tally.Add(want.Only([]string{"action"}), got)
	}
	if score.Percent(tally.Right, tally.Given) < 95 || score.Percent(tally.Right, tally.Wanted) < 90 ||
		score.Percent(tally.FalseAccepts, tally.Empty) > 0.1 {
		t.Errorf("%+v", tally)
	}
}
