package train

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

// The perceptron corrects one rival at a time, and must build a forest to find it. Where every intent
// is plain the model can weigh all the rivals at once (see model.Gradient), so the same weights are then
// learned by likelihood, with AdaGrad (Duchi, Hazan and Singer, "Adaptive Subgradient Methods").

const (
	// likelihoodRate is about the size of a weight's first step, in nats.
	likelihoodRate = 0.2
	// priorSquares keeps a first step small if its slope is.
	priorSquares = 1
	// minFirstExcess is the least slope for which a weight is made.
	minFirstExcess = 0.2
	// maxLikelyWeights is how many weights are kept. On 68 intents, six times as many are no more accurate.
	maxLikelyWeights = 55_000
)

// A row is the weights of one cue, which the model shares, with the sum of the squares of the slopes of each.
type row struct {
	weights []table.Weight
	squares []float32
}

// tryLikelihood returns the step that makes the right parse of an example likelier.
func (t *trainer) tryLikelihood(e *example, rng *rand.Rand) (update, error) {
	lesson := t.hiding(e, rng)
	space, err := t.parser.Workspace(t.ctx, t.input(e), t.config(lesson, e))
	if err != nil {
		return nil, unlessBudget(err)
	}
	defer space.Close()
	scorer, ok := lesson.Gather(e.Context, nil, nil).Scorer(space.Words(), space.Budget()).(*model.Scorer)
	if !ok {
		return nil, unlessBudget(space.Budget().Err())
	}
	defer scorer.Release()
	gradient := scorer.Gradient(e.oracle.steps)
	if len(gradient) == 0 {
		return nil, nil
	}
	return func() { t.descend(gradient) }, nil
}

func (l *learner) descend(gradient model.Gradient) {
	for _, cues := range gradient {
		for _, k := range cues.Keys {
			r := l.rows[k]
			known := len(r.weights)
			for _, slope := range cues.Slopes {
				r.step(slope, !l.full)
			}
			if len(r.weights) > known {
				l.rows[k] = r
				l.model.Weights[k] = r.weights
			}
		}
	}
}

func (r *row) step(slope model.Slope, mayGrow bool) {
	i := slices.IndexFunc(r.weights, func(w table.Weight) bool { return w.Head == slope.Head })
	if i < 0 {
		if !mayGrow || math.Abs(slope.Excess) < minFirstExcess {
			return
		}
		i = len(r.weights)
		r.weights = append(r.weights, table.Weight{Head: slope.Head})
		r.squares = append(r.squares, 0)
	}
	r.squares[i] += float32(slope.Excess * slope.Excess)
	nats := likelihoodRate * slope.Excess / math.Sqrt(priorSquares+float64(r.squares[i]))
	r.weights[i].Cost += table.Cost(nats * float64(table.Unit<<shift))
}

// settlingPasses is how many passes at the end make no new weights, if the model has as many as it may.
const settlingPasses = 2

// worth is about how much the likelihood would fall without a weight (LeCun, Denker and Solla, "Optimal Brain Damage").
func (r *row) worth(i int) float32 {
	cost := float32(r.weights[i].Cost)
	return cost * cost * r.squares[i]
}

// prune drops the weights of least worth, given how many passes are left. It does so by degrees, so that
// the others can take over their work: pruning only at the end lost four points of slot F1 on 68 intents.
func (l *learner) prune(passes int) {
	limit := maxLikelyWeights * max(1, passes-settlingPasses+1)
	var worths []float32
	for _, r := range l.rows {
		for i := range r.weights {
			worths = append(worths, r.worth(i))
		}
	}
	l.full = passes <= settlingPasses && (l.full || len(worths) > limit)
	if len(worths) <= limit {
		return
	}
	slices.Sort(worths)
	least := worths[len(worths)-limit-1]
	rows := map[model.Key]row{}
	l.model.Weights = map[model.Key][]table.Weight{}
	for k, r := range l.rows {
		var kept row
		for i, w := range r.weights {
			if r.worth(i) > least {
				kept.weights = append(kept.weights, w)
				kept.squares = append(kept.squares, r.squares[i])
			}
		}
		if len(kept.weights) > 0 {
			rows[k] = kept
			l.model.Weights[k] = kept.weights
		}
	}
	l.rows = rows
}
