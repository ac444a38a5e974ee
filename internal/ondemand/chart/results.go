package chart

import (
	"cmp"
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// stepsPerMove pays for each move of a derivation that is made a parse and told from those before it.
const stepsPerMove = 4

// parses gives first the sentences that no cover can beat, for which little of the chart need be unpacked.
func (j *job) parses(yield func(*search.Parse) bool) {
	leastCover, trees := j.scores.cover+j.scores.phrase, map[string]bool{}
	give := func(p *search.Parse) bool {
		if !yield(p) {
			return false
		}
		if p.Parts == nil {
			trees[p.String()] = true
		}
		return true
	}
	f := j.unpack(j.sentenceEdges(), j.scores)
	for w, p := range j.derivations(f, f.addSentences()) {
		if w.cost > leastCover {
			break
		}
		if !give(p) {
			return
		}
	}
	f = j.unpack(j.phraseEdges(), j.scores)
	for w, p := range j.derivations(f, f.addCovers(f.addSentences())) {
		// A sentence is a cover of one phrase too.
		given := p.Parts == nil && w.cost <= leastCover || len(p.Parts) == 1 && trees[p.String()]
		if !given && !give(p) {
			return
		}
	}
}

// derivations iterates over the parses below root whose edits are allowed, lightest first.
func (j *job) derivations(f *unpacked, root nodeID) iter.Seq2[weight, *search.Parse] {
	return func(yield func(weight, *search.Parse) bool) {
		if root == noNode || j.maxCost < table.Never && f.weigh(f.ownEdits, root).least[root].cost > j.maxCost {
			return
		}
		r := f.rank(root)
		for next := (pick{root, 0}); r.find(next); next.rank++ {
			w := r.weightOf(next)
			if w.edit > j.maxCost {
				continue
			}
			steps, ends := r.steps(next)
			if !j.budget.Spend(stepsPerMove * len(steps)) {
				return
			}
			var p *search.Parse
			if w.covers == 0 {
				p = j.space.Sentence(steps)
			} else {
				p = j.space.Cover(steps, ends, j.scoreOf(steps, len(ends)))
			}
			if p.Optimal = next.rank == 0; !yield(w, p) {
				return
			}
		}
	}
}

// scoreOf returns what a cover pays for not being a sentence.
func (j *job) scoreOf(steps []forest.Step, phrases int) table.Cost {
	for _, step := range steps {
		if step.Kind == forest.Skipped && !j.isNoise(&j.Skips[step.Skip]) {
			phrases++
		}
	}
	return j.scores.cover + j.scores.phrase*table.Cost(phrases)
}

// phrases gives each with its cheapest tree. Nodes of one name, stretch and value count once.
func (j *job) phrases(yield func(*search.Parse) bool) {
	type identity struct {
		name, value string
		from, to    lattice.Pos
	}
	f := j.unpack(j.phraseEdges(), j.scores)
	phrases := f.phrases()
	r, seen := f.rank(phrases...), map[identity]bool{}
	slices.SortStableFunc(phrases, func(a, b nodeID) int {
		return cmp.Or(compareSpans(f.origin(a), f.origin(b)), cmp.Compare(r.least[a].cost, r.least[b].cost))
	})
	for _, id := range phrases {
		steps, _ := r.steps(pick{id, 0})
		if !j.budget.Spend(stepsPerMove * len(steps)) {
			return
		}
		n, p := f.origin(id), j.space.Cover(steps, []int{len(steps)}, 0).Parts[0]
		if it := (identity{j.Symbols[n.symbol].Name, p.Meaning().String(), n.from, n.to}); !seen[it] {
			if seen[it], p.Optimal = true, true; !yield(p) {
				return
			}
		}
	}
}
