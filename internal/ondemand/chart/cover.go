package chart

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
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
	for id := range c.nodes {
		if n := &c.nodes[id]; n.isEdge() && n.state == inChart && wanted(n) {
			edges = append(edges, nodeID(id))
		}
	}
	return edges
}

// offer adds an analysis to a node of a cover, which it makes if that is noNode.
func (f *unpacked) offer(id *nodeID, a alt) {
	if *id == noNode {
		*id = f.addNode(version{of: noNode})
	}
	f.addAlt(*id, a)
}

// addSentences returns a node for every reading of the input as one sentence, or noNode.
func (f *unpacked) addSentences() nodeID {
	c, root := f.chart, noNode
	ends := map[lattice.Pos]nodeID{c.Last: noNode}
	for r := range c.runsTo.all(c.Last) {
		noise := noNode
		f.offer(&noise, alt{shifts, int32(c.addShift(shift{r, noArc})), noNode, noNode})
		ends[c.runs[r].from] = noise
	}
	for _, edge := range c.sentenceEdges() {
		if noise, ok := ends[c.nodes[edge].to]; ok {
			for id := range f.versions.all(edge) {
				f.offer(&root, alt{joins, 0, id, noise})
			}
		}
	}
	return root
}

// phrases returns the nodes that are phrases and mean something by themselves.
// They are sorted by start, then longest first, then in the order of the grammar.
func (f *unpacked) phrases() (phrases []nodeID) {
	c := f.chart
	for id, v := range f.nodes {
		if v.of == noNode {
			continue
		}
		n := &c.nodes[v.of]
		if n.isEdge() && c.isPhrase(n) && !c.isDependent(n.symbol, v.features) {
			phrases = append(phrases, nodeID(id))
		}
	}
	order := func(n *node) table.Symbol {
		if n.symbol == c.Start() {
			return 0
		}
		return n.symbol
	}
	f.budget.Spend(2 * len(phrases))
	slices.SortFunc(phrases, func(a, b nodeID) int {
		x, y := f.origin(a), f.origin(b)
		return cmp.Or(compareSpans(x, y), cmp.Compare(order(x), order(y)), cmp.Compare(a, b))
	})
	return phrases
}

func compareSpans(x, y *node) int {
	return cmp.Or(cmp.Compare(x.from, y.from), cmp.Compare(y.to, x.to))
}

// addCovers adds to root, which may be noNode, every way through the input by phrases and skips
// that has a phrase. It works from the right, and offers the preferred analyses last.
func (f *unpacked) addCovers(root nodeID) nodeID {
	c := f.chart
	// By position, the ways from there to the end: with a phrase, and with none.
	some, none := slices.Repeat([]nodeID{noNode}, int(c.Last)+1), slices.Repeat([]nodeID{noNode}, int(c.Last)+1)
	f.offer(&none[c.Last], alt{joins, 0, noNode, noNode})
	phrases, skip := f.phrases(), len(c.Skips)-1
	for at := c.Last - 1; at >= 0 && f.budget.Spend(1); at-- {
		for ; skip >= 0 && c.Skips[skip].From == at; skip-- {
			for _, rest := range [...][]nodeID{some, none} {
				if next := rest[c.Skips[skip].To]; next != noNode {
					f.offer(&rest[at], alt{skips, int32(skip), noNode, next})
				}
			}
		}
		for ; len(phrases) > 0 && f.origin(phrases[len(phrases)-1]).from == at; phrases = phrases[:len(phrases)-1] {
			phrase := phrases[len(phrases)-1]
			for _, rest := range [...][]nodeID{some, none} {
				if next := rest[f.origin(phrase).to]; next != noNode {
					f.offer(&some[at], alt{takes, 0, phrase, next})
				}
			}
		}
	}
	if some[0] != noNode {
		f.offer(&root, alt{covers, 0, some[0], noNode})
	}
	return root
}
