package runtime_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// goodValue returns the value of a good parse, or "refused".
func goodValue(t *testing.T, p *runtime.Parser, text string, options ...runtime.Option) string {
	t.Helper()
	res, err := p.Parse(t.Context(), text, options...)
	if err != nil {
		return "refused"
	}
	return res.Value().String()
}

func checkValues(t *testing.T, grammar string, cases map[string]string, options ...runtime.Option) {
	t.Helper()
	p := testkit.Parser(t, grammar)
	for text, want := range cases {
		if got := goodValue(t, p, text, options...); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestPartsOfWords(t *testing.T) {
	checkValues(t, `
		S = "open" ("le " | "l'")? ~ room:@rooms ~ ("ban" | "'s")?
		  | "buy" ("le " | "l'")? ~ item:item ~ "t"? "now"
		  | "lock" "door" ~ "s"? -> "lock" ;
		wildcard item ; prefer literals ;`, map[string]string{
		"open l'entrée":         `{"room":"Entrée"}`,
		"open L’ENTRE\u0301E's": `{"room":"Entrée"}`,
		"open l'old hallban":    `{"room":"old hall"}`,
		"open Straßeban":        `{"room":"Straße"}`,
		"open leentrée":         "refused",
		"open entréebanx":       "refused",
		"lock doors":            `"lock"`,
		"unlock doors":          "refused",
		"lockdoor":              "refused",
		"buy l'Eau now":         `{"item":"Eau"}`,
		"buy lentils now":       `{"item":"lentils"}`,
		"buy Große Vajat now":   `{"item":"Große Vaja"}`,
		"buy snow":              "refused",
	}, runtime.WithList("rooms", runtime.NewList("Entrée", "old hall", "Straße")))
}

func TestPartsKeepTheirOffsets(t *testing.T) {
	p := testkit.Parser(t, `S = "go" "l'" ~ @rooms ~ "ban" ;`)
	rooms := runtime.WithList("rooms", runtime.NewList("große entrée"))
	const text = "go L’GROẞE Entre\u0301eban"
	const want = "(S go L \"GROẞE Entre\u0301e\" ban)"
	res, err := p.Parse(t.Context(), text, rooms)
	if err != nil || res.Root().String() != want {
		t.Fatalf("got %v, %v", res, err)
	}
	res, err = p.ParseLattice(t.Context(), []runtime.Arc{{From: 0, To: 1, Text: "so", Cost: 1}, {From: 0, To: 1, Text: "go"}, {From: 1, To: 2, Text: text[3:]}}, rooms)
	if err != nil || res.Root().String() != want {
		t.Fatalf("a lattice gives %v, %v", res, err)
	}
}

// Each slot has its own letters, so a text has a parse just if writing out every whole word gives it.
func TestPartsAgainstWholeWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	slots := [][]string{{"a", "aé"}, {"b", "bb"}, {"ж", "c"}, {"d", "dd"}}
	for range 20 {
		grammar, sentences := `strategy strict ; S = "x"`, []string{"x"}
		for _, pieces := range slots {
			gaps := []string{" "}
			if random.IntN(2) == 0 {
				grammar, gaps = grammar+" ~", []string{" ", ""}
			}
			grammar += fmt.Sprintf(" (%q | %q)", pieces[0], pieces[1])
			var longer []string
			for _, s := range sentences {
				for _, gap := range gaps {
					longer = append(longer, s+gap+pieces[0], s+gap+pieces[1])
				}
			}
			sentences = longer
		}
		p := testkit.Parser(t, grammar+" ;")
		for range 100 {
			text := "x"
			for _, pieces := range slots {
				text += []string{"", " ", " "}[random.IntN(3)] + strings.Repeat(pieces[random.IntN(2)], 1+random.IntN(8)/7)
			}
			if got, want := goodValue(t, p, text) != "refused", slices.Contains(sentences, text); got != want {
				t.Fatalf("%s: %q is accepted: %v", grammar, text, got)
			}
		}
	}
}

func TestRanges(t *testing.T) {
	checkValues(t, `S = "set" "the" "big" "hall" "lamp" "to" n:(0..100 | 1000..2000{step: 500} | -5..-1{words: false}) "percent"? ;`, map[string]string{
		"set the big hall lamp to 100":                       `{"n":100}`,
		"set the big hall lamp to twenty-one percent":        `{"n":21}`,
		"set the big hall lamp to one thousand five hundred": `{"n":1500}`,
		"set the big hall lamp to 1,500":                     `{"n":1500}`,
		"set the big hall lamp to ٤٢":                        `{"n":42}`,
		"set the big hall lamp to -3":                        `{"n":-3}`,
		"set the big hall lamp to 900":                       "refused",
		"set the big hall lamp to 1200":                      "refused",
		"set the big hall lamp to 2.5":                       "refused",
		"set the big hall lamp to nine hundred percent":      "refused",
		"set the big hall lamp to five million":              "refused",
		"set the big hall lamp to minus three":               "refused",
		"set the big hall lamp to two point five":            "refused",
	})
	checkValues(t, `language "de" ; S = n:0..1000{step: 0.5} ~ "grad" ;`, map[string]string{
		"einundzwanziggrad":       `{"n":21}`,
		"zwanzig Komma fünf Grad": `{"n":20.5}`,
		"20,5 Grad":               `{"n":20.5}`,
		"20.5 Grad":               `{"n":20.5}`,
		"1.000 Grad":              `{"n":1000}`,
	})
}

func TestAnyOrder(t *testing.T) {
	p := testkit.Parser(t, `strategy strict ; S = "x" a:"a" & b:"b"? & c:("c" "c") & d:"d"? ;`)
	texts := []string{""}
	for i := 0; len(texts[i]) < len(" a")*6; i++ {
		for _, word := range []string{" a", " b", " c", " d"} {
			texts = append(texts, texts[i]+word)
		}
		text := texts[i]
		count := func(word string) int { return strings.Count(text, word) }
		want := count("a") == 1 && count("b") <= 1 && count("c") == 2 && count("c c") == 1 && count("d") <= 1
		got := goodValue(t, p, "x"+text)
		if (got != "refused") != want || strings.Contains(got, "[") {
			t.Fatalf("x%s gives %s", text, got)
		}
	}
}

func TestListFeatures(t *testing.T) {
	const grammar = `S = "dim" light:@name{domain: "light"} | "open" door:@name{domain: any(["cover", "lock"])}
	                   | "find" other:@name{domain: none(["light"])} ;`
	lists := runtime.WithLists(map[string]*runtime.List{"unused": runtime.NewList("x"), "name": runtime.NewListOf(
		runtime.Entry{Name: "desk", Value: "light.desk", Features: map[string]string{"domain": "light"}},
		runtime.Entry{Name: "desk", Value: "lock.desk", Features: map[string]string{"domain": "lock"}},
		runtime.Entry{Name: "door", Features: map[string]string{"domain": "cover"}},
		runtime.Entry{Name: "dog"},
	)})
	checkValues(t, grammar, map[string]string{
		"dim desk": `{"light":"light.desk"}`, "open desk": `{"door":"lock.desk"}`, "open door": `{"door":"door"}`,
		"find dog": `{"other":"dog"}`, "dim door": "refused", "dim dog": "refused",
	}, lists)
	for text, want := range map[string][]string{"dim d": {"desk"}, "open d": {"desk", "door"}} {
		c, err := testkit.Parser(t, grammar).Complete(t.Context(), text, lists)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, next := range c.Next {
			got = append(got, next.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q is completed by %q, want %q", text, got, want)
		}
	}
}

func TestTurkishCapitals(t *testing.T) {
	checkValues(t, `language "tr" ; S = "kır" -> "break" | "kir" -> "dirt" ;`, map[string]string{"KIR": `"break"`, "KİR": `"dirt"`})
}

func TestNegationInFreeText(t *testing.T) {
	checkValues(t, `S = song:song "spielen" | "sag" text:song ; wildcard song ; negation "nicht" ;`, map[string]string{
		"Jazz spielen":           `{"song":"Jazz"}`,
		"sag ich bin nicht hier": `{"text":"ich bin nicht hier"}`,
		"Jazz nicht spielen":     "refused",
		"nicht Jazz spielen":     "refused",
		"sag das nicht":          "refused",
	})
}
