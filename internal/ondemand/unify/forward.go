package unify

import (
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Forward matches families from left to right, for one input. As in a Unifier, a family that is
// partly matched is the values of its live variables, and no query is worked out twice.
type Forward struct {
	store     Store
	cache     structureCache
	families  *Families
	known     map[forwardQuery]answer
	variables []Cell
	roots     []Cell
}

type forwardQuery struct {
	family         FamilyID
	slot           int32 // or the complement of a member, for its mother
	partial, child forest.Features
}

// NewForward returns a matcher whose work is charged to the budget, and whose errors end it.
func NewForward(families *Families, budget *work.Budget) *Forward {
	u := &Forward{families: families, known: map[forwardQuery]answer{}}
	u.store.Reset(families.rules.Grammar, budget)
	return u
}

// Used returns how many bytes have been stored.
func (u *Forward) Used() int64 { return u.store.used + bytesPerAnswer*int64(len(u.known)) }

// Match adds the child in the next slot. Before the first, partial is zero.
func (u *Forward) Match(id FamilyID, slot int, partial, child forest.Features) (forest.Features, bool) {
	f := &u.families.All[id]
	if len(f.children[slot]) == 0 {
		return partial, true
	}
	u.cache.evictIfFull()
	u.variables = unset(u.variables, f.variables)
	if live := f.live[slot]; len(live) > 0 {
		for i, c := range u.cache.view(&u.store, partial) {
			u.variables[live[i]] = c
		}
	}
	if u.cache.clashes(f.children[slot][0], u.cache.view(&u.store, child)[0], u.variables) {
		return 0, false
	}
	return u.lookup(forwardQuery{id, int32(slot), partial, child})
}

// Finish gives the features that one member of a family makes of its children.
func (u *Forward) Finish(id FamilyID, member int, partial forest.Features) (forest.Features, bool) {
	if u.families.All[id].mothers[member] == nil {
		return 0, true
	}
	return u.lookup(forwardQuery{id, ^int32(member), partial, 0})
}

// Subsumes reports whether the features of one phrase are at least as general as another's.
func (u *Forward) Subsumes(general, specific forest.Features) bool {
	if general == specific {
		return true
	}
	u.cache.evictIfFull()
	ok, compared := u.cache.subsumes(u.cache.view(&u.store, general)[0], u.cache.view(&u.store, specific)[0])
	u.store.budget.Spend(1 + compared/bytesPerStep)
	return ok
}

// Has reports whether the features of a phrase have a mark's pattern.
func (u *Forward) Has(f forest.Features, mark table.MarkID) bool {
	r := &u.families.rules
	u.cache.evictIfFull()
	return u.cache.has(r, r.marks[mark], u.cache.view(&u.store, f)[0])
}

func (u *Forward) lookup(q forwardQuery) (forest.Features, bool) {
	a, ok := u.known[q]
	if !ok && u.store.budget.Spend(stepsPerQuery) {
		a.features, a.fits = u.compute(q)
		u.known[q] = a
	}
	return a.features, a.fits
}

func (u *Forward) compute(q forwardQuery) (forest.Features, bool) {
	f, s := &u.families.All[q.family], &u.store
	if q.slot < 0 {
		u.restore(f, len(f.children), q.partial)
		mother, ok := s.Build(f.mothers[^q.slot], u.variables)
		if !ok {
			return 0, false
		}
		return s.Save(f.Rules[^q.slot], mother)
	}
	u.restore(f, int(q.slot), q.partial)
	u.roots = s.Load(u.roots[:0], q.child)
	child := u.roots[0]
	for _, t := range f.children[q.slot] {
		if !s.Match(t, child, u.variables) {
			return 0, false
		}
	}
	// A cycle may lie in a part that no variable keeps.
	if !s.acyclic(child) {
		return s.Save(f.Rules[0], child)
	}
	u.roots = u.roots[:0]
	for _, v := range f.live[q.slot+1] {
		u.roots = append(u.roots, u.variables[v])
	}
	return s.Save(f.Rules[0], u.roots...)
}

// restore starts the heap afresh with the variables of a partial match.
func (u *Forward) restore(f *Family, matched int, partial forest.Features) {
	u.store.Clear()
	u.variables = unset(u.variables, f.variables)
	if live := f.live[matched]; len(live) > 0 {
		u.roots = u.store.Load(u.roots[:0], partial)
		for i, v := range live {
			u.variables[v] = u.roots[i]
		}
	}
}
