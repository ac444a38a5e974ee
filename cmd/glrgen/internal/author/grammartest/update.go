package grammartest

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
)

// An edit replaces a stretch of a Source's text.
type edit struct {
	from, to int
	text     string
}

func replace(from, to grammarlang.Pos, text string) *edit { return &edit{from.Offset, to.Offset, text} }

func replaceSkips(test *grammarlang.Test, skips []string) *edit {
	source := test.From.Source.Text
	text := quoteAll(skips)
	if len(test.Skips) > 0 {
		e := replace(test.Skips[0].From, test.Skips[len(test.Skips)-1].To, text)
		if text == "" {
			e.from = len(strings.TrimRight(source[:e.from], " "))
		}
		return e
	}
	// The list is the last part of a test, so an empty one lies before the semicolon.
	end := test.To.Offset - 1
	at := len(strings.TrimRight(source[:end], " "))
	return &edit{at, at, " " + text}
}

// Update returns the bytes of the main file with what the parser gave in place of each value, tree
// and list of skips that failed. All else stays as it is, down to the encoding and the line ends.
func Update(file []byte, outcomes []Outcome) (updated []byte, changed []*grammarlang.Test, err error) {
	var edits []*edit
	for _, o := range outcomes {
		before := len(edits)
		for _, f := range o.Failures {
			if f.fix != nil {
				edits = append(edits, f.fix)
			}
		}
		if len(edits) > before {
			changed = append(changed, o.Test)
		}
	}
	if edits == nil {
		return file, nil, nil
	}
	source := changed[0].From.Source
	offsets, encode := align(file, source.Text)
	if offsets == nil {
		return nil, nil, errors.New("the grammar changed while it was being tested")
	}
	at := 0
	for _, e := range edits {
		updated = append(append(updated, file[at:offsets[e.from]]...), encode(e.text)...)
		at = offsets[e.to]
	}
	updated = append(updated, file[at:]...)
	if _, diagnostics := grammarlang.Parse(source.Name, updated); diagnostics.HasErrors() {
		return nil, nil, fmt.Errorf("nothing was updated, since the result could not be read back:\n%s", diagnostics)
	}
	return updated, changed, nil
}

// align finds the encoding in which file spells text, and where in file each offset of text lies.
func align(file []byte, text string) (offsets []int, encode func(string) []byte) {
	encoders := []func(string) []byte{func(s string) []byte { return []byte(s) }}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		// Append fails only on types of no fixed size.
		encoders = append(encoders,
			func(s string) []byte { b, _ := binary.Append(nil, order, utf16.Encode([]rune(s))); return b },
			func(s string) []byte { b, _ := binary.Append(nil, order, []rune(s)); return b })
	}
	for _, encode := range encoders {
		if offsets := alignAs(file, text, encode); offsets != nil {
			return offsets, encode
		}
	}
	return nil, nil
}

func alignAs(file []byte, text string, encode func(string) []byte) []int {
	rest := bytes.TrimPrefix(file, encode(scan.ByteOrderMark))
	offsets := make([]int, len(text)+1)
	for i, r := range text {
		spellings := []string{string(r)}
		if r == '\n' {
			spellings = []string{"\r\n", "\n", "\r"}
		}
		found := slices.IndexFunc(spellings, func(s string) bool { return bytes.HasPrefix(rest, encode(s)) })
		if found < 0 {
			return nil
		}
		offsets[i] = len(file) - len(rest)
		rest = rest[len(encode(spellings[found])):]
	}
	offsets[len(text)] = len(file)
	if len(rest) > 0 {
		return nil
	}
	return offsets
}
