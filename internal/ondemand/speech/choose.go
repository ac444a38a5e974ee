package speech

import (
	"cmp"
	"slices"
)

// runsOn reports whether the sentence simply goes on after a hesitation, which spares most
// hesitations any further trial: its neighbours are kept and of different kinds, no slot is filled twice and no word comes again.
func (s *site) runsOn(t *trial) bool {
	last, next := s.before[len(s.before)-1], s.after[0]
	if t == nil || !t.uses[last].kept || !t.uses[next].kept || t.edits >= sameEdits || s.words[last].hyphen {
		return false
	}
	if a, b := t.uses[last], t.uses[next]; a.atom != b.atom && a.label == b.label {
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
			cmp.Compare(a.ground, b.ground), compareBools(b.retraces, a.retraces), cmp.Compare(a.distance, b.distance))
	}
	best = slices.MinFunc(extents, order)
	if best.ground == restarted || best.ground == parses && s.takesBackNoise(&best) {
		return best, false
	}
	if s.mayStillHold(&best) {
		return best, true
	}
	next := s.after[0]
	splitsNumber := func(e extent) bool { return e.splits && e.trial.uses[next].atomic }
	if s.evidence == onlyACopy && best.trial.uses[next].atomic && s.words[best.start].spelled {
		return best, true // "twenty twenty five"
	}
	return best, slices.ContainsFunc(extents, func(e extent) bool {
		if e.trial.sameValue(best.trial) {
			return false
		}
		switch {
		case order(e, best) == 0:
			return true
		case e.ground > alike || best.ground > alike:
			return false
		case splitsNumber(e) != splitsNumber(best): // "fifty five uh five", "one hour thirty no forty minutes"
			return s.evidence == hesitated || e.distance+1 < best.distance
		}
		return e.ground == alike && best.ground == alike && !e.splits && shortensList(best.trial, e.trial)
	})
}

// shortensList reports whether short is long with some phrases of a list left out, as the two readings
// of "the kitchen and the hall no the bedroom" are.
func shortensList(long, short *trial) bool {
	_, adds := firstLacking(long.leaves, short.leaves)
	return !adds && fillsAll(short.leaves, long.leaves)
}

// mayStillHold reports whether a whole sentence comes before the break, and the speaker may have meant
// some of what e takes back from it.
func (s *site) mayStillHold(e *extent) bool {
	another := e.ground == alike && s.evidence == hesitated && e.distance > 1 && e.start <= s.before[s.opening()]
	if !another && e.ground != parses {
		return false
	}
	before := s.abandoned()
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
		return s.weighMarked(e, asSaid)
	}
	cut := s.words[last].begins(&s.words[next])
	lead := asSaid.cost - e.trial.cost
	switch {
	case e.ground == restarted && (!fillsAll(e.trial.leaves, asSaid.leaves) || !e.retraces && !asSaid.sameValue(e.trial)):
		return noRepair
	case e.ground == restarted && asSaid.edits-e.trial.edits < sameEdits:
		return noRepair
	case cut && s.words[last].spelled && !s.words[last].hyphen && lead < sameEdits/2 && !(s.trained && asSaid.uses[last].atom != 0): // "to toronto"
		return noRepair
	case lead > 0, asSaid.sameValue(e.trial) && s.evidence == hesitated:
		return aRepair
	// From here on the words parse as well as they stand.
	case cut && !e.trial.uses[next].wildcard && (!s.words[last].spelled || !asSaid.joins(last, next)):
		return aRepair
	case s.evidence == onlyACopy:
		// "newark to newark to reno" is a repair, and "one two one two" may be a list.
		if slices.ContainsFunc(asSaid.uses[e.start:s.from], func(u use) bool { return u.atom == 0 }) || s.trained && !asSaid.joins(last, next) {
			return aRepair
		}
		return noRepair
	case e.ground == copied && asSaid.uses[next].atomic: // "ten uh ten pm"
		return eitherOne
	case e.ground == copied:
		return aRepair
	case len(asSaid.leaves) <= len(e.trial.leaves): // "twenty uh five"
		return noRepair
	case e.retraces, s.trained:
		return aRepair
	}
	// "milk uh eggs" may be a list. The grammar of a trained parser is no guide to that, since it
	// allows any slots in any order and leaves the rest to its model.
	return eitherOne
}

// weighMarked is weigh where the words as they were said have a parse, markers and all.
func (s *site) weighMarked(e *extent, asSaid *trial) reading {
	inFreeText := slices.ContainsFunc(asSaid.uses[s.from:s.to], func(u use) bool { return u.wildcard })
	if asSaid.sameValue(e.trial) {
		return aRepair
	}
	if s.readsBreak(asSaid) && asSaid.edits-e.trial.edits < sameEdits || inFreeText && s.evidence < markedSure {
		return eitherOne
	}
	return aRepair
}
