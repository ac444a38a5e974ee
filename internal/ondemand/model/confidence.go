package model

import (
	"math"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// Signals describe one parse, by table.Signal. Each is scaled to be of the order of 1.
type Signals [table.SignalCount]float64

const (
	// maxTopic bounds the sum of the topic weights, beyond which an input is no more surely related.
	maxTopic = 12
	// topicScale brings that sum to the order of the other signals.
	topicScale = 4
	// costsPerNat is how much dearer a hypothesis is when it counts e times less among the rivals.
	costsPerNat = 2
)

func units(c table.Cost) float64 { return float64(c) / float64(table.Unit) }

func damped(n int) float64 { return math.Log1p(float64(n)) }

// Signals returns those of an observed parse.
func (w *Wording) Signals(o *search.Observation) (s Signals) {
	var topic, risk table.Cost
	novel := w.Match(o.Words, func(id WordingID) {
		topic += w.Rows[id].Topic
		risk += w.Rows[id].Risk
	})
	var skipped, skippedKnown int
	for _, word := range o.Words {
		if word.Skipped {
			skipped++
		}
		if word.Skipped && word.Known {
			skippedKnown++
		}
	}
	words := float64(max(1, len(o.Words)))
	s[table.Intercept] = 1
	s[table.Lead] = math.Log1p(units(o.Lead))
	s[table.Tie] = math.Exp(-units(o.Lead))
	s[table.Length] = damped(len(o.Words))
	s[table.SkippedShare] = float64(skipped) / words
	s[table.SkippedKnown] = damped(skippedKnown)
	s[table.SkippedNew] = damped(novel.Skipped)
	s[table.WildcardWords] = damped(o.Wildcards)
	s[table.Guesses] = damped(o.Guesses)
	s[table.NewShare] = float64(novel.Words) / words
	s[table.NewPairShare] = float64(novel.Pairs) / (words + 1)
	s[table.TopicSum] = max(-maxTopic, min(units(topic), maxTopic)) / topicScale
	s[table.TopicMean] = math.Tanh(units(topic) / words)
	s[table.Prominence] = math.Log1p(units(o.Prominence))
	s[table.RiskSum] = units(risk)
	if o.Empty {
		s[table.EmptyValue] = 1
	} else if o.Doubted {
		s[table.Doubted] = 1
	}
	if len(o.Heard) > 0 {
		s.hear(o.Heard)
	}
	return s
}

func (s *Signals) hear(rivals []search.HeardRival) {
	scores := make([]float64, len(rivals))
	for i, r := range rivals {
		scores[i] = -r.Lag
	}
	var byCost, byScore float64
	for i, share := range likelihoods(scores) {
		r := &rivals[i]
		near := math.Exp(-units(r.Behind) / costsPerNat)
		byCost += near
		byScore += math.Exp(-r.Lag)
		if !r.Agrees {
			s[table.Dissent] += float64(share) / Whole
			s[table.RivalShare] += near
		}
		if r.Empty {
			s[table.Silence] += float64(share) / Whole
			s[table.SilenceNear] = max(s[table.SilenceNear], near)
		}
		if r.Chosen {
			s[table.Lag] = 1 - math.Exp(-r.Lag)
		}
	}
	s[table.RivalShare] /= byCost
	s[table.Spread] = 1 - 1/byScore
}

// Sigmoid returns the chance that has some log odds.
func Sigmoid(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// Chance returns one estimate.
func (s *Signals) Chance(weights []table.Cost) float64 {
	var sum float64
	for signal, weight := range weights {
		sum += units(weight) * s[signal]
	}
	return Sigmoid(sum)
}

// Confidence combines the estimates. If nothing was meant, a value is right only if it is empty.
func (s *Signals) Confidence(c *table.Confidence, heard bool) result.Confidence {
	ofMeant, ofRight := table.Related, table.RightText
	if heard {
		ofMeant, ofRight = table.Said, table.RightList
	}
	meant := s.Chance(c.Weights[ofMeant])
	right := meant*s.Chance(c.Weights[ofRight]) + (1-meant)*s[table.EmptyValue]
	round := func(p float64) result.Chance { return result.Chance(math.Round(p * float64(result.Certain))) }
	return result.Confidence{Known: true, Right: round(right), Nothing: round(1 - meant)}
}

// Estimate returns the confidence of an observed parse. The model's Confidence must be fitted.
func (m *Model) Estimate(o *search.Observation) result.Confidence {
	s := m.wording.Signals(o)
	return s.Confidence(&m.Confidence, o.Heard != nil)
}
