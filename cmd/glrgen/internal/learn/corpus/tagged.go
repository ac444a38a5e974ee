package corpus

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// This file reads text whose words are tagged B-slot where a slot begins, I-slot inside it and O outside.

var (
	tagPattern    = regexp.MustCompile(`^(O|[BIESLU]-\S+)$`)
	intentComment = regexp.MustCompile(`^#\s*(?:intent|label)\s*[:=]\s*(.*?)\s*$`)
)

// isTagged reports whether the first line that is neither a comment nor an intent has tags.
func isTagged(lines []string) bool {
	for _, line := range lines {
		fields := strings.Fields(line)
		if len(fields) < 2 || isComment(line) {
			continue
		}
		_, _, _, oneLine := splitSentence(line)
		return oneLine || tagPattern.MatchString(fields[len(fields)-1]) && len(fields) <= maxColumns
	}
	return false
}

// maxColumns is the most that a line of one word has: its number, itself, two others and its tag.
const maxColumns = 5

// isComment tells a comment from the word "#" with its tag.
func isComment(line string) bool {
	fields := strings.Fields(line)
	return strings.HasPrefix(line, "-DOCSTART-") || strings.HasPrefix(line, "#") && (len(fields) != 2 || !tagPattern.MatchString(fields[1]))
}

// splitSentence reads a sentence on one line: its words, a tab, its tags, and its intent after a
// space or a tab; or word:tag for each word, then <=> and its intent.
func splitSentence(line string) (words, tags []string, intent string, ok bool) {
	if pairs, after, found := strings.Cut(line, "<=>"); found {
		for _, pair := range strings.Fields(pairs) {
			colon := max(0, strings.LastIndexByte(pair, ':'))
			words, tags = append(words, pair[:colon]), append(tags, pair[colon+1:])
		}
		return words, tags, strings.TrimSpace(after), len(tags) > 0 && tagPattern.MatchString(tags[0])
	}
	left, right, _ := strings.Cut(line, "\t")
	words, tags = strings.Fields(left), strings.Fields(right)
	if last := len(tags) - 1; last > 0 && !tagPattern.MatchString(tags[last]) {
		tags, intent = tags[:last], tags[last]
	}
	if len(tags) == 0 || !tagPattern.MatchString(tags[0]) || len(words) < 2 && intent == "" {
		return nil, nil, "", false
	}
	if len(words) > 1 && words[0] == "BOS" && words[len(words)-1] == "EOS" {
		words = words[1 : len(words)-1]
		tags = tags[1:min(len(tags), 1+len(words))]
	}
	return words, tags, intent, true
}

// A sentence is the words and tags of a block of lines, so far.
type sentence struct {
	line        int
	words, tags []string
	intent      string
}

func readTagged(lines []string) (examples []example, _ error) {
	var s sentence
	finish := func() error {
		if len(s.words) == 0 {
			return nil
		}
		e, err := s.example()
		examples = append(examples, e)
		s = sentence{}
		return err
	}
	for i, line := range append(lines, "") {
		if len(s.words) == 0 {
			s.line = i + 1
		}
		words, tags, intent, oneLine := splitSentence(line)
		fields := strings.Fields(line)
		var err error
		switch {
		case len(fields) == 0:
			err = finish()
		case isComment(line) && !oneLine:
			if found := intentComment.FindStringSubmatch(line); found != nil {
				s.intent = found[1]
			}
		case oneLine && len(s.words) == 0:
			s.words, s.tags, s.intent = words, tags, intent
			err = finish()
		case len(fields) == 1 && s.intent == "":
			s.intent = fields[0]
		case len(fields) == 1 || !tagPattern.MatchString(fields[len(fields)-1]):
			err = faultAt(i+1, "expected a word and then its tag, such as O, B-city or I-city")
		default:
			word := fields[0]
			if len(fields) > 2 && word == strconv.Itoa(len(s.words)+1) {
				word = fields[1]
			}
			s.words, s.tags = append(s.words, word), append(s.tags, fields[len(fields)-1])
		}
		if err != nil {
			return nil, err
		}
	}
	return examples, nil
}

// example joins the words of each slot. An I tag that continues nothing begins a slot.
func (s *sentence) example() (example, error) {
	e := example{line: s.line, text: strings.Join(s.words, " ")}
	if len(s.words) != len(s.tags) {
		return e, faultAt(s.line, "the sentence has %d words and %d tags", len(s.words), len(s.tags))
	}
	e.intents = strings.FieldsFunc(s.intent, func(r rune) bool { return r == '#' })
	open := "" // the slot of the word before, if that may go on
	for i, tag := range s.tags {
		if !tagPattern.MatchString(tag) {
			return e, faultAt(s.line, "%q is not a tag such as O, B-city or I-city", tag)
		}
		place, path, _ := strings.Cut(tag, "-")
		switch {
		case place == "O":
		case path == open && strings.Contains("IEL", place):
			last := &e.slots[len(e.slots)-1]
			last.words += " " + s.words[i]
			last.atom = last.words
		default:
			e.slots = append(e.slots, slot{path, s.words[i], s.words[i]})
		}
		open = ""
		if place == "B" || place == "I" {
			open = path
		}
	}
	return e, nil
}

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
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		text, err := Whole(bytes.NewReader(data), maxForeign)
		if err != nil {
			return nil, err
		}
		columns[i], _ = splitForeign([]byte(strings.TrimRight(text, " \t\r\n")))
		if len(columns[i]) != len(columns[0]) {
			return nil, fmt.Errorf("%s: %s has %d lines, and %s has %d", folder, name, len(columns[i]), parallelFiles[0], len(columns[0]))
		}
	}
	return joinParallel(folder, columns)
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
