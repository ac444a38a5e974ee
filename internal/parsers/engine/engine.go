// Package engine searches a lattice for its cheapest parses, with a graph-structured stack and a
// shared packed forest.
//
// It is GLR* (Lavie and Tomita, "GLR* - An Efficient Noise-skipping Parsing Algorithm for Context
// Free Grammars") on a right-nulled, binarised GLR (Scott, Johnstone and Economopoulos, "BRNGLR: a
// cubic Tomita-style GLR parsing algorithm"). It departs from them in these ways:
//
//   - The stack's edges are implicit. A forest node for X from i to j stands for an edge from every
//     state at i that has a transition on X, so a reduction is made once, not once for each stack.
//   - A node reaches from its first kept token to its last. Skipped tokens lie in gap nodes between
//     siblings, so a tree and a choice of kept tokens have exactly one derivation.
//   - Empty phrases and inserted ones are real nodes with costs and features, built once for all
//     positions.
//   - Each stack node knows the least cost of reaching it. With a lower bound for the rest of the
//     input, this prunes exactly. The papers' beam is an option.
//   - Lookahead filters reductions by every terminal that can be reached within the bound.
//   - Local ambiguities are pruned by cost, not by coverage, and not at all when next-best parses are wanted.
//
// Two more departures lie outside this package. A parse's quality is judged on its edits alone, against
// the number of tokens kept. Splitting an utterance marks walls in one lattice, so that it still has one
// tree and one value.
package engine

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const never = table.Never

// A Unifier decides which reductions may happen. Analyses are packed only if their Features are equal.
type Unifier interface {
	// Match adds the child in one slot of a rule. Slots come from last to first, and partial is
	// zero for the last. It reports false if the child does not fit.
	Match(rule table.Rule, slot int, partial, child forest.Features) (forest.Features, bool)
	// Finish gives the features of the phrase once every slot is matched.
	Finish(rule table.Rule, partial forest.Features) (forest.Features, bool)
}

// A Filter leaves phrases out of the forest.
type Filter interface {
	// Wants reports whether any phrase of a symbol is allowed.
	Wants(table.Symbol) bool
	// Allows is asked of each phrase that is not empty.
	Allows(rule table.Rule, from, to lattice.Pos) bool
	// Unbroken reports whether nothing may be skipped within a phrase of a symbol.
	Unbroken(table.Symbol) bool
}

// A Query says how to search.
type Query struct {
	// State is where the automaton starts. If it is not 0 the lattice is a window above a stack.
	State table.State
	// Anywhere, if not empty, holds states that a stack may begin with at every position. The search
	// is then for the Phrases that they predict, whatever stands around those.
	Anywhere []table.State
	// Open says that the input goes on after the lattice, so the search is for the cheapest stack.
	Open bool

	Insert table.Cost // of one inserted token; table.Never forbids insertion
	// InsertAtEnd allows insertions only after the last token, to tell whether the input can be completed.
	InsertAtEnd bool
	Fragment    table.Cost
	MaxEdits    table.Cost // table.Never for no limit
	Beam        int32      // or table.Unlimited
	MaxGap      int32      // or table.Unlimited
	// Width, if above zero, is how many phrases of one symbol that end at one position are kept.
	// With a Beam it makes the search take linear time. Of such a search only the Root can be read.
	Width int32
	// Restart lifts Beam and MaxGap from the skips before the first kept token and after the last.
	Restart bool
	// EditsOnly ignores every cost that is not an edit.
	EditsOnly bool
	// All packs the dearer alternatives of a phrase too, as next-best parses and Scorers need.
	All bool

	Unifier Unifier // or nil
	Filter  Filter  // or nil
	// ArcFits, if not empty, holds the fit of each arc. A phrase that was parsed before needs one.
	ArcFits []fit.Fit
}

// An Engine holds the memory of one search at a time, and reuses it for the next.
type Engine struct {
	forest.Forest // of the last Run

	// Fits is nil unless precedence has overruled some actions.
	Fits *fit.Table

	m       *Machine
	dense   []table.State // that of m, unless there are Fits
	symbols int           // the length of its rows
	memo    *gotoMemo     // nil if m has a dense table
	query   Query         // its Insert is the least that any token costs
	// unpriced is the cost of inserting a token that the grammar gives no price.
	unpriced table.Cost

	stack
	lookahead
	empties       empties
	swept         swept
	sweeper       forest.Sweeper
	sweepInterval int

	current  index // the nodes that end at the current position
	agenda   []task
	variants map[variant]int32

	// splitEdits says that MaxEdits cannot be told from a node's cost, so that analyses with
	// different edit costs must be kept apart.
	splitEdits bool
	bound      table.Cost // what costs more is pruned
	overflow   table.Cost // the least that anything pruned by the bound could have cost
	cut        table.Cost // the same for what Beam, MaxGap and Width left out
	running    bool       // a Run has begun since the last Reset, so the stack is of this lattice
	underflow  bool       // a reduction reached below the window
}

// New returns an engine for m.
func New(m *Machine) *Engine {
	e := &Engine{m: m, sweepInterval: sweepInterval}
	e.Forest = forest.Forest{Grammar: m.Grammar, Locate: m.locate, Root: forest.NoNode}
	e.byState = make([]stamped[int32], len(m.Grammar.States))
	e.merging = make([]stamped[int32], len(m.Grammar.States))
	if m.dense == nil {
		e.memo = new(gotoMemo)
	}
	if m.overruled != nil {
		e.Fits = fit.NewTable(m.overruled())
	} else {
		e.dense, e.symbols = m.dense, len(m.Grammar.Symbols)
	}
	e.itemSeen = make([]stamp, len(m.items))
	e.rest = make([]stamped[table.Cost], len(m.Grammar.Symbols))
	return e
}

// Reset gives the engine a new lattice and query.
func (e *Engine) Reset(l *lattice.Lattice, q Query, b *work.Budget) {
	e.Lattice = l
	e.Budget = b
	e.query = q
	e.unpriced = q.Insert
	if q.Insert < never {
		e.query.Insert = e.m.Grammar.CheapestInsertion(q.Insert)
	}
	e.splitEdits = q.MaxEdits < never && !q.EditsOnly && e.hasOtherCosts()
	e.EditsOnly = q.EditsOnly
	e.UntiedBelow = e.untiedBelow()
	e.makeRoomForStates()
	e.running = false
	e.current.reset()
	e.indexLattice()
	e.lookAhead(true)
	e.buildEmpties()
}

// untiedBelow returns the cost below which the cheapest analyses of a node skip and insert nothing.
func (e *Engine) untiedBelow() table.Cost {
	switch skips := e.Lattice.Skips; {
	case e.query.All || e.m.cyclic:
		return 0
	case len(skips) == 0 && e.query.Insert >= never:
		return never
	case slices.ContainsFunc(skips, func(s lattice.Skip) bool { return s.Cost == 0 }):
		return 0
	}
	return 1 // the least cost above nothing
}

func (e *Engine) hasOtherCosts() bool {
	if e.m.HasRuleCosts {
		return true
	}
	for _, a := range e.Lattice.Arcs {
		if a.Cost != a.Edit {
			return true
		}
	}
	for _, s := range e.Lattice.Skips {
		if s.Cost != s.Edit {
			return true
		}
	}
	return false
}

// An Outcome says what a search found.
type Outcome struct {
	Found bool
	Cost  table.Cost
	// Proved says that nothing is cheaper or, if nothing was found, that there is no parse.
	Proved bool
}

// Search raises the bound from LowerBound until a parse appears, but not above limit.
// If the budget runs out it finds nothing and proves nothing.
func (e *Engine) Search(limit table.Cost) Outcome {
	limit = min(limit, e.Ceiling())
	floor := e.LowerBound()
	e.underflow = false
	if floor >= never || floor > limit {
		return Outcome{Proved: true}
	}
	if e.query.Restart || e.query.Width > 0 || len(e.Lattice.Skips) == 0 && e.query.Insert >= never {
		floor = min(limit, never-1) // the bound has little to prune, so one pass is quickest
	} else if !e.query.EditsOnly && e.query.State == 0 && !e.query.Open {
		floor = min(limit, floor+e.m.leastFragments*e.query.Fragment+e.m.tieBreaks())
	}
	for bound := floor; ; bound = min(limit, e.NextBound(floor)) {
		out := e.Run(bound)
		if out.Found || e.Budget.Spent() {
			return out
		}
		if e.Exhaustive() || e.overflow > limit {
			return Outcome{Proved: e.cut >= never || e.cut > limit}
		}
	}
}

// Ceiling returns the cost above which a parse in the forest has too many edits.
func (e *Engine) Ceiling() table.Cost {
	if e.splitEdits {
		return never // no such parse is built
	}
	return e.query.MaxEdits
}

// NextBound returns the bound to try after the last Run, in a series that began at floor. The slack
// above floor at least doubles, so the runs that failed cost little beside the last.
func (e *Engine) NextBound(floor table.Cost) table.Cost {
	return min(never-1, max(e.overflow, floor+max(table.Unit, 2*(e.bound-floor))))
}

// Exhaustive reports whether the last Run would have gone the same way under any higher bound.
func (e *Engine) Exhaustive() bool { return e.overflow >= never }

// Complete reports whether the last Run left nothing out at all.
func (e *Engine) Complete() bool { return e.overflow >= never && e.Uncut() }

// Filtered reports whether the Filter allows no phrase of x.
func (e *Engine) Filtered(x table.Symbol) bool {
	return e.query.Filter != nil && !e.query.Filter.Wants(x)
}

// Uncut reports whether the last Run left out nothing but what was above its bound.
func (e *Engine) Uncut() bool { return e.cut >= never && e.query.Filter == nil }

// Run builds the forest of every parse that costs at most bound. It is Figure 1 of Lavie's "GLR*:
// A Robust Parser for Spontaneously Spoken Language".
func (e *Engine) Run(bound table.Cost) Outcome {
	e.begin(bound)
	for at := lattice.Pos(0); at <= e.Lattice.Last && !e.Budget.Spent(); at++ {
		e.reduce(at)
		e.gatherSources(at)
		e.distributeShifts(at)
		if e.query.Width > 0 && e.countNodes()-e.swept.nodes >= e.sweepInterval && !e.Budget.Spent() {
			e.sweep()
		}
	}
	if e.Budget.Spent() || len(e.query.Anywhere) > 0 {
		return Outcome{}
	}
	cost := never
	if !e.query.Open {
		cost = e.accept()
	} else if top, c := e.cheapestStack(); top != noGSS {
		cost = c
	}
	return Outcome{Found: cost < never, Cost: cost, Proved: cost < never && cost <= e.cut}
}

func (e *Engine) begin(bound table.Cost) {
	e.bound = min(bound, never-1)
	e.overflow = never
	e.cut = never
	e.underflow = false
	e.Truncate(e.empties.end)
	e.agenda = e.agenda[:0]
	e.resetStack(int(e.Lattice.Last) + 1)
	e.running = true
	e.swept = swept{}
	e.noteSweep()
	e.Budget.BeginPass()
}

// within reports whether something that costs at least f is within the bound.
func (e *Engine) within(f table.Cost) bool {
	if f <= e.bound {
		return true
	}
	e.overflow = min(e.overflow, f)
	return false
}

func (e *Engine) arcCost(a *lattice.Arc) table.Cost {
	if e.query.EditsOnly {
		return a.Edit
	}
	return a.Cost
}

// A gap is the cheapest way to skip from one position to another.
type gap struct {
	forest.Price
	tokens int32
}

func (e *Engine) extendGap(g gap, s *lattice.Skip) gap {
	cost := s.Cost
	if e.query.EditsOnly {
		cost = s.Edit
	}
	return gap{g.Plus(forest.Price{Cost: cost, Edits: s.Edit}), g.tokens + s.Tokens}
}
