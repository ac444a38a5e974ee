package chart

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// scores are the parts of the paper's score. Its penalties for dispreferred rules are the rules' costs.
type scores struct {
	// phrase is paid by each phrase of a cover, and by each stretch that none covers. A sentence does
	// not pay it, which is its bonus.
	phrase table.Cost
	// cover is paid once. It restores that bonus where a sentence pays for being a fragment.
	cover table.Cost
}

// sentenceEdges returns the edges that may be the whole input, but for noise at its end.
func (c *chart) sentenceEdges() []nodeID {
	return c.edges(c.opensSentence)
}

func (c *chart) opensSentence(n *node) bool { return n.symbol == c.Start() && n.from == 0 }

// isPhrase reports whether an edge is of a public rule, and begins with a token.
func (c *chart) isPhrase(n *node) bool { return c.public[n.symbol] && n.begin == n.from }

// phraseEdges returns the edges that may be phrases, and those of sentenceEdges.
func (c *chart) phraseEdges() []nodeID {
	return c.edges(func(n *node) bool { return c.opensSentence(n) || c.isPhrase(n) })
}

func (c *chart) edges(wanted func(*node) bool) (edges []nodeID) {
	for id := range c.nodes.Len() {
		if n := c.nodes.At(id); n.isEdge() && n.state == inChart && wanted(n) {
			edges = append(edges, id)
		}
	}
	return edges
}

// stepsPerSorted pays for sorting one phrase.
const stepsPerSorted = 2

// phrases returns the nodes that are phrases and mean something by themselves.
// They are sorted by start, then longest first, then in the order of the grammar.
func (b *builder) phrases() (phrases []forest.NodeID) {
	c := b.chart
	for id, v := range b.version {
		if v.of == noNode {
			continue
		}
		n := c.nodes.At(v.of)
		if n.isEdge() && c.isPhrase(n) && !c.isDependent(n.symbol, v.features) {
			phrases = append(phrases, forest.NodeID(id))
		}
	}
	order := func(n *node) table.Symbol {
		if n.symbol == c.Start() {
			return 0
		}
		return n.symbol
	}
	b.Budget.Spend(stepsPerSorted * len(phrases))
	slices.SortFunc(phrases, func(p, q forest.NodeID) int {
		x, y := b.origin(p), b.origin(q)
		return cmp.Or(compareSpans(x, y), cmp.Compare(order(x), order(y)), cmp.Compare(p, q))
	})
	return phrases
}

func compareSpans(x, y *node) int {
	return cmp.Or(cmp.Compare(x.from, y.from), cmp.Compare(y.to, x.to))
}

// offer adds a choice to a node of a cover, which it makes if that is NoNode.
func (b *builder) offer(id *forest.NodeID, score table.Cost, left, right forest.NodeID) {
	if *id == forest.NoNode {
		*id = b.addNode(&forest.Node{Kind: forest.ChoiceNode}, version{of: noNode})
	}
	b.addAlt(*id, forest.Alt{Cost: b.charge(score, 0), Left: left, Right: right, How: forest.Joins})
}

// addSentences returns a node for every reading of the input as one sentence, or NoNode.
func (b *builder) addSentences() forest.NodeID {
	c := b.chart
	root := forest.NoNode
	trailing := map[lattice.Pos]runID{c.Last: noRun}
	for r := range c.runsTo.all(c.Last) {
		trailing[c.runs[r].from] = r
	}
	for _, edge := range c.sentenceEdges() {
		if r, ok := trailing[c.nodes.At(edge).to]; ok {
			for id := range b.versions.all(edge) {
				b.offer(&root, 0, id, b.noiseOf(r))
			}
		}
	}
	return root
}

// addCovers returns a node for every way through the input by phrases and skips that has a phrase,
// or NoNode. It works from the right, and offers the preferred analyses last.
func (b *builder) addCovers() forest.NodeID {
	c := b.chart
	// By position, the ways from there to the end: with a phrase, and with none.
	some := slices.Repeat([]forest.NodeID{forest.NoNode}, int(c.Last)+1)
	none := slices.Clone(some)
	b.offer(&none[c.Last], 0, forest.NoNode, forest.NoNode)
	phrases := b.phrases()
	skip := len(c.Skips) - 1
	for at := c.Last - 1; at >= 0 && b.Budget.Spend(1); at-- {
		for ; skip >= 0 && c.Skips[skip].From == at; skip-- {
			s := &c.Skips[skip]
			skipped := b.addSkip(forest.UncoveredNode, forest.NoNode, lattice.SkipID(skip))
			for _, rest := range [...][]forest.NodeID{some, none} {
				if next := rest[s.To]; next != forest.NoNode {
					b.offer(&rest[at], c.skipScore(s, b.scores), skipped, next)
				}
			}
		}
		for ; len(phrases) > 0 && b.origin(phrases[len(phrases)-1]).from == at; phrases = phrases[:len(phrases)-1] {
			phrase := phrases[len(phrases)-1]
			for _, rest := range [...][]forest.NodeID{some, none} {
				if next := rest[b.origin(phrase).to]; next != forest.NoNode {
					b.offer(&some[at], b.scores.phrase, phrase, next)
				}
			}
		}
	}
	root := forest.NoNode
	if some[0] != forest.NoNode {
		b.offer(&root, b.scores.cover, some[0], forest.NoNode)
	}
	return root
}

// skipScore returns what a cover pays for a skip, beside the skip's own cost.
func (c *chart) skipScore(skip *lattice.Skip, s scores) table.Cost {
	if c.isNoise(skip) {
		return 0
	}
	return s.phrase
}
