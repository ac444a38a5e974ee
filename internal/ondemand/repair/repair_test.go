package repair_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/ondemand/repair"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

const trips = `
strategy repair ;
frame Trip { mode: Mode, from: City, to: City, when: Time, with: Person* } ;
frame City { name: text } ;
frame Time { day: text, hour: number } ;
frame Person { name: text } ;
type Mode = "fly" | "drive" ;

Trip: Trip     = mode:("fly" | "drive") From? To? when:Time? ("with" with:Person)? ;
From           = "from" from:City ;
To             = "to" to:City ;
City: City     = name:("rome" | "oslo" | "new york") ;
Time: Time     = day:("monday" | "friday") | "at" hour:("nine" -> 9 | "ten" -> 10) ;
Person: Person = name:("ann" | "bob") ;

filler "um" ;
keep "not" ;
correction "no wait" ;
`

func repairer(t *testing.T, p *runtime.Parser) *repair.Repairer {
	t.Helper()
	core, _, err := p.Internal()
	if err != nil {
		t.Fatal(err)
	}
	return repair.New(core)
}

func TestOperator(t *testing.T) {
	p := testkit.Parser(t, trips)
	for _, c := range []struct {
		input, value, program, doubt string
		opts                         []runtime.Option
	}{
		{input: "fly um to rome", value: `{"mode":"fly","to":{"name":"rome"}}`},
		{input: "to rome fly", value: `{"mode":"fly","to":{"name":"rome"}}`, program: `put("fly", "to rome", to)`},
		{input: "ann bob drive", value: `{"mode":"drive","with":[{"name":"ann"},{"name":"bob"}]}`, program: `put(put("drive", "bob", with), "ann", with)`},
		{input: "at ten fly monday", value: `{"mode":"fly","when":{"day":"monday","hour":10}}`, program: `merge("fly monday", "at ten")`},
		// Skipping alone is good here, but loses the day.
		{input: "friday fly from oslo to rome", value: `{"from":{"name":"oslo"},"mode":"fly","to":{"name":"rome"},"when":{"day":"friday"}}`,
			program: `put("fly from oslo to rome", "friday", when)`},
		// What disagrees is not merged, and the larger stands.
		{input: "drive fly from oslo to rome", value: `{"from":{"name":"oslo"},"mode":"fly","to":{"name":"rome"}}`},
		{input: "monday no wait friday to rome fly", value: `{"mode":"fly","to":{"name":"rome"},"when":{"day":"friday"}}`,
			program: `put(put("fly", "to rome", to), "friday", when)`},
		{input: "to new um york fly", value: `{"mode":"fly","to":{"name":"new york"}}`, program: `put("fly", "to new um york", to)`,
			opts: []runtime.Option{runtime.MaxGap(1)}},

		{input: "rome fly", value: `{"mode":"fly","to":{"name":"rome"}}`, program: `put("fly", "rome", to)`, doubt: "nearly as likely"},
		{input: "monday is when pigs fly", value: `{"mode":"fly","when":{"day":"monday"}}`, program: `put("fly", "monday", when)`, doubt: "edits cost 3"},
		{input: "to rome fly", value: `{"mode":"fly","to":{"name":"rome"}}`, program: `put("fly", "to rome", to)`, doubt: "tolerance is 0",
			opts: []runtime.Option{runtime.Tolerance(0, 0)}},
	} {
		res, err := p.Parse(t.Context(), c.input, c.opts...)
		if res == nil {
			t.Errorf("%q: %v", c.input, err)
		} else if res.Value().String() != c.value || res.Program() != c.program || (err == nil) != (c.doubt == "") || err != nil && !strings.Contains(err.Error(), c.doubt) {
			t.Errorf("%q: got %v by %s, and %v", c.input, res.Value(), res.Program(), err)
		}
	}
}

func TestRefusals(t *testing.T) {
	p := testkit.Parser(t, trips)
	for input, opt := range map[string]runtime.Option{
		"to rome not fly": {}, "to rome monday": {}, "": {}, "to rome x x fly": runtime.MaxCost(1), "to rome do fly": runtime.Keep("do"),
	} {
		res, err := p.Parse(t.Context(), input, opt)
		if _, none := errors.AsType[*runtime.SyntaxError](err); !none {
			t.Errorf("%q: got %v, %v", input, res, err)
		}
	}
}

// In both grammars an inner rule matches a chunk and leaves its polarity to the rule above.
func TestInnerRulesDoNotReverseAChunk(t *testing.T) {
	const frames = `strategy repair ; keep "not" ; frame R { ok: bool, day: text } ; Yes = ok:("fine" -> true) ; No = ok:("no" -> false) ;`
	for input, rules := range map[string]string{
		"not monday fine": `S: R = Yes | ok:(-> false) "it" "is" Not ; Not = "not" day:"monday" ;`,
		"no monday works": `S: R = No | Works | "hardly" Denied ;
			Works = "monday works" -> { ok: true, day: "monday" } ; Denied = "monday works" -> { ok: false, day: "monday" } ;`,
	} {
		res, _ := testkit.Parser(t, frames+"start S ;"+rules).Parse(t.Context(), input)
		if res != nil && len(res.Parts()) > 1 {
			t.Errorf("%q: got %v by %s", input, res.Value(), res.Program())
		}
	}
}

func TestNoPartIsASentence(t *testing.T) {
	p := testkit.Parser(t, `strategy repair ; frame F { day: text, free: bool } ;
		S: F = Day Free ; Day = day:"monday" ; Free = free:("works" -> true) ;`)
	res, err := p.Parse(t.Context(), "works monday")
	if _, doubt := errors.AsType[*runtime.DoubtError](err); !doubt || res.Value().String() != `{"day":"monday","free":true}` || res.Root().Exists() {
		t.Errorf("got %v, %v", res, err)
	}
}

func TestWithoutFramesItSkips(t *testing.T) {
	p := testkit.Parser(t, `strategy repair ; S = a:"x" b:"y"? | b:"y" ;`)
	for _, input := range []string{"x y", "y x", "x z y", "z"} {
		want, wantErr := p.Parse(t.Context(), input, runtime.WithStrategy(runtime.Skip))
		got, err := p.Parse(t.Context(), input)
		if (err == nil) != (wantErr == nil) || (got == nil) != (want == nil) || got != nil && (got.String() != want.String() || got.Program() != "") {
			t.Errorf("%q: got %v, %v; want %v, %v", input, got, err, want, wantErr)
		}
	}
}

func TestOtherInputs(t *testing.T) {
	const want = `{"mode":"fly","to":{"name":"rome"}}`
	p := testkit.Parser(t, trips)
	res, err := p.ParseTokens(t.Context(), []string{"to", "rome", "fly"})
	if err != nil || res.Value().String() != want {
		t.Errorf("tokens: %v, %v", res, err)
	}
	branching := []runtime.Arc{{From: 0, To: 1, Text: "to rome"}, {From: 1, To: 2, Text: "not fly"}, {From: 1, To: 2, Text: "fly", Cost: 1}}
	res, err = p.ParseLattice(t.Context(), branching)
	if err == nil || res != nil && res.Program() != "" {
		t.Errorf("a lattice that branches: %v, %v", res, err)
	}
	res, err = p.ParseNBest(t.Context(), []runtime.Hypothesis{{Text: "two roam fly"}, {Text: "to rome fly", Score: -0.2}})
	if err != nil || res.Value().String() != want || res.Hypothesis() != 1 {
		t.Fatalf("candidates: %v, %v", res, err)
	}
	if n, err := res.Count(t.Context()); err != nil || n.Int64() != 1 {
		t.Errorf("count: %v, %v", n, err)
	}
}

func shuffled(rng *rand.Rand, n int, phrases ...string) string {
	words := make([]string, n)
	for i := range words {
		words[i] = phrases[rng.IntN(len(phrases))]
	}
	return strings.Join(words, " ")
}

func scheduling(t *testing.T) *runtime.Parser {
	return testkit.Load(t, "../../../examples/scheduling/scheduling.glr")
}

func TestEveryHypothesisIsSound(t *testing.T) {
	p, rng, repaired := scheduling(t), rand.New(rand.NewPCG(1, 2)), 0
	core, config, _ := p.Internal()
	r := repair.New(core)
	for range 150 {
		input := shuffled(rng, 2+rng.IntN(7), "out", "fine", "not", "no", "mondays", "at ten", "that", "i", "my office", "how about", "xyz", "um", ",", "no wait")
		candidates, err := r.Candidates(t.Context(), input, &config)
		if i := slices.IndexFunc(candidates, func(c repair.Candidate) bool { return !r.Legal(c.Value) }); err != nil || i >= 0 {
			t.Fatalf("%q: candidate %d is not legal, or %v", input, i, err)
		}
		res, _ := p.Parse(t.Context(), input)
		if res == nil || res.Program() == "" {
			continue
		}
		repaired++
		cost := res.Cost()
		for h, err := range res.Parses(t.Context()) {
			if h == nil || h.Cost() < cost {
				t.Fatalf("%q: out of order, or %v", input, err)
			}
			cost = h.Cost()
			checkTokens(t, h)
		}
	}
	if repaired < 30 {
		t.Errorf("only %d inputs were repaired", repaired)
	}
}

// checkTokens checks that the kept tokens are those of the parts, and the skipped ones all the others.
func checkTokens(t *testing.T, h *runtime.Result) {
	t.Helper()
	var ofParts []runtime.Token
	for _, part := range h.Parts() {
		ofParts = append(ofParts, part.Kept()...)
	}
	all := h.Kept()
	if !slices.Equal(all, ofParts) {
		t.Fatalf("%s keeps %v, and its parts %v", h.Program(), all, ofParts)
	}
	for _, skip := range h.Skipped() {
		all = append(all, skip.Token)
		if skip.Text == "not" {
			t.Fatalf("%q: %s drops a word to keep", h.Input(), h.Program())
		}
	}
	slices.SortFunc(all, func(a, b runtime.Token) int { return a.Start - b.Start })
	var text strings.Builder
	for _, token := range all {
		text.WriteString(token.Text)
	}
	if text.String() != strings.ReplaceAll(h.Input(), " ", "") {
		t.Fatalf("%q: %s accounts for %v", h.Input(), h.Program(), all)
	}
}

func TestGeneticSearchAgainstExhaustive(t *testing.T) {
	const inputs = 40
	literal := scheduling(t)
	core, _, _ := literal.Internal()
	core.Grammar.Settings.FalseStarts = false // a phrase that is drawn twice must make two chunks
	for name, c := range map[string]struct {
		parser  *runtime.Parser
		phrases []string
	}{
		"trips":      {testkit.Parser(t, trips), []string{"fly x", "drive x", "rome x", "to oslo x", "monday x", "at ten x", "ann x", "bob x"}},
		"scheduling": {literal, []string{"out x", "fine x", "mondays x", "friday x", "at ten x", "i x", "my office x", "that x"}},
	} {
		r, rng, equal := repairer(t, c.parser), rand.New(rand.NewPCG(3, 4)), 0
		for i := range inputs {
			input := shuffled(rng, 5+i%8/7, c.phrases...)
			chunks, want, err := r.Fittest(t.Context(), input, false)
			_, got, err2 := r.Fittest(t.Context(), input, true)
			_, again, _ := r.Fittest(t.Context(), input, true)
			if err != nil || err2 != nil || chunks < 5 || got != again || got < want-table.Unit {
				t.Fatalf("%q: %d chunks; fitness %d, then %d, and at best %d; %v, %v", input, chunks, got, again, want, err, err2)
			}
			if got >= want {
				equal++
			}
		}
		t.Logf("%s: the genetic search found the best on %d of %d", name, equal, inputs)
		if equal < inputs*9/10 {
			t.Fail()
		}
	}
}

func TestLimits(t *testing.T) {
	p, rng := scheduling(t), rand.New(rand.NewPCG(5, 6))
	input := shuffled(rng, 30, "out x", "fine x", "mondays x", "friday x", "at ten x", "i x")
	for _, steps := range []int64{0, 1000, 5000, 20_000, 20_000_000} {
		res, err := p.Parse(t.Context(), input, runtime.MaxSteps(steps))
		if res == nil || steps == 20_000_000 && res.Program() == "" || steps == 0 && res.Program() != "" {
			t.Errorf("%d steps: %v, %v", steps, res, err)
		}
	}
	if res, err := p.Parse(t.Context(), input+input); res == nil || res.Program() != "" {
		t.Errorf("too many chunks: %v, %v", res, err)
	}
	// The context ends at each of the points where it is looked at, until there are no more.
	for looks := 0; ; looks++ {
		res, err := p.Parse(&countdown{t.Context(), looks}, "out x mondays x fine x at ten x i x friday")
		if !errors.Is(err, context.Canceled) {
			if looks < 5 || res == nil {
				t.Errorf("after %d looks: %v, %v", looks, res, err)
			}
			break
		}
	}
}

type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestFitness(t *testing.T) {
	s, size := repair.Scores{Operations: 2000, Size: 5000, Statistics: -1000}, table.Term{Op: table.Size}
	huge, times := table.Term{Number: 10_000_000}, table.Term{Op: table.Times}
	for want, f := range map[table.Cost]table.Formula{
		3750:          repair.DefaultFitness(),
		1000:          {size, {}, {Op: table.Over}},
		1_000_000_000: {huge, huge, times, huge, huge, times, times},
	} {
		if got := s.Fitness(f); got != want || !f.WellFormed() {
			t.Errorf("%v: got %d, want %d", f, got, want)
		}
	}
}
