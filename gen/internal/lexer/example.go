package lexer

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// A sample is a text that might be shown to a person.
type sample struct {
	text     string
	length   int
	ugliness int
}

func (s sample) then(t sample) sample {
	return sample{s.text + t.text, s.length + t.length, s.ugliness + t.ugliness}
}

func compareSamples(s, t sample) int { return cmp.Or(s.length-t.length, s.ugliness-t.ugliness) }

// favourites are the characters that read best in a message, best first.
var favourites = [...]span{{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'!', '~'}, {' ', ' '}}

// unprintable is the ugliness of a character that shows only as an escape.
const unprintable = 100

// Example returns a match of re with the fewest characters, printable ones where it can choose.
// If re matches nothing, ok is false.
func Example(re *syntax.Regexp) (text string, ok bool) {
	s, ok := shortest(re)
	return s.text, ok
}

func shortest(re *syntax.Regexp) (best sample, ok bool) {
	switch re.Op {
	case syntax.OpEmptyMatch, syntax.OpStar, syntax.OpQuest:
		return sample{}, true
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return pick(favourites[:])
	case syntax.OpCharClass:
		return pick(spansOf(re.Rune, 0))
	case syntax.OpCapture, syntax.OpPlus:
		return shortest(re.Sub[0])
	case syntax.OpRepeat:
		s, ok := shortest(re.Sub[0])
		return sample{strings.Repeat(s.text, re.Min), s.length * re.Min, s.ugliness * re.Min}, ok || re.Min == 0
	case syntax.OpLiteral:
		return join(re.Rune, func(r rune) (sample, bool) { return pick(spansOf([]rune{r}, re.Flags)) })
	case syntax.OpConcat:
		return join(re.Sub, shortest)
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			if s, matches := shortest(sub); matches && (!ok || compareSamples(s, best) < 0) {
				best, ok = s, true
			}
		}
	}
	return best, ok
}

func join[T any](parts []T, sampleOf func(T) (sample, bool)) (all sample, ok bool) {
	for _, part := range parts {
		s, ok := sampleOf(part)
		if !ok {
			return sample{}, false
		}
		all = all.then(s)
	}
	return all, true
}

// pick returns the character of spans that reads best.
func pick(spans []span) (sample, bool) {
	if len(spans) == 0 {
		return sample{}, false
	}
	for rank, f := range favourites {
		for _, s := range spans {
			if r := max(s.low, f.low); r <= min(s.high, f.high) {
				return sample{string(r), 1, rank}, true
			}
		}
	}
	// Words are folded to lower case before patterns see them.
	for _, good := range []func(rune) bool{unicode.IsLower, unicode.IsPrint} {
		for _, s := range spans {
			for r := s.low; r <= min(s.high, s.low+0xFF); r++ {
				if good(r) {
					return sample{string(r), 1, len(favourites)}, true
				}
			}
		}
	}
	return sample{string(spans[0].low), 1, unprintable}, true
}

// Examples returns a text for each class in which dfa accepts, table.Ignored included: one with the
// fewest bytes, printable ones where it can choose. A terminal in none of these classes never wins.
func Examples(dfa table.DFA) map[table.Class]string {
	examples := map[table.Class]string{}
	if len(dfa.States) == 0 {
		return examples
	}
	best := map[stateID]sample{start: {}}
	for level := []stateID{start}; len(level) > 0; {
		slices.SortStableFunc(level, func(s, t stateID) int { return compareSamples(best[s], best[t]) })
		var next []stateID
		for _, s := range level {
			class := dfa.States[s].Class
			if _, ok := examples[class]; !ok && class != table.Unknown {
				examples[class] = best[s].text
			}
			for _, e := range dfa.States[s].Edges {
				to, longer := stateID(e.To), best[s].then(pickByte(e))
				old, seen := best[to]
				if !seen {
					next = append(next, to)
				}
				if !seen || compareSamples(longer, old) < 0 {
					best[to] = longer
				}
			}
		}
		level = next
	}
	return examples
}

func pickByte(e table.DFAEdge) sample {
	if e.Low < utf8.RuneSelf {
		s, _ := pick([]span{{rune(e.Low), rune(e.High)}})
		return s
	}
	// After the lowest lead byte, lower ones than this spell controls and a space.
	const firstVisible = 0xA1
	return sample{string([]byte{min(max(e.Low, firstVisible), e.High)}), 1, len(favourites)}
}
