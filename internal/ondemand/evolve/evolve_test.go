package evolve

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A gene is a number to add or, if it is zero, the sum of two trees.
type gene int

func (g gene) IsOperand() bool { return g != 0 }

func sumTo(t *testing.T, target gene, evaluations int) (*Problem[gene], *int) {
	calls := 0
	return &Problem[gene]{
		Operand:  func(r *rand.Rand) gene { return gene(1 + r.IntN(9)) },
		Operator: func(*rand.Rand) gene { return 0 },
		Fitness: func(tree []gene) (int64, bool) {
			depth, sum := 0, gene(0)
			for _, g := range tree {
				sum += g
				if g.IsOperand() {
					depth++
				} else if depth--; depth < 1 {
					t.Fatalf("%v is no tree", tree)
				}
			}
			calls++
			if depth != 1 || len(tree) > 21 {
				t.Fatalf("%v is no tree, or too long", tree)
			}
			return -int64(max(sum-target, target-sum)), calls < evaluations
		},
		Seeds: [][]gene{{1}}, Population: 40, Generations: 40, Patience: 10, MaxGenes: 21,
	}, &calls
}

func TestRunFindsAndRepeats(t *testing.T) {
	p, _ := sumTo(t, 61, 1<<30)
	tree := p.Run()
	if fitness, _ := p.Fitness(tree); fitness != 0 || !slices.Equal(tree, p.Run()) {
		t.Errorf("got %v, and then %v", tree, p.Run())
	}
}

func TestRunEndsWhenTold(t *testing.T) {
	p, calls := sumTo(t, 61, 50)
	p.Run()
	if *calls != 50 {
		t.Errorf("%d evaluations", *calls)
	}
}
