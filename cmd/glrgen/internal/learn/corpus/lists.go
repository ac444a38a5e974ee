package corpus

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/runtime"
)

// Lists are the run-time lists of one record. The zero value has none.
type Lists struct {
	text  string // as JSON
	lists map[string]*runtime.List
	named []lattice.NamedList // the same, for the tools that search without package runtime
}

// UnmarshalJSON reads {"name": [{"text": "Desk Lamp", "domain": "light"}]}.
func (l *Lists) UnmarshalJSON(data []byte) error {
	var lists map[string][]json.RawMessage
	if json.Unmarshal(data, &lists) != nil {
		return errors.New(`"lists" is an object of arrays, as in {"name": [{"text": "Desk Lamp"}]}`)
	}
	*l = Lists{text: string(data), lists: make(map[string]*runtime.List, len(lists))}
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		entries := make([]runtime.Entry, len(lists[name]))
		plain := &lattice.List{Entries: make([]lattice.Entry, len(entries))}
		for i, raw := range lists[name] {
			entries[i] = readEntry(raw)
			if entries[i].Name == "" {
				return fmt.Errorf(`entry %d of the list %q has no "text"`, i+1, name)
			}
			plain.Entries[i] = lattice.Entry(entries[i])
		}
		l.lists[name] = runtime.NewListOf(entries...)
		l.named = append(l.named, lattice.NamedList{Name: name, List: plain})
	}
	return nil
}

// readEntry reads an object or a bare name. A value or a feature that is no string is taken as its JSON.
func readEntry(raw json.RawMessage) (e runtime.Entry) {
	var fields map[string]json.RawMessage
	if json.Unmarshal(raw, &fields) != nil {
		_ = json.Unmarshal(raw, &e.Name) // else it has no name, which the caller reports
	}
	for key, field := range fields {
		var text string
		isText := json.Unmarshal(field, &text) == nil
		if !isText {
			text = string(field)
		}
		switch {
		case key == "text" && isText:
			e.Name = text
		case key == "value":
			e.Value = text
		case e.Features == nil:
			e.Features = map[string]string{key: text}
		default:
			e.Features[key] = text
		}
	}
	e.Value = cmp.Or(e.Value, e.Name)
	return e
}

// MarshalJSON gives the lists as they were read.
func (l *Lists) MarshalJSON() ([]byte, error) { return []byte(l.text), nil }

// ReadLists reads a file that holds what the "lists" of a record would.
func ReadLists(path string) (*Lists, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := Whole(file, MaxLimit)
	if err == nil {
		err = CheckEncoding(text)
	}
	lists := new(Lists)
	if err == nil {
		err = json.Unmarshal([]byte(text), lists)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return lists, nil
}

// Option supplies the lists to a parse.
func (l *Lists) Option() runtime.Option { return runtime.WithLists(l.lists) }

// Named returns the lists as a search takes them. The Lists may be nil.
func (l *Lists) Named() []lattice.NamedList {
	if l == nil {
		return nil
	}
	return l.named
}

// Options returns some options, and then the record's context and lists.
func (r *Record) Options(options []runtime.Option) []runtime.Option {
	options = slices.Clip(options)
	if r.Context != nil {
		options = append(options, runtime.Context(r.Context...))
	}
	if r.Lists != nil {
		options = append(options, r.Lists.Option())
	}
	return options
}
