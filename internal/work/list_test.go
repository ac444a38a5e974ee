package work

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestListKeepsItsElementsInPlace(t *testing.T) {
	var l List[int32, int]
	first := l.Add()
	for _, keep := range []int32{1, pageSize, pageSize + 1, 3} {
		for l.Len() < 3*pageSize {
			n := int(l.Len())
			*l.Add() = n
		}
		for i := range l.Len() {
			if *l.At(i) != int(i) {
				t.Fatalf("element %d is %d", i, *l.At(i))
			}
		}
		l.Truncate(keep)
	}
	if l.At(0) != first || l.Cap() != 3*pageSize {
		t.Errorf("the list moved, or grew to %d", l.Cap())
	}
}

func TestRunsHoldWhatSlicesWould(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var r Runs[int32]
	for _, longest := range []int{3, firstChunk + 1, 3 * maxChunk, 40, maxChunk} {
		r.Reset()
		want, total := map[Run][]int32{}, 0
		for total < 3*maxChunk {
			open := r.Open()
			for range rng.IntN(longest + 1) {
				open = append(open, rng.Int32())
			}
			open = open[:len(open)-rng.IntN(len(open)+1)/2] // a caller may take some back
			kept := slices.Clone(open)
			want[r.Close(open)] = kept
			total += len(kept)
		}
		for run, elements := range want {
			if !slices.Equal(r.At(run), elements) {
				t.Fatalf("of runs up to %d, %+v has changed", longest, run)
			}
		}
		if r.Len() != total {
			t.Errorf("got %d elements, want %d", r.Len(), total)
		}
	}
}
