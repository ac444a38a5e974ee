package lr

// Shortest sentences are found as in Knuth, "A generalization of Dijkstra's algorithm".

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A size ranks sentences: by length, then by how many of the terminals are not literals.
type size struct {
	length, vague int32
}

var tooLong = size{length: table.TooLong}

func (x *index) findShortest() {
	sizes, rank := x.settleSizes()
	shortest := make([][]table.Rule, len(x.Symbols))
	edges := make([][]table.Symbol, len(x.Symbols))
	for r, p := range x.Rules {
		if sizes[p.LHS] != tooLong && sum(sizes, p.RHS) == sizes[p.LHS] {
			shortest[p.LHS] = append(shortest[p.LHS], table.Rule(r))
			for _, slot := range p.RHS {
				edges[p.LHS] = append(edges[p.LHS], slot.Symbol)
			}
		}
	}
	// The first of equal rules may lead round a cycle. Within one, a rule may use only symbols that
	// were settled before its own; the rule that settled it is such a rule.
	_, componentOf := components(edges)
	for s := range x.Symbols {
		info := &x.Symbols[s]
		info.Shortest, info.ShortestRule = sizes[s].length, 0
		leadsBack := func(slot table.Slot) bool {
			return componentOf[slot.Symbol] == componentOf[s] && rank[slot.Symbol] >= rank[s]
		}
		for _, r := range shortest[s] {
			if !slices.ContainsFunc(x.Rules[r].RHS, leadsBack) {
				info.ShortestRule = r
				break
			}
		}
	}
}

// settleSizes returns each symbol's least size, and its place in the order in which they were found.
func (x *index) settleSizes() (sizes []size, rank []int) {
	sizes, rank = slices.Repeat([]size{tooLong}, len(x.Symbols)), make([]int, len(x.Symbols))
	for t := range x.Terminals {
		sizes[t] = size{length: 1}
		if x.Symbols[t].Kind != table.Literal {
			sizes[t].vague = 1
		}
	}
	var ready offers
	offer := func(r table.Rule) {
		if total := sum(sizes, x.Rules[r].RHS); total != tooLong {
			heap.Push(&ready, ruleSize{r, total})
		}
	}
	unsettled, usedBy := make([]int, len(x.Rules)), make([][]table.Rule, len(x.Symbols))
	for r, p := range x.Rules {
		for _, slot := range p.RHS {
			if !x.IsTerminal(slot.Symbol) {
				unsettled[r]++
				usedBy[slot.Symbol] = append(usedBy[slot.Symbol], table.Rule(r))
			}
		}
		if unsettled[r] == 0 {
			offer(table.Rule(r))
		}
	}
	for step := 1; len(ready) > 0; step++ {
		best := heap.Pop(&ready).(ruleSize)
		lhs := x.Rules[best.rule].LHS
		if sizes[lhs] != tooLong {
			continue
		}
		sizes[lhs], rank[lhs] = best.size, step
		for _, r := range usedBy[lhs] {
			unsettled[r]--
			if unsettled[r] == 0 {
				offer(r)
			}
		}
	}
	return sizes, rank
}

func sum(sizes []size, rhs []table.Slot) size {
	var total size
	for _, slot := range rhs {
		total.length += sizes[slot.Symbol].length
		total.vague += sizes[slot.Symbol].vague
		if total.length >= table.TooLong {
			return tooLong
		}
	}
	return total
}

type ruleSize struct {
	rule table.Rule
	size
}

// offers is a heap with the smallest first.
type offers []ruleSize

func (h offers) Len() int      { return len(h) }
func (h offers) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *offers) Push(x any)   { *h = append(*h, x.(ruleSize)) }

func (h offers) Less(i, j int) bool {
	a, b := h[i], h[j]
	return cmp.Or(a.length-b.length, a.vague-b.vague, int32(a.rule-b.rule)) < 0
}

func (h *offers) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
