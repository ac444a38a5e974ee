package chart

import (
	"iter"

	"github.com/glrgen/glrgen/internal/work"
)

// lists holds a list for each small key, all in one array.
type lists[K ~int32, T any] struct {
	newest  []link // by key
	entries work.List[link, entry[T]]
}

// A link is one more than an index of entries, or zero for none.
type link int32

type entry[T any] struct {
	value T
	older link
}

func (l *lists[K, T]) add(k K, v T) {
	for int(k) >= len(l.newest) {
		l.newest = work.Push(l.newest, 0)
	}
	*l.entries.Add() = entry[T]{v, l.newest[k]}
	l.newest[k] = l.entries.Len()
}

func (l *lists[K, T]) first(k K) link {
	if int(k) >= len(l.newest) {
		return 0
	}
	return l.newest[k]
}

// all iterates over a list, newest first. It does not see what is added meanwhile.
func (l *lists[K, T]) all(k K) iter.Seq[T] {
	return func(yield func(T) bool) {
		at := l.first(k)
		for at != 0 && yield(l.entries.At(at-1).value) {
			at = l.entries.At(at - 1).older
		}
	}
}

// A queue is a binary heap. Unlike container/heap it allocates nothing for an element.
type queue[T any] struct {
	items   []T
	compare func(a, b T) int
}

func (q *queue[T]) push(x T) {
	q.items = append(q.items, x)
	for i := len(q.items) - 1; i > 0 && q.swapIfLess(i, (i-1)/2); {
		i = (i - 1) / 2
	}
}

// pop removes the least element.
func (q *queue[T]) pop() T {
	least := q.items[0]
	last := len(q.items) - 1
	q.items[0] = q.items[last]
	q.items = q.items[:last]
	for child := 1; child < last; child = 2*child + 1 {
		if child+1 < last && q.compare(q.items[child+1], q.items[child]) < 0 {
			child++
		}
		if !q.swapIfLess(child, (child-1)/2) {
			break
		}
	}
	return least
}

func (q *queue[T]) swapIfLess(i, j int) bool {
	less := q.compare(q.items[i], q.items[j]) < 0
	if less {
		q.items[i], q.items[j] = q.items[j], q.items[i]
	}
	return less
}

// maxCleared is the size of the largest map that is cleared, not replaced.
const maxCleared = 256

// emptied returns an empty map. Clearing takes as long as a map has ever been large.
func emptied[K comparable, V any](m map[K]V) map[K]V {
	if m == nil || len(m) > maxCleared {
		return map[K]V{}
	}
	clear(m)
	return m
}
