// Package model scores parses by what training learned: weights on cues in the input, and the
// probabilities of the parser's actions. All of it is integer arithmetic.
package model

import (
	"strings"
	"sync"
	"unicode"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Word is an index into a model's vocabulary. Zero is no word.
type Word int32

// Words that stand for others. No token is spelled like these, since each would be cut in three.
const (
	Edge    = "< edge >" // beyond either end of the input
	Unknown = "< word >"
	Number  = "< number >" // an unknown word that begins with a digit
)

// A Key is a cue.
type Key struct {
	Kind  table.CueKind
	Words [3]Word
}

// A Model is a table.Model indexed for scoring. Only training changes one.
type Model struct {
	*table.Model
	Weights map[Key][]table.Weight
	// Shift is how many bits finer than costs the weights are. Training needs the precision.
	Shift uint8
	// Intents is nil unless the model makes a shortlist.
	Intents   *Intents
	Gazetteer *Gazetteer

	lengths               [MaxLength + 1]Word // zero unless the model has cues for spelling
	cut                   Word
	again                 []table.Cost // by head; nil if no slot is dearer the second time
	owners                []Word       // by rule: see entry
	confusions            *lattice.Ngrams
	wording               *Wording
	scorers               sync.Pool
	machine               *engine.Machine
	words                 map[string]Word
	texts                 []string // by Word
	edge, unknown, number Word
	actions               actions
	startRecurs           bool // the start symbol can be part of a phrase
}

// New indexes t, which is bound to the grammar of machine.
func New(t *table.Model, machine *engine.Machine) *Model {
	m := &Model{
		Model: t, Weights: make(map[Key][]table.Weight, len(t.Cues)),
		machine: machine, words: map[string]Word{}, texts: []string{""},
	}
	m.edge, m.unknown, m.number = m.Learn(Edge), m.Learn(Unknown), m.Learn(Number)
	m.cut = m.Learn(Cut)
	m.Gazetteer = m.NewGazetteer(t.Cues)
	for _, cue := range t.Cues {
		if cue.Kind == table.Classed || cue.Kind == table.Listed {
			continue
		}
		k := Key{Kind: cue.Kind}
		for i, text := range cue.Words[:min(len(cue.Words), len(k.Words))] {
			k.Words[i] = m.Learn(text)
		}
		if len(cue.Weights) > 0 {
			m.Weights[k] = cue.Weights
		}
	}
	for n := 1; n <= MaxLength; n++ {
		m.lengths[n] = m.words[Length(n)]
	}
	if t.Shortlist > 0 && len(t.RuleHeads) > 0 {
		m.Intents = FindIntents(machine, t.RuleHeads)
	}
	if m.Intents != nil {
		m.findOwners()
	}
	for _, w := range m.Weights[key(table.Again)] {
		m.again = append(m.again, make([]table.Cost, int(t.Heads)-len(m.again))...)
		m.again[w.Head] = max(0, w.Cost)
	}
	m.SetConfusions(t.Confusions)
	m.indexActions()
	m.wording = NewWording(t.Confidence.Wording)
	return m
}

// Table returns the model as it is stored.
func (m *Model) Table() *table.Model { return m.Model }

// Confusions returns what a recogniser tends to mishear, or nil.
func (m *Model) Confusions() *lattice.Ngrams { return m.confusions }

// SetConfusions replaces the confusions.
func (m *Model) SetConfusions(list []table.Ngram) {
	m.Model.Confusions = list
	m.confusions = nil
	if len(list) > 0 {
		m.confusions = lattice.NewNgrams(list)
	}
}

// Install gives a parser its grammar's model, if there is one.
func Install(p *search.Parser) {
	if t := &p.Grammar.Model; t.Heads > 0 {
		p.Model = New(t, p.Machine)
	}
}

// Learn adds a word to the vocabulary.
func (m *Model) Learn(text string) Word {
	w, ok := m.words[text]
	if !ok {
		w = Word(len(m.texts))
		m.words[text], m.texts = w, append(m.texts, text)
	}
	return w
}

// Texts returns the words of a cue.
func (m *Model) Texts(k Key) (texts []string) {
	for _, w := range k.Words {
		if w != 0 {
			texts = append(texts, m.texts[w])
		}
	}
	return texts
}

func (m *Model) word(text string) Word {
	if w, ok := m.words[text]; ok {
		return w
	}
	return m.standIn(text)
}

func (m *Model) standIn(text string) Word {
	if strings.IndexFunc(text, unicode.IsDigit) == 0 {
		return m.number
	}
	return m.unknown
}

// Weight returns the weight of a cue for one head.
func (m *Model) Weight(k Key, head table.Head) table.Cost {
	for _, w := range m.Weights[k] {
		if w.Head == head {
			return w.Cost
		}
	}
	return 0
}

// Whole is the value of a cue that simply holds.
const Whole = 1000

// A Feature is a cue for a head, and how far it holds, in thousandths.
type Feature struct {
	Key   Key
	Head  table.Head
	Value int32
}

// Cost returns what the features add to a parse.
func (m *Model) Cost(features []Feature) table.Cost {
	var sum table.Cost
	for _, f := range features {
		sum += m.Weight(f.Key, f.Head) * table.Cost(f.Value) / Whole
	}
	return sum >> m.Shift
}

func key(kind table.CueKind, words ...Word) Key {
	k := Key{Kind: kind}
	copy(k.Words[:], words)
	return k
}
