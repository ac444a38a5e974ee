package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	modulePath = "github.com/glrgen/glrgen"
	// snippetsDir is where the go command is told that the snippets lie. No such folder is made.
	snippetsDir = "docs/snippets"
)

// A snippets is the package that is made of the manual's go blocks.
type snippets struct {
	root  string            // of the repository
	files map[string]string // from the path that the go command sees to the real one
}

// TestManualGo runs each go block of the manual as the body of an Example, so the block must end with its
// output. A block may use the standard library, runtime, the examples, and a package generated from each
// grammar that its page saves. One build serves them all.
func TestManualGo(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	t.Parallel()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	s := snippets{root: root, files: map[string]string{}}
	blocks := 0
	for _, page := range guides(t) {
		dir := savedFiles(t, page)
		for _, block := range blocksOf(t, page, "go") {
			blocks++
			s.addExample(t, dir, fmt.Sprintf("in_%s_%d", strings.TrimSuffix(filepath.Base(page), ".md"), blocks), block)
		}
	}
	out := s.run(t)
	if passed := strings.Count(out, "--- PASS"); passed != blocks || blocks == 0 {
		t.Errorf("%d of %d go blocks print their // Output:\n%s", passed, blocks, out)
	}
}

// addExample adds a block as an Example, with the imports that it needs. Dir has its page's files.
func (s snippets) addExample(t *testing.T, dir, name, block string) {
	t.Helper()
	name = strings.ReplaceAll(name, "-", "_")
	function := fmt.Sprintf("func Example_%s() {\n%s}\n", name, block)
	source := "package snippets\n"
	for _, qualifier := range qualifiers(t, source+function) {
		source += fmt.Sprintf("import %q\n", s.importPath(t, dir, name, qualifier))
	}
	file := filepath.Join(dir, name+"_test.go")
	appendTo(t, file, source+function)
	s.files[filepath.Join(s.root, snippetsDir, name+"_test.go")] = file
}

// qualifiers returns the names of the packages that a file uses.
func qualifiers(t *testing.T, source string) []string {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "", source, 0)
	if err != nil {
		t.Fatalf("%v in\n%s", err, source)
	}
	names := map[string]bool{}
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if name, ok := selector.X.(*ast.Ident); ok && name.Obj == nil {
				names[name.Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// importPath finds the package of a name, and first generates it if dir has a grammar of that name.
func (s snippets) importPath(t *testing.T, dir, example, name string) string {
	t.Helper()
	grammar := filepath.Join(dir, name+".glr")
	if _, err := os.Stat(grammar); err == nil {
		if out, err := exec.CommandContext(t.Context(), "glrgen", grammar, "--package", name).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", example, err, out)
		}
		s.files[filepath.Join(s.root, snippetsDir, example, name, "parser.go")] = filepath.Join(dir, name+"_glr.go")
		return path.Join(modulePath, snippetsDir, example, name)
	}
	ours := ""
	for _, folder := range []string{name, "runtime/" + name, "examples/" + name} {
		if _, err := os.Stat(filepath.Join(s.root, folder)); err == nil {
			ours = path.Join(modulePath, folder)
		}
	}
	return cmp.Or(ours, name)
}

// run builds the Examples and returns what they print.
func (s snippets) run(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	overlay, err := json.Marshal(struct{ Replace map[string]string }{s.files})
	if err != nil {
		t.Fatal(err)
	}
	overlayFile := filepath.Join(dir, "overlay.json")
	appendTo(t, overlayFile, string(overlay))
	binary := filepath.Join(dir, "snippets.exe")
	build := exec.CommandContext(t.Context(), "go", "test", "-c", "-vet=off", "-ldflags=-s", "-overlay", overlayFile, "-o", binary, "./"+snippetsDir)
	build.Dir = s.root
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	out, _ := exec.CommandContext(t.Context(), binary, "-test.v").CombinedOutput() // the caller counts those that pass
	return string(out)
}
