package runtime_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
)

func TestPublishedCounts(t *testing.T) {
	for _, name := range []string{"atis", "commandtalk"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := testkit.Load(t, testkit.Data(t, "grammars/"+name+".cfg"))
			sentences := testkit.Sentences(t, "grammars/"+name+"_sentences.txt")
			rng := rand.New(rand.NewPCG(1, 2))
			for _, s := range sentences {
				got := "0"
				if res, _ := p.Parse(t.Context(), s.Text, strict); res != nil {
					got = count(t, res)
				} else if res, err := p.Parse(t.Context(), s.Text); res == nil || !res.Optimal() {
					t.Errorf("%q: no optimal parse: %s, %v", s.Text, describe(res), err)
				}
				if got != s.Count {
					t.Errorf("%q: %s trees, want %s", s.Text, got, s.Count)
				}
				words := strings.Fields(s.Text)
				if len(words) > 15 || s.Count == "0" {
					continue
				}
				for range 3 {
					other := strings.Fields(sentences[rng.IntN(len(sentences))].Text)
					words = slices.Insert(words, rng.IntN(len(words)+1), other[rng.IntN(len(other))])
				}
				if res := mustParse(t, p, strings.Join(words, " ")); !res.Optimal() || len(res.Skipped()) > 3 {
					t.Errorf("%q: got %s", words, describe(res))
				}
			}
		})
	}
}
