package runtime_test

import (
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// A row is an input, and its value if the parse is good, else "doubt" or "none".
type row struct{ input, want string }

func outcomeOf(res *runtime.Result, err error) string {
	switch {
	case res == nil:
		return "none"
	case err != nil:
		return "doubt"
	}
	return res.Value().String()
}

func checkRows(t *testing.T, grammar string, rows []row, opts ...runtime.Option) {
	t.Helper()
	p := testkit.Parser(t, grammar)
	for _, r := range rows {
		res, err := p.Parse(t.Context(), r.input, opts...)
		if got := outcomeOf(res, err); got != r.want {
			t.Errorf("%q: got %s (%s, %v), want %s", r.input, got, describe(res), err, r.want)
		}
	}
}

func TestKeywords(t *testing.T) {
	checkRows(t, `mode text ; ignore / +/ ; token name = /[a-z]+/ ;
		S = "if" cond:name | "let" var:name | use:name ;`, []row{
		{"iffy", `{"use":"iffy"}`},
		{"if iffy", `{"cond":"iffy"}`},
		{"let if", `{"var":"if"}`},
		{"if if", `{"cond":"if"}`},
		{"if", `{"use":"if"}`},
	}, strict)
}

func TestWords(t *testing.T) {
	checkRows(t, `S = "what's" x:("Café" | "straße" | "twenty-one" | "a.m." | @names) | x:"打开" "灯" | x:"テレビ" "ライト" ;`, []row{
		{"whats cafe\u0301", `{"x":"Café"}`},
		{"WHAT’S CAFÉ?!", `{"x":"Café"}`},
		{"\uFEFFWhat's, STRASSE.\r\n", `{"x":"straße"}`},
		{"what's twenty one", `{"x":"twenty-one"}`},
		{"what's AM", `{"x":"a.m."}`},
		{"what's oneills cafe\u0301", `{"x":"O’Neill’s Café"}`},
		{"打开灯。", `{"x":"打开"}`},
		{"テレビライト", `{"x":"テレビ"}`},
	}, strict, runtime.WithList("names", runtime.NewList("O’Neill’s Café")))
}

func TestASignBelongsToItsNumber(t *testing.T) {
	const grammar = `S = "pay" n:n ; token n = /[0-9]+/ ;`
	checkRows(t, grammar, []row{{"pay -5", "none"}, {"pay .5", "none"}, {"pay - 5.", `{"n":"5"}`}, {"pay-5", `{"n":"5"}`}})
	checkRows(t, `S = a:n "-" b:n ; token n = /[0-9]+/ ;`, []row{{"3 -5", `{"a":"3","b":"5"}`}}, strict)
}

func TestOffsetsAfterFolding(t *testing.T) {
	const input = "İ ß \u212Aelvin ß"
	res := mustParse(t, testkit.Parser(t, `S = "ss" unit:"kelvin" ;`), input)
	start, end := res.Root().Child("unit").Span()
	skipped := res.Skipped()
	if input[start:end] != "\u212Aelvin" || len(skipped) != 2 || skipped[0].End != 2 || skipped[1].Start != len(input)-2 {
		t.Errorf("unit is %q, skipped %v", input[start:end], skipped)
	}
}

func TestUnmatchedBytesAreOneToken(t *testing.T) {
	res := mustParse(t, example(t, "json"), "[1, ?!é 2 \"a\\\"")
	var texts []string
	for _, s := range res.Skipped() {
		texts = append(texts, s.Text)
	}
	if got := strings.Join(texts, " "); got != `[ 1 , ?!é "a\"` {
		t.Errorf("skipped %s", got)
	}
}

func TestValues(t *testing.T) {
	checkRows(t, `
		S = "list" xs:Word+ % "and" | "merge" Pair Pair? | "text" t:Phrase | "nest" p:Pair
		  | "calc" a:Digit b:Digit? -> { sum: a * 10 + b - 1, both: [a, b], on: true, none: null, s: text(a) + "!" } ;
		Pair = k:Word "is" v:Word ;
		Phrase = "The" Word "end" ;
		Word = "x" | "y" -> "why" ;
		Digit = d:digit -> number(d) ;
		token digit = /[0-9]/ ;`, []row{
		{"list x", `{"xs":["x"]}`},
		{"list x and y", `{"xs":["x","why"]}`},
		{"merge x is y", `{"k":["x"],"v":["why"]}`},
		{"merge x is y y is x", `{"k":["x","why"],"v":["why","x"]}`},
		{"nest x is x", `{"p":{"k":"x","v":"x"}}`},
		{"text THE x um end", `{"t":"The x end"}`},
		{"calc 4 2", `{"both":[4,2],"on":true,"s":"4!","sum":41}`},
		{"calc 4", `{"both":[4],"on":true,"s":"4!","sum":39}`},
	})
}

func TestEnglish(t *testing.T) {
	checkRows(t, `include "glrgen:english" ;
		S = "n" v:Number -> v | "o" v:Ordinal -> v | "t" v:Time -> v | "d" v:Date -> v | "l" v:Duration -> v ;`, []row{
		{"n zero", "0"}, {"n twenty-one", "21"}, {"n a hundred and five", "105"}, {"n nineteen hundred", "1900"},
		{"n two million three hundred thousand and forty two", "2300042"}, {"n 1,234.5", "1234.5"},
		{"n three point one four", "3.14"}, {"n minus 4", "-4"}, {"n 2.5 million", "2500000"}, {"n one two", "none"},
		{"n -5", "-5"}, {"n .5", "0.5"}, {"n \u22121,000.5", "-1000.5"}, {"n one and a half million", "1500000"},
		{"t two at night", `{"hour":2,"minute":0}`}, {"t ten at night", `{"hour":22,"minute":0}`},
		{"o first", "1"}, {"o twenty-third", "23"}, {"o 3rd", "3"}, {"o one hundred and twelfth", "112"},
		{"t 7:30pm", `{"hour":19,"minute":30}`}, {"t 12 a.m.", `{"hour":0,"minute":0}`},
		{"t twelve oh five pm", `{"hour":12,"minute":5}`}, {"t seven o'clock", `{"hour":7,"minute":0}`},
		{"t quarter to one", `{"hour":12,"minute":45}`}, {"t ten to one pm", `{"hour":12,"minute":50}`},
		{"t half past six in the evening", `{"hour":18,"minute":30}`}, {"t 23:59", `{"hour":23,"minute":59}`},
		{"t twelve at night", `{"hour":0,"minute":0}`}, {"t noon", `{"hour":12,"minute":0}`},
		{"t five to midnight", `{"hour":23,"minute":55}`}, {"t 25:00", "none"}, {"t 7:60", "none"},
		{"d tomorrow", `{"days":1}`}, {"d next Friday", `{"weekday":"friday","which":"next"}`},
		{"d Friday, the third of May 2027", `{"day":3,"month":5,"weekday":"friday","year":2027}`},
		{"d March 21st, nineteen eighty four", `{"day":21,"month":3,"year":1984}`}, {"d june 32", "none"},
		{"l ten minutes", "600"}, {"l an hour and a half", "5400"}, {"l 2 hours and 5 seconds", "7205"},
	}, strict)
}

func TestRepairedTextKeepsANewlineThatIsAToken(t *testing.T) {
	p := testkit.Parser(t, `mode text ; ignore / +/ ; S = ("a" "=" "1" "\n")+ ;`)
	if got, want := mustParse(t, p, " = a = = 1\na = 1\n").Repaired(), "a = 1\na = 1\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRepairedTextKeepsTheSignOfANumber(t *testing.T) {
	p := testkit.Parser(t, `S = "add" ")"? n | "(" ; token n = /-?[0-9]+/ ;`)
	for input, want := range map[string]string{"add x-5": "add - 5", "add x -5": "add -5", "add)(-5": "add) -5"} {
		if got := mustParse(t, p, input).Repaired(); got != want {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}
