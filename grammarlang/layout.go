package grammarlang

import (
	"strings"
	"unicode"
)

const (
	pageWidth = 100
	maxIndent = 60 // beyond this, aligning with a bracket would leave no room for the text
)

// A box is a piece of text, or a row of boxes that may be broken across lines.
type box struct {
	text   string
	kids   []box
	at     Pos // of its first token, if known: the comments before that go before the box
	width  int // on one line
	join   join
	breaks breaking
	indent int // of its later lines, from its first column
}

// A join is what separates a box from the one before it.
type join int

const (
	tight  join = iota // nothing
	spaced             // a space
	soft               // a space or a new line
)

// A breaking says which soft joins of a row become new lines.
type breaking int

const (
	fill     breaking = iota // those where the next box would not fit
	together                 // all, unless the row fits
	always
)

func word(text string, at Pos) box { return box{text: text, at: at, width: textWidth(text)} }

func sign(text string) box { return word(text, Pos{}) }

func row(indent int, kids ...box) box {
	b := box{kids: kids, at: kids[0].at, indent: indent}
	for i, kid := range kids {
		b.width += kid.width
		if i > 0 && kid.join != tight {
			b.width++
		}
	}
	return b
}

func (b box) joined(j join) box {
	b.join = j
	return b
}

func textWidth(text string) (n int) {
	for _, r := range text {
		n += runeWidth(r)
	}
	return n
}

// A page lays out boxes and puts each comment back before the token that followed it.
type page struct {
	width    int
	comments []Comment // still to be placed

	lines  []line
	text   strings.Builder // of the current line
	column int
	note   string // a "//" comment that ends the current line
	closed bool   // a comment has ended the current line
}

type line struct{ text, note string }

func (p *page) write(text string, width int) {
	p.text.WriteString(text)
	p.column += width
}

func (p *page) empty() bool { return len(p.lines) == 0 && p.text.Len() == 0 }

func (p *page) newline(indent int) {
	p.lines = append(p.lines, line{p.text.String(), p.note})
	p.text.Reset()
	p.column, p.note, p.closed = 0, "", false
	p.write(strings.Repeat(" ", indent), indent)
}

// box writes b. After it, trail more columns must stay on the same line.
func (p *page) box(b box, trail int) {
	if b.kids == nil {
		p.write(b.text, b.width)
		return
	}
	indent := min(p.column+b.indent, maxIndent)
	breakAll := b.breaks == always || b.breaks == together && p.column+b.width+trail > p.width
	for i, kid := range b.kids {
		kidTrail := trailAfter(b.kids[i+1:], trail)
		if i > 0 {
			commented := p.commentsBefore(kid.at, indent)
			overflows := p.column+1+kid.width+kidTrail > p.width && p.column > indent
			switch {
			case p.closed, kid.join == soft && (breakAll || overflows || kid.breaks == always):
				p.newline(indent)
			case commented, kid.join != tight:
				p.write(" ", 1)
			}
		}
		p.box(kid, kidTrail)
	}
}

// trailAfter is the width of rest up to its first soft join, or with trail added if it has none.
func trailAfter(rest []box, trail int) int {
	width := 0
	for _, b := range rest {
		if b.join == soft || width > pageWidth {
			return width
		}
		width += b.width
		if b.join == spaced {
			width++
		}
	}
	return width + trail
}

func (p *page) commentsBefore(at Pos, indent int) (placed bool) {
	for len(p.comments) > 0 && precedes(p.comments[0], at) {
		if !p.appendComment(p.comments[0]) {
			p.newline(indent)
			p.ownLineComment(p.comments[0])
		}
		p.comments, placed = p.comments[1:], true
	}
	return placed
}

func precedes(c Comment, at Pos) bool { return c.From.Source == at.Source && c.From.Offset < at.Offset }

func isLineComment(c Comment) bool { return strings.HasPrefix(c.Text, "//") }

// appendComment adds c to the current line, if it followed something in the source and still can.
func (p *page) appendComment(c Comment) bool {
	if p.empty() || p.closed || newlinesBefore(c.From) > 0 {
		return false
	}
	if isLineComment(c) {
		p.note, p.closed = c.Text, true
	} else {
		p.write(" ", 1)
		p.writeComment(c)
	}
	return true
}

func (p *page) ownLineComment(c Comment) {
	p.writeComment(c)
	p.closed = true
}

func (p *page) writeComment(c Comment) {
	for i, part := range strings.Split(c.Text, "\n") {
		if i > 0 {
			p.newline(0)
		}
		p.write(part, textWidth(part))
	}
}

// newlinesBefore counts the line ends in the white space just before pos.
func newlinesBefore(pos Pos) int {
	if pos.Source == nil {
		return 0
	}
	before := pos.Source.Text[:pos.clamped()]
	return strings.Count(before[len(strings.TrimRightFunc(before, unicode.IsSpace)):], "\n")
}

// finish returns the text, with the comments that end neighbouring lines aligned.
func (p *page) finish() string {
	if p.empty() {
		return ""
	}
	p.newline(0)
	var b strings.Builder
	column := 0
	for i, l := range p.lines {
		b.WriteString(l.text)
		if l.note != "" {
			if i == 0 || p.lines[i-1].note == "" {
				column = noteColumn(p.lines[i:])
			}
			b.WriteString(strings.Repeat(" ", max(2, column-textWidth(l.text))) + l.note)
		}
		b.WriteByte('\n')
	}
	return b.String()
}

func noteColumn(lines []line) (column int) {
	for _, l := range lines {
		if l.note == "" {
			break
		}
		column = max(column, textWidth(l.text)+2)
	}
	return min(column, pageWidth)
}
