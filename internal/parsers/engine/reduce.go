package engine

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A tail is the symbols after the dot of an item, as far as a reduction has popped them.
type tail struct {
	node    forest.NodeID // NoNode if there are none yet
	partial forest.Features
	fit     fit.Fit
}

// reduce shifts the arcs that end at a position and makes every reduction that follows.
func (e *Engine) reduce(at lattice.Pos) {
	e.openColumn(at)
	for id := e.arcsInto[at]; id >= 0; id = e.nextArcInto[id] {
		if a := &e.Lattice.Arcs[id]; e.columns[a.From].shifts > 0 {
			n := forest.Node{Price: forest.Price{Cost: e.arcCost(a), Edits: a.Edit}, What: int32(a.Symbol), Start: a.From, End: at, Fit: e.arcFit(id)}
			e.add(&n, forest.Alt{Cost: n.Cost, Left: forest.NoNode, Right: forest.NoNode, How: forest.Shifts(id)})
		}
	}
	for id := e.nextTask(); id != forest.NoNode && e.Budget.Spend(1); id = e.nextTask() {
		if n := e.Node(id); n.Kind == forest.SymbolNode {
			e.push(id)
		} else {
			e.pop(table.Item(n.What), tail{id, n.Features, n.Fit})
		}
	}
	e.narrow()
	e.closeColumn(at)
}

// push puts a finished phrase on every stack that can take it, and starts the reductions of the
// states that this leads to.
func (e *Engine) push(id forest.NodeID) {
	n := e.Node(id)
	if e.m.sought[n.What] {
		e.addEnding(id, n)
	}
	from := e.transition(n.Start, table.Symbol(n.What), n.Fit)
	e.Budget.Spend(from.targets.Len() + from.items.Len())
	for _, t := range e.targets.At(from.targets) {
		t.cost += n.Cost
		t.depth++
		e.reach(t, id)
	}
	for _, item := range e.reductions.At(from.items) {
		info := &e.m.items[item]
		if !e.within(n.Before + n.Cost + e.restAfter(info.lhs)) {
			continue
		}
		switch {
		case !info.last:
			for _, t := range e.empties.tails[item] {
				if e.at == e.Lattice.Last || e.allowedWithin(t.node) {
					e.join(item, id, t)
				}
			}
		case info.dot == 1:
			e.join(item, id, tail{node: forest.NoNode})
		default: // the last child stands for itself, which saves a node
			if partial, ok := e.match(info, 0, n.Features); ok {
				e.pop(item-1, tail{id, partial, e.prepend(info, n.Fit, 0)})
			}
		}
	}
}

// pop takes a reduction one symbol further down the stack: the one before the dot of item.
func (e *Engine) pop(item table.Item, t tail) {
	info := &e.m.items[item]
	right := e.Node(t.node)
	start, kind, paid := right.Start, right.Kind, right.Price
	for left := e.endingAt(start, info.before); left != forest.NoNode; left = e.Node(left).Sibling {
		e.join(item, left, t)
	}
	if kind == forest.GapNode {
		return
	}
	e.underflow = e.underflow || start == 0
	if e.empties.any {
		for _, left := range e.empties.symbols[info.before] {
			if e.allowedWithin(left) {
				e.join(item, left, t)
			}
		}
	}
	gapStarts := e.columns[start].gapStarts
	if gapStarts.Len() == 0 || e.query.Filter != nil && e.query.Filter.Unbroken(info.lhs) {
		return
	}
	e.Budget.Spend(gapStarts.Len())
	rest := e.restAfter(info.lhs)
	for _, d := range e.gapStarts.At(gapStarts) {
		if e.endings.find(endingKey(d.at, info.before)) != nil && e.within(e.columns[d.at].least+d.Cost+paid.Cost+rest) {
			n := forest.Node{Price: paid.Plus(d.Price), Kind: forest.GapNode, What: int32(item), Start: d.at, End: e.at, Features: t.partial, Fit: t.fit}
			e.add(&n, forest.Alt{Cost: d.Cost, Left: forest.NoNode, Right: t.node, How: forest.Joins})
		}
	}
}

// join puts left, the symbol before the dot of item, in front of t.
func (e *Engine) join(item table.Item, left forest.NodeID, t tail) {
	if !e.Budget.Spend(1) {
		return
	}
	info := &e.m.items[item]
	l := e.Node(left)
	n := forest.Node{Price: l.Price, Kind: forest.SuffixNode, What: int32(item - 1), Start: l.Start, End: e.at}
	before := l.Before
	if t.node != forest.NoNode {
		r := e.Node(t.node)
		n.Price = n.Plus(r.Price)
		if l.Empty() && !r.Empty() {
			n.Start = r.Start
			before = e.columns[r.Start].leastShift
		}
	}
	if !n.Empty() {
		if !e.within(before + n.Cost + e.restAfter(info.lhs)) {
			return
		}
		if walls := e.Lattice.Walls; len(walls) > 0 && n.Start < walls[n.End] && !e.m.Grammar.Symbols[info.lhs].HoldsFragments {
			return
		}
	}
	if e.query.Unifier != nil || e.Fits != nil { // the two calls are a tenth of a join
		var ok bool
		n.Features, ok = e.match(info, t.partial, l.Features)
		if !ok {
			return
		}
		n.Fit = e.prepend(info, l.Fit, t.fit)
	}
	a := forest.Alt{Left: left, Right: t.node, How: forest.Joins}
	if info.dot == 1 {
		e.finish(info.rule, &n, a)
	} else {
		e.add(&n, a)
	}
}

// finish turns n, which holds every child of a rule, into a phrase.
func (e *Engine) finish(rule table.Rule, n *forest.Node, a forest.Alt) {
	p := &e.m.Grammar.Rules[rule]
	if n.Empty() && !e.m.nullable(p.LHS) {
		return // all of it was inserted, and inserting it whole says the same
	}
	if f := e.query.Filter; f != nil && !n.Empty() && !f.Allows(rule, n.Start, n.End) {
		return
	}
	if u := e.query.Unifier; u != nil {
		var ok bool
		n.Features, ok = u.Finish(rule, n.Features)
		if !ok {
			return
		}
	}
	if !e.query.EditsOnly {
		a.Cost = p.Cost
		if p.Fragment {
			a.Cost += e.query.Fragment
			if len(e.Lattice.Boundary) > 0 {
				a.Cost += e.Lattice.Boundary[n.Start]
			}
		}
	}
	n.Kind = forest.SymbolNode
	n.What = int32(p.LHS)
	n.Cost += a.Cost
	a.How = forest.Move(rule)
	if n.Cost < never {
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
	cost := func(id forest.NodeID) table.Cost { return e.Node(id).Before + e.Node(id).Cost }
	var ids []forest.NodeID
	for _, x := range e.ended {
		first := e.endings.find(endingKey(e.at, x))
		ids = ids[:0]
		for id := *first; id != forest.NoNode; id = e.Node(id).Sibling {
			ids = append(ids, id)
		}
		if len(ids) <= width {
			continue
		}
		slices.SortStableFunc(ids, func(a, b forest.NodeID) int { return cmp.Compare(cost(a), cost(b)) })
		e.cut = min(e.cut, cost(ids[width]))
		*first = forest.NoNode
		for _, id := range ids[:width] {
			e.Node(id).Sibling = *first
			*first = id
		}
	}
}

// accept packs the sentences, with the skips before and after each, under the root, and returns
// the least cost. Like a shift, it starts at the active nodes and goes back as the beam allows.
func (e *Engine) accept() table.Cost {
	last := e.Lattice.Last
	start := e.m.Grammar.Start()
	least := never
	taken := int32(0)
	offer := func(id forest.NodeID, lead, trail gap) bool {
		total := e.Node(id).Plus(lead.Price).Plus(trail.Price)
		if !e.isSentence(id) || total.Edits > e.query.MaxEdits || !e.within(total.Cost) {
			return false
		}
		if trail.tokens > 0 && !e.query.Restart && (e.tooWide(trail) || e.beamFull(taken)) {
			e.cut = min(e.cut, total.Cost)
			return false
		}
		if e.Root == forest.NoNode {
			e.Root = e.AddNode(&forest.Node{Kind: forest.GapNode, End: last})
		}
		e.AddAlt(e.Node(e.Root), forest.Alt{Cost: lead.Cost + trail.Cost, Left: forest.NoNode, Right: id, How: forest.Joins})
		least = min(least, total.Cost)
		e.Node(e.Root).Cost = least
		return true
	}
	for at := last; at > 0; at-- {
		accepted := false
		for id := e.endingAt(at, start); id != forest.NoNode && e.toEnd[at].Cost < never; id = e.Node(id).Sibling {
			if lead, ok := e.leadTo(e.Node(id).Start); ok {
				accepted = offer(id, lead, e.toEnd[at]) || accepted
			}
		}
		if accepted && e.query.Width == 0 {
			taken++
		}
	}
	if e.empties.any && e.toEnd[0].Cost < never {
		for _, id := range e.empties.symbols[start] {
			offer(id, gap{}, e.toEnd[0])
		}
	}
	return least
}

// leadTo returns the skips from the start of the input to a position, if they were allowed.
func (e *Engine) leadTo(at lattice.Pos) (gap, bool) {
	if at == 0 {
		return gap{}, true
	}
	gapStarts := e.gapStarts.At(e.columns[at].gapStarts)
	if len(gapStarts) == 0 || gapStarts[len(gapStarts)-1].at != 0 {
		return gap{}, false
	}
	return gapStarts[len(gapStarts)-1].gap, true
}
