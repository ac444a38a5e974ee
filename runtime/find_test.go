package runtime_test

import (
	"errors"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestFindGuardsSlots(t *testing.T) {
	p := testkit.Parser(t, `guard_slots ; tolerance 1 ;
		S = "stop" "the" kind:("red" | "blue")? "pumps" ("in" hall:("north" | "south"))? ;`)
	for text, want := range map[string]string{
		"so stop the red pumps now":                    "red",
		"stop the green pumps":                         "green",
		"stop the pumps in east":                       "east",
		"stop the pumps. In east all is well":          "",
		"stop the pumps and stop the pumps in nowhere": "nowhere",
	} {
		got, matches := "", 0
		for res, err := range p.Find(t.Context(), text, runtime.MaxGap(1)) {
			matches++
			if doubt, ok := errors.AsType[*runtime.DoubtError](err); ok && doubt.Doubt == runtime.LostSlot {
				got += doubt.Word
			} else {
				got += res.Value().Get("kind").Text()
			}
		}
		if got != want || matches == 0 {
			t.Errorf("%q: got %q in %d matches, want %q", text, got, matches, want)
		}
	}
}
