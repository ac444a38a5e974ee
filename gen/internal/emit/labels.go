package emit

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A count is a set of the numbers of times that a label can occur.
type count uint8

const (
	never count = 1 << iota
	once
	often // twice or more
)

// then returns the count of one thing followed by another.
func (c count) then(d count) count {
	var sum count
	for i := range 3 {
		for j := range 3 {
			if c>>i&1 != 0 && d>>j&1 != 0 {
				sum |= 1 << min(i+j, 2)
			}
		}
	}
	return sum
}

// An accessor is a label of a rule.
type accessor struct {
	label   table.Label
	count   count
	symbols []table.Symbol // that the label can be on
}

// accessors returns the labels of a rule in the order written.
func (g *grammar) accessors(rule table.Symbol) []accessor {
	children, helpers := g.children(g.rulesOf[rule]...)
	var all []accessor
	for _, c := range children {
		if c.label == table.NoLabel {
			continue
		}
		i := slices.IndexFunc(all, func(a accessor) bool { return a.label == c.label })
		if i < 0 {
			i, all = len(all), append(all, accessor{label: c.label, count: g.count(c.label, rule, helpers)})
		}
		all[i].symbols = append(all[i].symbols, c.symbol)
	}
	return all
}

// count goes round until nothing changes, since the helpers of a repetition are recursive.
func (g *grammar) count(label table.Label, rule table.Symbol, helpers []table.Symbol) count {
	counts := map[table.Symbol]count{}
	countIn := func(s table.Symbol) (all count) {
		for _, r := range g.rulesOf[s] {
			sum := never
			for _, slot := range g.Rules[r].RHS {
				if slot.Label == label {
					sum = sum.then(once)
				} else if g.isSpliced(slot.Symbol) {
					sum = sum.then(counts[slot.Symbol])
				}
			}
			all |= sum
		}
		return all
	}
	for changed := true; changed; {
		changed = false
		for _, s := range helpers {
			if c := countIn(s); c != counts[s] {
				counts[s], changed = c, true
			}
		}
	}
	return countIn(rule)
}
