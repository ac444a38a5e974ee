package learn_test

import (
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/examples/home"
	"github.com/glrgen/glrgen/golden/testkit"
)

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
		if res, err := home.Parse(r.Text); err == nil {
			got = score.Leaves{{Path: "action" + score.Separator, Atom: string(res.Value().Action)}}
		}
		tally.Add(want.Only([]string{"action"}), got)
	}
	if score.Percent(tally.Right, tally.Given) < 95 || score.Percent(tally.Right, tally.Wanted) < 90 ||
		score.Percent(tally.FalseAccepts, tally.Empty) > 0.1 {
		t.Errorf("%+v", tally)
	}
}
