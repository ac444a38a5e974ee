package tree

import (
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// This file reads a tree as users see it: without the nodes of helpers and of hidden rules.

// A Shown is a node with its label, which may come from a hidden rule around it.
type Shown struct {
	View
	Label table.Label
}

// Name returns the name of the alternative of v, or else that of its symbol, or "" if that is not for users.
func (t *Tree) Name(v View) string {
	symbol := t.Symbol(v)
	if !symbol.Shows() {
		return ""
	}
	if n := t.Nodes[v.At]; !n.IsLeaf() && t.Grammar.Rules[n.Rule()].Name != "" {
		return t.Grammar.Rules[n.Rule()].Name
	}
	return symbol.Name
}

// isOpen reports whether the children of v take its place.
func (t *Tree) isOpen(v View) bool {
	n := t.Nodes[v.At]
	return !n.IsLeaf() && t.Grammar.LeavesNoNode(&t.Grammar.Rules[n.Rule()])
}

// pushChildren appends the children of v in the arena, last first. Outer is the label that v passes on.
func (t *Tree) pushChildren(stack []Shown, v View, outer table.Label) []Shown {
	n := t.Nodes[v.At]
	if n.IsLeaf() {
		return stack
	}
	rule, at := &t.Grammar.Rules[n.Rule()], v.At-1
	for i := len(rule.RHS) - 1; i >= 0; i-- {
		slot := &rule.RHS[i]
		stack = append(stack, Shown{View{at, slot}, t.Grammar.LabelOf(rule, slot, outer)})
		at -= t.Nodes[at].Size()
	}
	return stack
}

// Children iterates over the children of v.
func (t *Tree) Children(v View) func(yield func(Shown) bool) {
	return func(yield func(Shown) bool) {
		var room [8]Shown
		for todo := t.pushChildren(room[:0], v, table.NoLabel); len(todo) > 0; {
			child := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if t.isOpen(child.View) {
				todo = t.pushChildren(todo, child.View, child.Label)
			} else if !yield(child) {
				return
			}
		}
	}
}

// A Move says how Visit goes on from a node.
type Move uint8

// The moves.
const (
	Descend Move = iota
	Prune
	Stop
)

// Visit calls enter for root and the nodes below it, in order. It calls leave, unless that is nil,
// after the children of each node into which it descends.
func (t *Tree) Visit(root Shown, enter func(Shown) Move, leave func(Shown)) {
	var room [16]Shown
	for todo := append(room[:0], root); len(todo) > 0; {
		top := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if top.At < 0 {
			top.At = ^top.At
			leave(top)
			continue
		}
		if top.At != root.At && t.isOpen(top.View) {
			todo = t.pushChildren(todo, top.View, top.Label)
			continue
		}
		switch enter(top) {
		case Stop:
			return
		case Descend:
			if leave != nil {
				todo = append(todo, Shown{View{^top.At, top.Slot}, top.Label})
			}
			todo = t.pushChildren(todo, top.View, table.NoLabel)
		}
	}
}

// Path returns the nodes whose spans hold the byte at an offset, from root down.
func (t *Tree) Path(root Shown, offset scan.Offset) []Shown {
	first, last := t.leavesAround(offset)
	holds := func(s Shown) bool { return t.First(s.At) <= first && last <= s.At }
	var path []Shown
	for candidates := []Shown{root}; ; {
		i := slices.IndexFunc(candidates, holds)
		if i < 0 {
			return path
		}
		inner, outer := candidates[i], table.NoLabel
		if inner.At != root.At && t.isOpen(inner.View) {
			outer = inner.Label
		} else {
			path = append(path, inner)
		}
		candidates = t.pushChildren(candidates[:0], inner.View, outer)
	}
}

// leavesAround returns the leaf at an offset twice, or else the leaves before and after the offset.
// Where there is none, the index is outside the arena.
func (t *Tree) leavesAround(offset scan.Offset) (first, last Index) {
	last = Index(sort.Search(len(t.Nodes), func(i int) bool {
		leaf := t.LeafBefore(Index(i) + 1)
		return leaf >= 0 && scan.Offset(t.Nodes[leaf].A) > offset
	}))
	first = t.LeafBefore(last)
	for first >= 0 && t.NoteOf(t.Nodes[first]).Inserted {
		first = t.LeafBefore(first)
	}
	if first >= 0 && offset < t.NoteOf(t.Nodes[first]).End {
		return first, first
	}
	return first, last
}
