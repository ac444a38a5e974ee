package runtime_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const statements = `mode text ; ignore /\s+/ ; token id = /[a-z]+/ ; strategy edit ;
	left "+" ; left "*" ; right neg ;
	Program = (steps:Stmt ";")* ;
	Stmt = "let" name:id ("=" value:Expr)? [as Let] | Expr ;
	Expr = left:Expr op:Plus right:Expr [as Binary] | left:Expr op:"*" right:Expr [as Binary]
	     | "-" Expr [prec neg] [as Minus] | id args:Args [as Call] | id [as Name] | "(" Expr ")" | "[" Pair "]" [as Map] ;
	Plus = "+" ;
	Args = "(" Expr* % "," ")" ;
	Pair = key:id ":" Expr ;
	hidden Plus Args Pair ;`

// labelled prints the tree as Walk sees it.
func labelled(root runtime.Node) string {
	var b strings.Builder
	root.Walk(func(n runtime.Node) bool {
		b.WriteByte(' ')
		if n.Label() != "" {
			b.WriteString(n.Label() + ":")
		}
		if n.IsToken() {
			b.WriteString(n.Text())
			return false
		}
		b.WriteString(n.Name() + "{")
		return true
	}, func(runtime.Node) { b.WriteString(" }") })
	return b.String()[1:]
}

func TestNamedAlternativesAndHiddenRules(t *testing.T) {
	p := testkit.Parser(t, statements)
	for input, want := range map[string]string{
		"let a;":      "steps:Let{ let name:a }",
		"a + -b * c;": "steps:Stmt{ Binary{ left:Name{ a } op:+ right:Binary{ left:Minus{ - Name{ b } } op:* right:Name{ c } } } }",
		"f(a, (b));":  "steps:Stmt{ Call{ f ( args:Name{ a } , args:Expr{ ( Name{ b } ) } ) } }",
		"f();":        "steps:Stmt{ Call{ f ( ) } }",
		"[k: v];":     "steps:Stmt{ Map{ [ key:k : Name{ v } ] } }",
	} {
		res, err := p.Parse(t.Context(), input)
		if err != nil {
			t.Fatal(input, err)
		}
		if got := labelled(res.Root().Child("steps")); got != want {
			t.Errorf("%s\n got %s\nwant %s", input, got, want)
		}
	}
	res, _ := p.Parse(t.Context(), "let a = f(b);")
	if got, want := res.String(), `(Program (Let let a = (Call f "(" (Name b) ")")) ;)`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCheaperNameWins(t *testing.T) {
	res, _ := testkit.Parser(t, `S = "a" [cost 1] [as Dear] | "a" [as Cheap] ;`).Parse(t.Context(), "a")
	if got := res.Root().Name(); got != "Cheap" {
		t.Errorf("got %s", got)
	}
}

func TestOutlineDiagnostics(t *testing.T) {
	for grammar, want := range map[string]string{
		`S = "a" ; hidden S ;`:                  "1:18: the start rule S cannot be hidden",
		`S = w ; token w = /w/ ; hidden w ;`:    "hidden needs a rule, but w is a token",
		`S = Arg ; Arg = "a" ; hidden Args ;`:   "Args is not defined",
		`S = "a" ("b" [as B] | "c") ;`:          "1:18: an alternative of a group cannot have a name",
		`S = "a" [as A] [as B] ;`:               "already has a [as ...]",
		`S = "a" [as any] | any; wildcard any;`: "any is the name of a wildcard",
		`S = "a" ; comment /#.*/ ;`:             "comment needs text mode",
	} {
		if p, ds := testkit.Try("g.glr", grammar); p != nil || !strings.Contains(strings.ReplaceAll(ds.String(), "error: ", ""), want) {
			t.Errorf("%s: got %v, want %s", grammar, ds, want)
		}
	}
}

// pathByLooking is Path by its definition.
func pathByLooking(n runtime.Node, offset int) []runtime.Node {
	if start, end := n.Span(); offset < start || offset >= end {
		return nil
	}
	for child := range n.Children() {
		if below := pathByLooking(child, offset); below != nil {
			return append([]runtime.Node{n}, below...)
		}
	}
	return []runtime.Node{n}
}

func preorderByLooking(n runtime.Node) []runtime.Node {
	all := []runtime.Node{n}
	for child := range n.Children() {
		all = append(all, preorderByLooking(child)...)
	}
	return all
}

func TestTreesOfDamagedInput(t *testing.T) {
	p := testkit.Parser(t, statements)
	plain := testkit.Parser(t, strings.NewReplacer("hidden Plus Args Pair ;", "", "[as Binary]", "", "[as Call]", "").Replace(statements))
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		words := strings.Fields("let a = f ( b , - c ) * d ; [ k : v + w ] ; g ( ) ;")
		for range random.IntN(4) {
			words[random.IntN(len(words))] = []string{"", "?", "(", "x"}[random.IntN(4)]
		}
		input := " " + strings.Join(words, " ") + " "
		res, err := p.Parse(t.Context(), input)
		if res == nil {
			t.Fatal(input, err)
		}
		if other, _ := plain.Parse(t.Context(), input); other.Value().String() != res.Value().String() {
			t.Errorf("%q: the value is %s, but without names and hiding %s", input, res.Value(), other.Value())
		}
		root := res.Root()
		if !slices.Equal(slices.Collect(root.Preorder()), preorderByLooking(root)) {
			t.Errorf("%q: Preorder and Children disagree", input)
		}
		for _, n := range []runtime.Node{root, root.Child("steps")} {
			for offset := -1; offset <= len(input); offset++ {
				if got, want := n.Path(offset), pathByLooking(n, offset); !slices.Equal(got, want) {
					t.Fatalf("%q at %d: got %v, want %v", input, offset, got, want)
				}
			}
		}
	}
}

func TestDeepTreeIsWalked(t *testing.T) {
	const depth = 100_000
	res, err := testkit.Parser(t, statements).Parse(t.Context(), strings.Repeat("-", depth)+"a;")
	if err != nil {
		t.Fatal(err)
	}
	open, deepest := 0, 0
	res.Root().Walk(func(runtime.Node) bool {
		open++
		deepest = max(deepest, open)
		return true
	}, func(runtime.Node) { open-- })
	if want := depth + 4; open != 0 || deepest != want || len(res.Root().Path(depth)) != want {
		t.Errorf("%d nodes are not left, and the deepest is at %d", open, deepest)
	}
	if got := res.Root().At(depth).Text(); got != "a" {
		t.Errorf("the node at the end is %q", got)
	}
}
