package chart_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/ondemand/chart"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

var phrases = runtime.WithStrategy(runtime.Phrases)

// outcome returns the verdict, the cost, the tree and the skipped words.
func outcome(res *runtime.Result, err error) string {
	if res == nil {
		return err.Error()
	}
	text := fmt.Sprint(res.Cost(), " ", res)
	for _, s := range res.Skipped() {
		text += " -" + s.Text
	}
	if err != nil {
		return "? " + text
	}
	return text
}

func check(t *testing.T, p *runtime.Parser, cases map[string]string, opts ...runtime.Option) {
	t.Helper()
	for input, want := range cases {
		if got := outcome(p.Parse(t.Context(), input, append(opts, phrases)...)); got != want {
			t.Errorf("%q:\n got %s\nwant %s", input, got, want)
		}
	}
}

// count returns the number of whole-sentence trees, or the error.
func count(t *testing.T, p *runtime.Parser, input string, opts ...runtime.Option) string {
	res, err := p.Parse(t.Context(), input, opts...)
	if res == nil {
		return err.Error()
	}
	n, err := res.Count(t.Context())
	if err != nil {
		return err.Error()
	}
	return n.String()
}

const flights = `
	S    = "list" what:NP{sort: "flight"} ;
	NP   = N{sort: ?s} -> { sort: ?s } | NP{sort: ?s} PP{of: ?s} -> { sort: ?s } | "fare code" "of"? Code -> { sort: "code" } ;
	PP   = P{of: ?a, to: ?b} NP{sort: ?b} -> { of: ?a } ;
	P    = "to" -> { of: "flight", to: "city" } | "of" -> { of: "fare", to: any(["flight", "code"]) } ;
	N    = "flights" -> { sort: "flight" } | "fares" -> { sort: "fare" } | "boston" -> { sort: any(["city", "airport"]) } ;
	Code = "a" | "q" | "cue" [cost 0.25] ;
	filler "um" ; keep "not" ; correction "i mean" ; confuse "lust" -> "list" cost 0.4 ;`

func TestCovers(t *testing.T) {
	const list, toBoston = "(S list (NP (N flights)))", "(S list (NP (NP (N flights)) (PP (P to) (NP (N boston)))))"
	check(t, testkit.Parser(t, flights), map[string]string{
		"list flights to boston":        "0 " + toBoston,
		"um list um flights um um":      "0.4 " + list + " -um -um -um -um",
		"List flights, to Boston!":      "0 (S List (NP (NP (N flights)) (PP (P to) (NP (N Boston))))) -, -!",
		"list fares i mean flights":     "0.12 " + list + " -fares -i -mean",
		"lust flights":                  "0.4 " + list,
		"flights":                       "? 1 (NP (N flights))",
		"list flights please":           "? 3 " + list + " -please",
		"not list flights":              "? 3 " + list + " -not",
		"list not flights":              "? 5 (NP (N flights)) -list -not",
		"list flights to fares":         "? 3 " + list + " (P to) (NP (N fares))",
		"list flights um q":             "? 2.1 " + list + " (Code q) -um",
		"list flights cue":              "? 2.25 " + list + " (Code cue)",
		"list um um um um um flights":   "0.5 " + list + " -um -um -um -um -um",
		"please":                        `1:1: unexpected "please"; expected "list"`,
		"":                              `1:1: unexpected end of input; expected "list"`,
		"list flights of fare code a q": "? 3 " + list + " (PP (P of) (NP fare code (Code a))) (Code q)",
	})
}

func TestMaxCost(t *testing.T) {
	check(t, testkit.Parser(t, flights), map[string]string{
		"list um flights":     "0.1 (S list (NP (N flights))) -um",
		"list flights please": `1:14: unexpected "please"; expected "of", "to" or end of input`,
	}, runtime.MaxCost(0.5))
}

func TestParts(t *testing.T) {
	p := testkit.Parser(t, flights)
	const want = `[{"sort":"code"},{"what":{"sort":"flight"}},"cue"] (S list (NP (N flights)))` +
		` | 0 [{fare 0 4} {code 5 9} {q 10 11}] | 0.1 [{list 15 19} {flights 23 30}] | 0.25 [{cue 31 34}]`
	const input = "fare code q so list um flights cue"
	text, _ := p.Parse(t.Context(), input, phrases)
	tokens, _ := p.ParseTokens(t.Context(), strings.Fields(input), phrases)
	for _, res := range []*runtime.Result{text, tokens} {
		got := fmt.Sprint(res.Value(), " ", res.Root())
		for _, part := range res.Parts() {
			got += fmt.Sprint(" | ", part.Cost(), " ", part.Kept())
			if part.Good() {
				t.Errorf("the part %s is good", part)
			}
		}
		if got != want {
			t.Errorf(" got %s\nwant %s", got, want)
		}
	}
}

func TestLattice(t *testing.T) {
	res, err := testkit.Parser(t, flights).ParseLattice(t.Context(), []runtime.Arc{
		{From: 0, To: 1, Text: "list"}, {From: 1, To: 2, Text: ","},
		{From: 2, To: 3, Text: "fares"}, {From: 2, To: 3, Text: "flights", Cost: 0.5},
	}, phrases)
	if got := outcome(res, err); got != "0.5 (S list (NP (N flights))) -," {
		t.Error(got)
	}
}

func TestRecogniserHypotheses(t *testing.T) {
	p := testkit.Parser(t, flights)
	for texts, want := range map[[2]string]string{
		// The paper's example: the second has fewer phrases.
		{"list flights of fare code a q", "list flights of fare code of q"}: "? 2.5 (S list (NP (N flights))) (PP (P of) (NP fare code of (Code q)))",
		{"q flights", "list flights"}:                                       "0.5 (S list (NP (N flights)))",
		{"not list flights", "list flights"}:                                "? 0.5 (S list (NP (N flights)))",
	} {
		res, err := p.ParseNBest(t.Context(), []runtime.Hypothesis{{Text: texts[0]}, {Text: texts[1], Score: -0.5}}, phrases)
		if got := outcome(res, err); got != want || res.Hypothesis() != 1 {
			t.Errorf("%q: got %s, want %s", texts, got, want)
		}
	}
}

func TestNextBest(t *testing.T) {
	res, _ := testkit.Parser(t, `S = A "b" ; A = "a" | "a" "b"? [cost 0.5] -> 1 ;`).Parse(t.Context(), "a b", phrases)
	var got []string
	for other, err := range res.Parses(t.Context()) {
		if other == nil {
			t.Fatal(err)
		}
		got = append(got, outcome(other, err))
	}
	if want := []string{"0 (S (A a) b)", "? 1.5 (A a b)", "? 3 (A a) -b", "? 3.5 (A a) -b"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPrecedenceAndStartPattern(t *testing.T) {
	sums := testkit.Parser(t, `left "+" ; left "*" ; E = E "+" E | E "*" E | "n" ;`)
	check(t, sums, map[string]string{
		"n + n * n + n": "0 (E (E (E n) + (E (E n) * (E n))) + (E n))",
		"n * n + n n":   "? 2 (E (E (E n) * (E n)) + (E n)) (E n)",
	})
	if got := count(t, sums, "n + n * n + n * n", phrases); got != "1" {
		t.Errorf("%s trees", got)
	}
	check(t, testkit.Parser(t, `start S{ok: true} ; S = "a" -> { ok: true } | "b" -> { ok: false } ;`),
		map[string]string{"a": "0 (S a)", "b": "? 1 (S b)"})
}

// The generator's helpers carry features too, and some are built only where a rule waits for them.
func TestRepetitions(t *testing.T) {
	p := testkit.Parser(t, `S = "(" A{n: ?n}* % "," ")" B{n: ?n}+ ; B = A? "b" -> {} ;
		A = "x" -> { n: any([1, 2]) } | "y" -> { n: 2 } | "z" -> { n: 3 } ; mode spaces ;`)
	for input, want := range map[string]string{"( ) b": "1", "( x , x ) b x b": "4", "( x , y , x ) b": "1", "( x , z ) b": "0"} {
		if got := count(t, p, input, phrases); got != want {
			t.Errorf("%q: got %s, want %s", input, got, want)
		}
	}
}

func TestFragments(t *testing.T) {
	check(t, testkit.Parser(t, `Turn = Unit+ ; Unit = W+ [cost 0.2] ; W = "a" ; fragment Unit ; split "." ; filler "um" ;`), map[string]string{
		"a":        "1.2 (Turn (Unit (W a)))",
		"a um . a": "2.5 (Turn (Unit (W a)) (Unit (W a))) -um -.",
	})
}

func list(t *testing.T, p *runtime.Parser, input string) (all []string) {
	t.Helper()
	res, _ := p.Parse(t.Context(), input, phrases)
	for phrase, err := range res.Phrases(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, phrase.Root().Name()+":"+phrase.Root().Text())
	}
	return all
}

func TestPrivateRulesAreNoPhrases(t *testing.T) {
	p := testkit.Parser(t, `_S = "wait" Duration ; include "glrgen:english" ;`)
	if got, want := list(t, p, "wait two hours"), []string{"_S:wait two hours", "Duration:two hours", "Whole:two"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	check(t, p, map[string]string{"hours": `1:1: unexpected "hours"; expected "wait"`})
}

func size(t *testing.T, p *runtime.Parser, input string, v chart.Variant) chart.Size {
	t.Helper()
	core, config, _ := p.Internal(phrases)
	s, err := chart.New(core, v).Fill(t.Context(), search.Input{Text: input}, &config)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

const gaps = `
	Q  = "who" S{gap: true} -> {} | S{gap: false} -> {} ;
	S  = NP{gap: false} VP{gap: ?g} -> { gap: ?g } | NP{gap: true} VP{gap: false} -> { gap: true } ;
	VP = "saw" NP{gap: ?g} -> { gap: ?g } ;
	NP = ("kim" | "lee") -> { gap: false } | -> { gap: true } ;`

func TestGapsAreBuiltOnlyWherePredicted(t *testing.T) {
	free, limited := testkit.Parser(t, gaps), testkit.Parser(t, gaps+`dependent {gap: true} ;`)
	for input, want := range map[string]string{
		"who kim saw": "Q:who kim saw|NP:kim", "who saw lee": "Q:who saw lee|VP:saw lee|NP:lee", "kim saw": "NP:kim",
	} {
		if got := strings.Join(list(t, limited, input), "|"); got != want {
			t.Errorf("%q: got %s, want %s", input, got, want)
		}
	}
	if got := strings.Join(list(t, free, "kim saw"), "|"); got != "S:kim saw|NP:kim|VP:saw" {
		t.Errorf("with nothing dependent: %s", got)
	}
	// Five phrases, and the group around each name.
	if got, all := size(t, limited, "kim saw lee", chart.Variant{}), size(t, free, "kim saw lee", chart.Variant{}); got.Edges != 7 || all.Edges <= 7 {
		t.Errorf("with no word to fill a gap: %d of %d edges", got.Edges, all.Edges)
	}
}

func TestSortsAreDeferred(t *testing.T) {
	p := testkit.Parser(t, `
		S = X{a: ?s, b: ?s} -> { sort: ?s } ;
		X = W{sort: ?a} W{sort: ?b} -> { a: ?a, b: ?b } ;
		W = "u" -> { sort: any([1, 2, 3]) } | "v" -> { sort: any([3, 4, 5]) } | "w" -> { sort: any([5, 6]) } ;`)
	if deferred, atOnce := size(t, p, "u v", chart.Variant{}), size(t, p, "u v", chart.Variant{SortsAtOnce: true}); deferred.Edges != 4 || atOnce.Edges != 16 {
		t.Errorf("%d edges deferred, %d at once", deferred.Edges, atOnce.Edges)
	}
	if got := size(t, p, "u w", chart.Variant{}); got.Edges != 3 {
		t.Errorf("%d edges, though the sorts have no joint solution", got.Edges)
	}
	if res, err := p.Parse(t.Context(), "u v", phrases); err != nil || res.Value().String() != `{"sort":3}` {
		t.Error(outcome(res, err))
	}
}

// The edge for A has no f, so it takes in the other two. Only two of the three fit above it.
func TestSubsumedAnalysesAreUnifiedAgain(t *testing.T) {
	p := testkit.Parser(t, `S = A{f: 1} ; A = "a" -> { f: 1 } | "a" -> {} | "a" -> { f: 2 } ;`)
	if edges, trees := size(t, p, "a", chart.Variant{}).Edges, count(t, p, "a", phrases); edges != 2 || trees != "2" {
		t.Errorf("%d edges and %s trees", edges, trees)
	}
}

func TestInputWithNoPhraseKeepsNothing(t *testing.T) {
	p := testkit.Parser(t, `strategy phrases ; S = ("a" "b")* ;`)
	for input, skipped := range map[string]int{"x": 1, "a x b": 3} {
		res, err := p.Parse(t.Context(), input)
		if res == nil || err == nil || len(res.Kept()) != 0 || len(res.Skipped()) != skipped {
			t.Errorf("%q: got %v, %v; want a doubtful parse that skips %d tokens", input, res, err, skipped)
		}
	}
}
