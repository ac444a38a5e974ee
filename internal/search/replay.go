package search

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// maxDropped is how many tokens on the stack dropFromStack tries.
const maxDropped = 16

// dropFromStack repairs an error by skipping one token that is still on the stack, however long ago
// it was read: a stray opening bracket shows only where its list ends. A window would have to take
// in every element of that list. Replaying them on the plain stack, and opening only the phrases
// that no longer fit (Wagner and Graham, "Efficient and Flexible Incremental Parsing"), takes
// no search at all.
func (s *session) dropFromStack(end scan.Offset, ended bool) bool {
	cut, rescan := s.takeBack(reaches[0].tokens)
	if s.settled = s.tree.EditsFrom(rescan); s.settled < len(s.tree.Edits) {
		return false // the replay makes no other edit
	}
	s.rewind(cut)
	// Several may be left open at the end of the input. With no insertion to close them, it is
	// progress to drop any after which all the tokens still fit.
	for _, s.whole = range [...]bool{ended, false} {
		for i, tried := len(s.stack)-1, 0; i > 0 && tried < maxDropped; i-- {
			if leaf := s.tree.Nodes[s.entryView(i).At]; leaf.IsPlain() {
				if tried++; s.drop(i, leaf) && s.replay(rescan, end) && !s.budget.Spent() {
					s.apply(end)
					return true
				}
			}
		}
		if !ended || s.config.Strategy != table.Skipping {
			break
		}
	}
	return false
}

// rewind undoes the shifts and reductions that made the nodes from cut on.
func (s *session) rewind(cut tree.Index) {
	t := &s.tree
	for tree.Index(len(t.Nodes)) > cut {
		top := s.entryView(len(s.stack) - 1)
		s.stack, s.pieces = s.stack[:len(s.stack)-1], t.AppendReversed(s.pieces[:0], top)
		for _, child := range slices.Backward(s.pieces) {
			s.push(child.Slot.Symbol, t.First(child.At))
		}
		t.Nodes = t.Nodes[:top.At]
	}
}

// drop starts to assemble with the token of entry i skipped, if it can be as cheaply as any.
func (s *session) drop(i int, leaf tree.Node) bool {
	s.builder.Reset(s.Vocabulary, s.input.Text, &s.config.Options, &s.budget)
	s.builder.AddTokens(s.tokenAt(leaf))
	if s.builder.Finish(); len(s.builder.Skips) == 0 || s.builder.Skips[0].Cost > s.config.SkipCost {
		return false
	}
	s.base, s.steps = i-1, s.steps[:0]
	s.assemble(&s.tree, s.stack[i].first, 0)
	s.assembleSkip(0)
	return true
}

// replay assembles what lies above the dropped token, and the tokens from rescan to end.
func (s *session) replay(rescan, end scan.Offset) bool {
	t := &s.tree
	s.rows, s.pieces = append(s.rows[:0], s.stack[s.base].row), s.pieces[:0]
	for i := len(s.stack) - 1; i > s.base+1; i-- {
		s.pieces = append(s.pieces, s.entryView(i))
	}
	for len(s.pieces) > 0 && s.budget.Spend(1) {
		v := s.pieces[len(s.pieces)-1]
		s.pieces = s.pieces[:len(s.pieces)-1]
		leaf, ok := t.FirstLeaf(v.At)
		if !ok {
			continue
		}
		if !leaf.IsPlain() || s.reduceBefore(s.tokenAt(leaf)) <= 0 {
			return false
		}
		switch to := s.Machine.Goto(table.State(s.rows[len(s.rows)-1]/s.actions.width), v.Slot.Symbol); {
		case to != table.NoState:
			if len(s.tail) == 0 {
				s.tail = slices.Grow(s.tail, len(t.Nodes)-int(s.same))
			}
			s.assemblePiece(v.Slot.Symbol, v.At)
			s.rows = append(s.rows, row(to)*s.actions.width)
		case t.Nodes[v.At].IsLeaf():
			return false
		default:
			s.pieces = t.AppendReversed(s.pieces, v)
		}
	}
	for s.scanner.Seek(rescan); ; {
		token := s.scanner.Next()
		if token.Class == scan.Free {
			continue
		}
		if !s.whole && (token.End > end || token.Class == table.EndClass) {
			return true
		}
		act := s.reduceBefore(token)
		if act <= 0 {
			return act == accepts
		}
		s.emitLeaf(s.actions.slots[act/s.actions.width].Symbol, tree.Leaf(token.Start, token.End))
		s.rows = append(s.rows, act)
	}
}

// reduceBefore makes the reductions that a token calls for, and returns the action that follows.
func (s *session) reduceBefore(token scan.Token) action {
	a := s.actions
	for s.budget.Spend(1) {
		act := a.cells[s.rows[len(s.rows)-1]+action(token.Class)]
		if act >= 0 || act <= accepts {
			return act
		}
		r := a.rules[^act]
		// A rule may reach below the dropped token, and then takes those entries into the replay.
		for len(s.marks) < int(r.length) {
			s.marks = slices.Insert(s.marks, 0, mark{s.entryView(s.base).Slot.Symbol, s.stack[s.base].first})
			s.base--
			s.rows = slices.Insert(s.rows, 0, s.stack[s.base].row)
			s.budget.Spend(len(s.rows))
		}
		s.emitRule(table.Rule(^act))
		s.rows = s.rows[:len(s.rows)-int(r.length)]
		s.rows = append(s.rows, row(s.Machine.Goto(table.State(s.rows[len(s.rows)-1]/a.width), s.Grammar.Rules[^act].LHS))*a.width)
	}
	return fails
}
