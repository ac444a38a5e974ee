package engine

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A Trace is the graph-structured stack of a finished run, with its edges made explicit.
type Trace struct {
	Nodes []TraceNode // by position, and within one in the order that they were reached
	Edges []TraceEdge
}

// A TraceNode is a state at a position. Every edge into it is on the Machine's Symbol of the state.
type TraceNode struct {
	At    lattice.Pos
	State table.State
	Cost  table.Cost // of the cheapest stack that leads to it
	Below int        // the node under it on that stack, or -1
	Best  bool       // the cheapest parse passes through it
}

// A TraceEdge is a token or a phrase that was pushed on the node From.
type TraceEdge struct {
	From, To int
	// Start is where the symbol begins. If From lies before that, it was inactive, and the tokens
	// between were skipped.
	Start lattice.Pos
	Best  bool
}

// Blindfold turns lookahead off until the next Reset, so that runs make every move that the
// papers' LR(0) parser makes.
func (e *Engine) Blindfold() {
	clear(e.ahead)
	for id := range e.Lattice.Arcs {
		e.through[id] = e.arcCost(&e.Lattice.Arcs[id])
	}
}

// Trace returns the stack of the last Run, which must have ended within its budget. It returns nil
// if there are more edges than maxEdges.
func (e *Engine) Trace(maxEdges int) *Trace {
	t := tracer{Engine: e, nodeAt: map[place]int{}, edgeOf: map[[2]int]int{}}
	for at := range e.columns {
		for _, n := range e.active(lattice.Pos(at)) {
			t.nodeAt[place{lattice.Pos(at), e.plain(n.state)}] = len(t.trace.Nodes)
			t.trace.Nodes = append(t.trace.Nodes, TraceNode{At: lattice.Pos(at), State: e.plain(n.state), Cost: n.cost, Below: int(n.from)})
		}
	}
	for i := range e.Len() {
		if n := e.Node(i); n.Kind == forest.SymbolNode && !n.Empty() {
			for _, o := range e.shifters.At(e.columns[n.Start].shifters) {
				t.connect(int(o.from), table.Symbol(n.What), n.Start, n.End)
			}
		}
		if len(t.trace.Edges) > maxEdges {
			return nil
		}
	}
	t.connectEmpties()
	if e.Root != forest.NoNode {
		t.markBest()
	}
	if len(t.trace.Edges) > maxEdges {
		return nil
	}
	return &t.trace
}

type place struct {
	at    lattice.Pos
	state table.State
}

// A tracer numbers nodes as the engine does.
type tracer struct {
	*Engine
	trace  Trace
	nodeAt map[place]int
	edgeOf map[[2]int]int
}

// connect returns the edge that pushes x on a node, or nil if the run reached no node that way.
// The edge is valid until the next call.
func (t *tracer) connect(from int, x table.Symbol, start, end lattice.Pos) *TraceEdge {
	to, ok := t.nodeAt[place{end, t.m.Goto(t.trace.Nodes[from].State, x)}]
	if !ok {
		return nil
	}
	id, ok := t.edgeOf[[2]int{from, to}]
	if !ok {
		id = len(t.trace.Edges)
		t.edgeOf[[2]int{from, to}] = id
		t.trace.Edges = append(t.trace.Edges, TraceEdge{From: from, To: to, Start: start})
	}
	edge := &t.trace.Edges[id]
	edge.Start = min(edge.Start, start)
	return edge
}

// connectEmpties adds the edges within a position. Anything can be inserted anywhere, so of the
// insertions it adds only those that are the cheapest way to their node.
func (t *tracer) connectEmpties() {
	for id, n := range t.trace.Nodes {
		if n.Below >= 0 && t.trace.Nodes[n.Below].At == n.At {
			t.connect(n.Below, t.m.Symbol(n.State), n.At, n.At)
		}
		for _, move := range t.m.toEmpty[n.State] {
			t.connect(id, move.Symbol, n.At, n.At)
		}
	}
}

// markBest replays the cheapest parse on a plain stack.
func (t *tracer) markBest() {
	steps, _, _ := t.Parse(nil, 0)
	type entry struct {
		node  int
		start lattice.Pos // -1 if the symbol covers no input
	}
	stack := []entry{{0, -1}}
	at := lattice.Pos(0)
	t.trace.Nodes[0].Best = true
	for _, step := range steps {
		x := step.Symbol
		start := lattice.Pos(-1)
		switch step.Kind {
		case forest.Skipped:
			continue
		case forest.Shifted:
			arc := &t.Lattice.Arcs[step.Arc]
			x = arc.Symbol
			start = arc.From
			at = arc.To
		case forest.Reduced:
			rule := &t.m.Grammar.Rules[step.Rule]
			children := stack[len(stack)-len(rule.RHS):]
			if i := slices.IndexFunc(children, func(c entry) bool { return c.start >= 0 }); i >= 0 {
				start = children[i].start
			}
			x = rule.LHS
			stack = stack[:len(stack)-len(children)]
		}
		from := stack[len(stack)-1].node
		if from >= 0 {
			if edge := t.connect(from, x, max(start, t.trace.Nodes[from].At), at); edge != nil {
				edge.Best = true
				t.trace.Nodes[edge.To].Best = true
				stack = append(stack, entry{edge.To, start})
				continue
			}
		}
		stack = append(stack, entry{-1, start}) // a right-nulled reduction can do without this node
	}
}
