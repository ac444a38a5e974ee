package search

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// This file makes parses of the derivations in a workspace.

func (w *Workspace) newTree() tree.Tree {
	return tree.Tree{Grammar: w.parser.Grammar, NewBindings: w.parser.NewBindings, Input: w.input.Text}
}

// Judge gives p the verdict that it has if no rival is known.
func (w *Workspace) Judge(p *result.Parse) { w.plan.standard.Judge(p, judge.Rivals{}) }

// finish adds to p what it owes to its input, and judges it.
func (w *Workspace) finish(p *result.Parse) *result.Parse {
	w.input.Fluency.report(p)
	p.Costs.Recogniser += w.input.Cost
	p.Costs.Model += w.input.Bias
	if w.input.Tokens != nil {
		p.Tokens = scan.Within(w.input.Tokens, p.From, p.To)
	}
	w.Judge(p)
	return p
}

// Sentence returns the parse of a derivation of the start symbol, or nil if the budget ran out.
func (w *Workspace) Sentence(steps []forest.Step) *result.Parse {
	if p := w.assemble(steps); p != nil {
		return w.finish(p)
	}
	return nil
}

func (w *Workspace) assemble(steps []forest.Step) *result.Parse {
	p := &result.Parse{Tree: w.newTree(), From: w.input.From}
	a := w.glr.Assemble(&p.Tree, 0, 0)
	a.Add(steps)
	if w.glr.Budget.Spent() {
		return nil
	}
	a.Finish(p)
	p.UnclearRepair = w.splicesFreeText(steps)
	p.Costs.Model = w.scoreOf(steps)
	return p
}

// splicesFreeText reports whether a correction takes back words before a wildcard with nothing to
// show how many. Free text fits anywhere, so there the cheapest retraction is only a guess.
func (w *Workspace) splicesFreeText(steps []forest.Step) bool {
	b := &w.glr.Lattice
	guessed := false
	for _, step := range steps {
		switch step.Kind {
		case forest.Skipped:
			guessed = guessed || b.RetractsByGuess(step.Skip)
		case forest.Shifted:
			kind := w.parser.Grammar.Symbols[b.Arcs[step.Arc].Symbol].Kind
			if guessed && (kind == table.AnyWord || kind == table.UnknownWord) {
				return true
			}
			guessed = false
		}
	}
	return false
}

// ranked returns the derivation of some rank in the forest, and its cost. The steps are valid until the next call.
func (w *Workspace) ranked(rank int) (steps []forest.Step, cost table.Cost, ok bool) {
	w.glr.Steps, cost, ok = w.glr.Engine.Parse(w.glr.Steps[:0], rank)
	return w.glr.Steps, cost, ok
}

// firstParse returns the best parse in the forest, or nil. It ends the use of the forest.
func (w *Workspace) firstParse() *result.Parse {
	steps, _, ok := w.ranked(0)
	if !ok {
		return nil
	}
	w.glr.Unload()
	w.glr.Budget.Measure() // so that a search which shares the memory can have the forest's
	return w.Sentence(steps)
}

// Phrase returns the best parse of a node of the forest, or nil if the budget ran out.
func (w *Workspace) Phrase(node forest.NodeID, symbol table.Symbol) *result.Parse {
	g := &w.glr
	g.Steps, _, _ = g.Engine.Derive(g.Steps[:0], node, 0)
	if g.Budget.Spent() {
		return nil
	}
	p := w.assemble(g.Steps)
	if p == nil {
		return nil
	}
	p.Top = &table.Slot{Symbol: symbol}
	p.From, p.To = p.Span(p.Root().At)
	return w.finish(p)
}

// Value returns the value of the steps of one phrase or token, which stands in slot.
func (w *Workspace) Value(steps []forest.Step, slot *table.Slot) value.Value {
	t := w.newTree()
	a := w.glr.Assemble(&t, 0, 0)
	a.Add(steps)
	if w.glr.Budget.Spent() {
		return value.Value{}
	}
	return a.Value(slot)
}

// Cover returns the parse of some phrases with skips around them. Each of ends is the number of
// steps after which a phrase is complete, and score is what the phrases pay as fragments.
func (w *Workspace) Cover(steps []forest.Step, ends []int, score table.Cost) *result.Parse {
	p := &result.Parse{Tree: w.newTree(), From: w.input.From}
	w.glr.Assemble(&p.Tree, 0, 0).Cover(p, steps, ends)
	p.Costs.Fragments += score
	for _, part := range p.Parts {
		w.Judge(part)
	}
	return w.finish(p)
}

// Join returns the parse that keeps what the parts keep, and takes the skips. It has the tree of
// chief, and no value yet.
func (w *Workspace) Join(parts []*result.Parse, chief *result.Parse, skips []lattice.SkipID, found result.Findings) *result.Parse {
	p := &result.Parse{Tree: chief.Tree, From: w.input.From, To: scan.Offset(len(w.input.Text)), Parts: parts, Findings: found}
	if found.Form == result.JoinedFragments {
		p.Nodes = nil
	}
	a := w.glr.Assemble(&tree.Tree{}, 0, 0)
	for _, id := range skips {
		a.AddSkip(id)
		if w.scorer != nil {
			p.Costs.Model += w.scorer.Skip(id)
		}
	}
	p.Edits = slices.Clone(a.Edits())
	for _, part := range parts {
		p.Edits = append(p.Edits, part.Edits...)
		p.Explained += part.Explained
		p.Costs.Rules += part.Costs.Rules
		p.Costs.Fragments += part.Costs.Fragments
		p.Costs.Wildcards += part.Costs.Wildcards
		p.Costs.Model += part.Costs.Model - w.input.Bias
	}
	p.SortEdits(0)
	p.AddEditCosts()
	return w.finish(p)
}
