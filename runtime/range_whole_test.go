package runtime_test

import (
	"errors"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestRangeIsReadWhole(t *testing.T) {
	const rules = `Command = "set the speed limit to" limit:Limit ; Limit = 0..500 ("km")? ; filler "ish" ;`
	for _, declaration := range []string{"", "atomic Limit ;"} {
		parser := testkit.Parser(t, rules+declaration)
		for number, want := range map[string]runtime.Doubt{
			"50": "", "50 %": "", "fifty-five": "", "50km": "", "50ish": "", "50 then": "", "— 50": "",
			"50k": runtime.BrokenPhrase, "50X": runtime.BrokenPhrase, "<50": runtime.BrokenPhrase, "- 50": runtime.BrokenPhrase,
		} {
			var got runtime.Doubt
			_, err := parser.Parse(t.Context(), "set the speed limit to "+number)
			if doubt, ok := errors.AsType[*runtime.DoubtError](err); ok {
				got = doubt.Doubt
			} else if err != nil {
				t.Fatalf("%s %q: %v", declaration, number, err)
			}
			if got != want {
				t.Errorf("%s %q: doubt %q, want %q", declaration, number, got, want)
			}
		}
	}
}
