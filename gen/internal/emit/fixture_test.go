package emit

import (
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lr"
	"github.com/glrgen/glrgen/gen/internal/lr/lrtest"
	"github.com/glrgen/glrgen/internal/table"
)

// lowered reads plain rules, one to a line: `A -> x:B "c" => object k label x end`.
// A name that ends in ~ is Spliced, in ^ a Group, and in ' a copy. The line `object A k` gives A
// the shape of an object, in which k is a list.
func lowered(t testing.TB, text string) *table.Grammar {
	t.Helper()
	var plain strings.Builder
	var rules, shapes [][]string
	for line := range strings.Lines(strings.TrimSpace(text)) {
		words := strings.Fields(line)
		if words[0] == "object" {
			shapes = append(shapes, words[1:])
			continue
		}
		rules = append(rules, words[2:])
		rule, _, _ := strings.Cut(line, "=>")
		for word := range strings.FieldsSeq(rule) {
			plain.WriteString(word[strings.Index(word, ":")+1:] + " ")
		}
		plain.WriteString("\n")
	}
	f := fixture{lrtest.Read(plain.String())}
	for i, words := range rules {
		p := &f.Rules[i+1]
		for j := range p.RHS {
			if label, _, ok := strings.Cut(words[j], ":"); ok {
				p.RHS[j].Label = f.label(label)
			}
		}
		if value := words[min(len(p.RHS)+1, len(words)):]; slices.Equal(value, []string{"chain"}) {
			p.Chain = true
		} else if len(value) > 0 {
			p.Value = f.expr(&value)
		}
	}
	for _, words := range shapes {
		s := &f.Symbols[slices.IndexFunc(f.Symbols, func(s table.SymbolInfo) bool { return s.Name == words[0] })]
		s.Shape = table.ObjectShape
		for _, key := range words[1:] {
			s.Lists = append(s.Lists, f.label(key))
		}
	}
	for i := f.Terminals; i < len(f.Symbols); i++ {
		s := &f.Symbols[i]
		if kind, ok := map[byte]table.Kind{'~': table.Spliced, '^': table.Group}[s.Name[len(s.Name)-1]]; ok {
			s.Kind = kind
		}
		s.Name = strings.TrimRight(s.Name, "~^'")
	}
	return complete(t, f.Grammar)
}

// complete adds the automaton, and a word for each terminal.
func complete(t testing.TB, g *table.Grammar) *table.Grammar {
	t.Helper()
	g.Mode, g.Classes = table.Spaces, [][]table.Symbol{nil, {table.End}}
	for s := table.End + 1; g.IsTerminal(s); s++ {
		g.Words = append(g.Words, table.Word{Text: g.Symbols[s].Name, Class: table.Class(len(g.Classes))})
		g.Classes = append(g.Classes, []table.Symbol{s})
	}
	slices.SortFunc(g.Words, func(a, b table.Word) int { return strings.Compare(a.Text, b.Text) })
	if err := lr.Build(g, 1<<20); err != nil {
		t.Fatal(err)
	}
	return g
}

type fixture struct{ *table.Grammar }

func (f fixture) label(name string) table.Label {
	if !slices.Contains(f.Labels, name) {
		f.Labels = append(f.Labels, name)
	}
	return table.Label(slices.Index(f.Labels, name))
}

// expr reads prefix notation, in which "end" closes the arguments.
func (f fixture) expr(words *[]string) table.Expr {
	take := func() string {
		word := (*words)[0]
		*words = (*words)[1:]
		return word
	}
	x := table.Expression{Op: map[string]table.Op{
		"true": table.OpTrue, "text": table.OpText, "number": table.OpNumber, "label": table.OpLabel, "labels": table.OpLabels,
		"child": table.OpChild, "object": table.OpObject, "list": table.OpList, "add": table.OpAdd,
	}[take()]}
	switch x.Op {
	case table.OpLabel, table.OpLabels:
		x.Label = f.label(take())
	case table.OpObject, table.OpList, table.OpAdd:
		for (*words)[0] != "end" {
			if x.Op == table.OpObject {
				x.Keys = append(x.Keys, f.label(take()))
			}
			x.Args = append(x.Args, f.expr(words))
		}
		take()
	}
	f.Exprs = append(f.Exprs, x)
	return table.Expr(len(f.Exprs) - 1)
}
