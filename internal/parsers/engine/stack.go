package engine

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

type gssID int32

const noGSS gssID = -1

// A gssNode is a state at a position: a node of the graph-structured stack.
type gssNode struct {
	offer
	via forest.NodeID // the phrase between this node and the one below
}

const (
	manyPaths       = 2 // stands for any number of stacks above one
	shiftersPerStep = 4 // how many transitions are looked up for one step
)

// A column is what the search knows of one position.
type column struct {
	active     run // of gss
	shifters   run // of shifters: the nodes, active or not, that the arcs from here are shifted from
	sources    run // of sources: the earlier columns that can be skipped to here, latest first
	gapStarts  run // of gapStarts: the sources that have a shifter
	shifts     int32
	least      table.Cost // of the active nodes
	leastShift table.Cost // of the shifters
}

// An offer is a state, with the cheapest stack that leads to it.
type offer struct {
	cost  table.Cost
	state table.State
	from  gssID // the node below, on that stack
	depth int32 // of that stack
	paths uint8 // how many stacks lead to it: 1, or manyPaths
}

// beats prefers the shallower of two stacks of equal cost. If that is the wrong repair of a window
// the input soon runs out of brackets to close, while a bracket wrongly left open shows only at the end.
func (o *offer) beats(p *offer) bool {
	return o.cost < p.cost || o.cost == p.cost && o.depth < p.depth
}

// A cell is what the search knows of one symbol at one position.
type cell struct {
	ends forest.NodeID // the phrases that end here

	// For the phrases that start here:
	known   bool
	before  table.Cost // the cheapest stack that can take one
	targets run        // the states that they lead to
	items   run        // of reductions: the reductions that those states make
}

type stack struct {
	at        lattice.Pos // the position being worked on
	gss       []gssNode
	columns   []column
	shifters  []offer
	sources   []source
	gapStarts []source

	cellIndex  index
	cells      []cell
	targets    []offer
	reductions []table.Item
	ended      []table.Symbol // of the phrases that end at the current position

	clock    stamp
	column   stamp            // of the current position
	byState  []stamped[int32] // the active node of each state
	merging  []stamped[int32] // the same for the list of offers being built
	itemSeen []stamp
	pending  []gssID
}

func (s *stack) resetStack() {
	s.gss = s.gss[:0]
	s.columns = s.columns[:0]
	s.shifters = s.shifters[:0]
	s.sources = s.sources[:0]
	s.gapStarts = s.gapStarts[:0]
	s.cells = s.cells[:0]
	s.targets = s.targets[:0]
	s.reductions = s.reductions[:0]
	s.cellIndex.reset()
}

func (s *stack) tick() stamp {
	s.clock++
	return s.clock
}

func (e *Engine) openColumn(at lattice.Pos) {
	e.at = at
	e.column = e.tick()
	e.ended = e.ended[:0]
	e.current.reset()
	e.columns = append(e.columns[:at], column{active: since(e.gss, len(e.gss)), least: never, leastShift: never})
	if at == 0 {
		e.reach(offer{state: e.query.State, from: noGSS, paths: 1}, forest.NoNode)
	}
	for _, state := range e.query.Anywhere {
		e.reach(offer{state: state, from: noGSS, paths: 1}, forest.NoNode)
	}
}

// reach notes a stack that ends at the current position. It returns the node if the stack
// is its cheapest so far.
func (e *Engine) reach(o offer, via forest.NodeID) gssID {
	slot := &e.byState[o.state]
	if slot.stamp != e.column {
		*slot = stamped[int32]{e.column, int32(len(e.gss))}
		e.gss = append(e.gss, gssNode{o, via})
		return gssID(slot.value)
	}
	n := &e.gss[slot.value]
	n.paths = manyPaths
	o.paths = manyPaths
	if !o.beats(&n.offer) {
		return noGSS
	}
	*n = gssNode{o, via}
	return gssID(slot.value)
}

// closeColumn pushes the empty and inserted phrases.
func (e *Engine) closeColumn(at lattice.Pos) {
	c := &e.columns[at]
	if e.empties.any {
		e.pushEmpties(int(c.active.from))
	}
	c.active.to = int32(len(e.gss))
	for _, n := range part(e.gss, c.active) {
		c.least = min(c.least, n.cost)
	}
}

func (e *Engine) pushEmpties(first int) {
	e.pending = e.pending[:0]
	for id := first; id < len(e.gss); id++ {
		e.pending = append(e.pending, gssID(id))
	}
	rest := e.ahead[e.at].least
	merged := false
	try := func(from gssID, t table.Transition) {
		phrases := e.empties.symbols[t.Symbol]
		e.Budget.Spend(1)
		if e.Filtered(t.Symbol) {
			return
		}
		if e.Fits == nil {
			phrases = phrases[:min(1, len(phrases))] // the dearer ones lead to the same state
		}
		for _, phrase := range phrases {
			below := e.gss[from]
			cost := below.cost + e.Node[phrase].Cost
			if !e.allowedWithin(phrase) || !e.within(cost+e.restAfter(t.Symbol)) {
				continue
			}
			to := t.To
			if e.Fits != nil {
				to = e.next(below.state, t.Symbol, e.Node[phrase].Fit)
			}
			if to == table.NoState {
				continue
			}
			merged = merged || e.byState[to].stamp == e.column
			if id := e.reach(offer{cost, to, from, below.depth + 1, below.paths}, phrase); id != noGSS {
				e.pending = append(e.pending, id)
			}
		}
	}
	for i := 0; i < len(e.pending) && !e.Budget.Spent(); i++ {
		from := e.pending[i]
		if n := &e.gss[from]; e.within(n.cost + e.query.Insert + rest) {
			for t := range e.m.Transitions(e.plain(n.state)) {
				try(from, t)
			}
		} else {
			for _, t := range e.m.toEmpty[e.plain(n.state)] {
				try(from, t)
			}
		}
	}
	if merged { // the counts of paths that were passed on before the merge are too low
		for id := first; id < len(e.gss); id++ {
			e.gss[id].paths = manyPaths
		}
	}
}

// merge adds o to list, which began at time now, unless its state is there already.
func (s *stack) merge(list []offer, now stamp, o offer) (_ []offer, added bool) {
	slot := &s.merging[o.state]
	if slot.stamp != now {
		*slot = stamped[int32]{now, int32(len(list))}
		return append(list, o), true
	}
	old := &list[slot.value]
	if o.beats(old) {
		*old = o
	}
	old.paths = manyPaths
	return list, false
}

func (s *stack) cellAt(at lattice.Pos, x table.Symbol) *cell {
	return s.cellOf(key{what: int32(x), where: int32(at)})
}

func (s *stack) cellOf(k key) *cell {
	slot, found := s.cellIndex.find(k)
	if found {
		return &s.cells[slot.value]
	}
	s.cellIndex.put(slot, k, int32(len(s.cells)))
	s.cells = append(s.cells, cell{ends: forest.NoNode})
	return &s.cells[len(s.cells)-1]
}

// endingAt returns the first of the phrases of x that end at a position.
func (s *stack) endingAt(at lattice.Pos, x table.Symbol) forest.NodeID {
	if slot, found := s.cellIndex.find(key{what: int32(x), where: int32(at)}); found {
		return s.cells[slot.value].ends
	}
	return forest.NoNode
}

// transition returns the cell of x at a position, with what becomes of a phrase that starts there.
func (e *Engine) transition(at lattice.Pos, x table.Symbol, f fit.Fit) *cell {
	c := e.cellOf(key{int32(x), int32(at), int32(f)})
	if c.known {
		return c
	}
	c.known = true
	c.before = never
	now := e.tick()
	firstTarget := len(e.targets)
	firstItem := len(e.reductions)
	shifters := part(e.shifters, e.columns[at].shifters)
	e.Budget.Spend(1 + len(shifters)/shiftersPerStep)
	for _, o := range shifters {
		o.state = e.next(o.state, x, f)
		if o.state == table.NoState {
			continue
		}
		c.before = min(c.before, o.cost)
		var added bool
		e.targets, added = e.merge(e.targets, now, o)
		if !added {
			continue
		}
		items := e.m.nulled[e.plain(o.state)]
		if e.query.Insert < never {
			items = e.m.Grammar.States[e.plain(o.state)].Kernel
		}
		for _, item := range items {
			if e.itemSeen[item] != now && e.m.items[item].rule != 0 {
				e.itemSeen[item] = now
				e.reductions = append(e.reductions, item)
			}
		}
	}
	c.targets = since(e.targets, firstTarget)
	c.items = since(e.reductions, firstItem)
	return c
}
