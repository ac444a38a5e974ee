package predict

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// The keys under which the reader of NLTK's grammars puts X in VP/X, and the name of a nested category.
const (
	slashKey    = "slash"
	categoryKey = "_category"
)

// markSlashes marks the phrases with gaps in an NLTK grammar, which has no way to declare them.
// They are those with a slash. A grammar that spells the slash as a feature has a category for
// "no gap" too, so there the gaps are the categories that its empty rules put in that feature.
func markSlashes(g *table.Grammar) {
	type gap struct {
		key      table.Label
		category table.Expr
	}
	var gaps []gap
	name := table.Label(slices.Index(g.Labels, categoryKey))
	for _, p := range g.Rules {
		features := g.Exprs[p.Features]
		for i, key := range features.Keys {
			found, value := gap{key: key}, g.Exprs[features.Args[i]]
			if value.Op != table.OpObject {
				continue
			}
			if g.Labels[key] != slashKey {
				at := slices.Index(value.Keys, name)
				if len(p.RHS) > 0 || at < 0 || !strings.Contains(strings.ToLower(g.Labels[key]), slashKey) {
					continue
				}
				found.category = value.Args[at]
			}
			if !slices.Contains(gaps, found) {
				gaps = append(gaps, found)
			}
		}
	}
	add := func(x table.Expression) table.Expr {
		x.Op = table.OpObject
		g.Exprs = append(g.Exprs, x)
		return table.Expr(len(g.Exprs) - 1)
	}
	for _, found := range gaps {
		var value table.Expression
		if found.category != table.NoExpr {
			value.Keys, value.Args = []table.Label{name}, []table.Expr{found.category}
		}
		if g.Context.Marks == nil {
			g.Context.Marks = make([]table.Mark, 1)
		}
		pattern := add(table.Expression{Keys: []table.Label{found.key}, Args: []table.Expr{add(value)}})
		g.Context.Marks = append(g.Context.Marks, table.Mark{Pattern: pattern})
	}
}
