package grammarlang

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

type loadCase struct {
	name   string
	files  []string // names and texts in turn; the first is loaded
	trees  string
	errors []string
}

func checkLoads(t *testing.T, cases []loadCase) {
	t.Helper()
	for _, c := range cases {
		fsys := fstest.MapFS{}
		for i := 0; i+1 < len(c.files); i += 2 {
			fsys[c.files[i]] = &fstest.MapFile{Data: []byte(c.files[i+1])}
		}
		g, ds := LoadFS(fsys, c.files[0])
		if got := dumpAll(g.Files, " ++ "); got != c.trees {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.trees)
		}
		if !matches(ds, "", c.errors) {
			t.Errorf("%s:\n got %swant %q", c.name, ds, c.errors)
		}
		if len(ds) == 0 {
			checkRoundTrip(t, g.Files[0])
		}
	}
}

func TestModel(t *testing.T) {
	fsys := fstest.MapFS{"d/a.glr": {Data: []byte(`model "m/a.model" ;`)}}
	g, ds := LoadFS(fsys, "d/a.glr")
	if g.Model != nil || g.ModelPath != "d/m/a.model" || ds.HasErrors() || !strings.Contains(ds.String(), "run glrgen train") {
		t.Errorf("with no model: %+v\n%s", g, ds)
	}
	fsys["d/m/a.model"] = &fstest.MapFile{Data: []byte("\uFEFFa\r\n")}
	g, ds = LoadFS(fsys, "d/a.glr")
	if g.Model == nil || g.Model.Text != "a\n" || g.ModelAt.String() != "d/a.glr:1:7" || len(ds) > 0 {
		t.Errorf("with a model: %+v\n%s", g, ds)
	}
}

func TestLoad(t *testing.T) {
	checkLoads(t, []loadCase{
		{"each file once, relative to its includer", []string{
			"a.glr", `include "sub/b.glr" ; include "c.glr" ;`,
			"sub/b.glr", `include "../c.glr" ; B = ;`,
			"c.glr", `C = ;`,
		}, `include('sub/b.glr'); include('c.glr') ++ include('../c.glr'); B = ε ++ C = ε`, nil},
		{"cycle", []string{"a.glr", `include "b.glr" ;`, "b.glr", `include "c.glr" ;`, "c.glr", `include "b.glr" ;`},
			`include('b.glr') ++ include('c.glr') ++ include('b.glr')`,
			[]string{`c.glr:1:9: files include each other: b.glr -> c.glr -> b.glr`}},
		{"bad includes", []string{"a.glr", "include \"b.glr\" ;\ninclude b ;\ninclude \"b.txt\" ;\ninclude \"glrgen:x\" ;"},
			`include('b.glr'); include(b); include('b.txt'); include('glrgen:x')`, []string{
				`a.glr:1:9: cannot include "b.glr": file does not exist`, `a.glr:2:1: include takes one file name`,
				`a.glr:3:9: cannot include "b.txt": a grammar's file name`, `a.glr:4:9: cannot include "glrgen:x": the library has only glrgen:`,
			}},
		{"missing", []string{"a.glr"}, ``, []string{`a.glr:1:1: cannot read the grammar: file does not exist`}},
		{"unknown format", []string{"a.txt", `A = ;`}, ``, []string{`a.txt:1:1: unknown format`}},
	})
}

func TestLibrary(t *testing.T) {
	g, ds := LoadFS(fstest.MapFS{"a.glr": {Data: []byte(`include "glrgen:english" ;`)}}, "a.glr")
	if len(ds) > 0 || len(g.Files) < 2 || g.Files[1].Source.Name != "glrgen:english" {
		t.Errorf("got %d files\n%s", len(g.Files), ds)
	}
}

func TestLoadKnowsAFileByAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	abs, _ := filepath.Abs("b.glr")
	for name, text := range map[string]string{
		"a.glr": `include "b.glr" ; include "` + filepath.ToSlash(abs) + `" ;`,
		"b.glr": `B = ;`,
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if g, ds := Load("a.glr"); len(g.Files) != 2 || len(ds) > 0 {
		t.Errorf("got %d files, want 2\n%s", len(g.Files), ds)
	}
}

func TestEncodings(t *testing.T) {
	const clean = "// note\nA = \"café\" | \"灯\" ;\n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":            unicode.UTF8,
		"UTF-8 with BOM":   unicode.UTF8BOM,
		"UTF-16LE":         unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":         unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE and BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE and BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE and BOM": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			data, _ := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(clean, "\n", newline)))
			if f, ds := Parse("g.glr", data); f.Source.Text != clean || len(ds) > 0 {
				t.Errorf("%s, %q: got %q\n%s", name, newline, f.Source.Text, ds)
			}
		}
	}
	checkCases(t, "g.glr", []readCase{
		bad("\r\nA = \"caf\xe9 \x80\" ;", `A = 'café €'`, `2:9: byte 0xE9 is not valid UTF-8; the file is probably in Latin-1 or Windows-1252`),
		bad("\xff\xfeA\x00=\x00;\x00x", `A = ε`, `1:1: the file looks like UTF-16`),
	})
	checkCases(t, "g.cfg", []readCase{
		good("# Ljungl\xf6f\nS -> 'a'\n", `mode(spaces); start(S); S = 'a'`),
		bad("# \xf6\nS -> 'caf\xe9'\n", `mode(spaces); start(S); S = 'café'`, `2:10: warning: the file is not UTF-8, so it is read as Latin-1`),
	})
	checkCases(t, "g.gram", []readCase{
		good("#JSGF V1.0 ISO8859_5 ru; public <a> = \xd4\xd0;", `start(a); a = 'да'`),
		good("#JSGF V1.0 SJIS ja; public <a> = \x93\x94;", `start(a); a = '灯'`),
		bad("#JSGF V1.0 Klingon; public <a> = x;", `start(a); a = 'x'`, `1:12: warning: unknown encoding Klingon`),
		bad("#JSGF V1.0; public <a> = \xe9;", `start(a); a = 'é'`, `1:26: byte 0xE9 is not valid UTF-8`),
	})
}
