package repair

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/ondemand/evolve"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// fewChunks is the most that are searched exhaustively. Each one more triples the ways to split them.
	fewChunks = 4

	population, generations, patience = 48, 30, 6
)

// search finds and ranks the candidates. If the steps run out, it ranks those found so far.
func (j *job) search() error {
	if len(j.chunks) <= fewChunks {
		j.exhaust()
	} else {
		j.evolve()
	}
	j.rank()
	if err := j.budget.Err(); len(j.ranked) == 0 || !errors.Is(err, work.ErrBudget) {
		return err
	}
	return nil
}

// exhaust runs every program: those over a set of chunks combine those over the two parts of each split.
func (j *job) exhaust() {
	over := make([][]*candidate, 1<<len(j.chunks))
	for _, leaf := range j.leaves {
		over[leaf.uses] = []*candidate{leaf}
	}
	for set := range chunkSet(len(over)) {
		first := len(j.found)
		for part := (set - 1) & set; part > 0; part = (part - 1) & set {
			for _, host := range over[part] {
				for _, guest := range over[set&^part] {
					j.combine(host, guest)
					if !j.budget.Spend(1) {
						return
					}
				}
			}
		}
		over[set] = append(over[set], j.found[first:]...)
	}
}

// A gene is a chunk, or else the operator and which of its results to take.
type gene struct {
	chunk  chunkID
	choice uint8
}

const operator chunkID = -1

func (g gene) IsOperand() bool { return g.chunk != operator }

// evolve searches the programs genetically. What every part of every program gives is a candidate.
func (j *job) evolve() {
	problem := evolve.Problem[gene]{
		Operand:  func(r *rand.Rand) gene { return gene{chunk: chunkID(r.IntN(len(j.chunks)))} },
		Operator: func(r *rand.Rand) gene { return gene{operator, uint8(r.UintN(256))} },
		Fitness: func(program []gene) (int64, bool) {
			h := j.run(program)
			return int64(h.fitness - 4*maxFitness*table.Cost(j.standing(h))), j.budget.Spend(len(program))
		},
		Population: population, Generations: generations, Patience: patience, MaxGenes: 4 * len(j.chunks),
	}
	for chief := range chunkID(len(j.chunks)) {
		problem.Seeds = append(problem.Seeds, j.seed(chief))
	}
	problem.Run()
}

// seed returns the program that adds all the other chunks to one, nearest first.
func (j *job) seed(chief chunkID) []gene {
	program := []gene{{chunk: chief}}
	for distance := range chunkID(len(j.chunks)) {
		for _, c := range [...]chunkID{chief + distance + 1, chief - distance - 1} {
			if 0 <= c && int(c) < len(j.chunks) {
				program = append(program, gene{chunk: c}, gene{chunk: operator})
			}
		}
	}
	return program
}

// run returns the result of a program. Of two operands that do not combine, the larger stands.
func (j *job) run(program []gene) *candidate {
	stack := make([]*candidate, 0, maxChunks)
	for _, g := range program {
		if g.IsOperand() {
			stack = append(stack, j.leaves[g.chunk])
			continue
		}
		top := len(stack) - 2
		host, guest := stack[top], stack[top+1]
		stack = stack[:top+1]
		if results := j.combine(host, guest); len(results) > 0 {
			stack[top] = results[int(g.choice)%len(results)]
		} else if guest.atoms > host.atoms {
			stack[top] = guest
		}
	}
	return stack[0]
}

// A standing says how far a candidate can be the meaning of the whole input.
type standing uint8

const (
	sentence   standing = iota // its chief is one
	wholeFrame                 // it is a frame that a sentence could give
	unfit
)

func (j *job) standing(h *candidate) standing {
	switch {
	case h.skips >= table.Never:
		return unfit
	case j.chunks[h.chief].readings[0].sentence:
		return sentence
	case j.frames.isWhole(h.result):
		return wholeFrame
	}
	return unfit
}

// rank orders the candidates that can be given, and keeps the first for each meaning.
func (j *job) rank() {
	j.ranked = slices.DeleteFunc(slices.Clone(j.found), func(h *candidate) bool {
		return j.standing(h) == unfit || j.config.MaxCost < table.Never && j.edits(h) > j.config.MaxCost
	})
	length := func(h *candidate) lattice.Pos { return j.chunks[h.chief].to - j.chunks[h.chief].from }
	slices.SortStableFunc(j.ranked, func(a, b *candidate) int {
		// Among true ties: the simpler value, and for one value the tree of the longer chunk.
		return cmp.Or(j.compare(a, b), cmp.Compare(len(a.json), len(b.json)), cmp.Compare(length(b), length(a)))
	})
	seen := map[string]bool{}
	j.ranked = slices.DeleteFunc(j.ranked, func(h *candidate) bool {
		meaning := unordered(h.result)
		again := seen[meaning]
		seen[meaning] = true
		return again
	})
}

func (j *job) compare(a, b *candidate) int {
	return cmp.Or(cmp.Compare(j.standing(a), j.standing(b)), cmp.Compare(b.fitness, a.fitness),
		cmp.Compare(a.skips, b.skips), cmp.Compare(a.reach, b.reach))
}
