package golang_test

import (
	"errors"
	"flag"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

var every = flag.Int("every", 150, "check one in so many of the files under GOROOT/src; 1 checks all")

func TestGOROOT(t *testing.T) {
	var paths []string
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && strings.HasSuffix(path, ".go") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Skipf("no Go source under %s: %v", root, err)
	}
	checked := 0
	for i := 0; i < len(paths); i += *every {
		if compare(t, paths[i], testkit.Read(t, paths[i])) {
			checked++
		}
	}
	t.Logf("checked %d files that go/parser accepts", checked)
}

// compare reports whether go/parser accepts a text. If so, each of its statements and expressions
// must be a node of ours.
func compare(t *testing.T, name, text string) bool {
	t.Helper()
	files := token.NewFileSet()
	want, err := parser.ParseFile(files, name, text, parser.SkipObjectResolution)
	if err != nil {
		return false
	}
	got, err := golang.Parse(text, runtime.WithStrategy(runtime.Strict))
	if err != nil {
		t.Errorf("%s: %v", name, err)
		return true
	}
	spans := map[[2]int]bool{}
	for n := range got.Tree().Node().Preorder() {
		start, end := n.Span()
		spans[[2]int{start, end}] = true
	}
	file := files.File(want.Pos())
	for n := range ast.Preorder(want) {
		if isImplicit(n) {
			continue
		}
		switch n.(type) {
		case ast.Expr, ast.Stmt, ast.Decl, ast.Spec:
			if start, end := file.Offset(n.Pos()), file.Offset(endOf(n)); !spans[[2]int{start, end}] {
				t.Errorf("%v: no node has the span of the %T %.60q", file.PositionFor(n.Pos(), false), n, text[start:end])
			}
		}
	}
	return true
}

// isImplicit reports whether n is the statement that go/ast puts between a label and a closing brace.
func isImplicit(n ast.Node) bool {
	empty, ok := n.(*ast.EmptyStmt)
	return ok && empty.Implicit
}

// endOf returns the end of the last token of n. That is n.End(), unless an implicit statement comes last.
func endOf(n ast.Node) token.Pos {
	var body []ast.Stmt
	switch n := n.(type) {
	case *ast.LabeledStmt:
		if isImplicit(n.Stmt) {
			return n.Colon + 1
		}
		return endOf(n.Stmt)
	case *ast.CaseClause:
		body = n.Body
	case *ast.CommClause:
		body = n.Body
	}
	if len(body) == 0 {
		return n.End()
	}
	return endOf(body[len(body)-1])
}

// The cases are those that a sample of GOROOT may miss.
func TestHardCases(t *testing.T) {
	for _, text := range []string{
		"type T[P *C] int; type U[P *C,] int; type V[P *struct{}] int; type W[P *C | ~Q] int; type X[P []int] = int",
		"type T struct { a [n]int; b[n]; *p.C[int]; d, e func() (int) `tag` }",
		"func f(a []int, b, c T[int], d ...int) (T[int], *T); func (T[_]) g(chan<- chan int, <-chan <-chan int)",
		"var a, b, c = make(<-chan int), <-chan int(nil), []func(){}",
		"var x = interface{ m() }.m; var y = 0x_1p-2i + 0o7 + 08.5 + '\\'' + .1e+3",
		"func f() { L: ; M: N: ; switch x := y.(type) { case []int: f(); case nil: ; default: O: } }",
		"func f() { for range []T{{}} {}; for ; ; {}; if f(T{}) {} else if x := func() {}; y {} ; select {} }",
		"func f() { a /*\n*/ b // c\n return\n 1 }",
	} {
		if !compare(t, text, "package p; "+text) {
			t.Errorf("go/parser refuses %s", text)
		}
	}
}

func TestNoEditIsGood(t *testing.T) {
	for _, functions := range []int{1, 1000} {
		clean := strings.Repeat("func f() {\n\tg(1, 2)\n}\n", functions)
		res, err := golang.Parse("package p\n" + clean + "var x = g(1 2)\n" + clean)
		if _, doubted := errors.AsType[*runtime.DoubtError](err); !doubted || len(res.Skipped())+len(res.Inserted()) != 1 {
			t.Errorf("among %d functions: %v", functions, err)
		}
	}
}
