package repair

import "github.com/glrgen/glrgen/internal/table"

// Scores are the three things that the fitness of a candidate depends on, in thousandths.
type Scores struct {
	Operations table.Cost // that changed the result
	Size       table.Cost // the atoms in the result
	Statistics table.Cost // the mean over the operations: a filler's affinity for its slot, 0 for a merge, or gathering
}

// DefaultFitness is size - operations/2 + statistics/4: an operation is worth making if it adds an
// atom, and better if it fills a slot than if it sets two things side by side.
func DefaultFitness() table.Formula {
	return table.Formula{
		{Op: table.Size}, {Op: table.Operations}, {Number: 2 * table.Unit}, {Op: table.Over}, {Op: table.Minus},
		{Op: table.Statistics}, {Number: 4 * table.Unit}, {Op: table.Over}, {Op: table.Plus},
	}
}

const (
	// defaultAffinity is that of any filler for a slot which it fits, if nothing was learned about the two.
	defaultAffinity = table.Unit
	// gathering is the score of adding to a slot that is filled. The two fillers may well be rivals.
	gathering = -table.Unit
	// maxFitness bounds every step of a formula, so that the next cannot overflow.
	maxFitness = 1_000_000 * table.Unit
)

// Fitness evaluates a well-formed formula. As in Koza's work, a division by zero gives 1.
func (s Scores) Fitness(f table.Formula) table.Cost {
	var stack [table.MaxTerms]table.Cost
	depth := 0
	for _, t := range f {
		x := t.Number
		switch t.Op {
		case table.Constant:
		case table.Operations:
			x = s.Operations
		case table.Size:
			x = s.Size
		case table.Statistics:
			x = s.Statistics
		default:
			depth -= 2
			x = apply(t.Op, stack[depth], stack[depth+1])
		}
		stack[depth] = max(-maxFitness, min(maxFitness, x))
		depth++
	}
	return stack[0]
}

func apply(op table.TermOp, a, b table.Cost) table.Cost {
	switch {
	case op == table.Plus:
		return a + b
	case op == table.Minus:
		return a - b
	case op == table.Times:
		return a * b / table.Unit
	case b == 0:
		return table.Unit
	}
	return a * table.Unit / b
}

// statistic returns the statistical score of one move.
func (j *job) statistic(m *move) table.Cost {
	if m.gathers {
		return gathering
	}
	if m.slot == nil {
		return 0
	}
	for _, a := range j.learned.Affinities {
		if a.Frame == m.frame && a.Key == m.slot.Key && j.frames.Frames[a.Filler].Name == m.added.value.Frame() {
			return a.Score
		}
	}
	return defaultAffinity
}
