// Package glr is the gear that searches: it builds a lattice, gives it to the engine, and assembles
// the derivations that the engine finds. The lattice is a whole input, or a window.
package glr

import (
	"context"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/work"
)

// A Search says what goes into a lattice, and what to look for in it.
type Search struct {
	Options lattice.Options
	Query   engine.Query
}

// A Unifier serves one search at a time.
type Unifier interface {
	engine.Unifier
	// Reset forgets the last search. The unifier's work is charged to the budget, and its errors end it.
	Reset(*work.Budget)
}

// A Parser makes one search at a time, and reuses its memory for the next.
type Parser struct {
	Machine    *engine.Machine
	Vocabulary *lattice.Vocabulary
	NewUnifier func() Unifier // nil unless the grammar has constraints

	Budget    work.Budget
	Lattice   lattice.Builder
	Engine    *engine.Engine // made by the first Load
	Steps     []forest.Step  // room for one derivation
	Assembler result.Assembler

	search   *Search
	ofCaller bool
	unifier  Unifier
}

// Allow starts a new budget.
func (p *Parser) Allow(ctx context.Context, steps int64) { p.Budget = work.NewBudget(ctx, steps) }

// Begin starts an empty lattice over text.
func (p *Parser) Begin(s *Search, text string) {
	p.search = s
	p.ofCaller = false
	p.Lattice.Reset(p.Vocabulary, text, &s.Options, &p.Budget)
}

// AddEdges makes the lattice of a caller's own.
func (p *Parser) AddEdges(edges []lattice.Edge) error {
	p.ofCaller = true
	return p.Lattice.AddEdges(edges)
}

// Finish completes the lattice, and reports whether the budget had room for it.
func (p *Parser) Finish() bool {
	if !p.Budget.Spent() {
		p.Lattice.Finish()
	}
	return !p.Budget.Spent()
}

// Query returns that of the search that Begin was given.
func (p *Parser) Query() engine.Query { return p.search.Query }

// Load gives the engine the finished lattice, and a query.
func (p *Parser) Load(q engine.Query) *engine.Engine {
	if p.Engine == nil {
		p.Engine = engine.New(p.Machine)
	}
	if p.NewUnifier != nil {
		if p.unifier == nil {
			p.unifier = p.NewUnifier()
		}
		p.unifier.Reset(&p.Budget)
		q.Unifier = p.unifier
	}
	p.Engine.Reset(&p.Lattice.Lattice, q, &p.Budget)
	return p.Engine
}

// Assemble returns the assembler, begun as [result.Assembler.Begin] says.
func (p *Parser) Assemble(into *tree.Tree, first tree.Index, end scan.Offset) *result.Assembler {
	p.Assembler.Begin(result.Origin{
		Lattice: &p.Lattice, Budget: &p.Budget, OfCaller: p.ofCaller, Islands: p.search.Query.Restart,
		FragmentCost: p.search.Options.FragmentCost, InsertCost: p.search.Options.InsertCost,
	}, into, first, end)
	return &p.Assembler
}

// Roughly what the lattice holds for each word, and the size of a step.
const bytesPerWord, bytesPerStep = 256, 32

// Release lets go of the input, and returns roughly how many bytes the parser still holds.
func (p *Parser) Release() int {
	p.Lattice.Release()
	p.Budget = work.Budget{}
	size := bytesPerWord*cap(p.Lattice.Words) + bytesPerStep*cap(p.Steps) + p.Assembler.Release()
	if p.Engine != nil {
		size += p.Engine.Size()
	}
	return size
}
