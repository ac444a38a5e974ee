package play

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
	"github.com/glrgen/glrgen/runtime"
)

// A drawing larger than this cannot be followed.
const (
	maxPositions = 60
	maxEdges     = 90
	maxNodes     = 120
	maxItems     = 12 // of one state
)

// A stackView is a graph-structured stack in the grammar's own words. The page cuts it into stages.
type stackView struct {
	Notes  []string                  `json:"notes"`
	Words  []stackWord               `json:"words"` // by position: the token that ends there
	Nodes  []stackNode               `json:"nodes"`
	Edges  []stackEdge               `json:"edges"`
	States map[table.State]stateView `json:"states"`
}

type stackWord struct {
	Text       string `json:"text"`
	Substitute bool   `json:"substitute,omitempty"`
}

type stackNode struct {
	At    lattice.Pos `json:"at"`
	State table.State `json:"state"`
	Cost  float64     `json:"cost"`
	Best  bool        `json:"best,omitempty"`
}

type stackEdge struct {
	From  int  `json:"from"`
	To    int  `json:"to"`
	Skips bool `json:"skips,omitempty"` // it starts at an inactive node
	Best  bool `json:"best,omitempty"`
}

type stateView struct {
	Symbol   string       `json:"symbol"` // on every edge into the state
	Terminal bool         `json:"terminal,omitempty"`
	Accepts  bool         `json:"accepts,omitempty"`
	Reduces  []table.Rule `json:"reduces,omitempty"`
	Items    []itemView   `json:"items"`
	More     int          `json:"more,omitempty"` // items that are left out
}

type itemView struct {
	Rule table.Rule `json:"rule"`
	Text string     `json:"text"`
}

func (p *parser) stack(ctx context.Context, q question) any {
	_, config, err := p.public.Internal(slices.Concat(p.options, q.options())...)
	if err != nil {
		return stackView{Notes: []string{err.Error()}}
	}
	var notes []string
	if !slices.Contains([]table.Strategy{table.Strict, table.Skipping, table.Editing, table.Islands}, config.Strategy) {
		config.Strategy = table.Skipping
		notes = append(notes, "This strategy is not one search of a stack, so the stack drawn is that of skip.")
	}
	if config.Model != nil {
		notes = append(notes, "The costs here are the grammar's own, without the trained model.")
	}
	t, err := p.core.Trace(ctx, q.Text, &config, search.TraceLimits{Positions: maxPositions, Edges: maxEdges})
	switch {
	case errors.Is(err, search.ErrTraceTooLarge) || errors.Is(err, work.ErrBudget):
		return stackView{Notes: []string{fmt.Sprintf("This stack is too large to draw. Try a shorter sentence, of at most %d tokens.", maxPositions)}}
	case err != nil:
		return stackView{Notes: []string{err.Error()}}
	}
	v := p.view(t, shown(t.Nodes))
	v.Notes = notes
	if t.Bound < table.Never {
		v.Notes = append(v.Notes, fmt.Sprintf("The whole stack is too large to draw, so this search prunes whatever costs more than %v.", runtime.Cost(t.Bound)/runtime.Cost(table.Unit)))
	}
	if len(v.Nodes) < len(t.Nodes) {
		v.Notes = append(v.Notes, fmt.Sprintf("Of its %d nodes, %d are drawn: those of the cheapest parse, and the cheapest others.", len(t.Nodes), len(v.Nodes)))
	}
	return v
}

// shown chooses the nodes to draw: the best parse's, and an equal share of the cheapest at each
// position. None is left without a path to the bottom.
func shown(nodes []engine.TraceNode) []bool {
	order := make([]int, len(nodes))
	keep := make([]bool, len(nodes))
	room := maxNodes
	for id, n := range nodes {
		order[id] = id
		keep[id] = n.Best || id == 0 || len(nodes) <= maxNodes
		if keep[id] {
			room--
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(nodes[a].At, nodes[b].At), cmp.Compare(nodes[a].Cost, nodes[b].Cost))
	})
	positions := int(nodes[len(nodes)-1].At) + 1
	taken := make([]int, positions)
	for _, id := range order {
		if n := nodes[id]; !keep[id] && keep[n.Below] && taken[n.At] < room/positions {
			keep[id] = true
			taken[n.At]++
		}
	}
	return keep
}

func (p *parser) view(t *search.Trace, keep []bool) stackView {
	v := stackView{States: map[table.State]stateView{}, Edges: []stackEdge{}}
	for _, w := range t.Words {
		v.Words = append(v.Words, stackWord(w))
	}
	renumbered := make([]int, len(t.Nodes))
	for id, n := range t.Nodes {
		if keep[id] {
			renumbered[id] = len(v.Nodes)
			v.Nodes = append(v.Nodes, stackNode{n.At, n.State, float64(n.Cost) / float64(table.Unit), n.Best})
			v.States[n.State] = p.describe(n.State)
		}
	}
	for _, e := range t.Edges {
		if keep[e.From] && keep[e.To] {
			v.Edges = append(v.Edges, stackEdge{renumbered[e.From], renumbered[e.To], e.Start > t.Nodes[e.From].At, e.Best})
		}
	}
	return v
}

func (p *parser) describe(s table.State) stateView {
	g := p.core.Grammar
	m := p.core.Machine
	kernel := g.States[s].Kernel
	v := stateView{Accepts: s == m.Accept, Reduces: m.Reductions(s), More: max(0, len(kernel)-maxItems)}
	if s != 0 {
		x := m.Symbol(s)
		v.Symbol = p.spell(x)
		v.Terminal = g.IsTerminal(x)
		if g.Symbols[x].Kind == table.Literal {
			v.Symbol = g.Symbols[x].Name
		}
	}
	rule := table.Rule(0)
	first := table.Item(0)
	for _, item := range kernel[:len(kernel)-v.More] {
		for ; int(item-first) > len(g.Rules[rule].RHS); rule++ {
			first += table.Item(len(g.Rules[rule].RHS) + 1)
		}
		v.Items = append(v.Items, itemView{rule, p.dotted(rule, int(item-first))})
	}
	return v
}

func (p *parser) dotted(r table.Rule, dot int) string {
	rule := &p.core.Grammar.Rules[r]
	words := []string{p.spell(rule.LHS), "="}
	for _, slot := range rule.RHS {
		words = append(words, p.spell(slot.Symbol))
	}
	return strings.Join(slices.Insert(words, 2+dot, "•"), " ")
}

func (p *parser) spell(x table.Symbol) string { return p.names.Label("symbols", int(x)) }
