package engine

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// A source is an earlier position whose stack nodes are inactive, and the skips from it to here.
type source struct {
	gap
	at lattice.Pos
}

// minBeamReach is how many positions back a beam looks at least. With no such limit, each token
// that nothing can shift would cost a walk over the whole stack.
const minBeamReach = 32

const (
	reachPerBeam = 4 // how many positions back each unit of a wide beam looks
	narrowReach  = 2 // how many more than the beam a search with a Width looks
)

// gatherSources finds the earlier positions from which skipping to here stays within the bound.
func (e *Engine) gatherSources(at lattice.Pos) {
	first := len(e.sources)
	rest := e.ahead[at].least
	lists := 0
	for id := e.skipsInto[at]; id >= 0; id = e.nextSkipInto[id] {
		skip := &e.Lattice.Skips[id]
		from := &e.columns[skip.From]
		e.carry(source{at: skip.From}, skip, rest)
		e.Budget.Spend(int(from.sources.to - from.sources.from))
		for i := from.sources.from; i < from.sources.to; i++ {
			e.carry(e.sources[i], skip, rest)
		}
		lists++
	}
	list := e.sources[first:]
	if lists > 1 {
		slices.SortStableFunc(list, func(a, b source) int {
			return cmp.Or(cmp.Compare(b.at, a.at), cmp.Compare(a.Cost, b.Cost))
		})
		list = slices.CompactFunc(list, func(a, b source) bool { return a.at == b.at })
	}
	reach := max(minBeamReach, reachPerBeam*int(e.query.Beam))
	if e.query.Width > 0 {
		reach = int(e.query.Beam) + narrowReach
	}
	if e.query.Beam != table.Unlimited && len(list) > reach {
		// The earliest stays, since it may be the start of the input.
		for _, s := range list[reach-1 : len(list)-1] {
			e.cut = min(e.cut, e.columns[s.at].least+s.Cost+rest)
		}
		list = append(list[:reach-1], list[len(list)-1])
	}
	e.sources = e.sources[:first+len(list)]
	e.columns[at].sources = since(e.sources, first)
}

func (e *Engine) carry(s source, skip *lattice.Skip, rest table.Cost) {
	s.gap = e.extendGap(s.gap, skip)
	f := e.columns[s.at].least + s.Cost + rest
	switch {
	case s.Edits > e.query.MaxEdits || !e.within(f):
	case e.tooWide(s.gap) && !e.restarts(s):
		if !e.query.Restart { // there the limit defines the problem
			e.cut = min(e.cut, f)
		}
	default:
		e.sources = push(e.sources, s)
	}
}

func (e *Engine) restarts(s source) bool { return e.query.Restart && s.at == 0 }

func (e *Engine) tooWide(g gap) bool {
	return e.query.MaxGap != table.Unlimited && g.tokens > e.query.MaxGap
}

func (e *Engine) beamFull(shifts int32) bool {
	return e.query.Beam != table.Unlimited && shifts >= e.query.Beam
}

// distributeShifts chooses the stack nodes that the arcs from here are shifted from: the active
// ones, then inactive ones from the latest back, until the beam is full.
func (e *Engine) distributeShifts(at lattice.Pos) {
	c := &e.columns[at]
	now := e.tick()
	firstShifter := len(e.shifters)
	firstGapStart := len(e.gapStarts)
	if rest := e.ahead[at].shift; rest < never {
		e.takeShifters(source{at: at}, now)
		for _, s := range part(e.sources, c.sources) {
			if e.within(e.columns[s.at].least+s.Cost+rest) && e.takeShifters(s, now) {
				e.gapStarts = append(e.gapStarts, s)
			}
		}
	}
	c.shifters = since(e.shifters, firstShifter)
	c.gapStarts = since(e.gapStarts, firstGapStart)
}

// takeShifters adds the nodes of one position that can shift, and reports whether there are any.
func (e *Engine) takeShifters(s source, now stamp) bool {
	c := &e.columns[e.at]
	active := e.columns[s.at].active
	limited := s.tokens > 0 && !e.restarts(s) && (s.at != 0 || e.query.Width == 0 || e.query.Beam == 0)
	before := c.shifts
	take := func(id int32) {
		n := &e.gss[id]
		e.shifters, _ = e.merge(e.shifters, now, offer{n.cost + s.Cost, n.state, gssID(id), n.depth, n.paths})
		c.leastShift = min(c.leastShift, n.cost+s.Cost)
	}
	e.pending = e.pending[:0]
	for id := active.from; id < active.to; id++ {
		if limited && e.beamFull(c.shifts) {
			e.cut = min(e.cut, e.columns[s.at].least+s.Cost+e.ahead[e.at].shift)
			break
		}
		e.Budget.Spend(1)
		if n := &e.gss[id]; e.canShift(n.state, n.cost+s.Cost) {
			take(id)
			c.shifts++
		} else if e.query.Insert < never || len(e.m.toEmpty[e.plain(n.state)]) > 0 {
			e.pending = append(e.pending, gssID(id))
		}
	}
	if c.shifts == before {
		return false
	}
	// A phrase that begins with an empty one is pushed on the state below that.
	for _, id := range e.pending {
		take(int32(id))
	}
	return true
}

func (e *Engine) canShift(state table.State, cost table.Cost) bool {
	for id := e.arcsFrom[e.at]; id < e.arcsFrom[e.at+1]; id++ {
		rest := e.through[id]
		if rest < never && e.takes(state, id) && e.within(cost+rest) {
			return true
		}
	}
	return false
}
