package lr

import (
	"cmp"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// A settler finds the actions that lose their conflicts, one state at a time.
type settler struct {
	*index
	*lowered.Precedence
	sets   *setPool
	losers map[table.Rule][]table.Symbol // in this state; table.Shift is among the rules
}

// settle returns the overruled actions, sorted. Its sets, and those of the lookaheads, are the pool's.
func (x *index) settle(p *lowered.Precedence, lookaheads [][]table.Lookahead, sets *setPool) (overruled []table.Lookahead) {
	s := settler{x, p, sets, map[table.Rule][]table.Symbol{}}
	byTerminal := make([][]table.Rule, x.Terminals)
	for state, reductions := range lookaheads {
		var terminals []table.Symbol
		for _, l := range s.inOrder(reductions) {
			for _, t := range sets.sets[l.Set] {
				if len(byTerminal[t]) == 0 {
					terminals = append(terminals, t)
				}
				byTerminal[t] = append(byTerminal[t], l.Rule)
			}
		}
		slices.Sort(terminals)
		for _, t := range terminals {
			s.settleCell(byTerminal[t], t, x.shiftsOrAccepts(table.State(state), t))
			byTerminal[t] = byTerminal[t][:0]
		}
		for _, r := range slices.Sorted(maps.Keys(s.losers)) {
			overruled = append(overruled, table.Lookahead{State: table.State(state), Rule: r, Set: sets.intern(s.losers[r])})
		}
		clear(s.losers)
	}
	return overruled
}

func (x *index) shiftsOrAccepts(s table.State, t table.Symbol) bool {
	if t == table.End {
		return s == x.target(0, x.Start())
	}
	return x.target(s, t) != table.NoState
}

func (s settler) inOrder(reductions []table.Lookahead) []table.Lookahead {
	if s.Order == nil || len(reductions) < 2 {
		return reductions
	}
	return slices.SortedFunc(slices.Values(reductions), func(a, b table.Lookahead) int {
		return cmp.Compare(s.Order[a.Rule], s.Order[b.Rule])
	})
}

// settleCell follows bison: each rule in turn meets the shift, for as long as that stands. By default
// a shift then beats the rules that are left, and the first of those beats the others.
func (s settler) settleCell(rules []table.Rule, t table.Symbol, shifts bool) {
	lose := func(r table.Rule) { s.losers[r] = append(s.losers[r], t) }
	var left []table.Rule
	refused := false
	for _, r := range rules {
		reduces := true
		if shifts {
			reduces, shifts = s.Settle(r, t)
			refused = !reduces && !shifts
			if !shifts {
				lose(table.Shift)
			}
		}
		if reduces {
			left = append(left, r)
		} else {
			lose(r)
		}
	}
	for i, r := range left {
		if s.Order != nil && (shifts || refused || i > 0) {
			lose(r)
		}
	}
}
