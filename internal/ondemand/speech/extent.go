package speech

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A stretch is the words from one place up to another.
type stretch struct{ from, to place }

func (s stretch) has(at place) bool { return s.from <= at && at < s.to }

// A ground is why the words after a break can take the place of some before it, strongest first.
type ground uint8

const (
	copied    ground = iota // "from charlotte um charlotte"
	alike                   // "from phoenix no charlotte"
	restarted               // "dim the uh turn off the lights": all that was lost is said again
	parses                  // "the conservatory no wait kitchen lights": no more than that the rest has a parse
)

// An extent is one way to read a break: the words from start up to it are taken back.
type extent struct {
	start    place
	end      place // of the words that replace them
	ground   ground
	distance int  // between the two
	retraces bool // both begin with the same word
	splits   bool // it starts inside an atom, as if "seven thirty no eleven" were 7:11
	trial    *trial
}

// A site is a break, with the words on either side that are still said.
type site struct {
	*utterance
	breakPoint
	before, after []place
}

func (u *utterance) siteOf(b breakPoint) *site {
	s := &site{utterance: u, breakPoint: b}
	for i, left := range u.left {
		switch at := place(i); {
		case left != said:
		case at < b.from:
			s.before = append(s.before, at)
		case at >= b.to:
			s.after = append(s.after, at)
		}
	}
	return s
}

func (s *site) wordsAt(places []place) []word {
	words := make([]word, len(places))
	for i, at := range places {
		words[i] = s.words[at]
	}
	return words
}

// opening returns the index in s.before of the first word that is no filler. A restart takes back from there.
func (s *site) opening() int {
	return max(0, slices.IndexFunc(s.before, func(at place) bool { return !s.words[at].filler }))
}

// extents returns every extent that has a ground, shortest first.
func (s *site) extents() (found []extent) {
	opening := s.opening()
	for i := len(s.before) - 1; i >= 0; i-- {
		if restarts := i <= opening; restarts || len(s.before)-i <= maxTakenBack {
			if e, ok := s.extentFrom(i, restarts); ok {
				found = append(found, e)
			}
		}
	}
	return found
}

// extentFrom looks for the strongest ground on which to take back s.before[i:].
func (s *site) extentFrom(i int, restarts bool) (e extent, ok bool) {
	old, fresh := s.wordsAt(s.before[i:]), s.wordsAt(s.after)
	copies := copyLength(old, fresh)
	e = extent{start: s.before[i], retraces: copies > 0 || old[0].text == fresh[0].text}
	e.end = s.after[min(len(old), len(fresh))-1] + 1
	if copies == 0 && (s.evidence == onlyACopy || s.evidence == hesitated && !e.retraces && !restarts && len(old) > maxHesitated) {
		return e, false
	}
	e.trial = s.try(stretch{e.start, s.to})
	if e.trial == nil {
		return e, false
	}
	previous := place(-1)
	if i > 0 {
		previous = s.before[i-1]
	}
	e.splits = e.trial.joins(previous, s.after[0]) && !e.trial.uses[s.after[0]].wildcard
	switch {
	case copies > 0:
		e.ground, e.end = copied, s.after[copies-1]+1
		e.distance = distance(old, fresh[:copies])
	case s.findLike(&e, previous, s.before[i:]):
		e.ground = alike
	case dropsKeep(old, fresh):
		return e, false
	case (e.retraces || restarts && !s.mayQualify()) && s.losesNothing(&e, old):
		e.ground = restarted
	default:
		e.ground = parses
		return e, s.fits(&e, previous, old)
	}
	return e, true
}

const (
	// maxHesitated is the most words that a like phrase replaces if only a hesitation marks the break.
	maxHesitated = 3
	// likeSlack is how many more words a like phrase may have than the one that it replaces.
	likeSlack = 3
	// sameEdits is the difference in cost below which two trials differ only by fillers.
	sameEdits = table.Unit / 2
)

// findLike looks for a phrase after the break that the old words can stand in for, so that the same
// slots are filled with no more edits. It completes e from the nearest.
func (s *site) findLike(e *extent, previous place, old []place) (found bool) {
	oldWords := s.wordsAt(old)
	for length := 1; length <= min(len(s.after), len(old)+likeSlack); length++ {
		fresh := s.after[:length]
		d := distance(oldWords, s.wordsAt(fresh))
		if found && d >= e.distance || !s.keepsEnds(e.trial, fresh) {
			continue
		}
		original := s.try(stretch{s.from, fresh[length-1] + 1})
		if original == nil || !s.keepsEnds(original, old) || max(original.edits-e.trial.edits, e.trial.edits-original.edits) >= sameEdits {
			continue
		}
		if len(original.leaves) < len(e.trial.leaves) || !fillsAll(original.leaves, e.trial.leaves) || !fillsAll(e.trial.leaves, original.leaves) {
			continue
		}
		if !s.parallel(original, old, e.trial, fresh) {
			continue
		}
		splits := e.trial.joins(previous, fresh[0]) || original.joins(previous, old[0])
		// In free text any words are like any others. There the speaker must retrace, or replace a lone word.
		if original.uses[old[0]].wildcard && e.trial.uses[fresh[0]].wildcard && !e.retraces && (len(old) > 1 || splits) {
			return false
		}
		found = true
		e.end, e.distance = fresh[length-1]+1, d
		e.splits = splits && !e.trial.uses[fresh[0]].wildcard
	}
	return found
}

// parallel reports whether two phrases, each in its own trial, hold atoms of the same labels. If only
// a hesitation marks the break, they must also begin alike and end alike.
func (s *site) parallel(a *trial, old []place, b *trial, fresh []place) bool {
	if !slices.Equal(a.labelsAt(old), b.labelsAt(fresh)) {
		return false
	}
	alike := func(x, y place) bool {
		same := s.words[x].text == s.words[y].text
		return same || a.uses[x].kept && b.uses[y].kept && a.uses[x].label == b.uses[y].label
	}
	return s.evidence >= marked || alike(old[0], fresh[0]) && alike(old[len(old)-1], fresh[len(fresh)-1])
}

// keepsEnds reports whether a trial keeps the first and the last of some words, leaving skipped fillers aside.
func (s *site) keepsEnds(t *trial, places []place) bool {
	counts := func(at place) bool { return t.uses[at].kept || !s.words[at].filler }
	first := slices.IndexFunc(places, counts)
	if first < 0 {
		return false
	}
	last := len(places) - 1
	for !counts(places[last]) {
		last--
	}
	return t.uses[places[first]].kept && t.uses[places[last]].kept
}

// dropsKeep reports whether a word to keep is taken back, and not said again.
func dropsKeep(old, fresh []word) bool {
	fresh = fresh[:min(len(fresh), len(old)+copySlack)]
	return slices.ContainsFunc(old, func(w word) bool {
		return w.keep && !slices.ContainsFunc(fresh, func(again word) bool { return again.text == w.text })
	})
}

// holdsKeep reports whether the break has a word to keep, and no marker that is sure.
func (s *site) holdsKeep() bool {
	return s.evidence < markedSure && slices.ContainsFunc(s.words[s.from:s.to], func(w word) bool { return w.keep })
}

// mayQualify reports whether the break is a word to keep inside a sentence that runs on through it,
// as in "i want no lights on".
func (s *site) mayQualify() bool {
	if !s.holdsKeep() {
		return false
	}
	last, next := s.before[len(s.before)-1], s.after[0]
	through := s.try(stretch{s.from, s.to})
	return through != nil && through.uses[next].kept && (through.uses[last].kept || s.words[last].listed)
}

// losesNothing reports whether every slot that the old words fill, or could, is filled again.
func (s *site) losesNothing(e *extent, old []word) bool {
	if !slices.ContainsFunc(old, func(w word) bool { return !w.filler }) {
		return e.retraces || s.evidence == markedSure && e.start == s.before[0]
	}
	if abandoned := s.abandoned(); abandoned != nil {
		// A whole sentence and a hesitation are no sign that the speaker started again.
		if s.endsWhole(abandoned) && !e.retraces && s.evidence < marked || !fillsAll(e.trial.leaves, abandoned.leaves) {
			return false
		}
	}
	filled := func(label table.Label) bool { return slices.Contains(e.trial.labels, label) }
	return !slices.ContainsFunc(old, func(w word) bool {
		return !w.listed && !w.hyphen && !slices.ContainsFunc(s.labelsOf(&w), filled) && !s.saysAgain(&w)
	})
}

// abandoned returns the trial of all that comes before the break, or nil if that is no sentence.
func (s *site) abandoned() *trial {
	return s.tryWith(s.parser.Cheapest, stretch{s.from, place(len(s.words))})
}

// endsWhole reports whether the trial of all that comes before the break reads it to its end.
func (s *site) endsWhole(abandoned *trial) bool {
	last := s.before[len(s.before)-1]
	return abandoned.uses[last].kept || s.words[last].filler || !s.words[last].spelled
}

// saysAgain reports whether a word, or one that it is the start of, comes after the break.
func (s *site) saysAgain(w *word) bool {
	return slices.ContainsFunc(s.after, func(at place) bool { return s.words[at].text == w.text || w.begins(&s.words[at]) })
}

// yieldsToUnknown reports whether e is one atom, and a marker puts an unknown name in its place, as in
// "the kitchen sorry conservatory lights". The grammar may well give the two different slots.
func (s *site) yieldsToUnknown(e *extent, previous place) bool {
	last, next := s.before[len(s.before)-1], s.after[0]
	if s.evidence < marked || !e.trial.uses[next].wildcard || s.words[next].spelled {
		return false
	}
	original := s.try(stretch{s.from, next + 1})
	return original != nil && original.joins(e.start, last) && !original.joins(previous, e.start) && !original.uses[last].wildcard
}

// fits reports whether an extent with no better ground can be taken. That needs a sure marker, or
// else a slot and an unknown word, one of which replaces the other. The latter is too little to drop
// a word to keep: "with no breakfast" does not correct "with".
func (s *site) fits(e *extent, previous place, old []word) bool {
	if s.holdsKeep() {
		return false
	}
	next := s.after[0]
	if s.evidence < markedSure {
		unknown := !slices.ContainsFunc(old, func(w word) bool { return w.spelled || w.listed })
		replaced := e.trial.uses[next].atom != 0 && !e.trial.uses[next].wildcard
		return len(old) == 1 && unknown && replaced && (s.evidence == marked || old[0].hyphen) || s.yieldsToUnknown(e, previous)
	}
	joined := func(at place) bool { return at < 0 || e.trial.uses[at].kept || s.words[at].filler }
	return joined(previous) && joined(next)
}
