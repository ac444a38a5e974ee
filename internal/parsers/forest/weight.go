package forest

import (
	"cmp"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// This file says which of two derivations is the better.

// A Scorer adds costs of its own, which may be negative, when a finished forest is ranked.
type Scorer interface {
	// Rule scores a phrase. Empty phrases have no place: from and to are both zero.
	Rule(rule table.Rule, from, to lattice.Pos) table.Cost
	Arc(id lattice.ArcID) table.Cost
	Skip(id lattice.SkipID) table.Cost
}

// A weight orders derivations. Each part only breaks the ties of those before it.
type weight struct {
	cost table.Cost
	// lost prefers to keep tokens: inserting a literal loses nothing, and a skip loses less than
	// inserting something whose text has to be made up.
	lost int64
	// late prefers to skip early, since a speaker corrects forward. Its low bits count the uses of
	// cyclic rules, so that going round a cycle is never a tie.
	late int64
}

const (
	lostBySkip  = 2
	lostByGuess = 3
	lateShift   = 16
)

func (w weight) plus(v weight) weight {
	return weight{w.cost + v.cost, w.lost + v.lost, w.late + v.late}
}

func (w weight) compare(v weight) int {
	switch {
	case w.cost != v.cost:
		return cmp.Compare(w.cost, v.cost)
	case w.lost != v.lost:
		return cmp.Compare(w.lost, v.lost)
	}
	return cmp.Compare(w.late, v.late)
}

// ownWeight returns what an analysis weighs without its children.
func (f *Forest) ownWeight(id NodeID, a AltID) weight {
	n := f.Node(id)
	alt := f.Alt(a)
	how := alt.How
	scorer := f.ranker.scorer
	w := weight{cost: alt.Cost}
	switch {
	case how >= 0:
		if f.Grammar.Rules[how].Cyclic {
			w.late = 1
		}
		if scorer != nil {
			score := scorer.Rule(table.Rule(how), n.Start, n.End)
			if score > 0 || !f.ranker.cyclic[Span{n.Start, n.End}] {
				w.cost += score
			}
		}
	case n.Kind == SkipNode || n.Kind == UncoveredNode:
		skip := &f.Lattice.Skips[n.What]
		w = w.plus(skipWeight(Span{skip.From, skip.To}))
		if n.Kind == UncoveredNode {
			w.late = 0
		}
		if scorer != nil {
			w.cost += scorer.Skip(lattice.SkipID(n.What))
		}
	case n.Kind == GapNode:
		lead, trail := f.gapsOf(n, alt)
		w = w.plus(f.gapWeight(lead)).plus(f.gapWeight(trail))
	case how == Inserts && f.Grammar.Symbols[n.What].Kind != table.Literal:
		w.lost = lostByGuess
	case how.IsShift() && scorer != nil:
		w.cost += scorer.Arc(how.arc())
	}
	return w
}

// gapsOf returns what an analysis of a gap node skips before and after its child.
func (f *Forest) gapsOf(n *Node, a *Alt) (lead, trail Span) {
	child := f.Node(a.Right)
	if child.Empty() {
		return Span{n.Start, n.End}, Span{}
	}
	return Span{n.Start, child.Start}, Span{child.End, n.End}
}

// skipWeight returns what skipping a span weighs beside its cost.
func skipWeight(span Span) weight {
	from, to := int64(span[0]), int64(span[1])
	positions := (to*(to+1) - from*(from+1)) / 2
	return weight{lost: lostBySkip * (to - from), late: positions << lateShift}
}

// gapWeight is skipWeight with the Scorer's costs for the cheapest skips over the span.
func (f *Forest) gapWeight(span Span) weight {
	w := skipWeight(span)
	scorer := f.ranker.scorer
	if scorer != nil && span[0] < span[1] && f.Budget.Spend(int(span[1]-span[0])/2) {
		for _, id := range f.skipPath(span[0], span[1]) {
			w.cost += scorer.Skip(id)
		}
	}
	return w
}

// compareAlts orders a node's analyses of equal weight: a whole insertion or an arc, then the rule
// written first, then the longer first child, then the later next one.
func (f *Forest) compareAlts(id NodeID, a, b AltID) int {
	if f.Node(id).Kind == ChoiceNode {
		return cmp.Compare(b, a)
	}
	x, y := f.Alt(a), f.Alt(b)
	if x.How != y.How {
		if x.How.IsShift() && y.How.IsShift() {
			return cmp.Compare(x.How.arc(), y.How.arc())
		}
		return cmp.Compare(x.How, y.How)
	}
	if c := f.compareEnds(x.Left, y.Left); c != 0 {
		return c
	}
	if x.Right != y.Right && x.Right != NoNode && y.Right != NoNode {
		p, q := f.Node(x.Right), f.Node(y.Right)
		if c := cmp.Or(cmp.Compare(q.Start, p.Start), cmp.Compare(q.End, p.End)); c != 0 {
			return c
		}
	}
	return cmp.Compare(a, b)
}

// compareEnds puts first the left child that ends later. Of two prefixes, the leftmost children that
// differ decide, so that the order does not depend on the side from which a rule was binarised.
func (f *Forest) compareEnds(a, b NodeID) int {
	order := 0
	for a != b && a != NoNode && b != NoNode {
		x, y := f.Node(a), f.Node(b)
		order = cmp.Or(cmp.Compare(y.End, x.End), order)
		if x.Kind != PrefixNode || y.Kind != PrefixNode {
			break
		}
		bestX, bestY := f.ranker.best(a).alt, f.ranker.best(b).alt
		if bestX < 0 || bestY < 0 { // on a cycle that is being weighed
			break
		}
		a, b = f.Alt(bestX).Left, f.Alt(bestY).Left
	}
	return order
}
