//go:build !cgo

package treesitter

import (
	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
)

// A JSON parses nothing without cgo.
type JSON struct{}

// Parse says why it cannot.
func (*JSON) Parse([]byte) error { return measure.Skip("tree-sitter needs cgo") }

// Close does nothing.
func (*JSON) Close() {}

// Tally does nothing.
func (*JSON) Tally(*input.Tally) {}
