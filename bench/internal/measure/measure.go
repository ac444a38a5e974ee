// Package measure runs rival entries in turn, round after round, and prints their medians.
package measure

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"
)

const (
	// batchTime is long enough for a sample to bear its share of garbage collection.
	batchTime = 100 * time.Millisecond
	// longCall is too long for warming up to matter.
	longCall = 500 * time.Millisecond
	// entryTime ends the rounds of an entry that is slow enough to be steady anyway.
	entryTime = 2 * time.Second
)

// An Entry is one parser on one piece of work: a line of the table. Entries that share a name are
// seeds of the same work, and are shown as their median and their worst.
type Entry struct {
	Name    string
	Against string  // the entry that the ratio refers to; by default the first
	Scale   float64 // how many times larger the input is than that of Against, for the growth exponent
	Bytes   int     // of input, for the rates
	Note    string  // how the work differs from the others'
	Slow    bool    // it takes many seconds

	// Sample measures once. It checks the result too, at least the first time.
	Sample func() (Sample, error)
}

// A Sample is one measurement of one operation.
type Sample struct {
	Time          time.Duration
	Capped        bool // stopped at Time, unfinished
	Counted       bool // Bytes and Allocs are known
	Bytes, Allocs float64
	Note          string
	Wrong         error // from the check. The time still stands, since a profile of it may help.
}

// A Skip is an error that says why something cannot be measured here. It is not a failure.
type Skip string

func (s Skip) Error() string { return "skipped: " + string(s) }

// Versus returns e with its ratio taken against another entry.
func (e Entry) Versus(name string) Entry { e.Against = name; return e }

// Grown returns e as the work of another entry on an input that is scale times as large.
func (e Entry) Grown(from string, scale float64) Entry { e.Against, e.Scale = from, scale; return e }

// Over returns e with the size of its input.
func (e Entry) Over(input string) Entry { e.Bytes = len(input); return e }

// Noting returns e with a note.
func (e Entry) Noting(note string) Entry { e.Note = note; return e }

// Slowly returns e marked as slow.
func (e Entry) Slowly() Entry { e.Slow = true; return e }

// Call returns an entry that times run in this process. Check sees one result, off the clock, and
// returns a note for the table.
func Call[T any](name string, run func() (T, error), check func(T) (string, error)) Entry {
	var first Sample
	calls := 0
	return Entry{Name: name, Sample: func() (Sample, error) {
		if calls == 0 {
			s, result, err := batch(name, 1, false, run)
			if err != nil {
				return s, err
			}
			s.Note, s.Wrong = check(result)
			first, calls = s, 1
			if s.Time > longCall {
				return s, nil
			}
		}
		for {
			s, _, err := batch(name, calls, first.Time <= longCall, run)
			if err != nil || s.Time*time.Duration(calls) >= batchTime/2 {
				s.Note, s.Wrong = first.Note, first.Wrong
				return s, err
			}
			calls = max(calls+1, int(batchTime/max(1, s.Time)))
		}
	}}
}

// batch starts from a collected heap, so that nobody pays for a rival's garbage. Warming up refills
// the pools, which would otherwise be full or empty by the accident of which rival ran last.
func batch[T any](name string, calls int, warm bool, run func() (T, error)) (s Sample, result T, err error) {
	var before, after runtime.MemStats
	runtime.GC()
	if warm {
		if _, err = run(); err != nil {
			return s, result, err
		}
	}
	pprof.Do(context.Background(), pprof.Labels("entry", name), func(context.Context) {
		runtime.ReadMemStats(&before)
		start := time.Now()
		for range calls - 1 {
			if _, err = run(); err != nil {
				return
			}
		}
		result, err = run()
		s.Time = time.Since(start) / time.Duration(calls)
		runtime.ReadMemStats(&after)
	})
	s.Counted = true
	s.Bytes = float64(after.TotalAlloc-before.TotalAlloc) / float64(calls)
	s.Allocs = float64(after.Mallocs-before.Mallocs) / float64(calls)
	return s, result, err
}

// A Result is an entry and its samples.
type Result struct {
	Entry
	Samples []Sample
	Err     error
}

// Run samples each entry in each round, so that a change in the machine's speed falls on all alike.
func Run(entries []Entry, rounds int) []Result {
	results := make([]Result, len(entries))
	spent := make([]time.Duration, len(entries))
	for range rounds {
		for i, e := range entries {
			r := &results[i]
			r.Entry = e
			if r.Err != nil || spent[i] > entryTime {
				continue
			}
			start := time.Now()
			s, err := e.Sample()
			r.Err = err
			if err == nil {
				r.Samples = append(r.Samples, s)
			}
			if len(r.Samples) > 1 || e.Slow || s.Time > entryTime { // the first also pays for the check
				spent[i] += time.Since(start)
			}
		}
	}
	return results
}

// Failure returns what went wrong, if anything did.
func (r Result) Failure() error {
	if _, skipped := errors.AsType[Skip](r.Err); r.Err != nil && !skipped {
		return r.Err
	}
	for _, s := range r.Samples {
		if s.Wrong != nil {
			return s.Wrong
		}
	}
	return nil
}

// Median returns the sample of median time.
func (r Result) Median() Sample {
	if len(r.Samples) == 0 {
		return Sample{}
	}
	byTime := func(a, b Sample) int { return cmp.Compare(a.Time, b.Time) }
	return slices.SortedFunc(slices.Values(r.Samples), byTime)[len(r.Samples)/2]
}
