package engine

import "slices"

// A stamp tells current entries of a table from old ones, so that the table need not be cleared.
type stamp uint64

type stamped[T any] struct {
	stamp stamp
	value T
}

// An index is a hash table that is emptied in constant time, which Go's map is not. The search
// empties one at every position.
type index struct {
	slots []slot
	shift uint8
	used  int
	now   uint32
}

type key struct {
	what, where, variant int32
}

type slot struct {
	key   key
	stamp uint32
	value int32
}

func (x *index) reset() {
	x.used = 0
	if x.now++; x.now == 0 {
		clear(x.slots)
		x.now = 1
	}
	if x.slots == nil {
		x.slots, x.shift = make([]slot, 64), 64-6
	}
}

// find returns the slot that holds k or else the free slot for it, which is valid until the next put.
func (x *index) find(k key) (s *slot, found bool) {
	h := (uint64(uint32(k.what))<<32 | uint64(uint32(k.where))) ^ uint64(uint32(k.variant))<<12
	for i := h * 0x9E3779B97F4A7C15 >> (x.shift & 63); ; i = (i + 1) & uint64(len(x.slots)-1) {
		if s = &x.slots[i]; s.stamp != x.now {
			return s, false
		} else if s.key == k {
			return s, true
		}
	}
}

func (x *index) put(free *slot, k key, value int32) {
	*free = slot{k, x.now, value}
	if x.used++; 3*x.used > len(x.slots) {
		x.grow()
	}
}

func (x *index) grow() {
	old := x.slots
	x.slots, x.shift = make([]slot, 2*len(old)), x.shift-1
	for _, s := range old {
		if s.stamp == x.now {
			free, _ := x.find(s.key)
			*free = s
		}
	}
}

// A run is a part of one of the engine's slices.
type run struct{ from, to int32 }

func part[T any](s []T, r run) []T { return s[r.from:r.to] }

// since returns the run of s from index from to its end.
func since[T any](s []T, from int) run { return run{int32(from), int32(len(s))} }

// push is append, but doubles a slice however long it is. Go grows long ones by a quarter, which
// for a large forest leaves five times its size as garbage.
func push[T any](s []T, v T) []T {
	if len(s) == cap(s) {
		s = slices.Grow(s, len(s)+1)
	}
	return append(s, v)
}

// filled returns s with length n and v in every element.
func filled[T any](s []T, n int, v T) []T {
	if cap(s) < n {
		s = make([]T, n)
	}
	s = s[:n]
	for i := range s {
		s[i] = v
	}
	return s
}

// paged is a list that grows a page at a time. It is for the alternatives of a forest, which may be
// cubic in the input: copying them as they grow would cost more than finding them.
type paged[I ~int32, T any] struct {
	pages []*[pageSize]T
	len   I
}

const (
	pageBits = 10
	pageSize = 1 << pageBits
)

func (p *paged[I, T]) at(i I) *T { return &p.pages[i>>pageBits][i&(pageSize-1)] }

func (p *paged[I, T]) add(v T) I {
	i := p.len
	if int(i) == p.cap() {
		p.pages = append(p.pages, new([pageSize]T))
	}
	*p.at(i) = v
	p.len++
	return i
}

func (p *paged[I, T]) cap() int { return len(p.pages) * pageSize }
