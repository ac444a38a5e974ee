package speech

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// A slotIndex holds, by symbol, the innermost labels that it can stand under. table.NoLabel is among
// them if it can stand under none.
type slotIndex [][]table.Label

func indexSlots(g *table.Grammar) slotIndex {
	index := make(slotIndex, len(g.Symbols))
	index[g.Rules[0].LHS] = []table.Label{table.NoLabel}
	for grew := true; grew; {
		grew = false
		for _, rule := range g.Rules {
			for _, slot := range rule.RHS {
				labels := index[rule.LHS]
				if slot.Label != table.NoLabel {
					labels = []table.Label{slot.Label}
				}
				for _, label := range labels {
					if !slices.Contains(index[slot.Symbol], label) {
						index[slot.Symbol] = append(index[slot.Symbol], label)
						grew = true
					}
				}
			}
		}
	}
	return index
}

// labelsOf returns the labels that a word can stand under. It has none if no literal or pattern matches it.
func (l *Listener) labelsOf(w *word) (labels []table.Label) {
	for _, terminal := range l.parser.Grammar.Classes[w.Class] {
		labels = append(labels, l.slots()[terminal]...)
	}
	return labels
}

// A leaf is an atom of a value, and the keys that lead to it.
type leaf struct{ slot, atom string }

// leavesOf returns the leaves of a value, sorted.
func leavesOf(v value.Value) (leaves []leaf) {
	for todo := []value.Item{{Value: v}}; len(todo) > 0; {
		top := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch top.Value.Kind {
		case value.Null:
		case value.Object, value.List:
			for _, item := range top.Value.Items {
				todo = append(todo, value.Item{Key: strings.Trim(top.Key+"."+item.Key, "."), Value: item.Value})
			}
		default:
			leaves = append(leaves, leaf{top.Key, top.Value.String()})
		}
	}
	slices.SortFunc(leaves, func(a, b leaf) int { return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(a.atom, b.atom)) })
	return leaves
}

// fillsAll reports whether every slot that some fills is filled by others.
func fillsAll(others, some []leaf) bool {
	return !slices.ContainsFunc(some, func(l leaf) bool {
		return !slices.ContainsFunc(others, func(other leaf) bool { return other.slot == l.slot })
	})
}

// firstLacking returns the first of some leaves that is not among others.
func firstLacking(others, some []leaf) (leaf, bool) {
	others = slices.Clone(others)
	for _, l := range some {
		at := slices.Index(others, l)
		if at < 0 {
			return l, true
		}
		others = slices.Delete(others, at, at+1)
	}
	return leaf{}, false
}
