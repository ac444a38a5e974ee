package lsp

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/golden/testkit"
)

const utf16Columns = protocol.PositionEncodingKindUTF16

func TestColumnsAreCountedAsTheClientAsks(t *testing.T) {
	for encoding, want := range map[protocol.PositionEncodingKind][2]uint32{"utf-8": {7, 13}, "utf-16": {5, 10}, "utf-32": {5, 9}} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			c := newClient(t, encoding)
			at := c.write("a.glr", strings.ReplaceAll("\uFEFFS = B A ;\nA = \"é🙂\" ^B ;\nB = \"b\" ;", "\n", lineEnd))
			var places []protocol.Location
			c.ask("references", at, &places)
			var got []protocol.Position
			for _, place := range places {
				got = append(got, place.Range.Start)
			}
			c.expect(string(encoding)+lineEnd, fmt.Sprint(got), fmt.Sprintf("[{0 %d} {1 %d} {2 0}]", want[0], want[1]))
		}
	}
}

func TestIncrementalEdits(t *testing.T) {
	c := newClient(t, utf16Columns)
	at := c.write("a.glr", "^S = \"🙂\" Old ;\r\nOld = \"x\" ;")
	change := func(line, from, endLine, to uint32, text string) object {
		return object{"text": text, "range": protocol.Range{Start: protocol.Position{Line: line, Character: from}, End: protocol.Position{Line: endLine, Character: to}}}
	}
	c.send(object{"method": "textDocument/didChange", "params": object{
		"textDocument":   object{"uri": c.uri("a.glr"), "version": 2},
		"contentChanges": []object{change(0, 9, 1, 3, "B ;\r\nB"), change(0, 999, 0, 999, " // end"), change(9, 0, 9, 0, "\r\nB2 = ;")},
	}})
	c.expect("the text", c.hover(at), "```glr\nS = \"🙂\" B ;\n```\n```text\nvalue:   text\nexample: 🙂 x\n```\n")
	var outline []struct{ Name string }
	c.ask("documentSymbol", at, &outline)
	c.expect("the outline", fmt.Sprint(outline), "[{S} {B} {B2}]")
}

func TestRename(t *testing.T) {
	c := newClient(t, utf16Columns)
	for marked, want := range map[string]string{
		`S: A = a:^A "A" -> a ; A = "x" ; frame A {} ; atomic A ; test "x" -> tree "(S (A x))" ;`: `S: A = a:New "A" -> a ; New = "x" ; frame A {} ; atomic New ; test "x" -> tree "(S (New x))" ;`,
		"S = A ( A: \"A\" A | ;\n^A = \"x\" ;":                                                    "S = New ( A: \"A\" New | ;\nNew = \"x\" ;",
		"S: A = ( A ;\nframe ^A {} ;":                                                             "S: New = ( A ;\nframe New {} ;",
		`piece ^d = /[0-9]/ ; token d = /0x{d}{d}\p{d}[{d}]/ ; S = d ;`:                           `piece New = /[0-9]/ ; token d = /0x{New}{New}\p{d}[{d}]/ ; S = d ;`,
		`rewrite ^t /a/ ; token t = /b/ ; spelling t /'/ t /'/ after t ;`:                         `rewrite New /a/ ; token t = /b/ ; spelling t /'/ New /'/ after t ;`,
		`S = ^@rooms rooms ; rooms = @rooms ; prefer list rooms ;`:                                `S = @New rooms ; rooms = @New ; prefer list New ;`,
		"S = ^`a b` ; `a b` = \"x\" ;":                                                            `S = New ; New = "x" ;`,
		`S = "a" [as ^One] | "b" [as One] ; test "a" -> tree "(One a)" ;`:                         `S = "a" [as New] | "b" [as New] ; test "a" -> tree "(New a)" ;`,
		`right ^neg ; S = "-" S [prec neg] | "x" ;`:                                               `right New ; S = "-" S [prec New] | "x" ;`,
		`frame ^F {} ; type T = F ; test "x" -> {frame: "F", f: "F"} ;`:                           `frame New {} ; type T = New ; test "x" -> {frame: "New", f: "F"} ;`,
		`S = a:"x" (a:"y")? b:(a:"z" -> a) -> {a: ^a} | a:"w" -> a ;`:                             `S = New:"x" (New:"y")? b:(a:"z" -> a) -> {a: New} | a:"w" -> a ;`,
		`S = A{n: ?^v} -> {v: ?v} | A{n: ?v} ;`:                                                   `S = A{n: ?New} -> {v: ?New} | A{n: ?v} ;`,
		`frame F {a: text} ; S: F = ^a:"x" | a:"y" -> {"a": a} ; test "x" -> {a: "x"} ;`:          `frame F {New: text} ; S: F = New:"x" | a:"y" -> {New: a} ; test "x" -> {New: "x"} ;`,
		`include "glrgen:english" ; S = ^_Digit ; _Digit = "a" ;`:                                 `include "glrgen:english" ; S = New ; New = "a" ;`,

		`S = ^A New ; A = "a" ; New = "b" ;`:           "the grammar already has a New",
		`S = @^a @New ;`:                               "the grammar already has a New",
		`S = ^a:"a" New:"b" ;`:                         "the grammar already has a New",
		`S = ^a:"a" New:"b" -> a ;`:                    "the grammar already has a New",
		`include "glrgen:english" ; S = ^Number ;`:     "Number is defined in glrgen:english, and cannot be renamed",
		`include "glrgen:english" ; S = ^hour:Whole ;`: "hour is defined in glrgen:english, and cannot be renamed",
		`frame F {a: ^text} ;`:                         "text is built in, and cannot be renamed",
		`S = "^a" ;`:                                   "there is no name here to rename",
	} {
		c.expect(marked, strings.TrimPrefix(c.rename(c.write("a.glr", marked)), "a.glr: "), want)
	}
	at := c.write("a.glr", `include "glrgen:english" ; ^S = Number ;`)
	for name, want := range map[string]string{"Whole": "the grammar already has a Whole", "a b": `"a b" is not a name: use letters, digits and _`} {
		at["newName"] = name
		c.expect(name, c.rename(at), want)
	}
}

func asUTF16(ascii string) string {
	return "\xff\xfe" + strings.Join(strings.Split(ascii, ""), "\x00") + "\x00"
}

func TestNamesAcrossFiles(t *testing.T) {
	c := newClient(t, utf16Columns,
		"shop/shop.glr", `include "../common/all.glr" ; S = "stale" ;`,
		"bank/bank.glr", asUTF16("grammar bank include \"../common/all.glr\" ;\r\nS = Sum ;"),
		"common/all.glr", `include "sums.glr" ;`,
		"common/sums.glr", "\uFEFFSum = \"x\" ;",
		"common/other.glr", "// include \"sums.glr\" ;\nSum = \"y\" ;")
	const want = "bank/bank.glr: grammar bank include \"../common/all.glr\" ;\r\nS = New ;\ncommon/sums.glr: New = \"x\" ;\n" +
		`shop/shop.glr: include "../common/all.glr" ; S = "pay" New ;`
	at := c.write("shop/shop.glr", `include "../common/all.glr" ; S = "pay" ^Sum ;`)
	c.expect("from a main file", c.rename(at), want)
	for at, want := range map[int]string{strings.Index(c.text("shop/shop.glr"), "Sum"): "common/sums.glr Sum", len(`include "`): "common/all.glr "} {
		var places []struct {
			URI   string
			Range protocol.Range
		}
		c.ask("definition", c.place("shop/shop.glr", at), &places)
		c.expect("the definition", c.name(places[0].URI)+" "+c.textAt(places[0].URI, places[0].Range), want)
	}
	at = c.write("common/sums.glr", `^Sum = "x" ;`)
	c.expect("from the included file", c.rename(at), want)
	c.write("bank/bank.glr", `include "../common/all.glr" ; S = Sum ; New = "n" ;`)
	c.expect("a clash in one grammar", c.rename(at), "the grammar already has a New")
}

func TestFilesOfOtherFormats(t *testing.T) {
	c := newClient(t, utf16Columns, "np.cfg", "NP -> 'it'\n")
	at := c.write("a.glr", `include "np.cfg" ; S = ^NP ; test "it" ;`)
	c.expect("diagnostics", c.diagnostics("a.glr"), "")
	c.expect("rename", c.rename(at), "NP is in np.cfg, and names can be changed only in .glr files")
}

func TestCompletion(t *testing.T) {
	c := newClient(t, utf16Columns)
	for marked, want := range map[string]string{
		"S = \";\" Ro^\nRoom = \"a\" ; token n = /x/ ; piece p = /y/ ;": "S Room n",
		`S = @rooms @^`:                    "rooms",
		`frame Trip {} ; S: ^`:             "Trip",
		`frame Trip { to: ^`:               "Trip text number bool",
		`S = "Ro^" ;`:                      "",
		`S = "Ro^`:                         "",
		`S = "a" ; // Ro^`:                 "",
		"S = Later ; // then\ngu^":         "... Later",
		"grammar g\ngu^":                   "...",
		"token q = /\"/ ;\ngu^":            "...",
		`S: F = room:"a" n:"b" -> { k: r^`: "room n ...",
		`S = ("a" -> 1) ^`:                 "S",
		`S = room:"a" ; test "a" -> { ^`:   "room",
		"S = ^ ; `a b` = ;":                "S `a b`",
	} {
		var items []protocol.CompletionItem
		c.ask("completion", c.write("a.glr", marked), &items)
		var labels []string
		for _, item := range items {
			if item.Kind == protocol.CompletionItemKindKeyword {
				item.Label = "..."
			}
			labels = append(labels, item.Label)
		}
		c.expect(marked, strings.Join(slices.Compact(labels), " "), want)
	}
}

func TestHover(t *testing.T) {
	for marked, want := range map[string]string{
		`^S = "set" rooms:("hall"+) level:N ; N = "one" -> 1 ;`: "value:   { rooms: text, level: number }\nexample: set hall",
		`S = "go" ^N -> true ; N = "one" -> 1 ;`:                "value:   number\nexample: one",
		`start S ; S = "go" ; ^Unused = "two" -> [2] ;`:         "value:   [number]\nexample: two",
		`frame F { a: text } ; S: F = ^a:"x" ;`:                 "frame F { a: text } ;",
		`include "glrgen:english" ; S = ^Duration ;`:            "value:   number\nexample: ",
	} {
		c := newClient(t, utf16Columns)
		if got := c.hover(c.write("a.glr", marked)); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", marked, got)
		}
		if got := c.hover(c.write("a.glr", marked+" Half = (")); !strings.Contains(got, want) {
			t.Errorf("%s, half typed: got %s", marked, got)
		}
	}
}

func TestFormatting(t *testing.T) {
	c := newClient(t, utf16Columns)
	for text, want := range map[string]string{
		"\uFEFFS=\"🙂\"|A;\r\n\r\nA=;": "\uFEFFS = \"🙂\" | A ;\r\n\r\nA = ;\r\n",
		"S=A;\r":                      "S = A ;\r",
		"S=(A;":                       "S=(A;",
	} {
		var edits []protocol.TextEdit
		c.ask("formatting", c.write("a.glr", text), &edits)
		c.expect(text, c.apply(workspaceEdit{map[string][]protocol.TextEdit{c.uri("a.glr"): edits}}), "a.glr: "+want)
		c.ask("formatting", c.write("a.glr", want), &edits)
		c.expect(want, fmt.Sprint(edits), "[]")
	}
}

func TestSemanticTokens(t *testing.T) {
	c := newClient(t, utf16Columns)
	var tokens struct{ Data []uint32 }
	c.ask("semanticTokens/full", c.write("a.glr", "/* a\r\nb */ S = x:n ;\nwildcard n cost 1 ;\nH = (\"🙂\" S"), &tokens)
	var got []string
	for t := range slices.Chunk(tokens.Data, 5) {
		got = append(got, fmt.Sprint(t[:3], tokenTypes[t[3]]))
	}
	c.expect("tokens", strings.Join(got, " "), "[0 0 4]comment [1 0 4]comment [0 5 1]function [0 4 1]property [0 2 1]enumMember "+
		"[1 0 8]keyword [0 9 1]enumMember [0 2 4]keyword [0 5 1]number [1 0 1]function [0 5 4]string [0 5 1]function")
}

func TestEveryDeclarationIsKnown(t *testing.T) {
	rows := regexp.MustCompile(`(?m)^\t\{"(\w+)",`).FindAllStringSubmatch(testkit.Read(t, "../../../../../gen/internal/lower/directives.go"), -1)
	for _, row := range rows {
		if _, ok := declarations[row[1]]; !ok {
			t.Errorf("add %s to declarations", row[1])
		}
	}
	if len(rows) == 0 {
		t.Error("the table of directives has moved")
	}
}

var requests = []string{"hover", "definition", "references", "completion", "rename", "documentSymbol", "formatting", "codeAction", "semanticTokens/full"}

// A grammar cut short anywhere is answered, and its tokens stay within it.
func FuzzHalfTyped(f *testing.F) {
	const whole = "frame F { a: text } ; type T = \"x\" | F ;\ntoken n = /{d}/ ; S: F = a:(`b c` | @l)* % \",\" [cost 1] -> {a: ?v + 1} ;\ntest \"é\" -> tree \"(S)\" ;"
	for cut := range whole {
		f.Add(whole[:cut] + "^")
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, marked string) {
		c := connect(t, utf16Columns, folder+"/sub", trees)
		at := c.write("a.glr", strings.ToValidUTF8(marked, "?"))
		for _, method := range requests {
			if failure := c.ask(method, at, nil); failure != "" && (method != "rename" || strings.Contains(failure, "panic")) {
				t.Errorf("%s: %s", method, failure)
			}
		}
		var tokens struct{ Data []int }
		c.ask("semanticTokens/full", at, &tokens)
		if slices.ContainsFunc(tokens.Data, func(n int) bool { return n > len(marked)+len(tokenTypes) }) {
			t.Errorf("got %v", tokens.Data)
		}
		c.diagnostics("a.glr")
	})
}
