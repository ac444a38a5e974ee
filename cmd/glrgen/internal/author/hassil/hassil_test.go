package hassil

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

func importText(t testing.TB, text []byte) ([]byte, grammarlang.Diagnostics) {
	path := filepath.Join(t.TempDir(), "s.yaml")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	return Import(path, "")
}

func fixtures(t testing.TB) []txtar.File {
	return txtar.Parse([]byte(testkit.Read(t, "testdata/scripts.txtar"))).Files
}

func TestScripts(t *testing.T) {
	lists := runtime.WithLists(map[string]*runtime.List{
		"area": runtime.NewList("거실", "חדר שינה", "مطبخ", "ห้องน้ำ", "Entrada", "Κουζίνα", "desk"),
		"name": runtime.NewListOf(runtime.Entry{Name: "TV2"}, runtime.Entry{Name: "Desk Lamp", Features: map[string]string{"domain": "light"}}),
	})
	for pair := range slices.Chunk(fixtures(t), 2) {
		text, ds := importText(t, pair[0].Data)
		if len(ds) > 0 {
			t.Fatal(ds)
		}
		p := testkit.Parser(t, string(text))
		for line := range strings.Lines(string(pair[1].Data)) {
			input, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
			got := "refused"
			if res, err := p.Parse(t.Context(), input, lists); err == nil {
				got = res.Value().String()
			}
			if got != want {
				t.Errorf("%s: %s gives %s, want %s", pair[1].Name, input, got, want)
			}
		}
	}
}

func TestDiagnostics(t *testing.T) {
	const start = "language: en\nintents:\n  A:\n    data:\n      - sentences: "
	for text, want := range map[string]string{
		start + `["a (b"]`: `s.yaml:5:21: this cannot be imported: it lacks a ")"`,
		start + `["<x>"]`:  "s.yaml:5:21: this cannot be imported: the rule <x> is not defined",
		start + "[a <x>]\nexpansion_rules:\n  x: b <x>":     "s.yaml:7:6: this cannot be imported: <x> refers to itself",
		start + "[a]\n        metadata: {b: c}":             "s.yaml:6:9: warning: metadata is left out",
		start + `["{x}"]`:                                   "s.yaml:5:21: warning: the list {x} is not defined",
		start + "\n          - [a]":                         "s.yaml:6:13: expected a text here",
		start + "[\"{x}\"]\nlists: {x: {range: {from: 3}}}": "s.yaml:6:20: this cannot be imported: a range needs",
		start + "[a]\nlists: b: c":                          "s.yaml:6:1: this is not YAML",
		"\xff\xfea\x00:\x00 \x00b\x00":                      "s.yaml:1:1: warning: a is left out",
		"language: en\r\r a: b":                             "s.yaml:3:1: this is not YAML",
		"language: en":                                      "there are no sentences here",
		"\nlanguage: caf\xe9":                               "s.yaml:2:1: the text is not UTF-8",
		"&a {<<: *a}":                                       "holds an alias of itself",
	} {
		if _, ds := importText(t, []byte(text)); !strings.Contains(ds.String(), want) {
			t.Errorf("%q gives %v, want %s", text, ds, want)
		}
	}
}

func TestLimits(t *testing.T) {
	const start = "language: en\nintents: {A: {data: [&b {sentences: [<r0>]}"
	var chain, unknown strings.Builder
	for i := range 600 {
		fmt.Fprintf(&chain, "  r%d: <r%d>\n", i, i+1)
		fmt.Fprintf(&unknown, "key%d: x\n", i)
	}
	for _, c := range [][2]string{
		{start + "]}}\nexpansion_rules:\n" + chain.String(), "<r100> is reached through more than 100"},
		{start + "]}}\nexpansion_rules: {r0: " + strings.Repeat("a", maxTemplate+1) + "}", "longer than 16 KB"},
		{start + strings.Repeat(", *b", 30) + "]}}\nexpansion_rules: {r0: '{x}'}\nlists: {x: {values: [{in: a, out: " +
			strings.Repeat("a", 1<<20) + "}]}}", "the sentences come to more than"},
		{unknown.String(), "later faults are not listed"},
	} {
		_, ds := importText(t, []byte(c[0]))
		if !ds.HasErrors() || len(ds) > maxDiagnostics+2 || !strings.Contains(ds.String(), c[1]) {
			t.Errorf("got %.500s, want %s", ds, c[1])
		}
	}
}

func FuzzImport(f *testing.F) {
	for pair := range slices.Chunk(fixtures(f), 2) {
		f.Add(pair[0].Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, ds := importText(t, data)
		if ds.HasErrors() {
			return
		}
		if _, faults := grammarlang.Parse("s.glr", text); faults.HasErrors() {
			t.Fatalf("%v\n%s", faults, text)
		}
	})
}

func repository(t testing.TB, language string) (*runtime.Parser, []corpus.Record) {
	root := testkit.Data(t, "intents")
	text, ds := Import(root, language)
	records, err := corpus.ReadFile(filepath.Join(root, "tests", language+".jsonl"))
	if len(ds) > 0 || err != nil {
		t.Fatal(ds, err)
	}
	return testkit.Parser(t, string(text)), records
}

func TestHomeAssistant(t *testing.T) {
	members := func(v any) []any {
		if list, ok := v.([]any); ok {
			return list
		}
		return []any{v}
	}
	for _, language := range []string{"de", "en", "fr", "hu", "tr", "zh-CN"} {
		p, records := repository(t, language)
		for _, r := range records {
			var got, want map[string]any
			res, err := p.Parse(t.Context(), r.Text, r.Options(nil)...)
			if err != nil || json.Unmarshal([]byte(res.Value().String()), &got) != nil || json.Unmarshal(r.Value, &want) != nil {
				t.Fatalf("%s: %s: %v", language, r.Text, err)
			}
			for key, v := range want {
				if slices.ContainsFunc(members(got[key]), func(x any) bool { return slices.Contains(members(v), x) }) {
					got[key] = v
				}
			}
			for _, extra := range []string{"domain", "context_area"} {
				if want[extra] == nil {
					delete(got, extra)
				}
			}
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%s: %s gives %v, want %v", language, r.Text, got, want)
			}
		}
	}
}

// BenchmarkSentence parses each test in turn, with 2,000 more names than it has.
func BenchmarkSentence(b *testing.B) {
	for _, language := range []string{"en", "de"} {
		b.Run(language, func(b *testing.B) {
			p, records := repository(b, language)
			lists := house(b, records)
			_, _ = p.Parse(b.Context(), records[0].Text, lists) // indexes the lists
			for i := 0; b.Loop(); i++ {
				_, _ = p.Parse(b.Context(), records[i*7%len(records)].Text, lists)
			}
		})
	}
}

// house returns the lists of all the records together, and 2,000 more names.
func house(b *testing.B, records []corpus.Record) runtime.Option {
	entries, seen := map[string][]runtime.Entry{}, map[string]bool{}
	for _, r := range records {
		var lists map[string][]struct{ Text, Domain string }
		if data, _ := json.Marshal(r.Lists); json.Unmarshal(data, &lists) != nil {
			b.Fatal(r.Text)
		}
		for name, list := range lists {
			for _, e := range list {
				if key := name + strings.ToLower(e.Text) + e.Domain; !seen[key] {
					seen[key] = true
					entries[name] = append(entries[name], runtime.Entry{Name: e.Text, Features: map[string]string{"domain": e.Domain}})
				}
			}
		}
	}
	for i := range 2000 {
		like := entries["name"][i%len(entries["name"])]
		entries["name"] = append(entries["name"], runtime.Entry{Name: fmt.Sprint(like.Name, " no ", i), Features: like.Features})
	}
	lists := map[string]*runtime.List{}
	for name, list := range entries {
		lists[name] = runtime.NewListOf(list...)
	}
	return runtime.WithLists(lists)
}
