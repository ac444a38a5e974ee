package corpus

import (
	"bytes"
	"fmt"
	"io"
	"strings"
)

// ReadTexts reads the texts of a corpus or, if the file does not begin as one does, a text a line.
// An error names the line.
func ReadTexts(path string) (texts []string, _ error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	isCorpus := beginsAsCorpus(data)
	var parser RecordParser
	read := Lines
	if isCorpus {
		read = Records
	}
	for line, err := range read(bytes.NewReader(data), MaxLimit) {
		r := Record{Text: strings.TrimSpace(line.Text)}
		if err == nil && isCorpus {
			r, err = parser.Parse(line.Text)
		} else if err == nil {
			err = CheckEncoding(line.Text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d:1: %w", path, line.Number, err)
		}
		if !IsBlank(r.Text) {
			texts = append(texts, r.Text)
		}
	}
	if len(texts) == 0 {
		return nil, fmt.Errorf("%s has no texts", path)
	}
	return texts, nil
}

func beginsAsCorpus(data []byte) bool {
	if text, err := Whole(bytes.NewReader(data), maxForeign); err == nil {
		if formatOf(foreignLines(text)) != nil {
			return true
		}
	}
	for line, err := range Lines(bytes.NewReader(data), MaxLimit) {
		if err != nil { // the reader of plain lines reports it
			return false
		}
		if !IsBlank(line.Text) {
			text := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(line.Text), "["))
			return text == "" || text[0] == '{'
		}
	}
	return false
}
