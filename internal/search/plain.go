package search

import (
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// An action is a row to shift to or go to if it is above zero, ^rule to reduce, or a constant below.
type action int32

const (
	fails     action = 0
	conflicts action = math.MinInt32
	accepts   action = conflicts + 1
)

// A row is a state times the width of the table.
type row = action

// actions is the LR(0) automaton with lookahead applied, as one dense table. A row has a column for
// each class of token and then one for each nonterminal. A token that can be several terminals has
// the action that they agree on, so the grammar chooses between a keyword and a name.
type actions struct {
	cells   []action
	width   row
	classes int32
	rules   []reduction
	slots   []table.Slot // by state: the symbol that leads to it
	// isList says, by symbol, that a phrase is probably a long list, and worth opening in a window.
	isList []bool
}

type reduction struct {
	length int32
	column action
	chain  bool
}

// maxActionCells is 16 MB. Larger grammars are of natural language, where few steps have no conflict.
const maxActionCells = 1 << 22

func newActions(m *engine.Machine) *actions {
	g := m.Grammar
	width := len(g.Classes) + len(g.Symbols) - g.Terminals
	if len(g.States) > maxActionCells/width {
		return nil
	}
	a := &actions{
		cells: make([]action, len(g.States)*width), width: row(width), classes: int32(len(g.Classes)),
		isList: make([]bool, len(g.Symbols)),
	}
	for _, p := range g.Rules {
		a.rules = append(a.rules, reduction{int32(len(p.RHS)), a.column(g, p.LHS), p.Chain})
		if len(p.RHS) > 0 && p.RHS[0].Symbol == p.LHS || g.Symbols[p.LHS].Kind == table.Spliced {
			a.isList[p.LHS] = true
		}
	}
	byTerminal := make([]action, g.Terminals)
	for s := range g.States {
		a.slots = append(a.slots, table.Slot{Symbol: m.Symbol(table.State(s))})
		clear(byTerminal)
		a.fillRow(m, table.State(s), byTerminal, m.Reductions(table.State(s)))
	}
	a.bypassChains(g)
	return a
}

// bypassChains makes a goto lead past the chain rules of precedence that would follow it, one for
// each level. Which those are depends on the next token, so such a goto is minus
// the index of a further row, by class.
func (a *actions) bypassChains(g *table.Grammar) {
	if !slices.ContainsFunc(g.Rules, func(p table.Production) bool { return p.Chain }) {
		return
	}
	plain, targets := slices.Clone(a.cells), make([]row, a.classes)
	for from := row(0); int(from) < len(plain) && len(a.cells) < maxActionCells; from += a.width {
		for column := action(a.classes); column < a.width; column++ {
			first, bypassed := plain[from+column], false
			for class := 0; class < len(targets) && first > 0; class++ {
				to := first
				for act := plain[to+action(class)]; act < 0 && act > accepts && a.rules[^act].chain; act = plain[to+action(class)] {
					to, bypassed = plain[from+a.rules[^act].column], true
				}
				targets[class] = to
			}
			if bypassed {
				a.cells[from+column] = -action(len(a.cells))
				a.cells = append(a.cells, targets...)
			}
		}
	}
}

func (a *actions) column(g *table.Grammar, nonterminal table.Symbol) action {
	return action(a.classes) + action(int(nonterminal)-g.Terminals)
}

func (a *actions) fillRow(m *engine.Machine, s table.State, byTerminal []action, reductions []table.Rule) {
	g, cells := m.Grammar, a.cells[row(s)*a.width:]
	agree := func(cell *action, with action) {
		if *cell == fails {
			*cell = with
		} else if with != fails && with != *cell {
			*cell = conflicts
		}
	}
	for t := range m.Transitions(s) {
		if g.IsTerminal(t.Symbol) {
			byTerminal[t.Symbol] = row(t.To) * a.width
		} else {
			cells[a.column(g, t.Symbol)] = row(t.To) * a.width
		}
	}
	if s == m.Accept {
		byTerminal[table.End] = accepts
	}
	for _, r := range reductions {
		reduce := ^action(r)
		if g.Rules[r].Cyclic {
			reduce = conflicts
		}
		for _, t := range g.Sets[g.Symbols[g.Rules[r].LHS].Follow] {
			agree(&byTerminal[t], reduce)
		}
	}
	for class, terminals := range g.Classes {
		for _, t := range terminals {
			agree(&cells[class], byTerminal[t])
		}
	}
}

// An entry of the plain stack is a state, and where the phrase that led to it begins in the arena.
type entry struct {
	row   row
	first tree.Index
}

// plain is the state of the first gear.
type plain struct {
	tree    tree.Tree
	stack   []entry
	scratch []tree.Node // the arena, until a parse outgrows it
	batch   [256]scan.Token
	stuck   scan.Token // where it last stopped
}

const scratchNodes = 4096

func (s *session) startPlain() {
	if s.scratch == nil {
		s.scratch, s.stack = make([]tree.Node, scratchNodes), make([]entry, 0, 64)
	}
	s.tree = s.newTree()
	s.tree.Nodes = s.scratch[:0]
	s.stack = append(s.stack[:0], entry{})
	s.scanner.Seek(0)
}

// runPlain parses from the scanner's place until it accepts, fails or meets a conflict.
func (s *session) runPlain() (action, error) {
	// After a stop the next is often near, so the scanner starts by reading only a little ahead.
	for size := 32; ; size = len(s.batch) {
		batch := s.scanner.Fill(s.batch[:size])
		if s.Grammar.Mode == table.Words {
			batch = slices.DeleteFunc(batch, func(t scan.Token) bool { return t.Class == scan.Free })
		}
		for len(batch) > 0 {
			n, stop, full := s.consume(batch)
			if batch = batch[n:]; len(batch) == 0 {
				break
			}
			if s.stuck = batch[0]; !full {
				return stop, nil
			}
			if s.spinning() {
				return fails, nil
			}
			if err := s.makeRoom(); err != nil {
				return fails, err
			}
		}
		if err := s.ctx.Err(); err != nil {
			return fails, err
		}
	}
}

// consume is the hot loop of clean input. It returns how many tokens it shifted and why it stopped.
// It calls nothing, not even to grow a slice, so that its state stays in registers.
func (s *session) consume(tokens []scan.Token) (shifted int, stop action, full bool) {
	cells, rules := s.actions.cells, s.actions.rules
	nodes, n := s.tree.Nodes[:cap(s.tree.Nodes)], len(s.tree.Nodes)
	stack, top := s.stack[:cap(s.stack)], len(s.stack)-1
	at := stack[top].row
	for shifted < len(tokens) {
		if full = uint(n) >= uint(len(nodes)) || uint(top+1) >= uint(len(stack)); full {
			break
		}
		t := &tokens[shifted]
		act := cells[at+action(t.Class)]
		if act > 0 {
			at, top = act, top+1
			stack[top], nodes[n] = entry{at, tree.Index(n)}, tree.Leaf(t.Start, t.End)
			n, shifted = n+1, shifted+1
			continue
		}
		if uint(uint32(^act)) >= uint(len(rules)) {
			stop = act
			break
		}
		r := rules[uint32(^act)]
		stack[top+1].first = tree.Index(n) // for an empty rule
		top += 1 - int(r.length)
		if at = cells[stack[top-1].row+r.column]; at < 0 {
			at = cells[action(t.Class)-at]
		}
		stack[top].row = at
		if !r.chain {
			nodes[n] = tree.Node{A: int32(act), B: int32(n+1) - int32(stack[top].first)}
			n++
		}
	}
	s.tree.Nodes, s.stack = nodes[:n], stack[:top+1]
	return shifted, stop, full
}

// spinning reports whether empty rules are being reduced for ever, as lookahead can allow before a
// token that does not fit: some state has then been pushed twice since the last shift.
func (s *session) spinning() bool {
	over := len(s.stack) - 1 - len(s.Grammar.States)
	return over > 0 && s.stack[over].first > s.tree.LeafBefore(tree.Index(len(s.tree.Nodes)))
}

// nodesPerByte bounds a tree by its input, against empty rules that double at each level.
const nodesPerByte = 64

// makeRoom grows the stack or the arena. The arena grows to what the whole input looks set to need,
// so that it is copied a few times at most.
func (s *session) makeRoom() error {
	s.stack = slices.Grow(s.stack, 2)
	nodes := s.tree.Nodes
	if len(nodes) < cap(nodes) {
		return nil
	}
	have, read, size := int64(len(nodes)), int64(s.stuck.End)+1, int64(len(s.input.Text))+1
	if have > min(s.config.Steps+DefaultSteps+nodesPerByte*read, math.MaxInt32/2) {
		return work.ErrBudget
	}
	want := have * size / read
	want = max(want+want/16, have+have/4)
	if want > 64*have {
		want = max(want/32, 2*have) // too little is read to trust the estimate
	}
	s.tree.Nodes = append(make([]tree.Node, 0, min(want, math.MaxInt32/2+1)), nodes...)
	return nil
}

// plainParse returns the tree on the stack, which has accepted.
func (s *session) plainParse() *Parse {
	p := &Parse{Tree: s.tree, To: scan.Offset(len(s.input.Text))}
	if &p.Nodes[0] == &s.scratch[0] {
		p.Nodes = slices.Clone(p.Nodes)
	}
	for i := 0; s.Machine.HasRuleCosts && i < len(p.Nodes); i++ {
		if n := p.Nodes[i]; !n.IsLeaf() {
			p.Costs.Rules += s.Grammar.Rules[n.Rule()].Cost
		}
	}
	s.judge(p)
	return p
}
