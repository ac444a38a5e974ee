package runtime

import (
	"sync/atomic"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
)

// indexes are what a Result works out when it is first asked, so that a parse does not pay for them.
type indexes struct {
	lines    atomic.Pointer[tree.Lines]
	comments atomic.Pointer[result.Comments]
}

// lazily returns what p holds, after building it if need be. Two goroutines may both build it.
func lazily[T any](p *atomic.Pointer[T], build func() *T) *T {
	if p.Load() == nil {
		p.CompareAndSwap(nil, build())
	}
	return p.Load()
}

// Position returns the line and column of an offset into [Result.Input], such as the Start of a
// [Change] or a [Token]. An offset outside the input is moved to its nearer end.
// The first call indexes the input, and the others take next to no time.
func (r *Result) Position(offset int) Position {
	lines := lazily(&r.indexes.lines, func() *tree.Lines { return tree.NewLines(r.Input()) })
	return Position(lines.Position(offset))
}

// Pos returns the position of the node's first byte.
func (n Node) Pos() Position {
	if !n.Exists() {
		return Position{}
	}
	start, _ := n.Span()
	return n.result.Position(start)
}

// End returns the position after the node's last byte.
func (n Node) End() Position {
	if !n.Exists() {
		return Position{}
	}
	_, end := n.Span()
	return n.result.Position(end)
}
