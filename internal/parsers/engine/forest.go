package engine

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A NodeID is a node of the forest.
type NodeID int32

type altID int32

const (
	noNode NodeID = -1
	noAlt  altID  = -1
)

type nodeKind uint8

const (
	symbolNode nodeKind = iota // what is a table.Symbol
	suffixNode                 // what is a table.Item: two or more symbols after its dot
	gapNode                    // what is a table.Item: skipped tokens, then the symbols after its dot
)

// A node packs every analysis of one stretch of input as one thing, with equal features.
type node struct {
	price               // of the cheapest analysis
	before   table.Cost // of a symbolNode: the cheapest stack that it can be pushed on
	what     int32
	start    lattice.Pos
	end      lattice.Pos // equal to start, and meaningless, in an empty node
	features forest.Features
	alts     altID
	sibling  NodeID // the next node of the same symbol that ends here
	kind     nodeKind
	settled  bool // its cost is final, and other nodes may be built on it
}

func (n *node) empty() bool { return n.start == n.end }

// An alt is one analysis of a node. Its children are left, then right: a symbol node if it is the
// last child, else a suffix or gap node. A gap node has only a right.
type alt struct {
	cost        table.Cost // not counting the children
	left, right NodeID
	how         int32 // a table.Rule, or one of the constants below
	next        altID
}

const (
	joins   = -1 // a part of a rule
	inserts = -2
	shifts  = -3 // and below: the arc shifts - how
)

type packed struct {
	nodes    []node
	alts     paged[altID, alt]
	current  index // the nodes that end at the current position
	agenda   []task
	variants map[variant]int32
}

// A variant is what keeps two analyses of one stretch apart when edits are limited.
type variant struct {
	features forest.Features
	edits    table.Cost
}

// add records an analysis a of the node n, whose price is that of the analysis.
func (e *Engine) add(n *node, a alt) {
	k := key{n.what<<2 | int32(n.kind), int32(n.start), int32(n.features)}
	if e.splitEdits {
		if n.edits > e.query.MaxEdits {
			return
		}
		k.variant = e.variantOf(n)
	}
	slot, found := e.current.find(k)
	id := NodeID(slot.value)
	switch {
	case !found:
		if n.kind == symbolNode && !n.empty() && !e.admit(n) {
			return
		}
		id, n.alts = NodeID(len(e.nodes)), noAlt
		e.nodes = push(e.nodes, *n)
		e.current.put(slot, k, int32(id))
		e.schedule(task{n.cost, n.start, id})
	case n.cost < e.nodes[id].cost:
		e.nodes[id].price = n.price
		e.schedule(task{n.cost, n.start, id})
	case n.cost > e.nodes[id].cost && !e.query.All && !n.empty():
		return // the papers' pruning of local ambiguity
	}
	a.next = e.nodes[id].alts
	e.nodes[id].alts = e.alts.add(a)
}

// admit reports whether some stack can take the new phrase n and stay within the bound.
func (e *Engine) admit(n *node) bool {
	n.before = e.transition(n.start, table.Symbol(n.what)).before
	return e.within(n.before + n.cost + e.restAfter(table.Symbol(n.what)))
}

func (e *Engine) variantOf(n *node) int32 {
	v := variant{n.features, n.edits}
	id, ok := e.variants[v]
	if !ok {
		if e.variants == nil {
			e.variants = map[variant]int32{}
		}
		id = int32(len(e.variants))
		e.variants[v] = id
	}
	return id
}

// A task is a node that waits to be settled. Short nodes come first and, among those of one
// length, cheap ones: then nothing is built on a node whose cost may yet fall.
type task struct {
	cost  table.Cost
	start lattice.Pos
	node  NodeID
}

func (t task) before(u task) bool {
	return t.start > u.start || t.start == u.start && t.cost < u.cost
}

// schedule and nextTask are a binary heap. container/heap would allocate for each task.
func (f *packed) schedule(t task) {
	f.agenda = append(f.agenda, t)
	i := len(f.agenda) - 1
	for ; i > 0 && t.before(f.agenda[(i-1)/2]); i = (i - 1) / 2 {
		f.agenda[i] = f.agenda[(i-1)/2]
	}
	f.agenda[i] = t
}

// nextTask settles the next node and returns it, or noNode.
func (f *packed) nextTask() NodeID {
	for len(f.agenda) > 0 {
		id, last := f.agenda[0].node, len(f.agenda)-1
		t, i := f.agenda[last], 0
		for child := 1; child < last; child = 2*i + 1 {
			if child+1 < last && f.agenda[child+1].before(f.agenda[child]) {
				child++
			}
			if !f.agenda[child].before(t) {
				break
			}
			f.agenda[i], i = f.agenda[child], child
		}
		f.agenda[i] = t
		f.agenda = f.agenda[:last]
		if n := &f.nodes[id]; !n.settled {
			n.settled = true
			return id
		}
	}
	return noNode
}
