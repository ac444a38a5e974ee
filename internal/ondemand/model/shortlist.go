package model

import (
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Any words can fill any open slot of any intent, so the whole forest is large, and nearly all of it
// hopeless. This file finds, for each phrase, the cost of the cheapest run of slots and skips that has
// it, and lets the parser build only those near the best (Weiss and Taskar, "Structured Prediction Cascades").

const (
	// Slots are sought for the maxCandidates intents that their own cues favour, if those are within
	// intentBeam of the first. Then maxIntents of them are built.
	maxCandidates, maxIntents = 5, 3
	intentBeam                = 12 * table.Unit
	// maxSlotWords keeps the work linear in the input. A longer wildcard is made only if nothing else parses.
	maxSlotWords = 24
	// costsPerStep is how many sums are charged as one step.
	costsPerStep = 16
)

// A Shortlist is the intents and the wildcard phrases that are worth building. It is an engine.Filter.
type Shortlist struct {
	intents *Intents
	grammar *table.Grammar
	wanted  []bool // by symbol
	phrases []phrase
}

// A phrase is a Form at some place.
type phrase struct {
	form     FormID
	from, to lattice.Pos
	cost     table.Cost
}

func (l *Shortlist) reset(m *Model) {
	l.intents = m.Intents
	l.grammar = m.machine.Grammar
	l.wanted = append(l.wanted[:0], m.Intents.others...)
	l.phrases = l.phrases[:0]
}

// AddIntent lets the parser build a plain intent.
func (l *Shortlist) AddIntent(in *Intent) {
	for _, x := range in.Symbols {
		l.wanted[x] = true
	}
}

// AddPhrase lets the parser build a wildcard's Form at some place.
func (l *Shortlist) AddPhrase(form FormID, from, to lattice.Pos) {
	l.phrases = append(l.phrases, phrase{form: form, from: from, to: to})
}

// Wants reports whether a shortlisted intent can have x.
func (l *Shortlist) Wants(x table.Symbol) bool { return l.wanted[x] }

// Unbroken reports whether x is the words of a wildcard.
func (l *Shortlist) Unbroken(x table.Symbol) bool { return l.intents.prefixes[x] }

// Allows reports whether a phrase is worth building.
func (l *Shortlist) Allows(rule table.Rule, from, to lattice.Pos) bool {
	x := l.grammar.Rules[rule].LHS
	isPrefix := l.intents.prefixes[x] && !l.intents.others[x]
	if !l.wanted[x] || !isPrefix && !l.intents.gated[rule] {
		return l.wanted[x]
	}
	for i := range l.phrases {
		if p := &l.phrases[i]; p.from == from && (isPrefix && to <= p.to || to == p.to && slices.Contains(l.intents.Forms[p.form].rules, rule)) {
			return true
		}
	}
	return false
}

// A shortlister holds the memory in which a shortlist is made.
type shortlister struct {
	Shortlist
	arcsFrom   []int        // by position
	skips      []table.Cost // by skip
	present    []bool       // by symbol: some arc has it
	spans      []phrase     // of the Leaf spanned, with the cost of the words
	spanned    []table.Symbol
	found      []phrase     // of each Form in turn, by their starts
	places     []stretch    // by Form: where in found its phrases are
	least      []table.Cost // by start and length: the cheapest phrase of one intent
	before     []table.Cost // by position: the cheapest way to get there
	after      []table.Cost // and from there to the end
	own        []table.Cost // by intent: its cost by its own cues
	ownSum     table.Cost
	candidates []candidate
}

// A stretch is part of a slice. It is zero until it is known.
type stretch struct {
	from, to int32
	known    bool
}

// A candidate is an intent, with the cost of its own cues and that of its cheapest parse.
type candidate struct {
	*Intent
	own, total table.Cost
}

// Filter returns what the parser need build, or nil if that is everything.
func (s *Scorer) Filter(budget *work.Budget) engine.Filter {
	if s.m.Intents == nil {
		return nil
	}
	l, last := &s.shortlister, int(s.lattice.Last)
	l.reset(s.m)
	if choose := s.evidence.lesson.Choose; choose != nil {
		choose(&l.Shortlist, s.lattice)
		return &l.Shortlist
	}
	s.prepare()
	for c := range l.likelyIntents {
		if !budget.Spend(len(c.Forms) * last * min(maxSlotWords, last) / costsPerStep) {
			return nil
		}
		s.findPhrases(c.Intent)
		s.consider(c)
	}
	for _, c := range l.candidates[:min(len(l.candidates), maxIntents)] {
		if best := l.candidates[0].total; c.total <= best+search.MaxLead {
			l.AddIntent(c.Intent)
			s.addNear(c, best)
		}
	}
	l.trim(int(s.m.Shortlist), last)
	return &l.Shortlist
}

// Prominence returns how much less the best intent costs than the average one, by their own cues.
// A text about something else has few cues for any, and so little prominence.
func (s *Scorer) Prominence() table.Cost {
	l := &s.shortlister
	if len(l.candidates) == 0 {
		return 0
	}
	return max(0, l.ownSum/table.Cost(len(l.own))-l.candidates[0].own)
}

// likelyIntents iterates over the intents by their own costs, until enough of them have become candidates.
func (l *shortlister) likelyIntents(yield func(candidate) bool) {
	limit := table.Never - 1
	for len(l.candidates) < maxCandidates {
		own := slices.Min(l.own)
		i := slices.Index(l.own, own)
		l.own[i] = table.Never
		if own > limit || !yield(candidate{Intent: &l.intents.Plain[i], own: own}) {
			return
		}
		if len(l.candidates) > 0 {
			limit = min(limit, own+intentBeam)
		}
	}
}

// consider adds an intent to the candidates, which are in order of their totals, if it has a parse.
func (s *Scorer) consider(c candidate) {
	l := &s.shortlister
	c.total = c.own + s.forward(c.Intent)
	at := len(l.candidates)
	for at > 0 && c.total < l.candidates[at-1].total {
		at--
	}
	if c.total < table.Never/2 {
		l.candidates = slices.Insert(l.candidates, at, c)
	}
}

// prepare finds the cost of each skip and of each intent's own cues, and indexes the arcs.
func (s *Scorer) prepare() {
	l, b := &s.shortlister, s.lattice
	l.skips = l.skips[:0]
	for id := range b.Skips {
		l.skips = append(l.skips, b.Skips[id].Cost+s.Skip(lattice.SkipID(id)))
	}
	l.own = l.own[:0]
	l.ownSum = 0
	for i, in := range l.intents.Plain {
		l.own = append(l.own, l.grammar.Rules[in.Rule].Cost+s.Rule(in.Rule, 0, 0))
		l.ownSum += l.own[i]
	}
	l.present = append(l.present[:0], make([]bool, len(l.grammar.Symbols))...)
	l.arcsFrom = l.arcsFrom[:0]
	for id := range b.Arcs {
		l.present[b.Arcs[id].Symbol] = true
		for len(l.arcsFrom) <= int(b.Arcs[id].From) {
			l.arcsFrom = append(l.arcsFrom, id)
		}
	}
	for len(l.arcsFrom) <= int(b.Last)+1 {
		l.arcsFrom = append(l.arcsFrom, len(b.Arcs))
	}
	l.places = append(l.places[:0], make([]stretch, len(l.intents.Forms))...)
	l.found = l.found[:0]
	l.spanned = nil
}

// findPhrases finds the cost of each Form of an intent wherever it fits, if no other intent has done so.
func (s *Scorer) findPhrases(in *Intent) {
	l := &s.shortlister
	for _, id := range in.Forms {
		form := &l.intents.Forms[id]
		if l.places[id].known || !l.present[form.Leaf[0]] {
			continue
		}
		if !slices.Equal(form.Leaf, l.spanned) {
			s.findSpans(form)
			l.spanned = form.Leaf
		}
		first := len(l.found)
		for _, p := range l.spans {
			l.found = append(l.found, phrase{id, p.from, p.to, p.cost + form.cost})
		}
		l.places[id] = stretch{int32(first), int32(len(l.found)), true}
		for _, r := range form.rules {
			for _, head := range s.m.RuleHeads[r] {
				for i := first; i < len(l.found); i++ {
					p := &l.found[i]
					p.cost += s.sum(head, int(s.ordinals[p.from]), int(s.ordinals[p.to])) >> s.m.Shift
				}
			}
		}
	}
}

// findSpans finds where the lattice has the words of a Form. Of the arcs of one terminal it follows the longest.
func (s *Scorer) findSpans(form *Form) {
	l, b := &s.shortlister, s.lattice
	l.spans = l.spans[:0]
	for from := range b.Last {
		p := phrase{from: from, to: from}
		for n := 0; form.Wildcard || n < len(form.Leaf); n++ {
			var next *lattice.Arc
			for id := l.arcsFrom[p.to]; id < l.arcsFrom[p.to+1]; id++ {
				if a := &b.Arcs[id]; a.Symbol == form.Leaf[min(n, len(form.Leaf)-1)] && (next == nil || a.To > next.To) {
					next = a
				}
			}
			if next == nil || next.To-from > maxSlotWords {
				break
			}
			p.to = next.To
			p.cost += next.Cost
			if form.Wildcard || n == len(form.Leaf)-1 {
				l.spans = append(l.spans, p)
			}
		}
	}
}

func (l *shortlister) phrasesOf(form FormID) []phrase {
	return l.found[l.places[form].from:l.places[form].to]
}

// slotsOf iterates over the phrases of each Form of an intent that has any, and the rule by which they enter it.
func (l *shortlister) slotsOf(in *Intent) iter.Seq2[[]phrase, table.Rule] {
	return func(yield func([]phrase, table.Rule) bool) {
		for i, form := range in.Forms {
			if phrases := l.phrasesOf(form); len(phrases) > 0 && !yield(phrases, in.entries[i]) {
				return
			}
		}
	}
}

// forward fills least and before for an intent, and returns the least cost of its slots and skips.
func (s *Scorer) forward(in *Intent) table.Cost {
	l, b := &s.shortlister, s.lattice
	width := min(maxSlotWords, b.Last)
	l.least = work.Filled(l.least, int(b.Last*width), table.Never)
	for phrases, entry := range l.slotsOf(in) {
		cost := s.m.entryCost(entry)
		for _, p := range phrases {
			cell := &l.least[p.from*width+p.to-p.from-1]
			*cell = min(*cell, p.cost+cost)
		}
	}
	for id := range b.Skips {
		if skip := &b.Skips[id]; skip.To-skip.From <= width {
			cell := &l.least[skip.From*width+skip.To-skip.From-1]
			*cell = min(*cell, l.skips[id])
		}
	}
	l.before = work.Filled(l.before, int(b.Last)+1, table.Never)
	l.before[0] = 0
	for from := range b.Last {
		for n := range min(width, b.Last-from) {
			l.before[from+n+1] = min(l.before[from+n+1], l.before[from]+l.least[from*width+n])
		}
	}
	return l.before[b.Last]
}

// measure fills before and after, so that their sum is how far the cheapest parse through a position is behind the best.
func (s *Scorer) measure(c candidate, best table.Cost) {
	l, last := &s.shortlister, s.lattice.Last
	s.forward(c.Intent)
	width := min(maxSlotWords, last)
	l.after = work.Filled(l.after, int(last)+1, table.Never)
	l.after[last] = c.own - best
	for from := last - 1; from >= 0; from-- {
		for n := range min(width, last-from) {
			l.after[from] = min(l.after[from], l.least[from*width+n]+l.after[from+n+1])
		}
	}
}

// addNear adds the wildcard phrases of an intent whose cheapest parses are near the best, each with how far it is behind.
func (s *Scorer) addNear(c candidate, best table.Cost) {
	l := &s.shortlister
	s.measure(c, best)
	for phrases, entry := range l.slotsOf(c.Intent) {
		if !l.intents.Forms[phrases[0].form].Wildcard {
			continue
		}
		cost := s.m.entryCost(entry)
		for _, p := range phrases {
			p.cost += l.before[p.from] + cost + l.after[p.to]
			if p.cost <= search.MaxLead {
				l.insert(p, int(s.lattice.Last)+int(s.m.Shortlist))
			}
		}
	}
}

// insert keeps the phrases in order of cost, and no more than limit of them.
func (l *Shortlist) insert(p phrase, limit int) {
	at := len(l.phrases)
	for at > 0 && p.cost < l.phrases[at-1].cost {
		at--
	}
	if at < limit {
		l.phrases = slices.Insert(l.phrases[:min(len(l.phrases), limit-1)], at, p)
	}
}

// trim keeps the phrases of the best parse, of which there are no more than words, and so many others.
func (l *Shortlist) trim(others, words int) {
	best := 0
	for best < min(words, len(l.phrases)) && l.phrases[best].cost <= 0 {
		best++
	}
	l.phrases = l.phrases[:min(len(l.phrases), best+others)]
}
