package engine

import (
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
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
	first, end gssID    // the active nodes
	shifters   work.Run // of shifters: the nodes, active or not, that the arcs from here are shifted from
	sources    work.Run // of sources: the earlier columns that can be skipped to here, latest first
	gapStarts  work.Run // of gapStarts: the sources that have a shifter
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

// A start is what becomes of the phrases of one symbol that start at one position.
type start struct {
	before  table.Cost // the cheapest stack that can take one
	targets work.Run   // the states that they lead to
	items   work.Run   // of reductions: the reductions that those states make
}

type stack struct {
	at        lattice.Pos // the position being worked on
	widest    int         // the most nodes that have ended at one position
	gss       work.List[gssID, gssNode]
	columns   []column
	shifters  work.Runs[offer]
	sources   work.Runs[source]
	gapStarts work.Runs[source]

	endings    cells[forest.NodeID] // the first of the phrases of a symbol that end at a position
	starts     cells[start]
	targets    work.Runs[offer]
	reductions work.Runs[table.Item]
	ended      []table.Symbol // of the phrases that end at the current position

	clock    stamp
	column   stamp            // of the current position
	byState  []stamped[int32] // the active node of each state
	merging  []stamped[int32] // the same for the list of offers being built
	itemSeen []stamp
	pending  []gssID
	chosen   []offer // the shifters of the current position, until they are a run
}

func (s *stack) resetStack(positions int) {
	s.at, s.widest = 0, 0
	s.gss.Truncate(0)
	s.columns = slices.Grow(s.columns[:0], positions)
	s.shifters.Reset()
	s.sources.Reset()
	s.gapStarts.Reset()
	s.endings.reset(positions)
	s.starts.reset(positions)
	s.targets.Reset()
	s.reductions.Reset()
}

func (s *stack) tick() stamp {
	s.clock++
	return s.clock
}

func (e *Engine) openColumn(at lattice.Pos) {
	e.at = at
	e.column = e.tick()
	e.ended = e.ended[:0]
	e.widest = max(e.widest, e.current.used)
	e.current.reset()
	e.columns = append(e.columns[:at], column{first: e.gss.Len(), end: e.gss.Len(), least: never, leastShift: never})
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
		*slot = stamped[int32]{e.column, int32(e.gss.Len())}
		*e.gss.Add() = gssNode{o, via}
		return gssID(slot.value)
	}
	n := e.gss.At(gssID(slot.value))
	n.paths = manyPaths
	o.paths = manyPaths
	if !o.beats(&n.offer) {
		return noGSS
	}
	*n = gssNode{o, via}
	return gssID(slot.value)
}

// active iterates over the nodes of a position.
func (s *stack) active(at lattice.Pos) iter.Seq2[gssID, *gssNode] {
	return func(yield func(gssID, *gssNode) bool) {
		c := &s.columns[at]
		for id := c.first; id < c.end; id++ {
			if !yield(id, s.gss.At(id)) {
				return
			}
		}
	}
}

// closeColumn pushes the empty and inserted phrases.
func (e *Engine) closeColumn(at lattice.Pos) {
	c := &e.columns[at]
	if e.empties.any {
		e.pushEmpties(c.first)
	}
	c.end = e.gss.Len()
	for id := c.first; id < c.end; id++ {
		c.least = min(c.least, e.gss.At(id).cost)
	}
}

func (e *Engine) pushEmpties(first gssID) {
	e.pending = e.pending[:0]
	for id := first; id < e.gss.Len(); id++ {
		e.pending = append(e.pending, id)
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
			below := *e.gss.At(from)
			cost := below.cost + e.Node(phrase).Cost
			if !e.allowedWithin(phrase) || !e.within(cost+e.restAfter(t.Symbol)) {
				continue
			}
			to := t.To
			if e.Fits != nil {
				to = e.next(below.state, t.Symbol, e.Node(phrase).Fit)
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
		if n := e.gss.At(from); e.within(n.cost + e.query.Insert + rest) {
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
		for id := first; id < e.gss.Len(); id++ {
			e.gss.At(id).paths = manyPaths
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

func endingKey(at lattice.Pos, x table.Symbol) key { return key{what: int32(x), where: int32(at)} }

func (s *stack) addEnding(id forest.NodeID, n *forest.Node) {
	first, isNew := s.endings.enter(endingKey(n.End, table.Symbol(n.What)))
	if isNew {
		*first = forest.NoNode
		s.ended = append(s.ended, table.Symbol(n.What))
	}
	n.Sibling, *first = *first, id
}

// endingAt returns the first of the phrases of x that end at a position, if the machine has x as sought.
func (s *stack) endingAt(at lattice.Pos, x table.Symbol) forest.NodeID {
	if first := s.endings.find(endingKey(at, x)); first != nil {
		return *first
	}
	return forest.NoNode
}

// transition returns what becomes of a phrase of x that starts at a position.
func (e *Engine) transition(at lattice.Pos, x table.Symbol, f fit.Fit) *start {
	c, isNew := e.starts.enter(key{int32(x), int32(at), int32(f)})
	if isNew {
		e.findTargets(c, at, x, f)
	}
	return c
}

func (e *Engine) findTargets(c *start, at lattice.Pos, x table.Symbol, f fit.Fit) {
	c.before = never
	now := e.tick()
	targets, reductions := e.targets.Open(), e.reductions.Open()
	shifters := e.shifters.At(e.columns[at].shifters)
	e.Budget.Spend(1 + len(shifters)/shiftersPerStep)
	for i := range shifters {
		to := e.next(shifters[i].state, x, f)
		if to == table.NoState {
			continue
		}
		o := shifters[i]
		o.state = to
		c.before = min(c.before, o.cost)
		var added bool
		targets, added = e.merge(targets, now, o)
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
				reductions = append(reductions, item)
			}
		}
	}
	c.targets = e.targets.Close(targets)
	c.items = e.reductions.Close(reductions)
}
