// Package tree holds one parse in a flat arena, and reads it: as nodes, as text and as a value.
// Nothing here recurses on the depth of a tree.
package tree

import (
	"cmp"
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// An Index is a place in the arena.
type Index int32

// A Node is eight bytes with no pointer. A leaf is {start, end}, or {start, ^note} if there is more
// to say. A phrase is {^rule, the number of nodes in it}. Nodes do not record their symbols, which
// their parents' rules give, and chain rules have no node.
type Node struct{ A, B int32 }

// Leaf returns the node of a token.
func Leaf(start, end scan.Offset) Node { return Node{int32(start), int32(end)} }

// Phrase returns the node of a rule; size counts the node itself.
func Phrase(rule table.Rule, size Index) Node { return Node{^int32(rule), int32(size)} }

// IsLeaf reports whether n has no rule.
func (n Node) IsLeaf() bool { return n.A >= 0 }

// IsPlain reports whether n is a leaf that is one token, as it stands in the input, and not empty.
func (n Node) IsPlain() bool { return n.A >= 0 && n.B > n.A }

// Rule returns the rule of a phrase.
func (n Node) Rule() table.Rule { return table.Rule(^n.A) }

// Size returns the number of nodes in the subtree of n.
func (n Node) Size() Index {
	if n.IsLeaf() {
		return 1
	}
	return Index(n.B)
}

// A Note describes a leaf that is not one token as it stands in the input.
type Note struct {
	End      scan.Offset
	Inserted bool
	Text     string // the word that was substituted, or the value of a list's entry
}

// An EditKind says what an Edit did.
type EditKind uint8

// The kinds of edit.
const (
	Skipped EditKind = iota
	Substituted
	Inserted
)

// An Edit is a skipped token, a substitution or an insertion.
type Edit struct {
	Kind       EditKind
	Start, End scan.Offset
	Cost       table.Cost
	Text       string       // what was substituted
	Symbol     table.Symbol // what was inserted
	Terms      *table.Terms // of the spelling that made it, or nil
}

// A Tree is a parse of Input.
type Tree struct {
	Grammar *table.Grammar
	// NewBindings is nil unless the grammar has patterns.
	NewBindings func() Bindings
	Input       string
	Nodes       []Node      // children before parents; the last is the start symbol
	Top         *table.Slot // has the symbol of the last node, if that is not the start symbol
	Notes       []Note
	Edits       []Edit // in the order of the input; free punctuation is not among them
}

// Annotate returns a leaf with a note.
func (t *Tree) Annotate(start scan.Offset, n Note) Node {
	t.Notes = append(t.Notes, n)
	return Node{int32(start), ^int32(len(t.Notes) - 1)}
}

// NoteOf returns what is known of a leaf, even of a plain one.
func (t *Tree) NoteOf(leaf Node) Note {
	if leaf.B >= 0 {
		return Note{End: scan.Offset(leaf.B)}
	}
	return t.Notes[^leaf.B]
}

// First returns the lowest index in the subtree at i.
func (t *Tree) First(i Index) Index { return i + 1 - t.Nodes[i].Size() }

// FirstLeaf returns the first leaf of the subtree at i, or false if it has none.
func (t *Tree) FirstLeaf(i Index) (Node, bool) {
	for _, n := range t.Nodes[t.First(i) : i+1] {
		if n.IsLeaf() {
			return n, true
		}
	}
	return Node{}, false
}

// LeafBefore returns the last leaf below index i, or -1.
func (t *Tree) LeafBefore(i Index) Index {
	for i--; i >= 0 && !t.Nodes[i].IsLeaf(); {
		i--
	}
	return i
}

// Span returns the stretch of the input from the first token of the subtree at i to its last.
// If it has none, the stretch is empty and lies after the token before.
func (t *Tree) Span(i Index) (start, end scan.Offset) {
	last := t.LeafBefore(i + 1)
	if last < 0 {
		return 0, 0
	}
	end = t.NoteOf(t.Nodes[last]).End
	for at := t.First(i); at <= last; at++ {
		if n := t.Nodes[at]; n.IsLeaf() && !t.NoteOf(n).Inserted {
			return scan.Offset(n.A), end
		}
	}
	return end, end
}

// EditsFrom returns the index of the first edit that starts at or after an offset.
func (t *Tree) EditsFrom(at scan.Offset) int {
	return sort.Search(len(t.Edits), func(i int) bool { return t.Edits[i].Start >= at })
}

// EmptyTokensAt counts the empty tokens, kept or skipped, at the offset where the tree ends.
func (t *Tree) EmptyTokensAt(at scan.Offset) (count int) {
	for i := t.LeafBefore(Index(len(t.Nodes))); i >= 0 && scan.Offset(t.Nodes[i].A) == at; i = t.LeafBefore(i) {
		if t.Nodes[i] == Leaf(at, at) {
			count++
		}
	}
	for _, e := range t.Edits[t.EditsFrom(at):] {
		if e.Kind == Skipped && e.End == at {
			count++
		}
	}
	return count
}

// A View is a node, with what its parent's rule says of it.
type View struct {
	At   Index
	Slot *table.Slot
}

// Root returns the view of the last node.
func (t *Tree) Root() View {
	return View{Index(len(t.Nodes) - 1), cmp.Or(t.Top, &t.Grammar.Rules[0].RHS[0])}
}

// Symbol describes the symbol of v.
func (t *Tree) Symbol(v View) *table.SymbolInfo { return &t.Grammar.Symbols[v.Slot.Symbol] }

// AppendReversed appends the children of v in the arena, last first, so that a stack pops them in order.
func (t *Tree) AppendReversed(views []View, v View) []View {
	n := t.Nodes[v.At]
	if n.IsLeaf() {
		return views
	}
	rhs, at := t.Grammar.Rules[n.Rule()].RHS, v.At-1
	for i := len(rhs) - 1; i >= 0; i-- {
		views = append(views, View{at, &rhs[i]})
		at -= t.Nodes[at].Size()
	}
	return views
}

// Walk iterates over the subtree of v in order. It gives a phrase twice: as it is entered, and with
// leaving set after its children.
func (t *Tree) Walk(v View) func(yield func(v View, leaving bool) bool) {
	return func(yield func(View, bool) bool) {
		var room [16]View
		for todo := append(room[:0], v); len(todo) > 0; {
			top := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			leaving := top.At < 0
			if leaving {
				top.At = ^top.At
			} else if !t.Nodes[top.At].IsLeaf() {
				todo = t.AppendReversed(append(todo, View{^top.At, top.Slot}), top)
			}
			if !yield(top, leaving) {
				return
			}
		}
	}
}

// SortEdits restores the order of the edits from index from on.
func (t *Tree) SortEdits(from int) {
	slices.SortStableFunc(t.Edits[from:], func(a, b Edit) int { return int(a.Start - b.Start) })
}
