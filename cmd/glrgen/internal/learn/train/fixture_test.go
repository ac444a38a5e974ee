package train_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/runtime"
)

// tripGrammar leaves the role of each city to the model.
const tripGrammar = `
Trip   = (Origin | Goal) (Origin | Goal) ;
Origin = from:City ;
Goal   = to:City ;
City   = "oslo" | "rome" | "lima" | "bern" | "riga" ;
tolerance 5 ;
`

// trips returns n records for tripGrammar, with both orders of the cities.
func trips(n int) (records []corpus.Record) {
	rng := rand.New(rand.NewPCG(1, 2))
	cities := []string{"oslo", "rome", "lima", "bern", "riga"}
	formats := []string{"fly from %[1]s to %[2]s", "go to %[2]s from %[1]s", "leave %[1]s for %[2]s", "reach %[2]s starting at %[1]s"}
	for range n {
		order := rng.Perm(len(cities))
		from := cities[order[0]]
		to := cities[order[1]]
		records = append(records, labelled(fmt.Sprintf(formats[rng.IntN(len(formats))], from, to), fmt.Sprintf(`{"from":%q,"to":%q}`, from, to)))
	}
	return records
}

func labelled(text, value string) corpus.Record {
	return corpus.Record{Text: text, Value: json.RawMessage(value)}
}

func times(n int, records ...corpus.Record) []corpus.Record { return slices.Repeat(records, n) }

// learn returns a model, and the progress that training showed.
func learn(t *testing.T, grammar string, records []corpus.Record, o train.Options) (*modelfile.File, string) {
	t.Helper()
	parser, config, err := testkit.Parser(t, grammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	var progress strings.Builder
	o.Epochs = 6
	o.Progress = func(format string, args ...any) { fmt.Fprintf(&progress, format+"\n", args...) }
	file, err := train.Train(t.Context(), parser, config, records, o)
	if err != nil {
		t.Fatal(err)
	}
	return file, progress.String()
}

// trained returns a parser whose model has been through its text form.
func trained(t *testing.T, grammar string, records []corpus.Record, o train.Options) *runtime.Parser {
	t.Helper()
	file, _ := learn(t, grammar, records, o)
	p, diagnostics := testkit.TryModel(grammar, file.Bytes())
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics.String())
	}
	return p
}

// understand returns the leaves of the value of a record's hypotheses or text, or "" for no good parse.
func understand(t *testing.T, p *runtime.Parser, r corpus.Record) string {
	t.Helper()
	res, err := p.Parse(t.Context(), r.Text, runtime.Context(r.Context...))
	if len(r.NBest) > 0 {
		var list []runtime.Hypothesis
		for _, h := range r.NBest {
			list = append(list, runtime.Hypothesis(h))
		}
		res, err = p.ParseNBest(t.Context(), list)
	}
	if err != nil {
		return ""
	}
	return leaves(t, []byte(res.Value().String()))
}

func leaves(t *testing.T, value []byte) string {
	t.Helper()
	l, err := score.OfJSON(value)
	if err != nil {
		t.Fatal(err)
	}
	return l.String()
}

// wrong counts the records that p does not understand.
func wrong(t *testing.T, p *runtime.Parser, records []corpus.Record) (n int) {
	t.Helper()
	for _, r := range records {
		if understand(t, p, r) != leaves(t, r.Value) {
			n++
		}
	}
	return n
}
