package lattice

import (
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// The costs of the `prefer` declarations, for each letter. A sentence's worth of one is about a
// letter's worth of the one before, and all are small beside a skip.
const (
	nameLetterCost     table.Cost = 60 // of a preferred name, that something else reads
	wildcardLetterCost table.Cost = 3
	listLetterCost     table.Cost = 2 // of a name or a number
)

// addPreferences charges each arc for the letters that the grammar would rather read in another way.
func (b *Builder) addPreferences() {
	g := b.vocabulary.grammar
	isPreferred := func(t table.Symbol) bool {
		return g.Symbols[t].Kind == table.List && g.Symbols[t].Name == g.Language.PreferList
	}
	before := b.lettersBefore()
	named := make([]table.Cost, before[b.Last]+1) // by letter: how many before it some preferred name has
	for _, arc := range b.Arcs {
		if isPreferred(arc.Symbol) && b.budget.Spend(1) {
			for at := before[arc.From]; at < before[arc.To]; at++ {
				named[at+1] = 1
			}
		}
	}
	for at := 1; at < len(named); at++ {
		named[at] += named[at-1]
	}
	for i := range b.Arcs {
		arc, origin := &b.Arcs[i], &b.Origins[i]
		from, to := before[arc.From], max(before[arc.From], before[arc.To])
		var cost table.Cost
		if !isPreferred(arc.Symbol) {
			cost = nameLetterCost * (named[to] - named[from])
		}
		if g.Language.PreferLiterals {
			cost += b.costUnlessLiteral(ArcID(i), table.Cost(to-from))
		}
		arc.Cost += cost
		origin.Preference += cost
	}
}

func (b *Builder) costUnlessLiteral(id ArcID, letters table.Cost) table.Cost {
	info := &b.vocabulary.grammar.Symbols[b.Arcs[id].Symbol]
	switch info.Kind {
	case table.List, table.Pattern:
		return listLetterCost * letters
	case table.AnyWord, table.UnknownWord:
		// A filler costs the same in a wildcard as skipped, so it neither drops out nor draws other words in.
		if w := &b.Words[b.Path(b.Origins[id].Path)[0]]; w.IsFiller() && w.wildcardCost < table.Never {
			return max(0, w.wildcardCost-info.Cost)
		}
		return wildcardLetterCost * letters
	}
	return 0
}

// lettersBefore returns, by position, how many letters lie before it on the longest path.
func (b *Builder) lettersBefore() []int {
	before := make([]int, b.Last+1)
	for i := range b.Words {
		if w := &b.Words[i]; !w.Substitute {
			before[w.To] = max(before[w.To], before[w.From]+utf8.RuneCountInString(w.Text))
		}
	}
	for i, arc := range b.Arcs {
		if o := &b.Origins[i]; o.from > 0 {
			id := b.Path(o.Path)[0]
			w := &b.Words[id]
			before[arc.From] = min(before[w.To], before[w.From]+utf8.RuneCountInString(b.letters[id][:o.from]))
		}
	}
	for at := range before {
		before[at] = min(before[at], before[b.Last]) // a caller's lattice may have dead ends
	}
	return before
}
