package window

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// maxDropped is how many tokens on the stack recoverByDrop tries.
const maxDropped = 16

// recoverByDrop gets past an error by skipping one token that is still on the stack, however long ago
// it was read: a stray opening bracket shows only where its list ends. A window would have to take
// in every element of that list. Replaying them on the plain stack, and opening only the phrases
// that no longer fit (Wagner and Graham, "Efficient and Flexible Incremental Parsing"), takes
// no search at all.
func (p *Parser) recoverByDrop(l limit) bool {
	t := &p.stack.Tree
	cut, rescan := p.takeBack(reaches[0].tokens)
	p.window.keptEdits = t.EditsFrom(rescan)
	if p.window.keptEdits < len(t.Edits) {
		return false // the replay makes no other edit
	}
	p.stack.Rewind(cut)
	p.forgetFits(cut)
	if p.dropOne(rescan, l) {
		return true
	}
	// Several brackets may be left open at the end of the input. With no insertion to close them,
	// it is progress to drop any after which all the tokens still fit.
	inserts := p.Edits.Query.Insert < table.Never
	return l.whole && !inserts && p.dropOne(rescan, limit{end: l.end})
}

// dropOne tries the tokens on the stack from the top down.
func (p *Parser) dropOne(rescan scan.Offset, l limit) bool {
	p.window.limit = l
	tried := 0
	for level := p.stack.Top(); level > 0 && tried < maxDropped; level-- {
		leaf := p.stack.Tree.Nodes[p.stack.View(level).At]
		if !leaf.IsPlain() {
			continue
		}
		tried++
		if p.drop(level, leaf) && p.replayStack() && p.replayTokens(rescan) && !p.glr.Budget.Spent() {
			p.splice(l.end)
			return true
		}
	}
	return false
}

// drop starts to assemble with the token at a level skipped, if that is no dearer than most skips.
func (p *Parser) drop(level stack.Level, leaf tree.Node) bool {
	if p.stateAt(level-1) != p.stack.State(level-1) {
		return false // the phrase below may be right only before this token
	}
	b := &p.glr.Lattice
	p.glr.Begin(&p.Edits, p.stack.Tree.Input)
	b.AddTokens(p.tokenOf(leaf))
	if !p.glr.Finish() || len(b.Skips) == 0 || b.Skips[0].Cost > p.Edits.Options.SkipCost {
		return false
	}
	p.window.base = level - 1
	p.glr.Assemble(&p.stack.Tree, p.stack.First(level), 0).AddSkip(0)
	return true
}

// replayStack assembles what lies above the dropped token.
func (p *Parser) replayStack() bool {
	t, a := &p.stack.Tree, &p.glr.Assembler
	p.states = append(p.states[:0], p.stack.State(p.window.base))
	p.pieces = p.pieces[:0]
	for level := p.stack.Top(); level > p.window.base+1; level-- {
		p.pieces = append(p.pieces, p.stack.View(level))
	}
	token := scan.Token{Start: -1} // each level of a list that is opened begins with the same one
	for len(p.pieces) > 0 && p.glr.Budget.Spend(1) {
		v := p.nextPiece()
		leaf, ok := t.FirstLeaf(v.At)
		if !ok {
			continue
		}
		if leaf.IsPlain() && leaf != tree.Leaf(token.Start, token.End) {
			token = p.tokenOf(leaf)
		}
		if !leaf.IsPlain() || p.reduceBefore(token).Stop != stack.Moves {
			return false
		}
		switch to := p.after(p.topState(), v); {
		case to != table.NoState:
			a.AddPiece(v.Slot.Symbol, v.At)
			p.states = append(p.states, to)
		case t.Nodes[v.At].IsLeaf():
			return false
		default:
			p.pieces = t.AppendReversed(p.pieces, v)
		}
	}
	return true
}

// replayTokens assembles the tokens from an offset to the window's end.
func (p *Parser) replayTokens(from scan.Offset) bool {
	for token := p.source.TokenAt(from); ; token = p.source.Next() {
		if token.Class == scan.Free {
			continue
		}
		if !p.window.whole && (token.End > p.window.end || token.Class == table.EndClass) {
			return true
		}
		move := p.reduceBefore(token)
		if move.Stop != stack.Moves {
			return move.Stop == stack.Accepts
		}
		p.glr.Assembler.AddLeaf(p.glr.Machine.Symbol(move.Shift), tree.Leaf(token.Start, token.End))
		p.states = append(p.states, move.Shift)
	}
}

func (p *Parser) topState() table.State { return p.states[len(p.states)-1] }

// reduceBefore makes the reductions that a token calls for, and returns the shift or stop that follows.
func (p *Parser) reduceBefore(token scan.Token) stack.Move {
	a, m := &p.glr.Assembler, p.glr.Machine
	for p.glr.Budget.Spend(1) {
		move := p.stack.Table().Move(p.topState(), token.Class)
		if move.Stop != stack.Moves || move.Shift != table.NoState {
			return move
		}
		rule := &m.Grammar.Rules[move.Reduce]
		// A rule may reach below the dropped token, and then takes those levels into the replay.
		for len(a.Stack) < len(rule.RHS) {
			base := p.window.base
			a.Stack = slices.Insert(a.Stack, 0, result.Entry{Symbol: p.stack.View(base).Slot.Symbol, First: p.stack.First(base)})
			p.states = slices.Insert(p.states, 0, p.stack.State(base-1))
			p.window.base--
			p.glr.Budget.Spend(len(p.states))
		}
		a.Reduce(move.Reduce)
		p.states = p.states[:len(p.states)-len(rule.RHS)]
		p.states = append(p.states, m.Goto(p.topState(), rule.LHS))
	}
	return stack.Move{Stop: stack.Fails}
}
