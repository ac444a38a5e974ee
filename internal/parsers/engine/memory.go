package engine

import (
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/work"
)

// The sizes of the engine's records on a 64-bit machine, which every machine charges.
const (
	bytesPerPosition  = 16 + 32 + 24 + 56 // its links, ahead, toEnd and column
	bytesPerArc       = 4 + 8             // its link and through
	bytesPerSkip      = 4
	bytesPerCandidate = 8
	bytesPerGSSNode   = 32
	bytesPerOffer     = 24
	bytesPerSource    = 32
	bytesPerItem      = 4
	bytesPerEnding    = bytesPerCell + 4
	bytesPerStart     = bytesPerCell + 24
	// bytesPerCurrent is for a node of the present position: its slots and its task, as they double.
	bytesPerCurrent = 192
)

// Usage measures the search since the last Reset, without its lattice.
func (e *Engine) Usage() work.Usage {
	u := work.Usage{Search: e.Used() + bytesPerCurrent*int64(e.current.used)}
	u.Input = bytesPerPosition*int64(len(e.ahead)) + bytesPerArc*int64(len(e.through)) + bytesPerSkip*int64(len(e.nextSkipInto)) +
		bytesPerCandidate*int64(e.candidates.Len())
	if e.running {
		u.Search += e.usedByStack()
		u.Done = float64(e.at+1) / float64(e.Lattice.Last+1)
	}
	return u
}

func (s *stack) usedByStack() int64 {
	return bytesPerCurrent*int64(s.widest) + bytesPerGSSNode*int64(s.gss.Len()) + bytesPerItem*int64(s.reductions.Len()) +
		bytesPerOffer*int64(s.shifters.Len()+s.targets.Len()) + bytesPerSource*int64(s.sources.Len()+s.gapStarts.Len()) +
		bytesPerEnding*int64(s.endings.entries.Len()) + bytesPerStart*int64(s.starts.entries.Len())
}

// Size returns roughly how many bytes the engine holds on to, used or not.
func (e *Engine) Size() int {
	size := e.Forest.Size() + e.StackSize()
	if e.Fits != nil {
		size += e.Fits.Size()
	}
	return size
}

// StackSize is Size for what DropStack lets go of.
func (e *Engine) StackSize() int {
	const bytesPerRecord = 64 // with its share of the lists that are not counted
	records := e.gss.Cap() + e.starts.entries.Cap() + e.endings.entries.Cap() + e.sources.Cap() + len(e.current.slots)/slotsPerEntry
	return bytesPerRecord*records + (bytesPerPosition+bytesPerCandidate*maxCandidates)*cap(e.ahead)
}

// DropStack lets go of all that grows with a search, but for the forest and the fits. The engine
// must be Reset before it searches again.
func (e *Engine) DropStack() {
	e.stack = stack{at: e.at, clock: e.clock, byState: e.byState, merging: e.merging, itemSeen: e.itemSeen}
	e.lookahead = lookahead{rest: e.rest}
	e.current, e.agenda, e.variants, e.sweeper = index{}, nil, nil, forest.Sweeper{}
}

// Drop is DropStack, and lets go of the forest too.
func (e *Engine) Drop() {
	e.DropStack()
	e.Forest = forest.Forest{Grammar: e.Grammar, Locate: e.Locate, Root: forest.NoNode}
	e.empties = empties{}
}
