package lexer

import (
	"regexp/syntax"
	"unicode"
)

// A nodeID is an index of an nfa's nodes.
type nodeID int32

// An nfa holds the programs of all the patterns, one after another.
type nfa struct {
	patterns []Pattern
	nodes    []node
	starts   []nodeID
}

// A node reads one of spans and goes to next[0], or reads nothing and goes to all of next.
type node struct {
	pattern int
	spans   []span
	next    []nodeID
	accepts bool
}

func compile(patterns []Pattern) (*nfa, error) {
	n := &nfa{patterns: patterns}
	for i, p := range patterns {
		prog, err := syntax.Compile(p.Regexp.Simplify())
		if err != nil {
			return nil, err
		}
		base := nodeID(len(n.nodes))
		n.starts = append(n.starts, base+nodeID(prog.Start))
		for _, inst := range prog.Inst {
			x, out := node{pattern: i}, base+nodeID(inst.Out)
			switch inst.Op {
			case syntax.InstMatch:
				x.accepts = true
			case syntax.InstAlt, syntax.InstAltMatch:
				x.next = []nodeID{out, base + nodeID(inst.Arg)}
			case syntax.InstNop, syntax.InstCapture:
				x.next = []nodeID{out}
			case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
				x.spans = spansOf(inst.Rune, syntax.Flags(inst.Arg))
				if x.spans != nil {
					x.next = []nodeID{out}
				}
			}
			n.nodes = append(n.nodes, x)
		}
	}
	return n, nil
}

// UTF-8 has no spelling for the surrogates.
const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF

// spansOf reads a set of characters as regexp/syntax writes it: one alone, or pairs of bounds.
func spansOf(runes []rune, flags syntax.Flags) []span {
	if len(runes) == 1 {
		r := runes[0]
		runes = []rune{r, r}
		for other := unicode.SimpleFold(r); flags&syntax.FoldCase != 0 && other != r; other = unicode.SimpleFold(other) {
			runes = append(runes, other, other)
		}
	}
	var spans []span
	for ; len(runes) > 0; runes = runes[2:] {
		if runes[0] < firstSurrogate {
			spans = append(spans, span{runes[0], min(runes[1], firstSurrogate-1)})
		}
		if runes[1] > lastSurrogate {
			spans = append(spans, span{max(runes[0], lastSurrogate+1), runes[1]})
		}
	}
	return spans
}
