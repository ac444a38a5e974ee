package lr

// Lookaheads are found as in DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead
// sets". Their relations reads, includes and lookback are the edges of one graph here.

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A lalr is the graph of the sets that lookaheads are made of. Its first nodes are the terminals.
type lalr struct {
	*index
	includes   [][]setNode
	gotos      [][]table.Transition // by state
	firstGoto  []setNode            // by state: what follows its first goto. The others come next
	reductions [][]lookaheadNode    // by state
}

type lookaheadNode struct {
	rule table.Rule
	node setNode
}

// lookaheads are what an automaton's states can see next.
type lookaheads struct {
	byState [][]table.Lookahead // in the order of their rules
	sets    *setPool
	reads   func(table.State) []table.Symbol // the terminals that it shifts, at once or after empty phrases
}

func (x *index) findLookaheads(sets *setPool) lookaheads {
	l := &lalr{index: x, reductions: make([][]lookaheadNode, len(x.States))}
	l.includes = make([][]setNode, l.reads(table.State(len(x.States))))
	l.addShifts()
	l.addGotos()
	for s, gotos := range l.gotos {
		for i, t := range gotos {
			for _, r := range x.rulesOf[t.Symbol] {
				l.trace(table.State(s), r, l.firstGoto[s]+setNode(i))
			}
		}
	}
	setOf := sets.solve(l.includes)
	all := make([][]table.Lookahead, len(x.States))
	for s, reductions := range l.reductions {
		for _, r := range reductions {
			all[s] = append(all[s], table.Lookahead{State: table.State(s), Rule: r.rule, Set: setOf[r.node]})
		}
		slices.SortFunc(all[s], table.CompareLookaheads)
	}
	return lookaheads{all, sets, func(s table.State) []table.Symbol { return sets.sets[setOf[l.reads(s)]] }}
}

// shifts holds the terminals of a row.
func (l *lalr) shifts(r table.Row) setNode { return setNode(l.Terminals + int(r)) }

// reads holds the terminals that a state shifts, at once or after empty phrases.
func (l *lalr) reads(s table.State) setNode { return setNode(l.Terminals + len(l.Rows) + int(s)) }

func (l *lalr) include(whole, part setNode) { l.includes[whole] = append(l.includes[whole], part) }

func (l *lalr) newNode() setNode {
	l.includes = append(l.includes, nil)
	return setNode(len(l.includes) - 1)
}

func (l *lalr) addShifts() {
	for r := range table.Row(len(l.Rows)) {
		shifts, _ := l.split(r)
		for _, t := range shifts {
			l.include(l.shifts(r), setNode(t.Symbol))
		}
	}
	for s, state := range l.States {
		l.include(l.reads(table.State(s)), l.shifts(state.Own))
		l.include(l.reads(table.State(s)), l.shifts(state.Shared))
	}
	l.include(l.reads(l.target(0, l.Start())), setNode(table.End))
}

func (l *lalr) addGotos() {
	for s := range table.State(len(l.States)) {
		gotos := l.gotosOf(s)
		l.gotos = append(l.gotos, gotos)
		l.firstGoto = append(l.firstGoto, setNode(len(l.includes)))
		for _, t := range gotos {
			l.include(l.newNode(), l.reads(t.To))
			if l.nullable(t.Symbol) {
				l.include(l.reads(s), l.reads(t.To))
			}
		}
	}
}

// trace reads a rule from a state, and passes what follows the rule there to its last children and
// to its reduction.
func (l *lalr) trace(s table.State, r table.Rule, follows setNode) {
	rhs := l.Rules[r].RHS
	last := len(rhs) - 1
	for last > 0 && l.nullable(rhs[last].Symbol) {
		last--
	}
	for i, slot := range rhs {
		if i >= last && !l.IsTerminal(slot.Symbol) {
			at, _ := search(l.gotos[s], slot.Symbol)
			l.include(l.firstGoto[s]+setNode(at), follows)
		}
		s = l.target(s, slot.Symbol)
	}
	at := slices.IndexFunc(l.reductions[s], func(n lookaheadNode) bool { return n.rule == r })
	if at < 0 {
		at = len(l.reductions[s])
		l.reductions[s] = append(l.reductions[s], lookaheadNode{r, l.newNode()})
	}
	l.include(l.reductions[s][at].node, follows)
}

func search(row []table.Transition, s table.Symbol) (at int, found bool) {
	return slices.BinarySearchFunc(row, s, func(t table.Transition, s table.Symbol) int { return int(t.Symbol - s) })
}

// split returns the two parts of a row.
func (x *index) split(r table.Row) (shifts, gotos []table.Transition) {
	at, _ := search(x.Rows[r], table.Symbol(x.Terminals))
	return x.Rows[r][:at], x.Rows[r][at:]
}

// target returns the state that s leads to on a symbol, or table.NoState.
func (x *index) target(s table.State, symbol table.Symbol) table.State {
	for _, r := range [...]table.Row{x.States[s].Own, x.States[s].Shared} {
		if at, ok := search(x.Rows[r], symbol); ok {
			return x.Rows[r][at].To
		}
	}
	return table.NoState
}

// gotosOf returns the transitions of a state on nonterminals, sorted.
func (x *index) gotosOf(s table.State) []table.Transition {
	_, own := x.split(x.States[s].Own)
	_, shared := x.split(x.States[s].Shared)
	return overlay(own, shared)
}

// overlay returns, sorted, the own transitions and the shared ones on other symbols.
func overlay(own, shared []table.Transition) []table.Transition {
	all := slices.Concat(own, shared)
	slices.SortStableFunc(all, func(a, b table.Transition) int { return int(a.Symbol - b.Symbol) })
	return slices.CompactFunc(all, func(a, b table.Transition) bool { return a.Symbol == b.Symbol })
}
