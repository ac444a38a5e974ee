package gen_test

import (
	"context"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

func try(t *testing.T, name, text string) (*gen.Compiled, grammarlang.Diagnostics) {
	t.Helper()
	g, ds := grammarlang.LoadFS(fstest.MapFS{name: {Data: []byte(text)}}, name)
	if ds.HasErrors() {
		t.Fatal(ds)
	}
	return gen.Compile(g)
}

func compile(t *testing.T, name, text string) *gen.Compiled {
	t.Helper()
	c, ds := try(t, name, text)
	if c == nil {
		t.Fatal(ds)
	}
	return c
}

func TestValues(t *testing.T) {
	const calc = `mode text; left "+" "-"; left "*"; right neg; token n = /[0-9]+/;
		E = a:E "+" b:E -> a + b | a:E "-" b:E -> a - b | a:E "*" b:E -> a * b
		  | "-" a:E [prec neg] -> 0 - a | "(" a:E ")" -> a | a:n -> number(a);`
	for _, c := range []struct{ grammar, input, want string }{
		{calc, "1-2-3*-(4+1)", `14`},
		{`A = ("x" -> 1 | "y" -> 2);`, "y", `2`},
		{`A = (B | "c"); B = "b" -> true;`, "b", `true`},
		{`A = room:"Living Room" "twenty-one";`, "living room twenty one", `{"room":"Living Room"}`},
		{`A = B+ % "and"; B = x:"a" | "b" -> { x: 2 };`, "a and b", `{"x":["a",2]}`},
		{`A = x:"a"* "b" -> x;`, "b", `[]`},
		{`A = "say" text:any; wildcard any;`, "say Hi, you", `{"text":"Hi, you"}`},
	} {
		result, err := runtime.NewParser(compile(t, "g.glr", c.grammar).Tables()).Parse(context.Background(), c.input)
		if err != nil {
			t.Errorf("%s on %q: %v", c.grammar, c.input, err)
		} else if got, _ := result.Value().MarshalJSON(); string(got) != c.want {
			t.Errorf("%s on %q: got %s, want %s", c.grammar, c.input, got, c.want)
		}
	}
}

func TestStateLimit(t *testing.T) {
	c, ds := try(t, "g.glr", `max_states 3; A = "a" "b" "c";`)
	if c != nil || !strings.Contains(ds.String(), "more than 3 parser states") || !strings.Contains(ds.String(), "max_states 6 ;") {
		t.Errorf("got %v", ds)
	}
}

func TestSourceIsDeterministic(t *testing.T) {
	const text = `left "+"; right "!"; left "*"; filler "um" "er"; token n = /[0-9]+/;
		E = l:E "+" r:E | l:E "*" r:E | "!" r:E | (x:n y:"a b"?)+;`
	first := compile(t, "a/g.glr", text)
	want, _ := first.Source(gen.Options{})
	for range 5 {
		again := compile(t, "b/g.glr", text)
		if got, ds := again.Source(gen.Options{}); got == nil || !slices.Equal(got, want) || !reflect.DeepEqual(first.Tables(), again.Tables()) {
			t.Fatalf("the output differs: %v", ds)
		}
	}
}

func TestDefaultPackageName(t *testing.T) {
	for file, want := range map[string]string{"My-Lights.glr": "mylights", "2d.glr": "grammar2d", "go.glr": "grammargo", "-.glr": "grammar"} {
		source, ds := compile(t, file, `A = "a";`).Source(gen.Options{})
		if !strings.Contains(string(source), "\npackage "+want+"\n") {
			t.Errorf("%s: want package %s: %v", file, want, ds)
		}
	}
}

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestFindPackage(t *testing.T) {
	const module = "module example.com/m\n\ngo 1.21\n"
	type files = map[string]string
	for name, c := range map[string]struct {
		files           files
		flag, gopackage string
		noGo            bool
		want            string // the name, then what is declared
	}{
		"empty folder": {files: files{"out.go": "package old"}},
		"module": {want: "p A B c inTest", files: files{
			"go.mod": module, "out.go": "package stale\nfunc Parse(", "a.go": "package p\ntype A int\nfunc (A) M() {}\nvar B, c int",
			"a_test.go": "package p\nfunc inTest() {}", "b_test.go": "package p_test\nvar X int",
			"tool.go": "//go:build tools\n\npackage tools\nvar Y int",
		}},
		"no module":        {want: "p A", files: files{"a.go": "package p\nconst A = 1\nfunc broken", "gen.go": "//go:build ignore\npackage main"}},
		"no go command":    {want: "q A", flag: "q", gopackage: "p", noGo: true, files: files{"a.go": "package q\nvar A int"}},
		"go generate":      {want: "p", gopackage: "p"},
		"from a test file": {want: "p", gopackage: "p_test"},
		"two packages":     {want: "error", files: files{"go.mod": module, "a.go": "package a", "b.go": "package b"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(folder(t, c.files))
			t.Setenv("GOPACKAGE", c.gopackage)
			if c.noGo {
				t.Setenv("PATH", "")
			}
			p, err := gen.FindPackage("out.go", c.flag)
			var declared []string
			for name := range p.Declared {
				if name != "broken" {
					declared = append(declared, name)
				}
			}
			slices.Sort(declared)
			got := strings.Join(append([]string{p.Name}, declared...), " ")
			if err != nil {
				got = "error"
			}
			if got != c.want {
				t.Errorf("got %q (%v), want %q", got, err, c.want)
			}
		})
	}
}

func TestGOPACKAGEIsForTheCurrentFolder(t *testing.T) {
	t.Setenv("GOPACKAGE", "p")
	if p, err := gen.FindPackage(filepath.Join(t.TempDir(), "new", "out.go"), ""); p.Name != "" || err != nil {
		t.Errorf("got %q, %v", p.Name, err)
	}
}

func TestClash(t *testing.T) {
	p, err := gen.FindPackage(filepath.Join(folder(t, map[string]string{"a.go": "package p\nfunc Parse() {}"}), "out.go"), "p")
	if err != nil {
		t.Fatal(err)
	}
	c := compile(t, "g.glr", `A = "a";`)
	source, ds := c.Source(gen.Options{Package: p})
	if source != nil || !regexp.MustCompile(`g.glr:1:1: .* Parse, .*a.go:2:6; .*--prefix`).MatchString(ds.String()) {
		t.Errorf("got %v", ds)
	}
	if source, ds := c.Source(gen.Options{Package: p, Prefix: "G"}); source == nil {
		t.Errorf("with a prefix: %v", ds)
	}
}

// A release may change the inside of the library, so none of it may show.
func TestLibraryIsOpaque(t *testing.T) {
	c, ds := try(t, "g.glr", `include "glrgen:english" ; S = n:Whole unit:_Unit at:Time ; _Unit = "eggs" -> "egg" ;`)
	if c == nil {
		t.Fatal(ds)
	}
	res, err := c.Parser().Parse(t.Context(), "twenty five eggs noon")
	if want := "(S (Whole twenty five) (_Unit eggs) (Time noon))"; err != nil || res.String() != want {
		t.Errorf("got %v, %v; want %s", res, err, want)
	}
	source, _ := c.Source(gen.Options{})
	types := regexp.MustCompile(`type (\w+)Node `).FindAllString(string(source), -1)
	if want := []string{"type SNode ", "type UnitNode ", "type WholeNode ", "type TimeNode "}; !slices.Equal(types, want) {
		t.Errorf("got %q, want %q", types, want)
	}
	if strings.Contains(string(source), "(n TimeNode) H()") {
		t.Error("a label of the library has an accessor")
	}
}

func TestLargeGrammars(t *testing.T) {
	data := os.Getenv("GLRGEN_DATA")
	if data == "" {
		t.Skip("GLRGEN_DATA is not set: it names the folder of public data, which is not part of this repository")
	}
	for name, undefined := range map[string]int{"atis.cfg": 0, "commandtalk.cfg": 24} {
		g, _ := grammarlang.Load(filepath.Join(data, "grammars", name))
		began := time.Now()
		c, ds := gen.Compile(g)
		if got := strings.Count(ds.String(), "is not defined"); c == nil || got != undefined {
			t.Fatalf("%s: %d undefined names, want %d:\n%v", name, got, undefined, ds)
		}
		t.Logf("%s: %d rules, %d states, %d warnings, %v", name, len(c.Internal().Rules), len(c.Internal().States), len(ds), time.Since(began))
	}
}
