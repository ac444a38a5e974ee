package lower

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// numberSymbol appends s to the grammar's symbols.
func (l *lowerer) numberSymbol(s *symbol) {
	s.number = table.Symbol(len(l.out.Symbols))
	l.out.Symbols, l.out.SymbolAt = append(l.out.Symbols, s.SymbolInfo), append(l.out.SymbolAt, s.at)
}

// number writes out the nonterminals and their rules, with the labels and values that they use.
func (l *lowerer) number() {
	l.accept.rules = l.accept.rules[:1]
	nonterminals := []*symbol{l.accept}
	for _, s := range l.symbols {
		if !s.isTerminal() && s != l.accept {
			nonterminals = append(nonterminals, s)
		}
	}
	for _, s := range nonterminals {
		l.numberSymbol(s)
	}
	g := l.out
	g.Labels, g.Exprs = []string{""}, []table.Expression{{}}
	n := numberer{g.Grammar, map[string]table.Label{"": table.NoLabel}, map[*expr]table.Expr{nil: table.NoExpr}}
	for _, s := range nonterminals {
		for _, r := range s.rules {
			if r.sameChoice {
				g.Choices = append(g.Choices, table.Rule(len(g.Rules)))
			}
			g.Rules, g.RuleAt = append(g.Rules, n.production(s, r)), append(g.RuleAt, r.at)
		}
		info := &g.Symbols[s.number]
		for _, name := range s.lists {
			info.Lists = append(info.Lists, n.label(name))
		}
		slices.Sort(info.Lists)
	}
	l.numberMarks(n)
	l.numberPrecedence(nonterminals)
	for f, keys := range l.slotKeys {
		for i, name := range keys {
			g.Frames[f].Slots[i].Key = n.label(name)
		}
	}
}

type numberer struct {
	*table.Grammar
	labels map[string]table.Label
	exprs  map[*expr]table.Expr
}

func (n numberer) production(lhs *symbol, r rule) table.Production {
	p := table.Production{LHS: lhs.number, Cost: r.cost, Name: r.name, Chain: r.chain, Fragment: r.fragment}
	for _, s := range r.rhs {
		p.RHS = append(p.RHS, table.Slot{
			Symbol: s.number, Label: n.label(s.label), Spelling: s.spelling, Continued: s.continued, Pattern: n.expr(s.features),
		})
	}
	p.Value = n.expr(r.value)
	return p
}

func (n numberer) label(name string) table.Label {
	if _, ok := n.labels[name]; !ok {
		n.labels[name], n.Labels = table.Label(len(n.Labels)), append(n.Labels, name)
	}
	return n.labels[name]
}

func (n numberer) expr(e *expr) table.Expr {
	if id, ok := n.exprs[e]; ok {
		return id
	}
	out := table.Expression{Op: e.op, Number: e.number}
	if e.op == table.OpText {
		out.Text = e.text
	} else {
		out.Label = n.label(e.text)
	}
	for _, name := range e.keys {
		out.Keys = append(out.Keys, n.label(name))
	}
	for _, arg := range e.args {
		out.Args = append(out.Args, n.expr(arg))
	}
	n.exprs[e], n.Exprs = table.Expr(len(n.Exprs)), append(n.Exprs, out)
	return n.exprs[e]
}
