package grammartest

import (
	"context"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// An Alternative is one alternative of a rule, as the author wrote it.
type Alternative struct {
	*grammarlang.Alt
	Rule    string
	Covered bool
}

// String gives the alternative as a rule, on one line.
func (a *Alternative) String() string {
	text := grammarlang.PrintDecl(&grammarlang.Rule{Name: grammarlang.Name{Text: a.Rule}, Alts: []*grammarlang.Alt{a.Alt}})
	lines := strings.Split(text, "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return strings.Join(lines, " ")
}

// Coverage returns the alternatives that can take part in a parse, but for the built-in library's,
// and says of each whether the best parse of some passing test uses it.
func (s *Suite) Coverage(ctx context.Context, outcomes []Outcome) []*Alternative {
	all, byRule := s.alternatives()
	for _, o := range outcomes {
		if o.Test.Reject || len(o.Failures) > 0 {
			continue
		}
		parse, err := s.core.Best(ctx, search.Input{Text: o.Test.Input.Text}, &s.config)
		if err != nil {
			continue
		}
		for _, part := range append([]*result.Parse{parse}, parse.Parts...) {
			for _, n := range part.Nodes {
				if !n.IsLeaf() && byRule[n.Rule()] != nil {
					byRule[n.Rule()].Covered = true
				}
			}
		}
	}
	return all
}

// alternatives traces each plain rule of a named symbol to the alternative that it was written as.
// Helpers cannot be traced, since equal groups in different rules share one.
func (s *Suite) alternatives() (all, byRule []*Alternative) {
	type place struct {
		rule string
		at   grammarlang.Pos
	}
	written := map[place]*Alternative{}
	var mark func(*Alternative, *grammarlang.Alt)
	mark = func(a *Alternative, alt *grammarlang.Alt) {
		// The rules of an alternative that is one group have the places of the group's alternatives.
		written[place{a.Rule, alt.From}] = a
		if len(alt.Items) == 1 {
			if group, ok := alt.Items[0].Term.(*grammarlang.Group); ok {
				for _, inner := range group.Alts {
					mark(a, inner)
				}
			}
		}
	}
	for _, file := range s.grammar.Syntax.Files {
		for _, d := range file.Decls {
			if rule, ok := d.(*grammarlang.Rule); ok && !lowered.InLibrary(file.Source) {
				for _, alt := range rule.Alts {
					all = append(all, &Alternative{Alt: alt, Rule: rule.Name.Text})
					mark(all[len(all)-1], alt)
				}
			}
		}
	}
	g := s.grammar
	live := map[*Alternative]bool{}
	byRule = make([]*Alternative, len(g.Rules))
	for r, p := range g.Rules {
		if lhs := &g.Symbols[p.LHS]; lhs.Kind == table.Named && !p.Chain {
			byRule[r] = written[place{lhs.Name, g.RuleAt[r]}]
			live[byRule[r]] = true
		}
	}
	return slices.DeleteFunc(all, func(a *Alternative) bool { return !live[a] }), byRule
}
