// Package label helps a person to label a corpus: it finds the values that compete for a record, and
// keeps the choices.
package label

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
)

// An Output is the corpus that choices go to. It is only ever appended to, a whole line in one write,
// so that an interruption can lose no choice that was made.
type Output struct {
	file    *os.File
	done    map[string]bool
	unended bool // the file's last line has no end
}

// Open opens the corpus at path for appending, or creates it.
func Open(path string) (*Output, error) {
	out := &Output{done: map[string]bool{}}
	switch data, err := os.ReadFile(path); {
	case errors.Is(err, os.ErrNotExist):
	case err != nil:
		return nil, err
	case bytes.IndexByte(data, 0) >= 0:
		return nil, fmt.Errorf("%s is not UTF-8, so nothing can be added to it; convert it", path)
	default:
		records, err := corpus.ReadFile(path)
		if err != nil {
			return nil, err
		}
		for _, r := range records {
			out.done[identity(r)] = out.done[identity(r)] || r.Value != nil
		}
		out.unended = len(data) > 0 && data[len(data)-1] != '\n'
	}
	var err error
	out.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	return out, err
}

// identity leaves out the line, so that the source may be reordered or grow between runs.
func identity(r corpus.Record) string {
	id, _ := json.Marshal(r.ID) // without its spaces, as Add writes it
	return fmt.Sprintf("%s %q %q %v", id, r.Text, r.Context, r.NBest)
}

// Pending returns the records that have no value, here or in the output, each once.
func (out *Output) Pending(records []corpus.Record) (pending []corpus.Record) {
	seen := map[string]bool{}
	for _, r := range records {
		if id := identity(r); r.Value == nil && !out.done[id] && !seen[id] {
			seen[id] = true
			pending = append(pending, r)
		}
	}
	return pending
}

// Add writes a record with its value, and returns once it is on the disk.
func (out *Output) Add(r corpus.Record, value json.RawMessage) error {
	r.Value = value
	entry := struct {
		Text *string `json:"text,omitempty"`
		corpus.Record
	}{&r.Text, r}
	if r.Untranscribed {
		entry.Text = nil
	}
	var line bytes.Buffer
	if out.unended {
		line.WriteByte('\n')
	}
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(entry); err != nil {
		return err
	}
	if _, err := out.file.Write(line.Bytes()); err != nil {
		return err
	}
	out.done[identity(r)] = true
	out.unended = false
	return out.file.Sync()
}

// Close closes the file.
func (out *Output) Close() error { return out.file.Close() }
