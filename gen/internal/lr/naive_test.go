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

func TestAgainstNaiveConstruction(t *testing.T) {
	for seed := range uint64(1000) {
		text := randomGrammar(rand.New(rand.NewPCG(seed, 0)))
		x := newIndex(lrtest.Read(text))
		if err := x.buildAutomaton(1 << 20); err != nil {
			t.Fatal(err)
		}
		checkAutomaton(t, x) // before any state is split
		x = newIndex(build(t, lrtest.Read(text)))
		if repeats(x.Sets) {
			t.Errorf("spare sets: %v", x.Sets)
		}
		checkShortest(t, x)
		checkFollowAndCycles(t, x)
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
}

func randomGrammar(r *rand.Rand) string {
	words := []string{`"a"`, `"b"`, "<c>", "A", "B", "C", "D", "E"}
	var text strings.Builder
	for range 1 + r.IntN(12) {
		text.WriteString(words[3+r.IntN(5)] + " ->")
		for range r.IntN(4) {
			text.WriteString(" " + words[r.IntN(len(words))])
		}
		text.WriteString("\n")
	}
	return text.String()
}

func checkAutomaton(t *testing.T, x *index) {
	kernels := [][]table.Item{{0}}
	for s := 0; s < len(kernels); s++ {
		if s >= len(x.States) || !slices.Equal(x.States[s].Kernel, kernels[s]) {
			t.Errorf("state %d should have the kernel %v", s, kernels[s])
			return
		}
		items, next := slices.Clone(kernels[s]), map[table.Symbol][]table.Item{}
		for i := 0; i < len(items); i++ {
			if symbol := x.afterDot[items[i]]; symbol != noSymbol {
				next[symbol] = append(next[symbol], items[i]+1)
				for _, r := range x.rulesOf[symbol] {
					if !slices.Contains(items, x.firstItem[r]) {
						items = append(items, x.firstItem[r])
					}
				}
			}
		}
		want := map[table.Symbol]table.State{}
		for _, symbol := range slices.Sorted(maps.Keys(next)) {
			slices.Sort(next[symbol])
			to := slices.IndexFunc(kernels, func(k []table.Item) bool { return slices.Equal(k, next[symbol]) })
			if to < 0 {
				to, kernels = len(kernels), append(kernels, next[symbol])
			}
			want[symbol] = table.State(to)
		}
		if got := transitions(x.Grammar, table.State(s)); !maps.Equal(got, want) {
			t.Errorf("state %d: transitions %v, want %v", s, got, want)
		}
	}
	if len(kernels) != len(x.States) || len(x.Rows[0]) > 0 || repeats(x.Rows) {
		t.Errorf("spare states or rows: %v %v", x.States, x.Rows)
	}
}

func repeats[T any](rows [][]T) bool {
	seen := map[string]bool{}
	for _, row := range rows {
		seen[fmt.Sprint(row)] = true
	}
	return len(seen) < len(rows)
}

func checkShortest(t *testing.T, x *index) {
	// A weight is 1000 for each terminal, and 1 more for each that is not a literal.
	const none = table.TooLong * 1000
	weights := slices.Repeat([]int{none}, len(x.Symbols))
	for s := range x.Terminals {
		weights[s] = 1000 + int(x.Symbols[s].Kind)
	}
	for range x.Symbols {
		for _, p := range x.Rules {
			total := 0
			for _, slot := range p.RHS {
				total += weights[slot.Symbol]
			}
			weights[p.LHS] = min(weights[p.LHS], total)
		}
	}
	var follow func(s table.Symbol, depth int) int
	follow = func(s table.Symbol, depth int) (total int) {
		if x.IsTerminal(s) {
			return weights[s]
		}
		if depth > len(x.Symbols) {
			t.Fatal("ShortestRule leads round a cycle")
		}
		for _, slot := range x.Rules[x.Symbols[s].ShortestRule].RHS {
			total += follow(slot.Symbol, depth+1)
		}
		return total
	}
	for s, info := range x.Symbols {
		if int(info.Shortest) != weights[s]/1000 || weights[s] < none && follow(table.Symbol(s), 0) != weights[s] {
			t.Errorf("%s: length %d by rule %d, want weight %d", info.Name, info.Shortest, info.ShortestRule, weights[s])
		}
	}
}

// A relation is a matrix over symbols.
type relation [16][16]bool

// closed returns the reflexive and transitive closure.
func (r relation) closed() relation {
	for k := range r {
		r[k][k] = true
		for i := range r {
			for j := range r {
				r[i][j] = r[i][j] || r[i][k] && r[k][j]
			}
		}
	}
	return r
}

func checkFollowAndCycles(t *testing.T, x *index) {
	empty := func(slots []table.Slot) bool {
		return !slices.ContainsFunc(slots, func(s table.Slot) bool { return !x.nullable(s.Symbol) })
	}
	var uses, begins, ends, alone, follows relation
	for _, p := range x.Rules {
		for i, slot := range p.RHS {
			a, b, first, last := p.LHS, slot.Symbol, empty(p.RHS[:i]), empty(p.RHS[i+1:])
			uses[a][b], alone[a][b] = true, alone[a][b] || first && last
			begins[a][b], ends[a][b] = begins[a][b] || first, ends[a][b] || last
		}
	}
	uses, begins, ends, alone = uses.closed(), begins.closed(), ends.closed(), alone.closed()
	neighbours := func(rhs []table.Slot) {
		for j, right := range rhs {
			for i, left := range rhs[:j] {
				for a := range x.Symbols {
					for b := range x.Terminals {
						follows[a][b] = follows[a][b] || empty(rhs[i+1:j]) && ends[left.Symbol][a] && begins[right.Symbol][b]
					}
				}
			}
		}
	}
	accept := x.Rules[0].LHS
	neighbours([]table.Slot{{Symbol: table.End}, {Symbol: accept}, {Symbol: table.End}})
	for r, p := range x.Rules {
		if uses[accept][p.LHS] {
			neighbours(p.RHS)
		}
		cyclic := false
		for i, slot := range p.RHS {
			cyclic = cyclic || empty(p.RHS[:i]) && empty(p.RHS[i+1:]) && alone[slot.Symbol][p.LHS]
		}
		if p.Cyclic != cyclic {
			t.Errorf("rule %d: Cyclic is %t", r, p.Cyclic)
		}
	}
	for s, info := range x.Symbols {
		var want []table.Symbol
		for b := range table.Symbol(x.Terminals) {
			if follows[s][b] {
				want = append(want, b)
			}
		}
		if got := x.Sets[info.Follow]; !slices.Equal(got, want) {
			t.Errorf("%s is followed by %v, want %v", info.Name, got, want)
		}
	}
}
