package chart

import "github.com/glrgen/glrgen/internal/parsers/forest"

// A forest is part of a chart with its packing by subsumption and its deferring undone. An edge's
// features may fit where those of some of its analyses do not; in a forest each node has exact
// features, so every tree is a parse, and a cycle really does give infinitely many.
type unpacked struct {
	graph
	chart    *chart
	nodes    []version
	versions lists[nodeID, nodeID] // by node of the chart
	scores   scores
}

// A version is a node of the chart with the features that some of its analyses have.
type version struct {
	of       nodeID // noNode for a part of a cover
	features forest.Features
}

func (f *unpacked) addNode(v version) nodeID {
	f.budget.Spend(stepsPerNode)
	f.nodes = append(f.nodes, v)
	return nodeID(len(f.nodes) - 1)
}

// An unpacker works upward from the words, and combines each new version with those before it.
type unpacker struct {
	*unpacked
	known map[version]nodeID
}

// unpack returns the forest of some edges. It is incomplete if the budget ran out.
func (c *chart) unpack(edges []nodeID, s scores) *unpacked {
	u := unpacker{&unpacked{graph: graph{budget: c.budget}, chart: c, scores: s}, map[version]nodeID{}}
	uses, leaves := c.usesBelow(edges...)
	for _, leaf := range leaves {
		u.derive(version{of: leaf.parent}, *c.alt(leaf.alt))
	}
	for id := nodeID(0); int(id) < len(u.nodes) && !c.budget.Spent(); id++ {
		child := u.nodes[id].of
		u.versions.add(child, id)
		for use := range uses.all(child) {
			switch a := c.alt(use.alt); {
			case a.kind == reduces:
				u.reduce(use.parent, a.what, id)
			case a.left == noNode:
				u.join(use.parent, noNode, id)
			case a.left == child:
				for right := range u.versions.all(a.right) {
					u.join(use.parent, id, right)
				}
			default:
				for left := range u.versions.all(a.left) {
					u.join(use.parent, left, id)
				}
			}
		}
	}
	return u.unpacked
}

func (u unpacker) derive(v version, a alt) {
	id, ok := u.known[v]
	if !ok {
		id = u.addNode(v)
		u.known[v] = id
	}
	u.addAlt(id, a)
}

func (u unpacker) join(item, left, right nodeID) {
	if !u.budget.Spend(1) {
		return
	}
	n, partial := &u.chart.nodes[item], forest.Features(0)
	if left != noNode {
		partial = u.nodes[left].features
	}
	if features, ok := u.chart.unifier.Match(n.family, int(n.dot-1), partial, u.nodes[right].features); ok {
		u.derive(version{item, features}, alt{joins, 0, left, right})
	}
}

func (u unpacker) reduce(edge nodeID, choice int32, item nodeID) {
	c := u.chart
	id := c.nodes[u.nodes[item].of].family
	f := &c.families[id]
	for member := f.choices[choice].from; member < f.choices[choice].to && u.budget.Spend(1); member++ {
		features, ok := c.unifier.Finish(id, int(member), u.nodes[item].features)
		if ok && c.isLicensed(f.LHS, features, c.nodes[edge].from) {
			u.derive(version{edge, features}, alt{reduces, int32(f.members[member]), item, noNode})
		}
	}
}

// origin returns the node of the chart that a node of the forest is a version of.
func (f *unpacked) origin(id nodeID) *node { return &f.chart.nodes[f.nodes[id].of] }
