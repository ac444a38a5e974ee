package runtime

import (
	"iter"

	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A Node is a token or a phrase in a tree. It is a small view, cheap to copy. The zero value stands
// for a child that is absent, and its methods return zero values.
type Node struct {
	result *Result
	view   tree.View
}

func (n Node) tree() *tree.Tree { return &n.result.parse.Tree }

// Exists reports whether n is a node at all.
func (n Node) Exists() bool { return n.result != nil }

// Name returns the name of the node's rule, token, list or wildcard, or the text of its literal.
// A group that has a label or a value of its own has no name, nor has an inner rule of the library.
func (n Node) Name() string {
	if !n.Exists() || !n.tree().Symbol(n.view).Shows() {
		return ""
	}
	return n.tree().Symbol(n.view).Name
}

// Label returns the label that the node has in its parent.
func (n Node) Label() string {
	if !n.Exists() {
		return ""
	}
	return n.tree().Grammar.Labels[n.view.Slot.Label]
}

// IsToken reports whether n is a token or a name from a list, and not a phrase.
func (n Node) IsToken() bool { return n.Exists() && n.tree().Grammar.IsTerminal(n.view.Slot.Symbol) }

// Inserted reports whether the parser assumed n. It then has no text, no children and no value.
func (n Node) Inserted() bool {
	if !n.Exists() {
		return false
	}
	node := n.tree().Nodes[n.view.At]
	return node.IsLeaf() && n.tree().NoteOf(node).Inserted
}

// Span returns the offsets of the start of the node's first token and the end of its last.
func (n Node) Span() (start, end int) {
	if !n.Exists() {
		return 0, 0
	}
	from, to := n.tree().Span(n.view.At)
	return int(from), int(to)
}

// Text returns the input in the node's span, with whatever was skipped inside it.
func (n Node) Text() string {
	if !n.Exists() {
		return ""
	}
	start, end := n.Span()
	return n.tree().Input[start:end]
}

// Value returns the node's value.
func (n Node) Value() Value {
	if !n.Exists() {
		return Value{}
	}
	return Value{n.tree().Value(n.view)}
}

// Children iterates over the node's children in order. The elements of a repetition are all children.
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !n.Exists() {
			return
		}
		for child := range n.tree().Children(n.view) {
			if !yield(Node{n.result, child}) {
				return
			}
		}
	}
}

// All iterates over the children that have a label.
func (n Node) All(label string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := range n.Children() {
			if child.Label() == label && !yield(child) {
				return
			}
		}
	}
}

// Child returns the first child that has a label, or the zero Node.
func (n Node) Child(label string) Node {
	for child := range n.All(label) {
		return child
	}
	return Node{}
}

// Preorder iterates over n and everything below it, parents first, however deep the tree is.
func (n Node) Preorder() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !n.Exists() {
			return
		}
		for v, leaving := range n.tree().Walk(n.view) {
			if !leaving && n.tree().Symbol(v).Kind != table.Spliced && !yield(Node{n.result, v}) {
				return
			}
		}
	}
}

// String returns the subtree as (Rule child ...). What was inserted is <name>. A token that holds a
// space or a parenthesis is quoted.
func (n Node) String() string {
	if !n.Exists() {
		return ""
	}
	return n.tree().Format(n.view)
}
