package runtime_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/internal/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestAParseThatLacksPartOfItsValueIsNotGood(t *testing.T) {
	checkRows(t, `S = "now" "set" "the" "big" "light" (Where | "to" level:Level | "for" c:Where -> c) ; tolerance 1 ;
		Where = "in" "the"? room:("hall" | "den") ; Level = "full" "power" -> 100 ; keep "in" "to" "for" ;`, []row{
		{"now set big light in hall", `{"room":"hall"}`},
		{"now set the big light the den", `{"room":"den"}`},
		{"now set the big light", "doubt"},
		{"now set the big light in the", "doubt"},
		{"now set the big light to power", "doubt"},
		{"now set the big light for", "doubt"},
	}, edit)
}

func TestAMistypedWordToKeepIsKept(t *testing.T) {
	checkRows(t, lights+`include "glrgen:negations" ; typos 1 ;`, []row{
		{"nevr turn off the hall lights", "none"},
		{"dnot turn off the hall lights", "none"},
		{"shouldn't turn off the hall lights", "none"},
		{"next turn off the hall lights", `{"action":"off","room":"hall"}`},
	})
}

func TestIslandsHeedCorrectionsAndNegations(t *testing.T) {
	const grammar = lights + `correction "no wait" ; keep "never" ;`
	checkRows(t, grammar, []row{
		{"hm no wait turn on the hall lights", `{"action":"on","room":"hall"}`},
		{"turn on the hall lights no wait", "doubt"},
	}, runtime.WithStrategy(runtime.Islands), runtime.Tolerance(runtime.Unit, 0))
	for text, want := range map[string][]string{
		"turn on the hall lights no wait turn on the lights":      {"0 turn on the hall lights false", "32 turn on the lights true"},
		"never under any circumstances at all turn on the lights": {"37 turn on the lights false"},
		"never mind all of that stuff. turn on the lights":        {"30 turn on the lights true"},
	} {
		if got := found(t, testkit.Parser(t, grammar).Find(t.Context(), text)); !slices.Equal(got, want) {
			t.Errorf("%q: found %q, want %q", text, got, want)
		}
	}
}

func TestALatticePathAroundAWordToKeepIsNotGood(t *testing.T) {
	p := testkit.Parser(t, lights+`keep "don't" ;`)
	for cost, want := range map[runtime.Cost]string{0: "doubt", 2 * runtime.Unit: `{"action":"off"}`} {
		for _, strategy := range []runtime.Option{strict, {}} {
			arcs := []runtime.Arc{{To: 1, Text: "don't", Cost: cost}, {To: 1, Cost: runtime.Unit}, {From: 1, To: 2, Text: "turn off the lights"}}
			if got := outcomeOf(p.ParseLattice(t.Context(), arcs, strategy)); got != want {
				t.Errorf("with a cost of %v on the negation: got %s, want %s", cost, got, want)
			}
		}
	}
}

func TestErrorsDoNotBlameAFiller(t *testing.T) {
	p := testkit.Parser(t, lights+`filler "um" ; keep "not" ;`)
	for input, want := range map[string]string{
		"um not turn off the lights":  `1:4: unexpected "not", which may not be skipped; expected "turn"`,
		"big turn off the not lights": `1:18: unexpected "not", which may not be skipped`,
		"um turn um":                  `1:11: unexpected end of input; expected "off" or "on"`,
	} {
		if _, err := p.Parse(t.Context(), input); fmt.Sprint(err) != want {
			t.Errorf("%q: got %v, want %s", input, err, want)
		}
	}
}
