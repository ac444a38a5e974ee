package search

import (
	"iter"

	"github.com/glrgen/glrgen/internal/table"
)

// HasPlainStack reports whether input starts in the first gear.
func (p *Parser) HasPlainStack() bool { return p.actions != nil }

// Conflicts iterates, in order, over the states and classes of token at which the plain stack must
// change gear. It gives none if there is no plain stack.
func (p *Parser) Conflicts() iter.Seq2[table.State, table.Class] {
	return func(yield func(table.State, table.Class) bool) {
		if p.actions == nil {
			return
		}
		width := int(p.actions.width)
		for i, cell := range p.actions.cells {
			if cell == conflicts && !yield(table.State(i/width), table.Class(i%width)) {
				return
			}
		}
	}
}
