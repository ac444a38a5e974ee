package tree

import (
	"slices"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// A recursive rule that takes a child's value twice doubles the value with each token. So a value
// that repeats a part may have baseSize bytes, and sizePerByte more for each byte of the input.
const (
	baseSize    = 16 << 20
	sizePerByte = 64
	itemSize    = 16 // what an element or a field counts, beside its text
)

// measure gives c its size, and drops its value if that has grown too large by repeating a child's.
func (t *Tree) measure(c *child, children []child) {
	repeats := false
	for i := range children {
		x := &children[i]
		size := x.size + int64(len(x.value.Text))
		c.size += int64(max(1, x.uses)) * (itemSize + size)
		repeats = repeats || x.uses > 1 && size > 0
	}
	if repeats && c.size > baseSize+sizePerByte*int64(len(t.Input)) {
		c.value, c.tooLarge = value.Value{}, true
		c.failure = &Failure{At: c.view.At, Op: table.OpLabel}
	}
	if c.value.Kind < value.List {
		c.size = 0
	}
}

// repeatsLabel reports whether an expression takes some label twice.
func repeatsLabel(g *table.Grammar, root table.Expression) bool {
	var labels []table.Label
	for todo := slices.Clip(root.Args); len(todo) > 0; todo = todo[1:] {
		x := &g.Exprs[todo[0]]
		todo = append(todo, x.Args...)
		if x.Op != table.OpLabel && x.Op != table.OpLabels {
			continue
		}
		if slices.Contains(labels, x.Label) {
			return true
		}
		labels = append(labels, x.Label)
	}
	return false
}
