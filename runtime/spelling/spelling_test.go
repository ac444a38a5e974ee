package spelling_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const settings = `
mode text ;
tolerance 0 ;
ignore /[ \n]+/ ;
token name   = /[a-z]+/ ;
token number = /[0-9]+(\.[0-9]+)?/ ;
token string = /"([^"\\\n]|\\.)*"/ ;
File    = settings:Setting* ;
Setting = key:name "=" (text:string | size:number | flag:"on") ";" ;

rewrite text /[^"'\\\n;]+/ ;
rewrite text /\n|"/ escaped cost 0.1 called "it needs an escape" ;
rewrite text /'|;/ guess ;
spelling string /'/ as "\"" text /'/ as "\"" called "single quotes" ;
spelling string /"/ text "\"" before /;/ guess called "the string is not closed" ;
spelling name /[A-Za-z]+/ lowered ;
spelling number /[0-9]+/ /,/ as "." /[0-9]+/ guess cost 0.5 ;
spelling "on" /yes/ after "=" ;
spelling ";" before /\n|\z/ ;
drop /#[^\n]*/ ;
`

func describe(res *runtime.Result, err error) string {
	if res == nil {
		return err.Error()
	}
	doubt := runtime.Doubt("good")
	if e, ok := errors.AsType[*runtime.DoubtError](err); ok {
		doubt = e.Doubt
	}
	return fmt.Sprintf("%s | %s | %v", res.Repaired(), doubt, res.Errors())
}

func TestSpellings(t *testing.T) {
	p := testkit.Parser(t, settings)
	for input, want := range map[string]string{
		`a = "x";`:          `a = "x"; | good | []`,
		`a = 'x "y"';`:      `a = "x \"y\""; | rewritten | [1:5: it needs an escape]`,
		`a = 'it's'; b=1;`:  `a = "it's"; b=1; | guessed | [1:5: single quotes]`,
		`a = "x; b = "y";`:  `a = "x"; b = "y"; | guessed | [1:5: the string is not closed]`,
		`Size = 1,5;`:       `size = 1.5; | guessed | [1:1: "Size" should be "size" 1:8: "1,5" should be "1.5"]`,
		"yes = yes\nb=1;#c": "yes = on;\nb=1; | rewritten | [1:7: \"yes\" should be \"on\" 1:10: missing \";\" 2:5: unexpected \"#c\"]",
		`a = = 'x';`:        `a  = "x"; | too_many_edits | [1:3: unexpected "=" 1:7: single quotes]`,
		`a = 1; 'x'`:        `a = 1;  | too_many_edits | [1:8: unexpected "'x'"]`,
	} {
		if got := describe(p.Parse(t.Context(), input)); got != want {
			t.Errorf("%q gives\n%s, want\n%s", input, got, want)
		}
	}
}

func TestValueAndSpansUseTheSpelling(t *testing.T) {
	res, _ := testkit.Parser(t, settings).Parse(t.Context(), "# c\nKey = 'x'\nb = 2;")
	if got, want := res.Value().String(), `{"settings":[{"key":"key","text":"\"x\""},{"key":"b","size":"2"}]}`; got != want {
		t.Errorf("the value is %s, want %s", got, want)
	}
	if got, want := fmt.Sprint(res.Kept()), "[{Key 4 7} {= 8 9} {'x' 10 13} {b 14 15} {= 16 17} {2 18 19} {; 19 20}]"; got != want {
		t.Errorf("it keeps %s, want %s", got, want)
	}
}

func TestOptions(t *testing.T) {
	p := testkit.Parser(t, settings)
	tolerant := testkit.Parser(t, strings.Replace(settings, "tolerance 0 ;", "tolerance 5 ;", 1))
	if _, err := tolerant.Parse(t.Context(), `a = 'x';`); err != nil {
		t.Errorf("a tolerance does not excuse a rewrite: %v", err)
	}
	if res, _ := tolerant.Parse(t.Context(), `a = 1,5;`); res.Good() {
		t.Error("a tolerance excuses a guess")
	}
	if res, _ := p.Parse(t.Context(), `a = 'x';`, runtime.WithStrategy(runtime.Strict)); res != nil {
		t.Errorf("a strict parse gives %s", res)
	}
	if res, _ := p.Parse(t.Context(), `a = 1,5;`, runtime.MaxCost(0.1)); res != nil {
		t.Errorf("a parse costs %v", res.Cost())
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Parse(ended, `a = 'x';`); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}

// The reference tries every way to cut a short text.
func TestCheapestReadingIsFound(t *testing.T) {
	p := testkit.Parser(t, `
		mode text ; max_cost 50 ; skip cost 100 ;
		List = (("a" "b") | "c")* ;
		spelling "a" /x/ guess cost 0.3 ; spelling "b" /x/ guess cost 0.2 ; spelling "c" /xx/ guess cost 0.45 ;
		spelling "c" /xb/ guess cost 0.35 ; spelling "b" guess cost 0.5 ; drop /[abx]/ guess cost 0.7 ;`)
	arcs := []struct {
		text, as string
		cost     int
	}{
		{"a", "a", 0}, {"b", "b", 0}, {"c", "c", 0}, {"x", "a", 300}, {"x", "b", 200}, {"xx", "c", 450},
		{"xb", "c", 350}, {"", "b", 500}, {"a", "", 700}, {"b", "", 700}, {"x", "", 700},
	}
	var cheapest func(text string, afterA bool) int
	cheapest = func(text string, afterA bool) int {
		least := 1 << 20
		if text == "" && !afterA {
			return 0
		}
		for _, a := range arcs {
			if rest, ok := strings.CutPrefix(text, a.text); ok && (a.as == "" || (a.as == "b") == afterA) {
				least = min(least, a.cost+cheapest(rest, a.as == "a" || a.as == "" && afterA))
			}
		}
		return least
	}
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		text := make([]byte, 1+r.IntN(5))
		for i := range text {
			text[i] = "abcxx"[r.IntN(5)]
		}
		res, err := p.Parse(t.Context(), string(text))
		if want := runtime.Cost(cheapest(string(text), false)) / 1000; res == nil || res.Cost() != want {
			t.Fatalf("%s gives %s, want the cost %v", text, describe(res, err), want)
		}
	}
}

func TestSpellingThatWritesNoTokenIsNotUsed(t *testing.T) {
	p := testkit.Parser(t, `mode text ; token n = /[0-9]+/ ; S = "(" n ")" ; spelling n /[a-z]+/ "1" ;`)
	if res, err := p.Parse(t.Context(), "(a)"); res != nil {
		t.Errorf("it gives %s", describe(res, err))
	}
}

func TestBadDeclarations(t *testing.T) {
	for declaration, want := range map[string]string{
		`spelling n /x/ bdy ; rewrite body /a/ ;`: "no rewrite is named bdy; did you mean body?",
		`spelling n /x/ as "y" ;`:                 `this spelling writes "y", which is not the token n`,
		`spelling S /x/ ;`:                        "S is a rule",
		`spelling n /x/ cost 0 ;`:                 "this cost must be above zero",
		`spelling n /x\z/ ;`:                      "bad pattern",
		`drop "x" ;`:                              "expected a pattern between slashes",
		`rewrite body ;`:                          "expected a pattern between slashes",
		`drop /x/ called "a\nb" ;`:                "a few words on one line",
	} {
		_, diagnostics := testkit.Try("test.glr", "mode text ; token n = /[0-9]+/ ; S = n ;\n"+declaration)
		if got := diagnostics.String(); !strings.Contains(got, want) {
			t.Errorf("%s gives %q, want %q", declaration, got, want)
		}
	}
}
