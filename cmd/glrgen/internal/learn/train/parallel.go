package train

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"
)

// mapAll returns f of each example, in order, computed on every core.
func mapAll[T any](examples []*example, f func(i int, e *example) (T, error)) ([]T, error) {
	results := make([]T, len(examples))
	errs := make([]error, len(examples))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(examples)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(examples); i = int(next.Add(1)) - 1 {
				results[i], errs[i] = f(i, examples[i])
			}
		})
	}
	workers.Wait()
	return results, cmp.Or(errs...)
}
