package search

import (
	"context"
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A PhraseFinder is the Delegate for table.FewestPhrases.
type PhraseFinder interface {
	Delegate
	// Phrases iterates over every phrase of an input.
	Phrases(ctx context.Context, in Input, c *Config) iter.Seq2[*Parse, error]
}

// Phrases iterates over every phrase of an input, whatever the strategy.
func (p *Parser) Phrases(ctx context.Context, in Input, c Config) iter.Seq2[*Parse, error] {
	c.Strategy = table.FewestPhrases
	d, err := p.delegate(c.Strategy)
	if err != nil {
		return func(yield func(*Parse, error) bool) { yield(nil, err) }
	}
	return d.(PhraseFinder).Phrases(ctx, in, &c)
}

// A Workspace serves a delegate that has a parser of its own. It holds the lattice of one input,
// and makes parses of the steps that are taken through it.
type Workspace struct{ s *session }

// Workspace builds the lattice, with a new budget. The caller must Close the result.
func (p *Parser) Workspace(ctx context.Context, in Input, c *Config) (*Workspace, error) {
	s, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	s.allow(c.Steps)
	if err := s.buildWhole(); err != nil {
		s.close()
		return nil, err
	}
	return &Workspace{s}, nil
}

// Close ends the use of w. Its parses stay valid.
func (w *Workspace) Close() { w.s.close() }

// Lattice returns the input.
func (w *Workspace) Lattice() *lattice.Lattice { return &w.s.builder.Lattice }

// Budget returns the budget of all the work on the input.
func (w *Workspace) Budget() *work.Budget { return &w.s.budget }

// Sentence returns the parse of a derivation of the start symbol. The budget must not have ended.
func (w *Workspace) Sentence(steps []forest.Step) *Parse {
	w.s.steps = append(w.s.steps[:0], steps...)
	return w.s.wholeParse()
}

// Cover returns the parse of some phrases with skips around them. Each of ends is the number of
// steps after which a phrase is complete, and score is what the phrases pay as fragments.
func (w *Workspace) Cover(steps []forest.Step, ends []int, score table.Cost) *Parse {
	s := w.s
	p := &Parse{Tree: s.newTree()}
	s.steps = s.steps[:0]
	s.assemble(&p.Tree, 0, 0)
	var at int
	for _, end := range ends {
		for ; steps[at].Kind == forest.Skipped; at++ {
			s.assembleSkip(steps[at].Skip)
		}
		before := s.costs
		s.assembleSteps(steps[at:end])
		at, p.Parts = end, append(p.Parts, &Parse{Doubt: OnlyPhrases, Costs: Costs{
			Rules: s.costs.Rules - before.Rules, Fragments: s.costs.Fragments - before.Fragments,
			Wildcards: s.costs.Wildcards - before.Wildcards, Recogniser: s.costs.Recogniser - before.Recogniser,
		}})
	}
	s.assembleSteps(steps[at:])
	s.costs.Fragments += score
	s.finishParse(p)
	p.Doubt = OnlyPhrases
	s.divide(p)
	return p
}

// divide shares out the nodes of a cover among its parts. The cover keeps those of its longest sentence.
func (s *session) divide(p *Parse) {
	rest, longest := p.Nodes, scan.Offset(0)
	p.Nodes = nil
	for i, part := range slices.Backward(p.Parts) {
		m := s.marks[i]
		part.Tree = p.Tree
		part.Nodes, part.Top, rest = rest[m.first:], &table.Slot{Symbol: m.symbol}, rest[:m.first]
		part.From, part.To = part.Span(tree.Index(len(part.Nodes) - 1))
		part.Edits = p.Edits[p.EditsFrom(part.From):p.EditsFrom(part.To)]
		part.addEditCosts()
		if p.Tokens != nil {
			part.Tokens = p.Tokens[tokensBefore(p.Tokens, part.From):tokensBefore(p.Tokens, part.To)]
		}
		if m.symbol == s.Grammar.Start() && part.To-part.From >= longest {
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
