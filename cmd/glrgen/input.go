package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/runtime"
)

// An inputKind says what one input is. The first four are the values of --input.
type inputKind string

const (
	eachLine     inputKind = "lines"
	wholeFile    inputKind = "whole"
	recordText   inputKind = "corpus"
	recordNBest  inputKind = "nbest"
	eachSentence inputKind = "sentences" // each line that is not blank
)

// isText reports whether an input is the file's own text, so that a place in it is a place in the file.
func (k inputKind) isText() bool { return k == eachLine || k == wholeFile }

// An input is one line or one file, as it was read.
type input struct {
	file       string
	line       int // 0 for a whole file
	element    int // of a corpus that is an array, from 1
	text       string
	err        error
	unreadable bool // the error is the file's, not this input's
}

const standardInput = "<stdin>"

// readInputs iterates over the inputs of the files as they arrive.
func readInputs(c *console, files []string, kind inputKind, limit int) iter.Seq[input] {
	if len(files) == 0 {
		files = []string{"-"}
	}
	open := corpus.Open
	if kind.isText() {
		open = func(path string) (io.ReadCloser, error) { return os.Open(path) }
	}
	return func(yield func(input) bool) {
		for _, path := range files {
			var more bool
			if path == "-" {
				more = readFile(c.in, standardInput, kind, limit, yield)
			} else if file, err := open(path); err != nil {
				more = yield(input{err: err, unreadable: true})
			} else {
				more = readFile(file, path, kind, limit, yield)
				_ = file.Close()
			}
			if !more {
				return
			}
		}
	}
}

func readFile(r io.Reader, name string, kind inputKind, limit int, yield func(input) bool) bool {
	give := func(line corpus.Line, err error) bool {
		_, tooLong := errors.AsType[*corpus.TooLongError](err)
		return yield(input{name, line.Number, line.Element, line.Text, err, err != nil && !tooLong})
	}
	read := corpus.Records
	switch kind {
	case wholeFile:
		text, err := corpus.Whole(r, limit)
		return give(corpus.Line{Text: text}, err)
	case eachLine:
		read = corpus.Lines
	}
	for line, err := range read(r, limit) {
		if !give(line, err) {
			return false
		}
	}
	return true
}

// record returns the input as a record. It has an id even if there is an error.
func (in input) record(kind inputKind, parser *corpus.RecordParser) (corpus.Record, error) {
	r := corpus.Record{Text: in.text}
	err := in.err
	if err == nil && (kind == recordText || kind == recordNBest) {
		r, err = parser.Parse(in.text)
	}
	if r.ID == nil && in.line == 0 {
		r.ID = value.AppendQuoted(nil, in.file)
	} else if r.ID == nil {
		r.ID = strconv.AppendInt(nil, int64(cmp.Or(in.element, in.line)), 10)
	}
	return r, err
}

// locate returns err as file:line:col: message.
func (in input) locate(err error, kind inputKind) string {
	at := runtime.Position{Line: 1, Column: 1}
	message := err.Error()
	if kind.isText() {
		if e, ok := errors.AsType[*runtime.SyntaxError](err); ok {
			at = e.Position
		} else if e, ok := errors.AsType[*runtime.EncodingError](err); ok {
			at = e.Position
		}
		message = strings.TrimPrefix(message, fmt.Sprintf("%d:%d: ", at.Line, at.Column))
	}
	return fmt.Sprintf("%s:%d:%d: %s", in.file, at.Line+max(0, in.line-1), at.Column, message)
}
