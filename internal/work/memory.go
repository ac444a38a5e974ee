package work

import (
	"runtime"
)

// This file charges memory to a budget. Bytes are counted from the lengths of what a search has
// made, never asked of the system, so the limit falls at the same step on every machine.

const (
	// bytesPerToken is allowed beside the limit, since clean input needs memory in proportion to its length.
	bytesPerToken = 1000
	// A search may take this fraction of the limit before its pace is judged, however large its lattice.
	trialFraction = 4
)

// Memory is the bytes that some budgets may hold between them, one goroutine at a time.
type Memory struct{ Limit, held int64 }

// Usage is what a search holds, and how far it has come.
type Usage struct {
	Input, Search int64 // in bytes: what is made before the first token is read, and the rest
	Tokens        int
	Done          float64 // the fraction of the input that the present pass has read
}

// Total returns all the bytes.
func (u Usage) Total() int64 { return u.Input + u.Search }

// A Meter measures a search.
type Meter interface{ Usage() Usage }

// Limit makes the budget end when what m measures is more than memory allows.
func (b *Budget) Limit(memory *Memory, m Meter) { b.memory, b.meter = memory, m }

// Watch replaces the meter, with one that measures more.
func (b *Budget) Watch(m Meter) { b.meter = m }

// Hold charges bytes that no meter measures, until the budget is released.
func (b *Budget) Hold(bytes int) { b.unmetered += int64(bytes) }

// BeginPass notes that a search starts on the first token.
func (b *Budget) BeginPass() { b.leftAtPass = b.Left() }

// LastResort says that no other search will take over from this one, so it is not given up for being slow.
func (b *Budget) LastResort() { b.lastResort = true }

// Release gives back the budget's memory, and returns the most that it held.
func (b *Budget) Release() (peak int64) {
	if b.memory != nil {
		b.memory.held -= b.held
	}
	peak = b.peak
	*b = Budget{}
	return peak
}

// Measure brings the charge of a budget that has a Limit up to date. Spend does so now and then.
func (b *Budget) Measure() Usage {
	u := b.meter.Usage()
	held := u.Total() + b.unmetered
	b.memory.held += held - b.held
	b.held, b.peak = held, max(b.peak, held)
	return u
}

// hasMemory reports whether the search may go on. Past the limit, the allowance for each token is
// for a last resort, and for a search that is on course to end within its steps.
func (b *Budget) hasMemory() bool {
	u, m := b.Measure(), b.memory
	switch {
	case m.held <= m.Limit:
		return true
	case m.held > m.Limit+bytesPerToken*int64(u.Tokens):
		return false
	}
	spent, available := float64(b.leftAtPass-b.Left()), float64(b.leftAtPass)
	return b.lastResort || u.Search <= m.Limit/trialFraction || spent <= u.Done*available
}

// Large is the size in bytes above which a search's memory is not kept for the next.
const Large = 32 << 20

// maxHeapPerDropped keeps a collection's work in proportion to that of the search which asks for it.
const maxHeapPerDropped = 4

// Reclaim runs the collector if the bytes that were just dropped are a large part of the heap. Left
// to itself, it would let the next search double the heap first.
func Reclaim(dropped int64) {
	if dropped <= Large {
		return
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if stats.HeapAlloc <= maxHeapPerDropped*uint64(dropped) {
		runtime.GC()
	}
}
