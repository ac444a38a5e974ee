package check_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/check"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

func compile(text string) (*gen.Compiled, grammarlang.Diagnostics) {
	g, diagnostics := grammarlang.LoadFS(fstest.MapFS{"g.glr": {Data: []byte(text)}}, "g.glr")
	compiled, more := gen.Compile(g)
	return compiled, append(diagnostics, more...)
}

func output(t *testing.T, compiled *gen.Compiled, steps int64) string {
	r := check.Grammar(t.Context(), compiled, steps)
	return r.Warnings.String() + r.Summary(10)
}

func TestReports(t *testing.T) {
	const expressions = `left "+" ; left "*" ; E = E "+" E | E "*" E | "(" E ")" | "[" E "]" | "{" E "}" | "n" | "f" "(" E ")" ;`
	for _, c := range []struct{ name, grammar, want, not string }{
		{"conflict but finite", `S = A "x" "y" | B "x" "z" ; A = "a" ; B = "a" ;`, "none: the search was complete", ""},
		{"conflict and recursive", `S = "a" S "a" | "b" S "b" | ;`, "none found, but the budget ran out", ""},
		{"derivations that look alike", `S = "a"* "a"* "b" ;`, "none found", ""},
		{"the empty sentence", `S = A | B ; A = "a"? ; B = "b"? ;`, `a shortest ambiguous sentence is ""`, ""},
		{"a cycle", `S = "x" A ; A = B | "a" ; B = A ;`, `A is ambiguous; a shortest ambiguous sentence is "x a"`, ""},
		{"a named alternative", `S = "x" A ; A = B [as P] | C [as P] ; B = "a" ; C = "a" ;`, "g.glr:1:17: warning: A is ambiguous", ""},
		{"values alone", `S = "a" -> 1 | "a" -> 2 ;`, "(S a) -> 1\n    (S a) -> 2", ""},
		{"harmless first", `S = A | B | x:"b" "b" | "b" y:"b" ; A = "a" ; B = "a" ;`, `a shortest sentence with two values is "b b"`, ""},
		{"costs", `S = A | B [cost 2] ; A = "a" ; B = "a" ;`, "(S (B a)) [cost 2]", ""},
		{"a keyword", `mode text ; S = K | N ; K = "zz" ; N = name ; token name = /[a-z]+/ ;`, `sentence is "zz"`, ""},
		{"two patterns", `S = A | B ; A = a ; B = b ; token a = /[a-c]+7/ ; token b = /c+[0-9]/ ;`, `sentence is "c7"`, ""},
		{"a list and a wildcard", `S = "to" (a:@names | b:any) ; wildcard any ;`, "S uses the list @names", ""},
		{"two wildcards", `S = a:any b:any ; wildcard any ;`, "changes the value", ""},
		{"fragments", `S = U+ ; U = "a" ; fragment U ;`, "U is the fragment rule", ""},
		{"features rule it out", `S = A{n: 1} | B{n: 1} ; A = "a" -> {n: 1} ; B = "a" -> {n: 2} ;`, "none: the search was complete", ""},
		{"features let it in", `S = A{n: 1} | B{n: 1} ; A = "a" -> {n: 1} ; B = "a" -> {n: 1} ;`, `sentence is "a"`, ""},
		{
			"beyond the budget", `S = "if" "(" E ")" "then" S ("else" S)? | "do" E "," E ";" ;` + expressions,
			"S is ambiguous; one ambiguous sentence, perhaps not the shortest", "",
		},
		{"a negation", `S = "on" ;`, `or: keep "not" "no"`, ""},
		{"no skips", `strategy strict ; S = "on" ;`, "", "negation"},
		{"no good skips", `tolerance 0 ; S = "on" ;`, "", "negation"},
		{"not English words", `mode spaces ; S = "on" ;`, "", "negation"},
		{"kept only in a phrase", `keep "do not" ; S = "on" ;`, `or: keep "not"`, ""},
		{"the library's tokens", `include "glrgen:english" ; S = Time | Date ;`, "", "overlap"},
		{"the library's ambiguity", `include "glrgen:english" ; S = x:Number ;`, "inside the library's rules does not count", "is ambiguous"},
		{"one's own beside the library's", `include "glrgen:english" ; S = x:Number | "a" "b" -> 1 | "a" "b" -> 2 ;`, "S is ambiguous", "Number is"},
	} {
		t.Run(c.name, func(t *testing.T) {
			compiled, diagnostics := compile(c.grammar)
			if compiled == nil {
				t.Fatal(diagnostics)
			}
			if got := output(t, compiled, 400_000); !strings.Contains(got, c.want) || c.not != "" && strings.Contains(got, c.not) {
				t.Errorf("want %q and not %q in:\n%s", c.want, c.not, got)
			}
		})
	}
}

// TestShortest compares the search with parsing every string, on random grammars.
func TestShortest(t *testing.T) {
	const longest = 5
	random := rand.New(rand.NewPCG(1, 2))
	reported := regexp.MustCompile(`a shortest ambiguous sentence is "(.*)"`)
	for range 200 {
		text := "mode spaces ; strategy strict ;"
		for _, name := range []string{"S", "A", "B"} {
			var alts []string
			for range 1 + random.IntN(3) {
				alt := ""
				for range random.IntN(4) {
					alt += []string{" S", " A", " B", ` "a"`, ` "b"`, ` "c"`, ` "a"`}[random.IntN(7)]
				}
				alts = append(alts, alt)
			}
			text += fmt.Sprintf("\n%s =%s ;", name, strings.Join(alts, " |"))
		}
		compiled, _ := compile(text)
		if compiled == nil {
			continue
		}
		got := longest + 1
		report := output(t, compiled, 20_000)
		if m := reported.FindStringSubmatch(report); m != nil {
			got = min(got, len(strings.Fields(m[1])))
		}
		if want := shortestAmbiguous(t, compiled.Parser(), longest); got != want {
			t.Errorf("%s\nthe shortest ambiguous sentence has %d tokens, but:\n%s", text, want, report)
		}
	}
}

// shortestAmbiguous returns longest+1 if there is none.
func shortestAmbiguous(t *testing.T, p *runtime.Parser, longest int) int {
	for length, texts := 0, []string{""}; length <= longest; length++ {
		var longer []string
		for _, text := range texts {
			if res, _ := p.Parse(t.Context(), text); res != nil {
				if n, err := res.Count(t.Context()); err != nil || n.BitLen() > 1 {
					return length
				}
			}
			longer = append(longer, text+" a", text+" b", text+" c")
		}
		texts = longer
	}
	return longest + 1
}

func TestLargeGrammar(t *testing.T) {
	g, _ := grammarlang.Load(testkit.Data(t, "grammars/atis.cfg"))
	compiled, diagnostics := gen.Compile(g)
	if compiled == nil {
		t.Fatal(diagnostics)
	}
	if got := output(t, compiled, 2_000_000); !strings.Contains(got, "a shortest ambiguous sentence") {
		t.Error(got)
	}
}
