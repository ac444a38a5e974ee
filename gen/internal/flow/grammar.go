package flow

import "github.com/glrgen/glrgen/internal/table"

// A Grammar shows plain rules as their author sees them: the copies that precedence made of a rule
// are one rule again, and the children of a Spliced helper are its parent's.
type Grammar struct {
	*table.Grammar
	Original []table.Symbol // by symbol: the first copy of a Named symbol, or else itself
	RulesOf  [][]table.Rule // by original, without the chains between copies
	Named    []table.Symbol // the originals that the user wrote
}

// NewGrammar returns the author's view of g.
func NewGrammar(g *table.Grammar) *Grammar {
	x := &Grammar{Grammar: g, Original: make([]table.Symbol, len(g.Symbols)), RulesOf: make([][]table.Rule, len(g.Symbols))}
	byName := map[string]table.Symbol{}
	for i, info := range g.Symbols {
		s := table.Symbol(i)
		if first, ok := byName[info.Name]; info.Kind == table.Named && ok {
			s = first
		} else if info.Kind == table.Named {
			byName[info.Name], x.Named = s, append(x.Named, s)
		}
		x.Original[i] = s
	}
	for r, p := range g.Rules {
		if lhs := x.Original[p.LHS]; !p.Chain {
			x.RulesOf[lhs] = append(x.RulesOf[lhs], table.Rule(r))
		}
	}
	return x
}

// IsSpliced reports whether the children of s count as its parent's.
func (g *Grammar) IsSpliced(s table.Symbol) bool { return g.Symbols[s].Kind == table.Spliced }

// A Child is something that can stand directly below a node.
type Child struct {
	Label    table.Label
	Symbol   table.Symbol // an original, and not Spliced
	Pattern  table.Expr
	spelling string
}

// Children returns the children that rules can have, in the order written, and the helpers that
// they are seen through, innermost first.
func (g *Grammar) Children(rules ...table.Rule) (children []Child, helpers []table.Symbol) {
	seen := map[Child]bool{}
	var visit func([]table.Rule)
	visit = func(rules []table.Rule) {
		for _, r := range rules {
			for _, slot := range g.Rules[r].RHS {
				c := Child{slot.Label, g.Original[slot.Symbol], slot.Pattern, slot.Spelling}
				if seen[c] {
					continue
				}
				seen[c] = true
				if g.IsSpliced(c.Symbol) {
					visit(g.RulesOf[c.Symbol])
					helpers = append(helpers, c.Symbol)
				} else {
					children = append(children, c)
				}
			}
		}
	}
	visit(rules)
	return children, helpers
}
