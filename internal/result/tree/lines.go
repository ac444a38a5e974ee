package tree

import (
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
)

// A Position is an offset with its line and column. Both count from 1, and a column counts characters.
type Position struct{ Offset, Line, Column int }

// markStride is the most bytes that one look-up reads. Marking bytes and not lines keeps that quick
// in a text that is one long line.
const markStride = 256

// Lines finds the positions of offsets in a text.
type Lines struct {
	text  string
	marks []Position // sorted
}

// NewLines indexes a text. A byte-order mark takes no column.
func NewLines(text string) *Lines {
	at := Position{len(text) - len(strings.TrimPrefix(text, scan.ByteOrderMark)), 1, 1}
	l := &Lines{text, append(make([]Position, 0, len(text)/markStride+1), at)}
	for next := at.Offset + markStride; next < len(text); next++ {
		if utf8.RuneStart(text[next]) {
			at = l.advance(at, next)
			l.marks = append(l.marks, at)
			next += markStride - 1
		}
	}
	return l
}

// Position returns the position of an offset. One outside the text is moved to its nearer end.
func (l *Lines) Position(offset int) Position {
	offset = min(max(offset, 0), len(l.text))
	after := sort.Search(len(l.marks), func(i int) bool { return l.marks[i].Offset > offset })
	if after == 0 {
		return Position{offset, 1, 1}
	}
	return l.advance(l.marks[after-1], offset)
}

func (l *Lines) advance(from Position, to int) Position {
	between := l.text[from.Offset:to]
	if last := strings.LastIndexByte(between, '\n'); last >= 0 {
		return Position{to, from.Line + strings.Count(between, "\n"), 1 + utf8.RuneCountInString(between[last+1:])}
	}
	return Position{to, from.Line, from.Column + utf8.RuneCountInString(between)}
}
