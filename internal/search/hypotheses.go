package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// A Hypothesis is one of a recogniser's guesses.
type Hypothesis struct {
	Text  string
	Index int        // in the caller's list
	Cost  table.Cost // of being less likely than the best
}

// Rank returns the distinct texts, likeliest first. Scores are logarithms, higher better.
func Rank(texts []string, scores []float64, weight table.Cost) ([]Hypothesis, error) {
	if i := slices.IndexFunc(scores, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 1) }); i >= 0 {
		return nil, fmt.Errorf("hypothesis %d has the score %v", i, scores[i])
	}
	if len(texts) == 0 {
		return nil, errors.New("there are no hypotheses")
	}
	top := slices.Max(scores)
	order := make([]int, len(texts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(scores[j], scores[i]) })
	var list []Hypothesis
	seen := map[string]bool{}
	for _, i := range order {
		if seen[texts[i]] {
			continue
		}
		seen[texts[i]] = true
		h := Hypothesis{Text: texts[i], Index: i}
		if scores[i] < top && weight > 0 {
			h.Cost = table.Cost(min(math.Round((top-scores[i])*float64(weight)), float64(table.Never>>16)))
		}
		list = append(list, h)
	}
	return list, nil
}

// Choose returns the cheapest parse of any hypothesis, counting the recogniser's cost, and which it is.
func (p *Parser) Choose(ctx context.Context, list []Hypothesis, c *Config) (best *Parse, chosen int, err error) {
	allProved, refused := true, false
	for i, h := range list {
		limit := table.Never
		if best != nil && c.Strategy != table.Islands {
			if limit = best.Costs.Total() - h.Cost - 1; limit < 0 {
				break
			}
		}
		s, err := p.open(ctx, Input{Text: h.Text}, c)
		if err != nil {
			return nil, 0, err
		}
		found, proved, err := s.best(limit)
		// If the likelier reading was refused for a word such as "not", another that lacks it is a guess.
		refused = refused || found == nil && best == nil && err == nil && s.holdsKeep()
		if s.close(); err != nil {
			return nil, 0, err
		}
		if allProved = allProved && proved; found == nil {
			continue
		}
		if found.Costs.Recogniser = h.Cost; best == nil || found.Costs.Total() < best.Costs.Total() {
			best, chosen = found, i
		}
	}
	if best == nil {
		_, err = p.Best(ctx, Input{Text: list[0].Text}, c)
		return nil, 0, err
	}
	if best.Optimal = allProved; refused && best.Doubt == Good {
		best.Doubt = KeepIgnored
	}
	return best, chosen, nil
}

func (s *session) holdsKeep() bool {
	if s.config.Strategy == table.Strict {
		s.config.Strategy = table.Skipping // only a lattice with skips has its words marked
	}
	s.allow(DefaultSteps)
	return s.buildWhole() == nil && slices.ContainsFunc(s.builder.Words, func(w lattice.Word) bool { return w.Keep })
}
