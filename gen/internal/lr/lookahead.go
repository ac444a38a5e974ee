package lr

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// addLookaheads fills Lookaheads with those that say more than Follow does.
func (x *index) addLookaheads() {
	if !x.suitsPlainStack() {
		return
	}
	sets := newSetPool(x.Terminals)
	stored := map[table.Set]table.Set{}
	for i, members := range x.Sets {
		stored[sets.intern(members)] = table.Set(i)
	}
	for _, l := range slices.Concat(x.findLookaheads(sets)...) {
		if _, ok := stored[l.Set]; !ok {
			stored[l.Set] = table.Set(len(x.Sets))
			x.Sets = append(x.Sets, sets.sets[l.Set])
		}
		l.Set = stored[l.Set]
		if l.Set != x.Symbols[x.Rules[l.Rule].LHS].Follow {
			x.Lookaheads = append(x.Lookaheads, l)
		}
	}
}

// suitsPlainStack reports whether a plain stack can run the grammar, and is worth its table.
func (x *index) suitsPlainStack() bool {
	needsLattice := func(s table.SymbolInfo) bool { return s.Kind == table.List || s.Kind == table.Wildcard }
	isFragment := func(p table.Production) bool { return p.Fragment }
	return !slices.ContainsFunc(x.Symbols, needsLattice) && !slices.ContainsFunc(x.Rules, isFragment) && !x.LargeAndAmbiguous()
}
