package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// A Hypothesis is one of a recogniser's guesses.
type Hypothesis struct {
	Input
	Index int     // in the caller's list
	Rank  int     // in that list once it is sorted
	Lag   float64 // how far its score is below the best
}

// maxLag is a lag beyond which nothing changes, and costs do not overflow.
const maxLag = 1e6

// Hypotheses returns the distinct texts as inputs, likeliest first. Scores are logarithms, higher better.
func (p *Parser) Hypotheses(texts []string, scores []float64, c *Config) ([]Hypothesis, error) {
	if i := slices.IndexFunc(scores, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 1) }); i >= 0 {
		return nil, fmt.Errorf("hypothesis %d has the score %v", i, scores[i])
	}
	if len(texts) == 0 {
		return nil, errors.New("there are no hypotheses")
	}
	top := slices.Max(scores)
	list := make([]Hypothesis, len(texts))
	for i, text := range texts {
		h := Hypothesis{Input: Input{Text: text}, Index: i}
		if scores[i] < top {
			h.Lag = min(top-scores[i], maxLag)
		}
		h.Cost = table.Cost(math.Round(h.Lag * float64(c.RecogniserWeight)))
		list[i] = h
	}
	slices.SortStableFunc(list, func(a, b Hypothesis) int { return cmp.Compare(a.Lag, b.Lag) })
	evidence := p.gather(list, c)
	distinct, seen := list[:0], map[string]bool{}
	for rank, h := range list {
		if seen[h.Text] {
			continue
		}
		seen[h.Text] = true
		h.Rank = rank
		if evidence != nil {
			h.Evidence, h.Bias = evidence, evidence.Bias(rank)
		}
		distinct = append(distinct, h)
	}
	return distinct, nil
}

// gather returns what the model makes of sorted hypotheses, or nil if there is no model.
func (p *Parser) gather(list []Hypothesis, c *Config) Evidence {
	if c.Model == nil {
		return nil
	}
	words, scores := make([][]string, len(list)), make([]float64, len(list))
	for i, h := range list {
		words[i], scores[i] = p.Words(h.Text), -h.Lag
	}
	return c.Model.Gather(c.Context, words, scores)
}

// Inputs returns the input of each hypothesis.
func Inputs(list []Hypothesis) []Input {
	inputs := make([]Input, len(list))
	for i, h := range list {
		inputs[i] = h.Input
	}
	return inputs
}

// Choose returns the cheapest parse of any hypothesis, counting the recogniser's cost, and which it is.
func (p *Parser) Choose(ctx context.Context, list []Hypothesis, c *Config) (best *result.Parse, chosen int, err error) {
	pl, err := p.plan(c, false)
	if err != nil {
		return nil, 0, err
	}
	allProved := true
	parses := make([]*result.Parse, len(list))
	var seen *Observation
	for i, h := range list {
		limit := table.Never
		if best != nil && pl.ranksByCost() {
			limit = best.Costs.Total() - h.Cost - 1
		}
		if limit < 0 {
			break
		}
		w, err := p.open(ctx, h.Input, c)
		if err != nil {
			return nil, 0, err
		}
		found, err := w.cheapest(limit)
		if err == nil && found.parse != nil && (best == nil || found.parse.Costs.Total() < best.Costs.Total()) {
			best, chosen = found.parse, i
			seen = w.observe(best)
		}
		w.Close()
		if err != nil {
			return nil, 0, err
		}
		allProved = allProved && found.proved
		parses[i] = found.parse
	}
	if best == nil {
		_, err = p.Best(ctx, list[0].Input, c)
		return nil, 0, err
	}
	best.Optimal = allProved
	if err := p.judgeSkips(ctx, best, c); err != nil {
		return nil, 0, err
	}
	ahead := likelier{parser: p, ctx: ctx, config: c, inputs: Inputs(list)}
	rivals, err := ahead.rivals(best, chosen)
	if err != nil {
		return nil, 0, err
	}
	err = p.judgeAmong(ctx, ahead.inputs, c, best, rivals)
	if seen != nil {
		seen.hear(list, parses, chosen)
	}
	pl.estimate(best, seen)
	return best, chosen, err
}
