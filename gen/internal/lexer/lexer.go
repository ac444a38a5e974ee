// Package lexer compiles token patterns to one minimal automaton over bytes.
//
// The work is done over characters, where a class such as \pL is one step and not hundreds of
// states. Only the finished automaton is spelled out in UTF-8.
package lexer

import (
	"encoding/binary"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A Pattern is the text of a terminal, or if Ignore is set, text that stands between tokens.
type Pattern struct {
	Regexp *syntax.Regexp // from Parse or Literal
	Symbol table.Symbol
	Ignore bool
}

// A TooManyStatesError says that the automaton outgrew its limit.
type TooManyStatesError struct {
	Limit   int
	Pattern int // the index of the pattern that needed the most
}

func (e *TooManyStatesError) Error() string {
	return fmt.Sprintf("the token patterns need more than %d states; shorten long counted repeats such as {30}", e.Limit)
}

// Build returns the minimal automaton for all the patterns. It matches only valid UTF-8.
// Where an Ignore pattern accepts, the class is table.Ignored. Where others do, it is classOf their
// terminals, which come sorted, each once, in a slice that classOf may keep.
// An automaton that outgrows maxStates gives a *TooManyStatesError.
func Build(patterns []Pattern, classOf func([]table.Symbol) table.Class, maxStates int) (table.DFA, error) {
	if len(patterns) == 0 {
		return table.DFA{}, nil
	}
	n, err := compile(patterns)
	if err != nil {
		return table.DFA{}, err
	}
	d := newDeterminiser(n, classOf)
	if d.run(maxStates) {
		states, first := minimise(d.states)
		if dfa, ok := spell(states, first, maxStates); ok {
			return dfa, nil
		}
	}
	return table.DFA{}, &TooManyStatesError{Limit: maxStates, Pattern: d.greediest()}
}

// Append adds the states of another automaton to dfa, and returns the one in which the other starts.
func Append(dfa *table.DFA, other table.DFA) int32 {
	for len(dfa.States) <= int(start) {
		dfa.States = append(dfa.States, table.DFAState{})
	}
	if len(other.States) == 0 {
		return int32(dead)
	}
	shift := int32(len(dfa.States)) - int32(start)
	for _, s := range other.States[start:] {
		s.Edges = slices.Clone(s.Edges)
		for i := range s.Edges {
			s.Edges[i].To += shift
		}
		dfa.States = append(dfa.States, s)
	}
	return int32(start) + shift
}

// A stateID is an index of states, over characters or over bytes.
type stateID int32

const (
	dead  stateID = 0
	start stateID = 1
)

// A state belongs to an automaton over characters.
type state struct {
	class table.Class
	edges []edge // sorted and disjoint, and none to the dead state
}

// A span is the characters low to high.
type span struct {
	low, high rune
}

type edge struct {
	span
	to stateID
}

// appendEdge keeps edges in their one shortest form, so that equal states have equal edges.
func appendEdge(edges []edge, e edge) []edge {
	if e.to == dead {
		return edges
	}
	if n := len(edges) - 1; n >= 0 && edges[n].to == e.to && edges[n].high+1 == e.low {
		edges[n].high = e.high
		return edges
	}
	return append(edges, e)
}

// appendKey spells a list of numbers, so that it can be the key of a map.
func appendKey[T ~int32](key []byte, list ...T) []byte {
	for _, n := range list {
		key = binary.LittleEndian.AppendUint32(key, uint32(n))
	}
	return key
}

func appendEdgesKey(key []byte, edges []edge) []byte {
	for _, e := range edges {
		key = appendKey(key, e.low, e.high, int32(e.to))
	}
	return key
}
