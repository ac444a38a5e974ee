package corpus

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
)

// This file joins the readers of other tools' corpora. Each gives examples, which become records.

// An example is a text with its intents and slots.
type example struct {
	line    int
	text    string
	intents []string
	slots   []slot
}

// A slot is some words of an example, and what they stand for.
type slot struct {
	path        string // keys with full stops between them, as in "from.city"
	words, atom string
}

// A lineError is a fault at one line of a file.
type lineError struct {
	line    int
	message string
}

func (e *lineError) Error() string { return e.message }

func faultAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}

// A format is a way in which other tools store a corpus.
type format struct {
	matches func(lines []string) bool
	read    func(lines []string) ([]example, error)
}

// YAML is first, since a comment in it can look like a heading of Markdown.
var formats = []format{{isRasaYAML, readRasaYAML}, {isRasaMarkdown, readRasaMarkdown}, {isTagged, readTagged}}

const (
	// maxForeign is the most bytes in such a file, which is read whole.
	maxForeign = 64 << 20
	// maxExample and maxRecords are the most bytes in one example and in all. A name that is written
	// once can stand in each of many slots and examples.
	maxExample, maxRecords = 1 << 20, 256 << 20
	// maxSlotDepth is the most keys in the name of a slot.
	maxSlotDepth = 16
)

var errTooLarge = fmt.Errorf("a corpus in this format may have at most %d MB; split it", maxForeign>>20)

// opensJSON reports whether in begins as JSON does, or is blank. It waits for no more of a pipe than it must.
func opensJSON(in *bufio.Reader) bool {
	for n := 1; ; n++ {
		head, err := in.Peek(n)
		if err != nil {
			return true
		}
		if c := head[n-1]; !isSpace(c) {
			return c == '{' || c == '['
		}
	}
}

// PlainLines ends each line with LF alone. Windows can put a second CR before that. It also takes out
// byte-order marks, which files that were joined have at each seam.
func PlainLines(text string) string {
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", scan.ByteOrderMark, "").Replace(text)
}

func foreignLines(text string) []string { return strings.Split(PlainLines(text), "\n") }

// formatOf returns the format of a file, or nil.
func formatOf(lines []string) *format {
	for i := range formats {
		if formats[i].matches(lines) {
			return &formats[i]
		}
	}
	return nil
}

// eachForeign gives the examples of a file as lines of JSON, of up to limit bytes. An error comes last.
func eachForeign(lines []string, f *format, limit int, yield func(Line, error) bool) {
	for i, line := range lines {
		if err := CheckEncoding(line); err != nil {
			yield(Line{Number: i + 1}, err)
			return
		}
	}
	examples, err := f.read(lines)
	if err != nil {
		at := Line{Number: 1}
		if e, ok := errors.AsType[*lineError](err); ok {
			at.Number = e.line
		}
		yield(at, err)
		return
	}
	total := 0
	for _, e := range examples {
		text, err := e.record()
		total += len(text)
		if len(text) > limit {
			err = &TooLongError{limit}
		} else if total > maxRecords {
			err = fmt.Errorf("as JSON, the examples up to here have more than %d MB; split the corpus", maxRecords>>20)
		}
		if !yield(Line{Number: e.line, Text: text}, err) || err != nil {
			return
		}
	}
}

func (e *example) checkSize() error {
	size := len(e.text)
	for _, intent := range e.intents {
		size += len(intent)
	}
	for _, s := range e.slots {
		size += len(s.path) + len(s.words) + len(s.atom)
	}
	if size > maxExample {
		return faultAt(e.line, "the example has more than %d MB, with its intent and slots", maxExample>>20)
	}
	return nil
}

// record returns an example as a line of JSON. A key that is given twice holds a list.
func (e *example) record() (string, error) {
	if err := e.checkSize(); err != nil {
		return "", err
	}
	value, synonyms := map[string]any{}, map[string]string{}
	for _, intent := range e.intents {
		addAtom(value, []string{"intent"}, intent)
	}
	for _, s := range e.slots {
		keys := strings.Split(s.path, ".")
		if len(keys) > maxSlotDepth || slices.Contains(keys, "") || keys[0] == "intent" {
			return "", fmt.Errorf(`%.80q cannot be the name of a slot, which is 1 to %d keys joined by ".", the first not "intent"`, s.path, maxSlotDepth)
		}
		if !addAtom(value, keys, s.atom) {
			return "", fmt.Errorf("the slot %q clashes with another, since one name is both a slot and a group of slots", s.path)
		}
		if s.words != s.atom {
			synonyms[s.words] = s.atom
		}
	}
	r := Record{Text: e.text, Synonyms: synonyms}
	r.Value, _ = json.Marshal(value) // maps of strings always can be
	line, err := json.Marshal(r)
	return string(line), err
}

func addAtom(object map[string]any, keys []string, atom string) bool {
	for _, key := range keys[:len(keys)-1] {
		if object[key] == nil {
			object[key] = map[string]any{}
		}
		inner, ok := object[key].(map[string]any)
		if !ok {
			return false
		}
		object = inner
	}
	switch key := keys[len(keys)-1]; old := object[key].(type) {
	case nil:
		object[key] = atom
	case string:
		object[key] = []string{old, atom}
	case []string:
		object[key] = append(old, atom)
	default:
		return false
	}
	return true
}
