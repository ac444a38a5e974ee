package speech

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// runsOn reports whether the sentence simply goes on after a hesitation, which spares most
// hesitations any further trial: its neighbours are kept and of different kinds, no slot is filled twice and no word comes again.
func (s *site) runsOn(t *trial) bool {
	last, next := s.before[len(s.before)-1], s.after[0]
	if t == nil || !t.uses[last].kept || !t.uses[next].kept || t.edits >= sameEdits || s.words[last].hyphen {
		return false
	}
	if a, b := t.uses[last], t.uses[next]; a.atom != b.atom && a.label == b.label || t.joins(last, next) && !a.atomic {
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
	if i := slices.IndexFunc(extents, func(e extent) bool { return s.restartsBetter(&e, &best) }); i >= 0 {
		best = extents[i]
	}
	if best.ground == restarted || best.ground == parses && s.takesBackNoise(&best) {
		return best, false
	}
	last, next := s.before[len(s.before)-1], s.after[0]
	// In "ten dollars to bob no wait five" the known word is hardly a name.
	knownForName := best.trial.uses[next].wildcard && !best.retraces && s.words[next].spelled && !s.words[last].spelled
	if knownForName || s.mayStillHold(&best) {
		return best, true
	}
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
		return e.ground == alike && best.ground == alike && !e.splits && s.shortensList(best.trial, e.trial)
	})
}

// restartsBetter reports whether e is a restart that accounts for words which a shorter extent leaves
// to be skipped, or to be taken for a name as in "turn the uh turn room lights off".
func (s *site) restartsBetter(e, shorter *extent) bool {
	if e.ground != restarted && (e.ground != alike || e.start > s.before[s.opening()]) {
		return false
	}
	next := s.after[0]
	if e.ground == restarted && e.retraces && !shorter.retraces && shorter.trial.uses[next].atom != 0 && e.trial.uses[next].atom == 0 {
		return true
	}
	return s.readsBetter(e, shorter.trial)
}

// shortensList reports whether short is long with some phrases of a list left out, as the two readings
// of "the kitchen and the hall no the bedroom" are. It is not if all that it lacks is a repeat, which an
// earlier break has yet to take back.
func (s *site) shortensList(long, short *trial) bool {
	saysMore := slices.ContainsFunc(long.leaves, func(l leaf) bool { return !slices.Contains(short.leaves, l) })
	if !saysMore && len(findBreaks(s.words[:s.from])) > 0 {
		return false
	}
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
	if another || fillsAll(e.trial.leaves, before.leaves) {
		return another && s.endsWhole(before)
	}
	return fillsAll(before.leaves, e.trial.leaves) || s.mayAdd(e, before)
}

// mayAdd reports whether the words after the break may add a slot rather than replace one, as in
// "for table five no wait with milk". They do not if they say the same atoms again, or if either side is
// a wildcard, which may have a slot of its own.
func (s *site) mayAdd(e *extent, before *trial) bool {
	isWildcard := func(u use) bool { return u.wildcard }
	if slices.ContainsFunc(before.uses[e.start:s.from], isWildcard) || slices.ContainsFunc(e.trial.uses[s.to:], isWildcard) {
		return false
	}
	return slices.ContainsFunc(before.leaves, func(old leaf) bool {
		return !slices.ContainsFunc(e.trial.leaves, func(l leaf) bool { return l.slot == old.slot || l.atom == old.atom })
	})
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
	last, next := s.before[len(s.before)-1], s.after[0]
	if s.evidence == onlyACopy && e.start == last && s.words[last].keep { // "not not good" may be meant
		return noRepair
	}
	if asSaid == nil {
		return aRepair
	}
	if s.evidence >= marked {
		return s.weighMarked(e, asSaid)
	}
	cut := s.words[last].begins(&s.words[next])
	lead := asSaid.cost - e.trial.cost
	// The first word of "bed bedroom" is a stray atom. In "718 am american" it ends a longer one.
	strayAtom := asSaid.uses[last].atom != 0 && !asSaid.joins(last-1, last) && (s.trained || lead > 0)
	switch {
	case e.ground == restarted && !s.beginsAgain(e, asSaid):
		return noRepair
	case cut && s.words[last].spelled && !s.words[last].hyphen && lead < sameEdits/2 && !strayAtom: // "to toronto"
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

// beginsAgain reports whether a restart with no marker is a better reading than the words as they were said.
func (s *site) beginsAgain(e *extent, asSaid *trial) bool {
	if !e.retraces {
		return s.readsBetter(e, asSaid)
	}
	cheaper := asSaid.edits-e.trial.edits >= sameEdits || !s.trained && asSaid.cost-e.trial.cost >= sameEdits/2
	return cheaper && !s.losesSlot(e, asSaid)
}

// readsBetter reports whether a restart needs fewer edits than another reading. If their values
// differ it must save a whole edit, be clean itself, and lose nothing.
func (s *site) readsBetter(e *extent, other *trial) bool {
	saved := other.edits - e.trial.edits
	if e.trial.sameValue(other) {
		return saved >= sameEdits
	}
	return saved >= table.Unit && s.isClean(e.trial) && !s.losesSlot(e, other)
}

// isClean reports whether the edits of a trial come to less than one unlisted word.
func (s *site) isClean(t *trial) bool { return t.edits < s.config.SkipCost }

// losesSlot reports whether another reading fills a slot that a restart does not. One that
// only words after the break fill is none, since the restart reads those words too.
func (s *site) losesSlot(e *extent, other *trial) bool {
	fill := func(places []place, l leaf) bool {
		return slices.ContainsFunc(other.labelsAt(places), func(label table.Label) bool {
			return label != table.NoLabel && slices.Contains(strings.Split(l.slot, "."), s.parser.Grammar.Labels[label])
		})
	}
	return slices.ContainsFunc(other.leaves, func(l leaf) bool {
		misread := s.isClean(e.trial) && fill(s.after, l) && !fill(s.before, l)
		return !misread && !fillsAll(e.trial.leaves, []leaf{l})
	})
}

// weighMarked is weigh where the words as they were said have a parse, markers and all.
func (s *site) weighMarked(e *extent, asSaid *trial) reading {
	inFreeText := slices.ContainsFunc(asSaid.uses[s.from:s.to], func(u use) bool { return u.wildcard })
	if asSaid.sameValue(e.trial) {
		return aRepair
	}
	byRule := s.readsBreak(asSaid) && asSaid.edits-e.trial.edits < sameEdits
	if byRule && e.trial.edits-asSaid.edits >= sameEdits {
		return noRepair // "there's no way"
	}
	if byRule && s.evidence == markedSure && !fillsAll(e.trial.leaves, asSaid.leaves) {
		return noRepair // the grammar has its own rule for this correction, which loses less
	}
	if byRule || inFreeText && s.evidence < markedSure {
		return eitherOne
	}
	return aRepair
}
