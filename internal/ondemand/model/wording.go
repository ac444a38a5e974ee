package model

import (
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// These stand in a table.Wording for what the corpus lacks, beside Unknown, which is a skipped word.
const (
	KnownWord = "< known >" // a word of the grammar
	Name      = "< name >"  // a word in a wildcard
	NewPair   = "< pair >"  // any two words in a row
)

// StandIn returns what stands for a word that the corpus lacks.
func StandIn(w search.ObservedWord) string {
	switch {
	case strings.IndexFunc(w.Text, unicode.IsDigit) == 0:
		return Number
	case w.Known:
		return KnownWord
	case w.Skipped:
		return Unknown
	}
	return Name
}

// A WordingID is an index into the rows of a Wording.
type WordingID int32

const noWording WordingID = -1

// A Wording indexes the words and the pairs of words of a corpus.
type Wording struct {
	Rows          []table.Wording
	words         map[string]WordingID
	pairs         map[[2]WordingID]WordingID
	edge, newPair WordingID
}

// NewWording indexes rows. A pair of which a word has no row never matches.
func NewWording(rows []table.Wording) *Wording {
	w := &Wording{Rows: rows, words: map[string]WordingID{}, pairs: make(map[[2]WordingID]WordingID, len(rows))}
	for id, row := range rows {
		if len(row.Words) == 1 {
			w.words[row.Words[0]] = WordingID(id)
		}
	}
	for id, row := range rows {
		if len(row.Words) != 2 {
			continue
		}
		if left, right := w.word(row.Words[0]), w.word(row.Words[1]); left != noWording && right != noWording {
			w.pairs[[2]WordingID{left, right}] = WordingID(id)
		}
	}
	w.edge = w.word(Edge)
	w.newPair = w.word(NewPair)
	return w
}

func (w *Wording) word(text string) WordingID {
	if id, ok := w.words[text]; ok {
		return id
	}
	return noWording
}

// Novelty counts what an input has and the corpus has not.
type Novelty struct{ Words, Skipped, Pairs int }

// Match calls f with the row of each word of an input and of each pair, those with its edges included.
func (w *Wording) Match(words []search.ObservedWord, f func(WordingID)) (n Novelty) {
	visit := func(id WordingID) {
		if id != noWording {
			f(id)
		}
	}
	before := w.edge
	pair := func(next WordingID) {
		id, ok := w.pairs[[2]WordingID{before, next}]
		if !ok {
			id = w.newPair
			n.Pairs++
		}
		visit(id)
		before = next
	}
	visit(w.edge)
	for _, word := range words {
		id := w.word(word.Text)
		if id == noWording {
			standIn := StandIn(word)
			id = w.word(standIn)
			if standIn == Name && id == before {
				continue // a name counts once, however many words it has
			}
			if !word.Known {
				n.Words++
			}
			if word.Skipped {
				n.Skipped++
			}
		}
		visit(id)
		pair(id)
	}
	pair(w.edge)
	return n
}
