package train

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
)

const orderGrammar = `Order = "please"? item:("tea" | "cake") ; tolerance 5 ; keep "not" ;`

// order is a record whose hypotheses are a score of 0.1 apart. With no item it has no label.
func order(item, said string, heard ...string) corpus.Record {
	r := corpus.Record{Text: said}
	if item != "" {
		r.Value = json.RawMessage(fmt.Sprintf(`{"item":%q}`, item))
	}
	for i, text := range heard {
		r.NBest = append(r.NBest, corpus.Hypothesis{Text: text, Score: -0.1 * float64(i)})
	}
	return r
}

// learnOrders returns a model, and a function that gives the text and the value that it chooses.
func learnOrders(t *testing.T, records []corpus.Record, without ...Part) (*modelfile.File, func(corpus.Record) string) {
	t.Helper()
	parser, base, err := testkit.Parser(t, orderGrammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	file, err := Train(t.Context(), parser, base, records, Options{Epochs: 10, Without: without, Progress: func(string, ...any) {}})
	if err != nil {
		t.Fatal(err)
	}
	bound := file.Bind(modelfile.NewNames(parser.Grammar), parser.Machine)
	m := model.New(&bound, parser.Machine)
	reader := newTrainer(t.Context(), parser, base, Options{})
	reader.model = m
	return file, func(r corpus.Record) string {
		e := &example{Record: r}
		p, _, err := reader.parse(e, reader.config(m, e), true)
		if err != nil {
			return err.Error()
		}
		return p.Input + ": " + score.Of(p.Meaning()).String()
	}
}

func TestTheRestOfAListAndItsTagsDecide(t *testing.T) {
	tagged := func(tag string, r corpus.Record) corpus.Record {
		r.Context = []string{tag}
		return r
	}
	for name, pair := range map[string][2]corpus.Record{
		"a word of a hypothesis that has no parse": {order("tea", "tea", "cake", "tea", "bee"), order("cake", "cake", "cake", "tea", "lake")},
		"a tag": {tagged("drink", order("tea", "tea", "cake", "tea")), tagged("eat", order("cake", "cake", "cake", "tea"))},
	} {
		_, choose := learnOrders(t, slices.Repeat(pair[:], 40), Confusions)
		if got := choose(pair[0]) + ", " + choose(pair[1]); got != "tea: item=tea, cake: item=cake" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestOfConflictingLabelsTheCommonerWins(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var records []corpus.Record
	for range 150 {
		item := []string{"tea", "tea", "cake"}[rng.IntN(3)]
		records = append(records, order(item, item, "cake", "tea"))
	}
	if _, choose := learnOrders(t, records, Confusions); choose(records[0]) != "tea: item=tea" {
		t.Errorf("got %s", choose(records[0]))
	}
}

func TestTranscriptsAloneTeachWhichHypothesisToTake(t *testing.T) {
	_, choose := learnOrders(t, slices.Repeat([]corpus.Record{
		order("", "some tea", "sum tea", "some tea"), order("", "some tea", "some tea", "sum tea"),
	}, 20))
	if got := choose(order("", "", "sum cake", "some cake")); got != "some cake: item=cake" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyFrequentConfusionsThatChangeAValueAreKept(t *testing.T) {
	records := slices.Repeat([]corpus.Record{
		order("tea", "please tea", "fleas tea"),
		order("tea", "tea", "tee"),
		order("cake", "cake", "not"),
	}, 10)
	file, choose := learnOrders(t, append(records, order("cake", "cake", "lake")))
	var got []string
	for _, c := range file.Confusions {
		got = append(got, strings.Join(c.Words, " ")+" > "+strings.Join(c.Replacement, " "))
	}
	if want := []string{"tee > tea"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := choose(order("", "", "please tee")); got != "please tee: item=tea" {
		t.Errorf("got %s", got)
	}
}
