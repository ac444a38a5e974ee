// Package ordered spreads work over every core and keeps the order of the results.
package ordered

import (
	"iter"
	"runtime"
)

// backlog is how many results for each core may wait for an earlier one. It bounds the memory.
const backlog = 32

// headroom is the size, for each core, of an array that is never touched and so takes no memory. It
// spaces out garbage collections, which on a heap of a few megabytes take what a second core gives.
// A higher GOGC would do the same, but would also multiply the memory of a hard input.
const headroom = 4 << 20

// Map iterates over f(x) for each x of in, in order, as soon as each is known. With each result it
// says whether the next is yet to come, which is the time to flush.
func Map[In, Out any](in iter.Seq[In], f func(In) Out) iter.Seq2[Out, bool] {
	type job struct {
		in  In
		out chan Out
	}
	return func(yield func(Out, bool) bool) {
		cores := runtime.GOMAXPROCS(0)
		defer runtime.KeepAlive(make([]byte, headroom*cores))
		jobs := make(chan job, backlog*cores)
		results := make(chan chan Out, backlog*cores)
		stopped := make(chan struct{})
		defer close(stopped)
		for range cores {
			go func() {
				for j := range jobs {
					j.out <- f(j.in)
				}
			}()
		}
		go func() {
			defer close(jobs)
			defer close(results)
			for x := range in {
				j := job{x, make(chan Out, 1)}
				select {
				case results <- j.out:
					jobs <- j
				case <-stopped:
					return
				}
			}
		}()
		for next := <-results; next != nil; {
			out := <-next
			select {
			case next = <-results:
			default:
				next = nil
			}
			if !yield(out, len(next) == 0) {
				return
			}
			if next == nil {
				next = <-results
			}
		}
	}
}
