package search

import (
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A window is a lattice of the top of the plain stack and the tokens that follow. The phrases on
// the stack are arcs, so they are not parsed again. Building one changes nothing; commit does.
type window struct {
	base    int         // the highest entry of the stack that stays
	first   tree.Index  // the first node above it
	rescan  scan.Offset // from here the input is read afresh, and earlier edits no longer hold
	settled int         // the edits before rescan
	ends    scan.Offset
	whole   bool // it reaches the end of the input, and the bottom of the stack
	pieces  []tree.View
	rows    []row // of a replay

	// credit is the steps left for windows. It grows with the input read, so time stays linear.
	credit   int64
	credited scan.Offset
}

// A reach says how much of the stack a window takes in.
type reach struct {
	tokens  int  // how many kept tokens are taken back out of their phrases
	entries int  // how many entries below those
	lists   bool // whether lists are opened into their elements
}

const creditPerByte = 32

// allowWindow starts the budget of one window. The function that it returns settles the account.
func (s *session) allowWindow() (done func()) {
	s.credit += creditPerByte * int64(max(0, s.stuck.End-s.credited))
	s.credited = max(s.credited, s.stuck.End)
	steps := max(0, min(s.credit, s.config.Steps))
	s.allow(steps)
	return func() { s.credit -= steps - s.budget.Left() }
}

// lookOn returns the end of the count-th token from an offset that some terminal matches, and
// whether the input ends first.
func (s *session) lookOn(from scan.Offset, count int) (end scan.Offset, ended bool) {
	s.scanner.Seek(from)
	for {
		t := s.scanner.Next()
		if t.Class == table.EndClass {
			return t.End, true
		}
		if count == 0 {
			return end, false
		}
		if end = t.End; t.Class > table.Unknown {
			count--
		}
	}
}

// openWindow builds the lattice from r up to end, and reports whether the budget had room for it.
func (s *session) openWindow(r reach, end scan.Offset, ended bool) bool {
	t := &s.tree
	cut := tree.Index(len(t.Nodes)) // the nodes from here on are undone
	s.rescan, s.settled = s.stuck.Start, len(t.Edits)
	if r.tokens > 0 {
		cut, s.rescan = s.takeBack(r.tokens)
		s.settled = t.EditsFrom(s.rescan)
	}
	top := sort.Search(len(s.stack)-1, func(i int) bool { return s.stack[i+1].first >= cut })
	if s.base = max(0, top-r.entries); ended {
		s.base = 0
	}
	s.ends, s.whole, s.first = end, ended, tree.Index(len(t.Nodes))
	if s.base+1 < len(s.stack) {
		s.first = s.stack[s.base+1].first
	}

	if !s.builder.Reserve(top-s.base, &s.budget) {
		return false
	}
	s.builder.Reset(s.Vocabulary, t.Input, &s.config.Options, &s.budget)
	for i := s.base + 1; i <= top && !s.budget.Spent(); i++ {
		s.addPieces(s.entryView(i), cut, r.lists)
	}
	s.scanner.Seek(s.rescan)
	for t := s.scanner.Next(); t.Class != table.EndClass && t.End <= end && !s.budget.Spent(); t = s.scanner.Next() {
		s.builder.AddTokens(t)
	}
	if !s.budget.Spent() {
		s.builder.Finish()
	}
	return !s.budget.Spent()
}

// entryView returns the phrase or token of an entry of the stack.
func (s *session) entryView(i int) tree.View {
	next := tree.Index(len(s.tree.Nodes))
	if i+1 < len(s.stack) {
		next = s.stack[i+1].first
	}
	return tree.View{At: next - 1, Slot: &s.actions.slots[s.stack[i].row/s.actions.width]}
}

// tokenAt scans a plain leaf again, for its class.
func (s *session) tokenAt(leaf tree.Node) scan.Token {
	s.scanner.Seek(scan.Offset(leaf.A))
	return s.scanner.Next()
}

// takeBack returns the index and the offset just after the kept token that has count more after it.
func (s *session) takeBack(count int) (tree.Index, scan.Offset) {
	t := &s.tree
	for at := t.LeafBefore(tree.Index(len(t.Nodes))); at >= 0; at = t.LeafBefore(at) {
		if note := t.NoteOf(t.Nodes[at]); !note.Inserted {
			if count--; count < 0 {
				return at + 1, note.End
			}
		}
	}
	return 0, 0
}

// addPieces adds the largest phrases of v that lie below cut. Empty ones the engine will find again.
func (s *session) addPieces(v tree.View, cut tree.Index, lists bool) {
	t := &s.tree
	for s.pieces = append(s.pieces[:0], v); len(s.pieces) > 0 && s.budget.Spend(1); {
		v, s.pieces = s.pieces[len(s.pieces)-1], s.pieces[:len(s.pieces)-1]
		if t.First(v.At) >= cut {
			continue
		}
		n := t.Nodes[v.At]
		if !n.IsLeaf() && (v.At >= cut || lists && s.actions.isList[t.Grammar.Rules[n.Rule()].LHS]) {
			s.pieces = t.AppendReversed(s.pieces, v)
			continue
		}
		leaf, ok := t.FirstLeaf(v.At)
		if !ok {
			continue
		}
		first := lattice.AnyTerminal
		if leaf.IsPlain() {
			token := s.tokenAt(leaf)
			if n.IsLeaf() {
				s.builder.AddTokens(token)
				continue
			}
			if terminals := t.Grammar.Classes[token.Class]; len(terminals) == 1 {
				first = terminals[0]
			}
		}
		s.builder.AddPiece(lattice.Piece(v.At), v.Slot.Symbol, first)
	}
}

func (s *session) poseWindow() *engine.Engine {
	q := s.query()
	q.State, q.Open, q.MaxEdits = table.State(s.stack[s.base].row/s.actions.width), !s.whole, table.Never
	return s.pose(q)
}

// commit puts the steps in the place of the window, and sets the scanner to go on at an offset.
func (s *session) commit(resume scan.Offset) bool {
	t, end := &s.tree, scan.Offset(0)
	if s.first > 0 {
		_, end = t.Span(s.first - 1)
	}
	if s.assemble(t, s.first, end); s.budget.Spent() {
		return false
	}
	s.apply(resume)
	return true
}

// apply puts what was assembled on the stack, above s.base.
func (s *session) apply(resume scan.Offset) {
	t := &s.tree
	t.Nodes = append(t.Nodes[:s.same], s.tail...)
	if t.Edits = t.Edits[:s.settled]; len(s.edits) > 0 {
		from := t.EditsFrom(s.edits[0].Start)
		t.Edits = append(t.Edits, s.edits...)
		t.SortEdits(from)
	}
	s.stack = s.stack[:s.base+1]
	for _, m := range s.marks {
		s.push(m.symbol, m.first)
	}
	s.scanner.Seek(resume)
}

func (s *session) push(x table.Symbol, first tree.Index) {
	state := s.Machine.Goto(table.State(s.stack[len(s.stack)-1].row/s.actions.width), x)
	s.stack = append(s.stack, entry{row(state) * s.actions.width, first})
}

// commitBest commits what the engine found: a parse of the whole, or else the cheapest stack.
func (s *session) commitBest() bool {
	if s.whole {
		s.steps, _, _ = s.engine.Parse(s.steps[:0], 0)
	} else {
		s.steps = s.engine.CheapestStack(s.steps[:0])
	}
	return !s.budget.Spent() && s.commit(s.ends)
}

// resolve is the second gear: plain GLR from a conflict until one stack remains. It reports whether
// the plain stack can go on; if not, the error lies between s.stuck and s.ends.
func (s *session) resolve() (ok bool) {
	defer s.allowWindow()()
	s.strictly(func() {
		for r, ahead := (reach{entries: 8}), 24; ; {
			end, ended := s.lookOn(s.stuck.Start, ahead)
			if !s.openWindow(r, end, ended) {
				return
			}
			e := s.poseWindow()
			switch out := e.Search(table.Never); {
			case s.budget.Spent():
				return
			case e.Underflow():
				r.entries *= 8
				continue
			case !out.Found:
				return
			case s.whole:
				ok = s.commitBest()
				return
			}
			words := s.builder.Words
			conflict := slices.IndexFunc(words, func(w lattice.Word) bool { return w.Piece == lattice.NoPiece && w.Start >= s.stuck.Start })
			var at lattice.Pos
			if s.steps, at, ok = e.SingleStack(s.steps[:0], lattice.Pos(conflict)); ok {
				ok = !s.budget.Spent() && s.commit(words[at].Start)
				return
			}
			ahead *= 8
		}
	})
	return ok
}

// runWindows takes the plain stack to the end of the input, through the windows that it needs.
// It reports false if an error remains, at s.stuck or soon after.
func (s *session) runWindows(stop action, mending bool) (bool, error) {
	s.credit, s.credited = s.config.Steps, 0
	for stop != accepts {
		errorAt, ok := s.stuck.Start, false
		if stop == conflicts {
			ok, errorAt = s.resolve(), s.ends
		}
		if err := s.budget.Err(); stop == conflicts && err != nil {
			return false, err
		}
		if !ok && (!mending || !s.mend(errorAt)) {
			return false, s.ctx.Err()
		}
		if s.whole {
			break
		}
		var err error
		if stop, err = s.runPlain(); err != nil {
			return false, err
		}
	}
	return true, nil
}
