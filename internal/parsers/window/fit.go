package window

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// Where precedence has overruled actions, a phrase on the stack is right only for some neighbours,
// and an edit changes its neighbours. This file tells the engine which those are.

// fits returns the engine's table of fits, or nil if the grammar has no use for one.
func (p *Parser) fits() *fit.Table {
	if p.glr.Engine == nil {
		p.glr.Engine = engine.New(p.glr.Machine)
	}
	return p.glr.Engine.Fits
}

// fitOf returns the fit of a node of the arena. Each is worked out once, after those below it.
func (p *Parser) fitOf(at tree.Index, x table.Symbol) fit.Fit {
	nodes, fits := p.stack.Tree.Nodes, p.fits()
	if nodes[at].IsLeaf() {
		return fits.Symbol(x)
	}
	for i := tree.Index(len(p.nodeFits)); i <= at; i++ {
		var f fit.Fit
		if !nodes[i].IsLeaf() {
			r := nodes[i].Rule()
			rhs := p.stack.Tree.Grammar.Rules[r].RHS
			f = fits.Ending(r)
			for slot, child := len(rhs)-1, i-1; slot >= 0; slot, child = slot-1, child-nodes[child].Size() {
				f = fits.Prepend(r, slot, p.fitOf(child, rhs[slot].Symbol), f)
			}
		}
		p.nodeFits = append(p.nodeFits, f)
	}
	return p.nodeFits[at]
}

// forgetFits is called when the nodes from an index on change.
func (p *Parser) forgetFits(from tree.Index) {
	p.nodeFits = p.nodeFits[:min(int(from), len(p.nodeFits))]
}

// stateAt returns the state at a level, as the engine sees it.
func (p *Parser) stateAt(level stack.Level) table.State {
	if p.fits() == nil || level == 0 {
		return p.stack.State(level)
	}
	lastLeaf := p.stack.Tree.LeafBefore(p.stack.First(level + 1))
	from := max(1, p.stack.Below(lastLeaf+1))
	state := p.stack.State(from - 1)
	for l := from; l <= level && state != table.NoState; l++ {
		v := p.stack.View(l)
		state = p.fits().Push(state, v.Slot.Symbol, p.fitOf(v.At, v.Slot.Symbol))
	}
	if state == table.NoState { // an inserted phrase has only the fit of its shortest form
		return p.stack.State(level)
	}
	return state
}

// fitArcs returns the fit of each arc of the open window.
func (p *Parser) fitArcs() []fit.Fit {
	p.arcFits = p.arcFits[:0]
	b := &p.glr.Lattice
	for id := 0; id < len(b.Arcs) && p.fits() != nil; id++ {
		x := b.Arcs[id].Symbol
		if piece := b.Words[b.Path(b.Origins[id].Path)[0]].Piece; piece != lattice.NoPiece {
			p.arcFits = append(p.arcFits, p.fitOf(tree.Index(piece), x))
		} else {
			p.arcFits = append(p.arcFits, p.fits().Symbol(x))
		}
	}
	return p.arcFits
}

// after returns the state that a piece leads to whatever follows it, or table.NoState.
func (p *Parser) after(from table.State, v tree.View) table.State {
	to := p.glr.Machine.Goto(from, v.Slot.Symbol)
	if p.fits() != nil && p.fits().Push(from, v.Slot.Symbol, p.fitOf(v.At, v.Slot.Symbol)) != to {
		return table.NoState
	}
	return to
}
