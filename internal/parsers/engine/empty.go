package engine

import (
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// empties is the part of the forest that covers no input: empty phrases, inserted ones, and tails
// of rules made of those. It is the same at every position, and outlives a search if it can.
type empties struct {
	builtFor emptyKey
	any      bool
	symbols  [][]NodeID // by symbol, cheapest first
	tails    [][]tail   // by item
	nodes    int        // how much of the forest this is
	alts     altID
}

type emptyKey struct {
	built     bool
	insert    table.Cost
	maxEdits  table.Cost
	editsOnly bool
}

func (e *Engine) buildEmpties() {
	q, x := &e.query, &e.empties
	k := emptyKey{built: q.Unifier == nil, insert: q.Insert, maxEdits: never, editsOnly: q.EditsOnly}
	if e.splitEdits {
		k.maxEdits = q.MaxEdits
	}
	clear(e.variants)
	if k.built && k == x.builtFor {
		return
	}
	if k.built {
		// What may be reused is not charged for, or one parse would change the steps of the next.
		budget, unlimited := e.budget, work.NewBudget(e.budget.Context(), int64(never))
		defer func() { e.budget = budget; budget.Fail(unlimited.Err()) }()
		e.budget = &unlimited
	}
	*x = empties{symbols: emptied(x.symbols, len(e.m.Grammar.Symbols)), tails: emptied(x.tails, len(e.m.items))}
	e.nodes, e.alts.len, e.agenda, e.at = e.nodes[:0], 0, e.agenda[:0], 0
	e.current.reset()
	e.seedEmpties()
	if x.any = len(e.nodes) > 0; x.any {
		e.closeEmpties()
	}
	x.nodes, x.alts = len(e.nodes), e.alts.len
	if !e.budget.Spent() {
		x.builtFor = k
	}
}

func emptied[T any](lists [][]T, n int) [][]T {
	if lists == nil {
		return make([][]T, n)
	}
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	return lists
}

func (e *Engine) seedEmpties() {
	g := e.m.Grammar
	for r := range g.Rules {
		if len(g.Rules[r].RHS) == 0 {
			e.finish(table.Rule(r), &node{}, alt{left: noNode, right: noNode})
		}
	}
	if e.query.Insert >= never {
		return
	}
	for s, info := range g.Symbols {
		if x := table.Symbol(s); x != table.End && info.Shortest > 0 && info.Shortest < table.TooLong {
			cost := table.Cost(info.Shortest) * e.query.Insert
			e.add(&node{price: price{cost, cost}, what: int32(x)}, alt{cost: cost, left: noNode, right: noNode, how: inserts})
		}
	}
}

// closeEmpties settles the empty nodes cheapest first, joining each to those settled before it.
func (e *Engine) closeEmpties() {
	x := &e.empties
	after := make([][]table.Item, len(x.symbols)) // by symbol: the items with the dot after it
	for i, info := range e.m.items {
		if info.dot > 0 && info.rule != 0 && (info.nulled || e.query.Insert < never) {
			after[info.before] = append(after[info.before], table.Item(i))
		}
	}
	addTail := func(item table.Item, t tail) {
		x.tails[item] = append(x.tails[item], t)
		for _, left := range x.symbols[e.m.items[item].before] {
			e.join(item, left, t)
		}
	}
	for id := e.nextTask(); id != noNode && e.budget.Spend(1); id = e.nextTask() {
		n := e.nodes[id]
		if n.kind == suffixNode {
			addTail(table.Item(n.what), tail{id, n.features})
			continue
		}
		x.symbols[n.what] = append(x.symbols[n.what], id)
		// Items come in order, so a rule that ends in this symbol twice joins the two only once.
		for _, item := range after[n.what] {
			switch info := &e.m.items[item]; {
			case !info.last:
				for _, t := range x.tails[item] {
					e.join(item, id, t)
				}
			case info.dot == 1:
				e.join(item, id, tail{node: noNode})
			default:
				if partial, ok := e.match(info, 0, n.features); ok {
					addTail(item-1, tail{id, partial})
				}
			}
		}
	}
}
