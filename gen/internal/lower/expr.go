package lower

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// An exprID counts expressions from 1 in order of creation.
type exprID int32

// An expr is a table.Expression before numbering. Equal ones are the same pointer.
type expr struct {
	id     exprID
	op     table.Op
	text   string // or the label, or the variable
	number float64
	keys   []string
	args   []*expr
}

var (
	functions  = map[string]table.Op{"number": table.OpToNumber, "text": table.OpToText, "floor": table.OpFloor}
	arithmetic = map[byte]table.Op{'+': table.OpAdd, '-': table.OpSubtract, '*': table.OpMultiply, '/': table.OpDivide}
)

// A count says how often a label or a key can be given. All that matters is whether it is many.
type count int8

const many count = 2

type counts map[string]count

func (c counts) add(name string, n count) { c[name] = min(c[name]+n, many) }

// cover raises c to at least other, and reports whether that changed it.
func (c counts) cover(other counts) (changed bool) {
	for name, n := range other {
		if n > c[name] {
			c[name], changed = n, true
		}
	}
	return changed
}

// countLabels returns the labels that belong to an alternative.
func countLabels(alt *grammarlang.Alt) counts {
	all := counts{}
	for _, item := range alt.Items {
		labels := counts{}
		if item.Label.Text != "" {
			labels[item.Label.Text] = 1
		}
		for _, group := range []*grammarlang.Group{plainGroup(item.Term, item.Label.Text), plainGroup(item.Separator, "")} {
			for i := 0; group != nil && i < len(group.Alts); i++ {
				labels.cover(countLabels(group.Alts[i]))
			}
		}
		for label, n := range labels {
			if item.Repeat == grammarlang.ZeroOrMore || item.Repeat == grammarlang.OneOrMore {
				n = many
			}
			all.add(label, n)
		}
	}
	return all
}

// checkTests checks the values that the main file's tests expect.
func (l *lowerer) checkTests() {
	for _, d := range l.mainFile().Decls {
		if test, ok := d.(*grammarlang.Test); ok && test.Value != nil {
			l.value(test.Value, nil)
		}
	}
}

// value checks and converts what follows "->". In a test, labels is nil.
func (l *lowerer) value(v grammarlang.Value, labels counts) *expr {
	var e expr
	switch v := v.(type) {
	case *grammarlang.Literal:
		e = expr{op: table.OpText, text: v.Text}
	case *grammarlang.Number:
		e = expr{op: table.OpNumber, number: v.Value}
	case *grammarlang.Bool:
		e.op = table.OpFalse
		if v.Value {
			e.op = table.OpTrue
		}
	case *grammarlang.Ref:
		e = l.labelValue(v, labels)
	case *grammarlang.Variable:
		if labels == nil {
			l.ds.Errorf(v.From, "a test's value cannot use a variable; write the value that you expect")
		}
		e = expr{op: table.OpVariable, text: v.Name}
	case *grammarlang.Object:
		e = l.object(v, func(v grammarlang.Value) *expr { return l.value(v, labels) })
	case *grammarlang.List:
		e.op = table.OpList
		for _, item := range v.Items {
			e.args = append(e.args, l.value(item, labels))
		}
	case *grammarlang.Binary:
		e = expr{op: arithmetic[v.Op], args: []*expr{l.operand(v.Left, labels), l.operand(v.Right, labels)}}
	case *grammarlang.Call:
		op, ok := functions[v.Func.Text]
		if v.Func.Text == choiceFunction {
			l.ds.Errorf(v.Func.At, `any takes a list of values, and is an alternative's value or a field of it, as in: -> { sort: any(["city", "airport"]) }`)
		} else if !ok {
			hint := l.didYouMean(v.Func.Text, maps.Keys(functions))
			if hint == "" {
				hint = "; the functions are number, text and floor"
			}
			l.ds.Errorf(v.Func.At, "unknown function %s%s", v.Func.Text, hint)
		}
		e = expr{op: op, args: []*expr{l.operand(v.Arg, labels)}}
	}
	return l.intern(e)
}

// operand is value for what is computed with. A variable may get its value only later, from a rule above.
func (l *lowerer) operand(v grammarlang.Value, labels counts) *expr {
	if found := appendVariables(nil, v); found != nil && labels != nil {
		l.ds.Errorf(found[0].From, "a variable cannot be used in arithmetic or in a function, since it may have no value yet; use a label")
	}
	return l.value(v, labels)
}

func (l *lowerer) labelValue(ref *grammarlang.Ref, labels counts) expr {
	switch n := labels[ref.Name]; {
	case n == many:
		return expr{op: table.OpLabels, text: ref.Name}
	case labels == nil:
		l.ds.Errorf(ref.From, "a test's value cannot use a label; write %q for the text itself", ref.Name)
	case n == 0 && ref.Name == "reject":
		return expr{op: table.OpReject}
	case n == 0:
		if hint := l.didYouMean(ref.Name, maps.Keys(labels)); hint != "" {
			l.ds.Errorf(ref.From, "this alternative has no label %s%s", ref.Name, hint)
		} else {
			l.ds.Errorf(ref.From, "this alternative has no label %s; put %[1]s: before an item, or write %[1]q for the text itself", ref.Name)
		}
	}
	return expr{op: table.OpLabel, text: ref.Name}
}

func (l *lowerer) object(object *grammarlang.Object, field func(grammarlang.Value) *expr) expr {
	n := len(object.Fields)
	e := expr{op: table.OpObject, keys: make([]string, 0, n), args: make([]*expr, 0, n)}
	for _, f := range object.Fields {
		if slices.Contains(e.keys, f.Key.Text) {
			l.ds.Errorf(f.Key.At, "this object already has the key %s; for several values, write a list", f.Key.Text)
		}
		e.keys, e.args = append(e.keys, f.Key.Text), append(e.args, field(f.Value))
	}
	return e
}

func (l *lowerer) intern(e expr) *expr {
	k := append(l.scratch[:0], byte(e.op)).text(e.text).number(int64(math.Float64bits(e.number)))
	order := make([]int, len(e.args))
	for i := range order {
		order[i] = i
	}
	if e.op == table.OpObject { // the order of its keys makes no difference
		slices.SortFunc(order, func(i, j int) int { return strings.Compare(e.keys[i], e.keys[j]) })
	}
	for _, i := range order {
		k = k.expr(e.args[i])
		if e.op == table.OpObject {
			k = k.text(e.keys[i])
		}
	}
	l.scratch = k
	known := l.exprs[string(k)]
	if known == nil {
		e.id = exprID(len(l.exprs) + 1)
		known = new(e)
		l.exprs[string(k)] = known
	}
	return known
}
