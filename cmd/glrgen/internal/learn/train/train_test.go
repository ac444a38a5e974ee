package train_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/modelfile"
)

// heardTrips returns lists that have a transcript and no value.
func heardTrips(n int) []corpus.Record {
	records := trips(n)
	for i, r := range records {
		records[i] = heard(corpus.Record{Text: r.Text}, strings.Replace(r.Text, "rome", "roam", 1), r.Text, "um "+r.Text)
	}
	return records
}

func TestTheModelDoesNotDependOnTheRunOrTheCores(t *testing.T) {
	records := slices.Concat(trips(220), heardTrips(220))
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(1))
	one, _ := learn(t, tripGrammar, records, train.Options{})
	goruntime.GOMAXPROCS(4)
	four, _ := learn(t, tripGrammar, records, train.Options{})
	if len(one.Heads) == 0 || !bytes.Equal(one.Bytes(), four.Bytes()) {
		t.Errorf("two runs gave models of %d and %d bytes that are empty or differ", len(one.Bytes()), len(four.Bytes()))
	}
}

func TestHoldsOutWhatDevLacks(t *testing.T) {
	for _, c := range []struct {
		records, dev []corpus.Record
		want         string
	}{
		{trips(100), nil, "100 records to learn from, 0 to tune on"},
		{trips(200), nil, "180 records to learn from, 20 to tune on"},
		{trips(200), trips(30), "200 records to learn from, 30 to tune on"},
		{slices.Concat(trips(200), heardTrips(200)), trips(30), "380 records to learn from, 50 to tune on"},
	} {
		_, progress := learn(t, tripGrammar, c.records, train.Options{Dev: c.dev, Without: []train.Part{train.Cues}})
		if !strings.HasPrefix(progress, c.want) {
			t.Errorf("want %q, got:\n%s", c.want, progress)
		}
	}
}

func TestARareIntentWinsOnItsOwnSentences(t *testing.T) {
	const grammar = `
		Request = intent:(Play | Buy) item:("jazz" | "rock" | "folk") ;
		Play = ("play" | "get") -> "play" ;
		Buy = ("buy" | "get") -> "buy" ;
		tolerance 5 ;`
	say := func(text, intent, item string) corpus.Record {
		return labelled(fmt.Sprintf(text, item), fmt.Sprintf(`{"intent":%q,"item":%q}`, intent, item))
	}
	var records []corpus.Record
	for _, item := range []string{"jazz", "rock", "folk"} {
		records = append(records, times(33, say("play %s", "play", item), say("get some %s on", "play", item), say("get %s going", "play", item))...)
		if item != "folk" {
			records = append(records, say("pay to get %s", "buy", item), say("get %s delivered", "buy", item))
		}
	}
	test := []corpus.Record{say("buy some %s", "buy", "folk"), say("pay to get %s", "buy", "folk"), say("um get %s delivered today", "buy", "jazz"),
		say("get %s on", "play", "jazz")}
	p := trained(t, grammar, records, train.Options{Dev: records[:50]})
	for _, r := range test {
		if got, want := understand(t, p, r), leaves(t, r.Value); got != want {
			t.Errorf("%s: got %s, want %s", r.Text, got, want)
		}
	}
}

func TestPrecisionRefusesWhatTheModelCannotTell(t *testing.T) {
	tossUps := times(15, labelled("oslo rome", `{"from":"oslo","to":"rome"}`), labelled("oslo rome", `{"from":"rome","to":"oslo"}`))
	records := slices.Concat(trips(90), tossUps)
	if understand(t, trained(t, tripGrammar, records, train.Options{}), tossUps[0]) == "" {
		t.Error("by default, a guess should be good")
	}
	precise := trained(t, tripGrammar, records, train.Options{Precision: 99})
	if got := understand(t, precise, tossUps[0]); got != "" {
		t.Errorf("at 99%%, the guess %s is good", got)
	}
	if n := wrong(t, precise, trips(90)); n > 9 {
		t.Errorf("at 99%%, %d of 90 clear sentences are refused or wrong", n)
	}
}

func TestWarnsOfAPrecisionOutOfReach(t *testing.T) {
	records := times(15, labelled("tea", `{"item":"tea"}`), labelled("tea", `{"item":"cake"}`))
	if _, progress := learn(t, `Pick = item:"tea" ;`, records, train.Options{Precision: 90}); !strings.Contains(progress, "warning: no threshold reaches") {
		t.Error(progress)
	}
}

func TestAModelSurvivesSmallEdits(t *testing.T) {
	file, _ := learn(t, tripGrammar, trips(60), train.Options{})
	file.Settings[modelfile.ActionWeight] = 30 // so that states are looked up by name too
	for _, c := range []struct{ name, old, edit, warning string }{
		{"a comment", "Origin =", "// Where it starts.\nOrigin =", ""},
		{"another order", `"oslo" | "rome"`, `"rome" | "oslo"`, ""},
		{"a new word", `"oslo" |`, `"quito" | "oslo" |`, "another version of this grammar; run"},
		{"a new rule", `"riga" ;`, `"riga" | Port ; Port = "port" City ;`, "another version of this grammar; run"},
		{"a new name", "City", "Town", "another version of this grammar; run"},
		{"a new name for a rule with weights", "Goal", "Aim", "grammar, and 1 of the"},
	} {
		p, diagnostics := testkit.TryModel(strings.ReplaceAll(tripGrammar, c.old, c.edit), file.Bytes())
		if said := diagnostics.String(); p == nil || !strings.Contains(said, c.warning) || c.warning == "" && said != "" {
			t.Fatalf("%s: want %q, got %q", c.name, c.warning, said)
		}
		if n := wrong(t, p, trips(100)[60:]); n > 0 {
			t.Errorf("%s: %d are wrong", c.name, n)
		}
	}
}

func TestUnreached(t *testing.T) {
	parser, config, err := testkit.Parser(t, tripGrammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	records := append(trips(5), labelled("from oslo by rome to quito", `{"from":"oslo","to":"quito"}`), labelled("oslo and rome are far", `null`))
	misses, err := train.Unreached(t.Context(), parser, config, records, nil)
	if err != nil || len(misses) != 1 || misses[0].Missing.String() != "to=quito" || len(misses[0].Extra) != 1 {
		t.Errorf("%v, %v", misses, err)
	}
}

func TestStopsWithItsContext(t *testing.T) {
	parser, config, err := testkit.Parser(t, tripGrammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = train.Train(ctx, parser, config, trips(50), train.Options{Epochs: 1, Progress: func(string, ...any) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAWrongLabelDoesNotTeachSkipping(t *testing.T) {
	const grammar = `Trip = "go" to:("oslo" | "rome") Day? ; Day = leave:("monday" | "friday") ; tolerance 5 ;`
	records := times(10, labelled("go oslo monday", `{"to":"oslo","arrive":"monday"}`), labelled("go rome friday", `{"to":"rome","leave":"friday"}`))
	if got := understand(t, trained(t, grammar, records, train.Options{}), records[0]); got != "leave=monday, to=oslo" {
		t.Errorf("got %s", got)
	}
}

func TestAccentsMayBeDecomposed(t *testing.T) {
	const grammar = `Trip = from:City | to:City ; City = "málaga" | "rome" ; tolerance 5 ;`
	model := func(inText, inJSON string) []byte {
		file, _ := learn(t, grammar, times(3, labelled("reach "+inText, `{"to":"`+inJSON+`"}`)), train.Options{})
		return file.Bytes()
	}
	if !bytes.Equal(model("málaga", "málaga"), model("ma\u0301laga", `ma\u0301laga`)) {
		t.Error("the models differ")
	}
}

func TestARareIntentMeetsNewNames(t *testing.T) {
	const grammar = `
		Request = Fly | Taxi | Bus ;
		Fly     = intent:("go" -> "fly") (to:City | to:name)? ;
		Taxi    = intent:"taxi" (in:City | in:name [cost 5]) ;
		Bus     = intent:"bus" (at:City | at:name [cost 5]) ;
		City    = "oslo" | "rome" ;
		wildcard name unknown cost 1 ;
		tolerance 5 ;`
	records := append(times(150, labelled("go to oslo", `{"intent":"fly","to":"oslo"}`), labelled("go to rome", `{"intent":"fly","to":"rome"}`)),
		labelled("go by taxi to oslo", `{"intent":"taxi","in":"oslo"}`), labelled("go by bus to rome", `{"intent":"bus","at":"rome"}`))
	if _, progress := learn(t, grammar, records[len(records)-2:], train.Options{}); !strings.Contains(progress, " of 4 examples") {
		t.Errorf("each rare record should have a copy:\n%s", progress)
	}
	p := trained(t, grammar, records, train.Options{Dev: records[:20]})
	for said, want := range map[string]string{"go by taxi to quito": "in=quito, intent=taxi", "go by bus to quito": "at=quito, intent=bus"} {
		if got := understand(t, p, corpus.Record{Text: said}); got != want {
			t.Errorf("%s: got %s", said, got)
		}
	}
}
