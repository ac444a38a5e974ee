package grammarlang

import (
	"fmt"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

const (
	// markEvery bounds the bytes scanned to find a line and column, however long the lines are.
	markEvery = 512

	// An excerpt shows at most this many characters on each side of its caret.
	excerptBefore, excerptAfter = 100, 100
)

// A Source is the text of a grammar file: UTF-8, with "\n" line ends and no byte-order mark.
type Source struct {
	Name string
	Text string

	index sync.Once
	marks []mark // marks[i] is the place of byte i*markEvery
}

// A Pos is a place in a Source.
type Pos struct {
	Source *Source
	Offset int // in bytes
}

type mark struct{ line, column int }

func (m mark) after(text string) mark {
	for i := range len(text) {
		if text[i] == '\n' {
			m = mark{m.line + 1, 1}
		} else if utf8.RuneStart(text[i]) {
			m.column++
		}
	}
	return m
}

func (s *Source) at(offset int) Pos { return Pos{s, offset} }

func (s *Source) span(from, to int) Span { return Span{s.at(from), s.at(to)} }

// LineColumn returns the line and the column in characters, both counted from 1.
// They are 0 for a Pos with no Source.
func (p Pos) LineColumn() (line, column int) {
	s := p.Source
	if s == nil {
		return 0, 0
	}
	s.index.Do(func() {
		s.marks = []mark{{1, 1}}
		for end := markEvery; end <= len(s.Text); end += markEvery {
			s.marks = append(s.marks, s.marks[len(s.marks)-1].after(s.Text[end-markEvery:end]))
		}
	})
	offset := p.clamped()
	m := s.marks[offset/markEvery].after(s.Text[offset-offset%markEvery : offset])
	return m.line, m.column
}

// String gives "file:line:col", or "-" for a Pos with no Source.
func (p Pos) String() string {
	if p.Source == nil {
		return "-"
	}
	line, column := p.LineColumn()
	return fmt.Sprintf("%s:%d:%d", p.Source.Name, line, column)
}

func (p Pos) clamped() int { return max(0, min(p.Offset, len(p.Source.Text))) }

func (p Pos) fileName() string {
	if p.Source == nil {
		return ""
	}
	return p.Source.Name
}

// excerpt gives the line that holds p and, below it, a caret. It is empty if the line is.
func (p Pos) excerpt() string {
	text, offset := p.Source.Text, p.clamped()
	from, to := offset, offset
	for n := 0; n < excerptBefore && from > 0 && text[from-1] != '\n'; n++ {
		_, size := utf8.DecodeLastRuneInString(text[:from])
		from -= size
	}
	for n := 0; n < excerptAfter && to < len(text) && text[to] != '\n'; n++ {
		_, size := utf8.DecodeRuneInString(text[to:])
		to += size
	}
	if from == to {
		return ""
	}
	before, after := strings.Map(chars.Visible, text[from:offset]), strings.Map(chars.Visible, text[offset:to])
	if from > 0 && text[from-1] != '\n' {
		before = "..." + before
	}
	if to < len(text) && text[to] != '\n' {
		after += "..."
	}
	var caret strings.Builder
	for _, r := range before {
		if r == '\t' {
			caret.WriteByte('\t')
		} else {
			caret.WriteString("  "[:runeWidth(r)])
		}
	}
	return before + after + "\n" + caret.String() + "^"
}

// runeWidth is the number of columns that r takes in a terminal.
func runeWidth(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if k := width.LookupRune(r).Kind(); k == width.EastAsianWide || k == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
