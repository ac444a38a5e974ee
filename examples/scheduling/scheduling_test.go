package scheduling

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/runtime"
	"github.com/glrgen/glrgen/runtime/repair"
)

func Example() {
	res, err := Parse("sorry, I can't do mornings, but how about friday at ten")
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, unit := range res.Value().Units {
		switch unit.Frame {
		case ActRespond:
			fmt.Println(unit.Type, unit.When[0].TimeOfDay)
		case ActSuggest:
			fmt.Println("suggests", unit.When[0].Weekday, *unit.When[0].Hour)
		}
	}
	// Output:
	// negative morning
	// suggests friday 10
}

// A repaired meaning is a guess. Questions narrow the best few down to the one that the speaker meant.
func Example_questions() {
	res, _ := Parse("That wipes out my mornings.")
	var hypotheses []*runtime.Result
	for h, err := range res.Result.Parses(context.Background()) {
		if h == nil { // a doubtful hypothesis comes with an error too, and is worth asking about
			fmt.Println(err)
			return
		}
		hypotheses = append(hypotheses, h)
		if len(hypotheses) == 3 {
			break
		}
	}
	for q, ok := repair.Ask(hypotheses); ok; q, ok = repair.Ask(hypotheses) {
		fmt.Println(q, "No.")
		hypotheses = q.Narrow(hypotheses, false)
	}
	fmt.Println(hypotheses[0].Program())
	// Output:
	// Is units.frame "Suggest"? No.
	// Is units.when.frame "That"? No.
	// put("out", "my mornings", when)
}

// gist writes each unit as its frame or polarity, its topic, and its days and times of day.
func gist(turn *Turn) string {
	var units []string
	for _, u := range turn.Units {
		words := []string{string(u.Frame), string(u.About)}
		if u.Frame == ActRespond {
			words[0] = string(u.Type)
		}
		for _, when := range u.When {
			words = append(words, when.Weekday, string(when.TimeOfDay))
			if when.Frame == TemporalThat {
				words = append(words, "that")
			}
		}
		units = append(units, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	return strings.Join(units, "; ")
}

func TestGrammar(t *testing.T) {
	for said, want := range map[string]string{
		"Monday morning is no good":             "negative monday morning",
		"tuesday isn't bad":                     "positive tuesday",
		"i'm not free on friday":                "negative friday",
		"monday and tuesday are both fine":      "positive monday tuesday",
		"monday is bad tuesday is good":         "negative monday; positive tuesday",
		"no, tuesday":                           "negative; Suggest tuesday",
		"yes that works for me":                 "positive; positive that",
		"shall we meet thursday afternoon":      "Suggest thursday afternoon",
		"where do you want to meet on saturday": "Ask place saturday",
		"how long can we meet for":              "Ask length",

		// Agreement, sorts and gaps rule these out.
		"mornings is out":           "",
		"i are busy":                "",
		"mondays works":             "",
		"does mornings work":        "",
		"monday is on vacation":     "",
		"i am convenient":           "",
		"where are you free on":     "",
		"which day can we meet for": "",
	} {
		got := ""
		if res, err := Parse(said, runtime.WithStrategy(runtime.Strict)); err == nil {
			got = gist(res.Value())
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", said, got, want)
		}
	}
}

// Skipping one word of any of these would give a wrong answer. "" stands for no good parse.
func TestNothingThatMattersIsSkipped(t *testing.T) {
	for said, want := range map[string]string{
		"i am no longer available on monday":            "negative monday",
		"i have no meetings on monday":                  "positive monday",
		"i don't have anything on monday":               "positive monday",
		"i'd rather not meet on monday":                 "negative monday",
		"i'm sick on monday":                            "negative monday",
		"there's no way i can do monday":                "negative monday",
		"no mornings please":                            "negative morning",
		"but monday is good":                            "positive monday",
		"i'm i'm busy on monday":                        "negative monday",
		"how about tuesday instead of monday":           "Suggest tuesday",
		"let's move the meeting from monday to tuesday": "Suggest tuesday",

		"monday is rarely good":                                    "",
		"few mornings are good":                                    "",
		"nobody is free on monday":                                 "",
		"i ain't free on monday":                                   "",
		"i have little time on monday":                             "",
		"any day but monday is fine":                               "",
		"i'm free all week but friday":                             "",
		"i'm free besides monday":                                  "",
		"i thought i was free on monday":                           "",
		"monday morning at ten is lousy":                           "",
		"i am hiking on monday morning":                            "",
		"i'm free in the afternoon every day next week but friday": "",
		"i'm hiking on monday morning":                             "",
		"let's cancel the meeting on monday":                       "",
	} {
		got := ""
		if res, err := Parse(said); err == nil {
			got = gist(res.Value())
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", said, got, want)
		}
	}
}

// The example of Rosé and Lavie's Figures 1 to 4.
func TestThatWipesOutMyMornings(t *testing.T) {
	res, err := Parse("That wipes out my mornings.")
	if err != nil {
		t.Fatal(err)
	}
	var ranked []string
	for h, err := range res.Parses(t.Context()) {
		if h == nil {
			t.Fatal(err)
		}
		ranked = append(ranked, gist(h.Value()))
	}
	if ranked[0] != "negative morning" || !slices.Contains(ranked[1:], "negative that morning") {
		t.Errorf("got %q", ranked)
	}
	if left := res.LeftOut(); len(left) != 1 || left[0].Root().Text() != "That" {
		t.Errorf("left out %v", left)
	}
}

func TestUnknownOrders(t *testing.T) {
	for said, want := range map[string]string{
		"out are my mornings":              "negative morning",
		"good for me is friday":            "positive friday",
		"on tuesday busy i am":             "negative tuesday",
		"not good are mondays":             "negative monday",
		"fine would be thursday afternoon": "positive thursday afternoon",
	} {
		res, err := Parse(said)
		if err != nil {
			t.Errorf("%q: %v", said, err)
		} else if got := gist(res.Value()); got != want || res.Program() == "" {
			t.Errorf("%q: got %q by %q, want %q", said, got, res.Program(), want)
		}
	}
}
