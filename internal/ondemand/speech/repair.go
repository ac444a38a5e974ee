package speech

import (
	"context"
	"errors"
	"slices"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A fate is what becomes of a word.
type fate uint8

const (
	said      fate = iota
	paused         // it is a hesitation
	pending        // it is a marker whose break has yet to be read
	takenBack      // or it is in the break of a repair
)

// An utterance is one input, while its breaks are read.
type utterance struct {
	*Listener
	ctx     context.Context
	config  *search.Config // of the trials
	trained bool
	// open says that a model finds the slots, so that any words may be a name.
	open bool
	// unfinished says that the text goes on, so that a trial may assume its end.
	unfinished bool
	text       string
	words      []word
	left       []fate // by place

	fluency *search.Fluency
	work    int
	err     error
}

// fluent is the Fluency of an input with no break.
var fluent = new(search.Fluency)

// Repair returns an input with its Fluency.
func (l *Listener) Repair(ctx context.Context, in search.Input, c *search.Config) (search.Input, error) {
	in.Fluency = fluent
	plain, ok := in.AsText()
	if !ok || !l.parser.Grammar.Settings.FalseStarts || len(plain.Text) > maxBytes {
		return in, nil
	}
	words := l.read(plain.Text, c)
	breaks := findBreaks(words)
	open := c.Model != nil && c.Model.Table().Shortlist > 0
	if open {
		// "the book the pocket book of verse" takes nothing back.
		breaks = slices.DeleteFunc(breaks, func(b breakPoint) bool { return b.evidence == onlyACopy })
	}
	if len(breaks) == 0 {
		return in, nil
	}
	u := &utterance{
		Listener: l, ctx: ctx, config: l.byGrammar(c, table.Skipping), trained: c.Model != nil, text: plain.Text, words: words,
		left: make([]fate, len(words)), fluency: new(search.Fluency), unfinished: in.Unfinished, open: open,
	}
	if u.trained {
		// Not c.Model, which training changes: an utterance must keep one lattice from pass to pass.
		u.config.Model = l.parser.Model
	}
	u.readBreaks(breaks)
	plain.Fluency = u.fluency
	if u.err != nil && !errors.Is(u.err, work.ErrBudget) {
		return in, u.err
	}
	return plain, nil
}

// maxBytes is the longest input whose breaks are read. In a longer one a marker cannot be skipped.
const maxBytes = 4 << 10

// readBreaks works from the last break to the first, since a later repair may take back an earlier one.
func (u *utterance) readBreaks(breaks []breakPoint) {
	for i, w := range u.words {
		switch {
		case w.hesitation:
			u.left[i] = paused
		case w.marker:
			u.left[i] = pending
		}
	}
	for _, b := range slices.Backward(breaks) {
		if b.from < b.to && u.left[b.from] == takenBack || b.from > 0 && u.left[b.from-1] == takenBack {
			continue
		}
		for at := b.from; at < b.to; at++ {
			if u.left[at] == pending {
				u.left[at] = said
			}
		}
		u.siteOf(b).read()
	}
	if u.err != nil || u.work > trialWork {
		u.fluency.Unclear = true
	}
	slices.Reverse(u.fluency.Repairs)
	for i, w := range u.words {
		switch u.left[i] {
		case paused:
			u.fluency.Omitted = append(u.fluency.Omitted, search.Omission{Token: w.Token, Cost: w.cost, Pause: true})
		case takenBack:
			u.fluency.Omitted = append(u.fluency.Omitted, search.Omission{Token: w.Token, Cost: takeBackCost})
		}
	}
}

// takeBackCost is paid for each word of a repair. It is small, so that a repair is within any tolerance but none.
const takeBackCost = table.Unit / 50

// read decides what one break is.
func (s *site) read() {
	if len(s.before) == 0 || len(s.after) == 0 {
		if s.evidence == markedSure {
			s.readAtEdge()
		}
		return
	}
	asSaid := s.try()
	if s.evidence == hesitated && s.runsOn(asSaid) {
		return
	}
	extents := s.extents()
	if len(extents) == 0 {
		s.fluency.Unclear = s.fluency.Unclear || s.evidence >= marked && !s.isIdle(asSaid)
		return
	}
	best, rivalled := s.choose(extents)
	switch s.weigh(&best, asSaid) {
	case noRepair:
		return
	case eitherOne:
		rivalled = true
	}
	// "imogen heap no wait adele" is not about "imogen adele".
	splices := s.open && best.trial.joins(best.start-1, s.after[0]) && best.ground != copied
	s.fluency.Unclear = s.fluency.Unclear || rivalled || splices
	s.takeBack(stretch{best.start, s.to})
	s.fluency.Repairs = append(s.fluency.Repairs, result.SpeechRepair{
		TakenBack:   s.span(stretch{best.start, s.from}),
		Replacement: s.span(stretch{s.after[0], best.end}),
	})
}

func (u *utterance) takeBack(s stretch) {
	for at := s.from; at < s.to; at++ {
		u.left[at] = takenBack
	}
}

func (u *utterance) span(s stretch) result.Span {
	return result.Span{Start: u.words[s.from].Start, End: u.words[s.to-1].End}
}

// readAtEdge reads a sure marker that has nothing before it, or nothing after it.
func (s *site) readAtEdge() {
	if s.readsBreak(s.try()) {
		return
	}
	s.takeBack(stretch{s.from, s.to})
	s.fluency.Abandoned = s.fluency.Abandoned || len(s.before) > 0
}

// isIdle reports whether a marker can be taken not to mark a repair. One that has another use can,
// but not inside a number, nor inside a name where it brings in a skipped word: "oat sorry soy milk".
func (s *site) isIdle(asSaid *trial) bool {
	if s.readsBreak(asSaid) {
		return true
	}
	last, next := s.before[len(s.before)-1], s.after[0]
	if s.evidence == markedSure || asSaid == nil {
		return s.evidence < markedSure
	}
	if s.open && asSaid.uses[last].atom != 0 { // "adele actually queen"
		return false
	}
	if asSaid.uses[next].kept {
		return !asSaid.joins(last, next) || !asSaid.uses[next].atomic
	}
	return s.words[next].filler || !slices.ContainsFunc(s.after, func(at place) bool { return asSaid.joins(last, at) })
}

// readsBreak reports whether the rules of the grammar take the markers as words of their own.
func (s *site) readsBreak(t *trial) bool {
	for at := s.from; at < s.to && t != nil; at++ {
		if s.left[at] == said && (!t.uses[at].kept || t.uses[at].wildcard) {
			return false
		}
	}
	return t != nil
}
