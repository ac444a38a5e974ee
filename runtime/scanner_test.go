package runtime_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func ExampleWithScanner() {
	parser, _ := testkit.Try("shell.glr", `mode text ; token name = /[a-z]+/ ; token heredoc external ;
		Command = program:name input:heredoc ";" ;`)
	res, _ := parser.Parse(context.Background(), "cat <<END\nhi; x\nEND;", runtime.WithScanner(slices.Values([]runtime.Lexeme{
		{Kind: "name", Start: 0, End: 3},
		{Kind: "heredoc", Start: 4, End: 19},
		{Start: 19, End: 20},
	})))
	fmt.Println(res.Root().Child("input").Span())
	// Output: 4 19
}

// ownWords gives each word of input the kind at its place, over and over.
func ownWords(input string, kinds ...string) runtime.Option {
	var lexemes []runtime.Lexeme
	at := 0
	for i, word := range strings.Fields(input) {
		at += strings.Index(input[at:], word)
		lexemes = append(lexemes, runtime.Lexeme{Kind: kinds[i%len(kinds)], Start: at, End: at + len(word)})
		at += len(word)
	}
	return runtime.WithScanner(slices.Values(lexemes))
}

const returns = `mode text ; tolerance 0 ; token id = /[a-z]+/ ; S = (E ";" | "return" E ";")* ; E = id | E "-" id | "-" id ;`

func TestCallersScannerDecidesKinds(t *testing.T) {
	p, input := testkit.Parser(t, returns), "return - x ;"
	for kind, want := range map[string]string{"return": "(S return (E - x) ;)", "id": "(S (E (E return) - x) ;)"} {
		res, err := p.Parse(t.Context(), input, ownWords(input, kind, "", "id", ";"))
		if err != nil || res.String() != want {
			t.Fatalf("as %s: %v, %v", kind, res, err)
		}
		if n, err := res.Count(t.Context()); err != nil || n.Int64() != 1 {
			t.Errorf("as %s: %v trees, %v", kind, n, err)
		}
	}
}

func TestCallersScannerIsOnTheFastPath(t *testing.T) {
	const statements = 5000
	input := strings.Repeat("GIVE minus 1 .\n", statements)
	res, err := testkit.Parser(t, returns).Parse(t.Context(), input, ownWords(input, "return", "-", "id", ";"), runtime.MaxSteps(1))
	if err != nil || len(res.Kept()) != 4*statements {
		t.Fatal(err)
	}
}

func TestCallersScannerKeepsPositions(t *testing.T) {
	p := testkit.Parser(t, returns)
	for _, lines := range []int{1, 3000} {
		input := strings.Repeat("1 .\n", lines) + "  2 . !"
		option := ownWords(input, append(slices.Repeat([]string{"id", ";"}, lines+1), ";")...)
		_, err := p.Parse(t.Context(), input, option, runtime.WithStrategy(runtime.Strict))
		if e, ok := errors.AsType[*runtime.SyntaxError](err); !ok || e.Line != lines+1 || e.Column != 7 {
			t.Errorf("%d lines: %v", lines, err)
		}
		res, _ := p.Parse(t.Context(), input, option)
		if skipped := res.Skipped(); len(skipped) != 1 || skipped[0].Start < len(input)-3 || res.Good() {
			t.Errorf("%d lines: skipped %v", lines, skipped)
		}
	}
}

func TestCallersScannerIsChecked(t *testing.T) {
	p := testkit.Parser(t, returns)
	for want, lexemes := range map[string][]runtime.Lexeme{
		`no token or literal "E"`: {{Kind: "E", End: 1}},
		"from offset 0 to 9":      {{Kind: "id", End: 9}},
		"from offset -1 to 1":     {{Kind: "id", Start: -1, End: 1}},
		"from offset 2 to 1":      {{Kind: "id", Start: 2, End: 1}},
		"must lie between 2":      {{Kind: "id", End: 2}, {Kind: ";", Start: 1, End: 3}},
	} {
		if _, err := p.Parse(t.Context(), "x ;", runtime.WithScanner(slices.Values(lexemes))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestSeveralStartRules(t *testing.T) {
	p, diagnostics := testkit.Try("g.glr", `mode text ; strategy strict ; ignore / / ; token id = /[a-z]+/ ; reserved ;
		start File E Type ; left "+" ; File = ("let" E)* ; E = E "+" E | id ; Type = "list" Type | id ;`)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	for _, c := range [][3]string{
		{"File", "let a", "(File let (E a))"},
		{"E", "a+b+c", "(E (E (E a) + (E b)) + (E c))"},
		{"Type", "list a", "(Type list (Type a))"},
		{"E", "let", "1:1: "},
		{"File", "let list", "1:5: "},
		{"id", "a", `"id" is not a start rule; the grammar has only: start File E Type ;`},
	} {
		res, err := p.Parse(t.Context(), c[1], runtime.StartAt(c[0]))
		if err == nil && res.String() != c[2] || err != nil && !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%s on %q: %v, %v", c[0], c[1], res, err)
		}
	}
}
