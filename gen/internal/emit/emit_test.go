package emit

import (
	"bytes"
	"go/format"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/gen/internal/lr/lrtest"
	"github.com/glrgen/glrgen/internal/table"
)

const home = `
	Command -> "turn" action:Power Lights
	Lights -> Lights~ "lights"
	Lights~ ->
	Lights~ -> Lights~ room:Room
	Power -> "on"
	Power -> "off"
	Room -> "hall"
	Room -> "kitchen"
	object Command
	object Lights room`

func source(t testing.TB, g *table.Grammar, opts Options) []byte {
	t.Helper()
	if opts.Package == "" {
		opts.Package = "p"
	}
	src, clashes, err := Source(g, opts)
	if err != nil || clashes != nil {
		t.Fatal(err, clashes)
	}
	if formatted, err := format.Source(src); err != nil || !bytes.Equal(formatted, src) {
		t.Errorf("gofmt would change the source: %v", err)
	}
	if again, _, _ := Source(g, opts); !bytes.Equal(again, src) {
		t.Error("a second run gives other bytes")
	}
	return src
}

// outline joins the groups of all matches.
func outline(src []byte, pattern string) string {
	var parts []string
	for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(regexp.MustCompile("`json:.*").ReplaceAll(src, nil), -1) {
		parts = append(parts, strings.Join(strings.Fields(string(bytes.Join(match[1:], []byte(" ")))), " "))
	}
	return strings.Join(parts, "; ")
}

func TestAccessors(t *testing.T) {
	for _, c := range [][2]string{
		{home, "Command Action PowerNode; Lights Room []RoomNode"},
		{"S -> a:A b:A c:A c:A \n S -> a:A \n A ->", "S A ANode; S B (ANode, bool); S C []ANode"},
		{"S -> S~ \n S~ -> a:A \n S~ -> S~ \"x\" \n A ->", "S A ANode"},
		{"S -> a:A t:\"x\" \n S -> a:S t:\"x\" \n A ->", "S A runtime.Node; S T runtime.Node"},
		{"S -> g:S^ \n S^ -> hidden:\"x\"", "S G runtime.Node"},
		{"E -> l:E r:E' \n E -> E' => chain \n E' -> l:E' r:E'", "E L ENode; E R ENode"},
		{`S -> node:S foo_bar:S FooBar:S read_byte:S`, "S NodeChild SNode; S FooBar2 SNode; S FooBar SNode; S ReadByteChild SNode"},
	} {
		if got := outline(source(t, lowered(t, c[0]), Options{}), `func \(n (\w+)Node\) (\w+)\(\) (.*) \{\n`); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestValueTypes(t *testing.T) {
	for _, c := range [][2]string{
		{`S -> "x"`, "string"},
		{`S -> "x" => number`, "*float64"},
		{`S -> "x" => null`, "runtime.Value"},
		{"S -> => true \n S -> => null", "*bool"},
		{"S -> => true \n S -> \"x\"", "runtime.Value"},
		{home, "*CommandValue; CommandValue { Action string Room []string }"},
		{"S -> A => child \n A -> => object k true end", "*AValue; AValue { K *bool }"},
		{"S -> A => child \n S -> => object j number end \n A -> => object k true end", "*SValue; SValue { J *float64 K *bool }"},
		{"S -> A A \n A -> k:\"x\" \n object S k \n object A", "*SValue; SValue { K []string }"},
		{"S -> S k:\"x\" \n S -> \n object S k", "*SValue; SValue { K []string }"},
		{"S -> k:A k:A \n A -> => list number end \n object S k", "*SValue; SValue { K [][]float64 }"},
		{"S -> => list text end \n S -> => text", "[]string"},
		{"S -> => list text end \n S -> => true", "runtime.Value"},
		{"S -> => add list text end list true end end", "[]runtime.Value"},
		{"S -> x:S => labels x", "runtime.Value"},
		{"S -> => list object k text end end", "[]*SItemValue; SItemValue { K string }"},
		{"S -> x:S => object all labels x end", "*SValue; SValue { All []*SValue }"},
		{"S -> => add object a text end object b true end end", "*SValue; SValue { A string B *bool }"},
		{"S -> => object a,b text end", "runtime.Value"},
		{"S -> x:A => text \n A -> => object k true end", "string"},
		{
			"E -> l:E r:E' \n E -> E' => chain \n E' -> n:\"x\" \n object E \n object E'",
			"*EValue; EValue { L *EValue R *EValue N string }",
		},
		{
			"S -> to:S^ x:To \n S^ -> a:\"x\" \n To -> => object at object b true end end \n object S \n object S^",
			"*SValue; SValue { To *SToValue X *ToValue }; SToValue { A string }; ToValue { At *AtValue }; AtValue { B *bool }",
		},
	} {
		if got := outline(source(t, lowered(t, c[0]), Options{}), `Value\(\) (.*) \{|type (\w+Value) struct (\{[^}]*\})`); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestClashes(t *testing.T) {
	taken := map[string]bool{"Parse": true, "RoomNode": true, "CommandValue": true, "glrgenTables": true, "context": true, "Room": true}
	g := lowered(t, home)
	src, got, err := Source(g, Options{Package: "p", Taken: taken})
	want := []Clash{{"Parse", ""}, {"CommandValue", "Command"}, {"RoomNode", "Room"}, {"glrgenTables", ""}}
	if diff := cmp.Diff(want, got); diff != "" || src != nil || err != nil {
		t.Error(diff, err)
	}
	source(t, g, Options{Prefix: "Home", Taken: taken})
}

func TestImportIsRenamedIfItsNameIsTaken(t *testing.T) {
	g := lowered(t, home)
	g.Settings.Strategy = table.FewestPhrases
	src := source(t, g, Options{Taken: map[string]bool{"chart": true}})
	if !strings.Contains(string(src), "chartpkg.Extension()") {
		t.Errorf("got %.900s", src)
	}
}

func TestBadOptions(t *testing.T) {
	for _, opts := range []Options{{}, {Package: "a-b"}, {Package: "func"}, {Package: "_"}, {Package: "p", Prefix: "1"}} {
		if _, _, err := Source(lowered(t, home), opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
}

func TestLargeGrammars(t *testing.T) {
	for _, name := range []string{"atis.cfg", "commandtalk.cfg"} {
		if size := len(source(t, complete(t, lrtest.Load(t, name)), Options{})); size > 4<<20 {
			t.Errorf("%s takes %d bytes", name, size)
		}
	}
}

func BenchmarkSource(b *testing.B) {
	g := complete(b, lrtest.Load(b, "commandtalk.cfg"))
	for b.Loop() {
		if _, _, err := Source(g, Options{Package: "p"}); err != nil {
			b.Fatal(err)
		}
	}
}
