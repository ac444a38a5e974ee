package corpus

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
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

var formats = []format{{isRasaMarkdown, readRasaMarkdown}, {isRasaYAML, readRasaYAML}, {isTagged, readTagged}}

const (
	// maxForeign is the most bytes in such a file, which is read whole.
	maxForeign = 256 << 20
	// maxSlotDepth is the most keys in the name of a slot.
	maxSlotDepth = 16
)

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

// splitForeign returns the lines of a file, and its format if it has one.
func splitForeign(data []byte) ([]string, *format) {
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	lines := strings.Split(text, "\n")
	for i := range formats {
		if formats[i].matches(lines) {
			return lines, &formats[i]
		}
	}
	return lines, nil
}

// eachForeign gives the examples of a file as lines of JSON. An error comes last.
func eachForeign(lines []string, f *format, yield func(Line, error) bool) {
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
	for _, e := range examples {
		text, err := e.record()
		if !yield(Line{Number: e.line, Text: text}, err) || err != nil {
			return
		}
	}
}

// record returns an example as a line of JSON. A key that is given twice holds a list.
func (e *example) record() (string, error) {
	value, synonyms := map[string]any{}, map[string]string{}
	for _, intent := range e.intents {
		addAtom(value, []string{"intent"}, intent)
	}
	for _, s := range e.slots {
		keys := strings.Split(s.path, ".")
		if len(keys) > maxSlotDepth || slices.Contains(keys, "") || keys[0] == "intent" {
			return "", fmt.Errorf("%q cannot be the name of a slot", s.path)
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
