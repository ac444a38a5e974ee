package chart_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// richGrammar has what the reference does not know: repetitions, groups, labels, precedence, a
// pattern on the start, and noise. Only noise can be skipped, so GLR* must find the same sentences.
func (g generator) richGrammar() string {
	item := func() string {
		return g.oneOf(`"a" "b" "a" "b" "u" A A{f:?x} B{f:?x} B{f:"p"} S{f:?y} (A{f:?x}|"b") ("a"B)`) + []string{"", "", "", "", "?", "+", "*"}[g.IntN(7)]
	}
	text := `filler "u" "u u" ; keep "a" "b" ; left "a" ; right "b" ; ` + g.oneOf(`start/**/S; start/**/S{f:"p"};`) + g.marks()
	for _, name := range []string{"S", "A", "B"} {
		text += name + ` = ` + g.oneOf(`"a" "b"`) + ` -> { f: any(["p", "q"]) }`
		for range 1 + g.IntN(3) {
			var items []string
			for range 1 + g.IntN(3) {
				items = append(items, item())
			}
			for range 1 + g.IntN(4)/3 {
				text += "\n  | " + strings.Join(items, " ") + " -> " + g.oneOf(`{f:?x} {f:?y} {f:"p"} {f:any([?x,"q"])} {}`)
			}
		}
		text += g.oneOf(`; ; |k:A"a"S->k; |S"b"k:B->k;`) + "\n"
	}
	return strings.ReplaceAll(text, "dependent C", "dependent B")
}

func TestRichGrammarsAgreeWithGLR(t *testing.T) {
	sentences := uint64(0)
	for seed := range share(*grammars / 4) {
		g := generator{rand.New(rand.NewPCG(seed, 6))}
		text := g.richGrammar()
		parser, _ := testkit.Try("rich.glr", text)
		for i := 0; i < 8 && parser != nil; i++ {
			var words string
			for range 1 + g.IntN(6) {
				words += g.oneOf("a a b b u")
			}
			trial := trial{T: t, parser: parser, words: words}
			glr, want, _ := trial.find(runtime.Skip)
			best, got, _ := trial.find(runtime.Phrases)
			if got.count != want.count || glr != nil && (got.cost != want.cost || best.Parts() != nil) || t.Failed() {
				t.Fatalf("seed %d, input %q: got %v, want %v\n%s", seed, words, got, want, text)
			}
			if glr != nil {
				sentences++
			}
		}
	}
	t.Log(sentences)
	if sentences < share(200) {
		t.Error("too few inputs were sentences")
	}
}
