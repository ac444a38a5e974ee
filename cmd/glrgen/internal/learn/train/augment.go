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
// a model would learn only to avoid them. So the corpus is augmented with copies of some records,
// in which a name is replaced by an unknown word.

const (
	augmentOneIn = 5
	// minAugmented is how many records of each kind are tried, so that a rare intent meets new names too.
	minAugmented = 60
	// unknownWord is a word that no grammar or corpus is likely to have.
	unknownWord = "zqxvjkw"
)

// withUnknownNames returns copies of some examples in which the words of one slot are unknown, for those
// whose values the grammar can still give.
func (t *trainer) withUnknownNames(examples []*example) ([]*example, error) {
	if !t.learns(Names) || !slices.ContainsFunc(t.parser.Grammar.Symbols, func(s table.SymbolInfo) bool { return s.Kind == table.UnknownWord }) {
		return nil, nil
	}
	kinds := map[string]int{}
	for _, e := range examples {
		_, kind := e.verbatimAtoms()
		kinds[kind]++
	}
	copies, err := mapAll(examples, func(i int, e *example) (*example, error) {
		rng := rand.New(rand.NewPCG(uint64(i), 1))
		atoms, kind := e.verbatimAtoms()
		if len(atoms) == 0 || rng.IntN(augmentOneIn) > 0 && rng.IntN(kinds[kind]) >= minAugmented {
			return nil, nil
		}
		c := t.replaceName(e, atoms[rng.IntN(len(atoms))], rng)
		var err error
		c.oracle, err = t.findOracle(c)
		return c, err
	})
	return slices.DeleteFunc(copies, func(c *example) bool { return c == nil || !c.oracle.found || c.oracle.distance > 0 }), err
}

// verbatimAtoms returns the atoms that the text holds verbatim. The other leaves, such as an intent, are the record's kind.
func (e *example) verbatimAtoms() (atoms []string, kind string) {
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

// replaceName replaces the first word of a spoken atom, or all of them, in both the text and the value.
func (t *trainer) replaceName(e *example, atom string, rng *rand.Rand) *example {
	text := " " + e.Text + " "
	words := strings.Fields(atom)
	for i := range words[:1+rng.IntN(2)*(len(words)-1)] {
		words[i] = unknownWord
	}
	name := strings.Join(words, " ")
	c := &example{labelled: true, fold: e.fold, want: e.want.Replace(atom, name)}
	c.Record = corpus.Record{Text: strings.TrimSpace(strings.ReplaceAll(text, " "+atom+" ", " "+name+" ")), Context: e.Context, Lists: e.Lists}
	c.words = t.parser.Words(c.Text)
	return c
}
