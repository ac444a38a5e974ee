package lattice

import (
	"cmp"
	"slices"
)

// addChain adds words as a path between two positions. The new positions between them go in anchors,
// for reorder.
func (b *Builder) addChain(words []Word, from, to Pos, anchors []Pos) []Pos {
	at := from
	for i, w := range words {
		w.From, w.To = at, to
		if i < len(words)-1 {
			anchors = append(anchors, from)
			w.To = b.Last + Pos(len(anchors))
		}
		b.Words = append(b.Words, w)
		at = w.To
	}
	return anchors
}

// reorder numbers the positions anew so that edges lead upward, and sorts the words. Each position
// above last was added between two others, and comes after the one that anchors gives.
func (b *Builder) reorder(last Pos, anchors []Pos) {
	if len(anchors) > 0 {
		b.renumberPositions(last, anchors)
	}
	b.sortWords()
	b.indexWords()
}

func (b *Builder) renumberPositions(last Pos, anchors []Pos) {
	order := make([]Pos, int(last)+1+len(anchors))
	for i := range order {
		order[i] = Pos(i)
	}
	anchor := func(p Pos) Pos {
		if p > last {
			return anchors[p-last-1]
		}
		return p
	}
	slices.SortStableFunc(order, func(p, q Pos) int { return cmp.Compare(anchor(p), anchor(q)) })
	renamed := make([]Pos, len(order))
	for i, p := range order {
		renamed[p] = Pos(i)
	}
	for i := range b.Words {
		b.Words[i].From, b.Words[i].To = renamed[b.Words[i].From], renamed[b.Words[i].To]
	}
	for i := range b.Arcs {
		b.Arcs[i].From, b.Arcs[i].To = renamed[b.Arcs[i].From], renamed[b.Arcs[i].To]
	}
	for i := range b.Skips {
		b.Skips[i].From, b.Skips[i].To = renamed[b.Skips[i].From], renamed[b.Skips[i].To]
	}
	for i, at := range b.walls {
		b.walls[i] = renamed[at]
	}
	b.Last = renamed[last]
}

// sortWords sorts the words by From, and corrects the paths that name them by their old places.
func (b *Builder) sortWords() {
	places := placesByStart(len(b.Words), b.Last, func(id WordID) Pos { return b.Words[id].From })
	for i, id := range b.paths {
		b.paths[i] = places[id]
	}
	permute(places, func(i, j WordID) { b.Words[i], b.Words[j] = b.Words[j], b.Words[i] })
}

// indexWords records the first word that starts at each position.
func (b *Builder) indexWords() {
	b.wordsFrom = slices.Grow(b.wordsFrom[:0], int(b.Last)+2)
	for id := range b.Words {
		for len(b.wordsFrom) <= int(b.Words[id].From) {
			b.wordsFrom = append(b.wordsFrom, WordID(id))
		}
	}
	for len(b.wordsFrom) <= int(b.Last)+1 {
		b.wordsFrom = append(b.wordsFrom, WordID(len(b.Words)))
	}
}
