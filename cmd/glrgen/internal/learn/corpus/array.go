package corpus

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
)

// Records iterates over the text of each record of a corpus as it arrives: the lines that are not
// blank, the elements of one JSON array, or the examples of another tool's format as JSON. Each may have limit bytes. An error comes last.
func Records(r io.Reader, limit int) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		in := Decode(r)
		if opensArray(in) {
			(&array{in: in, limit: limit, line: 1}).each(yield)
			return
		}
		rest := io.Reader(in)
		if !opensJSON(in) {
			head, err := io.ReadAll(io.LimitReader(in, maxForeign+1))
			lines := foreignLines(string(head))
			format := formatOf(lines)
			if err == nil && format != nil && len(head) > maxForeign {
				err = errTooLarge
			}
			if err != nil {
				yield(Line{Number: 1}, err)
				return
			}
			if format != nil {
				eachForeign(lines, format, limit, yield)
				return
			}
			rest = io.MultiReader(bytes.NewReader(head), in)
		}
		for line, err := range decodedLines(rest, limit) {
			if (err != nil || !IsBlank(line.Text)) && !yield(line, err) {
				return
			}
		}
	}
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

// opensArray reports whether in begins with "[{" or "[]", apart from white space. It waits for no
// more of a pipe than it must.
func opensArray(in *bufio.Reader) bool {
	opened := false
	for n := 1; ; n++ {
		head, err := in.Peek(n)
		if err != nil {
			return false
		}
		switch c := head[n-1]; {
		case isSpace(c):
		case c == '[' && !opened:
			opened = true
		default:
			return opened && (c == '{' || c == ']')
		}
	}
}

// An array cuts a JSON array at its commas. It leaves the elements for a RecordParser to check, so that
// one bad record does not hide the others.
type array struct {
	in          *bufio.Reader
	limit, line int
}

func (a *array) next() (byte, error) {
	c, err := a.in.ReadByte()
	if c == '\n' {
		a.line++
	}
	return c, err
}

// skipSpace returns the next byte that is not white space.
func (a *array) skipSpace() (byte, error) {
	for {
		if c, err := a.next(); err != nil || !isSpace(c) {
			return c, err
		}
	}
}

func (a *array) each(yield func(Line, error) bool) {
	end, _ := a.skipSpace() // the bracket that opensArray saw
	for count := 1; end != ']'; count++ {
		record := Line{Element: count}
		var err error
		end, err = a.element(&record)
		if errors.Is(err, io.EOF) {
			err = errors.New(`the file ends before the "]" of its array of records`)
		}
		if err == nil && record.Text == "" {
			continue
		}
		if !yield(record, err) || err != nil {
			return
		}
	}
	_, err := a.skipSpace()
	if err == nil {
		err = errors.New("there is more after the array; a corpus is one array, or one record a line")
	}
	if !errors.Is(err, io.EOF) {
		yield(Line{Number: a.line}, err)
	}
}

// element reads a record, and returns the comma or the bracket that ends it.
func (a *array) element(record *Line) (byte, error) {
	c, err := a.skipSpace()
	record.Number = a.line
	var text []byte
	depth, quoted, escaped := 0, false, false
	for ; err == nil; c, err = a.next() {
		switch {
		case escaped:
			escaped = false
		case quoted:
			escaped, quoted = c == '\\', c != '"'
		case c == '"':
			quoted = true
		case depth == 0 && (c == ',' || c == ']'):
			record.Text = string(bytes.TrimSpace(text))
			return c, nil
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth = max(0, depth-1)
		}
		if len(text) == a.limit {
			return 0, &TooLongError{a.limit}
		}
		text = append(text, c)
	}
	return 0, err
}
