package lexer

import (
	"slices"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// A form is the characters that UTF-8 spells as a lead byte and then tail more bytes.
type form struct {
	span
	lead rune // the fixed bits of the lead byte
	tail int
}

var forms = [...]form{
	{span{0, 0x7F}, 0, 0},
	{span{0x80, 0x7FF}, 0xC0, 1},
	{span{0x800, 0xFFFF}, 0xE0, 2},
	{span{0x10000, utf8.MaxRune}, 0xF0, 3},
}

// Each byte after the lead is tailMark and tailBits bits of the character.
const tailMark, tailBits = 0x80, 6

// A speller adds the states that lie inside characters. It makes no two alike, and none can be
// like a state between characters, so a minimal automaton stays minimal.
type speller struct {
	states []state            // their edges are over bytes
	ids    map[string]stateID // by the bytes still to read, and where their bits lead
}

// spell turns an automaton over characters into one over bytes, and reports whether that fits.
func spell(states []state, first stateID, maxStates int) (table.DFA, bool) {
	sp := speller{slices.Clone(states), map[string]stateID{}}
	for i, s := range states {
		var edges []edge
		for _, f := range forms {
			edges = sp.appendBytes(edges, clip(s.edges, f.span, 0), f.lead, f.tail)
		}
		sp.states[i].edges = edges
		if len(sp.states) > maxStates {
			return table.DFA{}, false
		}
	}
	return renumber(sp.states, first), true
}

// appendBytes appends the edges on a byte that has the fixed bits mark, and tail more bytes after it.
func (sp *speller) appendBytes(bytes, edges []edge, mark rune, tail int) []edge {
	shift := tail * tailBits
	for len(edges) > 0 {
		e := edges[0]
		digit := e.low >> shift
		low, last := digit<<shift, digit
		if e.low == low {
			last = max(digit, (e.high+1)>>shift-1) // the digits that e covers whole are all alike
		}
		to := e.to
		if tail > 0 {
			to = sp.inside(clip(edges, span{low, low + 1<<shift - 1}, low), tail)
		}
		bytes = appendEdge(bytes, edge{span{mark | digit, mark | last}, to})

		next := (last + 1) << shift
		for len(edges) > 0 && edges[0].high < next {
			edges = edges[1:]
		}
		if len(edges) > 0 {
			edges[0].low = max(edges[0].low, next)
		}
	}
	return bytes
}

// inside returns the state that has tail bytes to read, whose bits lead on by edges.
func (sp *speller) inside(edges []edge, tail int) stateID {
	key := string(appendEdgesKey([]byte{byte(tail)}, edges))
	id, ok := sp.ids[key]
	if !ok {
		s := state{edges: sp.appendBytes(nil, edges, tailMark, tail-1)}
		id, sp.states = stateID(len(sp.states)), append(sp.states, s)
		sp.ids[key] = id
	}
	return id
}

// clip returns a copy of the parts of edges within a span, counted from origin.
func clip(edges []edge, within span, origin rune) []edge {
	var parts []edge
	for _, e := range edges {
		if e.low > within.high {
			break
		}
		if e.high >= within.low {
			parts = append(parts, edge{span{max(e.low, within.low) - origin, min(e.high, within.high) - origin}, e.to})
		}
	}
	return parts
}

// renumber lists states breadth first, so that the result depends only on what the patterns match.
func renumber(states []state, first stateID) table.DFA {
	ids, order := make([]stateID, len(states)), []stateID{dead, first}
	ids[first] = start
	var dfa table.DFA
	for i := 0; i < len(order); i++ {
		s := table.DFAState{Class: states[order[i]].class}
		for _, e := range states[order[i]].edges {
			if ids[e.to] == dead {
				ids[e.to], order = stateID(len(order)), append(order, e.to)
			}
			s.Edges = append(s.Edges, table.DFAEdge{Low: byte(e.low), High: byte(e.high), To: int32(ids[e.to])})
		}
		dfa.States = append(dfa.States, s)
	}
	return dfa
}
