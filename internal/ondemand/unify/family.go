package unify

import (
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A FamilyID is an index into Families.All.
type FamilyID int32

// A Family is the rules that differ only in their values and costs: one syntactic rule with its
// semantic rules. Their children are matched once for all of them.
type Family struct {
	Rules []table.Rule

	mothers []*Term // by member
	// children holds, by slot, the constraints of all the members. These differ only in which
	// variables they read out of the child, so together they refuse no more than each does.
	children  [][]*Term
	variables int
	live      [][]int // by number of slots matched: the variables that are bound and still needed
}

// Families are the terms of a grammar for matching from left to right. Goroutines may share them.
type Families struct {
	All   []Family
	rules Rules // only the grammar and its marks
}

// Group indexes the constraints of g by family. The rule that accepts is in none.
func Group(g *table.Grammar) *Families {
	fs := &Families{rules: Rules{Grammar: g}}
	bySyntax := map[string]FamilyID{}
	var key []byte
	for r := table.Rule(1); int(r) < len(g.Rules); r++ {
		p := &g.Rules[r]
		key = fmt.Append(key[:0], p.LHS)
		for _, s := range p.RHS {
			key = fmt.Appendf(key, " %d %d %d %q", s.Symbol, s.Label, s.Pattern, s.Spelling)
		}
		id, ok := bySyntax[string(key)]
		if !ok {
			id = FamilyID(len(fs.All))
			fs.All = append(fs.All, Family{})
			bySyntax[string(key)] = id
		}
		fs.All[id].Rules = append(fs.All[id].Rules, r)
	}
	c := newCompiler(g)
	for i := range fs.All {
		c.family(&fs.All[i])
	}
	c.compileMarks(&fs.rules)
	return fs
}

// family numbers the mothers as a slot after the last.
func (c *compiler) family(f *Family) {
	clear(c.variables)
	c.lowest, c.highest = c.lowest[:0], c.highest[:0]
	slots := len(c.g.Rules[f.Rules[0]].RHS)
	f.children = make([][]*Term, slots)
	f.live = make([][]int, slots+1)
	for c.slot = 0; c.slot < slots; c.slot++ {
		seen := []table.Expr{table.NoExpr}
		for _, r := range f.Rules {
			if x := c.g.Rules[r].RHS[c.slot].Constraint; !slices.Contains(seen, x) {
				seen = append(seen, x)
				f.children[c.slot] = append(f.children[c.slot], c.term(x))
			}
		}
	}
	for _, r := range f.Rules {
		f.mothers = append(f.mothers, c.term(c.g.Rules[r].Features))
	}
	f.variables = len(c.variables)
	for v := range f.variables {
		for matched := c.lowest[v] + 1; matched <= c.highest[v]; matched++ {
			f.live[matched] = append(f.live[matched], v)
		}
	}
}
