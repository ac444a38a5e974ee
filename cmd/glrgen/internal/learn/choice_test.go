package learn_test

import (
	"slices"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// This repeats section 4.3 of Lavie's account of GLR* on spontaneous speech. A sentence counts if
// its parses of least skip cost have several values, and one is right.

// The first release has no speech repairs, so that every method chooses among parses of the same words.
const flightsGrammar = "../../../../golden/frozen/flights/flights.glr"

// maxCandidates leaves out the sentences whose parses are too many to list.
const maxCandidates = 2000

// BenchmarkChoice reports how often each method chooses the right value.
func BenchmarkChoice(b *testing.B) {
	ours := testkit.Load(b, flightsGrammar)
	papers := actionsAlone(b)
	var sentences, minimal, byActions, byModel int
	for b.Loop() {
		for _, r := range dev(b, "flights") {
			want, err := score.OfJSON(r.Value)
			if err != nil {
				b.Fatal(err)
			}
			right := func(res *runtime.Result) bool { return slices.Equal(leaves(b, res), want) }
			all, limit := leastSkipping(b, ours, r.Text)
			if !slices.ContainsFunc(all, right) || !slices.ContainsFunc(all, func(res *runtime.Result) bool { return !right(res) }) {
				continue
			}
			sentences++
			count := func(n *int, parses []*runtime.Result, cost func(*runtime.Result) int) {
				if right(slices.MinFunc(parses, func(x, y *runtime.Result) int { return cost(x) - cost(y) })) {
					*n++
				}
			}
			total := func(res *runtime.Result) int { return testkit.Thousandths(res.Cost()) }
			count(&minimal, all, func(res *runtime.Result) int { return len(slices.Collect(res.Root().Preorder())) })
			count(&byActions, parses(b, papers, r.Text, limit), total)
			count(&byModel, parses(b, ours, r.Text, limit), total)
		}
	}
	b.ReportMetric(float64(sentences)/float64(b.N), "sentences")
	b.ReportMetric(score.Percent(minimal, sentences), "%minimal-attachment")
	b.ReportMetric(score.Percent(byActions, sentences), "%actions")
	b.ReportMetric(score.Percent(byModel, sentences), "%model")
}

// parses returns up to maxCandidates parses.
func parses(b *testing.B, p *runtime.Parser, text string, opts ...runtime.Option) (all []*runtime.Result) {
	best, _ := p.Parse(b.Context(), text, opts...)
	if best == nil {
		return nil
	}
	for res, err := range best.Parses(b.Context()) {
		if res == nil {
			b.Fatal(text, err)
		}
		all = append(all, res)
		if len(all) == maxCandidates {
			break
		}
	}
	return all
}

// leastSkipping returns the parses of least skip cost, and the option that allows no others.
func leastSkipping(b *testing.B, p *runtime.Parser, text string) ([]*runtime.Result, runtime.Option) {
	var limit runtime.Option
	for res, _ := p.Parse(b.Context(), text, runtime.NoModel()); res != nil; {
		skips := res.Costs().Skips
		limit = runtime.MaxCost(skips)
		if skips == 0 {
			break
		}
		res, _ = p.Parse(b.Context(), text, runtime.NoModel(), runtime.MaxCost(skips-0.001))
	}
	if all := parses(b, p, text, runtime.NoModel(), limit); len(all) < maxCandidates {
		return all, limit
	}
	return nil, limit
}

// actionsAlone returns a parser whose only model is the papers', weighted to drown the grammar's costs.
func actionsAlone(b *testing.B) *runtime.Parser {
	records, err := corpus.ReadFile(testkit.Data(b, "flights/train.jsonl"))
	if err != nil {
		b.Fatal(err)
	}
	core, config, err := testkit.Load(b, flightsGrammar).Internal()
	if err != nil {
		b.Fatal(err)
	}
	file, err := train.Train(b.Context(), core, config, records, train.Options{
		Without: []train.Part{train.Cues, train.Saliency, train.Repair}, Progress: func(string, ...any) {},
		Dev: records[:1], // too few to tune on, so that the counts are kept
	})
	if err != nil {
		b.Fatal(err)
	}
	file.Settings[modelfile.ActionWeight] = 100 * table.Unit
	grammar, _ := grammarlang.Load(flightsGrammar)
	grammar.Model = &grammarlang.Source{Name: "actions.model", Text: string(file.Bytes())}
	compiled, diagnostics := gen.Compile(grammar)
	if compiled == nil {
		b.Fatal(diagnostics.String())
	}
	return compiled.Parser()
}
