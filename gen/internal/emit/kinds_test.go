package emit

import (
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/gen/internal/lower"
	"github.com/glrgen/glrgen/gen/internal/lr"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// compiled reads a grammar in the notation of .glr.
func compiled(t testing.TB, text string) *table.Grammar {
	t.Helper()
	syntax, ds := grammarlang.LoadFS(fstest.MapFS{"g.glr": {Data: []byte(text)}}, "g.glr")
	g, more := lower.Lower(syntax, 0)
	if g == nil {
		t.Fatal(ds, more)
	}
	if err := lr.Build(g.Grammar, g.MaxStates); err != nil {
		t.Fatal(err)
	}
	return g.Grammar
}

// sums has names that want the same Go names as each other, and as what is generated beside them.
const sums = `strategy edit ; left "+" ; left "*" ;
	Expr = left:Expr "+" right:Expr [as Binary] | left:Expr "*" right:Expr [as Binary]
	     | "f" args:Args last:Atom? [as Call] | "!" atom:Atom [as type] | "?" ;
	Atom = "x" [as Missing] | "y" [as Any] | "z" [as größe] | "w" [as binary] | "v" [as OtherExpr] | Typed ;
	Typed = "t" ;
	Args = "(" Expr* % "," ")" ;
	hidden Atom Args ;`

const sumsProgram = `package main

import "fmt"

func describe(e SumExprNode) string {
	switch e := e.(type) {
	case SumBinaryNode:
		return "<" + describe(e.Left()) + " " + describe(e.Right()) + ">"
	case SumCallNode:
		last, ok := e.Last()
		return fmt.Sprintf("call of %d, %T %v", len(e.Args()), last, ok)
	case SumTypeNode:
		return fmt.Sprintf("%T", e.Atom())
	}
	return fmt.Sprintf("%T", e)
}

func printSums() {
	for _, input := range []string{"f (?, ?) + ! w * f () z", "! x + ! t", "? +"} {
		res, _ := SumParse(input)
		fmt.Println(describe(res.Tree()), SumTyped(res.Root().At(0)) == nil)
	}
	fmt.Printf("%T\n", SumBinaryNode{}.Left())
}
`

func TestTypesOfNamedAlternatives(t *testing.T) {
	const rest = `A = "a" ; B = "b" ; C = "c" ;`
	for _, c := range [][2]string{
		{`S = x:E ; E = "a" [as P] | n:"b"? [as Q] | "c" ;`, "ENode; S X ENode; Q N (runtime.Node, bool)"},
		{`S = x:E ; E = n:"a" [as P] | n:"b" m:"c" [as P] ;`, "S X PNode; P N runtime.Node; P M (runtime.Node, bool)"},
		{`S = x:E y:F ; E = v:A [as P] ; F = v:A v:A [as P] ;`, "S X PNode; S Y PNode; P V []ANode"},
		{`S = x:H y:L ; H = A | B ; L = "(" H+ % ("," | ";") ")" ; hidden H L ;`, "HNode; S X HNode; S Y []HNode"},
		{`S = H ; H = A | B ; hidden H ;`, ""},
		{`S = x:H ; H = A | "n" ; hidden H ;`, "S X runtime.Node"},
		{`S = x:H? ; H = k:A v:B | k:A ; hidden H ;`, "S K (ANode, bool); S V (BNode, bool)"},
		{`S = x:H ; H = | H A ; hidden H ;`, "S X []ANode"},
		{`S = (x:A | x:B) y:H z:G ; H = G | C ; G = A | B ; hidden G H ;`, "HNode; GNode; S X GNode; S Y HNode; S Z GNode"},
		{`S = x:G y:H ; G = A | B ; H = B | A ; hidden G H ;`, "GNode; HNode; S X GNode; S Y HNode"},
	} {
		src := source(t, compiled(t, c[0]+rest), Options{})
		if got := outline(src, `type (\wNode) interface|func \(n (\w+)Node\) (\w+)\(\) (.*) \{\n`); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestNewNamesAreOnlyForNewSyntax(t *testing.T) {
	taken := map[string]bool{"Typed": true, "AnyNode": true, "MissingNode": true, "glrgenAs": true, "PNode": true}
	source(t, compiled(t, `mode text ; comment /#.*/ ; S = x:S? "a" | "b" ;`), Options{Taken: taken})
	_, got, _ := Source(compiled(t, `S = "a" [as P] | "b" ;`), Options{Package: "p", Taken: taken})
	if diff := cmp.Diff([]Clash{{"AnyNode", ""}, {"MissingNode", ""}, {"Typed", ""}, {"glrgenAs", ""}, {"PNode", "S"}}, got); diff != "" {
		t.Error(diff)
	}
}
