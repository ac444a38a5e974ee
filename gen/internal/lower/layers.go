package lower

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// layers arranges the copies that precedence makes as one would by hand: Sum = Sum "+" Product |
// Product, and so on. If each copy had its own `Expr = number`, a parser could not tell which
// to reduce to.
type layers struct {
	*lowerer
	origins map[*symbol]*symbol // by copy
}

// newCopy returns a symbol like origin that has no rules yet.
func (y layers) newCopy(origin *symbol) *symbol {
	s := y.add(*origin)
	s.rules, y.origins[s] = nil, origin
	return s
}

// families returns the copies of each nonterminal that has more than one.
func (y layers) families() (all [][]*symbol) {
	index := map[*symbol]int{}
	for _, s := range y.symbols {
		if origin := y.origins[s]; origin != nil {
			if _, ok := index[origin]; !ok {
				index[origin], all = len(all), append(all, nil)
			}
			all[index[origin]] = append(all[index[origin]], s)
		}
	}
	return slices.DeleteFunc(all, func(family []*symbol) bool { return len(family) == 1 })
}

// mergeEqualCopies keeps one of the copies that allow the same trees. As in minimising an
// automaton, it supposes a family all equal and splits it until nothing tells two members apart.
func (y layers) mergeEqualCopies() {
	families, leader := y.families(), map[*symbol]*symbol{}
	for _, family := range families {
		for _, s := range family {
			leader[s] = family[0]
		}
	}
	leaderOf := func(s *symbol) *symbol { return cmp.Or(leader[s], s) }
	for changed := true; changed; {
		changed = false
		next := make(map[*symbol]*symbol, len(leader))
		for _, family := range families {
			first := map[string]*symbol{}
			for _, s := range family {
				var k key
				for _, r := range s.rules {
					k = k.number(int64(r.place))
					for _, child := range r.rhs {
						k = k.number(int64(leaderOf(child.symbol).id))
					}
				}
				first[string(k)] = cmp.Or(first[string(k)], s)
				next[s] = first[string(k)]
				changed = changed || next[s] != leader[s]
			}
		}
		leader = next
	}
	for _, s := range y.symbols {
		for _, r := range s.rules {
			for i := range r.rhs {
				r.rhs[i].symbol = leaderOf(r.rhs[i].symbol)
			}
		}
	}
	y.prune()
}

// chainCopies lets a copy that has all the rules of a smaller one refer to that one instead.
func (y layers) chainCopies() {
	for _, family := range y.families() {
		family = y.withCore(family)
		slices.SortStableFunc(family, func(a, b *symbol) int { return len(b.rules) - len(a.rules) })
		// Largest first, so each is rewritten while the smaller ones still have all their rules.
		for i, s := range family {
			for _, smaller := range family[i+1:] {
				if !slices.ContainsFunc(smaller.rules, func(r rule) bool { return !s.has(r) }) {
					y.chain(s, smaller)
				}
			}
		}
	}
	order := func(s *symbol) symbolID { return cmp.Or(y.origins[s], s).id }
	slices.SortStableFunc(y.symbols, func(a, b *symbol) int { return cmp.Compare(order(a), order(b)) })
}

// withCore adds a copy for the rules that the whole family has, unless a member is just that.
func (y layers) withCore(family []*symbol) []*symbol {
	shared := slices.Clone(family[0].rules)
	for _, s := range family[1:] {
		shared = slices.DeleteFunc(shared, func(r rule) bool { return !s.has(r) })
	}
	if len(shared) == 0 || slices.ContainsFunc(family, func(s *symbol) bool { return len(s.rules) == len(shared) }) {
		return family
	}
	core := y.newCopy(y.origins[family[0]])
	core.rules = shared
	return append(family, core)
}

// has reports whether the copy s has r, which is a rule of another copy of the same nonterminal.
func (s *symbol) has(r rule) bool {
	i, ok := slices.BinarySearchFunc(s.rules, r.place, func(own rule, place int) int { return own.place - place })
	return ok && !s.rules[i].chain && slices.Equal(s.rules[i].rhs, r.rhs)
}

// chain replaces the rules that s shares with smaller by one rule, where the first of them stood.
func (y layers) chain(s, smaller *symbol) {
	link := rule{rhs: []slot{{symbol: smaller}}, chain: true, at: s.at, place: smaller.rules[0].place}
	if s.Kind != table.Spliced {
		link.value = y.intern(expr{op: table.OpChild})
	}
	s.rules = append(slices.DeleteFunc(s.rules, smaller.has), link)
	slices.SortFunc(s.rules, func(a, b rule) int { return a.place - b.place })
}
