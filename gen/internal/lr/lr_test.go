package lr

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lr/lrtest"
	"github.com/glrgen/glrgen/internal/table"
)

func build(t testing.TB, g *table.Grammar) *table.Grammar {
	t.Helper()
	if err := Build(g, 1<<20); err != nil {
		t.Fatal(err)
	}
	return g
}

func transitions(g *table.Grammar, s table.State) map[table.Symbol]table.State {
	all := map[table.Symbol]table.State{}
	for _, t := range slices.Concat(g.Rows[g.States[s].Shared], g.Rows[g.States[s].Own]) {
		all[t.Symbol] = t.To
	}
	return all
}

// The grammar is Figure 1 of Lavie and Tomita's GLR* paper of 1993.
func TestTable1OfTheGLRStarPaper(t *testing.T) {
	g := build(t, lrtest.Read(`
		S -> NP VP
		NP -> "det" "n" | "n" | NP PP
		VP -> "v" NP
		PP -> "p" NP`))
	type moves = map[string]int
	paper := []struct {
		reduce []table.Rule // rule 0 is the paper's "acc"
		moves  moves
	}{
		0:  {nil, moves{"det": 3, "n": 4, "NP": 2, "S": 1}},
		1:  {[]table.Rule{0}, nil},
		2:  {nil, moves{"v": 7, "p": 8, "VP": 5, "PP": 6}},
		3:  {nil, moves{"n": 9}},
		4:  {[]table.Rule{3}, nil},
		5:  {[]table.Rule{1}, nil},
		6:  {[]table.Rule{4}, nil},
		7:  {nil, moves{"det": 3, "n": 4, "NP": 10}},
		8:  {nil, moves{"det": 3, "n": 4, "NP": 11}},
		9:  {[]table.Rule{2}, nil},
		10: {[]table.Rule{5}, moves{"p": 8, "PP": 6}},
		11: {[]table.Rule{6}, moves{"p": 8, "PP": 6}},
	}
	if len(g.States) != len(paper) {
		t.Fatalf("%d states, want %d", len(g.States), len(paper))
	}
	x, inPaper := newIndex(g), map[table.State]int{0: 0}
	for s, state := range g.States {
		want := paper[inPaper[table.State(s)]]
		var reduce []table.Rule
		for r, p := range g.Rules {
			if slices.Contains(state.Kernel, x.firstItem[r]+table.Item(len(p.RHS))) {
				reduce = append(reduce, table.Rule(r))
			}
		}
		got := moves{}
		for symbol, to := range transitions(g, table.State(s)) {
			name := g.Symbols[symbol].Name
			if _, ok := inPaper[to]; !ok {
				inPaper[to] = want.moves[name]
			}
			got[name] = inPaper[to]
		}
		if !slices.Equal(reduce, want.reduce) || !maps.Equal(got, want.moves) {
			t.Errorf("state %d: got %v %v, want %v", s, reduce, got, want)
		}
	}
}

func TestShortestRule(t *testing.T) {
	for _, c := range []struct {
		grammar string
		length  int32
		rule    table.Rule
	}{
		{`S -> "a" "a" | "b" | "c"`, 1, 2},
		{`S -> <number> | "zero"`, 1, 2},
		{`S -> <number> | "a" "b"`, 1, 1},
		{"S -> B | \"a\"\nB -> \"b\"", 1, 1},
		{`S -> S | S S | "a" |`, 0, 4},
		{`S -> S "a"`, table.TooLong, 0},
	} {
		g := build(t, lrtest.Read(c.grammar))
		if s := g.Symbols[g.Start()]; s.Shortest != c.length || s.ShortestRule != c.rule {
			t.Errorf("%s: length %d by rule %d, want %d by %d", c.grammar, s.Shortest, s.ShortestRule, c.length, c.rule)
		}
	}
}

func TestShortestDoesNotOverflow(t *testing.T) {
	var text strings.Builder
	for i := range 70 {
		fmt.Fprintf(&text, "A%d -> A%d A%[2]d\n", i, i+1)
	}
	g := build(t, lrtest.Read(text.String()+`A70 -> "a"`))
	if got := g.Symbols[g.Start()].Shortest; got != table.TooLong {
		t.Errorf("Shortest = %d, want TooLong", got)
	}
}

func TestStateLimit(t *testing.T) {
	g := lrtest.Read(`S -> "a" "b" "c"`)
	if _, ok := errors.AsType[*TooManyStatesError](Build(g, 4)); !ok || g.States != nil {
		t.Error("five states passed a limit of four")
	}
	if err := Build(g, 5); err != nil {
		t.Error(err)
	}
}

func TestLargeGrammars(t *testing.T) {
	for name, states := range map[string]int{"atis.cfg": 10672, "commandtalk.cfg": 51548} {
		if g := build(t, lrtest.Load(t, name)); len(g.States) != states {
			t.Errorf("%s: %d states, want %d", name, len(g.States), states)
		} else if !g.LargeAndAmbiguous() || len(g.Lookaheads) > 0 {
			t.Errorf("%s has lookaheads, which it has no use for", name)
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	for _, name := range []string{"atis.cfg", "commandtalk.cfg"} {
		b.Run(name, func(b *testing.B) {
			g := lrtest.Load(b, name)
			for b.Loop() {
				build(b, g)
			}
		})
	}
}
