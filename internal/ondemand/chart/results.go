package chart

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// stepsPerMove pays for each move of a derivation that is made a parse and told from those before it.
const stepsPerMove = 4

// parses gives first the sentences that no cover can beat, for which little of the chart need be made a forest.
// Then it merges the other sentences with the covers.
func (j *job) parses(yield func(*result.Parse) bool) {
	leastCover := j.scores.cover + j.scores.phrase
	trees := map[string]bool{}
	give := func(p *result.Parse) bool {
		if len(p.Parts) == 1 && trees[p.String()] {
			return true // a sentence is a cover of one phrase too
		}
		if !yield(p) {
			return false
		}
		if p.Parts == nil {
			trees[p.String()] = true
		}
		return true
	}
	b := j.build(j.sentenceEdges(), j.scores, false)
	sentences := j.list(b, j.sentenceEdges, (*builder).addSentences)
	sentences.advance()
	first := true
	for ; sentences.ok && sentences.cost <= leastCover; sentences.advance() {
		if !j.offerParse(sentences, first, give) {
			return
		}
		first = false
	}
	b = j.build(j.phraseEdges(), j.scores, false)
	covers := j.list(b, j.phraseEdges, (*builder).addCovers)
	covers.isCover = true
	covers.advance()
	for (sentences.ok || covers.ok) && !j.budget.Spent() {
		next := covers
		if sentences.ok && (!covers.ok || sentences.cost <= covers.cost) {
			next = sentences
		}
		if !j.offerParse(next, first, give) {
			return
		}
		first = false
		next.advance()
	}
}

// A listing goes through the derivations of one node, cheapest first.
type listing struct {
	forest  *forest.Forest
	isCover bool
	next    int // the rank to look at next

	// The derivation that advance found, if ok.
	ok    bool
	steps []forest.Step
	cost  table.Cost
}

// list gives b the root that addRoot makes. It has no root if every derivation has too many edits,
// since there may be no end to looking through them.
func (j *job) list(b *builder, edges func() []nodeID, addRoot func(*builder) forest.NodeID) *listing {
	b.Root = addRoot(b)
	if b.Root != forest.NoNode && j.maxCost < table.Never {
		edits := j.build(edges(), j.scores, true)
		root := addRoot(edits)
		if root == forest.NoNode || edits.Settle(root) > j.maxCost {
			b.Root = forest.NoNode
		}
	}
	return &listing{forest: &b.Forest}
}

func (l *listing) advance() {
	l.steps, l.cost, l.ok = l.forest.Parse(l.steps[:0], l.next)
	l.next++
}

// offerParse gives the current derivation of l if its edits are allowed, and reports whether to go on.
func (j *job) offerParse(l *listing, optimal bool, give func(*result.Parse) bool) bool {
	if j.editsOf(l.steps) > j.maxCost {
		return true
	}
	if !j.budget.Spend(stepsPerMove * len(l.steps)) {
		return false
	}
	var p *result.Parse
	if l.isCover {
		ends := j.phraseEnds(l.steps)
		p = j.space.Cover(l.steps, ends, j.scoreOf(l.steps, len(ends)))
	} else {
		p = j.space.Sentence(l.steps)
	}
	p.Optimal = optimal
	return give(p)
}

func (j *job) editsOf(steps []forest.Step) (edits table.Cost) {
	for _, step := range steps {
		switch step.Kind {
		case forest.Shifted:
			edits += j.Arcs[step.Arc].Edit
		case forest.Skipped:
			edits += j.Skips[step.Skip].Edit
		}
	}
	return edits
}

// phraseEnds returns after how many steps each phrase of a cover is complete.
func (j *job) phraseEnds(steps []forest.Step) (ends []int) {
	for i, step := range steps {
		switch step.Kind {
		case forest.Shifted:
			ends = append(ends, i+1)
		case forest.Reduced:
			children := len(j.Rules[step.Rule].RHS)
			ends = append(ends[:len(ends)-children], i+1)
		}
	}
	return ends
}

// scoreOf returns what a cover pays for not being a sentence.
func (j *job) scoreOf(steps []forest.Step, phrases int) table.Cost {
	score := j.scores.cover + j.scores.phrase*table.Cost(phrases)
	for _, step := range steps {
		if step.Kind == forest.Skipped {
			score += j.skipScore(&j.Skips[step.Skip], j.scores)
		}
	}
	return score
}

// phrases gives each with its cheapest tree. Nodes of one name, stretch and value count once.
func (j *job) phrases(yield func(*result.Parse) bool) {
	type identity struct {
		name, value string
		from, to    lattice.Pos
	}
	b := j.build(j.phraseEdges(), j.scores, false)
	phrases := b.phrases()
	for _, id := range phrases {
		b.Settle(id)
	}
	slices.SortStableFunc(phrases, func(p, q forest.NodeID) int {
		return cmp.Or(compareSpans(b.origin(p), b.origin(q)), cmp.Compare(b.Node(p).Cost, b.Node(q).Cost))
	})
	seen := map[identity]bool{}
	for _, id := range phrases {
		steps, _, ok := b.Derive(nil, id, 0)
		if !ok || !j.budget.Spend(stepsPerMove*len(steps)) {
			return
		}
		n := b.origin(id)
		p := j.space.Cover(steps, []int{len(steps)}, 0).Parts[0]
		if it := (identity{j.Symbols[n.symbol].Name, p.Meaning().String(), n.from, n.to}); !seen[it] {
			seen[it] = true
			p.Optimal = true
			if !yield(p) {
				return
			}
		}
	}
}
