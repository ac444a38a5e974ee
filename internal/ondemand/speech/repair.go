package speech

import (
	"cmp"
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
	ctx    context.Context
	config *search.Config // of the trials
	text   string
	words  []word
	left   []fate // by place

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
	if len(breaks) == 0 {
		return in, nil
	}
	u := &utterance{
		Listener: l, ctx: ctx, config: l.byGrammar(c, table.Skipping), text: plain.Text, words: words,
		left: make([]fate, len(words)), fluency: new(search.Fluency),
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
		case w.marker:
			u.left[i] = pending
		case w.hesitation:
			u.left[i] = paused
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
		s.fluency.Unclear = s.fluency.Unclear || s.evidence == markedSure && !s.readsBreak(asSaid)
		return
	}
	best, rivalled := s.choose(extents)
	switch s.weigh(&best, asSaid) {
	case noRepair:
		return
	case eitherOne:
		rivalled = true
	}
	s.fluency.Unclear = s.fluency.Unclear || rivalled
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

// readsBreak reports whether the rules of the grammar take the markers as words of their own.
func (s *site) readsBreak(t *trial) bool {
	for at := s.from; at < s.to && t != nil; at++ {
		if s.words[at].marker && (!t.uses[at].kept || t.uses[at].wildcard) {
			return false
		}
	}
	return t != nil
}

// runsOn reports whether the sentence simply goes on after a hesitation, which spares most
// hesitations any further trial: both neighbours are kept, no slot is filled twice and no word comes again.
func (s *site) runsOn(t *trial) bool {
	last, next := s.before[len(s.before)-1], s.after[0]
	if t == nil || !t.uses[last].kept || !t.uses[next].kept || t.edits >= sameEdits || s.words[last].hyphen {
		return false
	}
	for i := 1; i < len(t.leaves); i++ {
		if t.leaves[i].slot == t.leaves[i-1].slot {
			return false
		}
	}
	return !slices.ContainsFunc(s.before, func(at place) bool { return s.words[at].text == s.words[next].text }) && !s.words[last].begins(&s.words[next])
}

// choose returns the likeliest extent, and whether another with another value is as plausible.
func (s *site) choose(extents []extent) (best extent, rivalled bool) {
	// After a marker a phrase is taken back whole. After a hesitation, "salt lake uh lake city" is only a repeat.
	splits := func(e extent) bool { return e.splits && (s.evidence >= marked || e.ground != copied) }
	order := func(a, b extent) int {
		return cmp.Or(compareBools(a.ground > alike, b.ground > alike), compareBools(splits(a), splits(b)),
			cmp.Compare(a.ground, b.ground), cmp.Compare(a.distance, b.distance))
	}
	best = slices.MinFunc(extents, order)
	if best.ground == restarted || best.ground == parses && s.takesBackNoise(&best) {
		return best, false
	}
	if s.mayStillHold(&best) {
		return best, true
	}
	inNumber := best.splits && best.trial.uses[s.after[0]].atomic
	return best, inNumber && s.evidence >= marked || slices.ContainsFunc(extents, func(e extent) bool {
		splitsNumber := e.splits && e.trial.uses[s.after[0]].atomic
		plausible := order(e, best) == 0 ||
			e.ground == alike && best.ground == alike && e.ofList && !e.splits ||
			e.ground <= alike && s.evidence == hesitated && inNumber != splitsNumber
		return plausible && !e.trial.sameValue(best.trial)
	})
}

// mayStillHold reports whether a whole sentence comes before the break, and the speaker may have meant
// some of what e takes back from it.
func (s *site) mayStillHold(e *extent) bool {
	another := e.ground == alike && s.evidence == hesitated && e.distance > 1 && e.start <= s.before[s.opening()]
	if !another && e.ground != parses {
		return false
	}
	before := s.abandoned(e)
	if before == nil || before.sameValue(e.trial) {
		return false
	}
	// "turn on the hall lights uh switch off the lamp" may be two commands, and
	// "turn on the hall lights no wait turn off the lights" may still be about the hall.
	return another || fillsAll(before.leaves, e.trial.leaves) && !fillsAll(e.trial.leaves, before.leaves)
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// takesBackNoise reports whether the grammar had no use for the words of an extent, even with the break left out.
func (s *site) takesBackNoise(e *extent) bool {
	both := s.try(stretch{s.from, s.to})
	if both == nil || !both.sameValue(e.trial) {
		return false
	}
	return !slices.ContainsFunc(s.before, func(at place) bool { return at >= e.start && both.uses[at].atom != 0 })
}

// A reading is what a break is taken for.
type reading uint8

const (
	aRepair reading = iota
	noRepair
	eitherOne
)

// weigh compares the best repair with the words as they were said.
func (s *site) weigh(e *extent, asSaid *trial) reading {
	if asSaid == nil {
		return aRepair
	}
	last, next := s.before[len(s.before)-1], s.after[0]
	if s.evidence >= marked {
		return s.weighMarked(asSaid)
	}
	cut := s.words[last].begins(&s.words[next])
	lead := asSaid.cost - e.trial.cost
	switch {
	case e.ground == restarted && !e.retraces && asSaid.edits-e.trial.edits < sameEdits:
		return noRepair
	case cut && s.words[last].spelled && !s.words[last].hyphen && lead < sameEdits/2: // "to toronto"
		return noRepair
	case lead > 0, asSaid.sameValue(e.trial) && s.evidence == hesitated:
		return aRepair
	// From here on the words parse as well as they stand.
	case cut && !e.trial.uses[next].wildcard && !asSaid.joins(last, next):
		return aRepair
	case s.evidence == onlyACopy, e.ground == restarted:
		return noRepair
	case e.ground == copied && asSaid.uses[next].atomic: // "ten uh ten pm"
		return eitherOne
	case e.ground == copied:
		return aRepair
	case len(asSaid.leaves) <= len(e.trial.leaves): // "twenty uh five"
		return noRepair
	case e.retraces:
		return aRepair
	}
	return eitherOne // "milk uh eggs" may be a list
}

// weighMarked is weigh where the words as they were said have a parse, markers and all.
func (s *site) weighMarked(asSaid *trial) reading {
	inFreeText := slices.ContainsFunc(asSaid.uses[s.from:s.to], func(u use) bool { return u.wildcard })
	if s.readsBreak(asSaid) && asSaid.uses[s.before[len(s.before)-1]].kept || inFreeText && s.evidence < markedSure {
		return eitherOne
	}
	return aRepair
}
