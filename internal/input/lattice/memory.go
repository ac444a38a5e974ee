package lattice

import "slices"

// The sizes of a lattice's records on a 64-bit machine, which every machine charges.
const (
	bytesPerWord  = 88 + 4  // with its place in wordsFrom
	bytesPerArc   = 32 + 24 // with its origin
	bytesPerSkip  = 32 + 8  // with its path
	bytesPerIndex = 4
	bytesPerEntry = 40
	bytesPerPart  = 64
)

// Used returns how many bytes the lattice takes.
func (b *Builder) Used() int64 {
	return bytesPerWord*int64(len(b.Words)) + bytesPerArc*int64(len(b.Arcs)) + bytesPerSkip*int64(len(b.Skips)) +
		bytesPerIndex*int64(len(b.paths)) + bytesPerEntry*int64(len(b.entries)) + bytesPerPart*int64(len(b.parts))
}

// Size returns roughly how many bytes the builder holds on to, used or not.
func (b *Builder) Size() int {
	return bytesPerWord*cap(b.Words) + bytesPerArc*cap(b.Arcs) + bytesPerSkip*cap(b.Skips) + bytesPerIndex*cap(b.paths)
}

// manyWords is the length from which it pays to count arcs before making them.
const manyWords = 1024

// reserveArcs spares a long lattice the copies that append would leave behind.
func (b *Builder) reserveArcs() {
	if len(b.Words) < manyWords {
		return
	}
	v, arcs := b.vocabulary, len(b.parts)
	for i := range b.Words {
		arcs += len(v.wildcards) + len(v.grammar.Classes[max(0, b.Words[i].Class)])
	}
	if len(b.lists) > 0 {
		arcs += len(b.Words) // a guess at the names
	}
	b.Arcs, b.Origins = slices.Grow(b.Arcs, arcs), slices.Grow(b.Origins, arcs)
	b.paths = slices.Grow(b.paths, len(b.Words))
}

// reserveSkips makes room for a skip of each word, and for some longer ones.
func (b *Builder) reserveSkips() {
	const wordsPerLongSkip = 4
	skips := len(b.Words) + len(b.Words)/wordsPerLongSkip
	b.Skips, b.SkipPaths = slices.Grow(b.Skips, skips), slices.Grow(b.SkipPaths, skips)
}

// permute moves each element i of some slices to places[i], in place. It uses up places.
func permute[I ~int32](places []I, swap func(i, j I)) {
	for i := range I(len(places)) {
		for j := places[i]; j != i; j = places[i] {
			swap(i, j)
			places[i], places[j] = places[j], j
		}
	}
}

// placesByStart returns where each of n edges goes when they are sorted, stably, by where they start.
func placesByStart[I ~int32](n int, last Pos, start func(I) Pos) []I {
	next := make([]I, last+2) // by position: where its next edge goes
	for i := range I(n) {
		next[start(i)+1]++
	}
	for at := range last {
		next[at+1] += next[at]
	}
	places := make([]I, n)
	for i := range I(n) {
		places[i] = next[start(i)]
		next[start(i)]++
	}
	return places
}
