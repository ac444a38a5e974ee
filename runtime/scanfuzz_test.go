package runtime_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/runtime"
)

// queries has keywords in any case, pieces of patterns, a region outside all others, and two start rules.
const queries = `mode text ; tolerance 0 ;
	ignore /[ \r\n]+/ ; piece digits = /[0-9](_?[0-9])*/ ;
	token name = /\pL+/ ; token number = /{digits}(\.{digits})?/ ; token text = /[^{]+/ ;
	caseless ; reserved "select" "from" from name ; contextual "distinct" ;
	region only text "{{" ; region "{{" "}}" ;
	start Page Query ;
	Page = (text | "{{" Query "}}")* ;
	Query = "select" "distinct"? (name | number)+ % "," "from" name ;`

// spelled has each kind of spelling.
const spelled = `mode text ; tolerance 0 ;
	ignore /[ \r\n]+/ ; token name = /[a-z]+/ ; token string = /"([^"\\\r\n]|\\.)*"/ ;
	File = (name "=" (string | "on") ";")* ;
	spelling "on" /ON|1/ ; spelling name /[A-Za-z]+/ lowered ; spelling ";" before /\z/ ;
	drop /#[^\r\n]*/ ;
	rewrite text /[^'"\\\r\n]+/ ; rewrite text /["\\]/ escaped ; rewrite text /'/ guess ;
	spelling string /'/ as "\"" text /'/ as "\"" ;`

// patience is well under the ten seconds after which the fuzzer takes a process for hung. The search
// that follows a spent budget has one of its own, which instrumented code can take longer to spend.
const patience = 3 * time.Second

// parseWithin may edit the input, so it returns nil only if that is past a small budget.
func parseWithin(t *testing.T, p *runtime.Parser, input string, options ...runtime.Option) *runtime.Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	res, err := p.Parse(ctx, input, append(options, runtime.WithStrategy(runtime.Edit), runtime.MaxSteps(100_000))...)
	if errors.Is(err, context.DeadlineExceeded) {
		t.Skip("too slow to fuzz")
	}
	_, limited := errors.AsType[*runtime.LimitError](err)
	if res == nil && !limited {
		t.Fatalf("%q: %v", input, err)
	}
	return res
}

// shapeOf returns the tokens of a good parse, without what a line's end may add to a token.
func shapeOf(res *runtime.Result) string {
	if res == nil || !res.Good() {
		return "not good"
	}
	var tokens []string
	for _, t := range res.Kept() {
		tokens = append(tokens, strings.ReplaceAll(t.Text, "\r", ""))
	}
	return strings.Join(tokens, "|")
}

// FuzzSavedInput checks that a byte-order mark, CRLF and blank lines change neither the verdict nor the tokens.
func FuzzSavedInput(f *testing.F) {
	parsers := []*runtime.Parser{testkit.Parser(f, script), testkit.Parser(f, blocks), testkit.Parser(f, queries)}
	for i, seed := range []string{
		"var a b<c<d>>\n'x ${a /\n b /* c\n */}' >> /d/\n", "if a:\n\tf(x\n y) # z\n\n\tg \\\n()\nh", "a\n{{ SELECT distinct é,\n1_0.5 From b }}\n",
	} {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, grammar uint8, input string) {
		if strings.Contains(input, "\r") || strings.HasPrefix(input, scan.ByteOrderMark) {
			return
		}
		p := parsers[int(grammar)%len(parsers)]
		res := parseWithin(t, p, input)
		if res != nil {
			checkAccounts(t, res)
		}
		saved := []string{scan.ByteOrderMark + input, strings.ReplaceAll(input, "\n", "\r\n")}
		if p != parsers[2] { // there a blank line is text
			saved = append(saved, "\n\r\n"+input)
		}
		for _, text := range saved {
			if got, want := shapeOf(parseWithin(t, p, text)), shapeOf(res); got != want {
				t.Errorf("%q gives %q, want %q", text, got, want)
			}
		}
		parseWithin(t, parsers[2], input, runtime.StartAt("Query"))
	})
}

// FuzzSpellings checks that the proper form of an input needs no spelling, and means the same.
func FuzzSpellings(f *testing.F) {
	p := testkit.Parser(f, spelled)
	for _, seed := range []string{"Debug = ON", scan.ByteOrderMark + "a = 'say \"hi\"' ; # note\r\n\r\nb = 1;", "a = 'it's' ; b = '"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		res := parseWithin(t, p, input)
		if res == nil || len(res.Skipped())+len(res.Inserted()) > 0 {
			return
		}
		again, err := p.Parse(t.Context(), res.Repaired(), strict)
		if err != nil || again.Value().String() != res.Value().String() {
			t.Errorf("%q became %q, which does not give %v: %v", input, res.Repaired(), res.Value(), err)
		}
	})
}

// What the caller's scanner or a nested comment passes over is no token, whatever the patterns make of it.
func TestInputOfOnlyCommentsIsGood(t *testing.T) {
	if _, err := testkit.Parser(t, blocks).Parse(t.Context(), "-- a note", runtime.WithScanner(slices.Values([]runtime.Lexeme{}))); err != nil {
		t.Errorf("with the caller's scanner: %v", err)
	}
	if _, err := testkit.Parser(t, script).Parse(t.Context(), "/* a /* b */ c */\n"); err != nil {
		t.Errorf("with a nested comment: %v", err)
	}
}

// FuzzOwnScanner gives the parser any tokens, of any length, with any gaps between them.
func FuzzOwnScanner(f *testing.F) {
	p := testkit.Parser(f, blocks)
	kinds := []string{"", "name", "eol", "indent", "dedent", "if", ":", "(", ")"}
	f.Add("if a:\n b\n", []byte{5, 8, 1, 5, 6, 4, 2, 4, 3, 1, 1, 4, 2, 4, 4, 0})
	f.Fuzz(func(t *testing.T, input string, choices []byte) {
		var lexemes []runtime.Lexeme
		for end := 0; len(choices) > 1; choices = choices[2:] {
			start := min(len(input), end+int(choices[1]%4))
			end = min(len(input), start+int(choices[1]/4%4))
			lexemes = append(lexemes, runtime.Lexeme{Kind: kinds[int(choices[0])%len(kinds)], Start: start, End: end})
		}
		if res := parseWithin(t, p, input, runtime.WithScanner(slices.Values(lexemes))); res != nil {
			checkAccounts(t, res)
			_, _ = res.String(), res.Repaired()
		}
	})
}
