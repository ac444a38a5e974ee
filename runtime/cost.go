package runtime

import (
	"math"
	"strconv"

	"github.com/glrgen/glrgen/internal/table"
)

// A Cost is a preference: the parse of least cost wins. One default skip costs 1, as in grammars
// and JSON. The search rounds costs to thousandths and adds them as integers, so results are the
// same on every machine.
type Cost float64

// maxCost is far above any real cost, and small enough that the costs of an input cannot overflow.
const maxCost Cost = 1_000_000

func costOf(c table.Cost) Cost { return Cost(c) / Cost(table.Unit) }

// exact returns c as the search counts it. What is out of range or not a number is Never or -Never.
func (c Cost) exact() table.Cost {
	switch x := math.Round(float64(c) * float64(table.Unit)); {
	case x >= float64(table.Never):
		return table.Never
	case x > -float64(table.Never):
		return table.Cost(x)
	}
	return -table.Never
}

// String returns c with at most three decimal places.
func (c Cost) String() string {
	return strconv.FormatFloat(math.Round(float64(c)*float64(table.Unit))/float64(table.Unit), 'f', -1, 64)
}

// Costs is the cost of a parse by its causes. The first three are edits.
type Costs struct {
	Skips         Cost `json:"skips,omitzero"`
	Substitutions Cost `json:"substitutions,omitzero"`
	Insertions    Cost `json:"insertions,omitzero"`
	Rules         Cost `json:"rules,omitzero"`
	Fragments     Cost `json:"fragments,omitzero"` // with the costs of their boundaries
	Wildcards     Cost `json:"wildcards,omitzero"`
	Recogniser    Cost `json:"recogniser,omitzero"` // of the hypothesis, or of the path through the lattice
	Model         Cost `json:"model,omitzero"`      // what a trained model adds, which may be negative
	Repair        Cost `json:"repair,omitzero"`     // what places a repaired parse among the others, which may be negative
}

// Cost returns the cost of the parse.
func (r *Result) Cost() Cost { return costOf(r.parse.Costs.Total()) }

// Costs returns the cost by its causes.
func (r *Result) Costs() Costs {
	c := &r.parse.Costs
	return Costs{
		Skips: costOf(c.Skips), Substitutions: costOf(c.Substitutions), Insertions: costOf(c.Insertions),
		Rules: costOf(c.Rules), Fragments: costOf(c.Fragments), Wildcards: costOf(c.Wildcards),
		Recogniser: costOf(c.Recogniser), Model: costOf(c.Model), Repair: costOf(c.Repair),
	}
}
