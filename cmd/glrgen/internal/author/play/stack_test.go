package play

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// spellEdges gives each edge as its positions and symbol, with ~ if it starts at an inactive node.
func spellEdges(v stackView, keep func(stackEdge) bool) (list []string) {
	for _, e := range v.Edges {
		if from, to := v.Nodes[e.From], v.Nodes[e.To]; keep(e) {
			list = append(list, fmt.Sprint(from.At, map[bool]string{false: "-", true: "~"}[e.Skips], to.At, " ", v.States[to.State].Symbol))
		}
	}
	slices.Sort(list)
	return list
}

func isBest(e stackEdge) bool { return e.Best }

func TestStackOfThePaper(t *testing.T) {
	v := post[stackView](t, newServer(t, Config{Grammar: paperGrammar}), "/stack", question{Text: paperSentence})
	if len(v.Notes) > 0 {
		t.Errorf("something was left out: %q", v.Notes)
	}
	// Figure 7, but for the reductions that follow it.
	figure := spellEdges(v, func(e stackEdge) bool { n := v.Nodes[e.To]; return n.At < 4 || n.At == 4 && v.States[n.State].Terminal })
	if diff := cmp.Diff([]string{"0-1 det", "0-2 NP", "0~2 n", "0~4 n", "1-2 n", "1~4 n", "2-3 v", "3-4 n"}, figure); diff != "" {
		t.Error(diff)
	}
	// The second det, at which plain GLR fails, is shifted from two inactive nodes.
	if diff := cmp.Diff([]string{"0~5 det", "3~5 det"}, spellEdges(v, func(e stackEdge) bool { return v.Nodes[e.To].At == 5 })); diff != "" {
		t.Error(diff)
	}
	best := []string{"0-1 det", "0-2 NP", "0-7 S", "1-2 n", "2-3 v", "2-7 VP", "3-4 NP", "3-4 n", "3-7 NP", "4~6 p", "4~7 PP", "6-7 NP", "6-7 n"}
	if diff := cmp.Diff(best, spellEdges(v, isBest)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]itemView{{2, `NP = "det" • "n"`}}, v.States[v.Nodes[1].State].Items); diff != "" {
		t.Error(diff)
	}
}

func TestStackShowsHowFarAFailureGot(t *testing.T) {
	v := post[stackView](t, newServer(t, Config{Grammar: paperGrammar}), "/stack", question{Text: paperSentence, Strategy: "strict"})
	if last := v.Nodes[len(v.Nodes)-1]; last.At != 4 || spellEdges(v, func(e stackEdge) bool { return e.Skips || e.Best }) != nil {
		t.Errorf("it ends at %d, with the edges %+v", last.At, v.Edges)
	}
}

func TestStackHasEmptyPhrasesAndLists(t *testing.T) {
	dir := t.TempDir()
	s := newServer(t, Config{
		Grammar: write(t, dir, "g.glr", `S = A "to" @rooms ; A = "go" | ;`),
		Options: func(*runtime.Parser) ([]runtime.Option, error) {
			return []runtime.Option{runtime.WithList("rooms", runtime.NewList("back hall"))}, nil
		},
	})
	got := spellEdges(post[stackView](t, s, "/stack", question{Text: "to back hall"}), isBest)
	if diff := cmp.Diff([]string{"0-0 A", "0-1 to", "0-3 S", "1-3 @rooms"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestStackHeedsFeatures(t *testing.T) {
	grammar := write(t, t.TempDir(), "g.fcfg", "S -> D[N=?n] X[N=?n]\nD[N=sg] -> 'a'\nX[N=sg] -> 'dog'\nX[N=pl] -> 'dogs'\n")
	s := newServer(t, Config{Grammar: grammar})
	for sentence, parses := range map[string]bool{"a dog": true, "a dogs": false} {
		if best := spellEdges(post[stackView](t, s, "/stack", question{Text: sentence}), isBest); (best != nil) != parses {
			t.Errorf("%q has the parse %q", sentence, best)
		}
	}
}

func TestStacksAreSmallAndConnected(t *testing.T) {
	for grammar, sentences := range map[string][]string{
		paperGrammar:                            {"", "x", "det n v", strings.Repeat("n v det n p ", 10)},
		"../../../../../examples/json/json.glr": {`{"a": [1, 2`, `[1,, "b"]]`},
		"../../../../../examples/home/home.glr": {"um turn the uh kitchen likes off", "don't turn on the lights"},
	} {
		s := newServer(t, Config{Grammar: grammar})
		for _, sentence := range sentences {
			for _, strategy := range table.StrategyNames {
				v := post[stackView](t, s, "/stack", question{Text: sentence, Strategy: strategy})
				if len(v.Nodes) == 0 && len(v.Notes) == 0 || len(v.Nodes) > 2*maxNodes {
					t.Errorf("%q under %s: %d nodes", sentence, strategy, len(v.Nodes))
				}
				for id := 1; id < len(v.Nodes); id++ {
					if !slices.ContainsFunc(v.Edges, func(e stackEdge) bool { return e.To == id }) {
						t.Errorf("%q under %s: no edge leads to %+v", sentence, strategy, v.Nodes[id])
					}
				}
			}
		}
		if v := post[stackView](t, s, "/stack", question{Text: strings.Repeat("1 ", maxPositions+1)}); v.Nodes != nil || len(v.Notes) != 1 {
			t.Errorf("a long sentence has %d nodes, and the notes %q", len(v.Nodes), v.Notes)
		}
	}
}
