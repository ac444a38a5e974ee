package train_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/draft"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// errands returns records whose names are all new. Only its spelling tells a street from a person.
func errands(seed uint64, n int) (records []corpus.Record) {
	rng := rand.New(rand.NewPCG(seed, 0))
	name := func(ending string) string {
		return fmt.Sprintf("%c%c%c%c%s", 'a'+rng.IntN(26), 'a'+rng.IntN(26), 'a'+rng.IntN(26), 'a'+rng.IntN(26), ending)
	}
	for range n {
		street, person, item := name("gatan"), name("sson"), name("")+" "+name("")
		records = append(records, [...]corpus.Record{
			labelled("hitta "+street, fmt.Sprintf(`{"intent":"find","street":%q}`, street)),
			labelled("hitta "+person, fmt.Sprintf(`{"intent":"find","person":%q}`, person)),
			labelled("köp "+item+" åt "+person, fmt.Sprintf(`{"intent":"buy","item":%q,"person":%q}`, item, person)),
			labelled("vad är klockan", `{"intent":"time"}`),
		}[rng.IntN(4)])
	}
	return records
}

func drafted(ctx context.Context, t *testing.T, progress func(string, ...any)) (*draft.Draft, *modelfile.File, error) {
	t.Helper()
	records := errands(1, 60)
	d, err := draft.New(records, "errands.model")
	if err != nil {
		t.Fatal(err)
	}
	file, err := train.Train(ctx, d.Parser, d.Config, records, train.Options{Epochs: 4, Without: []train.Part{train.Confidence}, Progress: progress})
	return d, file, err
}

// parseWith returns the leaves and the cost of the best parse.
func parseWith(t *testing.T, d *draft.Draft, file *modelfile.File, pruned bool, text string) (string, table.Cost) {
	t.Helper()
	bound := file.Bind(modelfile.NewNames(d.Parser.Grammar), d.Parser.Machine)
	m := model.New(&bound, d.Parser.Machine)
	if !pruned {
		bound.Shortlist = 0
	}
	config := d.Config
	d.Parser.UseModel(&config, m)
	p, err := d.Parser.Best(t.Context(), search.Input{Text: text}, &config)
	if err != nil {
		t.Fatal(err)
	}
	return score.Of(p.Meaning()).String(), p.Costs.Total()
}

func TestFindsNewNamesAndTheShortlistHasTheBestParse(t *testing.T) {
	d, file, err := drafted(t.Context(), t, func(string, ...any) {})
	if err != nil {
		t.Fatal(err)
	}
	file, fault := modelfile.Parse(string(file.Bytes()))
	if fault != nil || file.Shortlist == 0 || len(file.Gazetteer) == 0 {
		t.Fatalf("the stored model has no shortlist or no gazetteer: %v", fault)
	}
	for _, r := range errands(2, 30) {
		got, cost := parseWith(t, d, file, true, r.Text)
		if want := leaves(t, r.Value); got != want {
			t.Errorf("%s: got %s, want %s", r.Text, got, want)
		}
		if _, least := parseWith(t, d, file, false, r.Text); cost != least {
			t.Errorf("%s costs %d, and %d in the whole forest", r.Text, cost, least)
		}
	}
	if again := file.Heads["Person"][modelfile.NewCue(table.Again)]; again <= 0 {
		t.Errorf("a second person costs %d", again)
	}
}

func TestAnInterruptKeepsTheModelSoFar(t *testing.T) {
	for stopAt, kept := range map[string]bool{"records to learn": false, "pass 2 of": true} {
		ctx, cancel := context.WithCancel(t.Context())
		d, file, err := drafted(ctx, t, func(format string, args ...any) {
			if strings.Contains(fmt.Sprintf(format, args...), stopAt) {
				cancel()
			}
		})
		cancel()
		if err == nil || (file != nil) != kept {
			t.Fatalf("stopped at %q: a model is kept: %v; %v", stopAt, file != nil, err)
		}
		if kept {
			if got, _ := parseWith(t, d, file, true, "hitta storgatan"); got != "intent=find, street=storgatan" {
				t.Error(got)
			}
		}
	}
}

func TestOtherTalkHasLittleConfidence(t *testing.T) {
	records := errands(1, 40)
	d, err := draft.New(records, "errands.model")
	if err != nil {
		t.Fatal(err)
	}
	file, err := train.Train(t.Context(), d.Parser, d.Config, records, train.Options{Epochs: 2, Progress: func(string, ...any) {}})
	if err != nil {
		t.Fatal(err)
	}
	bound := file.Bind(modelfile.NewNames(d.Parser.Grammar), d.Parser.Machine)
	config := d.Config
	d.Parser.UseModel(&config, model.New(&bound, d.Parser.Machine))
	for text, related := range map[string]bool{"hitta storgatan": true, "vad är klockan": true, "min katt sover hela dagen": false, "god natt": false} {
		p, err := d.Parser.Best(t.Context(), search.Input{Text: text}, &config)
		if err != nil {
			t.Fatal(err)
		}
		if confidence := p.Confidence.Right.Float(); p.Good() != related || confidence > 0.5 != related {
			t.Errorf("%s has the confidence %v, and the doubt %q", text, confidence, p.Doubt)
		}
	}
}
