package search

import (
	"context"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Survey is the forest of the islands of one text, of any symbol, held open for repair.
type Survey struct {
	Engine  *engine.Engine
	Lattice *lattice.Builder // with the skips of the strategy skip
	Budget  *work.Budget
	s       *session
}

// Survey finds every phrase that one of the states predicts. c.MaxGap allows skips inside them.
func (p *Parser) Survey(ctx context.Context, in Input, c *Config, states []table.State) (*Survey, error) {
	s, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	s.config.Strategy = table.Skipping
	s.allow(c.Steps)
	if s.buildWhole() == nil {
		s.pose(engine.Query{
			Anywhere: states, All: c.Model != nil, MaxGap: max(0, c.MaxGap),
			Insert: table.Never, MaxEdits: table.Never, Beam: table.Unlimited,
		}).Run(table.Never)
		s.scored = !s.budget.Spent() && s.score()
	}
	if err := s.budget.Err(); err != nil {
		s.close()
		return nil, err
	}
	return &Survey{s.engine, &s.builder, &s.budget, s}, nil
}

// Close gives the survey's memory back.
func (v *Survey) Close() { v.s.close() }

// Parse returns the best parse of a phrase, or nil if the budget ran out.
func (v *Survey) Parse(phrase engine.Phrase) *Parse {
	s := v.s
	if s.steps, _, _ = s.engine.Derive(s.steps[:0], phrase.Node, 0); s.budget.Spent() {
		return nil
	}
	p := s.learnedParse(0)
	if p != nil {
		p.Top = &table.Slot{Symbol: phrase.Symbol}
		p.From, p.To = p.Span(p.Root().At)
	}
	return p
}

// Join returns the parse that keeps what the parts keep and takes the skips, judged by its edits.
// It has the tree of chief, and no value yet.
func (v *Survey) Join(parts []*Parse, chief *Parse, skips []lattice.SkipID) *Parse {
	s := v.s
	s.steps = s.steps[:0]
	for _, id := range skips {
		s.steps = append(s.steps, forest.Step{Kind: forest.Skipped, Skip: id})
	}
	s.assemble(&tree.Tree{}, 0, 0)
	p := &Parse{Tree: chief.Tree, From: s.input.From, To: scan.Offset(len(s.input.Text)), Parts: parts}
	p.Edits = slices.Clone(s.edits)
	var learned table.Cost
	for _, part := range parts {
		p.Edits, p.Explained = append(p.Edits, part.Edits...), p.Explained+part.Explained
		p.Costs.Rules += part.Costs.Rules
		p.Costs.Fragments += part.Costs.Fragments
		p.Costs.Wildcards += part.Costs.Wildcards
		learned += part.Costs.Model - s.input.Bias
	}
	for i := 0; s.scored && i < len(skips); i++ {
		learned += s.sheet.Skip(skips[i])
	}
	p.SortEdits(0)
	s.judge(p)
	p.Costs.Model += learned
	return p
}
