package engine

import (
	"sync"

	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/table"
)

// A Machine is a grammar's automaton, indexed for searching. Any number of engines may share it.
type Machine struct {
	Grammar *table.Grammar
	// Accept is the state that has read a whole sentence.
	Accept table.State
	// HasRuleCosts says that a parse with no edit can cost something.
	HasRuleCosts bool
	// HasFragments says that the grammar has a fragment rule.
	HasFragments bool

	overruled  func() *fit.Automaton // nil if no action is
	cyclic     bool
	items      []itemInfo
	sought     []bool // by symbol: a reduction, or acceptance, may look for its phrases by where they end
	emptyRules map[table.Symbol][]table.Rule
	outside    []table.Cost // by symbol; nil if no rule has a cost

	follow   []uint64 // a set of terminals for each table.Set
	setWords int

	dense   []table.State        // by state and symbol, if that is small
	nulled  [][]table.Item       // by state: the kernel items whose tails can be empty
	toEmpty [][]table.Transition // by state: the transitions on symbols that can be empty

	leastFragments table.Cost // 1 if a parse is likely to have a fragment; only a first guess at the bound
}

type itemInfo struct {
	rule   table.Rule
	lhs    table.Symbol
	before table.Symbol // the symbol before the dot
	dot    int32
	last   bool // the dot is at the end
	nulled bool // what follows the dot can be empty
}

// maxDenseCells keeps the dense table within 4 MB, and the time to fill it near a millisecond.
const maxDenseCells = 1 << 20

// NewMachine indexes g.
func NewMachine(g *table.Grammar) *Machine {
	m := &Machine{Grammar: g}
	m.indexRules()
	m.indexSets()
	m.indexStates()
	if m.HasRuleCosts {
		m.outside = outsideCosts(g)
	}
	if len(g.Overruled) > 0 {
		m.overruled = sync.OnceValue(func() *fit.Automaton { return fit.NewAutomaton(g, m.Goto) })
	}
	m.Accept = m.Goto(0, g.Start())
	if m.HasFragments && g.Symbols[g.Start()].Shortest > 0 {
		m.leastFragments = 1
	}
	return m
}

func (m *Machine) indexRules() {
	g := m.Grammar
	m.emptyRules = map[table.Symbol][]table.Rule{}
	m.sought = make([]bool, len(g.Symbols))
	m.sought[g.Start()] = true
	for r, p := range g.Rules {
		first := len(m.items)
		if len(p.RHS) == 0 {
			m.emptyRules[p.LHS] = append(m.emptyRules[p.LHS], table.Rule(r))
		}
		m.cyclic = m.cyclic || p.Cyclic
		m.HasFragments = m.HasFragments || p.Fragment
		m.HasRuleCosts = m.HasRuleCosts || p.Fragment || p.Cost > 0
		m.items = append(m.items, itemInfo{rule: table.Rule(r), lhs: p.LHS})
		for i, slot := range p.RHS {
			m.items = append(m.items, itemInfo{rule: table.Rule(r), lhs: p.LHS, before: slot.Symbol, dot: int32(i + 1)})
			m.sought[slot.Symbol] = m.sought[slot.Symbol] || i+1 < len(p.RHS)
		}
		m.items[len(m.items)-1].last = true
		for i := len(m.items) - 1; ; i-- {
			m.items[i].nulled = true
			if i == first || !m.nullable(m.items[i].before) {
				break
			}
		}
	}
}

func (m *Machine) indexSets() {
	m.setWords = (m.Grammar.Terminals + 63) / 64
	m.follow = make([]uint64, m.setWords*len(m.Grammar.Sets))
	for i, set := range m.Grammar.Sets {
		for _, t := range set {
			m.follow[i*m.setWords+int(t>>6)] |= 1 << (t & 63)
		}
	}
}

func (m *Machine) indexStates() {
	g := m.Grammar
	anyEmpty := false
	for s := range g.Symbols {
		anyEmpty = anyEmpty || m.nullable(table.Symbol(s))
	}
	if len(g.States) <= maxDenseCells/len(g.Symbols) {
		m.dense = make([]table.State, len(g.States)*len(g.Symbols))
		for i := range m.dense {
			m.dense[i] = table.NoState
		}
	}
	m.nulled = make([][]table.Item, len(g.States))
	m.toEmpty = make([][]table.Transition, len(g.States))
	for s, state := range g.States {
		for _, item := range state.Kernel {
			if info := &m.items[item]; info.nulled && info.rule != 0 {
				m.nulled[s] = append(m.nulled[s], item)
			}
		}
		if m.dense == nil && !anyEmpty {
			continue
		}
		for t := range m.Transitions(table.State(s)) {
			if m.dense != nil {
				m.dense[s*len(g.Symbols)+int(t.Symbol)] = t.To
			}
			if m.nullable(t.Symbol) {
				m.toEmpty[s] = append(m.toEmpty[s], t)
			}
		}
	}
}

func (m *Machine) locate(item table.Item) (rule table.Rule, dot int) {
	return m.items[item].rule, int(m.items[item].dot)
}

func (m *Machine) nullable(s table.Symbol) bool {
	return m.Grammar.Symbols[s].Shortest == 0 && !m.Grammar.IsTerminal(s)
}

// Transitions iterates over the shifts and gotos of a state, in the order of their symbols.
func (m *Machine) Transitions(s table.State) func(yield func(table.Transition) bool) {
	return func(yield func(table.Transition) bool) {
		state := &m.Grammar.States[s]
		own, shared := m.Grammar.Rows[state.Own], m.Grammar.Rows[state.Shared]
		for len(own)+len(shared) > 0 {
			var t table.Transition
			if len(own) > 0 && (len(shared) == 0 || own[0].Symbol <= shared[0].Symbol) {
				t, own = own[0], own[1:]
			} else {
				t = shared[0]
			}
			if len(shared) > 0 && shared[0].Symbol == t.Symbol {
				shared = shared[1:]
			}
			if !yield(t) {
				return
			}
		}
	}
}

// Goto returns the state that s leads to on x, or table.NoState.
func (m *Machine) Goto(s table.State, x table.Symbol) table.State {
	g := m.Grammar
	if m.dense != nil {
		return m.dense[int(s)*len(g.Symbols)+int(x)]
	}
	state := &g.States[s]
	if to := find(g.Rows[state.Own], x); to != table.NoState {
		return to
	}
	return find(g.Rows[state.Shared], x)
}

func find(row []table.Transition, x table.Symbol) table.State {
	if len(row) == 0 {
		return table.NoState
	}
	at := 0
	for n := len(row); n > 1; {
		half := n / 2
		if row[at+half].Symbol <= x {
			at += half
		}
		n -= half
	}
	if row[at].Symbol == x {
		return row[at].To
	}
	return table.NoState
}

// Symbol returns the symbol that every transition into s is on.
func (m *Machine) Symbol(s table.State) table.Symbol {
	return m.items[m.Grammar.States[s].Kernel[0]].before
}

// Follows reports whether terminal t can come directly after x.
func (m *Machine) Follows(x, t table.Symbol) bool {
	return m.follow[int(m.Grammar.Symbols[x].Follow)*m.setWords+int(t>>6)]>>(t&63)&1 != 0
}

// Reductions returns the rules that an LR(0) parser can reduce by in state s, empty ones included.
func (m *Machine) Reductions(s table.State) []table.Rule {
	var rules []table.Rule
	for _, item := range m.nulled[s] {
		if info := &m.items[item]; info.last {
			rules = append(rules, info.rule)
		}
	}
	for _, t := range m.toEmpty[s] {
		rules = append(rules, m.emptyRules[t.Symbol]...)
	}
	return rules
}
