package corpus

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file reads Rasa's training data, in which an example is written: fly to [boston](city).

var (
	markdownHeading = regexp.MustCompile(`(?i)^[\s\pZ]*##[\s\pZ]*(intent|synonym|regex|lookup)[\s\pZ]*:(.*)`)
	markdownComment = regexp.MustCompile(`(?s)<!--.*?-->`)
	listItem        = regexp.MustCompile(`^[\s\pZ]*[-*+](.*)`)
)

const wantItem = `an example must begin with "- "`

func isRasaMarkdown(lines []string) bool {
	return slices.ContainsFunc(lines, markdownHeading.MatchString)
}

// A rasaFile is the examples and the synonyms that have been read so far.
type rasaFile struct {
	examples []example
	synonyms map[string]string // by the words in lower case
}

// add takes one item under a heading. Patterns and look-up tables are no examples, and are passed over.
func (f *rasaFile) add(kind, name, item string, line int) error {
	item = strings.TrimSpace(item)
	switch {
	case item == "":
	case name == "" && (kind == "intent" || kind == "synonym"):
		return faultAt(line, "the %s above this line has no name", kind)
	case kind == "synonym":
		if f.synonyms == nil {
			f.synonyms = map[string]string{}
		}
		f.synonyms[strings.ToLower(item)] = name
	case kind == "intent":
		e, err := annotated(item)
		if err != nil {
			return faultAt(line, "%v", err)
		}
		e.line, e.intents = line, []string{name}
		f.examples = append(f.examples, e)
		return e.checkSize()
	}
	return nil
}

func (f *rasaFile) finish() ([]example, error) {
	for _, e := range f.examples {
		for i, s := range e.slots {
			if atom, ok := f.synonyms[strings.ToLower(s.words)]; ok && s.atom == s.words {
				e.slots[i].atom = atom
			}
		}
	}
	if len(f.examples) == 0 {
		return nil, errors.New("the file looks like Rasa's training data, but has no example of an intent")
	}
	return f.examples, nil
}

func readRasaMarkdown(lines []string) ([]example, error) {
	keepLines := func(comment string) string { return strings.Repeat("\n", strings.Count(comment, "\n")) }
	var file rasaFile
	var kind, name string
	for i, line := range strings.Split(markdownComment.ReplaceAllStringFunc(strings.Join(lines, "\n"), keepLines), "\n") {
		if heading := markdownHeading.FindStringSubmatch(line); heading != nil {
			kind, name = strings.ToLower(heading[1]), strings.TrimSpace(heading[2])
		} else if strings.HasPrefix(strings.TrimSpace(line), "#") {
			kind = ""
		} else if item := listItem.FindStringSubmatch(line); item != nil {
			if err := file.add(kind, name, item[1], i+1); err != nil {
				return nil, err
			}
		} else if kind == "intent" && markedWords.MatchString(line) { // other lines are notes
			return nil, faultAt(i+1, wantItem)
		}
	}
	return file.finish()
}

// markedWords matches the words of a slot, and the first character of what is said of them.
var markedWords = regexp.MustCompile(`\[([^\[\]]+)\](\(|\{|\[\s*\{)`)

// An entity is what Rasa's longer notation says of some words.
type entity struct {
	Entity, Role string
	Value        json.RawMessage
}

// annotated takes the marks out of an example: [words](slot), [words](slot:atom), [words]{...} and [words][{...}].
func annotated(marked string) (e example, _ error) {
	var text strings.Builder
	for {
		at := markedWords.FindStringSubmatchIndex(marked)
		if at == nil {
			e.text = text.String() + marked
			return e, nil
		}
		words := marked[at[2]:at[3]]
		text.WriteString(marked[:at[0]] + words)
		slots, length, err := slotsOf(strings.TrimSpace(words), marked[at[4]:])
		if err != nil {
			return e, fmt.Errorf("the mark after [%s] %w", words, err)
		}
		e.slots = append(e.slots, slots...)
		marked = marked[at[4]+length:]
	}
}

// slotsOf reads the mark at the start of rest, and returns its length.
func slotsOf(words, rest string) (slots []slot, length int, _ error) {
	if rest[0] == '(' {
		inside, _, closed := strings.Cut(rest[1:], ")")
		if !closed {
			return nil, 0, errors.New(`has no ")"`)
		}
		name, atom, _ := strings.Cut(inside, ":")
		return []slot{{strings.TrimSpace(name), words, cmp.Or(strings.TrimSpace(atom), words)}}, len("()") + len(inside), nil
	}
	entities := make([]entity, 1)
	decoder := json.NewDecoder(strings.NewReader(rest))
	var err error
	if rest[0] == '{' {
		err = decoder.Decode(&entities[0])
	} else {
		err = decoder.Decode(&entities)
	}
	if err != nil {
		return nil, 0, errors.New(`is not JSON such as {"entity": "city"}`)
	}
	for _, x := range entities {
		s := slot{path: strings.TrimPrefix(x.Role+"."+x.Entity, "."), words: words, atom: words}
		if x.Value != nil && json.Unmarshal(x.Value, &s.atom) != nil {
			s.atom = string(x.Value)
		}
		slots = append(slots, s)
	}
	return slots, int(decoder.InputOffset()), nil
}
