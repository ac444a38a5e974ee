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

// A term is so much of a weight, a head or a pooled cue.
type term[ID ~int32] struct {
	id     ID
	amount float32
}

// A contest is the readings of one list.
type contest struct {
	pooled     []term[cueID]
	hypotheses map[int]*entrant // by rank
	entrants   []*entrant
	answers    map[string]int
	losses     []int // by answer
}

// An entrant is a hypothesis.
type entrant struct {
	lag     float64
	terms   []term[weightID]
	entries []entry
}

// An entry is a reading.
type entry struct {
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
			r.ids[k], r.keys, r.weights = id, append(r.keys, k), append(r.weights, weight{})
		}
		terms = addTerm(terms, id, amount(f))
	}
	return slices.Clone(terms), slices.Clone(heads)
}

// add takes in the readings of a list that are new. They were found with the ranker's present weights.
func (r *ranker) add(list int, s survey) {
	c := &r.contests[list]
	if c.answers == nil {
		c.answers, c.hypotheses = map[string]int{}, map[int]*entrant{}
		for _, f := range s.pooled {
			id, ok := r.cueIDs[f.Key]
			if !ok {
				id = cueID(len(r.cues))
				r.cueIDs[f.Key], r.cues, r.pooled = id, append(r.cues, f.Key), append(r.pooled, nil)
			}
			c.pooled = append(c.pooled, term[cueID]{id, amount(f)})
		}
	}
	r.pool(c)
	for _, h := range s.hypotheses {
		en := c.hypotheses[h.rank]
		if en == nil {
			en = &entrant{lag: h.lag}
			en.terms, _ = r.pack(h.features)
			c.hypotheses[h.rank], c.entrants = en, append(c.entrants, en)
		}
		for _, reading := range h.readings {
			answer, ok := c.answers[reading.answer]
			if !ok {
				answer = len(c.losses)
				c.answers[reading.answer], c.losses = answer, append(c.losses, reading.loss)
			}
			e := entry{answer: answer}
			e.terms, e.heads = r.pack(reading.features)
			e.fixed = float64(reading.cost)/float64(table.Unit) - (r.ofEntrant(en)+r.ofEntry(&e))/r.scale.value
			if !slices.ContainsFunc(en.entries, func(o entry) bool { return o.answer == answer && slices.Equal(o.terms, e.terms) }) {
				en.entries = append(en.entries, e)
			}
		}
	}
}
