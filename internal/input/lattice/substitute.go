package lattice

import (
	"slices"
	"strings"
	"unicode"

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
	return v.phrases.Confuses || o.Phrases != nil && o.Phrases.Confuses || o.Learned != nil
}

// Substitutes reports whether a word may be read as another.
func (v *Vocabulary) Substitutes(o *Options) bool { return o.Typos > 0 || v.confuses(o) }

// addSubstitutes adds the other readings that confusions and typing errors allow.
func (b *Builder) addSubstitutes() {
	var found []substitution
	if b.vocabulary.confuses(b.options) {
		b.eachPhrase(func(path []WordID, p *table.Phrase) {
			if p.Role == table.Confusion && len(p.Replacement) > 0 {
				found = append(found, substitution{b.newPath(path...), p.Replacement, p.Cost})
			}
		})
	}
	for id := 0; b.options.Typos > 0 && id < len(b.Words); id++ {
		if w := &b.Words[id]; w.Symbol == table.End && w.Class != scan.Free && !b.known(w) {
			b.typos.find(b.vocabulary.grammar.Words, w.Text, int(b.options.Typos), b.budget, func(word string, errors int) {
				found = append(found, substitution{b.newPath(WordID(id)), []string{word}, table.Cost(errors) * b.options.TypoCost})
			})
			for _, phrases := range [...]*Phrases{&b.vocabulary.phrases, b.options.Phrases} {
				if phrases != nil { // "nevr" must not be skipped either
					b.typos.find(phrases.keeps, w.Text, int(b.options.Typos), b.budget, func(string, int) { w.skip = table.Never })
				}
			}
		}
	}
	if len(found) == 0 {
		return
	}
	var anchors []Pos
	for _, s := range found {
		path := b.Path(s.replaced)
		first, last := b.Words[path[0]], b.Words[path[len(path)-1]]
		words := make([]Word, len(s.words))
		for i, text := range s.words {
			token := scan.Token{Start: first.Start, End: last.End, Class: max(table.Unknown, b.vocabulary.lexicon.Classify(text))}
			words[i] = Word{Token: token, Text: text, Substitute: true, Piece: NoPiece}
		}
		heard, _ := b.costOf(path)
		words[0].Cost, words[0].Edit = heard+s.cost, s.cost
		words[0].Replaced, words[0].Replacement = s.replaced, strings.Join(s.words, " ")
		anchors = b.chain(words, first.From, last.To, anchors)
		b.budget.Spend(stepsPerWord * len(words))
	}
	b.reorder(b.Last, anchors)
}

// lettersPerTypo spares short words, of which one error too often makes another: on, of, off.
const lettersPerTypo = 4

type typoFinder struct {
	typed, meant []rune
	rows         [3][]int
}

// find calls found for each word of the vocabulary within so many errors of text. An error is a
// letter added, dropped or changed, or two neighbours swapped.
func (f *typoFinder) find(vocabulary []table.Word, text string, errors int, budget *work.Budget, found func(string, int)) {
	if len(text) > 64 || strings.ContainsFunc(text, unicode.IsDigit) {
		return // a wrong digit is another number, not a slip
	}
	f.typed = append(f.typed[:0], []rune(text)...)
	if errors = min(errors, len(f.typed)/lettersPerTypo); errors == 0 || !budget.Spend(len(vocabulary)/8) {
		return
	}
	for _, w := range vocabulary {
		f.meant = f.meant[:0]
		for _, r := range w.Text {
			f.meant = append(f.meant, r)
		}
		if d := f.distance(errors); d <= errors {
			found(w.Text, d)
		}
	}
}

// distance returns the errors between typed and meant, or more than limit if there are more.
func (f *typoFinder) distance(limit int) int {
	a, b := f.typed, f.meant
	if max(len(a)-len(b), len(b)-len(a)) > limit {
		return limit + 1
	}
	for i := range f.rows {
		f.rows[i] = slices.Grow(f.rows[i][:0], len(b)+1)[:len(b)+1]
	}
	older, old, row := f.rows[0], f.rows[1], f.rows[2]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		if slices.Min(row) > limit {
			return limit + 1
		}
	}
	return row[len(b)]
}
