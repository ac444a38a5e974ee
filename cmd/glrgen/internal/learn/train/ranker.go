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
	// sparsity is how hard the corpus must pull on a weight, in each pass, for it to leave zero.
	sparsity = 0.6
	// localShare is the part of that for the weights that are not pooled, which are far fewer.
	localShare = 0.25
	// rankerLead is by how much the right answer should win for each error in another, in nats.
	rankerLead = 1
	// faint is a gradient too small to be worth an update.
	faint = 0.002
	// The scale is bounded so that the weights, which are divided by it, stay in range.
	leastScale, firstScale, mostScale = 1.0 / 32, 0.25, 1
)

// A weight is a cost in nats, with the sums that FTRL keeps for it.
type weight struct{ value, pull, squares float64 }

func (w *weight) update(gradient, penalty float64) {
	before := math.Sqrt(w.squares)
	w.squares += gradient * gradient
	after := math.Sqrt(w.squares)
	w.pull += gradient - (after-before)/rankerRate*w.value
	w.value = -math.Copysign(max(0, math.Abs(w.pull)-penalty), w.pull) / ((1 + after) / rankerRate)
}

type pooledWeight struct {
	head table.Head
	weight
}

type ranker struct {
	contests []contest

	scale, lag weight // of the fixed cost, and of the recogniser's score
	weights    []weight
	keys       []weightKey
	ids        map[weightKey]weightID
	pooled     [][]pooledWeight // by cue
	cues       []model.Key
	cueIDs     map[model.Key]cueID

	sums, gradients []float64 // by head, for one contest
}

func newRanker(lists, heads int, recogniserWeight table.Cost) *ranker {
	return &ranker{
		contests: make([]contest, lists), ids: map[weightKey]weightID{}, cueIDs: map[model.Key]cueID{},
		scale: weight{value: firstScale}, lag: weight{value: firstScale * float64(recogniserWeight) / float64(table.Unit)},
		sums: make([]float64, heads), gradients: make([]float64, heads),
	}
}

// pool adds up the weights of a list's pooled cues.
func (r *ranker) pool(c *contest) {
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

func (r *ranker) ofEntrant(en *entrant) float64 { return r.lag.value*en.lag + r.sum(en.terms) }

func (r *ranker) ofEntry(e *entry) float64 {
	cost := r.scale.value*e.fixed + r.sum(e.terms)
	for _, t := range e.heads {
		cost += r.sums[t.id] * float64(t.amount)
	}
	return cost
}

// A finalist is the best reading that gives one answer.
type finalist struct {
	entrant  *entrant
	entry    *entry
	cost     float64
	gradient float64
}

func (r *ranker) finalists(c *contest) []finalist {
	r.pool(c)
	best := make([]finalist, len(c.losses))
	for _, en := range c.entrants {
		shared := r.ofEntrant(en)
		for i := range en.entries {
			e := &en.entries[i]
			if cost := shared + r.ofEntry(e); best[e.answer].entry == nil || cost < best[e.answer].cost {
				best[e.answer] = finalist{entrant: en, entry: e, cost: cost}
			}
		}
	}
	return best
}

// assess sets the gradients, and reports whether the cheapest answer is one of the best.
func assess(finalists []finalist, losses []int) bool {
	least, winner := slices.Min(losses), 0
	all, right := make([]float64, len(losses)), make([]float64, len(losses))
	for i, f := range finalists {
		all[i], right[i] = f.cost-rankerLead*float64(losses[i]-least), f.cost
		if losses[i] > least {
			right[i] = math.Inf(1)
		}
		if f.cost < finalists[winner].cost {
			winner = i
		}
	}
	softmin(all)
	softmin(right)
	for i := range finalists {
		finalists[i].gradient = right[i] - all[i]
	}
	return losses[winner] == least
}

// softmin turns costs into probabilities.
func softmin(costs []float64) {
	least, sum := slices.Min(costs), 0.0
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
	r.scale.squares, r.lag.squares = 0, 0
	for epoch := range epochs {
		wrong = 0
		for _, i := range rand.New(rand.NewPCG(uint64(epoch), 0)).Perm(len(r.contests)) {
			c := &r.contests[i]
			if len(c.losses) < 2 {
				continue
			}
			finalists := r.finalists(c)
			if !assess(finalists, c.losses) {
				wrong++
			}
			r.descend(c, finalists, sparsity*float64(epochs))
		}
	}
	return wrong
}

func (r *ranker) descend(c *contest, finalists []finalist, penalty float64) {
	var terms []term[weightID]
	var heads []term[table.Head]
	var scale, lag float64
	for _, f := range finalists {
		scale, lag = scale+f.gradient*f.entry.fixed, lag+f.gradient*f.entrant.lag
		if math.Abs(f.gradient) < faint {
			continue
		}
		for _, t := range slices.Concat(f.entrant.terms, f.entry.terms) {
			terms = addTerm(terms, t.id, t.amount*float32(f.gradient))
		}
		for _, t := range f.entry.heads {
			heads = addTerm(heads, t.id, t.amount*float32(f.gradient))
		}
	}
	r.scale.nudge(scale, leastScale, mostScale)
	r.lag.nudge(lag, 0, math.Inf(1))
	for _, t := range terms {
		r.weights[t.id].update(float64(t.amount), penalty*localShare)
	}
	for _, cue := range c.pooled {
		for _, h := range heads {
			if gradient := float64(cue.amount) * float64(h.amount); math.Abs(gradient) >= faint {
				r.pooledWeight(cue.id, h.id).update(gradient, penalty)
			}
		}
	}
}

// nudge is AdaGrad, for a weight that has bounds and no reason to be zero. Its steps grow with it,
// since the scales of recognisers differ by orders of magnitude.
func (w *weight) nudge(gradient, least, most float64) {
	w.squares += gradient * gradient
	if w.squares > 0 {
		rate := rankerRate * (2*w.value + 0.2)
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
