package lr

// Each set of terminals is the union of some others, so all are solved in one pass over the
// components of that relation, as in DeRemer and Pennello, "Efficient computation of LALR(1)
// look-ahead sets". Sets are shared lists, not bit vectors: with a vocabulary of 50,000 words a
// vector for each symbol would take 300 MB, though few of them differ.

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A setNode is an unknown set of terminals.
type setNode int32

// first holds the terminals that can begin s.
func (x *index) first(s table.Symbol) setNode { return setNode(s) }

// follow holds the terminals that can come directly after s.
func (x *index) follow(s table.Symbol) setNode { return setNode(len(x.Symbols) + int(s)) }

// ahead holds the terminals that can come directly after an item's dot.
func (x *index) ahead(i table.Item) setNode { return setNode(2*len(x.Symbols) + int(i)) }

func (x *index) findFollow() {
	sets := newSetPool(x.Terminals)
	setOf := sets.solve(x.inclusions())
	kept := map[table.Set]table.Set{}
	x.Sets = nil
	for s := range x.Symbols {
		set := setOf[x.follow(table.Symbol(s))]
		if _, ok := kept[set]; !ok {
			kept[set], x.Sets = table.Set(len(x.Sets)), append(x.Sets, sets.sets[set])
		}
		x.Symbols[s].Follow = kept[set]
	}
}

// inclusions returns, for each set, the sets that it includes. Rules out of reach of the start add nothing.
func (x *index) inclusions() [][]setNode {
	includes := make([][]setNode, x.ahead(table.Item(len(x.afterDot))))
	include := func(whole, part setNode) { includes[whole] = append(includes[whole], part) }
	accept := x.Rules[0].LHS
	include(x.follow(accept), x.first(table.End))
	include(x.follow(table.End), x.ahead(0))

	reached := make([]bool, len(x.Symbols))
	reached[accept] = true
	for todo := []table.Symbol{accept}; len(todo) > 0; todo = todo[1:] {
		lhs := todo[0]
		for _, r := range x.rulesOf[lhs] {
			item, atStart := x.firstItem[r], true
			for ; x.afterDot[item] != noSymbol; item++ {
				s := x.afterDot[item]
				if !reached[s] {
					reached[s], todo = true, append(todo, s)
				}
				if atStart {
					include(x.first(lhs), x.first(s))
				}
				include(x.follow(s), x.ahead(item+1))
				include(x.ahead(item), x.first(s))
				if x.nullable(s) {
					include(x.ahead(item), x.ahead(item+1))
				}
				atStart = atStart && x.nullable(s)
			}
			include(x.ahead(item), x.follow(lhs))
		}
	}
	return includes
}

// A setPool holds each set of terminals once.
type setPool struct {
	sets   [][]table.Symbol
	ids    map[string]table.Set // by members
	unions map[string]table.Set // by parts
	member []bool               // by terminal; false between uses
}

func newSetPool(terminals int) *setPool {
	return &setPool{ids: map[string]table.Set{}, unions: map[string]table.Set{}, member: make([]bool, terminals)}
}

// solve returns the least sets that include what they must. The first nodes are the terminals.
func (p *setPool) solve(includes [][]setNode) []table.Set {
	all, componentOf := components(includes)
	setOf := make([]table.Set, len(includes))
	var parts []table.Set
	for c, nodes := range all {
		parts = parts[:0]
		for _, n := range nodes {
			if int(n) < len(p.member) {
				parts = append(parts, p.intern([]table.Symbol{table.Symbol(n)}))
			}
			for _, m := range includes[n] {
				if componentOf[m] != c {
					parts = append(parts, setOf[m])
				}
			}
		}
		set := p.union(parts)
		for _, n := range nodes {
			setOf[n] = set
		}
	}
	return setOf
}

func (p *setPool) intern(members []table.Symbol) table.Set {
	key := string(appendKey(nil, members...))
	if _, ok := p.ids[key]; !ok {
		p.ids[key], p.sets = table.Set(len(p.sets)), append(p.sets, members)
	}
	return p.ids[key]
}

// union reorders parts.
func (p *setPool) union(parts []table.Set) table.Set {
	slices.Sort(parts)
	parts = slices.Compact(parts)
	if len(parts) == 1 {
		return parts[0]
	}
	key := string(appendKey(nil, parts...))
	if id, ok := p.unions[key]; ok {
		return id
	}
	var members []table.Symbol
	for _, part := range parts {
		for _, t := range p.sets[part] {
			if !p.member[t] {
				p.member[t], members = true, append(members, t)
			}
		}
	}
	for _, t := range members {
		p.member[t] = false
	}
	slices.Sort(members)
	p.unions[key] = p.intern(members)
	return p.unions[key]
}
