package work

// This file has containers that are never copied as they grow. A long slice that grows by append
// leaves four times its size as garbage, which stays resident until the collector next runs.

const (
	pageBits = 8
	pageSize = 1 << pageBits
)

// A List is a sequence of T, indexed by I and kept in pages. Its elements never move.
type List[I ~int32, T any] struct {
	pages []*[pageSize]T
	count I
}

// Len returns the number of elements, which is the index of the next.
func (l *List[I, T]) Len() I { return l.count }

// Cap returns how many elements the list has memory for.
func (l *List[I, T]) Cap() int { return pageSize * len(l.pages) }

// At returns an element.
func (l *List[I, T]) At(i I) *T { return &l.pages[uint32(i)>>pageBits][i&(pageSize-1)] }

// Add lengthens the list, and returns the new element for the caller to set. It may hold an old value.
func (l *List[I, T]) Add() *T {
	i := uint32(l.count)
	if int(i>>pageBits) == len(l.pages) {
		l.pages = append(l.pages, new([pageSize]T))
	}
	l.count++
	return &l.pages[i>>pageBits][i&(pageSize-1)]
}

// Truncate keeps the first n elements, and the memory of the rest.
func (l *List[I, T]) Truncate(n I) { l.count = n }

const (
	firstChunk    = maxChunk >> growingChunks
	growingChunks = 9 // each twice the one before
	chunkBits     = 16
	maxChunk      = 1 << chunkBits // but a longer run has a chunk to itself
)

// Runs holds many short slices of T, side by side in chunks. It must be Reset before it is used.
type Runs[T any] struct {
	chunks [][]T
	last   uint32 // the chunk in use
	room   []T    // that chunk, as far as it is to be filled
	used   int    // of room
	before int    // the elements in the chunks before it
}

// A Run names a slice in a Runs. The zero Run is empty.
type Run struct {
	place  uint32 // the chunk, above chunkBits of offset
	length uint32
}

// Len returns the length of the slice.
func (r Run) Len() int { return int(r.length) }

// Len returns the number of elements in all the runs.
func (r *Runs[T]) Len() int { return r.before + r.used }

// Cap returns roughly how many elements there is memory for.
func (r *Runs[T]) Cap() int {
	return firstChunk<<min(len(r.chunks), growingChunks) + maxChunk*max(0, len(r.chunks)-growingChunks)
}

// Reset forgets every run, and keeps the memory.
func (r *Runs[T]) Reset() {
	if r.chunks == nil {
		r.chunks = [][]T{make([]T, firstChunk)}
	}
	r.last, r.room, r.used, r.before = 0, r.chunks[0], 0, 0
}

// At returns the slice that a run names.
func (r *Runs[T]) At(run Run) []T {
	from := uint(run.place & (maxChunk - 1))
	return r.chunks[run.place>>chunkBits][from : from+uint(run.length)]
}

// Open returns an empty slice to append to, and then to give to Close. Only one may be open.
func (r *Runs[T]) Open() []T { return r.room[r.used:r.used] }

// Close makes a run of the open slice.
func (r *Runs[T]) Close(open []T) (run Run) {
	if len(open) > 0 {
		run = r.keep(open)
	}
	return run
}

func (r *Runs[T]) keep(open []T) Run {
	if cap(open) != cap(r.room)-r.used { // append has moved it
		r.moveOn(open)
	}
	run := Run{r.last<<chunkBits | uint32(r.used), uint32(len(open))}
	r.used += len(open)
	return run
}

// moveOn copies an open slice to the start of the next chunk.
func (r *Runs[T]) moveOn(open []T) {
	size := max(len(open), min(2*len(r.room), maxChunk))
	r.last++
	if int(r.last) == len(r.chunks) {
		r.chunks = append(r.chunks, nil)
	}
	if len(r.chunks[r.last]) < size {
		r.chunks[r.last] = make([]T, size)
	}
	r.before += r.used
	r.room, r.used = r.chunks[r.last][:size:size], 0
	copy(r.room, open)
}

// Push is append, but doubles a slice however long it is. That leaves less garbage than its own size.
func Push[T any](s []T, v T) []T {
	if len(s) == cap(s) {
		s = append(s, make([]T, len(s)+1)...)[:len(s)]
	}
	s = s[:len(s)+1]
	s[len(s)-1] = v
	return s
}

// Filled returns s with length n and v in every element. If s is too small, it takes just the memory needed.
func Filled[T any](s []T, n int, v T) []T {
	if cap(s) < n {
		s = make([]T, n)
	}
	s = s[:n]
	for i := range s {
		s[i] = v
	}
	return s
}
