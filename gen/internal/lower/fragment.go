package lower

import "slices"

// markFragments marks the rules that pay the fragment cost, and the symbols that join fragments.
func (l *lowerer) markFragments() {
	if l.fragment.Text == "" {
		return
	}
	unit := l.resolveRule(l.fragment, "fragment")
	if unit == nil || !slices.Contains(l.symbols, unit) {
		return
	}
	if l.deriving(func(*symbol) bool { return false }).has(unit) {
		l.ds.Errorf(l.fragment.At, "the fragment rule %s can be empty; make each of its alternatives need a token", unit.Name)
	}
	for i := range unit.rules {
		unit.rules[i].fragment = true
	}
	inside := l.below(unit, everySlot)
	holds := func(child slot) bool { return child.symbol == unit || child.HoldsFragments }
	l.settle(func(r *rule) []slot { return r.rhs }, func(s *symbol) bool {
		if s.HoldsFragments || inside.has(s) {
			return false
		}
		s.HoldsFragments = slices.ContainsFunc(s.rules, func(r rule) bool { return slices.ContainsFunc(r.rhs, holds) })
		return s.HoldsFragments
	})
}
