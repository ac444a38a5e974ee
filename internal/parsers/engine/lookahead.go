package engine

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// lookahead gives a lower bound on the cost of the rest of the input: that of the cheapest path
// through the lattice on which each terminal can follow the one before it. The same figure filters
// reductions, since a phrase that nothing within the bound can follow is pruned.
type lookahead struct {
	arcsFrom     []lattice.ArcID // by position: the first arc from there
	arcsInto     []lattice.ArcID // by position: a list through nextArcInto
	nextArcInto  []lattice.ArcID
	skipsFrom    []lattice.SkipID
	skipsInto    []lattice.SkipID
	nextSkipInto []lattice.SkipID

	ahead      []ahead // by position
	candidates work.Runs[candidate]
	through    []table.Cost          // by arc: its cost, and the bound on the rest
	toEnd      []gap                 // by position: skipping all the rest
	rest       []stamped[table.Cost] // by symbol: restAfter at the current position
}

// ahead says what can be kept next from a position on.
type ahead struct {
	candidates work.Run   // cheapest first
	other      table.Cost // no terminal that is not listed costs less
	least      table.Cost
	shift      table.Cost // the least with no skip first
}

// A candidate is a cost above a terminal, in one word: a long input has a dozen for each token.
type candidate int64

const (
	terminalBits = 24 // a grammar file has no room for more terminals
	// A higher cost is recorded as maxCandidateCost, which is still a lower bound.
	maxCandidateCost table.Cost = 1<<(63-terminalBits) - 1
)

func newCandidate(cost table.Cost, t table.Symbol) candidate {
	return candidate(min(cost, maxCandidateCost))<<terminalBits | candidate(t)
}

func (c candidate) cost() table.Cost       { return table.Cost(c >> terminalBits) }
func (c candidate) terminal() table.Symbol { return table.Symbol(c & (1<<terminalBits - 1)) }

// maxCandidates keeps the bound's own cost linear. The dearer candidates are taken to fit anywhere.
const maxCandidates = 12

func (e *Engine) indexLattice() {
	l := e.Lattice
	size := int(e.Lattice.Last) + 1
	e.arcsFrom, e.arcsInto, e.nextArcInto = link(size, len(l.Arcs), e.arcsFrom, e.arcsInto, e.nextArcInto,
		func(id lattice.ArcID) (lattice.Pos, lattice.Pos) { return l.Arcs[id].From, l.Arcs[id].To })
	e.skipsFrom, e.skipsInto, e.nextSkipInto = link(size, len(l.Skips), e.skipsFrom, e.skipsInto, e.nextSkipInto,
		func(id lattice.SkipID) (lattice.Pos, lattice.Pos) { return l.Skips[id].From, l.Skips[id].To })
}

// link indexes edges by where they start and end. It reuses the slices that it is given.
func link[ID ~int32](positions, edges int, from, into, next []ID, ends func(ID) (lattice.Pos, lattice.Pos)) (_, _, _ []ID) {
	from = work.Filled(from, positions+1, ID(edges))
	into = work.Filled(into, positions, -1)
	next = work.Filled(next, edges, -1)
	for id := ID(edges - 1); id >= 0; id-- {
		start, end := ends(id)
		from[start] = id
		next[id] = into[end]
		into[end] = id
	}
	for at := positions - 1; at >= 0; at-- {
		from[at] = min(from[at], from[at+1])
	}
	return from, into, next
}

// lookAhead works back from the end. Unless deep, it looks at one token only and takes no skips.
func (e *Engine) lookAhead(deep bool) {
	l := e.Lattice
	e.ahead = work.Filled(e.ahead, int(l.Last)+1, ahead{other: never, least: never, shift: never})
	e.toEnd = work.Filled(e.toEnd, int(l.Last)+1, gap{Price: forest.Price{Cost: never}})
	e.through = work.Filled(e.through, len(l.Arcs), never)
	e.candidates.Reset()
	e.ahead[l.Last].candidates = e.candidates.Close(append(e.candidates.Open(), newCandidate(0, table.End)))
	e.ahead[l.Last].least = 0
	e.toEnd[l.Last] = gap{}
	anywhere := len(e.query.Anywhere) > 0
	if e.query.Open || anywhere {
		e.ahead[l.Last].other = 0
	}
	for at := l.Last - 1; at >= 0; at-- {
		a := &e.ahead[at]
		list := e.candidates.Open()
		if anywhere {
			a.other = 0
		}
		for id := e.skipsFrom[at]; id < e.skipsFrom[at+1]; id++ {
			skip := &l.Skips[id]
			if !deep && skip.Tokens > 0 {
				continue
			}
			cost := e.extendGap(gap{}, skip).Cost
			next := e.ahead[skip.To]
			a.other = min(a.other, next.other+cost)
			if len(list) == 0 {
				for _, c := range e.candidates.At(next.candidates) {
					list = append(list, newCandidate(c.cost()+cost, c.terminal()))
				}
			} else {
				for _, c := range e.candidates.At(next.candidates) {
					list = a.addCandidate(list, c.cost()+cost, c.terminal())
				}
			}
			if g := e.extendGap(e.toEnd[skip.To], skip); g.Cost < e.toEnd[at].Cost {
				e.toEnd[at] = g
			}
		}
		for id := e.arcsFrom[at]; id < e.arcsFrom[at+1]; id++ {
			arc := &l.Arcs[id]
			cost := e.arcCost(arc)
			if deep {
				cost = min(never, cost+e.boundAfter(arc.To, arc.Symbol))
			}
			e.through[id] = cost
			a.shift = min(a.shift, cost)
			list = a.addCandidate(list, cost, arc.First)
		}
		a.least = a.other
		if len(list) > 0 {
			a.least = min(a.least, list[0].cost())
		}
		a.candidates = e.candidates.Close(list)
	}
}

// addCandidate adds to list, which is to be the candidates of a.
func (a *ahead) addCandidate(list []candidate, cost table.Cost, t table.Symbol) []candidate {
	if cost >= a.other {
		return list
	}
	if t == lattice.AnyTerminal {
		a.other = cost
		return list
	}
	c, i := newCandidate(cost, t), 0
	for i < len(list) && list[i].terminal() != t {
		i++
	}
	if i == len(list) {
		list = append(list, c)
	} else if list[i].cost() <= c.cost() {
		return list
	}
	for ; i > 0 && list[i-1].cost() > c.cost(); i-- {
		list[i] = list[i-1]
	}
	list[i] = c
	if len(list) > maxCandidates {
		a.other = min(a.other, list[maxCandidates].cost())
		list = list[:maxCandidates]
	}
	return list
}

// boundAfter returns the least that the input from a position on can cost if x comes before it.
func (e *Engine) boundAfter(at lattice.Pos, x table.Symbol) table.Cost {
	a := &e.ahead[at]
	best := min(a.other, a.least+e.query.Insert)
	for _, c := range e.candidates.At(a.candidates) {
		if c.cost() >= best {
			break
		}
		if e.m.Follows(x, c.terminal()) {
			return c.cost()
		}
	}
	return best
}

// restAfter is boundAfter at the current position, with the cost of the rules above x.
func (e *Engine) restAfter(x table.Symbol) table.Cost {
	r := &e.rest[x]
	if r.stamp != e.column {
		*r = stamped[table.Cost]{e.column, min(never, e.boundAfter(e.at, x)+e.costAbove(x))}
	}
	return r.value
}

// LowerBound returns a cost that no parse is below, or table.Never if there can be none.
func (e *Engine) LowerBound() table.Cost {
	if e.query.State != 0 {
		return e.ahead[0].least
	}
	if e.lacksSymbols() {
		return never
	}
	return e.boundAfter(0, table.End)
}
