package frozen

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// A released result is what the first release made of one text. It has no tree if there was no parse.
type released struct {
	Text, Tree string
	Value      json.RawMessage
	Cost       runtime.Cost
	Good       bool
}

func releasedResults(t *testing.T, example string) (results []released) {
	for line := range strings.Lines(testkit.Read(t, filepath.Join(example, "results.jsonl"))) {
		var r released
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		results = append(results, r)
	}
	return results
}

var frozenExamples = []string{"home", "flights", "json"}

// The folders here hold three examples as they were first released, standing for a user's own grammars.
func TestReleasedGrammarsGiveTheSameResults(t *testing.T) {
	for _, name := range frozenExamples {
		p := testkit.Load(t, filepath.Join(name, name+".glr"))
		for _, want := range releasedResults(t, name) {
			res, err := p.Parse(t.Context(), want.Text)
			if res == nil {
				if want.Tree != "" {
					t.Errorf("%s, %q: %v", name, want.Text, err)
				}
				continue
			}
			if res.String() != want.Tree || res.Value().String() != string(want.Value) || res.Cost() != want.Cost || res.Good() != want.Good {
				t.Errorf("%s, %q: got %v %s, want %v %s %v %v", name, want.Text, res, outcome(res, err), want.Tree, want.Value, want.Cost, want.Good)
			}
		}
	}
}

// The examples themselves may be improved, but must go on giving the values that were good, and no others.
func TestExamplesGiveTheSameValues(t *testing.T) {
	for _, name := range frozenExamples {
		p := testkit.Load(t, filepath.Join("..", "..", "examples", name, name+".glr"))
		for _, want := range releasedResults(t, name) {
			res, err := p.Parse(t.Context(), want.Text)
			if good := err == nil; good != want.Good || good && res.Value().String() != string(want.Value) {
				t.Errorf("%s, %q: got %s, want %s %v", name, want.Text, outcome(res, err), want.Value, want.Good)
			}
		}
	}
}
