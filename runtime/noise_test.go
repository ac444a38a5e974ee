package runtime_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const lights = `
	S = "turn" action:("on" | "off") "the" room:("kitchen" | "hall" | "living room")? "lights" ;
`

var edit = runtime.WithStrategy(runtime.Edit)

func TestSkipCosts(t *testing.T) {
	for _, c := range []struct {
		declaration string
		option      runtime.Option
		input, want string
	}{
		{`skip cost 2 ;`, runtime.SkipCost(2), "turn on x the lights", "2"},
		{`skip "x" cost 3 ;`, runtime.SkipCostOf(3, "X"), "turn on x the lights y", "4"},
		{`filler "um" "you know" ;`, runtime.Filler(0.1, "um", "you know"), "um turn on you know the lights", "0.2"},
		{`keep "x y" ;`, runtime.Keep("x y"), "turn on x y the lights", "none"},
		{`keep "x y" ;`, runtime.Keep("x y"), "turn on y x the lights", "2"},
		{`slope ;`, runtime.Slope(true), "x turn on the lights", "0.95"},
		{`slope ;`, runtime.Slope(true), "turn on the lights x", "1.05"},
		{`repeats ;`, runtime.RepeatCost(0.1), "turn on turn on the the lights", "0.3"},
		{`correction "no wait" ;`, runtime.Correction(0.1, "no wait"), "turn on no wait off the lights", "0.12"},
		{`confuse "turnip" -> "turn on" cost 0.4 ;`, runtime.Confuse("turnip", "turn on", 0.4), "turnip the lights", "0.4"},
		{`confuse "call lie its" -> "hall lights" ;`, runtime.Confuse("call lie its", "hall lights", 1), "turn on the call lie its", "1"},
		{`typos 1 ;`, runtime.Typos(1, 0.5), "trun on the kitchn lights", "1"},
		{`typos 1 ;`, runtime.Typos(1, 0.5), "turn of the lights", "none"},
		{`strategy edit ; insert cost 0.7 ;`, runtime.InsertCost(0.7), "turn on lights", "0.7"},
		{`max_gap 1 ;`, runtime.MaxGap(1), "turn on the lights x x", "none"},
		{`max_cost 1.5 ;`, runtime.MaxCost(1.5), "x turn on the lights x", "none"},
		{`beam 0 ;`, runtime.Beam(0), "turn on the lights x", "none"},
	} {
		var strategy runtime.Option
		if strings.Contains(c.declaration, "edit") {
			strategy = edit
		}
		declared, _ := testkit.Parser(t, lights+c.declaration).Parse(t.Context(), c.input)
		overridden, _ := testkit.Parser(t, lights).Parse(t.Context(), c.input, c.option, strategy)
		for _, res := range []*runtime.Result{declared, overridden} {
			if res == nil && c.want != "none" || res != nil && res.Cost().String() != c.want {
				t.Errorf("%s on %q: got %s, want a cost of %s", c.declaration, c.input, describe(res), c.want)
			}
		}
	}
}

func TestBadOptions(t *testing.T) {
	for want, option := range map[string]runtime.Option{
		"InsertCost: the cost 0": runtime.InsertCost(0), "no strategy": runtime.WithStrategy("fast"),
		"from 0 to 2 errors": runtime.Typos(3, 1), "MaxSteps cannot be negative": runtime.MaxSteps(-1),
		"no list @rooms": runtime.WithList("rooms", nil), "SkipCost: the cost -1": runtime.SkipCost(-1),
	} {
		if res, err := testkit.Parser(t, lights).Parse(t.Context(), "turn on the lights", option); res != nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCorrections(t *testing.T) {
	checkRows(t, lights+`correction "no wait" "sorry" ; filler "um" "please" ; keep "don't" "no" ;`, []row{
		{"turn on the kitchen no wait the hall lights", `{"action":"on","room":"hall"}`},
		{"turn on the kitchen um no wait um sorry hall lights", `{"action":"on","room":"hall"}`},
		{"turn on the kitchen lights no wait turn off the hall lights", `{"action":"off","room":"hall"}`},
		{"sorry turn on the lights", `{"action":"on"}`},
		{"turn on the kitchen lights no wait", "none"},
		{"turn on the kitchen lights please no wait um", "none"},
		{"turn on the kitchen lights no wait the garage", "none"},
		{"don't turn on the kitchen no wait turn on the hall lights", "none"},
	})
}

func TestInsertionInventsNoValue(t *testing.T) {
	p := testkit.Parser(t, `S = "set" room:Room "to" Level "now" "please" ; Room = "living room" | "hall" ;
		Level = "full" "power" -> { level: 100 } | level:number ; token number = /[0-9]+/ ;`)
	for input, want := range map[string]string{
		"set to 5 now please":         `(S set <Room> to (Level 5) now please) {"level":"5"}`,
		"set hall to now please":      `(S set (Room hall) to <Level> now please) {"room":"hall"}`,
		"set living to power now":     `(S set (Room living <room>) to (Level <full> power) now <please>) {}`,
		"set hall full power please ": `(S set (Room hall) <to> (Level full power) <now> please) {"level":100,"room":"hall"}`,
	} {
		if res := mustParse(t, p, input, edit); fmt.Sprint(res.Root(), res.Value()) != want {
			t.Errorf("%q: got %v %v, want %s", input, res.Root(), res.Value(), want)
		}
	}
	if room := mustParse(t, p, "set to 5 now please", edit).Root().Child("room"); !room.Inserted() || room.Text() != "" {
		t.Errorf("the room is %v", room)
	}
}

func TestInsertionEnds(t *testing.T) {
	res := mustParse(t, example(t, "calc"), "((((", edit)
	if res.Cost() != 5 || len(firstParses(t, res, 20)) != 20 {
		t.Errorf("got %s", describe(res))
	}
}

const units = `Turn = units:Unit+ ; Unit = "yes" | "monday" | "works" | "monday" "works" | "yes" "monday" "is" "fine" | "is" | "fine" ;
	fragment Unit cost 1 ; split "." ;`

func TestFragments(t *testing.T) {
	p := testkit.Parser(t, units)
	pauseAt := func(offset int) runtime.Option {
		return runtime.BoundaryCost(func(at int) runtime.Cost {
			if at == offset {
				return 5
			}
			return 0
		})
	}
	for _, c := range []struct {
		input, want string
		option      runtime.Option
	}{
		{input: "yes monday works", want: `["yes","monday works"] 2`},
		{input: "yes monday works is fine", want: `["yes monday is fine"] 2`},
		{input: "yes monday. works", want: `["yes","monday","works"] 3`},
		{input: "monday works", want: `["monday","works"] 2`, option: runtime.SplitAt(7)},
		{input: "yes monday works", want: `["yes","monday works"] 0.2`, option: runtime.FragmentCost(0.1)},
		{input: "yes monday works", want: `["yes","works"] 3`, option: pauseAt(4)},
	} {
		if res := mustParse(t, p, c.input, c.option); fmt.Sprint(res.Value().Get("units"), res.Cost()) != c.want {
			t.Errorf("%q: got %v at %v, want %s", c.input, res.Value(), res.Cost(), c.want)
		}
	}
}

func found(t *testing.T, matches func(func(*runtime.Result, error) bool)) (texts []string) {
	t.Helper()
	for res, err := range matches {
		if res == nil {
			t.Fatal(err)
		}
		start, _ := res.Root().Span()
		texts = append(texts, fmt.Sprint(start, " ", res.Root().Text(), " ", err == nil))
	}
	return texts
}

func TestIslands(t *testing.T) {
	p := testkit.Parser(t, lights+`keep "don't" ;`)
	const text = "turn on the lights and turn off the living room lights, so don't turn on the hall lights or turn on the big lights"
	res := mustParse(t, p, text, runtime.WithStrategy(runtime.Islands))
	if res.Root().Text() != "turn off the living room lights" || res.Good() {
		t.Errorf("the largest island is %s", describe(res))
	}
	want := []string{"0 turn on the lights true", "23 turn off the living room lights false", "65 turn on the hall lights false"}
	if got := found(t, p.Find(t.Context(), text)); !slices.Equal(got, want) {
		t.Errorf("found %q", got)
	}
	if got := found(t, res.Islands(t.Context())); !slices.Equal(got, []string{want[0], want[2]}) {
		t.Errorf("the skipped stretches hold %q", got)
	}
	if got := found(t, p.Find(t.Context(), text, runtime.MaxGap(1))); len(got) != 4 || got[3] != "92 turn on the big lights false" {
		t.Errorf("with skips inside, found %q", got)
	}
	long := strings.Repeat("so we said turn on the hall lights and the rest ", 3000)
	if got := found(t, p.Find(t.Context(), long)); len(got) != 3000 || got[2999] != fmt.Sprint(len(long)-37, " turn on the hall lights true") {
		t.Errorf("found %d in a long text", len(got))
	}
}

func TestMargin(t *testing.T) {
	p := testkit.Parser(t, lights+`skip "hall" cost 1.25 ;`)
	for input, want := range map[string]string{
		"turn on the kitchen hall lights": "0.25", "turn on the kitchen lights": "1", "turn on the the lights": "3",
	} {
		if got, err := mustParse(t, p, input).Margin(t.Context(), 3); err != nil || got.String() != want {
			t.Errorf("%q: margin %v, %v; want %s", input, got, err, want)
		}
	}
}

func TestNBest(t *testing.T) {
	p := testkit.Parser(t, lights+`keep "don't" ;`)
	list := []runtime.Hypothesis{
		{Text: "turn on the whole lights", Score: -1}, {Text: "burn", Score: -1.1}, {Text: "turn on the hall lights", Score: -1.5},
	}
	res, err := p.ParseNBest(t.Context(), list)
	if err != nil || res.Hypothesis() != 2 || res.Costs() != (runtime.Costs{Recogniser: 0.5}) || !res.Optimal() {
		t.Fatalf("got %s, %v", describe(res), err)
	}
	var order []string
	for _, next := range firstParses(t, res, 5) {
		order = append(order, fmt.Sprint(next.Hypothesis(), next.Cost()))
	}
	if want := []string{"2 0.5", "0 1", "2 1.5"}; !slices.Equal(order, want) {
		t.Errorf("the parses are %q, want %q", order, want)
	}
	if res, _ := p.ParseNBest(t.Context(), list, runtime.RecogniserWeight(3)); res.Hypothesis() != 0 {
		t.Errorf("with more weight on the recogniser, got %s", describe(res))
	}
	list[0].Text = "don't turn on the hall lights"
	if got := outcomeOf(p.ParseNBest(t.Context(), list)); got != "doubt" {
		t.Errorf("passing over a negated hypothesis gave %s", got)
	}
}

func TestLattice(t *testing.T) {
	p := testkit.Parser(t, lights)
	res, err := p.ParseLattice(t.Context(), []runtime.Arc{
		{From: 10, To: 30, Text: "turn on", Cost: 0.3}, {From: 10, To: 20, Text: "turn"}, {From: 20, To: 30, Text: "of"},
		{From: 30, To: 35, Text: "um", Cost: 0.05}, {From: 35, To: 36}, {From: 36, To: 40, Text: "the"},
		{From: 40, To: 50, Text: "Küche", As: "kitchen", Cost: 0.2}, {From: 40, To: 50, Text: "hall", Cost: 0.7},
		{From: 50, To: 60, Text: "lights"},
	})
	if err != nil || fmt.Sprint(res.Input(), res.Value(), res.Cost(), res.Skipped()) != `turn on um the Küche lights{"action":"on","room":"kitchen"} 1.55 [{{um 8 10}  1}]` {
		t.Fatalf("got %s, %v", describe(res), err)
	}
	if got := outcomeOf(p.ParseTokens(t.Context(), []string{"Turn", "off", "the", "lights", "."}, strict)); got != `{"action":"off"}` {
		t.Errorf("tokens gave %s", got)
	}
	for want, arc := range map[string]runtime.Arc{"leads upward": {From: 1, To: 1}, `no token or literal "x"`: {To: 1, As: "x"}} {
		if _, err := p.ParseLattice(t.Context(), []runtime.Arc{arc}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWildcardsAndLists(t *testing.T) {
	checkRows(t, `S = "remind me to" task:task | "call" (known:@people | other:task) ; wildcard task ; filler "please" "you know" ;`, []row{
		{"remind me to please call mum", `{"task":"please call mum"}`},
		{"please remind me to Call Mum, you know, at 7:30pm please", `{"task":"Call Mum, you know, at 7:30pm please"}`},
		{"remind me to pay -5%.", `{"task":"pay -5%"}`},
		{"(remind me to (soon) ring Bob (urgent))", `{"task":"(soon) ring Bob (urgent)"}`},
		{"call ann lee", `{"known":"ann"}`},
		{"call ann", `{"other":"ann"}`},
	}, runtime.WithList("people", runtime.NewListWithValues(map[string]string{"Ann Lee": "ann"})))
}

func TestATinyMatchIsNotGood(t *testing.T) {
	checkRows(t, `include "glrgen:english" ; S = Date ;`, []row{{"i may go", "doubt"}, {"may", `{"month":5}`}})
}

// The steps that a parse takes do not depend on the size of a list, and it is not indexed again.
func TestLongList(t *testing.T) {
	names := make([]string, 50_000)
	for i := range names {
		names[i] = fmt.Sprintf("room x%d", i)
	}
	p := testkit.Parser(t, `S = "open" name:@names ;`)
	list := runtime.WithList("names", runtime.NewList(names...))
	allocations := testing.AllocsPerRun(50, func() {
		if res := mustParse(t, p, "open Room X49999", list, runtime.MaxSteps(100)); res.Value().Get("name").Text() != "room x49999" {
			t.Errorf("got %v", res.Value())
		}
	})
	if allocations > 100 {
		t.Errorf("%v allocations a parse", allocations)
	}
}
