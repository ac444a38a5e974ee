// Package result holds a parse, and assembles one from the steps of a derivation.
package result

import (
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// A Parse is one reading of an input.
type Parse struct {
	tree.Tree
	From, To      scan.Offset  // the part of Input that it accounts for
	Tokens        []scan.Token // of Input, if they are the caller's and scanning would not find them
	Costs         Costs
	Optimal       bool
	Respelled     bool // some of its edits are spellings
	SpeechRepairs []SpeechRepair
	Confidence    Confidence
	Findings
	Verdict // only package judge sets it

	// A parse that was put together from Parts has their tokens as its kept ones and Combined as
	// its value. Its own nodes, if it has any, are those of its chief part.
	Parts    []*Parse
	Combined value.Value
	Program  string   // that repair combined them by
	LeftOut  []*Parse // the chunks that it did not use

	// Explained is how many tokens are kept other than by wildcards. It may be Uncounted: see CountExplained.
	Explained int
}

// Uncounted is the Explained of a parse from the plain stack, where few parses need the count.
const Uncounted = -1

// Findings are what a parser noticed as it made a parse, for the judge to weigh.
type Findings struct {
	Form Form
	// IgnoresKeep says that a word to keep, or a correction, lies outside the parse.
	IgnoresKeep bool
	// UnclearRepair says that the speaker broke off, and what was taken back cannot be told.
	UnclearRepair bool
	// Abandoned says that the speaker took it all back.
	Abandoned bool
	// Tied says that the parser found another value that it likes exactly as well.
	Tied bool
}

// A Form says how a parse was made.
type Form uint8

// The forms.
const (
	Sentence        Form = iota
	Phrases              // one phrase, or a cover of phrases
	JoinedSentence       // repair added chunks to a sentence
	JoinedFragments      // repair found no sentence among the chunks
)

// A Verdict says whether a parse can be acted on.
type Verdict struct {
	Doubt  Doubt
	Reason string // for people
	// Word and Slot are those of a lost slot.
	Word, Slot string
}

// Good reports whether there is no doubt.
func (v Verdict) Good() bool { return v.Doubt == "" }

// A Doubt is why a parse is not good. Package judge lists them.
type Doubt string

// Meaning returns the value of p.
func (p *Parse) Meaning() value.Value {
	if p.Parts != nil || len(p.Nodes) == 0 {
		return p.Combined
	}
	return p.Value(p.Root())
}

// String returns the tree of p, or those of its parts.
func (p *Parse) String() string {
	if p.Parts == nil && len(p.Nodes) > 0 {
		return p.Format(p.Root())
	}
	trees := make([]string, len(p.Parts))
	for i, part := range p.Parts {
		trees[i] = part.String()
	}
	return strings.Join(trees, " ")
}

// Costs is a cost by its causes.
type Costs struct {
	Skips, Substitutions, Insertions        table.Cost
	Rules, Fragments, Wildcards, Recogniser table.Cost
	Model                                   table.Cost // may be negative
	Repair                                  table.Cost // places a candidate of repair among the others; may be negative
}

// Edits returns the cost of the edits.
func (c *Costs) Edits() table.Cost { return c.Skips + c.Substitutions + c.Insertions }

// Total returns the whole cost.
func (c *Costs) Total() table.Cost {
	return c.Edits() + c.Rules + c.Fragments + c.Wildcards + c.Recogniser + c.Model + c.Repair
}

// AddEditCosts adds the cost of each edit to Costs.
func (p *Parse) AddEditCosts() {
	for _, e := range p.Edits {
		switch e.Kind {
		case tree.Skipped:
			p.Costs.Skips += e.Cost
		case tree.Substituted:
			p.Costs.Substitutions += e.Cost
		case tree.Inserted:
			p.Costs.Insertions += e.Cost
		}
	}
}

// CountExplained returns Explained, which it counts if need be.
func (p *Parse) CountExplained() int {
	if p.Explained != Uncounted {
		return p.Explained
	}
	kept := 0
	for _, n := range p.Nodes {
		if n.IsLeaf() && !p.NoteOf(n).Inserted {
			kept++
		}
	}
	return kept
}

// EachToken calls f for each token of p in order, with the edit that skipped it or else nil.
// Free punctuation is skipped at no cost, unless it lies within a wildcard or a name from a list.
func (p *Parse) EachToken(lexicon *scan.Lexicon, f func(t scan.Token, skip *tree.Edit)) {
	if p.Respelled {
		p.eachCut(f)
		return
	}
	edits, inside := p.Edits, p.verbatim()
	visit := func(t scan.Token) {
		for len(edits) > 0 && (edits[0].Kind != tree.Skipped || edits[0].Start < t.Start) {
			edits = edits[1:]
		}
		for len(inside) > 0 && inside[0][1] <= t.Start {
			inside = inside[1:]
		}
		switch {
		case len(edits) > 0 && edits[0].Start == t.Start && edits[0].End == t.End:
			f(t, &edits[0])
			edits = edits[1:]
		case t.Class == scan.Free && (len(inside) == 0 || t.Start < inside[0][0]):
			f(t, &tree.Edit{Start: t.Start, End: t.End})
		default:
			f(t, nil)
		}
	}
	if p.Tokens != nil {
		for _, t := range p.Tokens {
			visit(t)
		}
		return
	}
	var source scan.Source
	source.Open(lexicon, p.Input)
	for t := source.TokenAt(p.From); t.Class != table.EndClass && t.End <= p.To; t = source.Next() {
		visit(t)
	}
}

// verbatim returns the stretches of the wildcards and of the names from lists, in order.
func (p *Parse) verbatim() (spans [][2]scan.Offset) {
	for _, part := range p.Parts {
		spans = append(spans, part.verbatim()...)
	}
	if p.Grammar.Mode != table.Words || p.Parts != nil || len(p.Nodes) == 0 {
		return spans
	}
	for v, leaving := range p.Walk(p.Root()) {
		if kind := p.Symbol(v).Kind; !leaving && (kind == table.Wildcard || kind == table.List) {
			start, end := p.Span(v.At)
			if kind == table.Wildcard {
				start, end = p.Widen(start, end)
			}
			spans = append(spans, [2]scan.Offset{start, end})
		}
	}
	return spans
}
