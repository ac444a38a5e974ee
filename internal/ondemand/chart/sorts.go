package chart

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/unify"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/work"
)

// Readings are the features of a node under each joint solution of its deferred sorts. Solutions
// that its features do not tell apart are one. If just one is left it is applied, and readings are
// plain forest.Features; otherwise they are the complement of an index of sets.
type readings int32

// sorts unifies readings. No set is stored twice, and no question about sets worked out twice.
type sorts struct {
	unifier *unify.Forward
	spend   func(int) bool

	sets      [][]forest.Features
	numbers   map[string]readings
	answers   map[question]solution
	solutions []forest.Features
	form      []byte
}

type question struct {
	family         unify.FamilyID
	slot           int32 // or the complement of a choice's first member
	partial, child readings
}

type solution struct {
	readings readings
	exists   bool
}

func newSorts(terms *unify.Families, budget *work.Budget) sorts {
	return sorts{
		unifier: unify.NewForward(terms, budget), spend: budget.Spend,
		numbers: map[string]readings{}, answers: map[question]solution{},
	}
}

func (s *sorts) each(r readings) iter.Seq[forest.Features] {
	return func(yield func(forest.Features) bool) {
		if r >= 0 {
			yield(forest.Features(r))
			return
		}
		for _, f := range s.sets[^r] {
			if !s.spend(1) || !yield(f) {
				return
			}
		}
	}
}

// match adds the child in a slot. It reports false if no sorts satisfy all the slots so far together.
func (s *sorts) match(family unify.FamilyID, slot int32, partial, child readings) (readings, bool) {
	if partial >= 0 && child >= 0 {
		f, ok := s.unifier.Match(family, int(slot), forest.Features(partial), forest.Features(child))
		return readings(f), ok
	}
	return s.solve(question{family, slot, partial, child}, func() {
		for p := range s.each(partial) {
			for c := range s.each(child) {
				s.note(s.unifier.Match(family, int(slot), p, c))
			}
		}
	})
}

// finish gives the readings of a phrase: those of the choice with those of its children.
func (s *sorts) finish(family unify.FamilyID, c choice, partial readings) (readings, bool) {
	if partial >= 0 && c.to == c.from+1 {
		f, ok := s.unifier.Finish(family, int(c.from), forest.Features(partial))
		return readings(f), ok
	}
	return s.solve(question{family, ^c.from, partial, 0}, func() {
		for member := c.from; member < c.to && s.spend(1); member++ {
			for p := range s.each(partial) {
				s.note(s.unifier.Finish(family, int(member), p))
			}
		}
	})
}

func (s *sorts) note(f forest.Features, fits bool) {
	if fits {
		s.solutions = append(s.solutions, f)
	}
}

func (s *sorts) solve(q question, search func()) (readings, bool) {
	a, ok := s.answers[q]
	if !ok && s.spend(stepsPerAlt) {
		s.solutions = s.solutions[:0]
		search()
		if len(s.solutions) > 0 {
			a = solution{s.number(s.solutions), true}
		}
		s.answers[q] = a
	}
	return a.readings, a.exists
}

func (s *sorts) number(set []forest.Features) readings {
	slices.Sort(set)
	set = slices.Compact(set)
	if len(set) == 1 {
		return readings(set[0])
	}
	s.form = s.form[:0]
	for _, f := range set {
		s.form = binary.AppendUvarint(s.form, uint64(f))
	}
	r, ok := s.numbers[string(s.form)]
	if !ok {
		r = ^readings(len(s.sets))
		s.sets = append(s.sets, slices.Clone(set))
		s.numbers[string(s.form)] = r
	}
	return r
}

// subsumes reports whether each of the specific readings has a general one that subsumes it.
func (s *sorts) subsumes(general, specific readings) bool {
next:
	for narrow := range s.each(specific) {
		for wide := range s.each(general) {
			if s.unifier.Subsumes(wide, narrow) {
				continue next
			}
		}
		return false
	}
	return true
}
