package lsp

import (
	"regexp"
	"sort"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
)

// A text converts between byte offsets and the client's lines and columns.
type text struct {
	text     string
	lines    []int // where each begins
	encoding protocol.PositionEncodingKind
	indent   uint32 // the columns that the client has before the first character

	// The last conversion spares the next one from counting a long line again.
	lastOffset   int
	lastPosition protocol.Position
}

func isKnownEncoding(e protocol.PositionEncodingKind) bool {
	return e == protocol.PositionEncodingKindUTF8 || e == protocol.PositionEncodingKindUTF16 || e == protocol.PositionEncodingKindUTF32
}

func newText(s string, encoding protocol.PositionEncodingKind) *text {
	t := &text{text: s, lines: []int{0}, encoding: encoding}
	for i := range len(s) {
		if s[i] == '\n' || s[i] == '\r' && !strings.HasPrefix(s[i:], "\r\n") {
			t.lines = append(t.lines, i+1)
		}
	}
	return t
}

// width returns how many columns a character takes.
func (t *text) width(r rune) uint32 {
	switch t.encoding {
	case protocol.PositionEncodingKindUTF8:
		return uint32(utf8.RuneLen(r))
	case protocol.PositionEncodingKindUTF16:
		return uint32(utf16.RuneLen(r))
	}
	return 1
}

func (t *text) columns(s string) (n uint32) {
	for _, r := range s {
		n += t.width(r)
	}
	return n
}

// firstColumn returns the column of a line's first character.
func (t *text) firstColumn(line uint32) uint32 {
	if line == 0 {
		return t.indent
	}
	return 0
}

func (t *text) position(offset int) protocol.Position {
	offset = max(0, min(offset, len(t.text)))
	line := uint32(sort.SearchInts(t.lines, offset+1) - 1)
	p := t.lastPosition
	switch {
	case p.Line != line || t.lastOffset == 0:
		p = protocol.Position{Line: line, Character: t.firstColumn(line) + t.columns(t.text[t.lines[line]:offset])}
	case offset < t.lastOffset:
		p.Character -= t.columns(t.text[offset:t.lastOffset])
	default:
		p.Character += t.columns(t.text[t.lastOffset:offset])
	}
	t.lastOffset, t.lastPosition = offset, p
	return p
}

func (t *text) span(from, to int) protocol.Range {
	return protocol.Range{Start: t.position(from), End: t.position(to)}
}

// offset takes a position beyond its line, or beyond the text, for the end of that.
func (t *text) offset(p protocol.Position) int {
	if int64(p.Line) >= int64(len(t.lines)) {
		return len(t.text)
	}
	start := t.lines[p.Line]
	column := t.firstColumn(p.Line)
	for i, r := range t.text[start:] {
		if column >= p.Character || r == '\n' || r == '\r' {
			return start + i
		}
		column += t.width(r)
	}
	return len(t.text)
}

// replace returns the text after an edit.
func (t *text) replace(r protocol.Range, with string) string {
	from := t.offset(r.Start)
	return t.text[:from] + with + t.text[max(from, t.offset(r.End)):]
}

func inName(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M) }

// firstToken matches what a diagnostic underlines: a string, a name, or else one character.
var firstToken = regexp.MustCompile("^(\"(\\\\.|[^\"\\\\\n])*\"|`[^`\n]*`|[\\pL\\pN\\pM_]+|.)?")

// tokenEnd returns the end of the token that starts at an offset.
func tokenEnd(text string, from int) int {
	from = min(from, len(text))
	return from + len(firstToken.FindString(text[from:]))
}
