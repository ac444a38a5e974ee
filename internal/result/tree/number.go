package tree

import (
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// A Failure is a phrase whose value could not be worked out, and the operation that had no result.
type Failure struct {
	At Index
	Op table.Op
}

// CanFail reports whether some value of g may be a Failure.
func CanFail(g *table.Grammar) bool {
	return slices.ContainsFunc(g.Exprs, func(x table.Expression) bool {
		return x.Op == table.OpToNumber || x.Op == table.OpDivide || x.Op == table.OpReject
	})
}

// Failure returns the first in the tree, or nil.
func (t *Tree) Failure() *Failure { return t.evaluate(t.Root(), t.bindings()).failure }

func (e *evaluator) arithmetic(op table.Op, a, b value.Value) value.Value {
	var n float64
	switch {
	case a.Kind != value.Number || b.Kind != value.Number:
		return value.Value{}
	case op == table.OpSubtract:
		n = a.Number - b.Number
	case op == table.OpMultiply:
		n = product(a.Number, b.Number)
	default:
		n = a.Number / b.Number
	}
	return e.check(op, value.OfNumber(n))
}

// product makes 4.1 million whole, though binary cannot hold 4.1 exactly.
func product(a, b float64) float64 {
	n := float64(a * b) // the conversion forbids fusing with a sum that follows
	if whole := math.Round(n); whole != 0 && math.Nextafter(n, whole) == whole {
		return whole
	}
	return n
}

func floor(v value.Value) value.Value {
	if v.Kind != value.Number {
		return value.Value{}
	}
	return value.OfNumber(math.Floor(v.Number))
}

func (e *evaluator) toNumber(v value.Value) value.Value {
	switch {
	case v.Kind == value.Number:
		return v
	case v.Kind == value.Null, v.Kind == value.Text && v.Text == "": // nothing was said
		return value.Value{}
	}
	var number value.Value
	if n, ok := scan.Number(v.Text, e.tree.Grammar.Settings.DecimalComma); ok {
		number = value.OfNumber(n)
	}
	return e.check(table.OpToNumber, number)
}

// check notes that op failed, if it has no result.
func (e *evaluator) check(op table.Op, result value.Value) value.Value {
	if result.Kind == value.Null {
		e.failed = op
	}
	return result
}
