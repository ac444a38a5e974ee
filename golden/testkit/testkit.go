// Package testkit holds what the tests of several packages need.
package testkit

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

// Try compiles the text of a grammar file. The parser is nil if there are errors.
func Try(name, text string) (*runtime.Parser, grammarlang.Diagnostics) {
	return compile(grammarlang.LoadFS(fstest.MapFS{name: {Data: []byte(text)}}, name))
}

// TryModel compiles the text of a .glr file with that of a model.
func TryModel(text string, model []byte) (*runtime.Parser, grammarlang.Diagnostics) {
	files := fstest.MapFS{"test.glr": {Data: []byte(text + "\nmodel \"test.model\" ;\n")}, "test.model": {Data: model}}
	return compile(grammarlang.LoadFS(files, "test.glr"))
}

func compile(g *grammarlang.Grammar, diagnostics grammarlang.Diagnostics) (*runtime.Parser, grammarlang.Diagnostics) {
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	compiled, diagnostics := gen.Compile(g)
	if compiled == nil {
		return nil, diagnostics
	}
	return compiled.Parser(), diagnostics
}

// Parser compiles the text of a .glr file.
func Parser(t testing.TB, text string) *runtime.Parser {
	t.Helper()
	p, diagnostics := Try("test.glr", text)
	if p == nil {
		t.Fatal(diagnostics.String())
	}
	return p
}

// Load compiles a grammar file.
func Load(t testing.TB, path string) *runtime.Parser {
	t.Helper()
	p, diagnostics := compile(grammarlang.Load(path))
	if p == nil {
		t.Fatal(diagnostics.String())
	}
	return p
}

// Data returns a path within the public data that cannot be committed, or skips the test.
func Data(t testing.TB, path string) string {
	t.Helper()
	dir := os.Getenv("GLRGEN_DATA")
	if dir == "" {
		t.Skip("GLRGEN_DATA is not set: it names the folder of public data, which is not part of this repository")
	}
	return filepath.Join(dir, path)
}

// Read returns the text of a file.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Unchanged checks files against the first eight bytes of their SHA-256 sums, in hexadecimal.
func Unchanged(t testing.TB, sums map[string]string) {
	t.Helper()
	for name, want := range sums {
		if got := fmt.Sprintf("%.8x", sha256.Sum256([]byte(Read(t, name)))); got != want {
			t.Errorf("%s has changed: restore it", name)
		}
	}
}

// A Sentence has a published number of trees.
type Sentence struct{ Count, Text string }

// Sentences reads a file of lines `COUNT : words` from the public data.
func Sentences(t testing.TB, path string) []Sentence {
	t.Helper()
	var list []Sentence
	for line := range strings.Lines(Read(t, Data(t, path))) {
		if count, text, ok := strings.Cut(line, ":"); ok && !strings.HasPrefix(line, "#") {
			list = append(list, Sentence{strings.TrimSpace(count), strings.TrimSpace(text)})
		}
	}
	if len(list) == 0 {
		t.Fatalf("%s has no sentences", path)
	}
	return list
}
