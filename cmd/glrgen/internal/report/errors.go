package report

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/runtime"
)

const (
	// mostShown is how many errors of one input are printed for people.
	mostShown = 20
	// aroundCaret is how many bytes of a long line are shown on each side of the caret.
	aroundCaret = 80
)

// mistakesOf returns the errors of what a Parse function returned.
func mistakesOf(best *runtime.Result, err error) []runtime.Mistake {
	if best != nil {
		return best.Errors()
	}
	if none, ok := errors.AsType[*runtime.SyntaxError](err); ok {
		return none.Errors()
	}
	return nil
}

func appendMistake(b []byte, m runtime.Mistake) []byte {
	b = strconv.AppendInt(append(b, `{"line":`...), int64(m.Line), 10)
	b = strconv.AppendInt(append(b, `,"column":`...), int64(m.Column), 10)
	b = strconv.AppendInt(append(b, `,"offset":`...), int64(m.Offset), 10)
	return append(value.AppendQuoted(append(b, `,"message":`...), m.Message), '}')
}

// Quote returns the errors as a compiler prints them, each with its line and a caret. The input has
// so many lines of its file before it.
func (r *Report) Quote(file string, linesBefore int, input string) string {
	var lines []string
	add := func(at runtime.Position, message string) {
		source, caret := excerpt(input, at.Offset)
		lines = append(lines, fmt.Sprintf("%s:%d:%d: %s", file, linesBefore+at.Line, at.Column, message), "\t"+source, "\t"+caret)
	}
	for _, m := range r.Errors[:min(len(r.Errors), mostShown)] {
		add(m.Position, m.Message)
		if m.Opener.Line > 0 && m.Opener.Line != m.Line {
			add(m.Opener, "it opens here")
		}
	}
	if rest := len(r.Errors) - mostShown; rest > 0 {
		lines = append(lines, fmt.Sprintf("%s: and %d more; --json lists all", file, rest))
	}
	return strings.Join(lines, "\n")
}

// excerpt returns the line around an offset, and a line with a caret below that place.
func excerpt(input string, offset int) (source, caret string) {
	from, to := max(0, offset-aroundCaret), min(len(input), offset+aroundCaret)
	for from < offset && !utf8.RuneStart(input[from]) {
		from++
	}
	for to > offset && to < len(input) && !utf8.RuneStart(input[to]) {
		to--
	}
	before, after := strings.TrimPrefix(input[from:offset], scan.ByteOrderMark), input[offset:to]
	if i := strings.LastIndexAny(before, "\r\n"); i >= 0 {
		before = before[i+1:]
	} else if from > 0 {
		before = "..." + before
	}
	if i := strings.IndexAny(after, "\r\n"); i >= 0 {
		after = after[:i]
	} else if to < len(input) {
		after += "..."
	}
	var blanks strings.Builder
	for _, r := range before {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			blanks.WriteByte('\t')
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			blanks.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			blanks.WriteByte(' ')
		}
	}
	return printable(before + after), blanks.String() + "^"
}
