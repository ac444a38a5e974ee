package feature_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

var strict = runtime.WithStrategy(runtime.Strict)

// outcome returns the count, the skipped words and the value.
func outcome(t *testing.T, p *runtime.Parser, input string, opts ...runtime.Option) string {
	t.Helper()
	res, err := p.Parse(t.Context(), input, opts...)
	if _, none := errors.AsType[*runtime.SyntaxError](err); none {
		return "0"
	} else if res == nil {
		return err.Error()
	}
	text := "inf"
	if n, err := res.Count(t.Context()); err == nil {
		text = n.String()
	} else if !errors.Is(err, runtime.ErrInfinite) {
		return err.Error()
	}
	for _, s := range res.Skipped() {
		text += " -" + s.Text
	}
	return fmt.Sprint(text, " ", res.Value())
}

func check(t *testing.T, p *runtime.Parser, cases map[string]string, opts ...runtime.Option) {
	t.Helper()
	for input, want := range cases {
		if got := outcome(t, p, input, opts...); got != want {
			t.Errorf("%q: got %s, want %s", input, got, want)
		}
	}
}

func TestAgreement(t *testing.T) {
	p := testkit.Parser(t, `
		S   = subject:NP{num: ?n} verb:V{num: ?n} ;
		NP  = Det{num: ?n}? Adj{num: ?n}* noun:N{num: ?n} -> { num: ?n, noun: noun } ;
		Det = "this" -> { num: "sg" } | "these" -> { num: "pl" } | "the" ;
		Adj = "single" -> { num: "sg" } | "many" -> { num: "pl" } | "big" ;
		N   = word:"dog" -> { num: "sg", word: word } | word:"dogs" -> { num: "pl", word: word } | word:"sheep" -> { word: word } ;
		V   = "barks" -> { num: "sg" } | "bark" -> { num: "pl" } ;`)
	const plural = `{"subject":{"noun":{"num":"pl","word":"%s"},"num":"pl"},"verb":{"num":"pl"}}`
	check(t, p, map[string]string{
		"the many big dogs bark":    "1 " + fmt.Sprintf(plural, "dogs"),
		"the sheep bark":            "1 " + fmt.Sprintf(plural, "sheep"), // the number comes down from the verb
		"this these dogs bark":      "1 -this " + fmt.Sprintf(plural, "dogs"),
		"single many sheep bark":    "1 -single " + fmt.Sprintf(plural, "sheep"),
		"these sheep barks bark":    "1 -barks " + fmt.Sprintf(plural, "sheep"),
		"these big single dog bark": "0",
	})
}

func TestLabelsAreFeatures(t *testing.T) {
	p := testkit.Parser(t, `
		S     = from:Place{kind: ?k} "to" to:Place{kind: ?k} | "board" Place{kind: "stop", about: { open: true }} ;
		Place = kind:("city" | "stop") name:name (about:State)? ;
		State = "open" -> { open: true } | "shut" -> { open: false } ;
		token name = /x[0-9]/ ;`)
	check(t, p, map[string]string{
		"city x1 to city x2": `1 {"from":{"kind":"city","name":"x1"},"to":{"kind":"city","name":"x2"}}`,
		"city x1 to stop x2": "0",
		"board stop x1 open": `1 {"about":{"open":true},"kind":"stop","name":"x1"}`,
		"board stop x1 shut": "0",
	}, strict)
}

// The dearer reading of "fish" is the only one that fits, so cost must not prune it.
func TestReadingsThatDifferInFeaturesSurvive(t *testing.T) {
	p := testkit.Parser(t, `S = N{num: "pl"} "swim" -> "ok" ; N = W ; W = "fish" -> { num: "sg" } | "fish" [cost 0.5] -> { num: "pl" } ;`)
	check(t, p, map[string]string{"fish swim": `1 "ok"`})
}

func TestPatternsThatOnlyPassValuesOnCostNothing(t *testing.T) {
	p := testkit.Parser(t, `S = A{n: ?n} -> { count: ?n } ; A = n:digits ; token digits = /[0-9]+/ ;`)
	if core, _, err := p.Internal(); err != nil || core.Grammar.HasConstraints() {
		t.Errorf("the search unifies: %v", err)
	}
	check(t, p, map[string]string{"42": `1 {"count":"42"}`})
}

// In a sum the right side's key stands only if it has a value.
func TestSums(t *testing.T) {
	for _, sum := range []string{`b:C? -> a + { f: b }`, `-> a + { f: null } | a:B "c" -> a + { f: "q" }`} {
		p := testkit.Parser(t, `S = "p" A{f: "p"} | "q" A{f: "q"} ; B = "b" -> { f: "p" } ; C = "c" -> "q" ; A = a:B `+sum+` ;`)
		check(t, p, map[string]string{"p b": `1 {"f":"p"}`, "q b": "0", "p b c": "0", "q b c": `1 {"f":"q"}`}, strict)
	}
}

func TestWhatTheSearchCannotKnowIsAnError(t *testing.T) {
	for grammar, want := range map[string]string{
		`S = A{n: "1"} ; A = n:digits ; token digits = /[0-9]+/ ;`:              "text that depends on the input",
		`S = A{n: "a"} ; A = n:"a"+ ;`:                                          "more than once",
		`S = A{n: 2} ; A = "a" -> { n: 1 + 1 } ;`:                               "computed",
		`S = A{n: 2} ; A = b:("b" -> null | "c" -> 2) -> { n: 1 } + { n: b } ;`: "both sides of + can give n",
	} {
		if p, ds := testkit.Try("test.glr", grammar); p != nil || !strings.Contains(ds.String(), want) {
			t.Errorf("%s: got %s", grammar, ds.String())
		}
	}
}

func TestEndlessFeatures(t *testing.T) {
	for grammar, want := range map[string]string{
		`S = A{f: "x"} ; A = A{f: ?x} -> { f: { g: ?x } } | "a" -> { f: "x" } ;`:           "the features of A grow past the limit",
		`S = A{f: ?x, g: { h: ?x }} ; A = "a" -> { f: ?y, g: ?y } ;`:                       "the features of S contain themselves",
		`S = A{f: 2} -> 0 ; A = A{f: 1} -> { f: 2 } | "a" -> { f: 1 } ;`:                   "1 0",
		`S = A{f: 2} -> 0 ; A = A{f: ?x} -> { f: ?x } | "a" -> { f: 2 } ;`:                 "inf 0",
		`S = A{f: 2} -> 0 ; A = A{f: 1} -> { f: 1 } | "a" -> { f: 1 } | "a" -> { f: 2 } ;`: "1 0",
	} {
		if got := outcome(t, testkit.Parser(t, grammar), "a"); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", grammar, got, want)
		}
	}
}

func TestOneStructureIsLimited(t *testing.T) {
	wrapped := strings.Repeat("{ f: ", 50) + "?x" + strings.Repeat(" }", 50)
	p := testkit.Parser(t, `S = A{f: 1} ; A = A{f: ?x} "a" -> `+wrapped+` | "b" -> { f: 1 } ;`)
	if got := outcome(t, p, "b"+strings.Repeat(" a", 100), strict); !strings.HasPrefix(got, "the features of A grow past the limit of 8192 bytes") {
		t.Error(got)
	}
}

func TestFrames(t *testing.T) {
	p := testkit.Parser(t, `
		frame Trip { from: Place, via: Place*, note: text } ;
		frame Stay { nights: text } ;
		frame Place { city: text, state: text } ;
		type Plan = Trip | Stay ;
		S: Plan = Trip | Stay ;
		Trip: Trip = "go" ("from" from:Where | "via" via:Where | note:("fast" | "slow"))* ;
		Stay: Stay = "stay" nights:"two"? ;
		Where = city:("rome" | "oslo") | state:"ohio" ;`)
	check(t, p, map[string]string{
		"stay":                             `1 {"frame":"Stay"}`,
		"go via rome":                      `1 {"frame":"Trip","via":[{"city":"rome"}]}`,
		"go from rome fast from ohio slow": `1 {"frame":"Trip","from":{"city":"rome","state":"ohio"},"note":"slow"}`,
	})
}

func TestTextbookGrammars(t *testing.T) {
	for name, cases := range map[string]map[string]string{
		"feat0": {
			"Kim likes children": "2", "these dogs walk": "1", "this dogs walk": "2 -this", "these dog walks": "1 -these", "Kim like Jody": "0",
		},
		"feat1": {
			"who do you claim that you like": "1", "you claim that you like cats": "1", "rarely do you sing": "1",
			"you like": "0", "who do you like cats": "3 -who", "rarely you sing": "1 -rarely",
		},
	} {
		p := testkit.Load(t, testkit.Data(t, "grammars/"+name+".fcfg"))
		for input, want := range cases {
			if got, _, _ := strings.Cut(outcome(t, p, input), " {"); got != want {
				t.Errorf("%s, %q: got %s, want %s", name, input, got, want)
			}
		}
	}
}

func TestAlvey(t *testing.T) {
	p := testkit.Load(t, testkit.Data(t, "grammars/alvey.fcfg"))
	for i, s := range testkit.Sentences(t, "grammars/alvey_sentences.txt") {
		if testing.Short() && i%10 > 0 {
			continue
		}
		if got, _, _ := strings.Cut(outcome(t, p, s.Text, strict), " {"); got != s.Count {
			t.Errorf("%q: got %s, want %s", s.Text, got, s.Count)
		}
	}
}

func TestAnInsertionDoesNotVouchForAPattern(t *testing.T) {
	p := testkit.Parser(t, `S = "the" "big" "old" V{n: 3} "all" "day" "long" -> {} ; V = "bark" -> {n: 2} | "barks" -> {n: 3} ;`)
	for input, good := range map[string]bool{"the big old all day long": false, "the big old barks day long": true} {
		if res, err := p.Parse(t.Context(), input, runtime.WithStrategy(runtime.Edit)); res == nil || res.Good() != good {
			t.Errorf("%q: %v", input, err)
		}
	}
}

func TestErrorsSayThatFeaturesDisagree(t *testing.T) {
	p := testkit.Parser(t, `S = C "loudly"? ; C = N{n: ?n} V{n: ?n} -> {} ; N = "dog" -> {n: 1} ;
		V = "bark" -> {n: 2} | "barks" -> {n: 1} ;`)
	for input, want := range map[string]string{
		"dog bark":        `1:9: unexpected end of input, after features that do not agree`,
		"dog bark loudly": `1:10: unexpected "loudly", after features that do not agree`,
		"dog loudly":      `1:5: unexpected "loudly"; expected "bark" or "barks"`,
		"dog barks dog":   `1:11: unexpected "dog"; expected "loudly" or end of input`,
	} {
		if _, err := p.Parse(t.Context(), input, strict); fmt.Sprint(err) != want {
			t.Errorf("%q: got %v, want %s", input, err, want)
		}
	}
}
