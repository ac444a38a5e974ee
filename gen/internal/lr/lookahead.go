package lr

import (
	"slices"

	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// addLookaheads fills Overruled, and Lookaheads with those that say more than Follow does.
func (x *index) addLookaheads(p *lowered.Precedence, maxStates int) {
	x.Lookaheads = nil
	x.Overruled = nil
	plain := x.suitsPlainStack()
	if !plain && p == nil {
		return
	}
	sets := newSetPool(x.Terminals)
	stored := map[table.Set]table.Set{}
	for i, members := range x.Sets {
		stored[sets.intern(members)] = table.Set(i)
	}
	store := func(l table.Lookahead) table.Lookahead {
		if _, ok := stored[l.Set]; !ok {
			stored[l.Set] = table.Set(len(x.Sets))
			x.Sets = append(x.Sets, sets.sets[l.Set])
		}
		l.Set = stored[l.Set]
		return l
	}
	found := x.findLookaheads(sets)
	asYacc := p != nil && p.Order != nil // its trees are those of the merged states
	if plain && !asYacc && x.splitStates(found, maxStates) {
		found = x.findLookaheads(sets)
	}
	if p != nil {
		for _, l := range x.settle(p, found.byState, sets) {
			x.Overruled = append(x.Overruled, store(l))
		}
	}
	for _, l := range slices.Concat(found.byState...) {
		if l := store(l); l.Set != x.Symbols[x.Rules[l.Rule].LHS].Follow {
			x.Lookaheads = append(x.Lookaheads, l)
		}
	}
}

// suitsPlainStack reports whether a plain stack can run the grammar, and is worth its table.
func (x *index) suitsPlainStack() bool {
	needsLattice := func(s table.SymbolInfo) bool { return s.Kind == table.List || s.Kind == table.Wildcard }
	isFragment := func(p table.Production) bool { return p.Fragment }
	return len(x.Language.Joins)+len(x.Language.Ranges) == 0 && !slices.ContainsFunc(x.Symbols, needsLattice) && !slices.ContainsFunc(x.Rules, isFragment) && !x.LargeAndAmbiguous()
}
