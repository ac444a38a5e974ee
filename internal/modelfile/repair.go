package modelfile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/internal/table"
)

// Repair is a table.Repair that speaks of frames and slots by name.
type Repair struct {
	Affinities []Affinity
	Fitness    table.Formula
}

// An Affinity is the mutual information between a slot and a frame that may fill it.
type Affinity struct {
	Frame, Key, Filler string
	Score              table.Cost
}

func (r *Repair) write(line func(...string), number func(table.Cost) string) {
	for _, a := range r.Affinities {
		line("affinity", number(a.Score), a.Frame, a.Key, a.Filler)
	}
	if len(r.Fitness) == 0 {
		return
	}
	fields := []string{"fitness"}
	for _, t := range r.Fitness {
		if t.Op == table.Constant {
			fields = append(fields, number(t.Number))
		} else {
			fields = append(fields, table.TermNames[t.Op])
		}
	}
	line(fields...)
}

func (r *Repair) readFitness(fields []string) (problem string) {
	r.Fitness = nil
	for _, field := range fields {
		if op := slices.Index(table.TermNames[:], field); op > 0 {
			r.Fitness = append(r.Fitness, table.Term{Op: table.TermOp(op)})
		} else if n, err := strconv.ParseFloat(field, 64); err == nil && -maxWeight <= n && n <= maxWeight {
			r.Fitness = append(r.Fitness, table.Term{Number: Round(n)})
		} else {
			return fmt.Sprintf("%.20q in the fitness is not a number between %d and %d, nor one of %q", field, -maxWeight, maxWeight, table.TermNames[1:])
		}
	}
	if !r.Fitness.WellFormed() {
		return fmt.Sprintf("the fitness is not one expression of at most %d terms, with each operator after its two operands", table.MaxTerms)
	}
	return ""
}

// bind leaves out the frames and slots that g no longer has.
func (r *Repair) bind(g *table.Grammar) table.Repair {
	bound := table.Repair{Fitness: r.Fitness}
	for _, a := range r.Affinities {
		frame, known := g.FrameNamed(a.Frame)
		if filler, alsoKnown := g.FrameNamed(a.Filler); known && alsoKnown && g.Slot(frame, a.Key) != nil {
			bound.Affinities = append(bound.Affinities, table.Affinity{Frame: frame, Key: g.Slot(frame, a.Key).Key, Filler: filler, Score: a.Score})
		}
	}
	return bound
}
