package engine

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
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
	list := e.sources.Open()
	rest := e.ahead[at].least
	lists := 0
	for id := e.skipsInto[at]; id >= 0; id = e.nextSkipInto[id] {
		skip := &e.Lattice.Skips[id]
		earlier := e.sources.At(e.columns[skip.From].sources)
		list = e.carry(list, source{at: skip.From}, skip, rest)
		e.Budget.Spend(len(earlier))
		for _, s := range earlier {
			list = e.carry(list, s, skip, rest)
		}
		lists++
	}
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
	e.columns[at].sources = e.sources.Close(list)
}

// carry adds s to list, with one more skip, unless that is too much.
func (e *Engine) carry(list []source, s source, skip *lattice.Skip, rest table.Cost) []source {
	s.gap = e.extendGap(s.gap, skip)
	f := e.columns[s.at].least + s.Cost + rest
	switch {
	case s.Edits > e.query.MaxEdits || !e.within(f):
	case e.tooWide(s.gap) && !e.restarts(s):
		if !e.query.Restart { // there the limit defines the problem
			e.cut = min(e.cut, f)
		}
	default:
		list = append(list, s)
	}
	return list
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
	rest := e.ahead[at].shift
	if rest >= never {
		return
	}
	e.chosen = e.shifters.Open()
	e.takeShifters(source{at: at}, now)
	if c.sources.Len() > 0 {
		gapStarts := e.gapStarts.Open()
		for _, s := range e.sources.At(c.sources) {
			if e.within(e.columns[s.at].least+s.Cost+rest) && e.takeShifters(s, now) {
				gapStarts = append(gapStarts, s)
			}
		}
		c.gapStarts = e.gapStarts.Close(gapStarts)
	}
	c.shifters = e.shifters.Close(e.chosen)
}

// takeShifters adds the nodes of one position that can shift, and reports whether there are any.
func (e *Engine) takeShifters(s source, now stamp) bool {
	c := &e.columns[e.at]
	from := &e.columns[s.at]
	limited := s.tokens > 0 && !e.restarts(s) && (s.at != 0 || e.query.Width == 0 || e.query.Beam == 0)
	before := c.shifts
	take := func(id gssID) {
		n := e.gss.At(id)
		e.chosen, _ = e.merge(e.chosen, now, offer{n.cost + s.Cost, n.state, id, n.depth, n.paths})
		c.leastShift = min(c.leastShift, n.cost+s.Cost)
	}
	e.pending = e.pending[:0]
	for id := from.first; id < from.end; id++ {
		if limited && e.beamFull(c.shifts) {
			e.cut = min(e.cut, from.least+s.Cost+e.ahead[e.at].shift)
			break
		}
		e.Budget.Spend(1)
		if n := e.gss.At(id); e.canShift(n.state, n.cost+s.Cost) {
			take(id)
			c.shifts++
		} else if e.query.Insert < never || len(e.m.toEmpty[e.plain(n.state)]) > 0 {
			e.pending = append(e.pending, id)
		}
	}
	if c.shifts == before {
		return false
	}
	// A phrase that begins with an empty one is pushed on the state below that.
	for _, id := range e.pending {
		take(id)
	}
	return true
}

func (e *Engine) canShift(state table.State, cost table.Cost) bool {
	for id, end := e.arcsFrom[e.at], e.arcsFrom[e.at+1]; id < end; id++ {
		rest := e.through[id]
		if rest >= never {
			continue
		}
		var f fit.Fit
		if e.Fits != nil {
			f = e.arcFit(id)
		}
		if e.next(state, e.Lattice.Arcs[id].Symbol, f) != table.NoState && e.within(cost+rest) {
			return true
		}
	}
	return false
}
