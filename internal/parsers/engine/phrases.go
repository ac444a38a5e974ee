package engine

import (
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file lists the parts of an input that a search found.

// A Match is a stretch of the input that is a sentence by itself.
type Match struct {
	From, To lattice.Pos
	Node     forest.NodeID
}

// Matches returns, after a Run with Restart, the longest sentence that starts at each position, in
// order. Of several over one stretch it has the cheapest.
func (e *Engine) Matches() []Match {
	var matches []Match
	for at := range e.Lattice.Last + 1 {
		for id := e.endingAt(at, e.m.Grammar.Start()); id != forest.NoNode; id = e.Node(id).Sibling {
			if e.isSentence(id) {
				matches = append(matches, Match{e.Node(id).Start, at, id})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b Match) int {
		switch {
		case a.From != b.From:
			return int(a.From - b.From)
		case a.To != b.To:
			return int(b.To - a.To)
		}
		return int(max(-1, min(1, e.Node(a.Node).Cost-e.Node(b.Node).Cost)))
	})
	return slices.CompactFunc(matches, func(a, b Match) bool { return a.From == b.From })
}

// A Phrase is a stretch of the input that is some symbol.
type Phrase struct {
	Match
	Symbol table.Symbol
	Cost   table.Cost
}

// Phrases iterates over what the last Run found that is not empty, in the order in which it ends.
func (e *Engine) Phrases() iter.Seq[Phrase] {
	return func(yield func(Phrase) bool) {
		for id := range e.Len() {
			n := e.Node(id)
			if n.Kind == forest.SymbolNode && !n.Empty() && !yield(Phrase{Match{n.Start, n.End, id}, table.Symbol(n.What), n.Cost}) {
				return
			}
		}
	}
}
