package forest

import (
	"iter"

	"github.com/glrgen/glrgen/internal/table"
)

// This file shows a forest to callers that choose among its derivations in their own way.

// An Analysis is one way to build a node: Lead is skipped, then come the Parts, then Trail is
// skipped, and last comes Step.
type Analysis struct {
	Cost        table.Cost // with the Scorer's, and without the parts
	Rule        table.Rule // that the parts belong to
	Lead, Trail Span
	Parts       [2]Part
	Step        Step
	HasStep     bool
}

// A Part is a child of an Analysis.
type Part struct {
	Node    NodeID
	Present bool
	Slot    *table.Slot // nil if the node is several children, or has skips before it
}

// Nodes returns the nodes under the root of the forest, children first and the root
// last. On a cycle, a node comes before one of its children.
func (f *Forest) Nodes() []NodeID {
	f.ranker.reset(f.ranker.scorer)
	f.weigh(f.Root)
	return f.ranker.order
}

// Analyses iterates over the ways to build a node. The forest must be of symbol, suffix and gap nodes.
func (f *Forest) Analyses(id NodeID) iter.Seq[Analysis] {
	return func(yield func(Analysis) bool) {
		n := f.Node(id)
		for at := n.Alts; at != NoAlt; at = f.Alt(at).Next {
			a := f.Alt(at)
			view := Analysis{Cost: f.ownWeight(id, at).cost}
			view.Step, view.HasStep = stepOf(n, a)
			slots := f.Grammar.Rules[0].RHS
			if a.How >= 0 {
				view.Rule = table.Rule(a.How)
				slots = f.Grammar.Rules[a.How].RHS
			} else if n.Kind != SymbolNode && id != f.Root {
				rule, dot := f.Locate(table.Item(n.What))
				view.Rule = rule
				slots = f.Grammar.Rules[rule].RHS[dot:]
			}
			if n.Kind == GapNode {
				view.Lead, view.Trail = f.gapsOf(n, a)
			}
			for i, child := range [...]NodeID{a.Left, a.Right} {
				if child == NoNode {
					continue
				}
				view.Parts[i] = (Part{Node: child, Present: true})
				if f.Node(child).Kind == SymbolNode {
					view.Parts[i].Slot = &slots[i*(len(slots)-1)]
				}
			}
			if !yield(view) {
				return
			}
		}
	}
}
