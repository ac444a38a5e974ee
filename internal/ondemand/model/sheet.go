package model

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Sheet scores the phrases of one input. Every cue depends on where a phrase starts, or where it
// ends, or is a sum over its words, so scoring a phrase is two look-ups in tables made beforehand.
type Sheet struct {
	m        *Model
	lattice  *lattice.Builder
	evidence *Evidence
	words    []Word
	ordinals []int32 // by position: how many words come before it

	starts, ends []int32 // by ordinal and head
	inside       []int32 // by head
	keys         []Key

	// Forget, if set, says for each word whether to take it as unknown. Training uses it so that
	// no weight comes to rest on one word alone.
	Forget func() bool
}

// earlierWords is how far back the cue Earlier looks.
const earlierWords = 5

// Reset prepares to score a lattice that has one path. It reports false if the budget ran out.
func (s *Sheet) Reset(m *Model, b *lattice.Builder, e *Evidence, budget *work.Budget) bool {
	s.m, s.lattice, s.evidence, s.words, s.ordinals = m, b, e, s.words[:0], s.ordinals[:0]
	for i := range b.Words {
		w := &b.Words[i]
		if w.Substitute {
			continue
		}
		for len(s.ordinals) < int(w.To) {
			s.ordinals = append(s.ordinals, int32(len(s.words)))
		}
		if s.Forget != nil && s.Forget() {
			s.words = append(s.words, m.standIn(w.Text))
		} else {
			s.words = append(s.words, m.word(w.Text))
		}
	}
	s.ordinals = append(s.ordinals, int32(len(s.words)))
	heads := int(m.Heads)
	if !budget.Spend(len(s.ordinals) * (1 + heads/4)) {
		return false
	}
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
			s.scatter(s.inside, s.insideCues(s.keys[:0], at), 1)
		}
	}
	return true
}

// Size returns roughly how many bytes the sheet holds on to.
func (s *Sheet) Size() int { return 8 * cap(s.starts) }

func (s *Sheet) scatter(row []int32, keys []Key, sign int32) {
	for _, k := range keys {
		for _, w := range s.m.Weights[k] {
			row[w.Head] += sign * int32(w.Cost)
		}
	}
	s.keys = keys
}

func (s *Sheet) word(at int) Word {
	if at < 0 || at >= len(s.words) {
		return s.m.edge
	}
	return s.words[at]
}

func (s *Sheet) startCues(keys []Key, at int) []Key {
	first, left, second := s.word(at), s.word(at-1), s.word(at-2)
	keys = append(keys, key(table.First, first), key(table.Left, left), key(table.SecondLeft, second),
		key(table.Left, second, left), key(table.Across, left, first))
	for i := max(0, at-earlierWords); i < at; i++ {
		keys = append(keys, key(table.Earlier, s.words[i]))
	}
	return keys
}

func (s *Sheet) endCues(keys []Key, at int) []Key {
	right, second := s.word(at), s.word(at+1)
	return append(keys, key(table.Last, s.word(at-1)), key(table.Right, right), key(table.SecondRight, second),
		key(table.Right, right, second))
}

func (s *Sheet) insideCues(keys []Key, at int) []Key {
	keys = append(keys, key(table.Inside, s.words[at]), key(table.Inside, s.word(at-1), s.words[at]))
	if support, ok := s.evidence.support[s.words[at]]; ok {
		keys = append(keys, key(table.Support, support))
	}
	return keys
}

// span returns the words that a phrase is judged by. An empty phrase has no place, and a whole
// sentence answers for what was skipped around it, so both are judged by all of them.
func (s *Sheet) span(rule table.Rule, from, to lattice.Pos) (start, end int) {
	if g := s.m.machine.Grammar; from == to || g.Rules[rule].LHS == g.Start() && !s.m.startRecurs {
		return 0, len(s.words)
	}
	return int(s.ordinals[from]), int(s.ordinals[to])
}

func (s *Sheet) sum(head table.Head, start, end int) table.Cost {
	heads := int(s.m.Heads)
	return table.Cost(s.evidence.sums[head]) + table.Cost(s.ends[end*heads+int(head)]-s.starts[start*heads+int(head)])
}

// Rule returns what the model adds for a phrase. For the actions in it, that is the least they can cost.
func (s *Sheet) Rule(rule table.Rule, from, to lattice.Pos) table.Cost {
	var cost table.Cost
	start, end := s.span(rule, from, to)
	for _, head := range s.m.RuleHeads[rule] {
		cost += s.sum(head, start, end)
	}
	return cost>>s.m.Shift + s.m.actions.leastOfRule(rule)
}

// Skip returns what the model adds for a skip.
func (s *Sheet) Skip(id lattice.SkipID) table.Cost {
	var cost table.Cost
	skip := &s.lattice.Skips[id]
	for at := int(s.ordinals[skip.From]); at < int(s.ordinals[skip.To]); at++ {
		cost += s.sum(table.SkipHead, at, at+1)
	}
	return cost>>s.m.Shift + skip.Edit*s.m.SkipWeight/Whole
}

// Arc returns what the model adds for an arc.
func (s *Sheet) Arc(id lattice.ArcID) table.Cost {
	arc := &s.lattice.Arcs[id]
	cost := s.m.actions.leastOfShift(arc.Symbol)
	if arc.Edit > 0 {
		cost += arc.Edit*s.m.SubstitutionWeight/Whole + s.m.Cost(s.substitution(nil, id))
	}
	return cost
}

func (s *Sheet) substitution(features []Feature, id lattice.ArcID) []Feature {
	for _, word := range s.lattice.Path(s.lattice.Origins[id].Path) {
		if w := &s.lattice.Words[word]; w.Replacement != "" && s.evidence.heard != nil {
			k := key(table.ReadAs, s.words[s.ordinals[w.From]], s.m.word(w.Text))
			features = append(features, Feature{k, table.SubstituteHead, Whole}, Feature{key(table.Heard), table.SubstituteHead, Whole})
		}
	}
	return features
}

// Features appends the features of one step, whose weights are what Rule, Skip and Arc add up.
func (s *Sheet) Features(features []Feature, step forest.Step) []Feature {
	add := func(head table.Head, start, end int) {
		s.keys = s.endCues(s.startCues(s.keys[:0], start), end)
		for at := start; at < end; at++ {
			s.keys = s.insideCues(s.keys, at)
		}
		for _, k := range s.keys {
			features = append(features, Feature{k, head, Whole})
		}
		for _, f := range s.evidence.cues {
			features = append(features, Feature{f.Key, head, f.Value})
		}
	}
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
	case forest.Shifted:
		features = s.substitution(features, step.Arc)
	}
	return features
}
