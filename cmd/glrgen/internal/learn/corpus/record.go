package corpus

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
)

// A Record is one line of a corpus.
type Record struct {
	ID      json.RawMessage `json:"id,omitempty"`
	Text    string          `json:"text"`
	Value   json.RawMessage `json:"value,omitempty"` // nil if the record is not labelled
	Context []string        `json:"context,omitempty"`
	NBest   []Hypothesis    `json:"nbest,omitempty"`
	Lists   *Lists          `json:"lists,omitempty"`
	// Synonyms holds the words of the text that stand for an atom of the value and are spelled otherwise.
	Synonyms map[string]string `json:"synonyms,omitempty"`
	Line     int               `json:"-"` // set by ReadFile
	// Untranscribed says that the line has no text, so Text is that of the first hypothesis.
	Untranscribed bool `json:"-"`
}

// A Hypothesis is one of a recogniser's guesses, with its log score.
type Hypothesis struct {
	Text  string  `json:"text"`
	Score float64 `json:"score"`
}

// IsBlank reports whether a line of a corpus holds no record.
func IsBlank(line string) bool { return strings.TrimSpace(line) == "" }

// CheckEncoding refuses a line that is not UTF-8.
func CheckEncoding(line string) error {
	if !utf8.ValidString(line) {
		return errors.New("the text is not UTF-8 but perhaps Latin-1 or Windows-1252; convert it")
	}
	return nil
}

// ReadFile reads a whole corpus. An error names the line.
func ReadFile(path string) ([]Record, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var records []Record
	var parser RecordParser
	for line, err := range Records(file, MaxLimit) {
		var r Record
		if err == nil {
			r, err = parser.Parse(line.Text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d:1: %w", path, line.Number, err)
		}
		r.Line = line.Number
		records = append(records, r)
	}
	return records, nil
}

// A RecordParser reads the lines of a corpus. A run of records with the same lists shares them, so that
// they are indexed once. Its zero value is ready, and goroutines may share it.
type RecordParser struct{ last atomic.Pointer[Lists] }

func (p *RecordParser) lists(data json.RawMessage) (*Lists, error) {
	if data == nil || string(data) == "null" {
		return nil, nil
	}
	if last := p.last.Load(); last != nil && last.text == string(data) {
		return last, nil
	}
	lists := new(Lists)
	if err := lists.UnmarshalJSON(data); err != nil {
		return nil, err
	}
	p.last.Store(lists)
	return lists, nil
}

// Parse reads one line. It needs a text, or else hypotheses.
func (p *RecordParser) Parse(line string) (Record, error) {
	if err := CheckEncoding(line); err != nil {
		return Record{}, err
	}
	var r struct {
		Record
		Text  *string         `json:"text"`
		Lists json.RawMessage `json:"lists"`
		NBest []struct {
			Text  *string `json:"text"`
			Score float64 `json:"score"`
		} `json:"nbest"`
	}
	line = strings.TrimSpace(strings.TrimPrefix(line, scan.ByteOrderMark))
	if line == "[" || line == "{" {
		return Record{}, errors.New("the JSON goes on over several lines, but a corpus has one whole record a line")
	}
	err := json.Unmarshal([]byte(line), &r)
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if e.Field == "" {
			return Record{}, fmt.Errorf(`a record is an object such as {"text": "..."}, not a JSON %s`, e.Value)
		}
		return r.Record, fmt.Errorf("%q cannot be a JSON %s", strings.TrimPrefix(e.Field, "Record."), e.Value)
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		return Record{}, fmt.Errorf("the line is not JSON: %w", err)
	}
	if err == nil {
		r.Record.Lists, err = p.lists(r.Lists)
	}
	if err != nil {
		return r.Record, err
	}
	for i, h := range r.NBest {
		if h.Text == nil {
			return r.Record, fmt.Errorf(`hypothesis %d has no "text"`, i+1)
		}
		r.Record.NBest = append(r.Record.NBest, Hypothesis{*h.Text, h.Score})
	}
	switch {
	case r.Text != nil:
		r.Record.Text = *r.Text
	case len(r.NBest) == 0:
		return r.Record, errors.New(`the record has no "text"`)
	default:
		r.Record.Text = *r.NBest[0].Text
		r.Untranscribed = true
	}
	if string(r.ID) == "null" {
		r.ID = nil
	}
	return r.Record, nil
}
