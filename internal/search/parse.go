package search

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
	From, To scan.Offset  // the part of Input that it accounts for
	Tokens   []scan.Token // of Input, if they are the caller's and scanning would not find them
	Costs    Costs
	Optimal  bool
	Doubt    Doubt
	// Limit is what the edits may cost in a good parse. It is set if they cost more.
	Limit table.Cost

	// A parse that was put together from Parts has their tokens as its kept ones and Combined as
	// its value. Its own nodes, if it has any, are those of its chief part.
	Parts    []*Parse
	Combined value.Value
	Program  string   // that repair combined them by
	LeftOut  []*Parse // the chunks that it did not use

	// Explained is how many tokens are kept other than by wildcards, or 0 if they were not counted.
	Explained int
}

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
	Repair                                  table.Cost // places a hypothesis among the others; may be negative
}

// Edits returns the cost of the edits.
func (c *Costs) Edits() table.Cost { return c.Skips + c.Substitutions + c.Insertions }

// Total returns the whole cost.
func (c *Costs) Total() table.Cost {
	return c.Edits() + c.Rules + c.Fragments + c.Wildcards + c.Recogniser + c.Model + c.Repair
}

// A Doubt is why a parse is not good.
type Doubt uint8

// The doubts.
const (
	Good Doubt = iota
	TooManyEdits
	NothingKept
	KeepIgnored  // a word that may not be skipped lies outside the parse
	CloseRival   // a parse with another value is within the least margin
	Unlikely     // its hypothesis lags far behind one that has no parse
	NoSentence   // repair put it together from parts of which none is a sentence
	Rearranged   // repair put it together, and no edit is tolerated
	ValueMissing // an insertion stands for part of the value
	OnlyPhrases  // it is a phrase, or a cover of phrases
)

// judge adds up the costs of p and decides whether it is good.
func (s *session) judge(p *Parse) {
	p.Costs.Recogniser, p.Costs.Model = p.Costs.Recogniser+s.input.Cost, s.input.Bias
	p.addEditCosts()
	c := &s.config
	// With no tolerance at all, even an edit that is free is too many.
	intolerant := c.Allowance == 0 && c.Tolerance == 0 && len(p.Edits) > 0
	if edits := p.Costs.Edits(); edits > c.Allowance || intolerant {
		if p.Explained == 0 && c.Tolerance > 0 && s.Vocabulary.TokensSuffice() {
			p.Explained = countKept(&p.Tree)
		}
		if limit := c.Allowance + c.Tolerance*table.Cost(p.Explained); edits > limit || intolerant {
			p.Doubt, p.Limit = TooManyEdits, limit
		}
	}
	if p.Doubt == Good && p.Costs.Insertions > 0 && p.LacksValue() {
		p.Doubt = ValueMissing
	}
	if start, end := p.Span(tree.Index(len(p.Nodes) - 1)); start == end {
		if scanner := s.Lexicon.Scan(p.Input); len(p.Edits) > 0 || scanner.Next().Class != table.EndClass {
			p.Doubt = NothingKept
		}
	}
}

func (p *Parse) addEditCosts() {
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

func countKept(t *tree.Tree) (kept int) {
	for _, n := range t.Nodes {
		if n.IsLeaf() && !t.NoteOf(n).Inserted {
			kept++
		}
	}
	return kept
}

// EachToken calls f for each token of p in order, with the edit that skipped it or else nil.
// Free punctuation is skipped at no cost, unless it lies within a wildcard or a name from a list.
func (p *Parse) EachToken(lexicon *scan.Lexicon, f func(t scan.Token, skip *tree.Edit)) {
	edits, inside := p.Edits, p.verbatim()
	visit := func(t scan.Token) {
		for len(edits) > 0 && (edits[0].Kind != tree.Skipped || edits[0].Start < t.Start) {
			edits = edits[1:]
		}
		for len(inside) > 0 && inside[0][1] <= t.Start {
			inside = inside[1:]
		}
		switch {
		case len(edits) > 0 && edits[0].Start == t.Start:
			f(t, &edits[0])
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
	scanner := lexicon.Scan(p.Input)
	scanner.Seek(p.From)
	for t := scanner.Next(); t.Class != table.EndClass && t.End <= p.To; t = scanner.Next() {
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
