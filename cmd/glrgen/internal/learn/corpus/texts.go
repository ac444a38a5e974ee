package corpus

import (
	"fmt"
	"os"
	"strings"
)

// ReadTexts reads the texts of a corpus or, if the first line does not begin as JSON does, a text a line.
// An error names the line.
func ReadTexts(path string) (texts []string, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	isCorpus := false
	for line, err := range Lines(file, MaxLimit) {
		r := Record{Text: strings.TrimSpace(line.Text)}
		if err == nil && r.Text == "" {
			continue
		}
		if len(texts) == 0 {
			isCorpus = strings.HasPrefix(r.Text, "{") || r.Text == "[" || strings.HasPrefix(r.Text, "[{")
		}
		if err == nil && isCorpus {
			r, err = ParseRecord(line.Text)
		} else if err == nil {
			err = CheckEncoding(line.Text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d:1: %w", path, line.Number, err)
		}
		texts = append(texts, r.Text)
	}
	if len(texts) == 0 {
		return nil, fmt.Errorf("%s has no texts", path)
	}
	return texts, nil
}
