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
	for at := e.lattice.Last; at >= 0 && e.toEnd[at].cost < best.cost; at-- {
		trail, active := e.toEnd[at], e.columns[at].active
		if trail.tokens > 0 && (e.tooWide(trail) || e.beamFull(0)) {
			break
		}
		for id := active.from; id < active.to; id++ {
			n := &e.gss[id]
			if o := (offer{cost: n.cost + trail.cost, from: gssID(id), depth: n.depth}); o.beats(&best) && e.shifted(n) && e.within(o.cost) {
				best = o
			}
		}
	}
	return best.from, best.cost
}

func (e *Engine) shifted(n *gssNode) bool {
	return n.via == noNode || e.alts.at(e.nodes[n.via].alts).how <= shifts
}

// CheapestStack appends the steps that build the stack that an open search found.
func (e *Engine) CheapestStack(steps []forest.Step) []forest.Step {
	top, _ := e.cheapestStack()
	return e.stackSteps(steps, top, e.lattice.Last)
}

// SingleStack finds the last position beyond after where exactly one stack can go on, and appends
// the steps that build it.
func (e *Engine) SingleStack(steps []forest.Step, after lattice.Pos) (_ []forest.Step, at lattice.Pos, ok bool) {
	for at = e.lattice.Last - 1; at > after; at-- {
		if e.columns[at].shifts != 1 {
			continue
		}
		e.at = at
		for _, o := range part(e.shifters, e.columns[at].shifters) {
			if o.paths == 1 && e.canShift(o.state, o.cost) {
				return e.stackSteps(steps, o.from, at), at, true
			}
		}
	}
	return steps, 0, false
}

func (e *Engine) stackSteps(steps []forest.Step, top gssID, end lattice.Pos) []forest.Step {
	e.pending = e.pending[:0]
	for id := top; e.gss[id].from != noGSS; id = e.gss[id].from {
		e.pending = append(e.pending, id)
	}
	at := lattice.Pos(0)
	for _, id := range slices.Backward(e.pending) {
		via := e.gss[id].via
		if n := &e.nodes[via]; !n.empty() {
			steps, at = e.gapSteps(steps, at, n.start), n.end
		}
		e.weigh(via)
		steps = e.unpack(steps, via, 0)
	}
	return e.gapSteps(steps, at, end)
}

// Diagnose parses without edits as far as that goes, and returns where it stopped and the terminals
// that could have come next. The engine must be Reset before it searches again.
func (e *Engine) Diagnose() (at lattice.Pos, expected []table.Symbol) {
	e.query.Beam, e.query.MaxGap, e.query.Open = 0, 0, true
	e.lookAhead(false)
	if e.Run(never); e.budget.Spent() {
		return 0, nil
	}
	for from := range e.lattice.Last {
		for _, a := range e.lattice.Arcs[e.arcsFrom[from]:e.arcsFrom[from+1]] {
			if a.To > at && e.transition(from, a.Symbol).before < never {
				at = a.To
			}
		}
	}
	// Lookahead withheld the reductions that lead to what was expected instead.
	e.ahead[at].other, e.ahead[at].least = 0, 0
	e.reduce(at)
	g := e.m.Grammar
	seen := make([]bool, g.Terminals)
	for _, n := range part(e.gss, e.columns[at].active) {
		seen[table.End] = seen[table.End] || n.state == e.m.Accept
		for _, row := range [...]table.Row{g.States[n.state].Own, g.States[n.state].Shared} {
			for _, t := range g.Rows[row] {
				if !g.IsTerminal(t.Symbol) {
					break
				}
				seen[t.Symbol] = true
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

// A Match is a stretch of the input that is a sentence by itself.
type Match struct {
	From, To lattice.Pos
	Node     NodeID
}

// Matches returns, after a Run with Restart, the longest sentence that starts at each position, in
// order. Of several over one stretch it has the cheapest.
func (e *Engine) Matches() []Match {
	var matches []Match
	for at := range e.lattice.Last + 1 {
		for id := e.endingAt(at, e.m.Grammar.Start()); id != noNode; id = e.nodes[id].sibling {
			matches = append(matches, Match{e.nodes[id].start, at, id})
		}
	}
	slices.SortStableFunc(matches, func(a, b Match) int {
		switch {
		case a.From != b.From:
			return int(a.From - b.From)
		case a.To != b.To:
			return int(b.To - a.To)
		}
		return int(max(-1, min(1, e.nodes[a.Node].cost-e.nodes[b.Node].cost)))
	})
	return slices.CompactFunc(matches, func(a, b Match) bool { return a.From == b.From })
}
