// Package stack is the first gear: a plain LR parser for clean input. It streams tokens through a
// table and appends nodes to an arena, and stops at an error or at a conflict that lasts.
package stack

import (
	"context"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// An arena of scratchNodes to maxScratchNodes (2 MB) is kept for the next input, and the tree is
	// copied out. That is quicker than clearing a new arena, and leaves no room unused.
	scratchNodes    = 4096
	maxScratchNodes = 1 << 18
	// nodesPerByte bounds a tree by its input, against empty rules that double at each level.
	nodesPerByte = 64
	// maxNodes keeps indices of the arena within 32 bits.
	maxNodes = math.MaxInt32 / 2
	// trustedGrowth is the most that the arena grows at once. An estimate above it rests on too little input.
	trustedGrowth = 64
	// firstBatch is how many tokens are read ahead after a stop, since the next stop is often near.
	firstBatch = 32
)

// A Stop is why the plain stack cannot go on.
type Stop uint8

// The stops.
const (
	Moves Stop = iota // it can
	Accepts
	Fails
	Conflicts
)

// A Level is a place on the stack. The bottom is 0, and holds no phrase.
type Level int

// An entry of the stack is a state, and where the phrase that led to it begins in the arena.
type entry struct {
	row   row
	first tree.Index
}

// A Parser parses one input at a time, and reuses its memory for the next.
type Parser struct {
	Tree  tree.Tree  // the phrases on the stack, one after another
	Stuck scan.Token // where it last stopped

	table      *Table
	source     *scan.Source
	entries    []entry
	scratch    []tree.Node // the arena, until a parse outgrows it
	spareNodes int64
	trial      trial
	ahead      []scan.Token // a batch that a trial has made longer
}

// Start empties the stack and goes to the start of the source. The tree may grow to spareNodes
// more than its input accounts for.
func (p *Parser) Start(t *Table, source *scan.Source, empty tree.Tree, spareNodes int64) {
	if p.scratch == nil {
		p.scratch = make([]tree.Node, scratchNodes)
	}
	p.table, p.source, p.spareNodes = t, source, spareNodes
	p.Tree = empty
	p.Tree.Nodes = p.scratch[:0]
	p.entries = append(p.entries[:0], entry{})
	source.Restore(scan.Checkpoint{})
}

// Run parses from the source's place until it stops.
func (p *Parser) Run(ctx context.Context) (Stop, error) {
	for size := firstBatch; ; size = math.MaxInt {
		batch := p.read(size)
		for len(batch) > 0 {
			shifted, last, full := p.consume(batch)
			batch = batch[shifted:]
			if len(batch) == 0 {
				break
			}
			p.Stuck = batch[0]
			if !full && last == conflicts {
				batch, last = p.settle(batch)
				if last != conflicts {
					continue
				}
			}
			if !full {
				return last.stop(), nil
			}
			if p.spinning() {
				return Fails, nil
			}
			if err := p.makeRoom(); err != nil {
				return Fails, err
			}
		}
		if err := ctx.Err(); err != nil {
			return Fails, err
		}
	}
}

// read returns the next tokens that matter, of so many at most.
func (p *Parser) read(size int) []scan.Token {
	batch := p.source.Batch(size)
	if p.Tree.Grammar.Mode == table.Words {
		batch = slices.DeleteFunc(batch, func(t scan.Token) bool { return t.Class == scan.Free })
	}
	return batch
}

// consume is the hot loop of clean input. It returns how many tokens it shifted and why it stopped.
// It calls nothing, not even to grow a slice, so that its state stays in registers.
func (p *Parser) consume(tokens []scan.Token) (shifted int, stop action, full bool) {
	cells, rules := p.table.cells, p.table.rules
	nodes, n := p.Tree.Nodes[:cap(p.Tree.Nodes)], len(p.Tree.Nodes)
	stack, top := p.entries[:cap(p.entries)], len(p.entries)-1
	at := stack[top].row
	actions := cells[at].next
	for shifted < len(tokens) {
		full = uint(n) >= uint(len(nodes)) || uint(top+1) >= uint(len(stack))
		if full {
			break
		}
		t := &tokens[shifted]
		c := &cells[actions+offset(t.Class)]
		if c.class != t.Class {
			break
		}
		act := c.act
		if act > 0 {
			at, actions, top = act, c.next, top+1
			stack[top], nodes[n] = entry{at, tree.Index(n)}, tree.Leaf(t.Start, t.End)
			n, shifted = n+1, shifted+1
			continue
		}
		if act == reducesOwn {
			act = cells[at].act
		}
		if uint(uint32(^act)) >= uint(len(rules)) {
			stop = act
			break
		}
		r := rules[uint32(^act)]
		stack[top+1].first = tree.Index(n) // for an empty rule
		top += 1 - int(r.length)
		c = &cells[stack[top-1].row+r.column]
		if c.act < 0 {
			c = &cells[action(t.Class)-c.act]
		}
		at, actions = c.act, c.next
		stack[top].row = at
		if !r.chain {
			nodes[n] = tree.Node{A: int32(act), B: int32(n+1) - int32(stack[top].first)}
			n++
		}
	}
	p.Tree.Nodes, p.entries = nodes[:n], stack[:top+1]
	return shifted, stop, full
}

// spinning reports whether empty rules are being reduced for ever, as lookahead can allow before a
// token that does not fit: some state has then been pushed twice since the last shift.
func (p *Parser) spinning() bool {
	over := len(p.entries) - 1 - len(p.Tree.Grammar.States)
	return over > 0 && p.entries[over].first > p.Tree.LeafBefore(tree.Index(len(p.Tree.Nodes)))
}

// makeRoom grows the stack or the arena.
func (p *Parser) makeRoom() error {
	const spareEntries, deep = 2, 1 << 16
	if depth := len(p.entries); depth >= deep && depth+spareEntries > cap(p.entries) {
		p.entries = append(make([]entry, 0, p.project(int64(depth))), p.entries...)
	}
	p.entries = slices.Grow(p.entries, spareEntries)
	nodes := p.Tree.Nodes
	if len(nodes) < cap(nodes) {
		return nil
	}
	have := int64(len(nodes))
	read := int64(p.Stuck.End) + 1
	if have > min(p.spareNodes+nodesPerByte*read, maxNodes) {
		return work.ErrBudget
	}
	p.Tree.Nodes = append(make([]tree.Node, 0, p.project(have)), nodes...)
	return nil
}

// project returns the room that the whole input looks set to need, so that a slice is copied a few times at most.
func (p *Parser) project(have int64) int64 {
	want := p.source.Project(have, p.Stuck)
	want = max(want+want/16, have+have/4)
	if want > trustedGrowth*have {
		want = max(2*want/trustedGrowth, 2*have)
	}
	return min(want, maxNodes+1)
}

// Parse returns the tree on the stack, which has accepted.
func (p *Parser) Parse() *result.Parse {
	parse := &result.Parse{Tree: p.Tree, To: scan.Offset(len(p.Tree.Input)), Explained: result.Uncounted}
	if cap(parse.Nodes) <= maxScratchNodes {
		p.scratch = parse.Nodes
		parse.Nodes = slices.Clone(parse.Nodes)
	}
	if p.table.machine.HasRuleCosts {
		for _, n := range parse.Nodes {
			if !n.IsLeaf() {
				parse.Costs.Rules += parse.Grammar.Rules[n.Rule()].Cost
			}
		}
	}
	parse.AddEditCosts()
	return parse
}

const bytesPerEntry, bytesPerNode = 8, 8

// Release lets go of the input, and returns roughly how many bytes the parser still holds.
func (p *Parser) Release() int {
	p.Tree = tree.Tree{}
	return cap(p.entries)*bytesPerEntry + cap(p.scratch)*bytesPerNode
}
