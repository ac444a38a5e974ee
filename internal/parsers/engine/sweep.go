package engine

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
)

// A search with a Width is the last resort of a long input, so it cannot hand over when its memory
// runs out. But most of what it makes at one position is of no use a few later, and is swept away.

// sweepInterval is how many nodes of the forest and the stack are made between sweeps: a few megabytes.
const sweepInterval = 1 << 16

// swept is the state of a search after its last sweep.
type swept struct {
	forest  forest.Mark
	endings cellID
	nodes   int // of the forest and the stack
	// skips holds those that reach over the last sweep, and nextSkip is the first that starts after it.
	skips    []lattice.SkipID
	nextSkip lattice.SkipID
}

func (e *Engine) countNodes() int { return int(e.Len()) + int(e.gss.Len()) }

func (e *Engine) noteSweep() {
	e.swept.forest, e.swept.endings, e.swept.nodes = e.Mark(), e.endings.entries.Len(), e.countNodes()
}

// sweep removes what the positions after this one have no use for. The parses stay the same, but the
// stack can no longer be followed down.
func (e *Engine) sweep() {
	e.starts.reset(len(e.columns)) // these are worked out again if they are needed
	e.targets.Reset()
	e.reductions.Reset()
	e.sweepStack(e.openPositions())
	e.sweeper.Sweep(&e.Forest, e.swept.forest, func(yield func(*forest.NodeID) bool) {
		for id := e.swept.endings; id < e.endings.entries.Len(); id++ {
			if !yield(&e.endings.entries.At(id).value) {
				return
			}
		}
	})
	e.noteSweep()
}

// openPositions returns those from which a skip reaches beyond the present one.
func (e *Engine) openPositions() (open []lattice.Pos) {
	s, skips := &e.swept, e.Lattice.Skips
	for ; s.nextSkip < e.skipsFrom[e.at+1]; s.nextSkip++ {
		s.skips = append(s.skips, s.nextSkip)
	}
	s.skips = slices.DeleteFunc(s.skips, func(id lattice.SkipID) bool { return skips[id].To <= e.at })
	for _, id := range s.skips {
		open = append(open, skips[id].From)
	}
	return slices.Compact(open)
}

// sweepStack keeps the sources of the open positions, and the nodes of both.
func (e *Engine) sweepStack(open []lattice.Pos) {
	live := slices.Clone(open)
	lists := make([][]source, len(open))
	for i, at := range open {
		lists[i] = slices.Clone(e.sources.At(e.columns[at].sources))
		for _, s := range lists[i] {
			live = append(live, s.at)
		}
	}
	e.sources.Reset()
	for i, at := range open {
		e.columns[at].sources = e.sources.Close(append(e.sources.Open(), lists[i]...))
	}
	slices.Sort(live)
	next := gssID(0)
	for _, at := range slices.Compact(live) {
		first := next
		for _, n := range e.active(at) {
			*e.gss.At(next) = *n
			next++
		}
		e.columns[at].first, e.columns[at].end = first, next
	}
	e.gss.Truncate(next)
}
