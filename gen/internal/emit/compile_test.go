package emit

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/internal/table"
)

var awkwardNames = []string{
	"type", "String", "Parse", "Result", "error", "node", "Node", "node_child", "größe", "ßig", "日本", "X日本", "_x", "x", "_", "-", "1",
	"NP/x", "read_byte", "MarshalJSON", "format", "scan", "seek", "unwrap", "foo_bar", "FooBar", "FooBar2", "Value", "runtime",
	`"`, "`", "``a''", "*/", "/*", "a\nb", "a\r", "\n//go:build x", " +build x", "\uFEFF", "\x00", "\xff", `\`, "%s", "a b",
}

// awkward has a rule, a label and a literal of each awkward name.
func awkward(t *testing.T) *table.Grammar {
	var text strings.Builder
	for i := range awkwardNames {
		fmt.Fprintf(&text, "S -> l%d:R%[1]d\nR%[1]d -> l%[1]d:\"t%[1]d\"\nobject R%[1]d\n", i)
	}
	g := lowered(t, text.String()+"object S")
	rename := func(name *string) {
		var i int
		if _, err := fmt.Sscanf(strings.TrimLeft(*name, "lRt"), "%d", &i); err == nil {
			*name = awkwardNames[i]
		}
	}
	for i := range g.Symbols {
		rename(&g.Symbols[i].Name)
	}
	for i := range g.Labels {
		rename(&g.Labels[i])
	}
	g.Name = strings.Join(awkwardNames, "")
	return g
}

const userProgram = `package main

import (
	stdcontext "context"
	"encoding/json"
	"fmt"
)

var context, iter, runtime, runtimepkg = stdcontext.Background(), 0, 0, 0

func main() {
	res, err := Parse("turn on um hall kitchen lights")
	value, _ := json.Marshal(res.Value())
	fmt.Println(res.Tree().Action().Node().Text(), res.Value().Room[1], string(value), err)
	for other := range res.Parses(context) {
		fmt.Println(other.Value().Action)
		break
	}
	res, err = Parse("lights")
	fmt.Println(res == nil, err != nil)

	odd, _ := OddParse("t10")
	node, ok := odd.Tree().X日本2()
	fmt.Println(node.Node().Name(), ok, odd.Value().X日本2.X日本)

	long, err := longParse("w1999")
	fmt.Println(long.Value(), err)
	printSums()
}
`

// Four grammars share a package with a program that has taken the names of their imports.
func TestGeneratedCodeVetsAndRuns(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	root, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	var long strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&long, "S -> \"w%d\"\n", i)
	}
	dir, taken := t.TempDir(), map[string]bool{"context": true, "iter": true, "runtime": true, "runtimepkg": true}
	for name, content := range map[string][]byte{
		"go.mod":      []byte("module example\ngo 1.26.0\n"),
		"go.work":     fmt.Appendf(nil, "go 1.26.0\nuse .\nuse %q\n", root),
		"main.go":     []byte(userProgram),
		"home.go":     source(t, lowered(t, home), Options{Package: "main", Taken: taken}),
		"sums.go":     source(t, compiled(t, sums), Options{Package: "main", Prefix: "Sum", Taken: taken}),
		"describe.go": []byte(sumsProgram),
		"odd.go":      source(t, awkward(t), Options{Package: "main", Prefix: "Odd", Taken: taken}),
		"long.go":     source(t, lowered(t, long.String()), Options{Package: "main", Prefix: "long", Taken: taken}),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run := func(args ...string) string {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK="+filepath.Join(dir, "go.work"), "GOFLAGS=")
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", args[0], err, out)
		}
		return string(out)
	}
	run("vet", ".")
	want := `on kitchen {"action":"on","room":["hall","kitchen"]} <nil>
on
true true
日本 true 日本
w1999 <nil>
<call of 2, <nil> false <main.SumBinary2Node call of 0, main.SumGrößeNode true>> true
<main.SumMissingNode main.SumTypedNode> true
main.SumOtherExpr2Node true
main.SumMissing2Node
`
	if got := run("run", "."); got != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}
}
