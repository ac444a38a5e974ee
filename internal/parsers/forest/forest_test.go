package forest_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// oneWord returns the forest of one word that rule i makes a phrase, at costs[i].
func oneWord(t *testing.T, costs ...table.Cost) *forest.Forest {
	budget := work.NewBudget(t.Context(), 1000)
	f := &forest.Forest{
		Grammar: &table.Grammar{Rules: make([]table.Production, len(costs))},
		Lattice: &lattice.Lattice{Last: 1, Arcs: []lattice.Arc{{To: 1}}},
		Budget:  &budget,
	}
	word := f.AddNode(&forest.Node{End: 1})
	f.AddAlt(f.Node(word), forest.Alt{Left: forest.NoNode, Right: forest.NoNode, How: forest.Shifts(0)})
	f.Root = f.AddNode(&forest.Node{End: 1})
	for rule, cost := range costs {
		f.AddAlt(f.Node(f.Root), forest.Alt{Cost: cost, Left: word, Right: forest.NoNode, How: forest.Move(rule)})
	}
	return f
}

func checkRanking(t *testing.T, f *forest.Forest, want ...string) {
	t.Helper()
	var got []string
	for rank := 0; ; rank++ {
		steps, cost, ok := f.Parse(nil, rank)
		if !ok {
			break
		}
		got = append(got, fmt.Sprintf("rule %d costs %d", steps[len(steps)-1].Rule, cost))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestParsesComeByCostThenByRule(t *testing.T) {
	checkRanking(t, oneWord(t, 7, 5, 5), "rule 1 costs 5", "rule 2 costs 5", "rule 0 costs 7")
}

// perRule is a Scorer with a cost for each rule.
type perRule []table.Cost

func (s perRule) Rule(r table.Rule, _, _ lattice.Pos) table.Cost { return s[r] }
func (perRule) Arc(lattice.ArcID) table.Cost                     { return 0 }
func (perRule) Skip(lattice.SkipID) table.Cost                   { return 0 }

func TestScorerChangesTheOrder(t *testing.T) {
	f := oneWord(t, 7, 5)
	f.Score(perRule{-4, 0})
	checkRanking(t, f, "rule 0 costs 3", "rule 1 costs 5")
}

func TestCountIsOfTheCheapest(t *testing.T) {
	f := oneWord(t, 7, 5, 5)
	if cost := f.Settle(f.Root); cost != 5 {
		t.Errorf("got cost %d", cost)
	}
	if n := f.Count(); n.Int64() != 2 {
		t.Errorf("got %v parses", n)
	}
}

func TestCycleHasNoCount(t *testing.T) {
	f := oneWord(t, 0, 0)
	f.Grammar.Rules[0].Cyclic = true
	f.AddAlt(f.Node(f.Root), forest.Alt{Left: f.Root, Right: forest.NoNode, How: 0})
	f.Settle(f.Root)
	if n := f.Count(); n != nil {
		t.Errorf("got %v parses", n)
	}
}

func TestDetoursComeByCostAndLeaveTheRankingAlone(t *testing.T) {
	f := oneWord(t, 7, 5, 6)
	f.AddAlt(f.Node(0), forest.Alt{Cost: 3, Left: forest.NoNode, Right: forest.NoNode, How: forest.Shifts(0)})
	var got []string
	for steps, cost := range f.Detours(nil) {
		got = append(got, fmt.Sprint(steps[len(steps)-1].Rule, " costs ", cost))
	}
	if want := []string{"1 costs 5", "2 costs 6", "0 costs 7", "1 costs 8"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	checkRanking(t, f, "rule 1 costs 5", "rule 2 costs 6", "rule 0 costs 7", "rule 1 costs 8", "rule 2 costs 9", "rule 0 costs 10")
}
