package engine_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	sums     = `S = S "plus" S | "one" ;`
	maxEdits = 5 * table.Unit
)

// newEngine returns an engine that is ready to search some words, any of which it may skip.
func newEngine(t *testing.T, grammar, input string, insert table.Cost) *engine.Engine {
	g := compile(t, grammar)
	l := &lattice.Lattice{}
	for word := range strings.FieldsSeq(input) {
		from, to := l.Last, l.Last+1
		for s := range table.Symbol(g.Terminals) {
			if g.Symbols[s].Name == word {
				l.Arcs = append(l.Arcs, lattice.Arc{From: from, To: to, Symbol: s, First: s})
			}
		}
		l.Skips = append(l.Skips, lattice.Skip{From: from, To: to, Tokens: 1, Cost: table.Unit, Edit: table.Unit})
		l.Last = to
	}
	budget := work.NewBudget(t.Context(), 100_000)
	e := engine.New(engine.NewMachine(g))
	e.Reset(l, engine.Query{Insert: insert, MaxEdits: maxEdits, Beam: table.Unlimited, MaxGap: table.Unlimited}, &budget)
	return e
}

// postfix spells the best parse: -skipped, +inserted, and each rule's name after its children.
func postfix(e *engine.Engine, input string) string {
	words := strings.Fields(input)
	steps, _, _ := e.Parse(nil, 0)
	var out []string
	for _, step := range steps {
		switch step.Kind {
		case forest.Shifted:
			out = append(out, words[e.Lattice.Arcs[step.Arc].From])
		case forest.Skipped:
			out = append(out, "-"+words[e.Lattice.Skips[step.Skip].From])
		case forest.Inserted:
			out = append(out, "+"+e.Grammar.Symbols[step.Symbol].Name)
		case forest.Reduced:
			out = append(out, e.Grammar.Symbols[e.Grammar.Rules[step.Rule].LHS].Name)
		}
	}
	return strings.Join(out, " ")
}

func TestSearch(t *testing.T) {
	for _, c := range []struct {
		input        string
		insert, cost table.Cost
		want         string
	}{
		{"one plus one", table.Never, 0, "one S plus one S S"},
		{"one plus one plus one", table.Never, 0, "one S plus one S S plus one S S"},
		{"one um plus one", table.Never, table.Unit, "one S -um plus one S S"},
		{"one one", table.Never, table.Unit, "-one one S"},
		{"one one", table.Unit, table.Unit, "one S +plus one S S"},
	} {
		e := newEngine(t, sums, c.input, c.insert)
		out := e.Search(table.Never)
		if want := (engine.Outcome{Found: true, Cost: c.cost, Proved: true}); out != want {
			t.Errorf("%q: got %+v, want %+v", c.input, out, want)
		}
		if got := postfix(e, c.input); got != c.want {
			t.Errorf("%q: got %s, want %s", c.input, got, c.want)
		}
	}
}

func TestSearchProvesThatNoParseIsWithinTheLimit(t *testing.T) {
	out := newEngine(t, sums, "one um um", table.Never).Search(table.Unit)
	if out.Found || !out.Proved {
		t.Errorf("got %+v", out)
	}
}

func TestCount(t *testing.T) {
	e := newEngine(t, sums, "one plus one plus one plus one", table.Never)
	e.Search(table.Never)
	if n := e.Count(); n.Int64() != 5 {
		t.Errorf("got %v parses", n)
	}
}

func compile(t *testing.T, text string) *table.Grammar {
	source, ds := grammarlang.LoadFS(fstest.MapFS{"test.glr": {Data: []byte(text)}}, "test.glr")
	if ds.HasErrors() {
		t.Fatal(ds)
	}
	compiled, ds := gen.Compile(source)
	if compiled == nil {
		t.Fatal(ds)
	}
	return compiled.Internal().Grammar
}
