package stack_test

import (
	"strings"
	"testing"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

func compile(t testing.TB, text string) *table.Grammar {
	t.Helper()
	file, _ := grammarlang.Parse("g.glr", []byte(text))
	compiled, ds := gen.Compile(&grammarlang.Grammar{Files: []*grammarlang.File{file}})
	if compiled == nil {
		t.Fatal(ds)
	}
	return compiled.Internal().Grammar
}

func TestWhereThePlainStackStops(t *testing.T) {
	const far = `S = (A X "y" | B X "z")+ ; A = "a" ; B = "a" ; X = "x"* ;`
	for _, c := range []struct {
		name, grammar, input string
		conflicts            bool // in the table
		want                 stack.Stop
	}{
		{"LALR but not SLR", `S = L "=" R | R ; L = "*" R | "id" ; R = L ;`, "* id = id", false, stack.Accepts},
		{"LR(1) but not LALR", `S = "a" A "d" | "b" B "d" | "a" B "e" | "b" A "e" ; A = "c" ; B = "c" ;`, "b c e", false, stack.Accepts},
		{"a dangling else", `right "if" "else" ; S = "if" S ("else" S)? | "x" ;`, "if if x else x else x", false, stack.Accepts},
		{"settled by default", `conflicts yacc ; E = E "+" E | "n" ;`, "n + n + n", false, stack.Accepts},
		{"nonassoc", `conflicts yacc ; nonassoc "<" ; E = E "<" E | "n" ;`, "n < n < n", false, stack.Fails},
		{"conflicts that die, across batches", far, strings.Repeat("a x x x y a z a x z ", 200), true, stack.Accepts},
		{"a conflict that lasts", far, "a " + strings.Repeat("x ", 200) + "y", true, stack.Conflicts},
		{"an error within a conflict", far, "a x x", true, stack.Conflicts},
		{"an ambiguity", `E = E "+" E | "n" ;`, "n + n + n", true, stack.Conflicts},
		{"hidden left recursion", `S = A S "b" | "x" ; A = ;`, "x b b", true, stack.Conflicts},
	} {
		g := compile(t, "mode spaces ; "+c.grammar)
		plain, conflicts := stack.NewTable(engine.NewMachine(g)), false
		for range plain.Conflicts() {
			conflicts = true
		}
		var source scan.Source
		var p stack.Parser
		source.Open(scan.NewLexicon(g), c.input)
		p.Start(plain, &source, tree.Tree{Grammar: g, Input: c.input}, 0)
		if got, err := p.Run(t.Context()); got != c.want || conflicts != c.conflicts || err != nil {
			t.Errorf("%s: stop %d, conflicts %v, %v", c.name, got, conflicts, err)
		}
	}
}

// The two grammars differ only in whether the token after "a" tells A from B.
func BenchmarkConflict(b *testing.B) {
	const statements = 10_000
	for name, second := range map[string]string{"none": "w", "dies after two tokens": "x"} {
		b.Run(name, func(b *testing.B) {
			g := compile(b, `mode text ; S = (A "x" "y" | B "`+second+`" "z")+ ; A = "a" ; B = "a" ;`)
			plain, lexicon, input := stack.NewTable(engine.NewMachine(g)), scan.NewLexicon(g), strings.Repeat("axy", statements)
			var source scan.Source
			var p stack.Parser
			for b.Loop() {
				source.Open(lexicon, input)
				p.Start(plain, &source, tree.Tree{Grammar: g, Input: input}, 0)
				if stop, err := p.Run(b.Context()); stop != stack.Accepts {
					b.Fatal(stop, err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*statements), "ns/statement")
		})
	}
}
