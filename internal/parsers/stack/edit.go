package stack

import (
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// This file lets a window read the stack, and put its own phrases there.

// Table returns the table that the parser runs on.
func (p *Parser) Table() *Table { return p.table }

// Top returns the highest level.
func (p *Parser) Top() Level { return Level(len(p.entries) - 1) }

// State returns the state at a level.
func (p *Parser) State(l Level) table.State { return p.table.state(p.entries[l].row) }

// First returns where the phrase at a level begins in the arena. Above the top, that is the arena's end.
func (p *Parser) First(l Level) tree.Index {
	if l > p.Top() {
		return tree.Index(len(p.Tree.Nodes))
	}
	return p.entries[l].first
}

// View returns the phrase or token at a level.
func (p *Parser) View(l Level) tree.View {
	return tree.View{At: p.First(l+1) - 1, Slot: &p.table.slots[p.State(l)]}
}

// Below returns the highest level whose phrase begins before a node.
func (p *Parser) Below(node tree.Index) Level {
	return Level(sort.Search(len(p.entries)-1, func(i int) bool { return p.entries[i+1].first >= node }))
}

// PopTo makes a level the top. It leaves the arena as it is.
func (p *Parser) PopTo(l Level) { p.entries = p.entries[:l+1] }

// Push puts on the stack a phrase that is in the arena already.
func (p *Parser) Push(x table.Symbol, first tree.Index) {
	state := p.table.machine.Goto(p.State(p.Top()), x)
	p.entries = append(p.entries, entry{p.table.rows[state], first})
}

// Rewind undoes the shifts and reductions that made the nodes from cut on.
func (p *Parser) Rewind(cut tree.Index) {
	t := &p.Tree
	var children []tree.View
	for tree.Index(len(t.Nodes)) > cut {
		top := p.View(p.Top())
		p.PopTo(p.Top() - 1)
		children = t.AppendReversed(children[:0], top)
		for _, child := range slices.Backward(children) {
			p.Push(child.Slot.Symbol, t.First(child.At))
		}
		t.Nodes = t.Nodes[:top.At]
	}
}
