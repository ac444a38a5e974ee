package corpus

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// parallelFiles are the names of the words, the tags and the intents of a corpus that has a file for each.
var parallelFiles = [...]string{"seq.in", "seq.out", "label"}

// Open opens a corpus. If it is a folder with seq.in, seq.out and label, or the first of those,
// the three are read as one, line by line.
func Open(path string) (io.ReadCloser, error) {
	folder := path
	if filepath.Base(path) == parallelFiles[0] {
		folder = filepath.Dir(path)
	}
	if _, err := os.Stat(filepath.Join(folder, parallelFiles[0])); err != nil {
		return os.Open(path)
	}
	var columns [len(parallelFiles)][]string
	for i, name := range parallelFiles {
		var err error
		columns[i], err = readColumn(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		if len(columns[i]) != len(columns[0]) {
			return nil, fmt.Errorf("%s: %s has %d lines, and %s has %d", folder, name, len(columns[i]), parallelFiles[0], len(columns[0]))
		}
	}
	return joinParallel(folder, columns)
}

func readColumn(path string) ([]string, error) {
	text, err := WholeFile(path, maxForeign)
	if _, tooLong := errors.AsType[*TooLongError](err); tooLong {
		return nil, fmt.Errorf("%s: %w", path, errTooLarge)
	}
	return foreignLines(strings.TrimRight(text, " \t\r\n")), err
}

// joinParallel returns JSON Lines with the same line numbers.
func joinParallel(folder string, columns [len(parallelFiles)][]string) (io.ReadCloser, error) {
	var joined strings.Builder
	for i, text := range columns[0] {
		s := sentence{i + 1, strings.Fields(text), strings.Fields(columns[1][i]), strings.TrimSpace(columns[2][i])}
		e, err := s.example()
		var record string
		if err == nil {
			err = CheckEncoding(text + s.intent + columns[1][i])
		}
		if err == nil && len(s.words) > 0 {
			record, err = e.record()
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d:1: %w", filepath.Join(folder, parallelFiles[0]), i+1, err)
		}
		joined.WriteString(record + "\n")
	}
	return io.NopCloser(strings.NewReader(joined.String())), nil
}
