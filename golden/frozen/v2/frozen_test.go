// Package v2 holds what a user of the second release could have stored: grammars, a corpus, a model and
// the generated parsers, with tables and model of format version 2. Between them they have each section
// that version 1 lacks. Beside each grammar are the results that the release gave.
// None of these files may ever be made again.
package v2

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestNothingWasMadeAgain(t *testing.T) {
	testkit.Unchanged(t, map[string]string{
		"chat.txt":        "259b1658ff764577",
		"dangling.jsonl":  "e9afbc6a1d8a3966",
		"dangling.y":      "b1a8942d2142bdcb",
		"dangling_glr.go": "bc09afe74564bec5",
		"haus.glr":        "3007856f187acb7a",
		"haus.jsonl":      "47207420a5448554",
		"haus_glr.go":     "6de9f2aac251be14",
		"script.glr":      "dd7f1bb32307e9f5",
		"script.jsonl":    "6eed8044be638504",
		"script_glr.go":   "b4d5f11da6877da9",
		"waiter.glr":      "60b61ce552530170",
		"waiter.jsonl":    "2fbf09d54b5bf0a8",
		"waiter.md":       "30cbb2ad7ea9e27f",
		"waiter.model":    "78de205e9e382c7a",
		"waiter_glr.go":   "b478be951737ff52",
	})
}

// A result is what a parser made of one text. It has no tree if there was no parse.
type result struct {
	Text       string
	Tree       string
	Value      string
	Cost       runtime.Cost
	Good       bool
	Mistakes   []int  // their offsets
	Confidence string // to two places
}

func resultOf(t *testing.T, p *runtime.Parser, text string) result {
	names := runtime.NewListOf(
		runtime.Entry{Name: "Stehlampe", Features: map[string]string{"domain": "light"}},
		runtime.Entry{Name: "Ventilator", Features: map[string]string{"domain": "fan"}},
	)
	res, err := p.Parse(t.Context(), text, runtime.WithLists(map[string]*runtime.List{"name": names}))
	if res == nil {
		return result{Text: text}
	}
	got := result{Text: text, Tree: res.String(), Value: res.Value().String(), Cost: res.Cost(), Good: err == nil}
	for _, mistake := range res.Errors() {
		got.Mistakes = append(got.Mistakes, mistake.Offset)
	}
	if chance, ok := res.Confidence(); ok {
		got.Confidence = fmt.Sprintf("%.2f", chance)
	}
	return got
}

func TestTheResultsAreThoseOfTheRelease(t *testing.T) {
	for grammar, generated := range map[string]*runtime.Parser{
		"script.glr": glrgenScriptParser,
		"haus.glr":   glrgenHausParser,
		"dangling.y": glrgenDanglingParser,
		"waiter.glr": glrgenWaiterParser,
	} {
		compiled := testkit.Load(t, grammar)
		for line := range strings.Lines(testkit.Read(t, strings.TrimSuffix(grammar, filepath.Ext(grammar))+".jsonl")) {
			var want result
			if err := json.Unmarshal([]byte(line), &want); err != nil {
				t.Fatal(err)
			}
			for kind, p := range map[string]*runtime.Parser{"generated": generated, "compiled": compiled} {
				if diff := cmp.Diff(want, resultOf(t, p, want.Text)); diff != "" {
					t.Errorf("%s, %s (-released +now):\n%s", grammar, kind, diff)
				}
			}
		}
	}
}

func TestASecondStartRule(t *testing.T) {
	res, err := glrgenScriptParser.Parse(t.Context(), "1 + 2", runtime.StartAt("Expr"))
	if err != nil || res.String() != "(Expr (Expr 1) + (Expr 2))" {
		t.Errorf("got %v, %v", res, err)
	}
}

func Example() {
	res, err := WaiterParse("get ramen for dara")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(res.Value().Intent == WaiterIntentOrder, res.Value().Dish, res.Value().Guest)
	// Output: true ramen dara
}
