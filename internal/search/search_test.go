package search_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

const lights = `Command = "turn" action:("on" | "off") "the" room:("kitchen" | "hall")? "lights" ; filler "um" ; keep "not" ;`

func load(t *testing.T, grammar string) (*search.Parser, *search.Config) {
	p, config, err := testkit.Parser(t, grammar).Internal()
	if err != nil {
		t.Fatal(err)
	}
	return p, &config
}

func TestBestGivesAJudgedParse(t *testing.T) {
	p, config := load(t, lights)
	for text, want := range map[string]result.Doubt{
		"um turn on the lights":               "",
		"never ever turn on the stage lights": judge.TooManyEdits,
	} {
		best, err := p.Best(t.Context(), search.Input{Text: text}, config)
		if err != nil || best.Doubt != want || !best.Optimal || best.Meaning().String() != `{"action":"on"}` {
			t.Errorf("%q: got %+v, %v", text, best, err)
		}
	}
}

func TestNoParseIsExplained(t *testing.T) {
	p, config := load(t, lights)
	_, err := p.Best(t.Context(), search.Input{Text: "turn um on lights"}, config.With(table.Strict))
	if e, ok := errors.AsType[*search.NoParseError](err); !ok || e.Input[e.At.Start:e.At.End] != "um" || !e.Proved {
		t.Errorf("got %+v", err)
	}
}

func TestLongInputIsRecoveredInAWindow(t *testing.T) {
	p, config := load(t, `List = "x"+ % "," ; mode spaces ;`)
	half := strings.Repeat("x , ", 5000)
	best, err := p.Best(t.Context(), search.Input{Text: half + ", " + half + "x"}, config)
	if err != nil || len(best.Edits) != 1 || !best.Optimal {
		t.Errorf("got %v, %v", best.Edits, err)
	}
}

func TestWorkspaceHoldsTheForest(t *testing.T) {
	p, config := load(t, lights)
	w, err := p.Workspace(t.Context(), search.Input{Text: "turn on the hall lights"}, config)
	if err != nil || !w.FillSentences() {
		t.Fatal("no forest: ", err)
	}
	defer w.Close()
	for rank, want := range []string{`{"action":"on","room":"hall"}`, `{"action":"on"}`} {
		steps, _, _ := w.Engine().Parse(nil, rank)
		if got := w.Sentence(steps).Meaning().String(); got != want {
			t.Errorf("rank %d: got %s, want %s", rank, got, want)
		}
	}
}
