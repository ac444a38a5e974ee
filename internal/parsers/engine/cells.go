package engine

import (
	"math/bits"

	"github.com/glrgen/glrgen/internal/work"
)

// cells is a hash table for what the search knows of a symbol at a position. It grows with the whole
// input, so its entries are chained: that takes a fraction of the memory of an index.
type cells[T any] struct {
	buckets []cellID // the latest entry of each
	shift   uint8
	entries work.List[cellID, cell[T]]
}

// A cellID is an index of entries. The first entry is not used, so that zero ends a chain.
type cellID int32

type cell[T any] struct {
	key   key
	next  cellID
	value T
}

const (
	// A table has two buckets a cell, so that most misses read no entry, until it has manyBuckets.
	// From then on memory matters more, and it has two cells a bucket.
	bucketsPerCell     = 2
	cellsPerBucket     = 2
	manyBuckets        = 1 << 20
	bucketsPerPosition = 8 // to begin with
	maxFirstBuckets    = 1 << 16
	// bytesPerCell is an entry without its value, and its buckets with some garbage of their growth.
	bytesPerCell = 16 + 8
)

// reset empties the table, for a search of so many positions.
func (c *cells[T]) reset(positions int) {
	size := bits.Len(uint(min(bucketsPerPosition*positions, maxFirstBuckets)))
	c.shift = uint8(hashBits - size)
	c.buckets = zeroed(c.buckets, 1<<size)
	c.entries.Truncate(0)
	c.entries.Add()
}

// find returns the value of k, or nil.
func (c *cells[T]) find(k key) *T {
	for id := c.buckets[k.hash(c.shift)]; id != 0; {
		entry := c.entries.At(id)
		if entry.key == k {
			return &entry.value
		}
		id = entry.next
	}
	return nil
}

// enter returns the value of k, and reports whether it is new. If so the caller must set it.
func (c *cells[T]) enter(k key) (value *T, isNew bool) {
	bucket := &c.buckets[k.hash(c.shift)]
	for id := *bucket; id != 0; {
		entry := c.entries.At(id)
		if entry.key == k {
			return &entry.value, false
		}
		id = entry.next
	}
	id := c.entries.Len()
	entry := c.entries.Add()
	entry.key, entry.next = k, *bucket
	*bucket = id
	if n := len(c.buckets); bucketsPerCell*int(id) > n && (n < manyBuckets || int(id) > cellsPerBucket*n) {
		c.grow()
	}
	return &entry.value, true
}

func (c *cells[T]) grow() {
	c.shift--
	c.buckets = zeroed(c.buckets, 2*len(c.buckets))
	for id := cellID(1); id < c.entries.Len(); id++ {
		entry := c.entries.At(id)
		bucket := &c.buckets[entry.key.hash(c.shift)]
		entry.next, *bucket = *bucket, id
	}
}

// zeroed returns s with length n and zero in every element.
func zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}
