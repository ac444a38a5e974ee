package runtime_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const guarded = lights + `keep "don't" "never" ; correction "no wait" ; filler "um" "you know" ; typos 1 ;`

// underEveryStrategy runs a test of a grammar under each strategy, with a model and without.
func underEveryStrategy(t *testing.T, grammar string, test func(*testing.T, *runtime.Parser, runtime.Option)) {
	trained, diagnostics := testkit.TryModel(grammar, []byte("glrgen model\t1\nhead\t(skip)\n\t-0.001\tfirst\tso\nend\n"))
	if trained == nil {
		t.Fatal(diagnostics)
	}
	for name, p := range map[string]*runtime.Parser{"plain": testkit.Parser(t, grammar), "model": trained} {
		for _, s := range []runtime.Strategy{"strict", "skip", "edit", "islands", "repair", "phrases"} {
			t.Run(fmt.Sprint(name, " ", s), func(t *testing.T) { test(t, p, runtime.WithStrategy(s)) })
		}
	}
}

// asListAndLattice parses texts, each less likely than the one before, in both forms.
func asListAndLattice(t *testing.T, p *runtime.Parser, texts []string, option runtime.Option) (results [2]*runtime.Result) {
	var list []runtime.Hypothesis
	var arcs []runtime.Arc
	for i, text := range texts {
		list = append(list, runtime.Hypothesis{Text: text, Score: -0.02 * float64(i)})
		arcs = append(arcs, runtime.Arc{To: 1, Text: text, Cost: 0.02 * runtime.Cost(i)})
	}
	results[0], _ = p.ParseNBest(t.Context(), list, option)
	results[1], _ = p.ParseLattice(t.Context(), arcs, option)
	return results
}

func TestNoParseDropsAWordOfALikelierReading(t *testing.T) {
	const command = "turn off the kitchen lights"
	underEveryStrategy(t, guarded, func(t *testing.T, p *runtime.Parser, strategy runtime.Option) {
		for _, texts := range [][]string{
			{"so um well turn on the hall lights", "don't " + command, command},
			{"turn on the hall lights", "don't " + command, command},
			{"don't " + command, command},
			{"nevr " + command, command},
			{command + " no wait", command},
		} {
			for form, res := range asListAndLattice(t, p, texts, strategy) {
				if res == nil {
					t.Fatalf("%q, form %d: no parse", texts, form)
				}
				for _, next := range firstParses(t, res, 8) {
					if next.Good() && next.Input() == command {
						t.Errorf("%q, form %d: %v is good", texts, form, next)
					}
				}
			}
		}
		if res := asListAndLattice(t, p, []string{command, "don't " + command}, strategy); !res[0].Good() || !res[1].Good() {
			t.Errorf("with a less likely negation: %v, %v", res[0].Err(), res[1].Err())
		}
	})
	texts := []string{"um " + command, "don't " + command, command}
	for form, res := range asListAndLattice(t, testkit.Parser(t, guarded), texts, runtime.Option{}) {
		if !res.Good() {
			t.Errorf("form %d, where the likeliest reading agrees: %v", form, res.Err())
		}
	}
}

func TestATieIsFoundBehindManyParsesOfOneValue(t *testing.T) {
	const grammar = `S = Same v:("x" -> 1) | Same v:("x" -> 2) [cost 0.1] ; Same = (A | B)+ ; A = "a" ; B = "a" ; min_margin 0.5 ;`
	input := strings.Repeat("a ", 7) + "x"
	underEveryStrategy(t, grammar, func(t *testing.T, p *runtime.Parser, strategy runtime.Option) {
		if _, err := p.Parse(t.Context(), input, strategy); doubtOf(err) != runtime.CloseRival {
			t.Errorf("got %v", err)
		}
		if _, err := p.Parse(t.Context(), input, strategy, runtime.MinMargin(0.1)); err != nil {
			t.Errorf("with a margin that is met: %v", err)
		}
	})
	p := testkit.Parser(t, grammar)
	if _, err := p.Parse(t.Context(), strings.Repeat("a ", 30)+"x", runtime.MinMargin(0.1), runtime.MaxSteps(50_000)); doubtOf(err) != runtime.CloseRival {
		t.Errorf("with too few steps to show the margin: %v", err)
	}
	if got := verdicts(t, p.Find(t.Context(), "so a x")); got != "-" {
		t.Errorf("Find, with a close rival: %s", got)
	}
	if got := verdicts(t, p.Find(t.Context(), "so a x", runtime.MinMargin(0.1))); got != "+" {
		t.Errorf("Find, with a margin that is met: %s", got)
	}
}

// verdicts returns + for each good match and - for each other, whose next-best parses must not be good either.
func verdicts(t *testing.T, matches func(func(*runtime.Result, error) bool)) (signs string) {
	t.Helper()
	for res, err := range matches {
		switch {
		case res == nil:
			t.Fatal(err)
		case err == nil:
			signs += "+"
		case slices.ContainsFunc(firstParses(t, res, 3), (*runtime.Result).Good):
			signs += "?"
		default:
			signs += "-"
		}
	}
	return signs
}

func TestAWordToKeepReachesToTheEndOfItsSentence(t *testing.T) {
	const on, off = "turn on the hall lights", "turn off the kitchen lights"
	words := func(n int) string { return strings.Repeat("very ", n) }
	p := testkit.Parser(t, `Top = S | "never" "turn" "the" "lights" ;`+guarded)
	for text, want := range map[string]string{
		"don't " + off + " or " + on:                           "--",
		"don't " + off + ". " + on:                             "-+",
		"never turn the lights or " + on:                       "+-",
		"never turn the lights. " + on:                         "++",
		"don't at any time after 9 p.m. " + on:                 "-",
		"don't let that nice Mrs. Jones " + on:                 "-",
		"don't let guests, children, etc. " + on:               "-",
		"don't, whatever else you do... " + on:                 "-",
		"don't under any circumstances at all\r\n" + on:        "-",
		"don't do any of that\n\n" + on:                        "+",
		"don't do any of it! " + on:                            "+",
		"don't " + words(5000) + on:                            "-",
		"don't " + words(5000) + "much. " + on:                 "+",
		"don't\n" + strings.Repeat("a line of log\n", 20) + on: "+",
		"nevr " + on:                   "-",
		on + " um um you know no wait": "-",
	} {
		if got := verdicts(t, p.Find(t.Context(), text)); got != want {
			t.Errorf("%.70q: got %s, want %s", text, got, want)
		}
	}
	res, _ := p.Parse(t.Context(), "don't turn off the living room lights or "+on, runtime.WithStrategy(runtime.Islands))
	if got := verdicts(t, res.Islands(t.Context())); got != "-" {
		t.Errorf("an island after the parse: %s", got)
	}
}

func TestFillersInsideAListedName(t *testing.T) {
	const grammar = `S = "please" "light" "the" room:@rooms ; filler "um" "you know" ;`
	rooms := runtime.WithList("rooms", runtime.NewList("living room"))
	checkRows(t, grammar, []row{
		{"please light the living um room", `{"room":"living room"}`},
		{"please light the living um you know um room", `{"room":"living room"}`},
		{"please light the living big room", "none"},
	}, rooms)
	p := testkit.Parser(t, grammar)
	res, _ := p.ParseTokens(t.Context(), strings.Fields("please light the living um room"), rooms)
	if res == nil || res.Cost() != 0.1 || res.Skipped()[0].Text != "um" || len(res.Kept()) != 5 {
		t.Errorf("got %s", describe(res))
	}
	_, err := p.Parse(t.Context(), "please light the living um room", rooms, runtime.MaxGap(0))
	if got := fmt.Sprint(err); got != `1:18: unexpected "living"; expected @rooms` {
		t.Errorf("with no gap allowed: %s", got)
	}
}

func TestFillersAndWildcards(t *testing.T) {
	const grammar = `S = "pause" name:name? "timer" | "say" text:name | "now" "play" song:title "loud" ;
		wildcard name ; wildcard title trimmed ; filler "uh" "you know" ;`
	for _, strategy := range []runtime.Strategy{"skip", "edit", "repair", "phrases"} {
		checkRows(t, grammar, []row{
			{"pause uh timer", `{}`},
			{"pause uh you know timer", `{}`},
			{"pause uh egg timer", `{"name":"uh egg"}`},
			{"say uh", `{"text":"uh"}`},
			{"now play uh let uh it be you know loud", `{"song":"let uh it be"}`},
			{"now play help loud", `{"song":"help"}`},
		}, runtime.WithStrategy(strategy))
	}
	checkRows(t, grammar, []row{{"now play uh loud", "none"}, {"now play thank you loud", `{"song":"thank you"}`}})
}

func TestAnErrorBlamesTheWordAfterAFillerThatTheGrammarKnows(t *testing.T) {
	p := testkit.Parser(t, `Top = S | "i" "like" "you" ; filler "um" "like" "you know" ;`+lights)
	for input, want := range map[string]string{
		"like turn on like the door":                `1:23: unexpected "door"`,
		"turn you know up the lights":               `1:15: unexpected "up"; expected "off" or "on"`,
		"turn like":                                 `1:10: unexpected end of input; expected "off" or "on"`,
		"turn " + strings.Repeat("um ", 200) + "up": `1:606: unexpected "up"`,
	} {
		if _, err := p.Parse(t.Context(), input); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%.40q: got %v, want %s", input, err, want)
		}
	}
	if _, err := p.Parse(t.Context(), "turn on um um the lights", runtime.MaxGap(1)); !strings.Contains(fmt.Sprint(err), `unexpected "um"`) {
		t.Errorf("with more fillers than a gap may have: %v", err)
	}
}
