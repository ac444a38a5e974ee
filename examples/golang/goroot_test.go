package golang_test

import (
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
		switch n.(type) {
		case ast.Expr, ast.Stmt, ast.Decl, ast.Spec:
			if start, end := file.Offset(n.Pos()), file.Offset(n.End()); !spans[[2]int{start, end}] {
				t.Errorf("%v: no node has the span of the %T %.60q", file.PositionFor(n.Pos(), false), n, text[start:end])
			}
		}
	}
	return true
}
