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
	// Used returns how many bytes the search has stored.
	Used() int64
}

// A Parser makes one search at a time, and reuses its memory for the next.
type Parser struct {
	Machine    *engine.Machine
	Vocabulary *lattice.Vocabulary
	NewUnifier func() Unifier // nil unless the grammar has constraints

	Budget    work.Budget
	Memory    *work.Memory // that each budget draws on
	Lattice   lattice.Builder
	Engine    *engine.Engine // made by the first Load
	Steps     []forest.Step  // room for one derivation
	Assembler result.Assembler

	search   *Search
	ofCaller bool
	loaded   bool // the engine has the present lattice
	unifier  Unifier
}

// Allow starts a new budget.
func (p *Parser) Allow(ctx context.Context, steps int64) {
	p.Budget.Release()
	p.Budget = work.NewBudget(ctx, steps)
}

// Begin starts an empty lattice over text.
func (p *Parser) Begin(s *Search, text string) {
	p.search = s
	p.ofCaller = false
	p.Unload()
	p.Budget.Limit(p.Memory, p)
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
	p.loaded = true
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

// Usage implements work.Meter.
func (p *Parser) Usage() (u work.Usage) {
	if p.loaded {
		u = p.Engine.Usage()
	}
	if p.loaded && p.unifier != nil {
		u.Search += p.unifier.Used()
	}
	u.Input += p.Lattice.Used()
	u.Tokens = int(p.Lattice.Last)
	return u
}

// KeepOnlyForest frees the stack of a large search, so that ranking its forest can have the memory.
// If it reports that it has, the engine cannot search again until the next Load.
func (p *Parser) KeepOnlyForest() (freed bool) {
	if p.Usage().Total() <= work.Large {
		return false
	}
	size := p.Engine.StackSize()
	p.Engine.DropStack()
	work.Reclaim(int64(size))
	return true
}

// Unload ends the use of the forest. The memory of a large one is freed for whatever comes next,
// which may need it in other shapes.
func (p *Parser) Unload() {
	if !p.loaded {
		return
	}
	p.loaded = false
	if size := p.searchSize(); size > work.Large {
		p.Engine.Drop()
		p.unifier = nil
		work.Reclaim(size)
	}
}

func (p *Parser) searchSize() (size int64) {
	if p.Engine != nil {
		size = int64(p.Engine.Size())
	}
	if p.unifier != nil {
		size += p.unifier.Used()
	}
	return size
}

const bytesPerStep = 28

// Release lets go of the input, and returns roughly how many bytes its searches have left the parser
// holding, or if that is more, how many the last one held.
func (p *Parser) Release() int64 {
	if p.Budget.Context() == nil {
		return 0 // there has been no search since the last Release
	}
	p.loaded = false
	p.Lattice.Release()
	size := p.Lattice.Size() + bytesPerStep*cap(p.Steps) + p.Assembler.Release()
	return max(p.Budget.Release(), int64(size)+p.searchSize())
}
