package engine

import (
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// empties is the part of the forest that covers no input: empty phrases, inserted ones, and tails
// of rules made of those. It is the same at every position, and outlives a search if it can.
type empties struct {
	builtFor emptyKey
	any      bool
	symbols  [][]forest.NodeID // by symbol, cheapest first
	tails    [][]tail          // by item
	end      forest.Mark       // how much of the forest this is
}

type emptyKey struct {
	built     bool
	insert    table.Cost
	maxEdits  table.Cost
	editsOnly bool
}

func (e *Engine) buildEmpties() {
	q := &e.query
	x := &e.empties
	k := emptyKey{built: q.Unifier == nil, insert: e.unpriced, maxEdits: never, editsOnly: q.EditsOnly}
	if e.splitEdits {
		k.maxEdits = q.MaxEdits
	}
	clear(e.variants)
	if k.built && k == x.builtFor {
		e.Truncate(x.end)
		return
	}
	if k.built {
		// What may be reused is not charged for, or one parse would change the steps of the next.
		budget := e.Budget
		unlimited := work.NewBudget(e.Budget.Context(), int64(never))
		defer func() { e.Budget = budget; budget.Fail(unlimited.Err()) }()
		e.Budget = &unlimited
	}
	*x = empties{symbols: emptied(x.symbols, len(e.m.Grammar.Symbols)), tails: emptied(x.tails, len(e.m.items))}
	e.Truncate(forest.Mark{})
	e.agenda = e.agenda[:0]
	e.at = 0
	e.current.reset()
	e.seedEmpties()
	x.any = e.Len() > 0
	if x.any {
		e.closeEmpties()
	}
	x.end = e.Mark()
	if !e.Budget.Spent() {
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
			e.finish(table.Rule(r), &forest.Node{Fit: e.endingFit(table.Rule(r))}, forest.Alt{Left: forest.NoNode, Right: forest.NoNode})
		}
	}
	if e.query.Insert >= never {
		return
	}
	for s, info := range g.Symbols {
		if x := table.Symbol(s); x != table.End && info.Shortest > 0 && info.Shortest < table.TooLong {
			cost := g.InsertionCost(x, e.unpriced)
			e.add(&forest.Node{Price: forest.Price{Cost: cost, Edits: cost}, What: int32(x), Fit: e.symbolFit(x)}, forest.Alt{Cost: cost, Left: forest.NoNode, Right: forest.NoNode, How: forest.Inserts})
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
	for id := e.nextTask(); id != forest.NoNode && e.Budget.Spend(1); id = e.nextTask() {
		n := e.Node(id)
		if n.Kind == forest.SuffixNode {
			addTail(table.Item(n.What), tail{id, n.Features, n.Fit})
			continue
		}
		x.symbols[n.What] = append(x.symbols[n.What], id)
		// Items come in order, so a rule that ends in this symbol twice joins the two only once.
		for _, item := range after[n.What] {
			switch info := &e.m.items[item]; {
			case !info.last:
				for _, t := range x.tails[item] {
					e.join(item, id, t)
				}
			case info.dot == 1:
				e.join(item, id, tail{node: forest.NoNode})
			default:
				if partial, ok := e.match(info, 0, n.Features); ok {
					addTail(item-1, tail{id, partial, e.prepend(info, n.Fit, 0)})
				}
			}
		}
	}
}
