package chart

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	wordBits     = 64
	goalsPerStep = 8 // how many goals are set or tested for one step
)

// leftContext is what has been predicted. The generator's package predict makes the tables.
type leftContext struct {
	predicted   []uint64 // for each position, a set of goals that is closed under left corners
	predictions int

	// The predictions at a position are not all known while empty phrases are being built there.
	// These wait for more: the reductions that were refused, and the empty items.
	unpredicted []alt
	predictors  []nodeID
	tried       int // predictions, when those were last tried
}

func (c *chart) wordsPerSet() int { return (len(c.Context.Goals) + wordBits - 1) / wordBits }

func (c *chart) bit(goal table.GoalID, at lattice.Pos) (*uint64, uint64) {
	return &c.predicted[int(at)*c.wordsPerSet()+int(goal/wordBits)], 1 << (goal % wordBits)
}

func (c *chart) isPredicted(goal table.GoalID, at lattice.Pos) bool {
	word, bit := c.bit(goal, at)
	return *word&bit != 0
}

// startPredicting opens a position. At the first, the rule that accepts predicts the start symbol.
func (c *chart) startPredicting() {
	c.budget.Spend(c.wordsPerSet())
	c.predicted = append(c.predicted, make([]uint64, c.wordsPerSet())...)
	c.unpredicted = c.unpredicted[:0]
	c.predictors = c.predictors[:0]
	c.tried = c.predictions
	if c.here == 0 {
		for _, goal := range c.startGoals {
			c.predict(goal)
		}
	}
}

func (c *chart) predict(goal table.GoalID) {
	if c.isPredicted(goal, c.here) {
		return
	}
	c.predictions++
	corners := c.Context.Goals[goal].Corners
	c.budget.Spend(1 + len(corners)/goalsPerStep)
	word, bit := c.bit(goal, c.here)
	*word |= bit
	for _, corner := range corners {
		word, bit = c.bit(corner, c.here)
		*word |= bit
	}
}

// predictFrom makes the predictions of an item that ends here.
func (c *chart) predictFrom(item nodeID) {
	n := c.nodes.At(item)
	waits := false
	if all := c.families[n.family].predictions; all != nil {
		c.budget.Spend(len(all[n.dot]) / goalsPerStep)
		for _, p := range all[n.dot] {
			if p.Needs == table.NoGoal || c.isPredicted(p.Needs, n.from) {
				c.predict(p.Goal)
			} else {
				waits = n.from == c.here
			}
		}
	}
	if waits {
		c.predictors = append(c.predictors, item)
	}
}

func (c *chart) retryUnpredicted() {
	for c.tried < c.predictions && c.budget.Spend(len(c.predictors)) {
		items := c.predictors
		reductions := c.unpredicted
		c.predictors = nil
		c.unpredicted = nil
		c.tried = c.predictions
		for _, item := range items {
			c.predictFrom(item)
		}
		for _, a := range reductions {
			c.reduce(a.left, a.what)
		}
	}
}

// isWanted reports whether some reading of an edge may be built.
func (c *chart) isWanted(edge key) bool {
	for features := range c.each(edge.readings) {
		if c.isLicensed(edge.symbol, features, edge.from) {
			return true
		}
	}
	return false
}

// isLicensed reports whether a phrase was predicted with each mark that it has.
func (c *chart) isLicensed(s table.Symbol, features forest.Features, from lattice.Pos) bool {
	for _, goal := range c.marked[s] {
		if !c.isPredicted(goal, from) && c.unifier.Has(features, c.Context.Goals[goal].Mark) {
			return false
		}
	}
	return true
}

// isDependent reports whether a phrase has a mark, and so means nothing by itself.
func (c *chart) isDependent(s table.Symbol, features forest.Features) bool {
	for _, goal := range c.marked[s] {
		if c.unifier.Has(features, c.Context.Goals[goal].Mark) {
			return true
		}
	}
	return false
}
