package ordered

import (
	"runtime"
	"slices"
	"testing"
)

func TestKeepsOrder(t *testing.T) {
	in := make([]int, 5000)
	for i := range in {
		in[i] = i
	}
	var got []int
	for x := range Map(slices.Values(in), func(i int) int {
		for range i % 7 {
			runtime.Gosched()
		}
		return i
	}) {
		got = append(got, x)
	}
	if !slices.Equal(got, in) {
		t.Errorf("got %d results, or in another order", len(got))
	}
}

// Each input waits for the result of the one before, as a person at a terminal does.
func TestStreams(t *testing.T) {
	answered := make(chan bool, 1)
	in := func(yield func(int) bool) {
		for i := 0; i < 3 && yield(i); i++ {
			<-answered
		}
	}
	results := 0
	for _, idle := range Map(in, func(i int) int { return i }) {
		results++
		if !idle {
			t.Error("not idle, though no input is waiting")
		}
		answered <- true
	}
	if results != 3 {
		t.Errorf("got %d results, want 3", results)
	}
}
