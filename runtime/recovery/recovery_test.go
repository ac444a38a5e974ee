package recovery_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const pascal = `mode text ; ignore /\s+/ ; token name = /[a-z]+/ ; token number = /[0-9]+/ ;
	reserved "begin" "end" "while" "do" ; brackets "begin" "end" ; left "+" ;
	describe Expr as "an expression" ; describe Arguments as "the arguments" ; describe Block as "a block" ;
	Block = "begin" Statement* "end" ;
	Statement = name ":=" Expr ";" | "while" Expr "do" Block ;
	Expr = name | number | name Arguments | Expr "+" Expr ;
	Arguments = "(" Expr* % "," ")" ;`

const recovers = ` strategy edit ; recover ; tolerance 0 ;`

func parse(t *testing.T, p *runtime.Parser, input string) (*runtime.Result, []runtime.Mistake) {
	t.Helper()
	res, err := p.Parse(t.Context(), input)
	if none, ok := errors.AsType[*runtime.SyntaxError](err); ok {
		return nil, none.Errors()
	}
	if res == nil {
		t.Fatalf("%q: %v", input, err)
	}
	return res, res.Errors()
}

func TestErrorsAreTheSameWithAParseAndWithout(t *testing.T) {
	parsers := []*runtime.Parser{
		testkit.Parser(t, pascal+recovers), testkit.Parser(t, pascal+`strategy strict ;`), testkit.Parser(t, pascal),
	}
	for input, want := range map[string]string{
		"begin x := 1; end":                  `[]`,
		"begin x := f(a; end":                `[1:15: missing ")" after the arguments, to close the "(" at 1:13]`,
		"begin x := f(a b); end":             `[1:15: missing "," before "b" in the arguments]`,
		"begin x := f(a, , b); end":          `[1:17: expected an expression, found ","]`,
		"begin x + 1; y := 2 z := ?; end":    `[1:9: expected ":=", found "+" 1:20: missing ";" before "z" in a block 1:26: expected an expression, found "?"]`,
		"begin whiel x do begin end end":     `[1:7: expected "while", found "whiel"]`,
		"begin x := ) ) do ) 1; y := 2; end": `[1:12: expected an expression, found ")" and 3 more tokens]`,
		"begin x := f(1":                     `[1:15: missing ")" after the arguments, to close the "(" at 1:13; also not closed: "begin" at 1:1]`,

		"begin\n while a do begin\n  x := 1;\n y := 2;\n z := 3;\nend":            `[3:10: missing "end" after the block, to close the "begin" at 2:13]`,
		"begin\n while a do begin\n  x := 1;\n  y := 2;\n z := 3;\nend":           `[4:10: missing "end" after the block, to close the "begin" at 2:13]`,
		"begin\n while a do begin\n  end x := 1;\n  y := 2;\n end\n z := 3;\nend": `[3:3: unexpected "end" in a block]`,
	} {
		for i, p := range parsers {
			if _, got := parse(t, p, input); fmt.Sprint(got) != want {
				t.Errorf("parser %d, %q:\n got %v\nwant %s", i, input, got, want)
			}
		}
	}
}

func TestPricesOfInsertions(t *testing.T) {
	for _, declarations := range []string{recovers, `strategy edit ;`} {
		for _, c := range []struct {
			prices, inserted string
			cost             runtime.Cost
		}{
			{`insert "+" cost 0.25 ;`, "+", 0.25},
			{`insert "," cost 0.5 ;`, ",", 0.5},
			{`insert "+" cost 3 ; skip cost 2 ;`, ",", 1},
		} {
			res, _ := parse(t, testkit.Parser(t, pascal+declarations+c.prices), "begin x := f(1 2); end")
			if got := res.Inserted(); len(got) != 1 || got[0].As != c.inserted || res.Cost() != c.cost {
				t.Errorf("%s %s: inserted %v at a cost of %v", declarations, c.prices, got, res.Cost())
			}
		}
	}
}

func TestAWordToKeepIsNotSkipped(t *testing.T) {
	res, mistakes := parse(t, testkit.Parser(t, pascal+recovers+`keep "?" ;`), "begin x := ? 1; end")
	if res != nil || len(mistakes) != 1 || mistakes[0].Column != 12 {
		t.Errorf("got %v, %v", res, mistakes)
	}
}

func TestBadDeclarations(t *testing.T) {
	for declaration, want := range map[string]string{
		`describe Exp as "x" ;`: "Exp",
		`describe Expr as "" ;`: "a few words",
		`insert "-" cost 1 ;`:   `no rule has "-"`,
		`insert Expr cost 1 ;`:  "list tokens and literals",
		`insert "+" cost 0 ;`:   "above zero",
		`brackets "do" ;`:       "its closing one",
		`brackets "do" "do" ;`:  "cannot close itself",
	} {
		if _, ds := testkit.Try("g.glr", pascal+declaration); !ds.HasErrors() || !strings.Contains(fmt.Sprint(ds), want) {
			t.Errorf("%s: got %v, want %q", declaration, ds, want)
		}
	}
}

// Whatever the damage, the tokens kept and inserted are a sentence, and none is lost. One edit
// gives one error at most.
func TestRandomDamage(t *testing.T) {
	p := testkit.Parser(t, pascal+recovers)
	words := strings.Fields("begin end while do x 1 := ; + ( ) ,")
	isSentence := func(text string) bool {
		res, _ := p.Parse(t.Context(), text, runtime.WithStrategy(runtime.Strict))
		return res != nil
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 600 {
		tokens := strings.Fields("begin x := f ( a , 1 + b ) ; while g ( ) do begin y := 2 ; end z := 3 ; end")
		edits := 1 + round%2*random.IntN(8)
		for range edits {
			at, word := random.IntN(len(tokens)), random.IntN(len(words))
			tokens = slices.Replace(tokens, at, at+random.IntN(2), words[word:word+random.IntN(2)]...)
		}
		input := strings.Join(tokens, " ")
		res, mistakes := parse(t, p, input)
		switch {
		case !isSentence(res.Repaired()) || len(res.Kept())+len(res.Skipped()) != len(tokens):
			t.Errorf("%q became %q", input, res.Repaired())
		case isSentence(input) != res.Good() || res.Good() != (mistakes == nil):
			t.Errorf("%q: %v, %v", input, res.Err(), mistakes)
		case edits == 1 && len(mistakes) > 1:
			t.Errorf("%q: %v", input, mistakes)
		}
	}
}

func TestManyMistakesAndDeepNesting(t *testing.T) {
	const count = 200
	p := testkit.Parser(t, pascal+recovers)
	if _, got := parse(t, p, "begin\n"+strings.Repeat(" x := f(a, b;\n", count)+"end"); len(got) != count {
		t.Errorf("got %d errors, want %d", len(got), count)
	}
	if _, got := parse(t, p, "begin x := "+strings.Repeat("f(", count)); len(got) != 1 {
		t.Errorf("got %d errors, want 1", len(got))
	}
}

func TestWrongIndentationIsOneMistake(t *testing.T) {
	p := testkit.Parser(t, `mode text ; ignore / +/ ; newline eol ; indentation indent dedent ; token name = /[a-z]+/ ;
		reserved "if" ; File = Stmt* ; Stmt = name eol | "if" name ":" eol indent Stmt+ dedent ;`+recovers)
	for input, want := range map[string]string{
		"if a\n  b\nc\n":      `[1:5: missing ":" before end of line]`,
		"if a:\nb\nc\n":       `[2:1: expected an indented line, found "b"]`,
		"a\n  b\nc\n":         `[2:3: unexpected indentation]`,
		"if a:\n    b\n  c\n": `[3:1: unexpected indentation]`,
	} {
		if _, got := parse(t, p, input); fmt.Sprint(got) != want {
			t.Errorf("%q:\n got %v\nwant %s", input, got, want)
		}
	}
}
