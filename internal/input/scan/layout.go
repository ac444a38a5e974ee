package scan

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// This file makes tokens of line breaks and of indentation, which it finds in the ignored text
// between other tokens.

type layoutRules struct {
	lineEnd, indent, dedent table.Class // Unknown if the grammar has none
	continuation            string
	hasBrackets             bool
	endsLastLine            bool     // a sentence can end with a line, as an expression cannot
	effects                 []effect // by class
}

// An effect is what a token does to the line breaks after it.
type effect struct {
	canEnd bool // a line
	isEnd  bool // it is the terminal that a line break gives
	depth  int8 // the change in the number of open brackets
}

func newLayoutRules(g *table.Grammar) layoutRules {
	s := &g.Scanning
	r := layoutRules{continuation: s.Continuation, hasBrackets: len(s.Brackets) > 0, effects: make([]effect, len(g.Classes))}
	if s.LineEnd == table.End {
		return r
	}
	r.lineEnd = g.FindClass(s.LineEnd)
	last := lastSymbols(g)
	r.endsLastLine = last[s.LineEnd] || last[s.Dedent]
	if s.Indent != table.End {
		r.indent = g.FindClass(s.Indent)
		r.dedent = g.FindClass(s.Dedent)
	}
	for class, terminals := range g.Classes {
		e := &r.effects[class]
		for _, t := range terminals {
			e.isEnd = e.isEnd || t == s.LineEnd
			e.canEnd = e.canEnd || slices.Contains(s.After, t) || len(s.After) == 0 && t != s.LineEnd
			for _, pair := range s.Brackets {
				switch t {
				case pair.Open:
					e.depth = 1
				case pair.Close:
					e.depth = -1
				}
			}
		}
	}
	return r
}

// lastSymbols reports, by symbol, whether a sentence can end with it.
func lastSymbols(g *table.Grammar) []bool {
	last := make([]bool, len(g.Symbols))
	last[g.Start()] = true
	for grew := true; grew; {
		grew = false
		for r := range g.Rules {
			rule := &g.Rules[r]
			for i := len(rule.RHS) - 1; i >= 0 && last[rule.LHS]; i-- {
				x := rule.RHS[i].Symbol
				grew = grew || !last[x]
				last[x] = true
				if g.Symbols[x].Shortest > 0 {
					break
				}
			}
		}
	}
	return last
}

// A layout follows the lines of one input.
type layout struct {
	*layoutRules
	unfinished bool // more text is to come

	input     string
	start     Offset   // of the text, after a byte-order mark
	end       Offset   // of the last token
	last      effect   // of the last token that some terminal matches
	depth     int      // of brackets
	nextBreak Offset   // the first line break after some token, which may have been passed
	levels    []string // the indentation of each open block
}

func newLayout(r *layoutRules, input string, start Offset) layout {
	return layout{layoutRules: r, input: input, start: start, end: start, nextBreak: -1, last: effect{isEnd: true}}
}

// appendAll appends tokens, each after those that the text before it gives.
func (l *layout) appendAll(list, tokens []Token) []Token {
	for len(tokens) > 0 {
		list = l.appendBefore(list, tokens[0])
		run := tokens[:l.onOneLine(tokens)]
		list = append(list, run...)
		tokens = tokens[len(run):]
		if l.hasBrackets || run[len(run)-1].Class == table.Unknown {
			for _, t := range run {
				l.pass(t)
			}
		} else {
			l.pass(run[len(run)-1])
		}
	}
	return list
}

// onOneLine counts the first token and those that follow it before the next line break or the end of
// the input. That spares a look between every two tokens.
func (l *layout) onOneLine(tokens []Token) int {
	if from := tokens[0].End; l.nextBreak < from {
		l.nextBreak = Offset(len(l.input))
		if n := strings.IndexByte(l.input[from:], '\n'); n >= 0 {
			l.nextBreak = from + Offset(n)
		}
	}
	n := 1
	for n < len(tokens) && tokens[n].Start < l.nextBreak {
		n++
	}
	return n
}

// pass moves past a token.
func (l *layout) pass(t Token) {
	l.end = t.End
	if t.Class != table.Unknown {
		l.last = l.effects[t.Class]
		l.depth = max(0, l.depth+int(l.last.depth))
	}
}

// appendBefore appends the tokens that the ignored text before t gives. The input ends its last
// line, and all its blocks.
func (l *layout) appendBefore(list []Token, t Token) []Token {
	atEnd := t.Class == table.EndClass && !l.unfinished
	if !atEnd && (l.depth > 0 || !l.last.canEnd && l.indent == table.Unknown) {
		return list
	}
	lineEnd := Token{t.Start, t.Start, l.lineEnd}
	if at := l.lineBreak(t.Start); at >= 0 && l.depth == 0 {
		lineEnd.Start, lineEnd.End = at, at+1
	} else if !atEnd && l.end > l.start {
		return list
	}
	if l.last.canEnd && (!atEnd || l.endsLastLine) {
		list = append(list, lineEnd)
		l.pass(lineEnd)
	}
	switch {
	case l.indent == table.Unknown:
	case atEnd:
		list = l.appendDedents(list, 0)
	case l.last.isEnd:
		list = l.appendIndentation(list, t.Start)
	}
	return list
}

// lineBreak returns the first one that counts between the last token and an offset, or -1.
func (l *layout) lineBreak(to Offset) Offset {
	for from := l.end; ; {
		n := strings.IndexByte(l.input[from:to], '\n')
		if n < 0 {
			return -1
		}
		at := from + Offset(n)
		if l.continuation == "" || strings.Trim(l.input[from:at], " \t\r") != l.continuation {
			return at
		}
		from = at + 1
	}
}

// appendIndentation compares the line of the token at an offset with the open blocks. A block's
// indentation must begin with that of the block around it, so no width of a tab is assumed.
func (l *layout) appendIndentation(list []Token, at Offset) []Token {
	from := max(l.start, Offset(strings.LastIndexByte(l.input[:at], '\n')+1))
	line := l.input[from:at]
	blanks := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	open, outer := len(l.levels), ""
	for open > 0 && !strings.HasPrefix(blanks, l.levels[open-1]) {
		open--
	}
	if open > 0 {
		outer = l.levels[open-1]
	}
	switch {
	case blanks == outer:
		return l.appendDedents(list, open)
	case open == len(l.levels):
		l.levels = append(l.levels, blanks)
		return append(list, Token{at, at, l.indent})
	}
	// The line is level with no block. That is one error, however many lines follow its lead.
	list = l.appendDedents(list, open+1)
	l.levels[open] = blanks
	l.end = from + Offset(len(blanks))
	return append(list, Token{from, l.end, table.Unknown})
}

// appendDedents closes all but so many blocks. They end with their last line.
func (l *layout) appendDedents(list []Token, open int) []Token {
	for range l.levels[open:] {
		list = append(list, Token{l.end, l.end, l.dedent})
	}
	l.levels = l.levels[:open]
	return list
}
