package golang_test

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/runtime"
)

// counterparts holds, by the name of a type of go/ast, the names that our node of the same span can have.
var counterparts = map[string][]string{
	"AssignStmt": {"Assignment"}, "BinaryExpr": {"BinaryExpr", "Union"}, "BlockStmt": {"Block", "SwitchBody", "SelectBody"},
	"BranchStmt": {"BranchStmt"}, "CallExpr": {"CallExpr"}, "CaseClause": {"CaseClause"}, "CommClause": {"CommClause"},
	"CompositeLit": {"CompositeLit"}, "ExprStmt": {"ExpressionStmt"}, "ForStmt": {"ForStmt"}, "FuncDecl": {"FunctionDecl"},
	"FuncLit": {"FunctionLit"}, "IfStmt": {"IfStmt"}, "IncDecStmt": {"IncDecStmt"}, "IndexExpr": {"IndexExpr", "GenericType"},
	"KeyValueExpr": {"KeyedElement"}, "LabeledStmt": {"LabeledStmt"}, "RangeStmt": {"ForStmt"}, "SendStmt": {"SendStmt"},
	"SelectorExpr": {"SelectorExpr", "QualifiedIdent"}, "SliceExpr": {"SliceExpr"}, "StarExpr": {"UnaryExpr", "PointerType"},
	"TypeAssertExpr": {"TypeAssertExpr"}, "UnaryExpr": {"UnaryExpr", "UnderlyingType"},
}

func TestTypedTreeBesideGoAST(t *testing.T) {
	for _, name := range []string{"context/context.go", "slices/iter.go", "go/scanner/scanner.go"} {
		text, err := os.ReadFile(filepath.Join(build.Default.GOROOT, "src", name))
		if err != nil {
			t.Skip(err)
		}
		res, err := golang.Parse(string(text))
		if err != nil {
			t.Fatal(name, err)
		}
		for n := range res.Root().Preorder() {
			if !n.IsToken() && n.Name() != "" {
				checkAccessors(t, golang.Typed(n))
			}
		}
		files := token.NewFileSet()
		want, err := parser.ParseFile(files, name, text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for n := range ast.Preorder(want) {
			names := counterparts[reflect.TypeOf(n).Elem().Name()]
			if names == nil {
				continue
			}
			start, end := files.Position(n.Pos()), files.Position(n.End())
			path := res.Root().Path(start.Offset)
			i := slices.IndexFunc(path, func(ours runtime.Node) bool {
				return slices.Contains(names, ours.Name()) && ours.Pos().Offset == start.Offset && ours.End().Offset == end.Offset
			})
			if i < 0 {
				t.Errorf("%v: the %T is no %v", start, n, names)
			} else if f, ok := n.(*ast.FuncDecl); ok && f.Doc != nil && len(doc(res, path[i])) != len(f.Doc.List) {
				t.Errorf("%v: the doc comment is %q", start, doc(res, path[i]))
			}
		}
	}
}

// checkAccessors checks that the accessors of a node give all its labelled children, each with its own type.
func checkAccessors(t *testing.T, n golang.AnyNode) {
	t.Helper()
	left := slices.DeleteFunc(slices.Collect(n.Node().Children()), func(child runtime.Node) bool { return child.Label() == "" })
	take := func(v reflect.Value) {
		child, untyped := v.Interface().(runtime.Node)
		if !untyped {
			typed := v.Interface().(golang.AnyNode)
			child = typed.Node()
			if golang.Typed(child) != typed {
				t.Errorf("%s is given as a %T", child, typed)
			}
		}
		if i := slices.Index(left, child); i >= 0 {
			left = slices.Delete(left, i, i+1)
		} else {
			t.Errorf("%s has no child %q", n, child)
		}
	}
	for method, call := range reflect.ValueOf(n).Methods() {
		if method.Name == "Node" || method.Name == "String" {
			continue
		}
		switch out := call.Call(nil); {
		case out[0].Kind() == reflect.Slice:
			for _, element := range out[0].Seq2() {
				take(element)
			}
		case len(out) == 1 || out[1].Bool():
			take(out[0])
		}
	}
	if len(left) > 0 {
		t.Errorf("no accessor of %T gives %s", n, left)
	}
}
