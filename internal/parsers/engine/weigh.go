package engine

import (
	"cmp"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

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

type visit uint8

const (
	unseen visit = iota
	opened
	closed
)

type ranked struct {
	weight weight
	alt    altID
	visit  visit
}

type ranker struct {
	scorer Scorer
	best   []ranked // by node
	order  []NodeID
	walk   []walk
	lists  map[NodeID]*ranking
	// cyclic holds the stretches where a phrase can contain itself. A Scorer's negative costs are
	// ignored there, or there would be no cheapest.
	cyclic map[[2]lattice.Pos]bool
	todo   []unpacking
	path   []lattice.SkipID
	gaps   []gapPath
}

type walk struct {
	node NodeID
	alt  altID // the next to look at
}

func (r *ranker) reset(s Scorer) {
	r.scorer, r.best, r.lists, r.cyclic = s, r.best[:0], nil, nil
}

// Score ranks the forest of the last Run with the costs of s added; s may be nil.
func (e *Engine) Score(s Scorer) { e.ranker.reset(s) }

// weigh finds the best derivation of root and of everything below it.
func (e *Engine) weigh(root NodeID) {
	r := &e.ranker
	if len(r.best) == 0 {
		r.best = filled(r.best, len(e.nodes), ranked{weight: weight{cost: never}, alt: noAlt})
	}
	cyclic := false
	r.order = r.order[:0]
	// enter reports whether id has yet to be walked.
	enter := func(id NodeID) bool {
		if id == noNode || r.best[id].visit == closed {
			return false
		}
		n := &e.nodes[id]
		if r.best[id].visit == opened {
			if cyclic = true; r.cyclic == nil {
				r.cyclic = map[[2]lattice.Pos]bool{}
			}
			r.cyclic[[2]lattice.Pos{n.start, n.end}] = true
			return false
		}
		if e.untied(n) {
			r.best[id] = ranked{weight{cost: n.cost}, undecided, closed}
			return false
		}
		r.best[id].visit = opened
		r.walk = append(r.walk, walk{id, n.alts})
		return true
	}
	for enter(root); len(r.walk) > 0; {
		top := &r.walk[len(r.walk)-1]
		if top.alt == noAlt {
			r.best[top.node].visit = closed
			r.order, r.walk = append(r.order, top.node), r.walk[:len(r.walk)-1]
		} else if a := e.alts.at(top.alt); !enter(a.left) && !enter(a.right) {
			e.improve(top.node, top.alt)
			top.alt = a.next
		}
	}
	if cyclic {
		e.weighCycles()
	}
}

// undecided is the best analysis of an untied node until it is asked for.
const undecided altID = -2

// untied reports whether the cheapest analyses of n differ in nothing that a weight counts. Then
// the best is found from the top down, and the rest of the forest is never walked.
func (e *Engine) untied(n *node) bool {
	return e.plainTies && e.ranker.scorer == nil && (n.cost == 0 && !e.freeSkips || len(e.lattice.Skips) == 0 && e.query.Insert >= never)
}

// decide returns the best analysis of an untied node.
func (e *Engine) decide(id NodeID) derivation {
	best := noAlt
	for a := e.nodes[id].alts; a != noAlt; a = e.alts.at(a).next {
		if e.cheapest(id, e.alts.at(a)) && (best == noAlt || e.compareAlts(a, best) < 0) {
			best = a
		}
	}
	return derivation{weight: weight{cost: e.nodes[id].cost}, alt: best}
}

// weighCycles starts again, and goes over the nodes until no weight falls.
func (e *Engine) weighCycles() {
	r := &e.ranker
	for _, id := range r.order {
		r.best[id].weight, r.best[id].alt = weight{cost: never}, noAlt
	}
	for changed := true; changed && e.budget.Spend(len(r.order)); {
		changed = false
		for _, id := range r.order {
			for a := e.nodes[id].alts; a != noAlt; a = e.alts.at(a).next {
				changed = e.improve(id, a) || changed
			}
		}
	}
}

// improve makes a the best analysis of a node if it is, and reports whether the weight fell.
func (e *Engine) improve(id NodeID, a altID) bool {
	best, w := &e.ranker.best[id], e.ownWeight(id, a)
	for _, child := range [...]NodeID{e.alts.at(a).left, e.alts.at(a).right} {
		if child == noNode {
			continue
		}
		if e.ranker.best[child].alt == noAlt {
			return false
		}
		w = w.plus(e.ranker.best[child].weight)
	}
	order := w.compare(best.weight)
	if order < 0 || order == 0 && e.compareAlts(a, best.alt) < 0 {
		best.weight, best.alt = w, a
	}
	return order < 0
}

// ownWeight returns what an analysis weighs without its children.
func (e *Engine) ownWeight(id NodeID, a altID) weight {
	n, how, scorer := &e.nodes[id], e.alts.at(a).how, e.ranker.scorer
	w := weight{cost: e.alts.at(a).cost}
	switch {
	case how >= 0:
		if e.m.Grammar.Rules[how].Cyclic {
			w.late = 1
		}
		if scorer != nil {
			score := scorer.Rule(table.Rule(how), n.start, n.end)
			if score > 0 || !e.ranker.cyclic[[2]lattice.Pos{n.start, n.end}] {
				w.cost += score
			}
		}
	case n.kind == gapNode:
		lead, trail := e.gapsOf(id, a)
		w = w.plus(e.gapWeight(lead)).plus(e.gapWeight(trail))
	case how == inserts && e.m.Grammar.Symbols[n.what].Kind != table.Literal:
		w.lost = lostByGuess
	case how <= shifts && scorer != nil:
		w.cost += scorer.Arc(lattice.ArcID(shifts - how))
	}
	return w
}

// gapsOf returns what an analysis of a gap node skips before and after its child.
func (e *Engine) gapsOf(id NodeID, a altID) (lead, trail [2]lattice.Pos) {
	n, child := &e.nodes[id], &e.nodes[e.alts.at(a).right]
	if child.empty() {
		return [2]lattice.Pos{n.start, n.end}, [2]lattice.Pos{}
	}
	return [2]lattice.Pos{n.start, child.start}, [2]lattice.Pos{child.end, n.end}
}

func (e *Engine) gapWeight(g [2]lattice.Pos) weight {
	from, to := int64(g[0]), int64(g[1])
	w := weight{lost: lostBySkip * (to - from), late: (to*(to+1) - from*(from+1)) / 2 << lateShift}
	if scorer := e.ranker.scorer; scorer != nil && from < to && e.budget.Spend(int(to-from)/2) {
		for _, id := range e.skipPath(g[0], g[1]) {
			w.cost += scorer.Skip(id)
		}
	}
	return w
}

// compareAlts orders analyses of equal weight: a whole insertion or an arc, then the rule written
// first, then the longer first child, then the later next one.
func (e *Engine) compareAlts(a, b altID) int {
	x, y := e.alts.at(a), e.alts.at(b)
	if x.how != y.how {
		if x.how <= shifts && y.how <= shifts {
			return cmp.Compare(y.how, x.how)
		}
		return cmp.Compare(x.how, y.how)
	}
	if x.left != y.left {
		if c := cmp.Compare(e.nodes[y.left].end, e.nodes[x.left].end); c != 0 {
			return c
		}
	}
	if x.right != y.right {
		p, q := &e.nodes[x.right], &e.nodes[y.right]
		if c := cmp.Or(cmp.Compare(q.start, p.start), cmp.Compare(q.end, p.end)); c != 0 {
			return c
		}
	}
	return cmp.Compare(a, b)
}
