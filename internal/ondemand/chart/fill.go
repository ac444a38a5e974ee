package chart

import (
	"cmp"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/ondemand/unify"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A key tells apart the nodes that end at one position. A node is an edge, which is a token or a
// phrase, or else an item: a family whose slots are matched up to its dot.
type key struct {
	from     lattice.Pos
	begin    lattice.Pos // of its first token, after any noise; noPos if it has none
	symbol   table.Symbol
	family   unify.FamilyID // noFamily for an edge
	dot      int32
	readings readings
}

const (
	noPos    lattice.Pos    = -1
	noFamily unify.FamilyID = -1
)

type node struct {
	key
	to    lattice.Pos
	state state
}

type state uint8

const (
	onAgenda state = iota
	inChart
	absorbed // by a more general edge
)

func (n *node) isEdge() bool { return n.family == noFamily }

// A place is where items wait for a symbol.
type place struct {
	at     lattice.Pos
	symbol table.Symbol
}

// A chart is all that was found in one input.
type chart struct {
	*index
	*input
	graph
	sorts
	leftContext
	nodes    work.List[nodeID, node]
	waiting  map[place][]nodeID
	builders []*builder // of the forests that have been made of it

	// The rest concern the position that parsing has reached.
	here    lattice.Pos
	agenda  queue[task]
	known   map[key]nodeID
	rivals  map[key][]nodeID // edges that differ only in their readings
	empties map[table.Symbol][]nodeID
	ahead   []lattice.Pos  // by symbol: one more than the last position at which it could begin
	symbols []table.Symbol // room for lookAhead
}

// A task is a node on the agenda. Shorter ones come first, and items before edges, so that an edge
// has nearly all its rivals before anything is built on it.
type task struct {
	rank int64
	node nodeID
}

func newChart(x *index, in *input, budget *work.Budget) *chart {
	return &chart{
		index: x, input: in, graph: graph{budget: budget}, sorts: newSorts(x.terms, budget),
		waiting: map[place][]nodeID{}, ahead: make([]lattice.Pos, len(x.Symbols)),
		agenda: queue[task]{compare: func(a, b task) int { return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.node, b.node)) }},
	}
}

// fill is the paper's Figure 1.
func (c *chart) fill() {
	for c.here = 0; c.here <= c.Last && c.budget.Spend(1); c.here++ {
		c.known = emptied(c.known)
		c.rivals = emptied(c.rivals)
		c.empties = emptied(c.empties)
		c.lookAhead()
		c.startPredicting()
		c.addWords()
		for _, f := range c.empty {
			c.add(key{from: c.here, begin: noPos, family: f}, alt{joins, 0, noNode, noNode})
		}
		for len(c.agenda.items) > 0 && !c.budget.Spent() {
			c.process(c.agenda.pop().node)
			if len(c.agenda.items) == 0 {
				c.retryUnpredicted()
			}
		}
	}
}

// parentsPerStep is how many symbols lookAhead visits for one step.
const parentsPerStep = 4

// lookAhead finds the symbols that can begin with the next word.
func (c *chart) lookAhead() {
	todo := c.symbols[:0]
	visit := func(s table.Symbol) {
		if c.ahead[s] != c.here+1 {
			c.ahead[s] = c.here + 1
			todo = append(todo, s)
		}
	}
	for id := range c.shiftsFrom.all(c.here) {
		visit(c.Arcs[c.shifts[id].arc].Symbol)
	}
	for len(todo) > 0 {
		parents := c.begun[todo[len(todo)-1]]
		todo = todo[:len(todo)-1]
		c.budget.Spend(len(parents) / parentsPerStep)
		for _, parent := range parents {
			visit(parent)
		}
	}
	c.symbols = todo
}

func (c *chart) addWords() {
	for id := range c.shiftsTo.all(c.here) {
		s := c.shifts[id]
		arc := &c.Arcs[s.arc]
		word := key{from: arc.From, begin: arc.From, symbol: arc.Symbol, family: noFamily}
		if s.run != noRun {
			word.from = c.runs[s.run].from
		}
		c.add(word, alt{shifts, int32(id), noNode, noNode})
	}
}

// add gives an analysis to the node with a key, which it makes if need be.
func (c *chart) add(k key, a alt) nodeID {
	id, ok := c.known[k]
	if !ok {
		c.budget.Spend(stepsPerNode)
		id = c.nodes.Len()
		*c.nodes.Add() = node{key: k, to: c.here}
		rank := 2 * int64(c.here-k.from)
		c.known[k] = id
		if k.family == noFamily {
			rank++
		}
		c.agenda.push(task{rank, id})
	}
	c.addAlt(id, a)
	return id
}

func (c *chart) process(id nodeID) {
	if c.nodes.At(id).state == absorbed {
		return
	}
	c.nodes.At(id).state = inChart
	switch n := *c.nodes.At(id); {
	case n.isEdge():
		c.processEdge(id, &n)
	case int(n.dot) == len(c.families[n.family].RHS):
		for i := range c.families[n.family].choices {
			c.reduce(id, int32(i))
		}
	default:
		next := place{c.here, c.families[n.family].RHS[n.dot].Symbol}
		c.waiting[next] = append(c.waiting[next], id)
		c.predictFrom(id)
		for _, edge := range c.empties[next.symbol] {
			c.advance(n.key, id, edge)
		}
	}
}

func (c *chart) processEdge(id nodeID, n *node) {
	if n.from == c.here {
		c.empties[n.symbol] = append(c.empties[n.symbol], id)
	}
	for _, f := range c.starting[n.symbol] {
		c.advance(key{from: n.from, begin: noPos, family: f}, noNode, id)
	}
	for _, item := range c.waiting[place{n.from, n.symbol}] {
		c.advance(c.nodes.At(item).key, item, id)
	}
}

// advance moves the dot of an item over an edge, if they unify and the next word lets the rule go on.
func (c *chart) advance(k key, item, edge nodeID) {
	if !c.budget.Spend(1) {
		return
	}
	if rest := c.families[k.family].RHS[k.dot+1:]; len(rest) > 0 && c.ahead[rest[0].Symbol] != c.here+1 && !c.nullable(rest[0].Symbol) {
		return
	}
	var fits bool
	k.readings, fits = c.match(k.family, k.dot, k.readings, c.nodes.At(edge).readings)
	if !fits {
		return
	}
	k.dot++
	if k.begin == noPos {
		k.begin = c.nodes.At(edge).begin
	}
	c.add(k, alt{joins, 0, item, edge})
}

// reduce applies one semantic rule, in all its readings, to a complete item.
func (c *chart) reduce(item nodeID, choice int32) {
	n := *c.nodes.At(item)
	f := &c.families[n.family]
	if !c.budget.Spend(1) || f.Fragment && len(c.Walls) > 0 && n.begin < c.Walls[n.to] {
		return
	}
	if x := f.LHS; c.inner[x] && n.from < c.here && len(c.waiting[place{n.from, x}]) == 0 {
		return // or every stretch of a list would be built
	}
	meanings, ok := c.finish(n.family, f.choices[choice], n.readings)
	if !ok {
		return
	}
	edge := key{from: n.from, begin: n.begin, symbol: f.LHS, family: noFamily, readings: meanings}
	if a := (alt{reduces, choice, item, noNode}); c.isWanted(edge) {
		c.pack(edge, a)
	} else if n.from == c.here {
		c.unpredicted = append(c.unpredicted, a)
	}
}
