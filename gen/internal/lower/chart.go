package lower

// This file reads what a grammar says for the chart parser's sake: marks and choices.

import (
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// A contextMark is a table.Mark before numbering.
type contextMark struct {
	name    grammarlang.Name // with no text for any rule
	pattern *expr            // or nil
}

func applyDependent(a *arguments) {
	var names []grammarlang.Name
	for a.at(grammarlang.NameArg) {
		names = append(names, a.name())
	}
	var pattern *expr
	if a.at(grammarlang.FeaturesArg) {
		pattern = a.l.feature(a.next().Features)
	} else if names == nil {
		a.fail("a name or a pattern")
	}
	if names == nil {
		names = []grammarlang.Name{{At: a.directive.From}}
	}
	if a.done() {
		for _, name := range names {
			a.l.marks = append(a.l.marks, contextMark{name, pattern})
		}
	}
}

func (l *lowerer) checkMarks() {
	for _, m := range l.marks {
		if m.name.Text != "" {
			l.resolveRule(m.name, "dependent")
		}
	}
}

func (l *lowerer) numberMarks(n numberer) {
	if l.marks == nil {
		return
	}
	g := l.out
	for _, m := range slices.Concat([]contextMark{{}}, l.marks) {
		g.Context.Marks = append(g.Context.Marks, table.Mark{Name: m.name.Text, Pattern: n.expr(m.pattern)})
		g.MarkAt = append(g.MarkAt, m.name.At)
	}
}

const (
	choiceFunction = "any"
	// maxReadings bounds the rules that one alternative is multiplied out to.
	maxReadings = 256
)

// choose gives each variant once for each reading of the alternative's value.
func (l *lowerer) choose(variants []rule, alt *grammarlang.Alt) []rule {
	if alt.Value == nil {
		return variants
	}
	var values []*expr
	labels := countLabels(alt)
	for _, v := range l.readings(alt.Value) {
		errors := len(l.ds)
		values = append(values, l.value(v, labels))
		if len(l.ds) > errors {
			break // the next reading would repeat the message
		}
	}
	rules := make([]rule, 0, len(variants)*len(values))
	for _, r := range variants {
		for i, v := range values {
			r.value, r.sameChoice = v, i > 0
			rules = append(rules, r)
		}
	}
	return rules
}

// readings multiplies out each any([...]) that is v or a field of it. There is always at least one.
func (l *lowerer) readings(v grammarlang.Value) (all []grammarlang.Value) {
	switch v := v.(type) {
	case *grammarlang.Call:
		if list, ok := v.Arg.(*grammarlang.List); ok && v.Func.Text == choiceFunction {
			for _, item := range list.Items {
				all = append(all, l.readings(item)...)
			}
		}
	case *grammarlang.Object:
		all = []grammarlang.Value{v}
		for i := 0; i < len(v.Fields) && len(all) <= maxReadings; i++ {
			if values := l.readings(v.Fields[i].Value); values[0] != v.Fields[i].Value {
				all = withField(all, i, values)
			}
		}
	}
	if len(all) > maxReadings {
		l.ds.Errorf(v.Pos(), "this value has more than %d readings; move some of its choices to rules of their own", maxReadings)
		return all[:1]
	}
	if all == nil {
		return []grammarlang.Value{v}
	}
	return all
}

// withField returns each of objects with each of values in one of its fields.
func withField(objects []grammarlang.Value, field int, values []grammarlang.Value) (all []grammarlang.Value) {
	for _, o := range objects {
		for _, v := range values {
			object := *o.(*grammarlang.Object)
			object.Fields = slices.Clone(object.Fields)
			object.Fields[field].Value = v
			all = append(all, &object)
		}
	}
	return all
}
