package lattice

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// This file tells the guards which words a reading must not leave out. Ask under the strategy
// islands, where nothing but a word to keep, or a typo of one, is too dear to skip.

// MustKeep reports whether w is a word to keep, or a typo of one.
func (w *Word) MustKeep() bool { return !w.Substitute && (w.Keep || w.skipCost >= table.Never) }

// IsFiller reports whether w is part of a filler, and of nothing that carries meaning.
func (w *Word) IsFiller() bool { return w.disfluent && !w.Retracts && !w.Keep }

// CostsThrough returns, by word, the caller's cost of the likeliest path that takes it, or table.Never.
func (b *Builder) CostsThrough() []table.Cost {
	before := slices.Repeat([]table.Cost{table.Never}, int(b.Last)+1)
	after := slices.Clone(before)
	before[0], after[b.Last] = 0, 0
	for i := range b.Words {
		if w := &b.Words[i]; !w.Substitute {
			before[w.To] = min(before[w.To], before[w.From]+w.Cost)
		}
	}
	through := make([]table.Cost, len(b.Words))
	for i := len(b.Words) - 1; i >= 0; i-- {
		through[i] = table.Never
		if w := &b.Words[i]; !w.Substitute {
			after[w.From] = min(after[w.From], w.Cost+after[w.To])
			through[i] = min(table.Never, before[w.From]+w.Cost+after[w.To])
		}
	}
	return through
}
