package lattice_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

func TestArcsAndSkips(t *testing.T) {
	const rule = `S = "lights" "on" | "dim" @room ;`
	rooms := &lattice.List{Entries: []lattice.Entry{{Name: "living room", Value: "lounge"}}}
	for _, c := range []struct {
		name, declarations, input string
		want                      []string
	}{
		{"any word can be skipped, and punctuation has no position", "", "Lights, please",
			[]string{"0-1 lights 0", "0-1 skip 1000", "1-2 skip 1000"}},
		{"a word to keep has no skip", `keep "not" ;`, "not on",
			[]string{"1-2 on 0", "1-2 skip 1000"}},
		{"a listed name is one arc", "", "living room",
			[]string{"0-2 room 0", "0-1 skip 1000", "1-2 skip 1000"}},
		{"a typo is a dearer arc", "typos 1 cost 0.4 ;", "ligths",
			[]string{"0-1 lights 400", "0-1 skip 1000"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := compile(t, rule+c.declarations)

			// The lexicon and the vocabulary are made once for a grammar.
			lexicon := scan.NewLexicon(g)
			vocabulary := lattice.NewVocabulary(g, lexicon)

			// For each input: Reset, add the tokens, Finish.
			options := &lattice.Options{Settings: g.Settings, Lists: []lattice.NamedList{{Name: "room", List: rooms}}}
			budget := work.NewBudget(t.Context(), 1000)
			var b lattice.Builder
			b.Reset(vocabulary, c.input, options, &budget)
			scanner := lexicon.Scan(c.input)
			for token := scanner.Next(); token.Class != table.EndClass; token = scanner.Next() {
				b.AddTokens(token)
			}
			b.Finish()

			var got []string
			for _, arc := range b.Arcs {
				got = append(got, fmt.Sprintf("%d-%d %s %d", arc.From, arc.To, g.Symbols[arc.Symbol].Name, arc.Cost))
			}
			for _, skip := range b.Skips {
				got = append(got, fmt.Sprintf("%d-%d skip %d", skip.From, skip.To, skip.Cost))
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func compile(t *testing.T, text string) *table.Grammar {
	t.Helper()
	file, diagnostics := grammarlang.Parse("test.glr", []byte(text))
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	compiled, diagnostics := gen.Compile(&grammarlang.Grammar{Files: []*grammarlang.File{file}})
	if compiled == nil {
		t.Fatal(diagnostics)
	}
	return compiled.Internal().Grammar
}
