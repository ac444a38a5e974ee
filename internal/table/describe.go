package table

import (
	"slices"
	"strconv"
	"strings"
)

// Legend names the columns of a section. "n x" is a count and then that many x.
func (s *Stored) Legend(section string) string { return s.legends[section] }

// Label says in the grammar's own words what a row of a section holds, or returns "".
// Names appear as they were written, so the label may hold any character.
func (s *Stored) Label(section string, row int) string {
	g := s.grammar
	switch section {
	case "symbols":
		return s.symbol(Symbol(row))
	case "rules":
		return s.dotted(Rule(row), -1)
	case "labels":
		return g.Labels[row]
	case "exprs":
		return s.expr(&g.Exprs[row])
	case "states":
		return joined(g.States[row].Kernel, "; ", s.item)
	case "rows":
		return joined(g.Rows[row], ", ", func(t Transition) string { return s.symbol(t.Symbol) + " " + strconv.Itoa(int(t.To)) })
	case "sets":
		return joined(g.Sets[row], " ", s.symbol)
	case "classes":
		return joined(g.Classes[row], " ", s.symbol)
	case "words":
		return strconv.Quote(g.Words[row].Text)
	case "dfa":
		return s.accepts(g.DFA.States[row].Class)
	case "phrases":
		return strconv.Quote(strings.Join(g.Phrases[row].Words, " "))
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
func (s *Stored) symbol(x Symbol) string {
	switch info := &s.grammar.Symbols[x]; {
	case x == End:
		return "$end"
	case x == s.grammar.Rules[0].LHS:
		return "$accept"
	case info.Kind == Literal:
		return strconv.Quote(info.Name)
	case info.Kind == List:
		return "@" + strings.TrimPrefix(info.Name, "@")
	case info.Kind == Spliced || info.Kind == Group || info.Kind == AnyWord || info.Kind == UnknownWord:
		return info.Name + "#" + strconv.Itoa(int(x))
	default:
		return info.Name
	}
}

func (s *Stored) item(item Item) string {
	r, isFirst := slices.BinarySearch(s.firstItem, item)
	if !isFirst {
		r--
	}
	return s.dotted(Rule(r), int(item-s.firstItem[r]))
}

// dotted spells a rule, with a dot unless that is negative.
func (s *Stored) dotted(r Rule, dot int) string {
	p := &s.grammar.Rules[r]
	var words []string
	for _, slot := range p.RHS {
		word := s.symbol(slot.Symbol)
		if slot.Label != NoLabel && dot < 0 {
			word = s.grammar.Labels[slot.Label] + ":" + word
		}
		words = append(words, word)
	}
	if dot >= 0 {
		words = slices.Insert(words, dot, ".")
	}
	return strings.Join(append([]string{s.symbol(p.LHS), "="}, words...), " ")
}

// expr spells one node, with its arguments by number.
func (s *Stored) expr(e *Expression) string {
	args := make([]string, len(e.Args))
	for i, arg := range e.Args {
		if args[i] = "#" + strconv.Itoa(int(arg)); i < len(e.Keys) {
			args[i] = s.grammar.Labels[e.Keys[i]] + ": " + args[i]
		}
	}
	switch e.Op {
	case OpText:
		return strconv.Quote(e.Text)
	case OpNumber:
		return strconv.FormatFloat(e.Number, 'g', -1, 64)
	case OpLabel, OpLabels, OpVariable:
		args = []string{s.grammar.Labels[e.Label]}
	}
	name := map[Op]string{
		OpNull: "null", OpTrue: "true", OpFalse: "false", OpLabel: "label", OpLabels: "labels", OpChild: "child",
		OpObject: "object", OpList: "list", OpAdd: "add", OpSubtract: "subtract", OpMultiply: "multiply",
		OpToNumber: "number", OpToText: "text", OpVariable: "variable", OpUnify: "unify",
	}[e.Op]
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func (s *Stored) accepts(class Class) string {
	switch class {
	case Unknown:
		return ""
	case Ignored:
		return "ignores"
	}
	return "accepts " + joined(s.grammar.Classes[class], " ", s.symbol)
}
