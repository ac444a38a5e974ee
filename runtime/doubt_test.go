package runtime_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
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
	}, runtime.WithStrategy(runtime.Islands), runtime.Tolerance(1, 0))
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
	for cost, want := range map[runtime.Cost]string{0: "doubt", 2: `{"action":"off"}`} {
		for _, strategy := range []runtime.Option{strict, {}} {
			arcs := []runtime.Arc{{To: 1, Text: "don't", Cost: cost}, {To: 1, Cost: 1}, {From: 1, To: 2, Text: "turn off the lights"}}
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
		for _, option := range []runtime.Option{{}, runtime.Beam(3), runtime.WithStrategy(runtime.Repair)} {
			if _, err := p.Parse(t.Context(), input, option); fmt.Sprint(err) != want {
				t.Errorf("%q: got %v, want %s", input, err, want)
			}
		}
	}
}

func doubtOf(err error) runtime.Doubt {
	if e, ok := errors.AsType[*runtime.DoubtError](err); ok {
		return e.Doubt
	}
	return ""
}

func TestAGoodParseLeadsByTheLeastMargin(t *testing.T) {
	p := testkit.Parser(t, lights+`skip "hall" cost 1.25 ; tolerance 1 ; min_margin 0.5 ;`)
	const twoRooms = "turn on the kitchen hall lights"
	for margin, want := range map[runtime.Cost]runtime.Doubt{0: "", 0.25: "", 0.251: runtime.CloseRival} {
		if _, err := p.Parse(t.Context(), twoRooms, runtime.MinMargin(margin)); doubtOf(err) != want {
			t.Errorf("with a least margin of %v: %v", margin, err)
		}
	}
	res, _ := p.Parse(t.Context(), twoRooms)
	for _, next := range firstParses(t, res, 3) {
		if doubtOf(next.Err()) != runtime.CloseRival {
			t.Errorf("%v: %v", next, next.Err())
		}
	}
	if _, err := p.Parse(t.Context(), "turn on the the kitchen lights"); err != nil {
		t.Errorf("a tie between parses of one value: %v", err)
	}
	for lag, want := range map[float64]runtime.Doubt{0.4: runtime.CloseRival, 0.6: ""} {
		list := []runtime.Hypothesis{{Text: "turn on the lights"}, {Text: "turn off the lights", Score: -lag}}
		if _, err := p.ParseNBest(t.Context(), list); doubtOf(err) != want {
			t.Errorf("with a rival %v behind: %v", lag, err)
		}
	}
}

func TestAHypothesisFarBehindOneWithNoParseIsNotGood(t *testing.T) {
	p := testkit.Parser(t, lights)
	for lag, want := range map[float64]runtime.Doubt{4: "", 4.1: runtime.Unlikely} {
		list := []runtime.Hypothesis{{Text: "what time is it"}, {Text: "turn off the lights", Score: -lag}}
		if res, err := p.ParseNBest(t.Context(), list); res == nil || doubtOf(err) != want {
			t.Errorf("%v behind: %v", lag, err)
		}
	}
}

func TestCostsOutOfRangeAreRefused(t *testing.T) {
	p, nan := testkit.Parser(t, lights), runtime.Cost(math.NaN())
	for i, option := range []runtime.Option{
		runtime.SkipCost(nan), runtime.MaxCost(nan), runtime.MinMargin(runtime.Cost(math.Inf(1))), runtime.InsertCost(0.0001),
	} {
		if res, err := p.Parse(t.Context(), "turn on the lights", option); res != nil {
			t.Errorf("option %d: got %v", i, err)
		}
	}
	if res, err := p.ParseLattice(t.Context(), []runtime.Arc{{To: 1, Text: "turn on the lights", Cost: nan}}); res != nil {
		t.Errorf("an arc: got %v", err)
	}
}
