// Package window takes the plain stack past what stops it, by searching a window: a lattice of the
// top of the stack and the tokens that follow. The phrases on the stack are arcs, so they are not
// parsed again. Opening a window changes nothing; committing it does.
package window

import (
	"context"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/glr"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// Settings say how windows are searched.
type Settings struct {
	Strict glr.Search // at a conflict
	Edits  glr.Search // at an error
	// Recover says that errors are to be got past.
	Recover bool
	Steps   int64
}

// A Parser works on one input at a time, and reuses its memory for the next.
type Parser struct {
	Settings
	ctx    context.Context
	source *scan.Source
	stack  *stack.Parser
	glr    *glr.Parser

	window window
	pieces []tree.View
	states []table.State // of a replay

	nodeFits []fit.Fit // of the first nodes of the arena
	arcFits  []fit.Fit

	// credit is the steps left for windows. It grows with the input read, so time stays linear.
	credit   int64
	credited scan.Offset
}

// A window is where the lattice that was last built lies.
type window struct {
	base      stack.Level // the highest that stays
	first     tree.Index  // the first node above it
	keptEdits int         // the edits before the tokens that are read afresh
	limit
}

// A limit is where a window ends.
type limit struct {
	end   scan.Offset
	whole bool // that is the end of the input, so the window also reaches the bottom of the stack
}

// A reach says how much of the stack a window takes in.
type reach struct {
	tokens int         // how many kept tokens are taken back out of their phrases
	levels stack.Level // how many levels below those
	lists  bool        // whether lists are opened into their elements
}

const creditPerByte = 32

// Start prepares for the input that a stack has started on.
func (p *Parser) Start(ctx context.Context, s *Settings, source *scan.Source, plain *stack.Parser, g *glr.Parser) {
	*p = Parser{Settings: *s, ctx: ctx, source: source, stack: plain, glr: g, pieces: p.pieces, states: p.states, credit: s.Steps}
}

// Release lets go of the input.
func (p *Parser) Release() {
	if p.ctx != nil {
		*p = Parser{pieces: p.pieces, states: p.states}
	}
}

// Run takes the stack from a stop to the end of the input, through the windows that it needs.
// It reports false if an error remains, where the stack is stuck or soon after.
func (p *Parser) Run(stop stack.Stop) (accepted bool, err error) {
	for stop != stack.Accepts {
		errorAt, passed := p.stack.Stuck.Start, false
		if stop == stack.Conflicts {
			passed = p.resolveConflict()
			errorAt = p.window.end
			if err := p.glr.Budget.Err(); err != nil {
				return false, err
			}
		}
		if !passed && (!p.Recover || !p.recover(errorAt)) {
			return false, p.ctx.Err()
		}
		if p.window.whole {
			break
		}
		stop, err = p.stack.Run(p.ctx)
		if err != nil {
			return false, err
		}
	}
	return true, nil
}

// maxExplained is how deep into the stack an explanation looks for what was expected, and how many bytes ahead.
const maxExplained = 4096

// LoadError gives the engine a window that holds the error which Run left. It returns nil if the
// budget had no room for it.
func (p *Parser) LoadError() *engine.Engine {
	from := max(p.stack.Stuck.Start, p.window.end)
	end, _ := p.source.LookAhead(from, 1)
	if end-from > maxExplained { // a run of tokens that nothing matches
		end = max(from+maxExplained, p.source.TokenAt(from).End)
	}
	p.glr.Allow(p.ctx, p.Steps)
	if !p.open(&p.Strict, reach{tokens: 1, levels: maxExplained}, limit{end: end}) {
		return nil
	}
	return p.load()
}

// allow starts the budget of one window. The function that it returns settles the account.
func (p *Parser) allow() (done func()) {
	read := p.stack.Stuck.End
	p.credit += creditPerByte * int64(max(0, read-p.credited))
	p.credited = max(p.credited, read)
	steps := max(0, min(p.credit, p.Steps))
	p.glr.Allow(p.ctx, steps)
	return func() { p.credit -= steps - p.glr.Budget.Left() }
}

// limitAfter returns the limit of a window that holds so many tokens after an offset.
func (p *Parser) limitAfter(from scan.Offset, tokens int) limit {
	end, ended := p.source.LookAhead(from, tokens)
	return limit{end, ended}
}

// open builds the lattice from r up to l, and reports whether the budget had room for it.
func (p *Parser) open(s *glr.Search, r reach, l limit) bool {
	t, budget := &p.stack.Tree, &p.glr.Budget
	w := window{keptEdits: len(t.Edits), limit: l}
	cut := tree.Index(len(t.Nodes)) // the nodes from here on are undone
	rescan := p.stack.Stuck.Start
	from := p.checkpointAt(rescan)
	if r.tokens > 0 {
		cut, rescan = p.takeBack(r.tokens)
		from = p.source.CheckpointAt(rescan)
		w.keptEdits = t.EditsFrom(rescan)
	}
	top := p.stack.Below(cut)
	if !l.whole {
		w.base = max(0, top-r.levels)
	}
	w.first = p.stack.First(w.base + 1)
	p.window = w

	if !p.glr.Lattice.Reserve(int(top-w.base), budget) {
		return false
	}
	p.glr.Begin(s, t.Input)
	for level := w.base + 1; level <= top && !budget.Spent(); level++ {
		p.addPieces(p.stack.View(level), cut, r.lists)
	}
	p.source.Restore(from)
	for token := p.source.Next(); token.Class != table.EndClass && token.End <= l.end && !budget.Spent(); token = p.source.Next() {
		p.glr.Lattice.AddTokens(token)
	}
	return p.glr.Finish()
}

// tokenOf scans a plain leaf again, for its class.
func (p *Parser) tokenOf(leaf tree.Node) scan.Token { return p.source.TextAt(scan.Offset(leaf.A)) }

// checkpointAt returns the place at an offset up to which the stack has read. Empty tokens share
// their offset, so it passes as many of those as the tree has kept or skipped.
func (p *Parser) checkpointAt(at scan.Offset) scan.Checkpoint {
	if !p.source.TokenAt(at).IsEmpty() {
		return p.source.CheckpointAt(at)
	}
	p.source.Restore(p.source.CheckpointAt(at))
	for range p.stack.Tree.EmptyTokensAt(at) {
		p.source.Next()
	}
	return p.source.Checkpoint()
}

// takeBack returns the index and the offset just after the kept token that has count more after it.
// Only tokens that have text count.
func (p *Parser) takeBack(count int) (tree.Index, scan.Offset) {
	t := &p.stack.Tree
	for at := t.LeafBefore(tree.Index(len(t.Nodes))); at >= 0; at = t.LeafBefore(at) {
		note := t.NoteOf(t.Nodes[at])
		if note.End == scan.Offset(t.Nodes[at].A) {
			continue
		}
		if count == 0 {
			return at + 1, note.End
		}
		count--
	}
	return 0, 0
}

// nextPiece takes the last of the pieces.
func (p *Parser) nextPiece() tree.View {
	last := len(p.pieces) - 1
	v := p.pieces[last]
	p.pieces = p.pieces[:last]
	return v
}

// addPieces adds the largest phrases of v that lie below cut. The engine will find the empty ones again.
func (p *Parser) addPieces(v tree.View, cut tree.Index, lists bool) {
	t := &p.stack.Tree
	p.pieces = append(p.pieces[:0], v)
	for len(p.pieces) > 0 && p.glr.Budget.Spend(1) {
		v := p.nextPiece()
		if t.First(v.At) >= cut {
			continue
		}
		n := t.Nodes[v.At]
		if !n.IsLeaf() && (v.At >= cut || lists && p.stack.Table().IsList(t.Grammar.Rules[n.Rule()].LHS)) {
			p.pieces = t.AppendReversed(p.pieces, v)
			continue
		}
		leaf, ok := t.FirstLeaf(v.At)
		if !ok {
			continue
		}
		first := lattice.AnyTerminal
		if leaf.IsPlain() {
			token := p.tokenOf(leaf)
			if n.IsLeaf() {
				p.glr.Lattice.AddTokens(token)
				continue
			}
			if terminals := t.Grammar.Classes[token.Class]; len(terminals) == 1 {
				first = terminals[0]
			}
		}
		p.glr.Lattice.AddPiece(lattice.Piece(v.At), v.Slot.Symbol, first)
	}
}

// load gives the engine the open window.
func (p *Parser) load() *engine.Engine {
	q := p.glr.Query()
	q.State = p.stateAt(p.window.base)
	q.ArcFits = p.fitArcs()
	q.Open = !p.window.whole
	q.MaxEdits = table.Never
	return p.glr.Load(q)
}

// commitBest commits what the engine found: a parse of the whole, or else the cheapest stack.
func (p *Parser) commitBest() bool {
	g := p.glr
	if p.window.whole {
		g.Steps, _, _ = g.Engine.Parse(g.Steps[:0], 0)
	} else {
		g.Steps = g.Engine.CheapestStack(g.Steps[:0])
	}
	return p.commit(p.window.end)
}

// commit puts the engine's steps in the place of the window, and goes on at an offset.
// It reports false if the budget has run out.
func (p *Parser) commit(resume scan.Offset) bool {
	if p.glr.Budget.Spent() {
		return false
	}
	t := &p.stack.Tree
	var end scan.Offset
	if p.window.first > 0 {
		_, end = t.Span(p.window.first - 1)
	}
	p.glr.Assemble(t, p.window.first, end).Add(p.glr.Steps)
	if p.glr.Budget.Spent() {
		return false
	}
	p.splice(resume)
	return true
}

// splice puts what was assembled on the stack, above the window's base.
func (p *Parser) splice(resume scan.Offset) {
	a := &p.glr.Assembler
	p.forgetFits(a.Unchanged())
	a.Splice(p.window.keptEdits)
	p.stack.PopTo(p.window.base)
	for _, e := range a.Stack {
		p.stack.Push(e.Symbol, e.First)
	}
	p.source.Restore(p.checkpointAt(resume))
}
