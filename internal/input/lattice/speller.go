package lattice

import (
	"slices"
	"strings"
)

// A speller finds items letter by letter, wherever the words of the input begin and end.
type speller[T any] []spelled[T]

type spelled[T any] struct {
	letters string
	item    T
}

func (s *speller[T]) add(letters string, item T) {
	if letters != "" {
		*s = append(*s, spelled[T]{letters, item})
	}
}

func (s speller[T]) sort() {
	slices.SortStableFunc(s, func(a, b spelled[T]) int { return strings.Compare(a.letters, b.letters) })
}

// narrow returns the items that have c at an offset. All of s must be alike before it, and longer.
func (s speller[T]) narrow(depth int, c byte) speller[T] {
	if s[0].letters[depth] == c && s[len(s)-1].letters[depth] == c {
		return s
	}
	s = s[s.below(depth, int(c)):]
	return s[:s.below(depth, int(c)+1)]
}

// below counts the items whose byte at an offset is less than c.
func (s speller[T]) below(depth, c int) int {
	low, high := 0, len(s)
	for low < high {
		if middle := (low + high) / 2; int(s[middle].letters[depth]) < c {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// A reach says how far an item may run.
type reach bool

const withinWord, acrossWords reach = false, true

// match calls found for each item whose letters, after the first depth of them, stand in the input
// from a place on. The Builder's trail then holds the words that it touches. It recurses only as deep
// as the longest item.
func (s speller[T]) match(b *Builder, from place, depth int, r reach, found func(item T, end place)) {
	letters := b.letters[from.word]
	if letters == "" || !b.budget.Spend(1) {
		return
	}
	b.trail = append(b.trail, from.word)
	for at := from.offset; at < len(letters) && len(s) > 0; at++ {
		s = s.narrow(depth, letters[at])
		depth++
		for ; len(s) > 0 && len(s[0].letters) == depth; s = s[1:] {
			found(s[0].item, place{from.word, at + 1})
		}
	}
	if to := b.Words[from.word].To; r == acrossWords && len(s) > 0 {
		for next := b.wordsFrom[to]; next < b.wordsFrom[to+1]; next++ {
			s.match(b, place{word: next}, depth, r, found)
		}
	}
	b.trail = b.trail[:len(b.trail)-1]
}
