package emit

import "github.com/glrgen/glrgen/internal/table"

// A grammar shows plain rules as their author sees them: the copies that precedence made of a rule
// are one rule again, and the children of a Spliced helper are its parent's.
type grammar struct {
	*table.Grammar
	original []table.Symbol // by symbol: the first copy of a Named symbol, or else itself
	rulesOf  [][]table.Rule // by original, without the chains between copies
	named    []table.Symbol // the originals that the user wrote
}

func newGrammar(g *table.Grammar) *grammar {
	x := &grammar{Grammar: g, original: make([]table.Symbol, len(g.Symbols)), rulesOf: make([][]table.Rule, len(g.Symbols))}
	byName := map[string]table.Symbol{}
	for i, info := range g.Symbols {
		s := table.Symbol(i)
		if first, ok := byName[info.Name]; info.Kind == table.Named && ok {
			s = first
		} else if info.Kind == table.Named {
			byName[info.Name], x.named = s, append(x.named, s)
		}
		x.original[i] = s
	}
	for r, p := range g.Rules {
		if lhs := x.original[p.LHS]; !p.Chain {
			x.rulesOf[lhs] = append(x.rulesOf[lhs], table.Rule(r))
		}
	}
	return x
}

func (g *grammar) isSpliced(s table.Symbol) bool { return g.Symbols[s].Kind == table.Spliced }

// A child is something that can stand directly below a node.
type child struct {
	label  table.Label
	symbol table.Symbol // an original, and not Spliced
}

// children returns the children that rules can have, in the order written, and the helpers that
// they are seen through, innermost first.
func (g *grammar) children(rules ...table.Rule) (children []child, helpers []table.Symbol) {
	seen := map[child]bool{}
	var visit func([]table.Rule)
	visit = func(rules []table.Rule) {
		for _, r := range rules {
			for _, slot := range g.Rules[r].RHS {
				c := child{slot.Label, g.original[slot.Symbol]}
				if seen[c] {
					continue
				}
				if seen[c] = true; g.isSpliced(c.symbol) {
					visit(g.rulesOf[c.symbol])
					helpers = append(helpers, c.symbol)
				} else {
					children = append(children, c)
				}
			}
		}
	}
	visit(rules)
	return children, helpers
}
