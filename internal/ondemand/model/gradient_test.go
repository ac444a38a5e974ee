package model_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

const plainGrammar = `
Request = Buy | Sell ;
Buy  = intent:(-> "buy") (item:Item | size:Size)* ;
Sell = intent:(-> "sell") (item:Item | price:Price)* ;
Item = words ; Price = words ; Size = "a" | "b" "c" ;
wildcard words cost 1 ;
`

// openShortlist lets the parser build every intent and every phrase.
func openShortlist(m *model.Model) model.Lesson {
	return model.Lesson{Model: m, Gazetteer: m.Gazetteer, Choose: func(l *model.Shortlist, b *lattice.Builder) {
		for i := range m.Intents.Plain {
			l.AddIntent(&m.Intents.Plain[i])
		}
		for form := range m.Intents.Forms {
			for to := range b.Last + 1 {
				for from := range to {
					l.AddPhrase(model.FormID(form), from, to)
				}
			}
		}
	}}
}

// The reference unpacks every parse of the forest, and weighs its features by its likelihood.
func TestGradientIsThatOverEveryParse(t *testing.T) {
	core, config, err := testkit.Parser(t, plainGrammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	g, names := core.Grammar, modelfile.NewNames(core.Grammar)
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 1))
		f := randomModel(rng, core)
		f.Shortlist = 1
		f.Heads["Item"][modelfile.NewCue(table.Within, "< for Sell >")] = table.Unit
		bound := f.Bind(names, core.Machine)
		m := model.New(&bound, core.Machine)
		core.UseModel(&config, openShortlist(m))
		// No word can be skipped inside "b" "c", since the tables leave such parses out.
		text := strings.Join([]string{vocabulary[2*rng.IntN(2)], "b", "c", "z"}[:2+rng.IntN(3)], " ")
		space, err := core.Workspace(t.Context(), search.Input{Text: text}, &config)
		if err != nil || !space.FillSentences() {
			t.Fatalf("%s has no parse: %v", text, err)
		}
		scorer := space.Scorer().(*model.Scorer)
		right, _, _ := space.Engine().Parse(nil, rng.IntN(3))
		margin := func(step forest.Step) float64 {
			name := g.Symbols[g.Rules[step.Rule].LHS].Name
			isSlot := slices.Contains([]string{"Item", "Price", "Size"}, name)
			switch isRight := slices.Contains(right, step); {
			case name == "Request" && slices.ContainsFunc(right, func(s forest.Step) bool { return s.Rule == step.Rule }):
				return 4
			case isSlot && isRight:
				return 3
			case isSlot:
				return -0.5
			}
			return 0
		}
		want := map[model.Feature]float64{}
		add := func(steps []forest.Step, weight float64) {
			for _, step := range steps {
				for _, f := range scorer.Features(nil, step) {
					want[model.Feature{Key: f.Key, Head: f.Head}] += weight
				}
			}
		}
		var sum float64
		for rank := 0; ; rank++ {
			steps, cost, ok := space.Engine().Parse(nil, rank)
			if !ok {
				break
			}
			nats := float64(cost) / float64(table.Unit)
			for _, step := range steps {
				nats += margin(step)
			}
			add(steps, math.Exp(-nats))
			sum += math.Exp(-nats)
		}
		add(right, -sum)
		got := map[model.Feature]float64{}
		for _, cues := range scorer.Gradient(right) {
			for _, k := range cues.Keys {
				for _, slope := range cues.Slopes {
					got[model.Feature{Key: k, Head: slope.Head}] += slope.Excess
				}
			}
		}
		for f, excess := range want {
			ofIntent := slices.ContainsFunc(m.Intents.Plain, func(in model.Intent) bool { return slices.Contains(m.RuleHeads[in.Rule], f.Head) })
			const dropped = 0.07 // by leaving out gentle slopes and negligible parses
			if !ofIntent && math.Abs(got[f]-excess/sum) > dropped {
				t.Errorf("seed %d, %q: the slope of %v is %.3f, want %.3f", seed, text, f, got[f], excess/sum)
			}
		}
		space.Close()
	}
}
