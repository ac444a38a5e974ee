package corpus

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// This file reads text whose words are tagged B-slot where a slot begins, I-slot inside it and O outside.

var (
	tagPattern    = regexp.MustCompile(`^(O|[BIESLU]-[^\s\p{Cc}]+)$`)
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

// columnsOf cuts the line of one word. If tabs part the columns, a word may have spaces in it.
func columnsOf(line string) []string {
	fields := strings.Fields(line)
	columns := strings.Split(strings.TrimSpace(line), "\t")
	for i := range columns {
		columns[i] = strings.TrimSpace(columns[i])
	}
	columns = slices.DeleteFunc(columns, IsBlank)
	if len(columns) < 2 || columns[len(columns)-1] != fields[len(fields)-1] {
		return fields
	}
	return columns
}

// wordColumn returns 1 if the lines of single words all begin with a number and have more than a tag after it, or else 0.
func wordColumn(lines []string) int {
	for _, line := range lines {
		columns := columnsOf(line)
		if len(columns) < 2 || isComment(line) {
			continue
		}
		if _, err := strconv.Atoi(columns[0]); err != nil || len(columns) == 2 {
			return 0
		}
	}
	return 1
}

func readTagged(lines []string) (examples []example, _ error) {
	const wantTag = "expected a word and then its tag, such as O, B-city or I-city"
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
	word := wordColumn(lines)
	for i, line := range append(lines, "") {
		if len(s.words) == 0 {
			s.line = i + 1
		}
		words, tags, intent, oneLine := splitSentence(line)
		columns := columnsOf(line)
		var err error
		switch {
		case len(columns) == 0:
			err = finish()
		case isComment(line) && !oneLine:
			if found := intentComment.FindStringSubmatch(line); found != nil {
				s.intent = strings.TrimSpace(found[1])
			}
		case oneLine && len(s.words) == 0:
			s.words, s.tags, s.intent = words, tags, cmp.Or(intent, s.intent)
			err = finish()
		case len(columns) == 1 && s.intent == "" && !tagPattern.MatchString(columns[0]):
			s.intent = columns[0]
			if len(s.words) > 0 && i+1 < len(lines) && !IsBlank(lines[i+1]) {
				err = faultAt(i+1, wantTag) // an intent does not stand among the words
			}
		case len(columns) == 1 || !tagPattern.MatchString(columns[len(columns)-1]):
			err = faultAt(i+1, wantTag)
		default:
			s.words, s.tags = append(s.words, columns[word]), append(s.tags, columns[len(columns)-1])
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
	open := ""          // the slot of the word before, if that may go on
	first, from := 0, 0 // where in the text that slot begins, and this word
	for i, tag := range s.tags {
		to := from + len(s.words[i])
		if !tagPattern.MatchString(tag) {
			return e, faultAt(s.line, "%q is not a tag such as O, B-city or I-city", tag)
		}
		place, path, _ := strings.Cut(tag, "-")
		switch {
		case place == "O":
		case path == open && strings.Contains("IEL", place):
			last := &e.slots[len(e.slots)-1]
			last.words = e.text[first:to]
			last.atom = last.words
		default:
			e.slots = append(e.slots, slot{path, s.words[i], s.words[i]})
			first = from
		}
		from = to + len(" ")
		open = ""
		if place == "B" || place == "I" {
			open = path
		}
	}
	return e, nil
}
