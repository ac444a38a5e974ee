package lattice

import (
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// lettersPerTypo spares short words, of which one error too often makes another: on, of, off.
	lettersPerTypo = 4
	// maxTypoBytes is the longest token that is checked for typos.
	maxTypoBytes = 64
	// comparisonsPerStep is how many words of the vocabulary are compared for one step of the budget.
	comparisonsPerStep = 8
)

type typoFinder struct {
	typed, meant []rune
	rows         [3][]int
}

// find calls found for each word of the vocabulary within so many errors of text. An error is a
// letter added, dropped or changed, or two neighbours swapped.
func (f *typoFinder) find(vocabulary []table.Word, text string, errors int, budget *work.Budget, found func(string, int)) {
	if len(text) > maxTypoBytes || strings.ContainsFunc(text, unicode.IsDigit) {
		return // a wrong digit is another number, not a slip
	}
	f.typed = append(f.typed[:0], []rune(text)...)
	errors = min(errors, len(f.typed)/lettersPerTypo)
	if errors == 0 || !budget.Spend(len(vocabulary)/comparisonsPerStep) {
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
