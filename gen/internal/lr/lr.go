// Package lr builds a grammar's automaton and its lookaheads, and the facts about its symbols that the
// search needs: what can follow each, its shortest sentence, and which rules lie on cycles.
package lr

import (
	"encoding/binary"
	"fmt"

	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// A TooManyStatesError says that the automaton outgrew its limit.
type TooManyStatesError struct {
	Limit int
}

func (e *TooManyStatesError) Error() string {
	return fmt.Sprintf("the grammar needs more than %d parser states", e.Limit)
}

// Build completes g, given its Terminals, its Rules and the Kind of each symbol. It fills States,
// Rows, Sets and Lookaheads, each symbol's Follow, Shortest and ShortestRule, and each rule's Cyclic.
// The only error is a *TooManyStatesError, which leaves g as it was.
func Build(g *table.Grammar, maxStates int) error { return BuildWith(g, maxStates, nil) }

// BuildWith is Build, and also fills Overruled with the actions that lose by p, unless that is nil.
func BuildWith(g *table.Grammar, maxStates int, p *lowered.Precedence) error {
	x := newIndex(g)
	if err := x.buildAutomaton(maxStates); err != nil {
		return err
	}
	x.findShortest()
	x.findCycles()
	x.findFollow()
	x.addLookaheads(p, maxStates)
	return nil
}

// FindShortest fills only each symbol's Shortest and ShortestRule.
func FindShortest(g *table.Grammar) { newIndex(g).findShortest() }

// noSymbol stands after the dot of a finished item.
const noSymbol table.Symbol = -1

// An index finds a grammar's rules and items.
type index struct {
	*table.Grammar
	rulesOf   [][]table.Rule // by symbol
	firstItem []table.Item   // by rule
	afterDot  []table.Symbol // by item
}

func newIndex(g *table.Grammar) *index {
	x := &index{Grammar: g, rulesOf: make([][]table.Rule, len(g.Symbols))}
	for r, p := range g.Rules {
		x.rulesOf[p.LHS] = append(x.rulesOf[p.LHS], table.Rule(r))
		x.firstItem = append(x.firstItem, table.Item(len(x.afterDot)))
		for _, slot := range p.RHS {
			x.afterDot = append(x.afterDot, slot.Symbol)
		}
		x.afterDot = append(x.afterDot, noSymbol)
	}
	return x
}

// nullable is valid once findShortest has run.
func (x *index) nullable(s table.Symbol) bool { return x.Symbols[s].Shortest == 0 }

// appendKey spells a list of indices, so that it can be the key of a map.
func appendKey[T ~int32](key []byte, list ...T) []byte {
	for _, n := range list {
		key = binary.LittleEndian.AppendUint32(key, uint32(n))
	}
	return key
}
