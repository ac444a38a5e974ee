package chart

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Indices into an input's runs and shifts.
type (
	runID   int32
	shiftID int32
)

const noRun runID = -1

// A run is the cheapest way from one position to another by skipping only noise.
type run struct {
	from   lattice.Pos
	cost   table.Cost
	before runID // all but its last skip
	last   lattice.SkipID
}

// A shift reads an arc together with the noise before it, so that the parser has no case for noise
// and each parse has one derivation.
type shift struct {
	run runID
	arc lattice.ArcID
}

// An input is a lattice as shifts.
type input struct {
	*lattice.Lattice
	skipCost table.Cost

	runs       []run
	runsTo     lists[lattice.Pos, runID]
	shifts     []shift
	shiftsTo   lists[lattice.Pos, shiftID]
	shiftsFrom lists[lattice.Pos, shiftID]
}

func newInput(l *lattice.Lattice, skipCost table.Cost, budget *work.Budget) *input {
	in := &input{Lattice: l, skipCost: skipCost}
	in.findRuns(budget)
	for i := 0; i < len(l.Arcs) && budget.Spend(stepsPerAlt); i++ {
		arc := &l.Arcs[i]
		add := func(from lattice.Pos, r runID) {
			id := shiftID(len(in.shifts))
			in.shifts = work.Push(in.shifts, shift{r, lattice.ArcID(i)})
			budget.Hold(bytesPerShift)
			in.shiftsFrom.add(from, id)
			in.shiftsTo.add(arc.To, id)
		}
		add(arc.From, noRun)
		for r := range in.runsTo.all(arc.From) {
			budget.Spend(stepsPerAlt)
			add(in.runs[r].from, r)
		}
	}
	return in
}

// isNoise reports whether a skip may lie inside a phrase: by default fillers, repeats and corrections.
func (in *input) isNoise(s *lattice.Skip) bool { return 2*s.Edit <= in.skipCost }

func (in *input) findRuns(budget *work.Budget) {
	known := map[[2]lattice.Pos]runID{}
	offer := func(r run, to lattice.Pos) {
		budget.Spend(stepsPerNode)
		if id, ok := known[[2]lattice.Pos{r.from, to}]; !ok {
			known[[2]lattice.Pos{r.from, to}] = runID(len(in.runs))
			in.runsTo.add(to, runID(len(in.runs)))
			in.runs = work.Push(in.runs, r)
			budget.Hold(bytesPerRun)
		} else if r.cost < in.runs[id].cost {
			in.runs[id] = r
		}
	}
	for i := 0; i < len(in.Skips) && !budget.Spent(); i++ {
		s := &in.Skips[i]
		if !in.isNoise(s) {
			continue
		}
		offer(run{s.From, s.Cost, noRun, lattice.SkipID(i)}, s.To)
		for id := range in.runsTo.all(s.From) {
			r := in.runs[id]
			offer(run{r.from, r.cost + s.Cost, id, lattice.SkipID(i)}, s.To)
		}
	}
}
