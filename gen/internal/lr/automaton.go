package lr

// The automaton is that of Knuth, "On the translation of languages from left to right", with k = 0.
// Conflicts stay in it, for the generalised parser to follow.
//
// In a large grammar nearly every item of a state comes from its closure, and few closures differ.
// So each is worked out once, and a state pays only for the symbols in its own kernel.

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A kernelID names a sorted list of items. Not every one becomes a state.
type kernelID int32

// noItems is the empty list.
const noItems kernelID = 0

// A move is what the items of a closure become on one symbol.
type move struct {
	symbol table.Symbol
	kernel kernelID
}

// A closure is the items that a set of nonterminals predicts.
type closure struct {
	moves []move // sorted by symbol
	// untaken are the moves that a kernel item has joined in every state so far. To make states
	// of them would be to make states that nothing reaches.
	untaken []move
}

type builder struct {
	*index
	states    []table.StateInfo
	closureOf []*closure // by state

	kernels   [][]table.Item
	kernelIDs map[string]kernelID
	stateOf   []table.State       // by kernel; NoState until a transition leads there
	unions    map[string]kernelID // by a closure's kernel and the items added to it
	closures  map[string]*closure // by the nonterminals that predict it, before and after closing
	rows      [][]table.Transition
	rowIDs    map[string]table.Row

	advanced  [][]table.Item // by symbol; empty between uses
	predicted []bool         // by symbol; false between uses
	key       []byte
}

func (x *index) buildAutomaton(maxStates int) error {
	b := &builder{
		index:     x,
		kernelIDs: map[string]kernelID{}, unions: map[string]kernelID{},
		closures: map[string]*closure{}, rowIDs: map[string]table.Row{},
		advanced: make([][]table.Item, len(x.Symbols)), predicted: make([]bool, len(x.Symbols)),
	}
	b.kernel(nil)
	b.row(nil)
	b.state(b.kernel([]table.Item{0}))
	for s := table.State(0); int(s) < len(b.states); s++ {
		if len(b.states) > maxStates {
			return &TooManyStatesError{maxStates}
		}
		b.expand(s)
	}
	b.shareRows()
	x.States, x.Rows = b.states, b.rows
	return nil
}

// expand makes the states that s leads to, in the order of their symbols.
func (b *builder) expand(s table.State) {
	kernel := b.states[s].Kernel
	var symbols []table.Symbol
	for _, item := range kernel {
		if next := b.afterDot[item]; next != noSymbol {
			symbols = append(symbols, next)
		}
	}
	slices.Sort(symbols)
	symbols = slices.Compact(symbols)
	firstNonterminal, _ := slices.BinarySearch(symbols, table.Symbol(b.Terminals))
	c := b.closure(symbols[firstNonterminal:])

	for _, item := range kernel {
		if next := b.afterDot[item]; next != noSymbol {
			b.advanced[next] = append(b.advanced[next], item+1)
		}
	}
	own, waiting := make([]table.Transition, len(symbols)), c.untaken
	c.untaken = nil
	for i, symbol := range symbols {
		for ; len(waiting) > 0 && waiting[0].symbol <= symbol; waiting = waiting[1:] {
			if waiting[0].symbol == symbol {
				c.untaken = append(c.untaken, waiting[0])
			} else {
				b.state(waiting[0].kernel)
			}
		}
		own[i] = table.Transition{Symbol: symbol, To: b.state(b.union(c.on(symbol), b.advanced[symbol]))}
		b.advanced[symbol] = b.advanced[symbol][:0]
	}
	for _, m := range waiting {
		b.state(m.kernel)
	}
	b.states[s].Own, b.closureOf = b.row(own), append(b.closureOf, c)
}

func (c *closure) on(s table.Symbol) kernelID {
	if i, ok := slices.BinarySearchFunc(c.moves, s, func(m move, s table.Symbol) int { return int(m.symbol - s) }); ok {
		return c.moves[i].kernel
	}
	return noItems
}

// closure returns the closure of sorted nonterminals.
func (b *builder) closure(seeds []table.Symbol) *closure {
	b.key = appendKey(b.key[:0], seeds...)
	if c, ok := b.closures[string(b.key)]; ok {
		return c
	}
	seedKey, all := string(b.key), b.predict(seeds)
	fullKey := string(appendKey(b.key[:0], all...))
	c, ok := b.closures[fullKey]
	if !ok {
		moves := b.moves(all)
		c = &closure{moves: moves, untaken: moves}
	}
	b.closures[seedKey], b.closures[fullKey] = c, c
	return c
}

// predict returns, sorted, the seeds and the nonterminals that their rules begin with, and so on.
func (b *builder) predict(seeds []table.Symbol) []table.Symbol {
	all := slices.Clone(seeds)
	for _, s := range all {
		b.predicted[s] = true
	}
	for i := 0; i < len(all); i++ {
		for _, r := range b.rulesOf[all[i]] {
			if s := b.afterDot[b.firstItem[r]]; int(s) >= b.Terminals && !b.predicted[s] {
				b.predicted[s], all = true, append(all, s)
			}
		}
	}
	for _, s := range all {
		b.predicted[s] = false
	}
	slices.Sort(all)
	return all
}

// moves reads the first symbol of every rule of the nonterminals.
func (b *builder) moves(nonterminals []table.Symbol) []move {
	var symbols []table.Symbol
	for _, lhs := range nonterminals {
		for _, r := range b.rulesOf[lhs] {
			item := b.firstItem[r]
			if s := b.afterDot[item]; s != noSymbol {
				if len(b.advanced[s]) == 0 {
					symbols = append(symbols, s)
				}
				b.advanced[s] = append(b.advanced[s], item+1)
			}
		}
	}
	slices.Sort(symbols)
	moves := make([]move, len(symbols))
	for i, s := range symbols {
		slices.Sort(b.advanced[s])
		moves[i], b.advanced[s] = move{s, b.kernel(b.advanced[s])}, b.advanced[s][:0]
	}
	return moves
}

// union adds sorted items to a kernel that has none of them.
func (b *builder) union(k kernelID, items []table.Item) kernelID {
	if k == noItems {
		return b.kernel(items)
	}
	b.key = appendKey(appendKey(b.key[:0], k), items...)
	id, ok := b.unions[string(b.key)]
	if !ok {
		key, all := string(b.key), slices.Concat(b.kernels[k], items)
		slices.Sort(all)
		id = b.kernel(all)
		b.unions[key] = id
	}
	return id
}

func (b *builder) kernel(items []table.Item) kernelID {
	b.key = appendKey(b.key[:0], items...)
	id, ok := b.kernelIDs[string(b.key)]
	if !ok {
		id = kernelID(len(b.kernels))
		b.kernelIDs[string(b.key)] = id
		b.kernels, b.stateOf = append(b.kernels, slices.Clone(items)), append(b.stateOf, table.NoState)
	}
	return id
}

func (b *builder) state(k kernelID) table.State {
	if b.stateOf[k] == table.NoState {
		b.stateOf[k] = table.State(len(b.states))
		b.states = append(b.states, table.StateInfo{Kernel: b.kernels[k]})
	}
	return b.stateOf[k]
}

func (b *builder) row(transitions []table.Transition) table.Row {
	b.key = b.key[:0]
	for _, t := range transitions {
		b.key = appendKey(b.key, int32(t.Symbol), int32(t.To))
	}
	id, ok := b.rowIDs[string(b.key)]
	if !ok {
		id = table.Row(len(b.rows))
		b.rowIDs[string(b.key)] = id
		b.rows = append(b.rows, transitions)
	}
	return id
}

// shareRows gives each closure one row, now that it is known which of its moves are taken.
func (b *builder) shareRows() {
	rowOf := map[*closure]table.Row{}
	for s, c := range b.closureOf {
		if _, ok := rowOf[c]; !ok {
			row, untaken := make([]table.Transition, 0, len(c.moves)), c.untaken
			for _, m := range c.moves {
				if len(untaken) > 0 && untaken[0] == m {
					untaken = untaken[1:]
				} else {
					row = append(row, table.Transition{Symbol: m.symbol, To: b.stateOf[m.kernel]})
				}
			}
			rowOf[c] = b.row(row)
		}
		b.states[s].Shared = rowOf[c]
	}
}
