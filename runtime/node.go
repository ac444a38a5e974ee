package runtime

import (
	"iter"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
)

// A Node is a token or a phrase in a tree. It is a small view, cheap to copy. The zero value stands
// for a child that is absent, and its methods return zero values.
type Node struct {
	result *Result
	shown  tree.Shown
}

func (n Node) tree() *tree.Tree { return &n.result.parse.Tree }

// Exists reports whether n is a node at all.
func (n Node) Exists() bool { return n.result != nil }

// Name returns the name of the node's alternative if it has one, else that of its rule, token, list
// or wildcard, or the text of its literal.
// A group that has a label or a value of its own has no name, nor has an inner rule of the library.
func (n Node) Name() string {
	if !n.Exists() {
		return ""
	}
	return n.tree().Name(n.shown.View)
}

// Label returns the label that the node has in its parent.
func (n Node) Label() string {
	if !n.Exists() {
		return ""
	}
	return n.tree().Grammar.Labels[n.shown.Label]
}

// IsToken reports whether n is a token or a name from a list, and not a phrase.
func (n Node) IsToken() bool { return n.Exists() && n.tree().Grammar.IsTerminal(n.shown.Slot.Symbol) }

// Inserted reports whether the parser assumed n. It then has no text, no children and no value.
func (n Node) Inserted() bool {
	if !n.Exists() {
		return false
	}
	node := n.tree().Nodes[n.shown.At]
	return node.IsLeaf() && n.tree().NoteOf(node).Inserted
}

// Span returns the offsets of the start of the node's first token and the end of its last.
func (n Node) Span() (start, end int) {
	if !n.Exists() {
		return 0, 0
	}
	from, to := n.tree().Span(n.shown.At)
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
	return Value{n.tree().Value(n.shown.View)}
}

// Children iterates over the node's children in order. The elements of a repetition are all children,
// and so are the children of a hidden rule.
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !n.Exists() {
			return
		}
		for child := range n.tree().Children(n.shown.View) {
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
		n.tree().Visit(n.shown, func(s tree.Shown) tree.Move {
			if yield(Node{n.result, s}) {
				return tree.Descend
			}
			return tree.Stop
		}, nil)
	}
}

// Walk calls enter for n and everything below it, parents first, however deep the tree is. If enter
// returns false, what is below that node is passed over. Otherwise leave is called for the node after
// its children. Leave may be nil.
func (n Node) Walk(enter func(Node) bool, leave func(Node)) {
	if !n.Exists() {
		return
	}
	n.tree().Visit(n.shown, func(s tree.Shown) tree.Move {
		if enter(Node{n.result, s}) {
			return tree.Descend
		}
		return tree.Prune
	}, func(s tree.Shown) {
		if leave != nil {
			leave(Node{n.result, s})
		}
	})
}

// At returns the innermost node, from n down, whose span holds the byte at an offset: a token, or
// between two tokens a phrase. Outside the span of n it returns the zero Node.
func (n Node) At(offset int) Node {
	path := n.Path(offset)
	if len(path) == 0 {
		return Node{}
	}
	return path[len(path)-1]
}

// Path returns the nodes whose spans hold the byte at an offset: n, its child, and so on down to [Node.At].
func (n Node) Path(offset int) []Node {
	if !n.Exists() || offset < 0 || offset >= len(n.tree().Input) {
		return nil
	}
	var path []Node
	for _, s := range n.tree().Path(n.shown, scan.Offset(offset)) {
		path = append(path, Node{n.result, s})
	}
	return path
}

// String returns the subtree as (Rule child ...). What was inserted is <name>. A token that holds a
// space or a parenthesis is quoted.
func (n Node) String() string {
	if !n.Exists() {
		return ""
	}
	return n.tree().Format(n.shown.View)
}
