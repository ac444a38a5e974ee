package lsp

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/golden/testkit"
)

// editing returns a server with one file open, and the place that ^ marks in it.
func editing(t testing.TB, encoding protocol.PositionEncodingKind, marked string) (*server, protocol.TextDocumentPositionParams) {
	s := &server{encoding: encoding, files: workspace{open: map[string]string{}}, compiled: map[string]*gen.Compiled{}}
	u := uri.File(filepath.Join(t.TempDir(), "sub", "test.glr"))
	before, after, _ := strings.Cut(marked, "^")
	s.files.open[s.files.nameOf(u)] = before + after
	return s, protocol.TextDocumentPositionParams{TextDocument: protocol.TextDocumentIdentifier{URI: u}, Position: newText(before, encoding).position(len(before))}
}

const utf16Columns = protocol.PositionEncodingKindUTF16

func TestColumnsAreCountedAsTheClientAsks(t *testing.T) {
	for encoding, want := range map[protocol.PositionEncodingKind]uint32{"utf-8": 13, "utf-16": 10, "utf-32": 9} {
		s, at := editing(t, encoding, "S = A ;\r\nA = \"é🙂\" ^B ;\r\nB = \"b\" ;")
		places, _ := s.References(t.Context(), &protocol.ReferenceParams{TextDocumentPositionParams: at})
		if len(places) != 1 || places[0].Range.Start != (protocol.Position{Line: 1, Character: want}) {
			t.Errorf("%s: got %v", encoding, places)
		}
	}
}

func TestRename(t *testing.T) {
	for marked, want := range map[string]string{
		`S: A = a:^A "A" -> a ; A = "x" ; frame A {} ; atomic A ; test "x" -> tree "(S (A x))" ;`: `S: A = a:New "A" -> a ; New = "x" ; frame A {} ; atomic New ; test "x" -> tree "(S (New x))" ;`,
		"S = A ( A: \"A\" A | ;\n^A = \"x\" ;":                                                    "S = New ( A: \"A\" New | ;\nNew = \"x\" ;",
		`piece ^d = /[0-9]/ ; token n = /{d}{d}\p{d}/ ; S = n ;`:                                  `piece New = /[0-9]/ ; token n = /{New}{New}\p{d}/ ; S = n ;`,
		`S = @^rooms rooms ; rooms = @rooms ;`:                                                    `S = @New rooms ; rooms = @New ;`,
		`S = ^A New ; A = "a" ; New = "b" ;`:                                                      "the grammar already has a New",
		`include "glrgen:english" ; S = ^Number ;`:                                                "Number is defined in glrgen:english, and cannot be renamed",
	} {
		s, at := editing(t, utf16Columns, marked)
		got := strings.Replace(marked, "^", "", 1)
		edit, err := s.Rename(t.Context(), &protocol.RenameParams{TextDocumentPositionParams: at, NewName: "New"})
		if err != nil {
			got = err.Error()
		} else {
			text := newText(got, utf16Columns)
			for _, e := range slices.Backward(edit.Changes[at.TextDocument.URI]) {
				got = got[:text.offset(e.Range.Start)] + e.NewText + got[text.offset(e.Range.End):]
			}
		}
		if got != want {
			t.Errorf("%s\ngot  %s\nwant %s", marked, got, want)
		}
	}
}

func TestCompletion(t *testing.T) {
	for marked, want := range map[string]string{
		"S = \";\" Ro^\nRoom = \"a\" ; token n = /x/ ;": "S Room n",
		`S = @rooms @^`:            "rooms",
		`frame Trip {} ; S: ^`:     "Trip",
		`S = "Ro^" ;`:              "",
		"S = Later ; // then\ngu^": "... Later",
	} {
		s, at := editing(t, utf16Columns, marked)
		items, _ := s.Completion(t.Context(), &protocol.CompletionParams{TextDocumentPositionParams: at})
		var labels []string
		for _, item := range items.(protocol.CompletionItemSlice) {
			if item.Kind == protocol.CompletionItemKindKeyword {
				item.Label = "..."
			}
			labels = append(labels, item.Label)
		}
		if got := strings.Join(slices.Compact(labels), " "); got != want {
			t.Errorf("%s: got %q, want %q", marked, got, want)
		}
	}
}

func TestHover(t *testing.T) {
	s, at := editing(t, utf16Columns, `^S = "set" rooms:("hall"+) level:N ; N = "one" -> 1 ;`)
	s.diagnose(t.Context(), &s.files, utf16Columns)
	hover, _ := s.Hover(t.Context(), &protocol.HoverParams{TextDocumentPositionParams: at})
	if got := hover.Contents.(*protocol.MarkupContent).Value; !strings.Contains(got, "value:   { rooms: text, level: number }\nexample: set hall") {
		t.Errorf("got %s", got)
	}
}

func TestSemanticTokens(t *testing.T) {
	s, at := editing(t, utf16Columns, "/* a\nb */ S = x:n ;\nwildcard n cost 1 ;")
	tokens, _ := s.SemanticTokensFull(t.Context(), &protocol.SemanticTokensParams{TextDocument: at.TextDocument})
	var got []string
	for t := range slices.Chunk(tokens.Data, 5) {
		got = append(got, fmt.Sprint(t[:3], tokenTypes[t[3]]))
	}
	const want = "[0 0 4]comment [1 0 4]comment [0 5 1]function [0 4 1]property [0 2 1]enumMember " +
		"[1 0 8]keyword [0 9 1]enumMember [0 2 4]keyword [0 5 1]number"
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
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

// askAll makes every request that names a place.
func askAll(ctx context.Context, s *server, at protocol.TextDocumentPositionParams) {
	_, _ = s.Hover(ctx, &protocol.HoverParams{TextDocumentPositionParams: at})
	_, _ = s.Definition(ctx, &protocol.DefinitionParams{TextDocumentPositionParams: at})
	_, _ = s.Completion(ctx, &protocol.CompletionParams{TextDocumentPositionParams: at})
	_, _ = s.Rename(ctx, &protocol.RenameParams{TextDocumentPositionParams: at, NewName: "X"})
	_, _ = s.DocumentSymbol(ctx, &protocol.DocumentSymbolParams{TextDocument: at.TextDocument})
	_, _ = s.Formatting(ctx, &protocol.DocumentFormattingParams{TextDocument: at.TextDocument})
}

// A grammar cut short anywhere is answered, and its tokens stay within it.
func FuzzHalfTyped(f *testing.F) {
	const whole = "frame F { a: text } ; type T = \"x\" | F ;\ntoken n = /{d}/ ; S: F = a:(`b c` | @l)* % \",\" [cost 1] -> {a: ?v + 1} ;\ntest \"é\" -> tree \"(S)\" ;"
	for cut := range whole {
		f.Add(whole[:cut] + "^")
	}
	f.Fuzz(func(t *testing.T, marked string) {
		s, at := editing(t, utf16Columns, marked)
		askAll(t.Context(), s, at)
		tokens, _ := s.SemanticTokensFull(t.Context(), &protocol.SemanticTokensParams{TextDocument: at.TextDocument})
		if slices.ContainsFunc(tokens.Data, func(n uint32) bool { return int(n) > len(marked)+len(tokenTypes) }) {
			t.Errorf("got %v", tokens.Data)
		}
	})
}

func BenchmarkHome(b *testing.B) {
	path, _ := filepath.Abs("../../../../../examples/home/home.glr")
	s, at := editing(b, utf16Columns, "")
	at.TextDocument.URI = uri.File(path)
	source := testkit.Read(b, path)
	s.files.open = map[string]string{s.files.nameOf(at.TextDocument.URI): source}
	at.Position = newText(source, utf16Columns).position(strings.Index(source, "\nCommand") + 1)
	b.Run("diagnostics", func(b *testing.B) {
		for b.Loop() {
			s.diagnose(b.Context(), &s.files, utf16Columns)
		}
	})
	b.Run("hover", func(b *testing.B) {
		for b.Loop() {
			if hover, _ := s.Hover(b.Context(), &protocol.HoverParams{TextDocumentPositionParams: at}); hover == nil {
				b.Fatal("no answer")
			}
		}
	})
}
