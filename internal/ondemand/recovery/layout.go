package recovery

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// A missing or stray bracket often causes an error only much later. This file finds it by the places
// where brackets and indentation disagree, and scores a repair by how many such misfits it leaves.

const (
	// The layout is read from surveyBack tokens before an error to surveyAhead after it.
	surveyBack  = 8192
	surveyAhead = 64
	// maxSuspects is how many misfits are tried, half from each end.
	maxSuspects = 24
	// perMisfit lets the indentation outweigh the kind of an edit, but not a second mistake.
	perMisfit = table.Unit * 3 / 10
	// marksPerStep is how many tokens are read for the layout in the time of one action of the parser.
	marksPerStep = 4
	// midLine is the indentation of a token that is not first on its line.
	midLine  = -1
	tabWidth = 8
)

// A layout is the lines and brackets around one error.
type layout struct {
	unbalanced bool // the brackets of the whole input do not pair up

	surveyed int    // the index of the first mark
	marks    []mark // empty if the layout is not heeded
	suspects []int

	// Candidates are read from the index common on, where the reader is as in start.
	common        int
	start, reader reader
	unedited      int // the misfits from there on
}

// A mark is what the layout has of a token.
type mark struct {
	class  table.Class
	indent int32
}

// A reader follows brackets and lines.
type reader struct {
	open    []block
	indent  int32 // of the line on which the present statement began
	misfits []int // the indices that no agreeing pair of brackets lies around
	count   int   // of all misfits
}

// A block is an open bracket.
type block struct {
	opener  table.Symbol
	at      int
	indent  int32 // of its line
	inner   int32 // of the last line within it, or midLine
	hangs   bool  // it ends its line
	misfits int   // how many lie before it
}

func (d *reader) copyFrom(other *reader) {
	*d = reader{open: append(d.open[:0], other.open...), indent: other.indent, misfits: append(d.misfits[:0], other.misfits...)}
}

// isUnbalanced reports whether any bracket lacks its partner. If none does, no mistake lies far from its error.
func (r *repairer) isUnbalanced() bool {
	open := r.symbols[:0]
	defer func() { r.symbols = open }()
	for i := range r.last() {
		k := &r.kinds[r.token(i).Class]
		switch {
		case k.opens != table.End:
			open = append(open, k.opens)
		case k.closes == table.End:
		case len(open) == 0 || !r.arePair(open[len(open)-1], k.closes):
			return true
		default:
			open = open[:len(open)-1]
		}
	}
	return len(open) > 0
}

// survey reads the layout around an error, if it is to be heeded, and returns the sorted indices at
// which a bracket may be missing or stray.
func (r *repairer) survey(errorAt int, heed bool) []int {
	r.marks, r.suspects = r.marks[:0], r.suspects[:0]
	if !heed {
		return nil
	}
	r.surveyed = max(0, errorAt-surveyBack)
	for i := r.surveyed; i < min(errorAt+surveyAhead, r.last()); i++ {
		r.marks = append(r.marks, mark{r.token(i).Class, r.indentation(i)})
	}
	r.budget.Spend(len(r.marks))
	d := &r.reader
	d.copyFrom(&reader{})
	r.readMarks(d, r.surveyed, errorAt+1)
	for _, b := range d.open[max(0, len(d.open)-maxSuspects/2):] {
		r.suspects = append(r.suspects, b.at)
	}
	if extra := len(d.misfits) - maxSuspects; extra > 0 {
		d.misfits = slices.Delete(d.misfits, maxSuspects/2, maxSuspects/2+extra)
	}
	for _, at := range d.misfits {
		// The line before it ends with a token, and perhaps with one for its break.
		r.suspects = append(r.suspects, at, max(r.surveyed, at-1), max(r.surveyed, at-2))
	}
	slices.Sort(r.suspects)
	return slices.Compact(r.suspects)
}

// indentation returns the width of the blanks that begin the line of a token, if it is the first there.
func (r *repairer) indentation(i int) int32 {
	t, from := r.token(i), 0
	if i > 0 {
		from = max(0, int(r.token(i-1).End)-1) // that token may be the line break
	}
	if int(t.Start)-from <= 1 && r.input[from] != '\n' && i > 0 || t.Start == t.End {
		return midLine
	}
	gap := r.input[from:t.Start]
	lineBreak := strings.LastIndexByte(gap, '\n')
	if lineBreak < 0 && i > 0 || r.isLineBreak(i) {
		return midLine
	}
	var width int32
	for _, b := range []byte(gap[lineBreak+1:]) {
		switch b {
		case ' ':
			width++
		case '\t':
			width += tabWidth - width%tabWidth
		default:
			return width
		}
	}
	return width
}

// readMarks reads the tokens from one index up to another.
func (r *repairer) readMarks(d *reader, from, to int) {
	for i := from; i < min(to, r.surveyed+len(r.marks)); i++ {
		if m := r.marks[i-r.surveyed]; m.indent != midLine || r.kinds[m.class].isBracket() {
			r.readMark(d, m, i, i < len(r.read) && r.read[i].inserted != table.End)
		}
	}
}

func (r *repairer) readMark(d *reader, m mark, at int, inserted bool) {
	k := &r.kinds[m.class]
	if m.indent != midLine {
		d.indent = m.indent
	}
	switch {
	case k.closes != table.End:
		r.readCloser(d, m, at, inserted)
	case m.indent != midLine && len(d.open) > 0:
		b := &d.open[len(d.open)-1]
		b.hangs = b.hangs || at <= b.at+1
		if m.indent <= b.indent || b.inner != midLine && m.indent != b.inner {
			d.misfit(at)
		}
		b.inner = m.indent
	case m.indent > 0:
		d.misfit(at)
	}
	if k.opens != table.End {
		d.open = append(d.open, block{opener: k.opens, at: at, indent: d.indent, inner: midLine, misfits: len(d.misfits)})
	}
}

func (r *repairer) readCloser(d *reader, m mark, at int, inserted bool) {
	if len(d.open) == 0 {
		d.misfit(at)
		return
	}
	b := d.open[len(d.open)-1]
	d.open = d.open[:len(d.open)-1]
	level := d.indent == b.indent || m.indent == midLine && (inserted || !b.hangs)
	if level && r.arePair(b.opener, r.kinds[m.class].closes) {
		d.misfits = d.misfits[:b.misfits]
	} else {
		d.misfits = append(d.misfits, b.at)
		d.misfit(at)
	}
	d.indent = b.indent
}

func (d *reader) misfit(at int) {
	d.misfits = append(d.misfits, at)
	d.count++
}

// layOut prepares to score the edits from an index on.
func (r *repairer) layOut(from int) {
	if len(r.marks) == 0 {
		return
	}
	r.common = from
	r.start.copyFrom(&reader{})
	r.readMarks(&r.start, r.surveyed, from)
	r.reader.copyFrom(&r.start)
	r.readMarks(&r.reader, from, never)
	r.unedited = r.reader.count
}

// addLayout adds to the score of a candidate the misfits that it makes, less those that it mends.
func (r *repairer) addLayout(c *candidate) {
	if c.laid || len(r.marks) == 0 {
		return
	}
	c.laid = true
	if !r.movesBrackets(c.edit) {
		return
	}
	r.budget.Spend((r.surveyed + len(r.marks) - r.common) / marksPerStep)
	d := &r.reader
	d.copyFrom(&r.start)
	r.readMarks(d, r.common, c.from)
	// The first token after the edit, inserted or not, begins the line if the edit does.
	indent, next := int32(midLine), c.to
	if first := c.from - r.surveyed; first < len(r.marks) && (c.to > c.from || c.at == r.token(c.from).Start) {
		indent = r.marks[first].indent
	}
	for _, x := range c.inserts {
		r.readMark(d, mark{r.terminals[x].class, indent}, c.from, true)
	}
	if indent != midLine && next < r.surveyed+len(r.marks) && (c.to == c.from || !r.startsLine(next)) {
		if len(c.inserts) > 0 {
			indent = midLine
		}
		r.readMark(d, mark{r.token(next).Class, indent}, next, false)
		next++
	}
	r.readMarks(d, next, never)
	c.score += perMisfit * table.Cost(d.count-r.unedited)
}

func (r *repairer) movesBrackets(e edit) bool {
	for i := e.from; i < e.to; i++ {
		if r.kindAt(i).isBracket() {
			return true
		}
	}
	return slices.ContainsFunc(e.inserts, func(x table.Symbol) bool { return r.terminals[x].isBracket() })
}
