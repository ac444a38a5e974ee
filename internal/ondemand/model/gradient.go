package model

import (
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file is for training only. Where every intent is plain, the tables from which a shortlist is made
// hold every parse, so they can say how likely each phrase is, a cost of one unit being one nat
// (Sarawagi and Cohen, "Semi-Markov Conditional Random Fields for Information Extraction").

const (
	// negligible is how far behind the best a parse is too unlikely to count.
	negligible = 7 * table.Unit
	// The right parse must win by these margins (Gimpel and Smith, "Softmax-Margin CRFs").
	intentMargin, missedSlotMargin, extraSlotMargin = 4 * table.Unit, 3 * table.Unit, table.Unit / 2
)

// A Slope is how much more often a head is expected to have some cues than the right parse has them.
type Slope struct {
	Head   table.Head
	Excess float64
}

// A Gradient is that of the surprise at the right parse of one input.
type Gradient []CueSlopes

// CueSlopes are the slopes that the cues of one place share.
type CueSlopes struct {
	Keys   []Key
	Slopes []Slope
}

// Gradient returns that of a derivation. All the intents must be plain.
func (s *Scorer) Gradient(right []forest.Step) Gradient {
	l, plain := &s.shortlister, s.m.Intents.Plain
	l.reset(s.m)
	s.prepare()
	meant := slices.IndexFunc(plain, func(in Intent) bool {
		return slices.ContainsFunc(right, func(step forest.Step) bool { return step.Kind == forest.Reduced && step.Rule == in.Rule })
	})
	if meant < 0 {
		return nil
	}
	l.own[meant] += intentMargin
	t := newTally(s)
	t.addContest(meant)

	consider := func(c candidate) {
		from := len(l.found)
		s.findPhrases(c.Intent)
		l.addMargins(l.found[from:], right)
		s.consider(c)
	}
	first := candidate{Intent: &plain[meant], own: l.own[meant]}
	consider(first)
	if len(l.candidates) == 0 {
		return nil
	}
	for c := range l.likelyIntents {
		if c.Intent != first.Intent {
			consider(c)
		}
	}
	var expected []expectation
	var sum float64
	for _, c := range l.candidates {
		if best := l.candidates[0].total; c.total <= best+negligible {
			var mass float64
			expected, mass = s.expect(expected, c, best)
			expected = append(expected, expectation{forest.Step{Kind: forest.Reduced, Rule: c.Rule}, mass})
			sum += mass
		}
	}
	for _, e := range expected {
		t.addStep(e.step, e.mass/sum)
	}
	for _, step := range right {
		t.addStep(step, -1)
	}
	return t.gradient()
}

// addMargins makes the slots of the right parse dearer, and all others cheaper.
func (l *shortlister) addMargins(phrases []phrase, right []forest.Step) {
	for len(phrases) > 0 {
		form, own := &l.intents.Forms[phrases[0].form], l.phrasesOf(phrases[0].form)
		phrases = phrases[len(own):]
		if len(form.Keys) == 0 {
			continue
		}
		for i := range own {
			own[i].cost -= extraSlotMargin
		}
		for _, step := range right {
			if step.Kind != forest.Reduced || step.Rule != form.rules[0] {
				continue
			}
			if i := slices.IndexFunc(own, func(p phrase) bool { return p.from == step.From && p.to == step.To }); i >= 0 {
				own[i].cost += extraSlotMargin + missedSlotMargin
			}
		}
	}
}

// An expectation is a step, and the summed likelihood of the parses that have it, as a multiple of that of the best.
type expectation struct {
	step forest.Step
	mass float64
}

// An edge is a phrase or a skip of a parse that is not negligible.
type edge struct {
	phrase
	entry  table.Rule
	skip   lattice.SkipID // if form is noForm
	weight float64
}

const noForm FormID = -1

func likelihood(c table.Cost) float64 { return math.Exp(-units(c)) }

// nearEdges returns the edges of an intent by their starts. Each is weighed against the cheapest way to its end, so no sum overflows.
func (s *Scorer) nearEdges(c candidate, best table.Cost) (edges []edge) {
	l := &s.shortlister
	s.measure(c, best)
	add := func(e edge) {
		e.weight = likelihood(l.before[e.from] + e.cost - l.before[e.to])
		edges = append(edges, e)
	}
	for phrases, entry := range l.slotsOf(c.Intent) {
		cost := s.m.entryCost(entry)
		for _, p := range phrases {
			p.cost += cost
			if l.before[p.from]+p.cost+l.after[p.to] <= negligible {
				add(edge{phrase: p, entry: entry})
			}
		}
	}
	for id, skip := range s.lattice.Skips {
		if l.before[skip.From]+l.skips[id]+l.after[skip.To] <= negligible && skip.To-skip.From <= maxSlotWords {
			add(edge{phrase: phrase{noForm, skip.From, skip.To, l.skips[id]}, skip: lattice.SkipID(id)})
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return int(a.from - b.from) })
	return edges
}

// expect appends the expectations of the slots and skips of an intent, and returns the mass of all its parses.
func (s *Scorer) expect(expected []expectation, c candidate, best table.Cost) ([]expectation, float64) {
	edges := s.nearEdges(c, best)
	last := s.lattice.Last
	before, after := make([]float64, last+1), make([]float64, last+1)
	before[0] = 1
	for _, e := range edges {
		before[e.to] += before[e.from] * e.weight
	}
	after[last] = likelihood(c.total - best)
	for _, e := range slices.Backward(edges) {
		after[e.from] += e.weight * after[e.to]
		mass := before[e.from] * e.weight * after[e.to]
		if e.form == noForm {
			expected = append(expected, expectation{forest.Step{Kind: forest.Skipped, Skip: e.skip}, mass})
			continue
		}
		step := forest.Step{Kind: forest.Reduced, Rule: e.entry, From: e.from, To: e.to}
		expected = append(expected, expectation{step, mass})
		for _, step.Rule = range s.m.Intents.Forms[e.form].rules {
			expected = append(expected, expectation{step, mass})
		}
	}
	return expected, after[0]
}

// A tally adds up slopes by the place of their cues.
type tally struct {
	*Scorer
	atStart, atEnd, atWord [][]Slope // by ordinal
	ofLength               [MaxLength + 1][]Slope
	ofName                 [][]Slope // as Scorer.listed
	always, ofIntents      []Slope
	entries                Gradient
}

func newTally(s *Scorer) *tally {
	rows := func(n int) [][]Slope { return make([][]Slope, n) }
	places := len(s.words) + 1
	return &tally{Scorer: s, atStart: rows(places), atEnd: rows(places), atWord: rows(places), ofName: rows(len(s.listed))}
}

func addSlope(row *[]Slope, slope Slope) {
	for i := range *row {
		if (*row)[i].Head == slope.Head {
			(*row)[i].Excess += slope.Excess
			return
		}
	}
	const usual = 8
	if *row == nil {
		*row = make([]Slope, 0, usual)
	}
	*row = append(*row, slope)
}

func (t *tally) addStep(step forest.Step, excess float64) {
	if g := t.m.machine.Grammar; step.Kind == forest.Reduced && g.Rules[step.Rule].LHS == g.Start() {
		t.addIntent(step.Rule, (1-ownShare)*excess)
		return
	}
	if entry, ok := t.m.entry(step.Rule); ok {
		t.addEntry(entry, excess)
	}
	t.eachPhrase(step, func(head table.Head, start, end int) {
		slope := Slope{head, excess}
		addSlope(&t.atStart[start], slope)
		addSlope(&t.atEnd[end], slope)
		for at := start; at < end; at++ {
			addSlope(&t.atWord[at], slope)
		}
		addSlope(&t.ofLength[min(end-start, MaxLength)], slope)
		for i, n := range t.listed {
			if n.start == start && n.end == end {
				addSlope(&t.ofName[i], slope)
			}
		}
		addSlope(&t.always, slope)
	})
}

func (t *tally) addEntry(e Feature, excess float64) {
	i := slices.IndexFunc(t.entries, func(c CueSlopes) bool { return c.Keys[0] == e.Key })
	if i < 0 {
		i = len(t.entries)
		t.entries = append(t.entries, CueSlopes{Keys: []Key{e.Key}})
	}
	addSlope(&t.entries[i].Slopes, Slope{e.Head, excess})
}

// ownShare is the part of an intent's slope that comes of competing by its own cues, slots aside. Candidates
// are picked by those alone, so they must be trained even where a slot gives the intent away.
const ownShare = 0.4

// addContest has the intents compete by their own cues.
func (t *tally) addContest(meant int) {
	costs := t.shortlister.own
	least := slices.Min(costs)
	var sum float64
	for _, cost := range costs {
		sum += likelihood(cost - least)
	}
	for i, cost := range costs {
		if i != meant && cost > least+negligible {
			continue
		}
		excess := likelihood(cost-least) / sum
		if i == meant {
			excess--
		}
		t.addIntent(t.m.Intents.Plain[i].Rule, ownShare*excess)
	}
}

func (t *tally) addIntent(rule table.Rule, excess float64) {
	for _, head := range t.m.RuleHeads[rule] {
		addSlope(&t.ofIntents, Slope{head, excess})
	}
}

// minExcess is a slope too gentle to be worth a step.
const minExcess = 0.02

func (t *tally) gradient() Gradient {
	var g Gradient
	const keysPerWord = 48
	keys := make([]Key, 0, keysPerWord*len(t.atWord))
	add := func(slopes []Slope, cues func([]Key) []Key) {
		slopes = slices.DeleteFunc(slopes, func(s Slope) bool { return math.Abs(s.Excess) < minExcess })
		if from := len(keys); len(slopes) > 0 {
			keys = cues(keys)
			g = append(g, CueSlopes{keys[from:], slopes})
		}
	}
	for at := range t.atWord {
		add(t.atStart[at], func(keys []Key) []Key { return t.startCues(keys, at) })
		add(t.atEnd[at], func(keys []Key) []Key { return t.endCues(keys, at) })
		add(t.atWord[at], func(keys []Key) []Key { return t.insideCues(keys, at) })
	}
	for n, length := range t.m.lengths {
		add(t.ofLength[n], func(keys []Key) []Key { return appendKnown(keys, table.Entire, length) })
	}
	for i, n := range t.listed {
		add(t.ofName[i], func(keys []Key) []Key { return appendKnown(keys, table.Entire, n.marks...) })
	}
	for _, e := range t.entries {
		add(e.Slopes, func(keys []Key) []Key { return append(keys, e.Keys...) })
	}
	add(t.always, t.evidenceCues)
	add(t.ofIntents, t.intentCues)
	return g
}

func (s *Scorer) evidenceCues(keys []Key) []Key {
	for _, f := range s.evidence.cues {
		keys = append(keys, f.Key)
	}
	return keys
}

// intentCues appends those cues of the whole input that are worth weights for an intent.
func (s *Scorer) intentCues(keys []Key) []Key {
	keys = append(s.evidenceCues(keys), key(table.Last, s.word(len(s.words)-1)))
	for at := range s.words {
		t := s.traitsAt(at)
		keys = append(keys, key(table.Inside, s.words[at]), key(table.Inside, s.word(at-1), s.words[at]))
		keys = s.letterCues(appendKnown(keys, table.Inside, t.prefix, t.suffix), at)
	}
	return keys
}
