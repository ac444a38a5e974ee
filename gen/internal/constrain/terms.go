package constrain

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A term is an expression that is not in the tables yet. A nil term constrains nothing.
type term struct {
	constant table.Expression // if it is neither of the others
	variable *part
	fields   map[part]*term
	both     []*term
}

func variable(x part) *term { return &term{variable: &x} }

func text(s string) *term { return &term{constant: table.Expression{Op: table.OpText, Text: s}} }

func both(a, b *term) *term {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return &term{both: []*term{a, b}}
}

// with returns the object t, which may be nil, with a field unified with v.
func (t *term) with(x part, v *term) *term {
	if v == nil {
		return t
	}
	if t == nil {
		t = &term{fields: map[part]*term{}}
	}
	t.fields[x] = both(t.fields[x], v)
	return t
}

// terms adds expressions and labels to a grammar, each once.
type terms struct {
	grammar *table.Grammar
	exprs   map[string]table.Expr
	labels  map[string]table.Label
}

func newTerms(g *table.Grammar) terms {
	t := terms{g, map[string]table.Expr{}, map[string]table.Label{}}
	for i, x := range g.Exprs[1:] {
		t.exprs[spell(x)] = table.Expr(i + 1)
	}
	for i, name := range g.Labels {
		t.labels[name] = table.Label(i)
	}
	return t
}

func spell(x table.Expression) string {
	return fmt.Sprint(x.Op, x.Number, x.Label, x.Keys, x.Args, x.Text)
}

// name returns the label that stands for a part. No name in a grammar can hold a backquote.
func (ts terms) name(x part, own partKind) table.Label {
	if x.kind == own {
		return x.label
	}
	labels := ts.grammar.Labels
	return ts.label(fmt.Sprintf("`%c%s`%s", ".=:?^"[x.kind], labels[x.label], labels[x.key]))
}

func (ts terms) label(name string) table.Label {
	if _, ok := ts.labels[name]; !ok {
		ts.labels[name], ts.grammar.Labels = table.Label(len(ts.grammar.Labels)), append(ts.grammar.Labels, name)
	}
	return ts.labels[name]
}

func (ts terms) intern(t *term) table.Expr {
	if t == nil {
		return table.NoExpr
	}
	x := t.constant
	switch {
	case t.variable != nil:
		x = table.Expression{Op: table.OpVariable, Label: ts.name(*t.variable, variablePart)}
	case t.both != nil:
		x = table.Expression{Op: table.OpUnify, Args: []table.Expr{ts.intern(t.both[0]), ts.intern(t.both[1])}}
	case t.fields != nil:
		x.Op = table.OpObject
		for _, key := range slices.SortedFunc(maps.Keys(t.fields), compareParts) {
			x.Keys, x.Args = append(x.Keys, ts.name(key, keyPart)), append(x.Args, ts.intern(t.fields[key]))
		}
	}
	k := spell(x)
	if _, ok := ts.exprs[k]; !ok {
		ts.exprs[k], ts.grammar.Exprs = table.Expr(len(ts.grammar.Exprs)), append(ts.grammar.Exprs, x)
	}
	return ts.exprs[k]
}
