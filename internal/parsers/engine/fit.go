package engine

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file keeps the search from actions that precedence has overruled. In a grammar that has none,
// Fits is nil, every fit is zero, and the states on the stack are the automaton's own.

// next returns the state after a phrase, or table.NoState.
func (e *Engine) next(from table.State, x table.Symbol, f fit.Fit) table.State {
	if e.dense != nil { // this much is inlined
		return e.dense[int(from)*e.symbols+int(x)]
	}
	return e.findNext(from, x, f)
}

func (e *Engine) findNext(from table.State, x table.Symbol, f fit.Fit) table.State {
	if e.Fits == nil {
		return e.recallGoto(from, x)
	}
	to := e.Fits.Push(from, x, f)
	e.makeRoomForStates()
	return to
}

func (e *Engine) makeRoomForStates() {
	for e.Fits != nil && len(e.byState) < e.Fits.States() {
		e.byState = append(e.byState, stamped[int32]{})
		e.merging = append(e.merging, stamped[int32]{})
	}
}

// plain returns the state of the automaton that a state on the stack stands for.
func (e *Engine) plain(s table.State) table.State {
	if e.Fits == nil {
		return s
	}
	return e.Fits.Plain(s)
}

func (e *Engine) symbolFit(x table.Symbol) fit.Fit {
	if e.Fits == nil {
		return 0
	}
	return e.Fits.Symbol(x)
}

func (e *Engine) arcFit(id lattice.ArcID) fit.Fit {
	if len(e.query.ArcFits) > 0 {
		return e.query.ArcFits[id]
	}
	return e.symbolFit(e.Lattice.Arcs[id].Symbol)
}

func (e *Engine) endingFit(r table.Rule) fit.Fit {
	if e.Fits == nil {
		return 0
	}
	return e.Fits.Ending(r)
}

// prepend returns the fit of the child before the dot of an item, and of the tail after it.
func (e *Engine) prepend(info *itemInfo, child, tail fit.Fit) fit.Fit {
	if e.Fits == nil {
		return 0
	}
	if info.last {
		tail = e.Fits.Ending(info.rule)
	}
	return e.Fits.Prepend(info.rule, int(info.dot-1), child, tail)
}

// bars reports whether the phrases on a stack rule out a terminal as the next one kept.
func (e *Engine) bars(s table.State, t table.Symbol) bool { return e.Fits != nil && e.Fits.Bars(s, t) }

// isSentence reports whether a phrase of the start symbol can be the whole input.
func (e *Engine) isSentence(id forest.NodeID) bool {
	if e.Fits == nil {
		return true
	}
	to := e.next(0, e.m.Grammar.Start(), e.Node(id).Fit)
	return to != table.NoState && !e.bars(to, table.End)
}

// goesOn reports whether, on some stack, a terminal within the bound may follow the new phrase n.
// Without this a chain of right-associative operators would be reduced whole at each operand.
func (e *Engine) goesOn(n *forest.Node, targets []offer) bool {
	a := &e.ahead[e.at]
	for _, t := range targets {
		rest := min(a.other, a.least+e.query.Insert)
		for _, c := range e.candidates.At(a.candidates) {
			if c.cost() < rest && !e.bars(t.state, c.terminal()) {
				rest = c.cost()
			}
		}
		if e.within(t.cost + n.Cost + rest) {
			return true
		}
	}
	return false
}
