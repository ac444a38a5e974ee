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
	Op table.Op // OpLabel if the value grew too large by repeating a label
}

// Fallible says, by rule, whether its value may be a Failure. It is nil if none may.
type Fallible []bool

// FallibleRules returns the Fallible of g.
func FallibleRules(g *table.Grammar) Fallible {
	if !slices.ContainsFunc(g.Exprs, func(x table.Expression) bool { return mayFail(x.Op) || repeatsLabel(g, x) }) {
		return nil
	}
	exprs := make([]bool, len(g.Exprs))
	for i, x := range g.Exprs {
		overflows := x.Op == table.OpSubtract || x.Op == table.OpMultiply
		exprs[i] = mayFail(x.Op) || overflows || repeatsLabel(g, x) || slices.ContainsFunc(x.Args, func(arg table.Expr) bool { return exprs[arg] })
	}
	rules := make(Fallible, len(g.Rules))
	for r := range g.Rules {
		x := g.Rules[r].Value
		rules[r] = x != table.NoExpr && exprs[x]
	}
	return rules
}

func mayFail(op table.Op) bool {
	return op == table.OpToNumber || op == table.OpDivide || op == table.OpReject
}

// UsedIn reports whether a tree has one of the rules. If not, it need not be evaluated for a Failure.
func (f Fallible) UsedIn(t *Tree) bool {
	return slices.ContainsFunc(t.Nodes, func(n Node) bool { return !n.IsLeaf() && f[n.Rule()] })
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
