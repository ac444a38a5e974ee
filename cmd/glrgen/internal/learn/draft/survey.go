// Package draft writes a first grammar from texts and their values: a rule for each intent, which is a
// repetition of its slots, and for each slot a list or a wildcard. Training does the rest.
package draft

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/result/value"
)

const (
	// These keep the grammar one that can be compiled and read. The rarest beyond them are left out.
	maxIntents, maxSlots, maxDepth = 500, 500, 8
	// A slot is closed if it was filled minClosedUses times, and no more than one filling in
	// closedOneIn was with words seen only once. That share estimates the chance of new words (Good and Turing).
	minClosedUses, closedOneIn, maxClosedWords = 30, 200, 60
)

// An atom is a leaf of a value.
type atom struct {
	path string // the keys, joined by score.Separator
	kind value.Kind
	text string // as JSON, unless it is a text
}

// An example is a record that has a value.
type example struct {
	corpus.Record
	words []string
	atoms []atom
	// outside are the words, with "" for those of each slot.
	outside []string
}

// A slot is a place in the values.
type slot struct {
	path     string
	kind     value.Kind
	uses     int
	said     int  // how many of the uses are in the text
	multiple bool // a record has it twice
	// implied says that the atom is seldom in the text, as an intent is not. The whole request chooses it.
	implied  bool
	fillings map[filling]int
	rule     string
}

// A filling is the words that gave an atom.
type filling struct{ words, atom string }

// An intent is the examples that have the same implied atoms.
type intent struct {
	atoms    []atom
	examples []*example
	slots    map[*slot]int
	rule     string
}

// A survey is what a corpus shows.
type survey struct {
	split    func(string) []string
	examples []*example
	slots    map[string]*slot // by path
	intents  []*intent        // commonest first
}

func newSurvey(records []corpus.Record, split func(string) []string) (*survey, error) {
	s := &survey{split: split, slots: map[string]*slot{}}
	for _, r := range records {
		if r.Value == nil {
			continue
		}
		v, err := value.FromJSON(r.Value)
		if err != nil {
			return nil, fmt.Errorf("the value on line %d: %w", r.Line, err)
		}
		r.Text = norm.NFC.String(r.Text)
		e := &example{Record: r, words: split(r.Text), atoms: appendAtoms(nil, nil, v)}
		if len(e.atoms) > 0 && len(e.words) > 0 {
			s.examples = append(s.examples, e)
		}
	}
	if len(s.examples) == 0 {
		return nil, errors.New(`no record has both words and a value with keys, as in {"text": "play jazz", "value": {"intent": "play", "genre": "jazz"}}`)
	}
	s.findSlots()
	s.countFillings()
	s.findIntents()
	return s, nil
}

// appendAtoms recurses no deeper than encoding/json allows.
func appendAtoms(atoms []atom, keys []string, v value.Value) []atom {
	switch v.Kind {
	case value.Null:
	case value.List:
		for _, item := range v.Items {
			atoms = appendAtoms(atoms, keys, item.Value)
		}
	case value.Object:
		for _, item := range v.Items {
			if canName(item.Key) && len(keys) < maxDepth {
				atoms = appendAtoms(atoms, append(keys, norm.NFC.String(item.Key)), item.Value)
			}
		}
	default:
		a := atom{strings.Join(keys, score.Separator), v.Kind, v.String()}
		if v.Kind == value.Text {
			a.text = norm.NFC.String(v.Text)
		}
		if len(keys) > 0 {
			atoms = append(atoms, a)
		}
	}
	return atoms
}

func canName(key string) bool {
	return key != "" && !strings.ContainsFunc(key, func(r rune) bool { return r == '`' || !unicode.IsPrint(r) })
}

// findSlots gives each path its commonest kind, and drops the atoms that do not fit the frames which result.
func (s *survey) findSlots() {
	uses := map[atom]int{}
	for _, e := range s.examples {
		for _, a := range e.atoms {
			uses[atom{path: a.path, kind: a.kind}]++
		}
	}
	for _, a := range commonestFirst(uses, compareAtoms) {
		if len(s.slots) < maxSlots && !s.clashes(a.path) {
			s.slots[a.path] = &slot{path: a.path, kind: a.kind, fillings: map[filling]int{}}
		}
	}
	for _, e := range s.examples {
		e.atoms = slices.DeleteFunc(e.atoms, func(a atom) bool { return s.slots[a.path] == nil || s.slots[a.path].kind != a.kind })
		slices.SortFunc(e.atoms, compareAtoms)
	}
}

// clashes reports whether a path is taken, or would make one key hold both an atom and an object.
func (s *survey) clashes(path string) bool {
	for other := range s.slots {
		if other == path || strings.HasPrefix(other, path+score.Separator) || strings.HasPrefix(path, other+score.Separator) {
			return true
		}
	}
	return false
}

func (s *survey) countFillings() {
	for _, e := range s.examples {
		for i, a := range e.atoms {
			slot := s.slots[a.path]
			slot.uses++
			slot.multiple = slot.multiple || i > 0 && e.atoms[i-1].path == a.path
			if said := s.said(e, a); find(e.words, s.split(said)) >= 0 {
				slot.said++
				slot.fillings[filling{said, a.text}]++
			}
		}
	}
	for _, slot := range s.slots {
		slot.implied = slot.path == "intent" || slot.kind == value.Bool || slot.kind == value.Text && 2*slot.said < slot.uses
	}
}

// said returns the words that stand for an atom.
func (s *survey) said(e *example, a atom) string {
	for _, words := range slices.Sorted(maps.Keys(e.Synonyms)) {
		if norm.NFC.String(e.Synonyms[words]) == a.text {
			return norm.NFC.String(words)
		}
	}
	return a.text
}

func (s *survey) findIntents() {
	intents := map[string]*intent{}
	sizes := map[string]int{}
	for _, e := range s.examples {
		implied := slices.DeleteFunc(slices.Clone(e.atoms), func(a atom) bool { return !s.slots[a.path].implied })
		key := fmt.Sprintf("%#v", implied)
		if intents[key] == nil {
			intents[key] = &intent{atoms: implied, slots: map[*slot]int{}}
		}
		sizes[key]++
		s.add(intents[key], e)
	}
	for _, key := range commonestFirst(sizes, strings.Compare)[:min(len(sizes), maxIntents)] {
		s.intents = append(s.intents, intents[key])
	}
}

func (s *survey) add(in *intent, e *example) {
	in.examples = append(in.examples, e)
	e.outside = slices.Clone(e.words)
	for _, a := range e.atoms {
		if slot := s.slots[a.path]; !slot.implied {
			in.slots[slot]++
			words := s.split(s.said(e, a))
			if at := find(e.outside, words); at >= 0 {
				clear(e.outside[at : at+len(words)])
			}
		}
	}
}

// closed reports whether the corpus has probably shown all that can fill a slot.
func (s *slot) closed() bool {
	once := 0
	for _, n := range s.fillings {
		if n == 1 {
			once++
		}
	}
	return s.said >= minClosedUses && once*closedOneIn <= s.said && len(s.fillings) <= maxClosedWords
}

func (s *slot) keys() []string { return strings.Split(s.path, score.Separator) }

// find returns where a phrase first stands among words, or -1.
func find(words, phrase []string) int {
	for at := 0; len(phrase) > 0 && at+len(phrase) <= len(words); at++ {
		if slices.Equal(words[at:at+len(phrase)], phrase) {
			return at
		}
	}
	return -1
}

func commonestFirst[K comparable](counts map[K]int, compare func(a, b K) int) []K {
	return slices.SortedFunc(maps.Keys(counts), func(a, b K) int { return cmp.Or(counts[b]-counts[a], compare(a, b)) })
}

func compareAtoms(a, b atom) int {
	return cmp.Or(strings.Compare(a.path, b.path), cmp.Compare(a.kind, b.kind), strings.Compare(a.text, b.text))
}

func compareSlots(a, b *slot) int { return strings.Compare(a.path, b.path) }
