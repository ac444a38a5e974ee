package engine

import (
	"iter"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file shows a forest to callers that choose among its derivations in their own way.

// An Analysis is one way to build a node: Lead is skipped, then come the Parts, then Trail is
// skipped, and last comes Step.
type Analysis struct {
	Cost        table.Cost // with the Scorer's, and without the parts
	Rule        table.Rule // that the parts belong to
	Lead, Trail [2]lattice.Pos
	Parts       [2]Part
	Step        forest.Step
	HasStep     bool
}

// A Part is a child of an Analysis.
type Part struct {
	Node    NodeID
	Present bool
	Slot    *table.Slot // nil if the node is several children, or has skips before it
}

// Nodes returns the nodes under the root of a forest built with All, children first and the root
// last. On a cycle, a node comes before one of its children.
func (e *Engine) Nodes() []NodeID {
	e.ranker.reset(e.ranker.scorer)
	e.weigh(e.root)
	return e.ranker.order
}

// Analyses iterates over the ways to build a node.
func (e *Engine) Analyses(id NodeID) iter.Seq[Analysis] {
	return func(yield func(Analysis) bool) {
		n := &e.nodes[id]
		for at := n.alts; at != noAlt; at = e.alts.at(at).next {
			a := e.alts.at(at)
			view := Analysis{Cost: e.ownWeight(id, at).cost}
			view.Step, view.HasStep = stepOf(n, a)
			slots := e.m.Grammar.Rules[0].RHS
			if a.how >= 0 {
				view.Rule, slots = table.Rule(a.how), e.m.Grammar.Rules[a.how].RHS
			} else if n.kind != symbolNode && id != e.root {
				info := &e.m.items[n.what]
				view.Rule, slots = info.rule, e.m.Grammar.Rules[info.rule].RHS[info.dot:]
			}
			if n.kind == gapNode {
				view.Lead, view.Trail = e.gapsOf(id, at)
			}
			for i, child := range [...]NodeID{a.left, a.right} {
				if child == noNode {
					continue
				}
				if view.Parts[i] = (Part{Node: child, Present: true}); e.nodes[child].kind == symbolNode {
					view.Parts[i].Slot = &slots[i*(len(slots)-1)]
				}
			}
			if !yield(view) {
				return
			}
		}
	}
}

// AppendSkips appends the steps that skip a stretch.
func (e *Engine) AppendSkips(steps []forest.Step, stretch [2]lattice.Pos) []forest.Step {
	return e.gapSteps(steps, stretch[0], stretch[1])
}

// A Phrase is a stretch of the input that is some symbol.
type Phrase struct {
	Match
	Symbol table.Symbol
	Cost   table.Cost
}

// Phrases iterates over what the last Run found that is not empty, in the order in which it ends.
func (e *Engine) Phrases() iter.Seq[Phrase] {
	return func(yield func(Phrase) bool) {
		for id := range e.nodes {
			n := &e.nodes[id]
			if n.kind == symbolNode && !n.empty() && !yield(Phrase{Match{n.start, n.end, NodeID(id)}, table.Symbol(n.what), n.cost}) {
				return
			}
		}
	}
}
