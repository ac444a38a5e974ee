package model

import (
	"iter"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// A word that training never saw still has a spelling, and may be part of a name that the corpus has.
// Each such trait is a word of the vocabulary, spelled as no token is, and stands in cues as words do.

const (
	// MaxLength is the length from which phrases are alike.
	MaxLength = 6
	// MaxNameWords is the length of the longest name in a Gazetteer.
	MaxNameWords = 10
	// The lengths of the affixes, in letters.
	prefixLetters, suffixLetters = 4, 3
	// runLetters is the length of a run of letters. Runs are taken from the first maxRunBytes of a word.
	runLetters, maxRunBytes = 4, 24
	// Cut stands for an edge of a phrase that lies within a listed name.
	Cut = "< cut >"
)

// Length returns the word that stands for the length of a phrase. A model has cues for spelling if it has these words.
func Length(words int) string { return "< " + strconv.Itoa(words) + " long >" }

// A Gazetteer says which slots the words and the names of a corpus filled, and how often.
type Gazetteer struct {
	classes map[string]Word
	names   map[string][]Word // by the words, with spaces between. The commonest slot is first
}

// NewGazetteer indexes the cues of the kinds Classed and Listed, and learns their marks.
func (m *Model) NewGazetteer(cues []table.Cue) *Gazetteer {
	g := &Gazetteer{classes: map[string]Word{}, names: map[string][]Word{}}
	for _, c := range cues {
		switch {
		case len(c.Words) < 2:
		case c.Kind == table.Classed:
			g.classes[c.Words[0]] = m.Learn(c.Words[1])
		case c.Kind == table.Listed:
			for _, mark := range c.Words[1:] {
				g.names[c.Words[0]] = append(g.names[c.Words[0]], m.Learn(mark))
			}
		}
	}
	return g
}

// traits are those of one word of an input. Any may be zero.
type traits struct {
	shape, prefix, suffix, class Word
	name                         Word // of the longest name of several words that it is in
	nameLength                   int
	continues                    bool   // that name has the word before it too
	letters                      []Word // its runs of letters
}

// A listed is a name of the Gazetteer in the input.
type listed struct {
	start, end int
	marks      []Word
}

// A speller spells the traits of words.
type speller struct{ text []byte }

func (s *speller) mark(before, part, after string) []byte {
	s.text = append(append(append(append(append(s.text[:0], "< "...), before...), part...), after...), " >"...)
	return s.text
}

// shape keeps up to four digits, and one of each run of capitals, of small letters and of other characters.
func (s *speller) shape(written string) []byte {
	const maxShape = 4
	var room [maxShape]byte
	shape := room[:0]
	for _, r := range written {
		c := byte('.')
		switch {
		case unicode.IsDigit(r):
			c = '9'
		case unicode.IsUpper(r):
			c = 'X'
		case unicode.IsLetter(r) && r < utf8.RuneSelf:
			c = 'x'
		case unicode.IsLetter(r):
			c = 'e'
		}
		if len(shape) < maxShape && (len(shape) == 0 || c == '9' || shape[len(shape)-1] != c) {
			shape = append(shape, c)
		}
	}
	return s.mark("like ", string(shape), "")
}

func (s *speller) prefix(word string) []byte {
	end := 0
	for range prefixLetters {
		if end == len(word) {
			return nil
		}
		_, size := utf8.DecodeRuneInString(word[end:])
		end += size
	}
	return s.mark("", word[:end], "-")
}

func (s *speller) suffix(word string) []byte {
	start := len(word)
	for range suffixLetters {
		_, size := utf8.DecodeLastRuneInString(word[:start])
		start -= size
	}
	if start == 0 {
		return nil
	}
	return s.mark("-", word[start:], "")
}

// eachRun calls f with each run of runLetters letters in a word, its edges counted as letters.
func (s *speller) eachRun(word string, f func(run []byte)) {
	var starts [runLetters]int // of the last few letters, as a ring
	word = "^" + word[:min(len(word), maxRunBytes)] + "$"
	n := 0
	for at, r := range word {
		starts[n%runLetters] = at
		n++
		if n >= runLetters {
			f(s.mark("has ", word[starts[n%runLetters]:min(len(word), at+utf8.RuneLen(r))], ""))
		}
	}
}

// Runs returns the traits that are runs of letters in a word. They tell an intent by "alarms" that was taught by "alarm".
func Runs(word string) (runs []string) {
	new(speller).eachRun(word, func(run []byte) { runs = append(runs, string(run)) })
	return runs
}

// Spelling iterates over the traits of a word's spelling, given it as written and normalised.
func Spelling(written, word string) iter.Seq[string] {
	var s speller
	all := []string{string(s.shape(written)), string(s.prefix(word)), string(s.suffix(word))}
	return slices.Values(slices.DeleteFunc(all, func(trait string) bool { return trait == "" }))
}

// readTraits adds those of the next word. One that is hidden is in no list.
func (s *Scorer) readTraits(written, word string, hidden bool) {
	var t traits
	if words := s.m.words; s.m.lengths[1] != 0 {
		t.shape = words[string(s.speller.shape(written))]
		t.prefix = words[string(s.speller.prefix(word))]
		t.suffix = words[string(s.speller.suffix(word))]
	}
	if s.m.Intents != nil {
		from := len(s.letters)
		s.speller.eachRun(word, func(run []byte) {
			if w := s.m.words[string(run)]; w != 0 {
				s.letters = append(s.letters, w)
			}
		})
		t.letters = s.letters[from:]
	}
	if hidden {
		word = Unknown
	}
	t.class = s.evidence.lesson.Gazetteer.classes[word]
	s.traits = append(s.traits, t)
	s.texts = append(s.texts, word)
}

// findNames finds the listed names in the input.
func (s *Scorer) findNames() {
	s.listed = s.listed[:0]
	names := s.evidence.lesson.Gazetteer.names
	for start := 0; start < len(s.texts) && len(names) > 0; start++ {
		text := s.speller.text[:0]
		// Every word of a name has a class.
		for end := start + 1; end <= min(len(s.texts), start+MaxNameWords) && s.traits[end-1].class != 0; end++ {
			text = append(text, s.texts[end-1]...)
			if marks := names[string(text)]; marks != nil {
				s.addName(listed{start, end, marks})
			}
			text = append(text, ' ')
		}
		s.speller.text = text
	}
}

func (s *Scorer) addName(n listed) {
	s.listed = append(s.listed, n)
	for at := n.start; at < n.end && n.end-n.start > 1; at++ {
		if t := &s.traits[at]; n.end-n.start > t.nameLength {
			t.name = n.marks[0]
			t.nameLength = n.end - n.start
			t.continues = at > n.start
		}
	}
}

func (s *Scorer) traitsAt(at int) *traits {
	if at < 0 || at >= len(s.traits) {
		return &s.noTraits
	}
	return &s.traits[at]
}

func appendKnown(keys []Key, kind table.CueKind, words ...Word) []Key {
	for _, w := range words {
		if w != 0 {
			keys = append(keys, Key{Kind: kind, Words: [3]Word{w}})
		}
	}
	return keys
}

func (s *Scorer) cut(at int) Word {
	if s.traitsAt(at).continues {
		return s.m.cut
	}
	return 0
}

func (s *Scorer) startTraits(keys []Key, at int) []Key {
	first := s.traitsAt(at)
	keys = appendKnown(keys, table.First, first.shape, first.class, s.cut(at))
	return appendKnown(keys, table.Left, s.traitsAt(at-1).class)
}

func (s *Scorer) endTraits(keys []Key, at int) []Key {
	last := s.traitsAt(at - 1)
	keys = appendKnown(keys, table.Last, last.shape, last.class, s.cut(at))
	return appendKnown(keys, table.Right, s.traitsAt(at).class)
}

func (s *Scorer) insideTraits(keys []Key, at int) []Key {
	t := s.traitsAt(at)
	return appendKnown(keys, table.Inside, t.shape, t.prefix, t.suffix, t.class, t.name)
}

// letterCues appends the cues on a word's runs of letters, for which only intents have weights.
func (s *Scorer) letterCues(keys []Key, at int) []Key {
	return appendKnown(keys, table.Inside, s.traitsAt(at).letters...)
}

// wholeCues appends the cues of a phrase as a whole.
func (s *Scorer) wholeCues(keys []Key, start, end int) []Key {
	keys = appendKnown(keys, table.Entire, s.m.lengths[min(end-start, MaxLength)])
	for _, n := range s.listed {
		if n.start == start && n.end == end {
			keys = appendKnown(keys, table.Entire, n.marks...)
		}
	}
	return keys
}

// sumWholeCues makes a row of sums for each length, and then one for each listed name.
func (s *Scorer) sumWholeCues() {
	heads := int(s.m.Heads)
	s.wholes = append(s.wholes[:0], make([]int32, heads*(MaxLength+1+len(s.listed)))...)
	s.wholeRows = s.wholeRows[:0]
	for n, length := range s.m.lengths {
		s.scatter(s.wholes[n*heads:][:heads], appendKnown(s.keys[:0], table.Entire, length), 1)
	}
	for range len(s.words) + 1 {
		for n := range wholeLengths {
			s.wholeRows = append(s.wholeRows, int32(min(n, MaxLength)*heads))
		}
	}
	for i, n := range s.listed {
		row := (MaxLength + 1 + i) * heads
		s.wholeRows[n.start*wholeLengths+n.end-n.start] = int32(row)
		keys := appendKnown(s.keys[:0], table.Entire, s.m.lengths[min(n.end-n.start, MaxLength)])
		s.scatter(s.wholes[row:][:heads], appendKnown(keys, table.Entire, n.marks...), 1)
	}
}

// wholeLengths is how many lengths of phrase wholeRows tells apart: those of names, none, and more.
const wholeLengths = MaxNameWords + 2
