package result

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// This file puts what an Assembler has assembled to use.

// Splice puts the nodes in their tree, and the edits in the place of all but its first keptEdits.
func (a *Assembler) Splice(keptEdits int) {
	t := a.into
	a.spliceNodes()
	t.Edits = t.Edits[:keptEdits]
	if len(a.edits) > 0 {
		from := t.EditsFrom(a.edits[0].Start)
		t.Edits = append(t.Edits, a.edits...)
		t.SortEdits(from)
	}
}

// Unchanged returns how many nodes of the arena Splice leaves as they are.
func (a *Assembler) Unchanged() tree.Index { return a.same }

// Value returns the value of the one phrase or token that was assembled, which stands in slot.
func (a *Assembler) Value(slot *table.Slot) value.Value {
	t := a.into
	t.Nodes, t.Edits = a.tail, a.edits
	if a.OfCaller {
		t.Input = string(a.text)
	}
	root := t.Root()
	root.Slot = slot
	return t.Value(root)
}

// Edits returns the edits so far. They are valid until the next Begin.
func (a *Assembler) Edits() []tree.Edit { return a.edits }

// Finish completes p, on whose tree the assembler began.
func (a *Assembler) Finish(p *Parse) {
	p.Nodes = slices.Clone(a.tail)
	p.Costs = a.costs
	p.Explained = a.explained
	p.IgnoresKeep = a.ignoredKeep
	if len(a.edits) > 0 {
		p.Edits = slices.Clone(a.edits)
		p.SortEdits(0)
		p.AddEditCosts()
	}
	if a.OfCaller {
		p.Input = string(a.text)
		p.Tokens = append([]scan.Token{}, a.pathTokens...)
	}
	p.To = scan.Offset(len(p.Input))
}

// Cover makes p of some phrases with skips around them. Each of ends is the number of steps after
// which a phrase is complete.
func (a *Assembler) Cover(p *Parse, steps []forest.Step, ends []int) {
	at := 0
	for _, end := range ends {
		for ; steps[at].Kind == forest.Skipped; at++ {
			a.AddSkip(steps[at].Skip)
		}
		before := a.costs
		a.Add(steps[at:end])
		at = end
		p.Parts = append(p.Parts, &Parse{Findings: Findings{Form: Phrases}, Costs: Costs{
			Rules: a.costs.Rules - before.Rules, Fragments: a.costs.Fragments - before.Fragments,
			Wildcards: a.costs.Wildcards - before.Wildcards, Recogniser: a.costs.Recogniser - before.Recogniser,
		}})
	}
	a.Add(steps[at:])
	a.Finish(p)
	p.Form = Phrases
	a.divide(p)
}

// divide shares out the nodes of a cover among its parts. The cover keeps those of its longest sentence.
func (a *Assembler) divide(p *Parse) {
	rest, longest := p.Nodes, scan.Offset(0)
	p.Nodes = nil
	for i, part := range slices.Backward(p.Parts) {
		m := a.Stack[i]
		part.Tree = p.Tree
		part.Top = &table.Slot{Symbol: m.Symbol}
		part.Nodes, rest = rest[m.First:], rest[:m.First]
		part.From, part.To = part.Span(tree.Index(len(part.Nodes) - 1))
		part.Edits = p.Edits[p.EditsFrom(part.From):p.EditsFrom(part.To)]
		part.AddEditCosts()
		if p.Tokens != nil {
			part.Tokens = p.Tokens[tokensBefore(p.Tokens, part.From):tokensBefore(p.Tokens, part.To)]
		}
		if m.Symbol == p.Grammar.Start() && part.To-part.From >= longest {
			p.Nodes, longest = part.Nodes, part.To-part.From
		}
	}
	for _, part := range p.Parts {
		p.Combined.Append(part.Meaning())
	}
}

func tokensBefore(tokens []scan.Token, at scan.Offset) int {
	n, _ := slices.BinarySearchFunc(tokens, at, func(t scan.Token, at scan.Offset) int { return int(t.Start - at) })
	return n
}
