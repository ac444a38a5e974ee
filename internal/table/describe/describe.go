// Package describe spells the rows of a grammar's tables for people. It is apart from package table
// so that generated parsers do not link it.
package describe

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// A Describer labels the rows of one grammar.
type Describer struct {
	grammar   *table.Grammar
	firstItem []table.Item // by rule
}

// New returns a Describer for g.
func New(g *table.Grammar) *Describer { return &Describer{g, table.FirstItems(g)} }

// Label says in the grammar's own words what a row of a section holds, or returns "".
// Names appear as they were written, so the label may hold any character.
func (d *Describer) Label(section string, row int) string {
	g := d.grammar
	switch section {
	case "symbols":
		return d.symbol(table.Symbol(row))
	case "rules":
		return d.dotted(table.Rule(row), -1)
	case "labels":
		return g.Labels[row]
	case "exprs":
		return d.expr(&g.Exprs[row])
	case "states":
		return joined(g.States[row].Kernel, "; ", d.item)
	case "rows":
		return joined(g.Rows[row], ", ", func(t table.Transition) string { return d.symbol(t.Symbol) + " " + strconv.Itoa(int(t.To)) })
	case "sets":
		return joined(g.Sets[row], " ", d.symbol)
	case "classes":
		return joined(g.Classes[row], " ", d.symbol)
	case "words":
		return strconv.Quote(g.Words[row].Text)
	case "dfa":
		return d.accepts(g.DFA.States[row].Class)
	case "phrases":
		return strconv.Quote(strings.Join(g.Ngrams[row].Words, " "))
	}
	return ""
}

func joined[T any](all []T, separator string, spell func(T) string) string {
	parts := make([]string, len(all))
	for i, x := range all {
		parts[i] = spell(x)
	}
	return strings.Join(parts, separator)
}

// symbol adds its number to a helper's name, since helpers share the name of their rule.
func (d *Describer) symbol(x table.Symbol) string {
	switch info := &d.grammar.Symbols[x]; {
	case x == table.End:
		return "$end"
	case x == d.grammar.Rules[0].LHS:
		return "$accept"
	case info.Kind == table.Literal:
		return strconv.Quote(info.Name)
	case info.Kind == table.List:
		return "@" + strings.TrimPrefix(info.Name, "@")
	case info.Kind == table.Spliced || info.Kind == table.Group || info.Kind == table.AnyWord || info.Kind == table.UnknownWord:
		return info.Name + "#" + strconv.Itoa(int(x))
	default:
		return info.Name
	}
}

func (d *Describer) item(item table.Item) string {
	r, isFirst := slices.BinarySearch(d.firstItem, item)
	if !isFirst {
		r--
	}
	return d.dotted(table.Rule(r), int(item-d.firstItem[r]))
}

// dotted spells a rule, with a dot unless that is negative.
func (d *Describer) dotted(r table.Rule, dot int) string {
	p := &d.grammar.Rules[r]
	var words []string
	for _, slot := range p.RHS {
		word := d.symbol(slot.Symbol)
		if slot.Label != table.NoLabel && dot < 0 {
			word = d.grammar.Labels[slot.Label] + ":" + word
		}
		words = append(words, word)
	}
	if dot >= 0 {
		words = slices.Insert(words, dot, ".")
	}
	return strings.Join(append([]string{d.symbol(p.LHS), "="}, words...), " ")
}

// expr spells one node, with its arguments by number.
func (d *Describer) expr(e *table.Expression) string {
	args := make([]string, len(e.Args))
	for i, arg := range e.Args {
		args[i] = "#" + strconv.Itoa(int(arg))
		if i < len(e.Keys) {
			args[i] = d.grammar.Labels[e.Keys[i]] + ": " + args[i]
		}
	}
	switch e.Op {
	case table.OpText:
		return strconv.Quote(e.Text)
	case table.OpNumber:
		return strconv.FormatFloat(e.Number, 'g', -1, 64)
	case table.OpLabel, table.OpLabels, table.OpVariable:
		args = []string{d.grammar.Labels[e.Label]}
	}
	name := map[table.Op]string{
		table.OpNull: "null", table.OpTrue: "true", table.OpFalse: "false", table.OpLabel: "label", table.OpLabels: "labels", table.OpChild: "child",
		table.OpObject: "object", table.OpList: "list", table.OpAdd: "add", table.OpSubtract: "subtract", table.OpMultiply: "multiply",
		table.OpToNumber: "number", table.OpToText: "text", table.OpVariable: "variable", table.OpUnify: "unify", table.OpDivide: "divide",
		table.OpFloor: "floor", table.OpReject: "reject",
	}[e.Op]
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func (d *Describer) accepts(class table.Class) string {
	switch class {
	case table.Unknown:
		return ""
	case table.Ignored:
		return "ignores"
	}
	return "accepts " + joined(d.grammar.Classes[class], " ", d.symbol)
}
