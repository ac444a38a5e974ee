package search

import (
	"math"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// Cost ranks the parses of one input, and confidence compares inputs. This file observes the parse
// that won, and the model makes a confidence of that.

// An Observation is all that a confidence depends on.
type Observation struct {
	// Words leaves out the fillers and what was taken back, which say nothing of the request.
	Words []ObservedWord
	// Lead is how much more the cheapest parse with another value costs, up to MaxLead.
	Lead               table.Cost
	Prominence         table.Cost // see Scorer
	Wildcards, Guesses int        // words in wildcards; substitutions and insertions
	Empty, Doubted     bool
	// Heard has an entry for each of a recogniser's hypotheses, likeliest first. It is nil for a text.
	Heard []HeardRival
}

// An ObservedWord is a normalised word, and what the parse did with it.
type ObservedWord struct {
	Text    string
	Skipped bool
	Known   bool // to the grammar, other than as a wildcard
}

// A HeardRival is how the best parse of one hypothesis stands to the parse that won.
type HeardRival struct {
	Lag            float64
	Behind         table.Cost // or table.Never if it has no parse
	Chosen, Agrees bool
	Empty          bool // it has no parse, or a value that says nothing
}

const (
	// MaxLead is a lead beyond which parses are no more often right.
	MaxLead = 10 * table.Unit
	// leadRivals is how many detours are read in search of another value. If all have the same,
	// the lead is at least that over the last.
	leadRivals = 4
)

func (pl *plan) givesConfidence() bool {
	return pl.model != nil && pl.model.Table().Confidence.Fitted()
}

// observe describes the parse that w has just found. It returns nil if the model gives no confidence.
func (w *Workspace) observe(p *result.Parse) *Observation {
	if !w.plan.givesConfidence() {
		return nil
	}
	meaning := p.Meaning()
	o := &Observation{Lead: w.lead(meaning), Empty: saysNothing(meaning)}
	if w.scorer != nil {
		o.Prominence = w.scorer.Prominence()
	}
	o.Words = make([]ObservedWord, 0, w.glr.Lattice.Last)
	lexicon := w.parser.Lexicon
	kept := 0
	p.EachToken(lexicon, func(t scan.Token, skip *tree.Edit) {
		if t.Class == scan.Free || skip != nil && w.isAside(skip) {
			return
		}
		if skip == nil {
			kept++
		}
		known := t.Class != table.Unknown || skip == nil && p.Costs.Wildcards == 0
		o.Words = append(o.Words, ObservedWord{lexicon.Normalise(p.Input[t.Start:t.End]), skip != nil, known})
	})
	o.Wildcards = max(0, kept-p.CountExplained())
	for _, e := range p.Edits {
		if e.Kind != tree.Skipped {
			o.Guesses++
		}
	}
	return o
}

// isAside reports whether a skip is of a filler or of what was taken back, which are known by being cheap.
func (w *Workspace) isAside(skip *tree.Edit) bool {
	return 2*skip.Cost < w.plan.search.Options.SkipCost
}

// lead reads the margin of a value off the forest that it was chosen from. It tries only the parses
// that differ from the best in one place, which is where nearly all rivals are. A lead that the budget cannot show is 0.
func (w *Workspace) lead(meaning value.Value) table.Cost {
	ranked := w.scorer != nil
	if !ranked && (w.build(&w.plan, w.plan.steps) != nil || !w.FillSentences()) {
		return 0
	}
	firstWon := ranked && w.scorer.Exact()
	own, rival := table.Never, table.Never // the least costs of that value, and of any other
	rank := 0
	for steps, floor := range w.glr.Engine.Detours(w.glr.Steps) {
		if floor >= min(rival, own+MaxLead) || rank > leadRivals {
			rival = min(rival, floor)
			break
		}
		cost := floor
		if w.scorer != nil {
			cost += w.scorer.Shortfall(steps)
		}
		if rank == 0 && firstWon || w.Value(steps, &w.parser.Grammar.Rules[0].RHS[0]).Equal(meaning) {
			own = min(own, cost)
		} else {
			rival = min(rival, cost)
		}
		if rival == floor {
			break
		}
		rank++
	}
	if w.glr.Budget.Spent() {
		return 0
	}
	return max(0, min(rival-own, MaxLead))
}

// saysNothing reports whether a value has no atom.
func saysNothing(v value.Value) bool {
	for todo := []*value.Value{&v}; len(todo) > 0; {
		top := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if top.Kind != value.Null && top.Kind != value.List && top.Kind != value.Object {
			return false
		}
		for i := range top.Items {
			todo = append(todo, &top.Items[i].Value)
		}
	}
	return true
}

// hear adds the best parse of each hypothesis, which may be nil, to the observation of the one chosen.
func (o *Observation) hear(list []Hypothesis, parses []*result.Parse, chosen int) {
	best := parses[chosen]
	meaning := best.Meaning()
	o.Heard = make([]HeardRival, len(parses))
	for i, p := range parses {
		r := HeardRival{Lag: list[i].Lag, Behind: table.Never, Chosen: i == chosen, Empty: true}
		if p != nil {
			other := p.Meaning()
			r.Behind = max(0, p.Costs.Total()-best.Costs.Total())
			r.Agrees = other.Equal(meaning)
			r.Empty = saysNothing(other)
		}
		if !r.Agrees {
			o.Lead = min(o.Lead, r.Behind)
		}
		o.Heard[i] = r
	}
}

// estimate gives p its confidence, which the judge weighs when all else is known. It does nothing if o is nil.
func (pl *plan) estimate(p *result.Parse, o *Observation) {
	if o == nil {
		return
	}
	o.Doubted = !p.Good()
	p.Confidence = pl.model.Estimate(o)
	if p.Good() {
		pl.standard.Judge(p, judge.Rivals{})
	}
}

// halvingCost is the cost by which a rival trails when it is taken to be half as likely.
const halvingCost = table.Unit

// trailingShares gives confidences to the parses that come after the best. Only that of the best is
// fitted. The other values share the chance that it leaves over, by their costs.
type trailingShares struct {
	best    *result.Parse
	byValue map[string]result.Chance
	given   result.Chance
}

func (s *trailingShares) confidence(p *result.Parse) result.Confidence {
	c := s.best.Confidence
	if !c.Known {
		return c
	}
	if s.byValue == nil {
		s.byValue = map[string]result.Chance{s.best.Meaning().String(): c.Right}
		s.given = c.Right
	}
	meaning := p.Meaning().String()
	share, ok := s.byValue[meaning]
	if !ok {
		behind := max(0, p.Costs.Total()-s.best.Costs.Total())
		share = min(result.Certain-s.given, result.Chance(float64(c.Right)*math.Exp2(-float64(behind)/float64(halvingCost))))
		s.byValue[meaning] = share
		s.given += share
	}
	c.Right = share
	return c
}
