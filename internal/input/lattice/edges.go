package lattice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// maxEdgeCost keeps the sum over a path of 16 million edges below table.Never.
const maxEdgeCost = table.Never >> 24

// An Edge is an arc of the caller's own word lattice.
type Edge struct {
	From, To int
	Text     string
	As       string // the terminal that Text is, or "" to scan it
	Cost     table.Cost
}

// AddEdges makes the lattice of edges, which runs from their lowest node to their highest.
// Input becomes the texts of all of them, one after another.
func (b *Builder) AddEdges(edges []Edge) error {
	var nodes []int
	var input strings.Builder
	for i, e := range edges {
		if e.From >= e.To {
			return fmt.Errorf("arc %d leads from node %d to node %d: number the nodes so that every arc leads upward", i, e.From, e.To)
		}
		if e.Cost < 0 || e.Cost > maxEdgeCost {
			return fmt.Errorf("arc %d has a negative or huge cost", i)
		}
		nodes = append(nodes, e.From, e.To)
		input.WriteString(e.Text)
	}
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	b.Input, b.Last = input.String(), Pos(max(0, len(nodes)-1))

	var anchors []Pos
	b.Words = slices.Grow(b.Words, len(edges))
	offset := scan.Offset(0)
	for i, e := range edges {
		words, err := b.scanEdge(e, offset)
		if err != nil {
			return fmt.Errorf("arc %d: %w", i, err)
		}
		offset += scan.Offset(len(e.Text))
		from, _ := slices.BinarySearch(nodes, e.From)
		to, _ := slices.BinarySearch(nodes, e.To)
		b.linear = b.linear && from == i && to == i+1 && words[0].Class != scan.Free
		words[0].Cost = e.Cost
		anchors = b.addChain(words, Pos(from), Pos(to), anchors)
		if !b.budget.Spend(stepsPerWord * len(words)) {
			return nil
		}
	}
	b.reorder(b.Last, anchors)
	return nil
}

// LikeliestPath returns, last first, the words of the path that the caller's costs prefer.
func (b *Builder) LikeliestPath() (path []*Word) {
	into, costs := make([]*Word, b.Last+1), make([]table.Cost, b.Last+1)
	for i := range b.Words {
		w := &b.Words[i]
		reachable := w.From == 0 || into[w.From] != nil
		cost := costs[w.From] + w.Cost
		if !w.Substitute && reachable && (into[w.To] == nil || cost < costs[w.To]) {
			into[w.To] = w
			costs[w.To] = cost
		}
	}
	for w := into[b.Last]; w != nil; w = into[w.From] {
		path = append(path, w)
	}
	return path
}

// scanEdge returns the words of an edge. An edge with no words, such as ",", gets a free word, to carry its cost.
func (b *Builder) scanEdge(e Edge, offset scan.Offset) ([]Word, error) {
	v := b.vocabulary
	whole := Word{Token: scan.Token{Start: offset, End: offset + scan.Offset(len(e.Text))}, Piece: NoPiece}
	if e.As != "" {
		t, ok := v.terminals()[e.As]
		if !ok {
			return nil, fmt.Errorf("the grammar has no token or literal %q", e.As)
		}
		whole.Symbol = t
		whole.First = t
		whole.Text = v.lexicon.Normalise(e.Text)
		return []Word{whole}, nil
	}
	var words []Word
	scanner := v.lexicon.Scan(e.Text)
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		if text := v.lexicon.Normalise(e.Text[t.Start:t.End]); t.Class != scan.Free {
			t.Start, t.End = t.Start+offset, t.End+offset
			words = append(words, Word{Token: t, Text: text, Piece: NoPiece})
		}
	}
	if len(words) == 0 {
		whole.Class = scan.Free
		return []Word{whole}, nil
	}
	return words, nil
}
