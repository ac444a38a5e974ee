package model

import (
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
	maxIntents = 3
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
	arcsFrom []int        // by position
	skips    []table.Cost // by skip
	spans    []phrase     // of a wildcard, with the cost of the words
	found    []phrase     // of each Form in turn, by their starts
	firsts   []int        // by Form: where in found its phrases begin
	least    []table.Cost // by start and length: the cheapest phrase of one intent
	before   []table.Cost // by position: the cheapest way to get there
	after    []table.Cost // and from there to the end
	totals   []table.Cost // by intent
}

// Filter returns what the parser need build, or nil if that is everything.
func (s *Scorer) Filter(budget *work.Budget) engine.Filter {
	in := s.m.Intents
	if in == nil {
		return nil
	}
	l := &s.shortlister
	l.reset(s.m)
	if choose := s.evidence.lesson.Choose; choose != nil {
		choose(&l.Shortlist, s.lattice)
		return &l.Shortlist
	}
	sums := len(in.Forms)
	for i := range in.Plain {
		sums += len(in.Plain[i].Forms)
	}
	if !budget.Spend(sums * int(s.lattice.Last) * min(maxSlotWords, int(s.lattice.Last)) / costsPerStep) {
		return nil
	}
	s.findPhrases()
	l.totals = l.totals[:0]
	for i := range in.Plain {
		l.totals = append(l.totals, s.intentCost(&in.Plain[i])+s.forward(&in.Plain[i]))
	}
	best := slices.Min(l.totals)
	for range maxIntents {
		i := slices.Index(l.totals, slices.Min(l.totals))
		if l.totals[i] > best+search.MaxLead || l.totals[i] >= table.Never/2 {
			break
		}
		l.totals[i] = table.Never
		l.AddIntent(&in.Plain[i])
		s.addNear(&in.Plain[i], best)
	}
	l.trim(int(s.m.Shortlist), int(s.lattice.Last))
	return &l.Shortlist
}

func (s *Scorer) intentCost(in *Intent) table.Cost {
	return s.m.machine.Grammar.Rules[in.Rule].Cost + s.Rule(in.Rule, 0, 0)
}

// findPhrases finds the cost of each skip, and of each Form wherever it fits.
func (s *Scorer) findPhrases() {
	l, b := &s.shortlister, s.lattice
	l.skips, l.arcsFrom = l.skips[:0], l.arcsFrom[:0]
	for id := range b.Skips {
		l.skips = append(l.skips, b.Skips[id].Cost+s.Skip(lattice.SkipID(id)))
	}
	for id := range b.Arcs {
		for len(l.arcsFrom) <= int(b.Arcs[id].From) {
			l.arcsFrom = append(l.arcsFrom, id)
		}
	}
	for len(l.arcsFrom) <= int(b.Last)+1 {
		l.arcsFrom = append(l.arcsFrom, len(b.Arcs))
	}
	l.found, l.firsts = l.found[:0], l.firsts[:0]
	var spanned []table.Symbol
	for id := range l.intents.Forms {
		form := &l.intents.Forms[id]
		if !slices.Equal(form.Leaf, spanned) {
			s.findSpans(form)
			spanned = form.Leaf
		}
		first := len(l.found)
		l.firsts = append(l.firsts, first)
		for _, p := range l.spans {
			l.found = append(l.found, phrase{FormID(id), p.from, p.to, p.cost + form.cost})
		}
		for _, r := range form.rules {
			for _, head := range s.m.RuleHeads[r] {
				for i := first; i < len(l.found); i++ {
					p := &l.found[i]
					p.cost += s.sum(head, int(s.ordinals[p.from]), int(s.ordinals[p.to])) >> s.m.Shift
				}
			}
		}
	}
	l.firsts = append(l.firsts, len(l.found))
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
	return l.found[l.firsts[form]:l.firsts[form+1]]
}

// forward fills least and before for an intent, and returns the least cost of its slots and skips.
func (s *Scorer) forward(in *Intent) table.Cost {
	l, b := &s.shortlister, s.lattice
	width := min(maxSlotWords, b.Last)
	l.least = nevers(l.least, int(b.Last*width))
	for _, form := range in.Forms {
		for _, p := range l.phrasesOf(form) {
			cell := &l.least[p.from*width+p.to-p.from-1]
			*cell = min(*cell, p.cost)
		}
	}
	for id := range b.Skips {
		if skip := &b.Skips[id]; skip.To-skip.From <= width {
			cell := &l.least[skip.From*width+skip.To-skip.From-1]
			*cell = min(*cell, l.skips[id])
		}
	}
	l.before = nevers(l.before, int(b.Last)+1)
	l.before[0] = 0
	for from := range b.Last {
		for n := range min(width, b.Last-from) {
			l.before[from+n+1] = min(l.before[from+n+1], l.before[from]+l.least[from*width+n])
		}
	}
	return l.before[b.Last]
}

// addNear adds the wildcard phrases of an intent whose cheapest parses are near the best, each with how far it is behind.
func (s *Scorer) addNear(in *Intent, best table.Cost) {
	l, last := &s.shortlister, s.lattice.Last
	s.forward(in)
	width := min(maxSlotWords, last)
	l.after = nevers(l.after, int(last)+1)
	l.after[last] = s.intentCost(in) - best
	for from := last - 1; from >= 0; from-- {
		for n := range min(width, last-from) {
			l.after[from] = min(l.after[from], l.least[from*width+n]+l.after[from+n+1])
		}
	}
	for _, form := range in.Forms {
		if !l.intents.Forms[form].Wildcard {
			continue
		}
		for _, p := range l.phrasesOf(form) {
			p.cost += l.before[p.from] + l.after[p.to]
			if p.cost <= search.MaxLead {
				l.insert(p, int(last)+int(s.m.Shortlist))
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

func nevers(costs []table.Cost, n int) []table.Cost {
	costs = slices.Grow(costs[:0], n)[:n]
	for i := range costs {
		costs[i] = table.Never
	}
	return costs
}
