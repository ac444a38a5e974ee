package lower

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/gen/internal/lr"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// compile runs every stage that reports on a grammar.
func compile(g *grammarlang.Grammar) (*lowered.Grammar, grammarlang.Diagnostics) {
	plain, ds := Lower(g, 0)
	if plain == nil || lr.Build(plain.Grammar, plain.MaxStates) != nil {
		return nil, ds
	}
	return plain, append(ds, Cycles(plain)...)
}

func mustCompile(t *testing.T, text string) *table.Grammar {
	t.Helper()
	g, ds := grammarlang.LoadFS(fstest.MapFS{
		"g.glr":   {Data: []byte(text)},
		"lib.glr": {Data: []byte(`start L; L = "l"; beam 1; max_gap 2; keep "um"; filler "er";`)},
	}, "g.glr")
	plain, more := compile(g)
	ds = append(ds, more...)
	if ds.HasErrors() {
		t.Fatalf("%s\n%v", text, ds)
	}
	return plain.Grammar
}

// dump gives the rules on one line. Spliced helpers are _1, _2, groups g1, g2, and copies E, E2.
// A rule that gives an object has {its list keys}; ^ marks one that holds fragments.
func dump(g *table.Grammar) string {
	names, seen := make([]string, len(g.Symbols)), map[string]int{}
	for s, info := range g.Symbols {
		base := map[table.Kind]string{table.Spliced: "_", table.Group: "g"}[info.Kind]
		switch {
		case info.Name == "$accept":
		case base != "":
			seen[base]++
			names[s] = fmt.Sprint(base, seen[base])
		case info.Kind >= table.Named:
			seen[info.Name]++
			names[s] = info.Name + strings.TrimPrefix(strconv.Itoa(seen[info.Name]), "1")
		default:
			names[s] = [...]string{table.Pattern: "/", table.List: "@", table.AnyWord: "*", table.UnknownWord: "?"}[info.Kind] + info.Name
		}
	}
	var b strings.Builder
	for r, p := range g.Rules[1:] {
		if lhs := g.Symbols[p.LHS]; p.LHS == g.Rules[r].LHS {
			b.WriteString(" |")
		} else {
			b.WriteString("; " + names[p.LHS] + when(lhs.HoldsFragments, "^"))
			b.WriteString(when(lhs.Shape == table.ObjectShape, "{"+dumpLabels(g, lhs.Lists)+"}") + " =")
		}
		for _, s := range p.RHS {
			b.WriteString(" " + when(s.Label != 0, g.Labels[s.Label]+":") + when(s.Continued, "~") + names[s.Symbol])
			b.WriteString(when(s.Pattern != table.NoExpr, dumpExpr(g, s.Pattern)))
			b.WriteString(when(s.Spelling != "", "'"+s.Spelling+"'"))
		}
		b.WriteString(when(p.Cost != 0, fmt.Sprint(" $", p.Cost)) + when(p.Fragment, " #"))
		if p.Value != table.NoExpr && !p.Chain {
			b.WriteString(" -> " + dumpExpr(g, p.Value))
		}
	}
	return b.String()[2:]
}

func when(ok bool, s string) string {
	if ok {
		return s
	}
	return ""
}

func dumpLabels(g *table.Grammar, labels []table.Label) string {
	var names []string
	for _, l := range labels {
		names = append(names, g.Labels[l])
	}
	return strings.Join(names, ",")
}

func dumpExpr(g *table.Grammar, id table.Expr) string {
	e := g.Exprs[id]
	var args []string
	for _, arg := range e.Args {
		args = append(args, dumpExpr(g, arg))
	}
	return map[table.Op]string{
		table.OpNull: "null", table.OpTrue: "true", table.OpFalse: "false", table.OpText: "'" + e.Text + "'",
		table.OpNumber: fmt.Sprint(e.Number), table.OpLabel: g.Labels[e.Label], table.OpLabels: g.Labels[e.Label] + "...",
		table.OpChild: ".", table.OpObject: "{" + dumpLabels(g, e.Keys) + "}", table.OpList: "list", table.OpAdd: "+",
		table.OpSubtract: "-", table.OpMultiply: "*", table.OpToNumber: "number", table.OpToText: "text",
		table.OpVariable: "?" + g.Labels[e.Label],
	}[e.Op] + when(args != nil, "("+strings.Join(args, " ")+")")
}
