package speech

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A place is an index into the words of an utterance.
type place int

// A word is a token that is not free punctuation, and the roles that the grammar gives it.
type word struct {
	scan.Token
	text    string // normalised
	spelled bool   // some literal or listed name has it
	hyphen  bool   // it was written as cut off, like lig-

	filler, hesitation, keep bool
	listed                   bool       // some declaration makes it cheap to skip
	cost                     table.Cost // of skipping it as a filler
	marker                   bool
	// sure says that it is in a marker which is nothing else. "no wait" is sure, and "no" is not.
	sure bool
	// The most words of any marker that it is in, and of any phrase to keep.
	markerLength, keepLength int
}

// listedWords indexes n-grams by their first word.
type listedWords struct {
	byFirst     map[string][]*table.Ngram
	hesitations bool
}

func indexListed(ngrams []table.Ngram) listedWords {
	index := listedWords{byFirst: map[string][]*table.Ngram{}}
	for i := range ngrams {
		if n := &ngrams[i]; len(n.Words) > 0 {
			index.byFirst[n.Words[0]] = append(index.byFirst[n.Words[0]], n)
			index.hesitations = index.hesitations || n.Role == table.Hesitation
		}
	}
	return index
}

// typicalWords is room enough for most utterances.
const typicalWords = 16

// read returns the words of a text.
func (l *Listener) read(text string, c *search.Config) []word {
	lexicon := l.parser.Lexicon
	words := make([]word, 0, typicalWords)
	scanner := lexicon.Scan(text)
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		if t.Class != scan.Free {
			w := word{Token: t, text: lexicon.Normalise(text[t.Start:t.End]), hyphen: isCutOff(text[t.End:])}
			w.spelled = lexicon.Spells(w.text)
			words = append(words, w)
		}
	}
	l.listed.mark(words, c.SkipCost)
	if c.Ngrams != nil {
		indexListed(c.Ngrams.List).mark(words, c.SkipCost)
	}
	for i := range words {
		w := &words[i]
		w.spelled = w.spelled || c.Names(l.parser.Vocabulary, w.text)
		if w.keepLength > w.markerLength { // "instead of" says the opposite of "instead"
			w.marker, w.sure = false, false
		}
		if w.hyphen && i+1 < len(words) && w.begins(&words[i+1]) { // "no- nonstop"
			w.marker, w.sure, w.hesitation = false, false, false
		}
		// With no hesitations declared, every filler is one. A word that the grammar reads is not.
		w.hesitation = (w.hesitation || w.filler && !l.listed.hesitations && !w.marker) && !w.spelled
	}
	return words
}

// isCutOff reports whether the text after a word is a hyphen that joins it to nothing.
func isCutOff(after string) bool {
	if after == "" || after[0] == ' ' {
		return false
	}
	rest := strings.TrimLeftFunc(after, func(r rune) bool { return unicode.Is(unicode.Pd, r) })
	next, _ := utf8.DecodeRuneInString(rest)
	return len(rest) < len(after) && !unicode.IsLetter(next) && !unicode.IsDigit(next)
}

func (index listedWords) mark(words []word, skipCost table.Cost) {
	for i := range words {
		candidates := index.byFirst[words[i].text]
		for _, n := range candidates {
			run := words[i:min(len(words), i+len(n.Words))]
			if !slices.EqualFunc(run, n.Words, func(w word, text string) bool { return w.text == text }) {
				continue
			}
			for j := range run {
				run[j].takeRole(n, candidates, skipCost)
			}
		}
	}
}

func (w *word) takeRole(n *table.Ngram, others []*table.Ngram, skipCost table.Cost) {
	switch n.Role {
	case table.Filler:
		w.filler, w.listed = true, true
		w.cost = n.Cost / table.Cost(len(n.Words))
	case table.Skip:
		w.listed = w.listed || n.Cost < skipCost*table.Cost(len(n.Words))
	case table.Correction:
		w.listed = true
	case table.Hesitation:
		w.hesitation = true
	case table.Keep, table.Negation:
		w.keep = true
		w.keepLength = max(w.keepLength, len(n.Words))
	case table.Marker:
		w.marker = true
		w.markerLength = max(w.markerLength, len(n.Words))
		w.sure = w.sure || !slices.ContainsFunc(others, func(other *table.Ngram) bool {
			return (other.Role == table.Filler || other.Role == table.Keep) && slices.Equal(other.Words, n.Words)
		})
	}
}

// begins reports whether w could be the start of other, cut off.
func (w *word) begins(other *word) bool {
	first, _ := utf8.DecodeRuneInString(w.text)
	return len(w.text) < len(other.text) && strings.HasPrefix(other.text, w.text) && (w.hyphen || unicode.IsLetter(first) && (!w.spelled || !w.filler))
}
