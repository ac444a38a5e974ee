package golden

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
	"golang.org/x/tools/txtar"
)

func compileCase(t *testing.T, name string) *gen.Compiled {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/" + name + ".txtar")
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	grammar, _ := grammarlang.LoadFS(files, archive.Files[0].Name)
	compiled, diagnostics := gen.Compile(grammar)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	return compiled
}

// symbolsOf returns what go tool nm lists for a program that calls the parser of a case.
func symbolsOf(t *testing.T, name string) string {
	t.Helper()
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	source, _ := compileCase(t, name).Source(gen.Options{Package: gen.Package{Name: "main"}})
	dir := t.TempDir()
	for file, text := range map[string]string{
		"go.mod":    "module program\n\ngo 1.26.0\n",
		"go.work":   fmt.Sprintf("go 1.26.0\n\nuse (\n\t.\n\t%q\n)\n", root),
		"parser.go": string(source),
		"main.go":   "package main\n\nfunc main() { Parse(\"\") }\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	goCommand(t, dir, "build", "-ldflags=-w", "-o", "program.exe")
	return goCommand(t, dir, "tool", "nm", "program.exe")
}

// Every parser imports model and recovery, but the linker drops them from a program that has no use for them.
func TestExamplesImportOnlyWhatTheyUse(t *testing.T) {
	want := map[string]string{
		"calc":        "model recovery",
		"flights":     "model recovery speech",
		"golang":      "model recovery spelling",
		"home":        "model recovery speech",
		"json":        "model recovery",
		"jsonrepair":  "model recovery spelling",
		"lights":      "model recovery speech",
		"paper":       "model recovery",
		"restaurants": "model recovery speech",
		"scheduling":  "evolve model recovery repair speech unify",
	}
	for line := range strings.Lines(goCommand(t, "..", "list", "-f", `{{.Name}} {{join .Deps " "}}`, "./examples/...")) {
		name, imports, _ := strings.Cut(line, " ")
		var parts []string
		for path := range strings.FieldsSeq(imports) {
			if part, ok := strings.CutPrefix(path, module+"/internal/ondemand/"); ok {
				parts = append(parts, part)
			}
			for _, tool := range []string{module + "/gen", module + "/grammarlang", module + "/internal/modelfile", "github.com/alecthomas"} {
				if strings.HasPrefix(path, tool) {
					t.Errorf("%s imports %s, which only the generator needs", name, path)
				}
			}
		}
		if got := strings.Join(parts, " "); got != want[name] {
			t.Errorf("%s imports %s, want %s", name, got, want[name])
		}
	}
}

func TestTheLinkerDropsWhatAParserDoesNotUse(t *testing.T) {
	for name, want := range map[string]bool{"commands": false, "model": true} {
		symbols := symbolsOf(t, name)
		if got := strings.Contains(symbols, module+"/internal/ondemand/model."); got != want {
			t.Errorf("%s: package model is linked: %v, want %v", name, got, want)
		}
		if strings.Contains(symbols, module+"/internal/ondemand/recovery.") {
			t.Errorf("%s: package recovery is linked", name)
		}
	}
}

// Released parsers that hold a model call NewParser with no extension.
func TestNewParserUsesTheModelUnasked(t *testing.T) {
	tables, input := compileCase(t, "model").Tables(), load(t, "testdata/model.txtar").inputs[0]
	res, err := runtime.NewParser(tables).Parse(t.Context(), input)
	if res == nil {
		t.Fatal(err)
	}
	if res.Costs().Model == 0 {
		t.Errorf("the model added nothing to the cost of %q", input)
	}
	if _, err := runtime.NewParserWithoutModel(tables).Parse(t.Context(), input); err == nil || !strings.Contains(err.Error(), "has a model") {
		t.Errorf("NewParserWithoutModel, given a model: %v", err)
	}
}
