// Package corpus reads input as people save it: lines, whole files and corpora in JSON, in Rasa's forms or with BIO tags.
//
// docs/cli.md shows the forms, which are told apart by their content. In JSON Lines, blank lines are passed
// over. In a JSON array, a record with no id gets its place, from 1. In Rasa's forms a role comes before
// its entity, as in to.city; synonyms are applied; and patterns and look-up tables are passed over. With a
// word and its BIO tag on each line, the intent is a comment or a line by itself.
package corpus

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/glrgen/glrgen/internal/input/scan"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const bufferSize = 64 << 10

// Decode returns r as UTF-8 with no byte-order mark. It knows UTF-16 by its mark, or by the zero
// bytes of its first two characters. Anything else passes through, for the parser to judge.
func Decode(r io.Reader) *bufio.Reader {
	in := bufio.NewReaderSize(r, bufferSize)
	// A pipe may hold one short line and no more for now, so this waits for one read only.
	_, _ = in.Peek(1)
	head, _ := in.Peek(min(4, in.Buffered()))
	utf16 := func(order unicode.Endianness) *bufio.Reader {
		return bufio.NewReader(transform.NewReader(in, unicode.UTF16(order, unicode.UseBOM).NewDecoder()))
	}
	switch {
	case bytes.HasPrefix(head, []byte(scan.ByteOrderMark)):
		_, _ = in.Discard(len(scan.ByteOrderMark))
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), len(head) == 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return utf16(unicode.LittleEndian)
	case bytes.HasPrefix(head, []byte("\xFE\xFF")), len(head) == 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return utf16(unicode.BigEndian)
	}
	return in
}

// A TooLongError says that one input is longer than the limit.
type TooLongError struct{ Limit int }

func (e *TooLongError) Error() string {
	return fmt.Sprintf("the input is past the limit of %d bytes; raise it with --max-input", e.Limit)
}

// MaxLimit is the highest limit on the bytes in one input, whose offsets have 32 bits.
const MaxLimit = 1<<31 - 8

// Whole reads all of r.
func Whole(r io.Reader, limit int) (string, error) {
	data, err := io.ReadAll(io.LimitReader(Decode(r), int64(limit)+1))
	if err == nil && len(data) > limit {
		return "", &TooLongError{limit}
	}
	return string(data), err
}

// A Line is a line without its end, which is LF, CRLF or CR.
type Line struct {
	Number int
	Text   string
	// Element counts the records of an array from 1, since they may share a line. Otherwise it is 0.
	Element int
}

// Lines iterates over the lines of r as they arrive. An error comes last, with the line's number.
func Lines(r io.Reader, limit int) iter.Seq2[Line, error] { return decodedLines(Decode(r), limit) }

func decodedLines(r io.Reader, limit int) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		lines := bufio.NewScanner(r)
		lines.Buffer(nil, limit+len("\r\n"))
		lines.Split(splitLines)
		number := 1
		for ; lines.Scan(); number++ {
			if !yield(Line{Number: number, Text: lines.Text()}, nil) {
				return
			}
		}
		if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(Line{Number: number}, &TooLongError{limit})
		} else if err != nil {
			yield(Line{Number: number}, err)
		}
	}
}

func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	advance, line, err = bufio.ScanLines(data, atEOF)
	searched := line
	if advance == 0 && len(data) > 0 {
		searched = data[:len(data)-1] // a last CR may be half of a CRLF
	}
	if cr := bytes.IndexByte(searched, '\r'); cr >= 0 {
		return cr + 1, data[:cr], nil
	}
	return advance, line, err
}

// WholeFile is Whole for the file at a path.
func WholeFile(path string, limit int) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	return Whole(file, limit)
}
