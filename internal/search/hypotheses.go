package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

// A Hypothesis is one of a recogniser's guesses.
type Hypothesis struct {
	Input
	Index int     // in the caller's list
	Rank  int     // in that list once it is sorted
	Lag   float64 // how far its score is below the best
}

// Hypotheses returns the distinct texts as inputs, likeliest first. Scores are logarithms, higher better.
func (p *Parser) Hypotheses(texts []string, scores []float64, c *Config) ([]Hypothesis, error) {
	if i := slices.IndexFunc(scores, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 1) }); i >= 0 {
		return nil, fmt.Errorf("hypothesis %d has the score %v", i, scores[i])
	}
	if len(texts) == 0 {
		return nil, errors.New("there are no hypotheses")
	}
	const farthest = 1e6 // a lag beyond which nothing changes, and costs do not overflow
	top, list := slices.Max(scores), make([]Hypothesis, len(texts))
	for i, text := range texts {
		if list[i] = (Hypothesis{Input: Input{Text: text}, Index: i}); scores[i] < top {
			list[i].Lag = min(top-scores[i], farthest)
		}
		list[i].Cost = table.Cost(math.Round(list[i].Lag * float64(c.RecogniserWeight)))
	}
	slices.SortStableFunc(list, func(a, b Hypothesis) int { return cmp.Compare(a.Lag, b.Lag) })
	var evidence *model.Evidence
	if c.Model != nil {
		words, logs := make([][]string, len(list)), make([]float64, len(list))
		for i, h := range list {
			words[i], logs[i] = p.Words(h.Text), -h.Lag
		}
		evidence = c.Model.Gather(c.Context, words, logs)
	}
	var features []model.Feature
	distinct, seen := list[:0], map[string]bool{}
	for rank, h := range list {
		if seen[h.Text] {
			continue
		}
		if seen[h.Text], h.Rank, h.Evidence = true, rank, evidence; evidence != nil {
			features = c.Model.Hypothesis(features[:0], evidence, rank)
			h.Bias = c.Model.Cost(features)
		}
		distinct = append(distinct, h)
	}
	return distinct, nil
}

// Inputs returns the input of each hypothesis.
func Inputs(list []Hypothesis) []Input {
	inputs := make([]Input, len(list))
	for i, h := range list {
		inputs[i] = h.Input
	}
	return inputs
}

// Words returns the normalised tokens of a text, without free punctuation.
func (p *Parser) Words(text string) (words []string) {
	scanner := p.Lexicon.Scan(text[:min(len(text), MaxInput)])
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		if t.Class >= table.Unknown {
			words = append(words, p.Lexicon.Normalise(text[t.Start:t.End]))
		}
	}
	return words
}

// Choose returns the cheapest parse of any hypothesis, counting the recogniser's cost, and which it is.
func (p *Parser) Choose(ctx context.Context, list []Hypothesis, c *Config) (best *Parse, chosen int, err error) {
	allProved, anySentence, refused := true, false, false
	for i, h := range list {
		limit := table.Never
		if best != nil && c.Strategy < table.Islands && c.Model == nil {
			if limit = best.Costs.Total() - h.Cost - 1; limit < 0 {
				break
			}
		}
		s, err := p.open(ctx, h.Input, c)
		if err != nil {
			return nil, 0, err
		}
		found, proved, err := s.best(limit)
		// If the likelier reading was refused for a word such as "not", another that lacks it is a guess.
		anySentence = anySentence || found != nil && found.Doubt != OnlyPhrases
		refused = refused || !anySentence && err == nil && s.holdsKeep()
		if s.close(); err != nil {
			return nil, 0, err
		}
		if allProved = allProved && proved; found == nil {
			continue
		}
		if best == nil || found.Costs.Total() < best.Costs.Total() {
			best, chosen = found, i
		}
	}
	if best == nil {
		_, err = p.Best(ctx, list[0].Input, c)
		return nil, 0, err
	}
	if best.Optimal = allProved; best.Doubt == Good && refused {
		best.Doubt = KeepIgnored
	}
	// A hypothesis that lags by more than it costs to skip all of the likeliest is a guess.
	if best.Doubt == Good && c.Model == nil && chosen > 0 && list[chosen].Cost > c.SkipCost*table.Cost(max(1, len(p.Words(list[0].Text)))) {
		best.Doubt = Unlikely
	}
	if c.MinMargin > 0 {
		err = p.doubtIfRivalled(ctx, Inputs(list), c, best)
	}
	return best, chosen, err
}

func (s *session) holdsKeep() bool {
	if s.config.Strategy == table.Strict {
		s.config.Strategy = table.Skipping // only a lattice with skips has its words marked
	}
	s.allow(DefaultSteps)
	return s.buildWhole() == nil && slices.ContainsFunc(s.builder.Words, func(w lattice.Word) bool { return w.Keep })
}
