package lattice

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

type substitution struct {
	replaced Path
	words    []string
	cost     table.Cost
}

func (v *Vocabulary) confuses(o *Options) bool {
	return v.ngrams.Confuses || o.Ngrams != nil && o.Ngrams.Confuses || o.Learned != nil
}

// Substitutes reports whether a word may be read as another.
func (v *Vocabulary) Substitutes(o *Options) bool { return o.Typos > 0 || v.confuses(o) }

// addSubstitutes adds the other readings that confusions and typing errors allow.
func (b *Builder) addSubstitutes() {
	var found []substitution
	if b.vocabulary.confuses(b.options) {
		b.eachNgram(func(path []WordID, p *table.Ngram) {
			if p.Role == table.Confusion && len(p.Replacement) > 0 {
				found = work.Push(found, substitution{b.newPath(path...), p.Replacement, p.Cost})
			}
		})
	}
	for id := 0; b.options.Typos > 0 && id < len(b.Words); id++ {
		if w := &b.Words[id]; w.Symbol == table.End && w.Class != scan.Free && !b.known(w) {
			b.typos.find(b.vocabulary.grammar.Words, w.Text, int(b.options.Typos), b.budget, func(word string, errors int) {
				found = work.Push(found, substitution{b.newPath(WordID(id)), []string{word}, table.Cost(errors) * b.options.TypoCost})
			})
			for _, ngrams := range [...]*Ngrams{&b.vocabulary.ngrams, b.options.Ngrams} {
				// A typo of a word to keep is kept too: with `keep "never"`, "nevr" cannot be skipped.
				if ngrams != nil {
					b.typos.find(ngrams.keeps, w.Text, int(b.options.Typos), b.budget, func(string, int) { w.skipCost = table.Never })
				}
			}
		}
	}
	if len(found) == 0 {
		return
	}
	var anchors []Pos
	b.Words = slices.Grow(b.Words, len(found))
	for _, s := range found {
		path := b.Path(s.replaced)
		first, last := b.Words[path[0]], b.Words[path[len(path)-1]]
		words := make([]Word, len(s.words))
		for i, text := range s.words {
			token := scan.Token{Start: first.Start, End: last.End, Class: max(table.Unknown, b.vocabulary.lexicon.Classify(text))}
			words[i] = Word{Token: token, Text: text, Substitute: true, Piece: NoPiece}
		}
		recogniserCost, _ := b.costOf(path)
		words[0].Cost = recogniserCost + s.cost
		words[0].Replacement = &Replacement{strings.Join(s.words, " "), s.replaced, s.cost}
		anchors = b.addChain(words, first.From, last.To, anchors)
		b.budget.Spend(stepsPerWord * len(words))
	}
	b.reorder(b.Last, anchors)
}
