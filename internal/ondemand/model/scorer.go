package model

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Scorer scores the phrases of one input. Every cue depends on where a phrase starts, or where it
// ends, or is a sum over its words, so scoring a phrase is two look-ups in tables made beforehand.
type Scorer struct {
	m        *Model
	lattice  *lattice.Builder
	evidence *Evidence
	words    []Word
	ordinals []int32 // by position: how many words come before it

	starts, ends []int32 // by ordinal and head
	inside       []int32 // by head
	keys         []Key

	// These are empty unless the model has cues for traits.
	traits    []traits // by ordinal
	texts     []string // by ordinal
	listed    []listed
	letters   []Word  // see traits
	wholes    []int32 // by row and head
	wholeRows []int32 // by ordinal and length: where in wholes the row starts

	noTraits    traits
	speller     speller
	shortlister shortlister
}

// earlierWords is how far back the cue Earlier looks.
const earlierWords = 5

// Scorer returns the scorer of a lattice that has one path, or nil if the budget ran out.
func (e *Evidence) Scorer(b *lattice.Builder, budget *work.Budget) search.Scorer {
	s, ok := e.m.scorers.Get().(*Scorer)
	if !ok {
		s = &Scorer{m: e.m}
	}
	s.lattice, s.evidence = b, e
	s.shortlister.candidates = s.shortlister.candidates[:0]
	s.readWords()
	if !budget.Spend(len(s.ordinals) * (1 + int(s.m.Heads)/headsPerStep)) {
		return nil
	}
	s.findNames()
	s.sumCues()
	s.wholeRows = s.wholeRows[:0]
	if len(s.traits) > 0 {
		s.sumWholeCues()
	}
	return s
}

const (
	// headsPerStep charges for the tables by their memory.
	headsPerStep = 4
	// maxPooledCells keeps one long input from holding its memory for ever.
	maxPooledCells = 1 << 20
)

// Release ends the use of s.
func (s *Scorer) Release() {
	s.lattice, s.evidence = nil, nil
	clear(s.texts)
	if cap(s.starts) <= maxPooledCells {
		s.m.scorers.Put(s)
	}
}

func (s *Scorer) readWords() {
	m, b := s.m, s.lattice
	s.words, s.ordinals = s.words[:0], s.ordinals[:0]
	s.traits, s.texts = s.traits[:0], s.texts[:0]
	s.letters = s.letters[:0]
	lesson := &s.evidence.lesson
	hasTraits := m.lengths[1] != 0 || len(lesson.Gazetteer.classes) > 0
	for i := range b.Words {
		w := &b.Words[i]
		if w.Substitute {
			continue
		}
		for len(s.ordinals) < int(w.To) {
			s.ordinals = append(s.ordinals, int32(len(s.words)))
		}
		hidden := lesson.Hide != nil && lesson.Hide(w.Text)
		if hasTraits {
			s.readTraits(b.Input[w.Start:w.End], w.Text, hidden)
		}
		if hidden {
			s.words = append(s.words, m.standIn(w.Text))
		} else {
			s.words = append(s.words, m.word(w.Text))
		}
	}
	s.ordinals = append(s.ordinals, int32(len(s.words)))
}

func (s *Scorer) sumCues() {
	heads := int(s.m.Heads)
	size := heads * (len(s.words) + 1)
	s.starts, s.ends = slices.Grow(s.starts[:0], size)[:size], slices.Grow(s.ends[:0], size)[:size]
	s.inside = append(s.inside[:0], make([]int32, heads)...)
	for at := range len(s.words) + 1 {
		// The sum over the words before a position is added to an end there, and taken from a start.
		starts, ends := s.starts[at*heads:][:heads], s.ends[at*heads:][:heads]
		copy(starts, s.inside)
		copy(ends, s.inside)
		s.scatter(starts, s.startCues(s.keys[:0], at), -1)
		s.scatter(ends, s.endCues(s.keys[:0], at), 1)
		if at < len(s.words) {
			s.scatter(s.inside, s.letterCues(s.insideCues(s.keys[:0], at), at), 1)
		}
	}
}

func (s *Scorer) scatter(row []int32, keys []Key, sign int32) {
	for _, k := range keys {
		for _, w := range s.m.Weights[k] {
			row[w.Head] += sign * int32(w.Cost)
		}
	}
	s.keys = keys
}

func (s *Scorer) word(at int) Word {
	if at < 0 || at >= len(s.words) {
		return s.m.edge
	}
	return s.words[at]
}

func (s *Scorer) startCues(keys []Key, at int) []Key {
	first, left, second := s.word(at), s.word(at-1), s.word(at-2)
	keys = append(keys, key(table.First, first), key(table.Left, left), key(table.SecondLeft, second),
		key(table.Left, second, left), key(table.Across, left, first))
	for i := max(0, at-earlierWords); i < at; i++ {
		keys = append(keys, key(table.Earlier, s.words[i]))
	}
	return s.startTraits(keys, at)
}

func (s *Scorer) endCues(keys []Key, at int) []Key {
	right, second := s.word(at), s.word(at+1)
	return append(s.endTraits(keys, at), key(table.Last, s.word(at-1)), key(table.Right, right), key(table.SecondRight, second),
		key(table.Right, right, second))
}

func (s *Scorer) insideCues(keys []Key, at int) []Key {
	keys = append(keys, key(table.Inside, s.words[at]), key(table.Inside, s.word(at-1), s.words[at]))
	if support, ok := s.evidence.support[s.words[at]]; ok {
		keys = append(keys, key(table.Support, support))
	}
	return s.insideTraits(keys, at)
}

// span returns the words that a phrase is judged by. An empty phrase has no place, and a whole
// sentence answers for what was skipped around it, so both are judged by all of them.
func (s *Scorer) span(rule table.Rule, from, to lattice.Pos) (start, end int) {
	if g := s.m.machine.Grammar; from == to || g.Rules[rule].LHS == g.Start() && !s.m.startRecurs {
		return 0, len(s.words)
	}
	return int(s.ordinals[from]), int(s.ordinals[to])
}

func (s *Scorer) sum(head table.Head, start, end int) table.Cost {
	heads := int(s.m.Heads)
	sum := s.ends[end*heads+int(head)] - s.starts[start*heads+int(head)]
	if len(s.wholeRows) > 0 {
		sum += s.wholes[s.wholeRows[start*wholeLengths+min(end-start, wholeLengths-1)]+int32(head)]
	}
	return table.Cost(s.evidence.sums[head]) + table.Cost(sum)
}

// Rule returns what the model adds for a phrase. For the actions in it, that is the least they can cost.
func (s *Scorer) Rule(rule table.Rule, from, to lattice.Pos) table.Cost {
	var cost table.Cost
	start, end := s.span(rule, from, to)
	for _, head := range s.m.RuleHeads[rule] {
		cost += s.sum(head, start, end)
	}
	return cost>>s.m.Shift + s.m.entryCost(rule) + s.m.actions.leastOfRule(rule)
}

// Skip returns what the model adds for a skip.
func (s *Scorer) Skip(id lattice.SkipID) table.Cost {
	var cost table.Cost
	skip := &s.lattice.Skips[id]
	for at := int(s.ordinals[skip.From]); at < int(s.ordinals[skip.To]); at++ {
		cost += s.sum(table.SkipHead, at, at+1)
	}
	return cost>>s.m.Shift + skip.Edit*s.m.SkipWeight/Whole
}

// Arc returns what the model adds for an arc.
func (s *Scorer) Arc(id lattice.ArcID) table.Cost {
	arc := &s.lattice.Arcs[id]
	cost := s.m.actions.leastOfShift(arc.Symbol)
	if arc.Edit > 0 {
		cost += arc.Edit*s.m.SubstitutionWeight/Whole + s.m.Cost(s.substitution(nil, id))
	}
	return cost
}

func (s *Scorer) substitution(features []Feature, id lattice.ArcID) []Feature {
	for _, word := range s.lattice.Path(s.lattice.Origins[id].Path) {
		if w := &s.lattice.Words[word]; w.Replacement != nil && s.evidence.heard != nil {
			k := key(table.ReadAs, s.words[s.ordinals[w.From]], s.m.word(w.Text))
			features = append(features, Feature{k, table.SubstituteHead, Whole}, Feature{key(table.Heard), table.SubstituteHead, Whole})
		}
	}
	return features
}

// Features appends the features of one step, whose weights are what Rule, Skip and Arc add up.
func (s *Scorer) Features(features []Feature, step forest.Step) []Feature {
	s.eachPhrase(step, func(head table.Head, start, end int) {
		s.keys = s.wholeCues(s.endCues(s.startCues(s.keys[:0], start), end), start, end)
		for at := start; at < end; at++ {
			s.keys = s.insideCues(s.keys, at)
		}
		for _, k := range s.keys {
			features = append(features, Feature{k, head, Whole})
		}
		for _, f := range s.evidence.cues {
			features = append(features, Feature{f.Key, head, f.Value})
		}
	})
	if entry, ok := s.m.entry(step.Rule); ok {
		features = append(features, entry)
	}
	if step.Kind == forest.Shifted {
		features = s.substitution(features, step.Arc)
	}
	return features
}

// eachPhrase calls add with each head that scores a step, and the words that it scores.
func (s *Scorer) eachPhrase(step forest.Step, add func(head table.Head, start, end int)) {
	switch step.Kind {
	case forest.Reduced:
		start, end := s.span(step.Rule, step.From, step.To)
		for _, head := range s.m.RuleHeads[step.Rule] {
			add(head, start, end)
		}
	case forest.Skipped:
		skip := &s.lattice.Skips[step.Skip]
		for at := int(s.ordinals[skip.From]); at < int(s.ordinals[skip.To]); at++ {
			add(table.SkipHead, at, at+1)
		}
	}
}
