package chart

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A builder makes a forest of part of a chart, undoing its packing by subsumption and its deferring.
// An edge's features may fit where those of some of its analyses do not; in the forest each node has
// exact features, so every tree is a parse, and a cycle really does give infinitely many.
type builder struct {
	forest.Forest
	chart  *chart
	scores scores

	version  []version                    // by node of the forest
	versions lists[nodeID, forest.NodeID] // by node of the chart
	uses     lists[nodeID, use]           // the same, while the forest is being built
	known    map[version]forest.NodeID
	noise    map[runID]forest.NodeID
}

// A version is a node of the chart with the features that some of its analyses have.
type version struct {
	of       nodeID // noNode for noise, or a part of a cover
	features forest.Features
	// repeats is the first child of an item of a repetition whose other children are empty, or else
	// NoNode. It keeps the empty turns apart from the others.
	repeats forest.NodeID
}

// build returns the forest of some edges, with the costs of edits alone if editsOnly. It works upward
// from the words, and combines each new version with those before it. The forest is incomplete if the
// budget ran out.
func (c *chart) build(edges []nodeID, s scores, editsOnly bool) *builder {
	b := &builder{
		Forest: forest.Forest{Grammar: c.Grammar, Lattice: c.Lattice, Budget: c.budget, EditsOnly: editsOnly, Root: forest.NoNode},
		chart:  c,
		scores: s,
		known:  map[version]forest.NodeID{},
		noise:  map[runID]forest.NodeID{},
	}
	c.builders = append(c.builders, b)
	leaves := c.usesBelow(&b.uses, edges)
	for _, leaf := range leaves {
		b.addLeaf(leaf.parent, c.alt(leaf.alt))
	}
	for id := forest.NodeID(0); id < b.Len() && !c.budget.Spent(); id++ {
		child := b.version[id].of
		if child == noNode {
			continue
		}
		b.versions.add(child, id)
		for use := range b.uses.all(child) {
			switch a := c.alt(use.alt); {
			case a.kind == reduces:
				b.reduce(use.parent, a.what, id)
			case a.left == noNode:
				b.join(use.parent, forest.NoNode, id)
			case a.left == child:
				for right := range b.versions.all(a.right) {
					b.join(use.parent, id, right)
				}
			default:
				for left := range b.versions.all(a.left) {
					b.join(use.parent, left, id)
				}
			}
		}
	}
	b.uses, b.known = lists[nodeID, use]{}, nil
	return b
}

// origin returns the node of the chart that a node of the forest is a version of.
func (b *builder) origin(id forest.NodeID) *node { return b.chart.nodes.At(b.version[id].of) }

// charge returns what the forest counts of a cost, of which edit is for edits.
func (b *builder) charge(cost, edit table.Cost) table.Cost {
	if b.EditsOnly {
		return edit
	}
	return cost
}

func (b *builder) addNode(n *forest.Node, v version) forest.NodeID {
	b.Budget.Spend(stepsPerNode)
	b.version = work.Push(b.version, v)
	return b.AddNode(n)
}

func (b *builder) addAlt(id forest.NodeID, a forest.Alt) {
	b.Budget.Spend(stepsPerAlt)
	b.AddAlt(b.Node(id), a)
}

// nodeOf returns the node of a version, which it makes if need be.
func (b *builder) nodeOf(v version) forest.NodeID {
	if id, ok := b.known[v]; ok {
		return id
	}
	origin := b.chart.nodes.At(v.of)
	n := forest.Node{Kind: forest.PrefixNode}
	if origin.isEdge() {
		n = forest.Node{Kind: forest.SymbolNode, What: int32(origin.symbol)}
	}
	if origin.begin != noPos {
		n.Start, n.End = origin.begin, origin.to
	}
	id := b.addNode(&n, v)
	b.known[v] = id
	return id
}

// addLeaf adds a word with the noise before it, or the item of an empty rule.
func (b *builder) addLeaf(parent nodeID, a *alt) {
	leaf := forest.Alt{Left: forest.NoNode, Right: forest.NoNode, How: forest.Joins}
	if a.kind == shifts {
		s := b.chart.shifts[a.what]
		arc := &b.Lattice.Arcs[s.arc]
		leaf.Cost = b.charge(arc.Cost, arc.Edit)
		leaf.Left = b.noiseOf(s.run)
		leaf.How = forest.Shifts(s.arc)
	}
	b.addAlt(b.nodeOf(version{of: parent, repeats: forest.NoNode}), leaf)
}

// noiseOf returns the node of a run of noise, or NoNode for noRun.
func (b *builder) noiseOf(r runID) forest.NodeID {
	id := forest.NoNode
	var missing []runID
	for ; r != noRun; r = b.chart.runs[r].before {
		if known, ok := b.noise[r]; ok {
			id = known
			break
		}
		missing = append(missing, r)
	}
	for i := len(missing) - 1; i >= 0; i-- {
		id = b.addSkip(forest.SkipNode, id, b.chart.runs[missing[i]].last)
		b.noise[missing[i]] = id
	}
	return id
}

// addSkip returns a new node for before, which may be NoNode, and then a skip.
func (b *builder) addSkip(kind forest.NodeKind, before forest.NodeID, skip lattice.SkipID) forest.NodeID {
	s := &b.Lattice.Skips[skip]
	id := b.addNode(&forest.Node{Kind: kind, What: int32(skip)}, version{of: noNode})
	b.addAlt(id, forest.Alt{Cost: b.charge(s.Cost, s.Edit), Left: before, Right: forest.NoNode, How: forest.Joins})
	return id
}

// join adds the child right to the children left, if they unify.
func (b *builder) join(item nodeID, left, right forest.NodeID) {
	if !b.Budget.Spend(1) {
		return
	}
	n := b.chart.nodes.At(item)
	var partial forest.Features
	if left != forest.NoNode {
		partial = b.version[left].features
	}
	features, ok := b.chart.unifier.Match(n.family, int(n.dot-1), partial, b.version[right].features)
	if !ok {
		return
	}
	v := version{item, features, forest.NoNode}
	f := &b.chart.families[n.family]
	switch {
	case left == forest.NoNode && f.RHS[0].Symbol == f.LHS && b.Splices(f.members[0]):
		v.repeats = right
	case left != forest.NoNode && b.Node(right).Empty():
		v.repeats = b.version[left].repeats
	}
	b.addAlt(b.nodeOf(v), forest.Alt{Left: left, Right: right, How: forest.Joins})
}

// reduce makes a phrase of a complete item by each rule of a choice that fits.
func (b *builder) reduce(edge nodeID, choice int32, item forest.NodeID) {
	c := b.chart
	id := b.origin(item).family
	f := &c.families[id]
	for member := f.choices[choice].from; member < f.choices[choice].to && b.Budget.Spend(1); member++ {
		features, ok := c.unifier.Finish(id, int(member), b.version[item].features)
		if !ok || !c.isLicensed(f.LHS, features, c.nodes.At(edge).from) {
			continue
		}
		rule := f.members[member]
		phrase := b.nodeOf(version{edge, features, forest.NoNode})
		a := forest.Alt{Cost: b.charge(b.ruleCost(rule, edge), 0), Left: item, Right: forest.NoNode, How: forest.Move(rule)}
		if b.version[item].repeats == phrase {
			a.Left = phrase // the forest knows an empty turn by this loop: it counts it, but does not list it
		}
		b.addAlt(phrase, a)
	}
}

func (b *builder) ruleCost(rule table.Rule, edge nodeID) table.Cost {
	p := &b.Grammar.Rules[rule]
	if !p.Fragment {
		return p.Cost
	}
	cost := p.Cost + b.scores.phrase
	if len(b.Lattice.Boundary) > 0 {
		cost += b.Lattice.Boundary[b.chart.nodes.At(edge).begin]
	}
	return cost
}
