// Package golden holds cases that show, in one file each, what glrgen makes of a grammar.
//
// A case is a txtar archive. Its first file is the grammar, and input.txt has an input a line.
// The rest are expected, and go test ./golden -update writes them:
//
//	diagnostics.txt  errors and warnings
//	results.jsonl    the two best parses of each input, as glrgen parse --json --count has them
//	values.jsonl     the best value of each, read through the generated Go structs
//	parser.go        the generated code, in the cases that list this file
package golden

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/txtar"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
)

var update = flag.Bool("update", false, "write what is expected")

type goldenCase struct {
	path, name string
	archive    *txtar.Archive
	inputs     []string
	source     []byte
	got        map[string]string
}

func (c *goldenCase) file(name string) int {
	return slices.IndexFunc(c.archive.Files, func(f txtar.File) bool { return f.Name == name })
}

func TestGolden(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	var cases []*goldenCase
	for _, path := range paths {
		cases = append(cases, load(t, path))
	}
	runGenerated(t, cases)
	for _, c := range cases {
		t.Run(c.name, c.compare)
	}
}

// load compiles a case, and reads its inputs.
func load(t *testing.T, path string) *goldenCase {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	c := &goldenCase{path: path, name: strings.TrimSuffix(filepath.Base(path), ".txtar"), archive: archive, got: map[string]string{}}
	grammar, diagnostics := grammarlang.LoadFS(files, archive.Files[0].Name)
	compiled, more := gen.Compile(grammar)
	diagnostics = append(diagnostics, more...)
	if !diagnostics.HasErrors() {
		c.source, more = compiled.Source(gen.Options{Package: gen.Package{Name: c.name}})
		diagnostics = append(diagnostics, more...)
	}
	diagnostics.Sort()
	if c.got["diagnostics.txt"] = diagnostics.String(); c.source == nil {
		return c
	}
	if c.file("parser.go") >= 0 {
		c.got["parser.go"] = string(c.source)
	}
	for line := range strings.Lines(string(archive.Files[c.file("input.txt")].Data)) {
		c.inputs = append(c.inputs, strings.TrimSuffix(line, "\n"))
	}
	return c
}

// reportPackage writes the CLI's JSON. Only a program whose path is below cmd/glrgen can import it.
const reportPackage = "cmd/glrgen/internal/report"

const mainSource = `package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strconv"

	"github.com/glrgen/glrgen/` + reportPackage + `"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
%s)

func result(id int, res *runtime.Result, err error) []byte {
	r := report.New(context.Background(), []byte(strconv.Itoa(id)), res, err, report.Options{Best: 2, Count: true})
	return r.AppendJSON(nil)
}

func showInMemory(name, path string, inputs []string) {
	grammar, _ := grammarlang.LoadFS(os.DirFS(name+"/testdata"), path)
	compiled, _ := gen.Compile(grammar)
	parser := compiled.Parser()
	for i, input := range inputs {
		res, err := parser.Parse(context.Background(), input)
		fmt.Printf("%%s results.jsonl %%s", name, result(i+1, res, err))
	}
}

func show[V any](name string, id int, res *runtime.Result, err error, value V) {
	fmt.Printf("%%s generated.jsonl %%s", name, result(id, res, err))
	text, _ := json.Marshal(value)
	fmt.Printf("%%s values.jsonl %%s\n", name, text)
}

func main() {
%s}
`

const callSource = `	if res, err := %[1]s.Parse(%[3]q); res == nil {
		show(%[1]q, %[2]d, nil, err, (*int)(nil))
	} else {
		show(%[1]q, %[2]d, res.Result, err, res.Value())
	}
`

// runGenerated vets and runs one program, which parses each input with the generated package
// and with a parser compiled in memory. The two must agree.
func runGenerated(t *testing.T, cases []*goldenCase) {
	const module = module + "/cmd/glrgen/generated"
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	// Listing the package makes go test drop a cached result when one of its files changes.
	if _, err := os.ReadDir(filepath.Join(root, reportPackage)); err != nil {
		t.Fatal(err)
	}
	files := []txtar.File{
		{Name: "go.mod", Data: []byte("module " + module + "\n\ngo 1.26.0\n")},
		{Name: "go.work", Data: fmt.Appendf(nil, "go 1.26.0\n\nuse (\n\t.\n\t%q\n)\n", root)},
	}
	var imports, calls string
	for _, c := range cases {
		if c.source == nil {
			continue
		}
		files = append(files, txtar.File{Name: c.name + "/parser.go", Data: c.source})
		imports += fmt.Sprintf("\t%q\n", module+"/"+c.name)
		for _, f := range c.archive.Files {
			files = append(files, txtar.File{Name: c.name + "/testdata/" + f.Name, Data: f.Data})
		}
		calls += fmt.Sprintf("\tshowInMemory(%q, %q, %#v)\n", c.name, c.archive.Files[0].Name, c.inputs)
		for i, input := range c.inputs {
			calls += fmt.Sprintf(callSource, c.name, i+1, input)
		}
	}
	dir := t.TempDir()
	tree, err := txtar.FS(&txtar.Archive{Files: append(files, txtar.File{Name: "main.go", Data: fmt.Appendf(nil, mainSource, imports, calls)})})
	if err == nil {
		err = os.CopyFS(dir, tree)
	}
	if err != nil {
		t.Fatal(err)
	}
	goCommand(t, dir, "vet", "./...")
	printed := map[[2]string]string{}
	for line := range strings.Lines(goCommand(t, dir, "run", ".")) {
		fields := strings.SplitN(line, " ", 3)
		printed[[2]string{fields[0], fields[1]}] += fields[2]
	}
	for _, c := range cases {
		c.got["results.jsonl"] = printed[[2]string{c.name, "results.jsonl"}]
		c.got["values.jsonl"] = printed[[2]string{c.name, "values.jsonl"}]
		if diff := udiff.Unified("in memory", "generated", c.got["results.jsonl"], printed[[2]string{c.name, "generated.jsonl"}]); diff != "" {
			t.Errorf("%s:\n%s", c.name, diff)
		}
	}
}

func goCommand(t *testing.T, dir string, args ...string) string {
	t.Helper()
	var out, complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.Env = dir, &out, &complaints, append(os.Environ(), "GOWORK=auto")
	if err := cmd.Run(); err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &complaints)
	}
	return out.String()
}

func (c *goldenCase) compare(t *testing.T) {
	for _, name := range []string{"diagnostics.txt", "results.jsonl", "values.jsonl", "parser.go"} {
		want, at := "", c.file(name)
		if at >= 0 {
			want = string(c.archive.Files[at].Data)
			c.archive.Files = slices.Delete(c.archive.Files, at, at+1)
		}
		if c.got[name] != "" {
			c.archive.Files = append(c.archive.Files, txtar.File{Name: name, Data: []byte(c.got[name])})
		}
		if diff := udiff.Unified("want", "got", want, c.got[name]); diff != "" && !*update {
			t.Errorf("%s differs; if that is right, run go test ./golden -update\n%s", name, diff)
		}
	}
	if *update {
		if err := os.WriteFile(c.path, txtar.Format(c.archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
