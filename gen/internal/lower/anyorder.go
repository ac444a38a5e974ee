package lower

import (
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// maxUnordered bounds the items of `A & B & C`, which need a helper for each subset of them.
const maxUnordered = 10

// runs cuts an alternative's items into those that stand alone and those that "&" links.
func runs(items []*grammarlang.Item) (all [][]*grammarlang.Item) {
	from := 0
	for i := 1; i <= len(items); i++ {
		if i == len(items) || items[i].Link != grammarlang.AnyOrder {
			all = append(all, items[from:i])
			from = i
		}
	}
	return all
}

// anyOrder returns the variants of a run of items. The helper for a subset is one of its items, and
// then the helper for the rest, so each order has one derivation.
func (l *lowerer) anyOrder(items []*grammarlang.Item, prec *level) []rule {
	if len(items) == 1 {
		return l.item(items[0], prec)
	}
	at := items[0].From
	if len(items) > maxUnordered {
		l.ds.Errorf(at, `"&" links more than %d items here; group some of them, or write (A | B | C)*`, maxUnordered)
		items = items[:1]
	}
	type subset uint
	var required subset
	present := make([][]rule, len(items)) // by item: its variants that are not empty
	for i, item := range items {
		variants := l.item(item, prec)
		present[i] = slices.DeleteFunc(slices.Clone(variants), func(r rule) bool { return len(r.rhs) == 0 })
		if len(present[i]) == len(variants) {
			required |= 1 << i
		}
	}
	rests := make([][]rule, 1<<len(items)) // by subset: the variants of all of it
	for set := range subset(len(rests)) {
		var rules []rule
		for i := range items {
			if set&(1<<i) != 0 {
				rules = append(rules, l.concat(l.concat([]rule{{}}, present[i], at), rests[set&^(1<<i)], at)...)
			}
		}
		if len(rules) > 1 {
			rules = only(slot{symbol: l.helper(table.Spliced, rules, at)})
		}
		if set&required == 0 {
			rules = append(rules, rule{})
		}
		rests[set] = rules
	}
	return rests[len(rests)-1]
}
