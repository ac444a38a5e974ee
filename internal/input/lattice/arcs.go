package lattice

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// addArcs offers each word as every terminal that it can be: by its class, in a wildcard, or in a list.
func (b *Builder) addArcs(edits bool) {
	g := b.vocabulary.grammar
	for i := range b.Words {
		id, w := WordID(i), &b.Words[i]
		origin := Origin{Path: b.newPath(id)}
		add := func(symbol, first table.Symbol, cost table.Cost) {
			b.Arcs = append(b.Arcs, Arc{From: w.From, To: w.To, Symbol: symbol, First: first, Cost: w.Cost + cost, Edit: w.edit()})
			b.Origins = append(b.Origins, origin)
		}
		if w.Symbol != table.End {
			add(w.Symbol, w.First, 0)
			for _, t := range b.vocabulary.sameList(w.Symbol) {
				if t != w.Symbol && w.Piece == NoPiece {
					add(t, t, 0) // a caller who names the list gives no features
				}
			}
			continue
		}
		if w.Class == scan.Free {
			continue
		}
		for _, t := range g.Classes[w.Class] {
			add(t, t, 0)
		}
		for _, t := range b.vocabulary.wildcards {
			info := &g.Symbols[t]
			if w.Substitute || info.Kind == table.UnknownWord && b.known(w) || edits && w.IsFiller() && slices.Contains(b.vocabulary.edges, t) {
				continue
			}
			// A wildcard never charges more for a word than skipping it would cost. Otherwise the
			// filler in "note buy um milk" would drop out of the wildcard's text.
			if edits {
				add(t, t, min(info.Cost, w.wildcardCost))
			} else {
				add(t, t, info.Cost)
			}
		}
		for use := range b.lists {
			b.addNames(&b.lists[use], 0, id, nil)
		}
	}
}

// known reports whether the grammar spells a word out: in a literal, or as an n-gram by itself.
func (b *Builder) known(w *Word) bool {
	t := &b.vocabulary.ngrams.trie
	if w.Keep || w.disfluent || b.vocabulary.lexicon.Spells(w.Text) {
		return true
	}
	at, ok := t.next[trieEdge{0, w.Text}]
	return ok && slices.ContainsFunc(t.items[at], func(p *table.Ngram) bool { return p.Role != table.Confusion })
}

// sameList returns the terminals that read the list that t reads, or nil if it reads none.
func (v *Vocabulary) sameList(t table.Symbol) []table.Symbol {
	for _, use := range v.lists {
		if slices.Contains(use.terminals, t) {
			return use.terminals
		}
	}
	return nil
}

func (b *Builder) addBoundaries() {
	o := b.options
	if o.Boundary != nil && b.linear {
		b.Boundary = append(b.Boundary, make([]table.Cost, b.Last+1)...)
		for i := 1; i < len(b.Words); i++ {
			if w := &b.Words[i]; !w.Substitute {
				b.Boundary[w.From] = min(table.Never, max(1-o.FragmentCost, o.Boundary(int(w.Start))))
			}
		}
	}
	for _, offset := range o.Splits {
		if i := slices.IndexFunc(b.Words, func(w Word) bool { return int(w.Start) >= offset }); i >= 0 && b.linear {
			b.walls = append(b.walls, b.Words[i].From)
		}
	}
	if len(b.walls) == 0 {
		return
	}
	b.Walls = append(b.Walls, make([]Pos, b.Last+2)...)
	for _, at := range b.walls {
		b.Walls[at+1] = at
	}
	for at := 1; at < len(b.Walls); at++ {
		b.Walls[at] = max(b.Walls[at], b.Walls[at-1])
	}
}
