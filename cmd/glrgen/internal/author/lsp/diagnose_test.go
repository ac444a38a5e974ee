package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/overlay"
)

// Each step checks the first diagnostics after an edit.
func TestDiagnosticsAsAGrammarIsTyped(t *testing.T) {
	c := newClient(t, utf16Columns)
	const test, fails = "\ntest \"a\" -> \"b\" ;", ` test: "a" has the wrong value`
	for _, step := range [][2]string{
		{"S = Room Nope ;\nRooms = \"a\" ;\nT = ( ;\nfiler \"um\" ;", `1 Room: Room is not defined; did you mean Rooms?
1 Nope: Nope is not defined; define it, or write "Nope" for the text itself
3 (: this "(" has no closing ")"
4 filer: unknown declaration filer; did you mean filler? Its form is: filler "um" "you know" cost 0.1 ;`},
		{`S = "a" ;` + test, "2" + fails},
		{"// a comment\n" + `S = "a" ;` + test, "3" + fails},
		{`S = "a" | ( ;` + test, "1 (: this \"(\" has no closing \")\"\n2" + fails},
		{`S = "a" -> "b" ;` + test, ""},
		{`S = "a" -> "b" ;` + test + "\ntest \"a\" -> reject ;", `3 test: "a" should be rejected, but has a good parse`},
		{`S = "a" | S ;`, "1 S: S can be nothing but itself through this alternative, so some inputs have endlessly many parses"},
		{"\n" + `S = "a" | S ;`, "2 S: S can be nothing but itself through this alternative, so some inputs have endlessly many parses"},
		{`S = "a" "b" "c" ; max_states 2 ;`, "1 S: the grammar needs more than 2 parser states; simplify it, or raise the limit, as in: max_states 4 ;"},
		{`S = "a" ;`, ""},
		{`S = "a" ;`, ""},
	} {
		c.write("a.glr", step[0])
		c.expect(step[0], c.diagnostics("a.glr"), step[1])
	}
}

func TestDiagnosticsOfIncludedFiles(t *testing.T) {
	c := newClient(t, utf16Columns, "main.glr", "include \"part.glr\" ;\nS = P ;\nOwn = \"a\" ;\ntest \"a\" ;", "part.glr", "P = Own ;")
	c.write("part.glr", "P = Own ;")
	c.expect("a name of the main file", c.diagnostics("part.glr"), "")
	c.write("part.glr", "Q = Own ;")
	if got := c.diagnostics("main.glr"); !strings.HasPrefix(got, "2 P: P is not defined") {
		t.Errorf("a file that is not open: got %s", got)
	}
	c.diagnostics("part.glr")
	c.send(object{"method": "textDocument/didClose", "params": object{"textDocument": object{"uri": c.uri("part.glr")}}})
	delete(c.texts, "part.glr")
	c.expect("after closing", c.diagnostics("main.glr"), "")

	c.unread = nil
	c.write("part.glr", "P = \"a\" ;\ntest \"a\" -> 1 ;")
	c.expect("the included file's own test", c.diagnostics("part.glr"), `2 test: "a" has the wrong value`)

	c.write("other.glr", fmt.Sprintf("include %q ;\nS = P ;", filepath.Join(c.folder, "part.glr")))
	c.expect("an absolute path", c.diagnostics("other.glr"), "")
}

func TestAFileIsNamedAsTheClientSpellsIt(t *testing.T) {
	c := newClient(t, utf16Columns)
	for _, spelling := range []string{c.uri("") + "/%6d%c3%a9(1)+@.glr", "untitled:Untitled-1"} {
		document := object{"uri": spelling, "version": 1, "languageId": "glr", "text": "S = ("}
		c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": document}})
		c.receive()
		c.expect("diagnostics", c.unread[len(c.unread)-1].URI, spelling)
		var edit workspaceEdit
		c.ask("rename", object{"textDocument": object{"uri": spelling}, "position": object{"line": 0, "character": 0}, "newName": "T"}, &edit)
		if len(edit.Changes[spelling]) != 1 {
			t.Errorf("%s: got %v", spelling, edit)
		}
	}
}

func TestAFaultInTheModelIsShownInTheGrammar(t *testing.T) {
	c := newClient(t, utf16Columns, "a.model", "nonsense")
	c.write("a.glr", `S = "a" ; model "a.model" ;`)
	if got := c.diagnostics("a.glr"); !strings.HasPrefix(got, `1 "a.model": `) {
		t.Errorf("got %s", got)
	}
	if err := os.Remove(filepath.Join(c.folder, "a.model")); err != nil {
		t.Fatal(err)
	}
	c.send(object{"method": "workspace/didChangeWatchedFiles", "params": object{"changes": []any{}}})
	if got := c.diagnostics("a.glr"); !strings.Contains(got, "does not exist") {
		t.Errorf("got %s", got)
	}
}

func TestQuickFixes(t *testing.T) {
	// Each grammar has one slip, written as <wrong/right>.
	for _, marked := range []string{
		`S = "🙂" <Rom/Room> ; Room = "a" ;`,
		"S = <Livingroom/`Living room`> ; `Living room` = \"a\" ;",
		`S = "a" ; <filer/filler> "um" ;`,
		`S = room:"a" -> { rom: <rom/room> } ;`,
		`S = n:"1" -> <numbr/number>(n) ;`,
		`frame Trip {} ; S: <Trpi/Trip> = "a" ;`,
		`right minus ; S = "-" S [prec <minsu/minus>] | "a" ;`,
		`frame F { city: text } ; S: F = "to" <citty/city>:"rome" ;`,
		`frame F { city: text } ; S: F = "to" C ; C = "in" <citty/city>:"rome" ;`,
		`type Size = "small" | "large" ; frame F { size: Size } ; S: F = "a" size:("big" -> <"larg"/"large">) ;`,
		`piece digit = /[0-9]/ ; token n = /x{<digt/digit>}{digit}/ ; S = n ;`,
		`S = "a" N{<numbr/number>: "sg"} ; N = "b" -> { number: "sg" } ;`,
	} {
		before, rest, _ := strings.Cut(marked, "<")
		slip, after, _ := strings.Cut(rest, ">")
		wrong, right, _ := strings.Cut(slip, "/")
		c := newClient(t, utf16Columns)
		at := c.write("a.glr", before+"^"+wrong+after)
		found := c.diagnostics("a.glr")
		var actions []struct{ Edit workspaceEdit }
		c.ask("codeAction", at, &actions)
		if len(actions) != 1 {
			t.Errorf("%s: %d fixes for %s", marked, len(actions), found)
			continue
		}
		c.expect(marked, c.apply(actions[0].Edit), "a.glr: "+before+right+after)
	}
}

func TestWorkIsNotRepeated(t *testing.T) {
	w := newWorkspace(new(overlay.Cache))
	main := filepath.Join(unsaved, "a.glr")
	load := func(text string) *grammarlang.Grammar {
		w.texts[main] = `include "glrgen:negations" ;` + text
		return w.snapshot().load(main)
	}
	v, first := new(verifier), load(`S = "a" ;`)
	v.verify(t.Context(), first, nil)
	suite, second := v.suite, load(`/* new */ S = "a" ; test "b" ;`)
	if second.Files[1] != first.Files[1] {
		t.Error("a file that had not changed was parsed again")
	}
	if found := v.verify(t.Context(), second, nil).placeIn(second, false); v.suite != suite || len(found) != 1 {
		t.Errorf("a new test must be run on the old tables; got %v", found)
	}
	third := load(`S = "b" ; test "b" ;`)
	if found := v.verify(t.Context(), third, nil).placeIn(third, false); len(found) != 0 {
		t.Errorf("a new rule needs new tables; got %v", found)
	}
}

// BenchmarkHome times a keystroke and the answer that follows it.
func BenchmarkHome(b *testing.B) {
	folder, _ := filepath.Abs("../../../../../examples/home")
	c := connect(b, utf16Columns, folder, new(overlay.Cache))
	source := c.text("home.glr")
	c.put("home.glr", source)
	c.expect("home", c.diagnostics("home.glr"), "")
	for _, edit := range [][2]string{
		{"syntax error", "X = ( %d"}, {"unknown name", "X = Y%d ;"}, {"comment", "// %d"},
		{"failing test", `test "zz%d" ;`}, {"sound rule", `filler "zz%d" ;`},
	} {
		b.Run(edit[0], func(b *testing.B) {
			for b.Loop() {
				c.put("home.glr", source+fmt.Sprintf(edit[1], c.version))
				c.diagnostics("home.glr")
			}
		})
	}
	for _, method := range requests {
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				c.put("home.glr", source+fmt.Sprintf(`filler "zz%d" ;`, c.version))
				c.expect(method, c.ask(method, c.place("home.glr", strings.Index(source, "\nCommand")+1), nil), "")
			}
		})
	}
}
