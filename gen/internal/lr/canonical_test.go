package lr

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lr/lrtest"
	"github.com/glrgen/glrgen/internal/table"
)

// closeItems is the closure of Knuth's LR(1) items, each an item and the terminal after its rule.
func (x *index) closeItems(items []question) []question {
	for i := 0; i < len(items); i++ {
		q := items[i]
		if s := x.afterDot[q.item]; s != noSymbol {
			for _, r := range x.rulesOf[s] {
				for _, t := range x.firstsAfter(q.item+1, q.terminal, map[table.Symbol]bool{}) {
					if predicted := (question{x.firstItem[r], t}); !slices.Contains(items, predicted) {
						items = append(items, predicted)
					}
				}
			}
		}
	}
	slices.SortFunc(items, func(a, b question) int { return int(a.item-b.item)*x.Terminals + int(a.terminal-b.terminal) })
	return items
}

func (x *index) firstsAfter(item table.Item, last table.Symbol, seen map[table.Symbol]bool) (firsts []table.Symbol) {
	for ; x.afterDot[item] != noSymbol; item++ {
		s := x.afterDot[item]
		if x.IsTerminal(s) {
			return append(firsts, s)
		}
		if !seen[s] {
			seen[s] = true
			for _, r := range x.rulesOf[s] {
				firsts = append(firsts, x.firstsAfter(x.firstItem[r], noSymbol, seen)...)
			}
		}
		if !x.nullable(s) {
			return firsts
		}
	}
	if last != noSymbol {
		firsts = append(firsts, last)
	}
	return firsts
}

type reduceBefore struct {
	state    table.State
	rule     table.Rule
	terminal table.Symbol
}

// canonical walks the LR(1) automaton beside g's. It returns the reductions that it finds in each of
// g's states, and whether it has two before one terminal.
func canonical(g *table.Grammar) (reductions map[reduceBefore]bool, clashes bool) {
	x, reductions, seen := newIndex(g), map[reduceBefore]bool{}, map[string]bool{}
	var visit func(s table.State, kernel []question)
	visit = func(s table.State, kernel []question) {
		items := x.closeItems(kernel)
		key := fmt.Sprint(s, items)
		if seen[key] {
			return
		}
		seen[key] = true
		moves, reduces := map[table.Symbol][]question{}, map[table.Symbol]bool{}
		for _, q := range items {
			if next := x.afterDot[q.item]; next != noSymbol {
				moves[next] = append(moves[next], question{q.item + 1, q.terminal})
			} else if r := x.ruleOf(q.item); r != 0 {
				clashes = clashes || reduces[q.terminal]
				reduces[q.terminal] = true
				reductions[reduceBefore{s, r, q.terminal}] = true
			}
		}
		for next, kernel := range moves {
			visit(x.target(s, next), kernel)
		}
	}
	visit(0, []question{{0, table.End}})
	return reductions, clashes
}

// contexts writes grammars in which one stretch is several rules, told apart by what stands around it.
func contexts(r *rand.Rand) string {
	one := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	var alts []string
	for range 3 + r.IntN(4) {
		alts = append(alts, one(`"a"`, `"b"`, `"c"`)+" "+one("A", "B", "C")+" "+one(`"d"`, `"e"`, `"f"`, `"g" S`, ""))
	}
	return "S -> " + strings.Join(alts, " | ") +
		"\nA -> " + one(`"x"`, `"x" "y"`, `"x" A | "y"`, `"x" D`) +
		"\nB -> " + one(`"x"`, `"x" "y"`, `"x" B | "y"`, `"x" E`) +
		"\nC -> " + one(`"z" A`, `"z" B D`, `"z" A "d" | "z" B`, "B E") +
		"\nD -> | \"v\"\nE -> | \"w\""
}

func TestLookaheadsAreThoseOfCanonicalLR(t *testing.T) {
	split := 0
	for seed := range uint64(400) {
		text := contexts(rand.New(rand.NewPCG(seed, 0)))
		g := build(t, lrtest.Read(text))
		want, clashes := canonical(g)
		got, before, kernels := map[reduceBefore]bool{}, map[reduceBefore]table.Rule{}, map[string]bool{}
		for r := range want {
			for _, next := range g.Sets[g.Lookahead(r.state, r.rule)] {
				got[reduceBefore{r.state, r.rule, next}] = true
				cell := reduceBefore{state: r.state, terminal: next}
				if other, ok := before[cell]; ok && other != r.rule && !clashes && transitions(g, r.state)[next] == 0 {
					t.Fatalf("state %d has a conflict that LR(1) has not:\n%s", r.state, text)
				}
				before[cell] = r.rule
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("got %v\nwant %v\n%s", got, want, text)
		}
		for _, state := range g.States {
			kernels[fmt.Sprint(state.Kernel)] = true
		}
		if len(kernels) < len(g.States) {
			split++
		}
	}
	if split == 0 {
		t.Error("no grammar needed a state split")
	}
}
