package engine

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A tail is the symbols after the dot of an item, as far as a reduction has popped them.
type tail struct {
	node    NodeID // noNode if there are none yet
	partial forest.Features
}

// reduce shifts the arcs that end at a position and makes every reduction that follows.
func (e *Engine) reduce(at lattice.Pos) {
	e.openColumn(at)
	for id := e.arcsInto[at]; id >= 0; id = e.nextArcInto[id] {
		if a := &e.lattice.Arcs[id]; e.columns[a.From].shifts > 0 {
			n := node{price: price{e.arcCost(a), a.Edit}, what: int32(a.Symbol), start: a.From, end: at}
			e.add(&n, alt{cost: n.cost, left: noNode, right: noNode, how: shifts - int32(id)})
		}
	}
	for id := e.nextTask(); id != noNode && e.budget.Spend(1); id = e.nextTask() {
		if n := &e.nodes[id]; n.kind == symbolNode {
			e.push(id)
		} else {
			e.pop(table.Item(n.what), tail{id, n.features})
		}
	}
	e.narrow()
	e.closeColumn(at)
}

// push puts a finished phrase on every stack that can take it, and starts the reductions of the
// states that this leads to.
func (e *Engine) push(id NodeID) {
	n := e.nodes[id]
	here := e.cellAt(n.end, table.Symbol(n.what))
	if here.ends == noNode {
		e.ended = append(e.ended, table.Symbol(n.what))
	}
	e.nodes[id].sibling, here.ends = here.ends, id

	from := *e.transition(n.start, table.Symbol(n.what))
	e.budget.Spend(int(from.targets.to - from.targets.from + from.items.to - from.items.from))
	for _, t := range part(e.targets, from.targets) {
		t.cost, t.depth = t.cost+n.cost, t.depth+1
		e.reach(t, id)
	}
	for _, item := range part(e.launches, from.items) {
		info := &e.m.items[item]
		if !e.within(n.before + n.cost + e.restAfter(info.lhs)) {
			continue
		}
		switch {
		case !info.last:
			for _, t := range e.empties.tails[item] {
				e.join(item, id, t)
			}
		case info.dot == 1:
			e.join(item, id, tail{node: noNode})
		default: // the last child stands for itself, which saves a node
			if partial, ok := e.match(info, 0, n.features); ok {
				e.pop(item-1, tail{id, partial})
			}
		}
	}
}

// pop takes a reduction one symbol further down the stack: the one before the dot of item.
func (e *Engine) pop(item table.Item, t tail) {
	info := &e.m.items[item]
	start, kind, paid := e.nodes[t.node].start, e.nodes[t.node].kind, e.nodes[t.node].price
	for left := e.endingAt(start, info.before); left != noNode; left = e.nodes[left].sibling {
		e.join(item, left, t)
	}
	if kind == gapNode {
		return
	}
	e.underflow = e.underflow || start == 0
	if e.empties.any {
		for _, left := range e.empties.symbols[info.before] {
			e.join(item, left, t)
		}
	}
	donors := part(e.donors, e.columns[start].donors)
	if len(donors) == 0 {
		return
	}
	e.budget.Spend(len(donors))
	rest := e.restAfter(info.lhs)
	for _, d := range donors {
		if e.endingAt(d.at, info.before) != noNode && e.within(e.columns[d.at].least+d.cost+paid.cost+rest) {
			n := node{price: paid.plus(d.price), kind: gapNode, what: int32(item), start: d.at, end: e.at, features: t.partial}
			e.add(&n, alt{cost: d.cost, left: noNode, right: t.node, how: joins})
		}
	}
}

// join puts left, the symbol before the dot of item, in front of t.
func (e *Engine) join(item table.Item, left NodeID, t tail) {
	if !e.budget.Spend(1) {
		return
	}
	info, l := &e.m.items[item], &e.nodes[left]
	n := node{price: l.price, kind: suffixNode, what: int32(item - 1), start: l.start, end: e.at}
	before := l.before
	if t.node != noNode {
		r := &e.nodes[t.node]
		n.price = n.plus(r.price)
		if l.empty() && !r.empty() {
			n.start, before = r.start, e.columns[r.start].leastShift
		}
	}
	if !n.empty() {
		if !e.within(before + n.cost + e.restAfter(info.lhs)) {
			return
		}
		if walls := e.lattice.Walls; len(walls) > 0 && n.start < walls[n.end] && !e.m.Grammar.Symbols[info.lhs].HoldsFragments {
			return
		}
	}
	var ok bool
	if n.features, ok = e.match(info, t.partial, l.features); !ok {
		return
	}
	a := alt{left: left, right: t.node, how: joins}
	if info.dot == 1 {
		e.finish(info.rule, &n, a)
	} else {
		e.add(&n, a)
	}
}

// finish turns n, which holds every child of a rule, into a phrase.
func (e *Engine) finish(rule table.Rule, n *node, a alt) {
	p := &e.m.Grammar.Rules[rule]
	if n.empty() && !e.m.nullable(p.LHS) {
		return // all of it was inserted, and inserting it whole says the same
	}
	if u := e.query.Unifier; u != nil {
		var ok bool
		if n.features, ok = u.Finish(rule, n.features); !ok {
			return
		}
	}
	if !e.query.EditsOnly {
		a.cost = p.Cost
		if p.Fragment {
			a.cost += e.query.Fragment
			if len(e.lattice.Boundary) > 0 {
				a.cost += e.lattice.Boundary[n.start]
			}
		}
	}
	n.kind, n.what, n.cost, a.how = symbolNode, int32(p.LHS), n.cost+a.cost, int32(rule)
	if n.cost < never {
		e.add(n, a)
	}
}

func (e *Engine) match(info *itemInfo, partial, child forest.Features) (forest.Features, bool) {
	if e.query.Unifier == nil {
		return 0, true
	}
	return e.query.Unifier.Match(info.rule, int(info.dot-1), partial, child)
}

// narrow keeps, of the phrases of each symbol that end here, the Width on the cheapest stacks.
func (e *Engine) narrow() {
	width := int(e.query.Width)
	if width == 0 {
		return
	}
	cost := func(id NodeID) table.Cost { return e.nodes[id].before + e.nodes[id].cost }
	var ids []NodeID
	for _, x := range e.ended {
		here := e.cellAt(e.at, x)
		ids = ids[:0]
		for id := here.ends; id != noNode; id = e.nodes[id].sibling {
			ids = append(ids, id)
		}
		if len(ids) <= width {
			continue
		}
		slices.SortStableFunc(ids, func(a, b NodeID) int { return cmp.Compare(cost(a), cost(b)) })
		e.cut = min(e.cut, cost(ids[width]))
		here.ends = noNode
		for _, id := range ids[:width] {
			e.nodes[id].sibling, here.ends = here.ends, id
		}
	}
}

// accept packs the sentences, with the skips before and after each, under the root, and returns
// the least cost. Like a shift, it starts at the active nodes and goes back as the beam allows.
func (e *Engine) accept() table.Cost {
	last, start := e.lattice.Last, e.m.Grammar.Start()
	root := node{price: price{cost: never}, kind: gapNode, end: last, alts: noAlt}
	taken := int32(0)
	offer := func(id NodeID, lead, trail gap) bool {
		total := e.nodes[id].plus(lead.price).plus(trail.price)
		if total.edits > e.query.MaxEdits || !e.within(total.cost) {
			return false
		}
		if trail.tokens > 0 && !e.query.Restart && (e.tooWide(trail) || e.beamFull(taken)) {
			e.cut = min(e.cut, total.cost)
			return false
		}
		root.alts = e.alts.add(alt{lead.cost + trail.cost, noNode, id, joins, root.alts})
		root.cost = min(root.cost, total.cost)
		return true
	}
	for at := last; at > 0; at-- {
		accepted := false
		for id := e.endingAt(at, start); id != noNode && e.toEnd[at].cost < never; id = e.nodes[id].sibling {
			if lead, ok := e.leadTo(e.nodes[id].start); ok {
				accepted = offer(id, lead, e.toEnd[at]) || accepted
			}
		}
		if accepted && e.query.Width == 0 {
			taken++
		}
	}
	if e.empties.any && e.toEnd[0].cost < never {
		for _, id := range e.empties.symbols[start] {
			offer(id, gap{}, e.toEnd[0])
		}
	}
	if root.alts != noAlt {
		e.root = NodeID(len(e.nodes))
		e.nodes = append(e.nodes, root)
	}
	return root.cost
}

// leadTo returns the skips from the start of the input to a position, if they were allowed.
func (e *Engine) leadTo(at lattice.Pos) (gap, bool) {
	if at == 0 {
		return gap{}, true
	}
	donors := part(e.donors, e.columns[at].donors)
	if len(donors) == 0 || donors[len(donors)-1].at != 0 {
		return gap{}, false
	}
	return donors[len(donors)-1].gap, true
}
