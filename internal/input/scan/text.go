package scan

import (
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// A textAutomaton is a DFA with a full row for each state.
type textAutomaton []textState

type textState struct {
	next  [256]uint32
	class table.Class
	final bool // no byte leads on, so the scanner need not look at the next one
}

const (
	deadState  = 0
	startState = 1
)

func expand(dfa *table.DFA) textAutomaton {
	states := make(textAutomaton, max(len(dfa.States), startState+1))
	for i, s := range dfa.States {
		states[i].class, states[i].final = s.Class, len(s.Edges) == 0
		for _, e := range s.Edges {
			for b := int(e.Low); b <= int(e.High); b++ {
				states[i].next[b] = uint32(e.To)
			}
		}
	}
	return states
}

// fillText is the hot loop of clean input. It runs the automaton until it dies and keeps no record
// of the last accepting state: in the rare case that it dies in another, slowToken starts over.
func (s *Scanner) fillText(buf []Token) []Token {
	states, input, at := s.lexicon.text, s.input, s.at
	first := &states[startState]
	for n := 0; n < len(buf); {
		if at >= len(input) {
			buf[n] = s.endToken()
			s.at = at
			return buf[:n+1]
		}
		start := at
		id := first.next[input[at]]
		state := &states[id]
		at++
		if !state.final && start >= s.dead.until {
			for at < len(input) {
				next := state.next[input[at]]
				if next == id {
					// Within one state no load waits for the one before it.
					for at++; at < len(input) && state.next[input[at]] == id; {
						at++
					}
					if at == len(input) {
						break
					}
					next = state.next[input[at]]
				}
				if next == deadState {
					break
				}
				id, state = next, &states[next]
				at++
			}
		}
		class := state.class
		if class == table.Unknown || start < s.dead.until {
			at, class = s.slowToken(start)
		}
		if class != table.Ignored {
			buf[n] = Token{Offset(start), Offset(at), class}
			n++
		}
	}
	s.at = at
	return buf
}

// slowToken reads the longest match at start, or else the run of bytes up to the next match. A token
// that the end of the input cuts short belongs to that run, so the words of an unclosed string are not
// taken for tokens.
func (s *Scanner) slowToken(start int) (end int, class table.Class) {
	for at := start; at < len(s.input); at++ {
		end, class, reach := s.longestMatch(at, nil)
		switch {
		case class != table.Unknown && at == start:
			return end, class
		case class != table.Unknown:
			return at, table.Unknown
		case reach > at && len(s.input)-reach <= len("\r\n") && strings.Trim(s.input[reach:], "\r\n") == "":
			return reach, table.Unknown
		}
	}
	return len(s.input), table.Unknown
}

// deadEnds remembers where the automaton ran on without accepting, so that input such as an
// unclosed string full of escaped quotes is not read again from each quote. The idea is from Reps,
// "Maximal-munch tokenization in linear time"; we keep only every deadEndStride-th position.
type deadEnds struct {
	seen  map[deadEnd]int // how far it went from there
	until int             // the last position in seen
}

type deadEnd struct {
	at    int
	state uint32
}

const deadEndStride = 64

// longestMatch returns the longest token at start, and how far the automaton read before it died.
// It heeds the context, unless that is nil.
func (s *Scanner) longestMatch(start int, context *context) (end int, class table.Class, at int) {
	states := s.lexicon.text
	var passed []deadEnd // since the last accepting state
	id := s.first
	for at = start; at < len(s.input); {
		id = states[id].next[s.input[at]]
		if id == deadState {
			break
		}
		if context != nil && context.rulesOut(id) {
			return end, class, at // which is no dead end in another context
		}
		at++
		if c := states[id].class; c != table.Unknown {
			passed = passed[:0]
			if context != nil {
				c = context.narrow(c)
			}
			if c != table.Unknown {
				end = at
				class = c
			}
		} else if at%deadEndStride == 0 && at-start >= deadEndStride {
			if reach, ok := s.dead.seen[deadEnd{at, id}]; ok {
				at = reach
				break
			}
			passed = append(passed, deadEnd{at, id})
		}
	}
	for _, p := range passed {
		if s.dead.seen == nil {
			s.dead.seen = map[deadEnd]int{}
		}
		s.dead.seen[p] = at
		s.dead.until = max(s.dead.until, p.at)
	}
	return end, class, at
}
