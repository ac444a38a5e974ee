package runtime_test

import (
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const pharmacy = `
	S    = "give" dose:Dose "of"? drug:("aspirin" | "insulin") ;
	Dose = "under"? n:n unit:("mg" | "ml") ("per" "kilo")? | "half" "a" unit:"tablet" ;
	token n = /[0-9]+/ ;
	atomic Dose ; filler "um" ; skip "under" "per" "kilo" cost 0 ; tolerance 0 plus 9 ;
`

func TestAtomicRules(t *testing.T) {
	const dose = `{"dose":{"n":"5","unit":"mg"},"drug":"aspirin"}`
	rows := []row{
		{"give 5 um mg of aspirin", dose}, {"give a 5 mg aspirin", dose}, {"give 5 mg per aspirin", dose},
		{"give 5 or mg aspirin", "doubt"}, {"give 2-5 mg aspirin", "doubt"}, {"give 1/5 mg aspirin", "doubt"},
		{"give 2 to 5 mg aspirin", "doubt"}, {"give 5 mg ml aspirin", "doubt"},
	}
	checkRows(t, pharmacy, rows)
	checkRows(t, pharmacy, rows, edit)
	checkRows(t, pharmacy, []row{{"give 5 er mg aspirin", dose}}, runtime.Filler(0.5, "er"))
	checkRows(t, pharmacy+`repeats ;`, []row{{"give 5 5 mg aspirin", dose}})
	// Here skipping is cheaper than reading.
	checkRows(t, strings.Replace(pharmacy, `"kilo")?`, `"kilo" [cost 1])?`, 1), []row{{"give 5 mg per kilo aspirin", "doubt"}})

	p := testkit.Parser(t, pharmacy)
	for _, s := range []runtime.Strategy{runtime.Skip, runtime.Repair, runtime.Phrases} {
		res, err := p.ParseNBest(t.Context(), []runtime.Hypothesis{{Text: "give 2-5 mg aspirin"}}, runtime.WithStrategy(s))
		if got := outcomeOf(res, err); got != "doubt" {
			t.Errorf("N-best under %s: got %s", s, got)
		}
	}
}

func TestFindTakesNoPartOfANumber(t *testing.T) {
	p := testkit.Parser(t, `include "glrgen:english" ; S = Number ;`)
	for text, want := range map[string]string{
		"buy 5, 10 and 15":  "5 10 15",
		"rooms 8-10 or 3":   "doubt doubt 3",
		"at 25:10 take 1/2": "doubt doubt 0.5",
		"4\n5":              "4 5",
	} {
		var got []string
		for res, err := range p.Find(t.Context(), text) {
			if err == nil {
				err = res.Err()
			}
			got = append(got, outcomeOf(res, err))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestConversions(t *testing.T) {
	const grammar = `S = "set" n:n -> number(n) | "split" a:n b:n -> floor(number(a) / number(b)) | "reset" -> reject ;
		token n = /-?[0-9][0-9.,]*/ ;`
	checkRows(t, grammar, []row{
		{"set _30_", "30"}, {"set 1'000", "1000"}, {"set 1,000.5", "1000.5"}, {"set '-5'", "-5"}, {"set-5", "5"}, {"split 7 2", "3"},
		{"set 20,5", "doubt"}, {"set 0,500", "doubt"}, {"set - 5", "doubt"}, {"split 1 0", "doubt"}, {"reset", "doubt"},
	})
	checkRows(t, grammar+`decimal comma ;`, []row{{"set 20,5", "20.5"}, {"set 1.000,5", "1000.5"}, {"set 1.000", "1000"}, {"set 20.5", "doubt"}})
	checkRows(t, `include "glrgen:english" ; decimal comma ; S = Number ;`, []row{{"-20,5", "-20.5"}, {"three point one four one", "3.141"}})
}

func TestFoldedWords(t *testing.T) {
	const grammar = `S = "go" n:n? "%"? | x:("sık" | "sik") | x:wide ; token n = /[0-9]+/ ; token wide = /ｘ+/ ;
		keep "not" "hayır" "istemiyorum" "لا" "👎" "❌" ; tolerance 0 plus 9 ;`
	for _, word := range []string{"ｎｏｔ", "ＮＯＴ", "𝐧𝐨𝐭", "not\uFE0F", "HAYIR", "İstemiyorum", "لَا", "👎🏽", "❌\uFE0F", "\x1b[1;31mnot\x1b[0m", "n\x1b[1mot"} {
		checkRows(t, grammar, []row{{word + " go", "none"}})
	}
	checkRows(t, grammar, []row{
		{"ｇｏ ５０％", `{"n":"５０"}`}, {"\x1b[32mgo\x1b[0m \x1b[1m5", `{"n":"5"}`},
		{"sık", `{"x":"sık"}`}, {"sik", `{"x":"sik"}`}, {"ｘｘ", `{"x":"ｘｘ"}`},
	}, strict)
	checkRows(t, `S = "go" ;`, []row{{"HAYIR go", "none"}}, runtime.Keep("hayır"))

	_, diagnostics := testkit.Try("g.glr", `S = w ; token w = /[^A-Z]+/ ;`)
	if !strings.Contains(diagnostics.String(), "can never match a letter") {
		t.Errorf("got %q", diagnostics.String())
	}
}
