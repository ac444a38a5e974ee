package model_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// The reference here scores every parse from its tree, cue by cue as package modelfile words them.

const grammar = `
S = P | P Q ;
P = "a" | "b" | P P | P "c" ;
Q = "c" | "b" Q ;
`

var vocabulary = []string{"a", "b", "c", model.Unknown, model.Edge}

func randomModel(rng *rand.Rand, core *search.Parser) *modelfile.File {
	f, names := modelfile.New(core.Grammar), modelfile.NewNames(core.Grammar)
	word := func() string { return vocabulary[rng.IntN(len(vocabulary))] }
	for _, head := range names.Heads {
		f.Heads[head] = map[modelfile.Cue]table.Cost{}
		for range 4 {
			for _, c := range []modelfile.Cue{
				modelfile.NewCue(table.Always), modelfile.NewCue(table.Context, model.Tag("asked")), modelfile.NewCue(table.Across, word(), word()),
				modelfile.NewCue([]table.CueKind{table.Left, table.Right, table.Inside}[rng.IntN(3)], word(), word()),
				modelfile.NewCue(table.Left+table.CueKind(rng.IntN(int(table.Inside-table.Left+1))), word()),
				modelfile.NewCue(table.Left+table.CueKind(rng.IntN(int(table.Inside-table.Left+1))), word()),
			} {
				f.Heads[head][c] = table.Cost(rng.IntN(2001) - 1000)
			}
		}
	}
	f.Words = vocabulary[:3]
	return f
}

// cuesOf returns the cues that hold for the words from start up to end.
func cuesOf(words []string, start, end int) []modelfile.Cue {
	at := func(i int) string {
		if i < 0 || i >= len(words) {
			return model.Edge
		} else if !slices.Contains(vocabulary, words[i]) {
			return model.Unknown
		}
		return words[i]
	}
	cue := modelfile.NewCue
	cues := []modelfile.Cue{
		cue(table.Always), cue(table.Context, model.Tag("asked")), cue(table.First, at(start)), cue(table.Last, at(end-1)),
		cue(table.Left, at(start-1)), cue(table.Left, at(start-2), at(start-1)), cue(table.SecondLeft, at(start-2)),
		cue(table.Right, at(end)), cue(table.Right, at(end), at(end+1)), cue(table.SecondRight, at(end+1)),
		cue(table.Across, at(start-1), at(start)),
	}
	for i := max(0, start-5); i < start; i++ {
		cues = append(cues, cue(table.Earlier, at(i)))
	}
	for i := start; i < end; i++ {
		cues = append(cues, cue(table.Inside, at(i)), cue(table.Inside, at(i-1), at(i)))
	}
	return cues
}

// reference returns the cost of a parse of one-letter words.
func reference(f *modelfile.File, words []string, res *runtime.Result) int {
	cost := testkit.Thousandths(res.Cost())
	add := func(head string, start, end int) {
		for _, c := range cuesOf(words, start, end) {
			cost += int(f.Heads[head][c])
		}
	}
	for _, skip := range res.Skipped() {
		add("(skip)", skip.Start/2, skip.Start/2+1)
	}
	for n := range res.Root().Preorder() {
		if n.IsToken() {
			continue
		}
		rule := n.Name() + " ="
		for child := range n.Children() {
			if child.IsToken() {
				rule += ` "` + child.Text() + `"`
			} else {
				rule += " " + child.Name()
			}
		}
		start, end := n.Span()
		if n.Name() == "S" {
			start, end = 0, len(res.Input())
		}
		add(rule, start/2, (end+1)/2)
		add(n.Name(), start/2, (end+1)/2)
	}
	return cost
}

// eachCase calls try with seeded models and inputs that have a parse.
func eachCase(t *testing.T, change func(*rand.Rand, *search.Parser, *modelfile.File), try func(*modelfile.File, *runtime.Parser, []string)) {
	core, _, err := testkit.Parser(t, grammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 0))
		f := randomModel(rng, core)
		change(rng, core, f)
		p, diagnostics := testkit.TryModel(grammar, f.Bytes())
		if len(diagnostics) > 0 {
			t.Fatal(diagnostics.String())
		}
		words := []string{"a"}
		for range rng.IntN(6) {
			words = slices.Insert(words, rng.IntN(len(words)+1), []string{"a", "b", "c", "x"}[rng.IntN(4)])
		}
		try(f, p, words)
	}
}

func parses(t *testing.T, p *runtime.Parser, words []string, opts ...runtime.Option) (all []*runtime.Result) {
	t.Helper()
	res, err := p.Parse(t.Context(), strings.Join(words, " "), append(opts, runtime.Context("asked"))...)
	if res == nil {
		t.Fatal(words, err)
	}
	for other, err := range res.Parses(t.Context()) {
		if other == nil {
			t.Fatal(words, err)
		}
		all = append(all, other)
	}
	return all
}

func TestRankingAgreesWithBruteForce(t *testing.T) {
	eachCase(t, func(*rand.Rand, *search.Parser, *modelfile.File) {}, func(f *modelfile.File, p *runtime.Parser, words []string) {
		var want, got []int
		for _, res := range parses(t, p, words, runtime.NoModel()) {
			want = append(want, reference(f, words, res))
		}
		all := parses(t, p, words)
		for _, res := range all {
			got = append(got, testkit.Thousandths(res.Cost()))
		}
		slices.Sort(want)
		if !slices.Equal(got, want) || !all[0].Optimal() {
			t.Errorf("%v: optimal is %v, and the costs are\n%v, not\n%v", words, all[0].Optimal(), got, want)
		}
	})
}

func TestOptimalIsHonestUnderActions(t *testing.T) {
	proved := 0
	eachCase(t, func(rng *rand.Rand, core *search.Parser, f *modelfile.File) {
		names := modelfile.NewNames(core.Grammar)
		f.Settings[modelfile.ActionWeight] = table.Unit
		for state, choices := range model.Choices(core.Machine) {
			costs := map[string]table.Cost{}
			for _, a := range choices {
				costs[names.Action(a)] = table.Cost(rng.IntN(5000))
			}
			f.States[names.State(table.State(state))] = costs
		}
	}, func(_ *modelfile.File, p *runtime.Parser, words []string) {
		all := parses(t, p, words)
		if n := len(parses(t, p, words, runtime.NoModel())); len(all) != n {
			t.Errorf("%v has %d parses, but %d under the model", words, n, len(all))
		}
		if !all[0].Optimal() {
			return
		}
		proved++
		if i := slices.IndexFunc(all, func(r *runtime.Result) bool { return r.Cost() < all[0].Cost() }); i >= 0 {
			t.Errorf("%v: %v is called optimal, but %v is cheaper", words, all[0], all[i])
		}
	})
	if proved < 30 {
		t.Errorf("only %d parses were proved optimal", proved)
	}
}
