package emit

import (
	"slices"

	"github.com/glrgen/glrgen/gen/internal/flow"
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

// accessorsOf returns the labels of a rule in the order written.
func accessorsOf(g *flow.Grammar, rule table.Symbol) []accessor {
	children, helpers := g.Children(g.RulesOf[rule]...)
	var all []accessor
	for _, c := range children {
		if c.Label == table.NoLabel {
			continue
		}
		i := slices.IndexFunc(all, func(a accessor) bool { return a.label == c.Label })
		if i < 0 {
			i, all = len(all), append(all, accessor{label: c.Label, count: countLabel(g, c.Label, rule, helpers)})
		}
		if !slices.Contains(all[i].symbols, c.Symbol) {
			all[i].symbols = append(all[i].symbols, c.Symbol)
		}
	}
	return all
}

// countLabel goes round until nothing changes, since the helpers of a repetition are recursive.
func countLabel(g *flow.Grammar, label table.Label, rule table.Symbol, helpers []table.Symbol) count {
	counts := map[table.Symbol]count{}
	countIn := func(s table.Symbol) (all count) {
		for _, r := range g.RulesOf[s] {
			sum := never
			for _, slot := range g.Rules[r].RHS {
				if slot.Label == label {
					sum = sum.then(once)
				} else if g.IsSpliced(slot.Symbol) {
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
