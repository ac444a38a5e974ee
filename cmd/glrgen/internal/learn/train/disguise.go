package train

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/table"
)

// A grammar's lists usually hold every name in its corpus, so no right parse uses a wildcard, and
// a model would learn only to avoid them. So some records are learned again with a name made up.

const (
	disguiseOneIn = 5
	// fewestDisguised is how many records of each kind are tried, so that a rare intent meets new names too.
	fewestDisguised = 60
	// madeUp is a word that no grammar or corpus is likely to have.
	madeUp = "zqxvjkw"
)

// disguised returns copies of some examples in which the words of one slot are unknown, for those
// whose values the grammar can still give.
func (t *trainer) disguised(examples []*example) ([]*example, error) {
	if !t.learns(Names) || !slices.ContainsFunc(t.parser.Grammar.Symbols, func(s table.SymbolInfo) bool { return s.Kind == table.UnknownWord }) {
		return nil, nil
	}
	kinds := map[string]int{}
	for _, e := range examples {
		_, kind := e.spoken()
		kinds[kind]++
	}
	copies, err := mapAll(examples, func(i int, e *example) (*example, error) {
		rng := rand.New(rand.NewPCG(uint64(i), 1))
		atoms, kind := e.spoken()
		if len(atoms) == 0 || rng.IntN(disguiseOneIn) > 0 && rng.IntN(kinds[kind]) >= fewestDisguised {
			return nil, nil
		}
		c := t.disguise(e, atoms[rng.IntN(len(atoms))], rng)
		var err error
		c.oracle, err = t.oracleOf(c)
		return c, err
	})
	return slices.DeleteFunc(copies, func(c *example) bool { return c == nil || !c.oracle.found || c.oracle.distance > 0 }), err
}

// spoken returns the atoms that the text holds verbatim. The other leaves, such as an intent, are the record's kind.
func (e *example) spoken() (atoms []string, kind string) {
	var rest score.Leaves
	for _, leaf := range e.want {
		if strings.TrimSpace(leaf.Atom) != "" && strings.Contains(" "+e.Text+" ", " "+leaf.Atom+" ") && !leaf.IsIntent() {
			atoms = append(atoms, leaf.Atom)
		} else {
			rest = append(rest, leaf)
		}
	}
	return atoms, rest.String()
}

// disguise replaces the first word of a spoken atom, or all of them, in both the text and the value.
func (t *trainer) disguise(e *example, atom string, rng *rand.Rand) *example {
	text, words := " "+e.Text+" ", strings.Fields(atom)
	for i := range words[:1+rng.IntN(2)*(len(words)-1)] {
		words[i] = madeUp
	}
	name := strings.Join(words, " ")
	c := &example{labelled: true, want: e.want.Replace(atom, name)}
	c.Record = corpus.Record{Text: strings.TrimSpace(strings.ReplaceAll(text, " "+atom+" ", " "+name+" ")), Context: e.Context}
	c.words = t.parser.Words(c.Text)
	return c
}
