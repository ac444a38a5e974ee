package train

import (
	"testing"

	"github.com/glrgen/glrgen/internal/ondemand/repair"
	"github.com/glrgen/glrgen/internal/table"
)

// The default always wants the larger result. Here that is right only if the statistics are good too.
func TestFitnessEvolvesToRankAsDistanceDoes(t *testing.T) {
	examples := func(from, to table.Cost) (all rankings) {
		for size := from; size < to; size++ {
			at := func(operations, more, statistics table.Cost, distance int) scoredRepair {
				return scoredRepair{repair.Scores{Operations: operations * table.Unit, Size: (size + more) * table.Unit, Statistics: statistics * table.Unit}, distance}
			}
			all = append(all, ranking{at(1, 2, -1, 2), at(0, 0, 0, 0)}, ranking{at(1, 2, 1, 0), at(0, 0, 0, 2)})
		}
		return all
	}
	fitness := evolveFitness(examples(1, 8))
	unseen := examples(8, 12)
	before := sumErrors(unseen.attempts(repair.DefaultFitness()))
	after := sumErrors(unseen.attempts(fitness))
	if before != 8 || after != 0 || !fitness.WellFormed() {
		t.Errorf("%d errors by default, and %d by %v", before, after, fitness)
	}
}
