package train

import (
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

// This file packs the readings of the lists for the ranker, which holds those of a whole corpus.

type (
	weightID int32
	cueID    int32
)

// A term is an entry of a sparse vector, indexed by weight, head or pooled cue.
type term[ID ~int32] struct {
	id     ID
	amount float32
}

// A packedList holds the readings of one n-best list.
type packedList struct {
	pooled     []term[cueID]
	byRank     map[int]*packedHypothesis
	hypotheses []*packedHypothesis
	answers    map[string]int
	losses     []int // by answer
}

// A packedHypothesis holds the features of one hypothesis, and its readings.
type packedHypothesis struct {
	lag      float64
	terms    []term[weightID]
	readings []packedReading
}

// A packedReading holds the features of one parse of a hypothesis.
type packedReading struct {
	answer int
	fixed  float64 // its cost by the grammar and the weights for text
	terms  []term[weightID]
	heads  []term[table.Head] // each takes all the pooled cues
}

func addTerm[ID ~int32](terms []term[ID], id ID, amount float32) []term[ID] {
	if i := slices.IndexFunc(terms, func(t term[ID]) bool { return t.id == id }); i >= 0 {
		terms[i].amount += amount
		return terms
	}
	return append(terms, term[ID]{id, amount})
}

func amount(f model.Feature) float32 { return float32(f.Value) / model.Whole }

func (r *ranker) pack(features []model.Feature) (terms []term[weightID], heads []term[table.Head]) {
	for _, f := range features {
		if f.TakesPooled() {
			heads = addTerm(heads, f.Head, amount(f))
		}
		k := weightKey{f.Key, f.Head}
		id, ok := r.ids[k]
		if !ok {
			id = weightID(len(r.keys))
			r.ids[k] = id
			r.keys = append(r.keys, k)
			r.weights = append(r.weights, weight{})
		}
		terms = addTerm(terms, id, amount(f))
	}
	return slices.Clone(terms), slices.Clone(heads)
}

// add takes in the readings of a list that are new. They were found with the ranker's present weights.
func (r *ranker) add(list int, s listReadings) {
	c := &r.lists[list]
	if c.answers == nil {
		c.answers = map[string]int{}
		c.byRank = map[int]*packedHypothesis{}
		for _, f := range s.pooled {
			id, ok := r.cueIDs[f.Key]
			if !ok {
				id = cueID(len(r.cues))
				r.cueIDs[f.Key] = id
				r.cues = append(r.cues, f.Key)
				r.pooled = append(r.pooled, nil)
			}
			c.pooled = append(c.pooled, term[cueID]{id, amount(f)})
		}
	}
	r.pool(c)
	for _, h := range s.hypotheses {
		hyp := c.byRank[h.rank]
		if hyp == nil {
			hyp = &packedHypothesis{lag: h.lag}
			hyp.terms, _ = r.pack(h.features)
			c.byRank[h.rank] = hyp
			c.hypotheses = append(c.hypotheses, hyp)
		}
		for _, reading := range h.readings {
			answer, ok := c.answers[reading.answer]
			if !ok {
				answer = len(c.losses)
				c.answers[reading.answer] = answer
				c.losses = append(c.losses, reading.loss)
			}
			e := packedReading{answer: answer}
			e.terms, e.heads = r.pack(reading.features)
			e.fixed = float64(reading.cost)/float64(table.Unit) - (r.hypothesisCost(hyp)+r.readingCost(&e))/r.scale.value
			if !slices.ContainsFunc(hyp.readings, func(o packedReading) bool { return o.answer == answer && slices.Equal(o.terms, e.terms) }) {
				hyp.readings = append(hyp.readings, e)
			}
		}
	}
}
