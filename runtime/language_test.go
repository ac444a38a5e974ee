package runtime_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// script has contextual tokens, regions, nested comments and line ends.
const script = `mode text ; tolerance 0 ;
	ignore / +/ ; ignore nested "/*" "*/" ;
	token name = /[a-z]+/ ; token regex = /\/[^\/*\n][^\/\n]*\// ; token text = /[^'$\n]+/ ;
	reserved "var" ; contextual ">>" regex "await" ;
	newline ";" after name regex ">" ")" "'" ;
	region "'" "'" only text "${" ; region "${" "}" ;
	left ">>" ; left "/" ; right "await" ;
	Program = (Line ";")* ;
	Line = "var" name Type | E ;
	Type = name ("<" Type ">")? ;
	E = E ">>" E | E "/" E | "await" E | "(" E ")" | name | regex | "'" (text | "${" E "}")* "'" ;`

// blocks has indentation, and an ambiguity that only a window settles, just before an empty token.
const blocks = `mode text ; tolerance 0 ;
	ignore /[ \t]+|#[^\n]*/ ; token name = /[a-z]+/ ; reserved ;
	newline eol outside "(" ")" unless "\\" ; indentation indent dedent ;
	Program = S* ;
	S = Call | Same | "if" name ":" eol indent S+ dedent | "do" ":" eol indent S+ dedent ("done" eol)? | Loop ;
	Loop = "do" ":" eol indent S+ dedent ;
	Call = name ("(" name* ")")? eol ;
	Same = name eol ;`

func keptTexts(res *runtime.Result) string {
	var texts []string
	for _, t := range res.Kept() {
		texts = append(texts, t.Text)
	}
	return strings.Join(texts, "|")
}

func TestScanning(t *testing.T) {
	const keywords = `token id = /[a-z]+/ ; strategy strict ; S = E | "return" E ; E = id | E "-" id | "-" id ;`
	parsers := map[string]*runtime.Parser{}
	for _, c := range []struct{ grammar, input, kept string }{
		{keywords + `reserved "Return" "goto" ;`, "return - x", "return|-|x"},
		{keywords + `reserved "Return" "goto" ;`, "x - return", ""},
		{keywords + `reserved "Return" "goto" ;`, "goto", ""},
		{keywords + `mode text ; ignore / / ; reserved ;`, "returns - x", "returns|-|x"},
		{keywords + `mode text ; ignore / / ; reserved ; caseless "return" ;`, "ReTurn x", "ReTurn|x"},
		{`mode text ; S = t ; token t = /{b}+[{a}]\{a}\p{Lu}a{2}/ ; piece b = /{a}|y/ ; piece a = /x/ ;`, "xy}{a}Aaa", "xy}{a}Aaa"},
		{`mode text ; S = t ; token t = /{a}/ ;`, "{a}", "{a}"},
		{script, "var await a<b<c>>\nawait a>>b", "var|await|a|<|b|<|c|>|>|\n|await|a|>>|b|"},
		{script, "a / b / c / /d e/", "a|/|b|/|c|/|/d e/|"},
		{script, "a /\n b /* x /* y\n */ */ c;", "a|/|b|\n|c|;"},
		{script, "' /* ${ '${a / b / c}' } '", "'| /* |${|'|${|a|/|b|/|c|}|'|}| |'|"},
		{script, "a /* /* */", ""},
		{script, "'a\nb'", ""},
		{script, "await", ""},
		{blocks, "\uFEFFif a:\r\n\tif b:\r\n\t\tc\r\n\r\n # d\r\ne", "if|a|:|\n||if|b|:|\n||c|\n|||e|"},
		{blocks, "f(\n  a\n) # \\\ng \\\n  (b)\n", "f|(|a|)|\n|g|(|b|)|\n"},
		{blocks, " a\n", ""},
		{blocks, "if a:\n\tb\n        c\n", ""},
		{blocks, "if a:\nb\n", ""},
		{`mode text ; token t = /[^{]+/ ; token n = /[a-z]+/ ; ignore / / ; region only t "{{" "#" also n ; region "{{" "}}" ;
			S = (t | "{{" n "}}" | "#")* ;`, " a }} {{ b }} ", " a }} |{{|b|}}| "},
	} {
		if parsers[c.grammar] == nil {
			parsers[c.grammar] = testkit.Parser(t, c.grammar)
		}
		got := ""
		if res, err := parsers[c.grammar].Parse(t.Context(), c.input); err == nil {
			got = keptTexts(res)
		}
		if got != c.kept {
			t.Errorf("%q: kept %q, want %q", c.input, got, c.kept)
		}
	}
}

// A stray token must not change how the text after it is cut, in a whole search or in a window.
func TestContextSurvivesSkipping(t *testing.T) {
	const line, tokens = "var v a<b<c>>\n(a / b / c) >> /d/\n", 20
	p := testkit.Parser(t, script)
	for _, lines := range []int{1, 600} {
		around := strings.Repeat(line, lines)
		for _, c := range [][2]string{
			{"var v a<b<c @ >>", "@"}, {"var v a<b<) c>>", ")"}, {"a var / b / c", "var"}, {"a >> ) /b/", ")"}, {"( a / b / c", "("},
		} {
			res, err := p.Parse(t.Context(), around+c[0]+"\n"+around)
			if res == nil {
				t.Fatalf("%q: %v", c[0], err)
			}
			kept := res.Kept()
			if skipped := res.Skipped(); len(skipped) != 1 || skipped[0].Text != c[1] || kept[len(kept)-lines*tokens].Text != "var" {
				t.Errorf("%q among %d lines: skipped %v", c[0], lines, skipped)
			}
		}
	}
}

// randomBlock writes statements, and returns how many blocks they have.
func randomBlock(r *rand.Rand, b *strings.Builder, margin string) (count int) {
	for range 1 + r.IntN(3) {
		if len(margin) > 8 || r.IntN(2) == 0 {
			fmt.Fprint(b, margin, []string{"a\n", "f(x\n y)\n\n"}[r.IntN(2)])
			continue
		}
		fmt.Fprint(b, margin, []string{"if a:\n", "do:\n"}[r.IntN(2)])
		count += 1 + randomBlock(r, b, margin+"   "[r.IntN(3):])
	}
	return count
}

// checkAccounts makes sure that the tree holds exactly the tokens that are kept, and that an edit is never good.
func checkAccounts(t *testing.T, res *runtime.Result) {
	t.Helper()
	var leaves []runtime.Token
	for n := range res.Root().Preorder() {
		if start, end := n.Span(); n.IsToken() && !n.Inserted() {
			leaves = append(leaves, runtime.Token{Text: n.Text(), Start: start, End: end})
		}
	}
	if kept := res.Kept(); !slices.Equal(leaves, kept) {
		t.Fatalf("the tree has %d tokens and %d are kept, of %.2000q", len(leaves), len(kept), res.Input())
	}
	if edits := len(res.Skipped()) + len(res.Inserted()); res.Good() != (edits == 0) {
		t.Fatalf("%d edits and good is %v, of %.2000q", edits, res.Good(), res.Input())
	}
}

// Empty tokens share their offsets, and a window may begin or end among them.
func TestIndentationInWindows(t *testing.T) {
	p, r := testkit.Parser(t, blocks), rand.New(rand.NewPCG(1, 2))
	for round := range 40 {
		var b strings.Builder
		want := 0
		for b.Len() < []int{20, 500, 500, 17000}[round%4] {
			want += randomBlock(r, &b, "")
		}
		res, err := p.Parse(t.Context(), b.String())
		if err != nil || strings.Count(res.String(), "dedent") != want {
			t.Fatalf("round %d: want %d blocks: %v", round, want, err)
		}
		checkAccounts(t, res)

		at := r.IntN(b.Len())
		damaged := b.String()[:at] + []string{" ", ":", "\n", ")", "\n     "}[r.IntN(5)] + b.String()[at:]
		res, err = p.Parse(t.Context(), damaged, runtime.WithStrategy([]runtime.Strategy{runtime.Skip, runtime.Edit}[r.IntN(2)]))
		if res == nil {
			t.Fatalf("round %d: %v", round, err)
		}
		checkAccounts(t, res)
	}
}

func FuzzScanning(f *testing.F) {
	parsers := []*runtime.Parser{testkit.Parser(f, script), testkit.Parser(f, blocks)}
	for _, seed := range []string{"", "\n", "'${", "a / /* '", "if a:\n  b\n c\n\\", "((\n\xff\n )", "}}'\n'>>>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		for _, p := range parsers {
			if res := parseWithin(t, p, input); res != nil {
				checkAccounts(t, res)
			}
		}
	})
}

func TestCompleteFollowsIndentation(t *testing.T) {
	p := testkit.Parser(t, blocks)
	for text, want := range map[string]string{"if a:\n  ": "if", "if a ": ":", "do:\n  a\n": "done"} {
		c, err := p.Complete(t.Context(), text)
		if err != nil || !slices.ContainsFunc(c.Next, func(s runtime.Suggestion) bool { return s.Text == want }) {
			t.Errorf("after %q: %v, %v", text, c, err)
		}
	}
}
