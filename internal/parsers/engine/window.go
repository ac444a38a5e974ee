package engine

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file serves the caller who has a plain stack, and searches only a window above it.

// Underflow reports whether a reduction of the last Run needed more of the stack than the window has.
func (e *Engine) Underflow() bool { return e.underflow && e.query.State != 0 }

// cheapestStack returns the top of the cheapest stack at the end of an open lattice, before any
// reduction that would need to see further.
func (e *Engine) cheapestStack() (top gssID, cost table.Cost) {
	best := offer{cost: never, from: noGSS}
	for at := e.Lattice.Last; at >= 0 && e.toEnd[at].Cost < best.cost; at-- {
		trail := e.toEnd[at]
		if trail.tokens > 0 && (e.tooWide(trail) || e.beamFull(0)) {
			break
		}
		for id, n := range e.active(at) {
			if o := (offer{cost: n.cost + trail.Cost, from: id, depth: n.depth}); o.beats(&best) && e.shifted(n) && e.within(o.cost) {
				best = o
			}
		}
	}
	return best.from, best.cost
}

func (e *Engine) shifted(n *gssNode) bool {
	return n.via == forest.NoNode || e.Alt(e.Node(n.via).Alts).How.IsShift()
}

// CheapestStack appends the steps that build the stack that an open search found.
func (e *Engine) CheapestStack(steps []forest.Step) []forest.Step {
	top, _ := e.cheapestStack()
	return e.stackSteps(steps, top, e.Lattice.Last)
}

// SingleStack finds the last position beyond after where exactly one stack can go on, and appends
// the steps that build it.
func (e *Engine) SingleStack(steps []forest.Step, after lattice.Pos) (_ []forest.Step, at lattice.Pos, ok bool) {
	for at = e.Lattice.Last - 1; at > after; at-- {
		if e.columns[at].shifts != 1 {
			continue
		}
		e.at = at
		for _, o := range e.shifters.At(e.columns[at].shifters) {
			if o.paths == 1 && e.canShift(o.state, o.cost) {
				return e.stackSteps(steps, o.from, at), at, true
			}
		}
	}
	return steps, 0, false
}

func (e *Engine) stackSteps(steps []forest.Step, top gssID, end lattice.Pos) []forest.Step {
	e.pending = e.pending[:0]
	for id := top; e.gss.At(id).from != noGSS; id = e.gss.At(id).from {
		e.pending = append(e.pending, id)
	}
	at := lattice.Pos(0)
	for _, id := range slices.Backward(e.pending) {
		via := e.gss.At(id).via
		if n := e.Node(via); !n.Empty() {
			steps = e.AppendSkips(steps, forest.Span{at, n.Start})
			at = n.End
		}
		steps, _, _ = e.Derive(steps, via, 0)
	}
	return e.AppendSkips(steps, forest.Span{at, end})
}

// Diagnose parses without edits as far as that goes, and returns where it stopped and the terminals
// that could have come next. The engine must be Reset before it searches again.
func (e *Engine) Diagnose() (at lattice.Pos, expected []table.Symbol) {
	e.query.Beam = 0
	e.query.MaxGap = 0
	e.query.Open = true
	e.lookAhead(false)
	e.Run(never)
	if e.Budget.Spent() {
		return 0, nil
	}
	for from := range e.Lattice.Last {
		for id := e.arcsFrom[from]; id < e.arcsFrom[from+1]; id++ {
			if a := &e.Lattice.Arcs[id]; a.To > at && e.transition(from, a.Symbol, e.arcFit(id)).before < never {
				at = a.To
			}
		}
	}
	// Lookahead withheld the reductions that lead to what was expected instead.
	e.ahead[at].other = 0
	e.ahead[at].least = 0
	e.reduce(at)
	g := e.m.Grammar
	seen := make([]bool, g.Terminals)
	for _, n := range e.active(at) {
		state := e.plain(n.state)
		seen[table.End] = seen[table.End] || state == e.m.Accept && !e.bars(n.state, table.End)
		for _, row := range [...]table.Row{g.States[state].Own, g.States[state].Shared} {
			for _, t := range g.Rows[row] {
				if !g.IsTerminal(t.Symbol) {
					break
				}
				seen[t.Symbol] = seen[t.Symbol] || e.next(n.state, t.Symbol, e.symbolFit(t.Symbol)) != table.NoState
			}
		}
	}
	for t, ok := range seen {
		if ok {
			expected = append(expected, table.Symbol(t))
		}
	}
	return at, expected
}
