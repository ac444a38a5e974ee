// Package evolve is genetic programming (Koza, "Genetic Programming") over binary trees, with
// tournaments, one elite and a fixed seed, so that a run gives the same tree on every machine.
package evolve

import (
	"math/rand/v2"
	"slices"
)

// A Gene is a node of a tree. A tree is its genes with each operator after its two operands.
type Gene interface{ IsOperand() bool }

// A Problem says what to evolve.
type Problem[G Gene] struct {
	Operand, Operator func(*rand.Rand) G
	// Fitness is higher for a better tree. It reports false to end the run.
	Fitness func(tree []G) (int64, bool)
	Seeds   [][]G // are in the first generation; there is at least one

	Population, MaxGenes int
	// The run ends after Generations, or after Patience of them in which the best did not improve.
	Generations, Patience int
}

const (
	// tournamentSize is how many individuals compete to be one parent.
	tournamentSize = 3
	// firstOperands is the most operands in a random tree.
	firstOperands = 4
)

// A variation is a way to make a child from a parent.
type variation int

const (
	crossover variation = iota // a subtree is replaced by one of another parent
	grow                       // a subtree becomes the operand of a new operator
	replaceSubtree
	replaceGene
)

// variations is drawn from evenly, so crossover is twice as likely as each of the others.
var variations = [...]variation{crossover, crossover, grow, replaceSubtree, replaceGene}

type individual[G Gene] struct {
	tree    []G
	fitness int64
}

// beats prefers the shorter of two equally fit trees, which keeps them from growing for nothing.
func (a individual[G]) beats(b individual[G]) bool {
	return a.fitness > b.fitness || a.fitness == b.fitness && len(a.tree) < len(b.tree)
}

type run[G Gene] struct {
	*Problem[G]
	rng     *rand.Rand
	parents []individual[G]
}

// Run returns the fittest tree that it met.
func (p *Problem[G]) Run() []G {
	r := run[G]{Problem: p, rng: rand.New(rand.NewPCG(1, 2))} //nolint:gosec // it must repeat
	best := individual[G]{tree: p.Seeds[0]}
	for generation, improved := 0, 0; generation < p.Generations && generation-improved <= p.Patience; generation++ {
		children := make([]individual[G], 0, p.Population)
		if generation > 0 {
			children = append(children, best)
		}
		for len(children) < p.Population {
			child := individual[G]{tree: r.breed(len(children))}
			var ok bool
			child.fitness, ok = p.Fitness(child.tree)
			if !ok {
				return best.tree
			}
			if len(children) == 0 || child.beats(best) {
				best, improved = child, generation
			}
			children = append(children, child)
		}
		r.parents = children
	}
	return best.tree
}

// breed returns a tree for a place in the next generation.
func (r *run[G]) breed(place int) []G {
	if r.parents == nil && place < len(r.Seeds) {
		return r.Seeds[place]
	}
	if r.parents == nil {
		return r.random(1 + r.rng.IntN(firstOperands))
	}
	parent := r.selectParent()
	from, to := r.subtree(parent)
	var graft []G
	switch variations[r.rng.IntN(len(variations))] {
	case crossover:
		other := r.selectParent()
		i, j := r.subtree(other)
		graft = other[i:j]
	case grow:
		graft = append(slices.Clone(parent[from:to]), r.Operand(r.rng), r.Operator(r.rng))
	case replaceSubtree:
		graft = r.random(1 + r.rng.IntN(2))
	case replaceGene:
		from = to - 1
		graft = []G{r.Operator(r.rng)}
		if parent[from].IsOperand() {
			graft[0] = r.Operand(r.rng)
		}
	}
	if len(parent)-(to-from)+len(graft) > r.MaxGenes {
		return parent
	}
	return slices.Concat(parent[:from], graft, parent[to:])
}

func (r *run[G]) selectParent() []G {
	winner := r.parents[r.rng.IntN(len(r.parents))]
	for range tournamentSize - 1 {
		if rival := r.parents[r.rng.IntN(len(r.parents))]; rival.beats(winner) {
			winner = rival
		}
	}
	return winner.tree
}

func (r *run[G]) random(operands int) []G {
	if operands == 1 {
		return []G{r.Operand(r.rng)}
	}
	left := 1 + r.rng.IntN(operands-1)
	return slices.Concat(r.random(left), r.random(operands-left), []G{r.Operator(r.rng)})
}

// subtree returns the bounds of a random subtree.
func (r *run[G]) subtree(tree []G) (from, to int) {
	to = 1 + r.rng.IntN(len(tree))
	from = to
	for missing := 1; missing > 0; {
		from--
		if tree[from].IsOperand() {
			missing--
		} else {
			missing++
		}
	}
	return from, to
}
