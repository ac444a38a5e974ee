package train

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

// The ranker is a log-linear model of which answer a list of hypotheses has. What a recogniser says
// often fits several answers, so it weighs them by likelihood where a perceptron would swing between
// them. An answer is as likely as its best reading, since that is how the parser chooses.
// The loss is softmax-margin (Gimpel and Smith), and the optimiser is FTRL-Proximal (McMahan),
// whose penalty leaves most weights at zero and so keeps the model small.

const (
	rankerRate = 0.1
	// l1Penalty is how hard the corpus must pull on a weight, in each pass, for it to leave zero.
	l1Penalty = 0.6
	// localShare is the share of l1Penalty for the weights that are not pooled, which are far fewer.
	localShare = 0.25
	// rankerMargin is by how much the right answer should win for each error in another, in nats.
	rankerMargin = 1
	// minGradient is a gradient too small to be worth an update.
	minGradient = 0.002
	// The scale is bounded so that the weights, which are divided by it, stay in range.
	minScale, initialScale, maxScale = 1.0 / 32, 0.25, 1
	// The step of a bounded weight is linear in its value, with a floor so that it can leave zero.
	rateSlope, rateFloor = 2, 0.2
)

// A weight is a cost in nats, with the sums that FTRL keeps for it.
type weight struct{ value, linear, squares float64 }

func (w *weight) update(gradient, penalty float64) {
	before := math.Sqrt(w.squares)
	w.squares += gradient * gradient
	after := math.Sqrt(w.squares)
	w.linear += gradient - (after-before)/rankerRate*w.value
	w.value = -math.Copysign(max(0, math.Abs(w.linear)-penalty), w.linear) / ((1 + after) / rankerRate)
}

type pooledWeight struct {
	head table.Head
	weight
}

type ranker struct {
	lists []packedList

	scale, lag weight // of the fixed cost, and of the recogniser's score
	weights    []weight
	keys       []weightKey
	ids        map[weightKey]weightID
	pooled     [][]pooledWeight // by cue
	cues       []model.Key
	cueIDs     map[model.Key]cueID

	sums []float64 // by head, for one list
}

func newRanker(lists, heads int, recogniserWeight table.Cost) *ranker {
	return &ranker{
		lists: make([]packedList, lists), ids: map[weightKey]weightID{}, cueIDs: map[model.Key]cueID{},
		scale: weight{value: initialScale}, lag: weight{value: initialScale * float64(recogniserWeight) / float64(table.Unit)},
		sums: make([]float64, heads),
	}
}

// pool adds up the weights of a list's pooled cues.
func (r *ranker) pool(c *packedList) {
	clear(r.sums)
	for _, t := range c.pooled {
		row := r.pooled[t.id]
		for i := range row {
			r.sums[row[i].head] += row[i].value * float64(t.amount)
		}
	}
}

func (r *ranker) sum(terms []term[weightID]) (sum float64) {
	for _, t := range terms {
		sum += r.weights[t.id].value * float64(t.amount)
	}
	return sum
}

func (r *ranker) hypothesisCost(hyp *packedHypothesis) float64 {
	return r.lag.value*hyp.lag + r.sum(hyp.terms)
}

func (r *ranker) readingCost(e *packedReading) float64 {
	cost := r.scale.value*e.fixed + r.sum(e.terms)
	for _, t := range e.heads {
		cost += r.sums[t.id] * float64(t.amount)
	}
	return cost
}

// A bestReading is the cheapest reading that gives one answer.
type bestReading struct {
	hypothesis *packedHypothesis
	reading    *packedReading
	cost       float64
	gradient   float64
}

func (r *ranker) bestReadings(c *packedList) []bestReading {
	r.pool(c)
	best := make([]bestReading, len(c.losses))
	for _, hyp := range c.hypotheses {
		shared := r.hypothesisCost(hyp)
		for i := range hyp.readings {
			e := &hyp.readings[i]
			if cost := shared + r.readingCost(e); best[e.answer].reading == nil || cost < best[e.answer].cost {
				best[e.answer] = bestReading{hypothesis: hyp, reading: e, cost: cost}
			}
		}
	}
	return best
}

// setGradients sets the gradients, and reports whether the cheapest answer is one of the best.
func setGradients(best []bestReading, losses []int) bool {
	least := slices.Min(losses)
	winner := 0
	all := make([]float64, len(losses))
	right := make([]float64, len(losses))
	for i, f := range best {
		all[i] = f.cost - rankerMargin*float64(losses[i]-least)
		right[i] = f.cost
		if losses[i] > least {
			right[i] = math.Inf(1)
		}
		if f.cost < best[winner].cost {
			winner = i
		}
	}
	softmin(all)
	softmin(right)
	for i := range best {
		best[i].gradient = right[i] - all[i]
	}
	return losses[winner] == least
}

// softmin turns costs into probabilities.
func softmin(costs []float64) {
	least := slices.Min(costs)
	sum := 0.0
	for i, cost := range costs {
		costs[i] = math.Exp(least - cost)
		sum += costs[i]
	}
	for i := range costs {
		costs[i] /= sum
	}
}

// fit learns the weights afresh, and returns how many lists went wrong in the last pass.
func (r *ranker) fit(epochs int) (wrong int) {
	clear(r.weights)
	clear(r.pooled)
	r.scale.squares = 0
	r.lag.squares = 0
	for epoch := range epochs {
		wrong = 0
		for _, i := range rand.New(rand.NewPCG(uint64(epoch), 0)).Perm(len(r.lists)) {
			c := &r.lists[i]
			if len(c.losses) < 2 {
				continue
			}
			best := r.bestReadings(c)
			if !setGradients(best, c.losses) {
				wrong++
			}
			r.gradientStep(c, best, l1Penalty*float64(epochs))
		}
	}
	return wrong
}

func (r *ranker) gradientStep(c *packedList, best []bestReading, penalty float64) {
	var terms []term[weightID]
	var heads []term[table.Head]
	var scale, lag float64
	for _, f := range best {
		scale += f.gradient * f.reading.fixed
		lag += f.gradient * f.hypothesis.lag
		if math.Abs(f.gradient) < minGradient {
			continue
		}
		for _, t := range slices.Concat(f.hypothesis.terms, f.reading.terms) {
			terms = addTerm(terms, t.id, t.amount*float32(f.gradient))
		}
		for _, t := range f.reading.heads {
			heads = addTerm(heads, t.id, t.amount*float32(f.gradient))
		}
	}
	r.scale.updateBounded(scale, minScale, maxScale)
	r.lag.updateBounded(lag, 0, math.Inf(1))
	for _, t := range terms {
		r.weights[t.id].update(float64(t.amount), penalty*localShare)
	}
	for _, cue := range c.pooled {
		for _, h := range heads {
			if gradient := float64(cue.amount) * float64(h.amount); math.Abs(gradient) >= minGradient {
				r.pooledWeight(cue.id, h.id).update(gradient, penalty)
			}
		}
	}
}

// updateBounded is AdaGrad, for a weight that has bounds and no reason to be zero. Its steps grow with it,
// since the scales of recognisers differ by orders of magnitude.
func (w *weight) updateBounded(gradient, least, most float64) {
	w.squares += gradient * gradient
	if w.squares > 0 {
		rate := rankerRate * (rateSlope*w.value + rateFloor)
		w.value = max(least, min(most, w.value-rate*gradient/math.Sqrt(w.squares)))
	}
}

func (r *ranker) pooledWeight(cue cueID, head table.Head) *weight {
	i, found := slices.BinarySearchFunc(r.pooled[cue], head, func(w pooledWeight, head table.Head) int { return int(w.head - head) })
	if !found {
		r.pooled[cue] = slices.Insert(r.pooled[cue], i, pooledWeight{head: head})
	}
	return &r.pooled[cue][i].weight
}

func (r *ranker) cost(w *weight) table.Cost {
	return table.Cost(math.Round(w.value / r.scale.value * float64(table.Unit)))
}

func (r *ranker) recogniserWeight() table.Cost { return r.cost(&r.lag) }

// costs iterates over the weights that are not zero, in the units of the grammar.
func (r *ranker) costs(yield func(weightKey, table.Cost) bool) {
	for id, k := range r.keys {
		if cost := r.cost(&r.weights[id]); cost != 0 && !yield(k, cost) {
			return
		}
	}
	for cue, row := range r.pooled {
		for i := range row {
			if cost := r.cost(&row[i].weight); cost != 0 && !yield(weightKey{r.cues[cue], row[i].head}, cost) {
				return
			}
		}
	}
}
