package learn_test

import (
	"crypto/sha256"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/examples/home"
	"github.com/glrgen/glrgen/golden/testkit"
)

// heldOutOfHome returns the third of the training requests that was set aside at first.
// It has since guided the grammar, so it guards against regressions and predicts nothing.
func heldOutOfHome(t *testing.T) []corpus.Record {
	records, err := corpus.ReadFile(testkit.Data(t, "home/train.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(records, func(r corpus.Record) bool { return sha256.Sum256([]byte(r.Text))[0]%3 != 0 })
}

// testActions checks the precision and recall of the action, in per cent. With -v it prints them.
func testActions(t *testing.T, records []corpus.Record, leastPrecision, leastRecall float64) {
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
	precision, recall := score.Percent(tally.Right, tally.Given), score.Percent(tally.Right, tally.Wanted)
	t.Logf("precision %.1f, recall %.1f: %+v", precision, recall, tally)
	if precision < leastPrecision || recall < leastRecall || score.Percent(tally.FalseAccepts, tally.Empty) > 0.1 {
		t.Fail()
	}
}

func TestSLURP(t *testing.T) { testActions(t, dev(t, "home"), 95, 90) }

func TestSLURPHeldOut(t *testing.T) { testActions(t, heldOutOfHome(t), 96, 92) }
