package runtime_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/glrgen/glrgen/runtime"
)

// FuzzExamples checks that nothing is lost, and that what was kept parses strictly.
func FuzzExamples(f *testing.F) {
	names := []string{"json", "calc", "paper", "home", "scheduling", "flights", "restaurants"}
	strategies := []runtime.Strategy{runtime.Strict, runtime.Skip, runtime.Edit, runtime.Islands, runtime.Repair, runtime.Phrases}
	parsers := make([]*runtime.Parser, len(names))
	for i, name := range names {
		parsers[i] = example(f, name)
	}
	for i, input := range []string{
		`{"a": [1, 2 x, {"b": null]}`, "1 + (2 um * -3", "det n v n det p n", "um turn the kitchen no wait hall lights off at 7:30pm!",
		"That wipes out my mornings. How about tuesday at 3?", "uh flights from oslo to boston on monday", "no cheap tai food please",
	} {
		for mode := range uint8(len(strategies)) {
			f.Add(uint8(i), mode, false, input)
			f.Add(uint8(i), mode, true, input)
		}
	}
	f.Fuzz(func(t *testing.T, grammar, mode uint8, long bool, input string) {
		which := int(grammar) % len(parsers)
		p, strategy := parsers[which], strategies[int(mode)%len(strategies)]
		if long { // enough for windows
			input += strings.Repeat(" ", 17_000)
		}
		res, _ := p.Parse(t.Context(), input, runtime.WithStrategy(strategy), runtime.MaxSteps(300_000))
		if res == nil {
			return
		}
		_, _ = res.Value().String(), res.String()
		tokens, kept := res.Kept(), []string{}
		for _, k := range tokens {
			kept = append(kept, k.Text)
		}
		for _, s := range res.Skipped() {
			tokens = append(tokens, s.Token)
		}
		slices.SortFunc(tokens, func(a, b runtime.Token) int { return a.Start - b.Start })
		at := 0
		for _, token := range append(tokens, runtime.Token{Start: len(input), End: len(input)}) {
			if token.Start < at || strings.ContainsFunc(input[at:token.Start], isVisible) || input[token.Start:token.End] != token.Text {
				t.Fatalf("the tokens %v do not make up the input at %d", tokens, at)
			}
			at = token.End
		}
		if res.Parts() != nil || strategy == runtime.Phrases && !res.Good() {
			return // phrases need not make a sentence
		}
		if names[which] == "scheduling" && len(res.Inserted()) > 0 && !res.Good() {
			return // an inserted phrase has no features, so the text written for it may not agree
		}
		if len(res.Inserted())+len(res.Substituted()) > 0 {
			kept = []string{res.Repaired()}
		}
		if again, err := p.ParseTokens(t.Context(), kept, strict); again == nil {
			t.Fatalf("%q does not parse strictly: %v", kept, err)
		}
	})
}

func isVisible(r rune) bool { return !unicode.IsSpace(r) && !unicode.Is(unicode.Cf, r) }
