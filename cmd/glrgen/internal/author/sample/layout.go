package sample

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// This file writes the tokens that are not scanned by their text alone.

// The texts that stand for indentation in a sentence, until it is joined.
const indentMark, dedentMark = "\x0e", "\x0f"

// addStateful adds line ends, indentation, and the tokens that only regions have.
func (v *Vocabulary) addStateful() {
	g := v.grammar
	add := func(t table.Symbol, text string) {
		written := slices.ContainsFunc(v.Tokens, func(token Token) bool { return slices.Contains(token.Terminals, t) })
		if t != table.End && !written && text != "" {
			v.Tokens = append(v.Tokens, Token{text, []table.Symbol{t}})
		}
	}
	add(g.Scanning.LineEnd, "\n")
	add(g.Scanning.Indent, indentMark)
	add(g.Scanning.Dedent, dedentMark)
	for t := table.End; g.IsTerminal(t) && len(g.Scanning.Regions) > 0; t++ {
		if info := &g.Symbols[t]; info.Kind == table.Literal {
			add(t, info.Name)
		} else {
			add(t, info.Sample)
		}
	}
}

// layOut joins tokens with their lines indented, and with nothing between those of a region that ignores nothing.
func (v *Vocabulary) layOut(tokens []string) string {
	var b strings.Builder
	regions := []table.Region{{Start: ordinaryStart}}
	for _, r := range v.grammar.Scanning.Regions {
		if r.Open == table.End {
			regions[0] = r
		}
	}
	depth, lineStart := 0, true
	for _, token := range tokens {
		switch {
		case token == indentMark:
			depth++
			continue
		case token == dedentMark:
			depth = max(0, depth-1)
			continue
		case lineStart:
			b.WriteString(strings.Repeat(v.separator, depth))
		case token != "\n" && regions[len(regions)-1].Start == ordinaryStart:
			b.WriteString(v.separator)
		}
		b.WriteString(token)
		lineStart = token == "\n"
		regions = v.regionsAfter(regions, token)
	}
	return b.String()
}

// ordinaryStart is the state of the DFA in which the ordinary tokens start.
const ordinaryStart = 1

func (v *Vocabulary) regionsAfter(open []table.Region, token string) []table.Region {
	is := func(t table.Symbol) bool {
		return slices.ContainsFunc(v.Tokens, func(known Token) bool { return known.Text == token && slices.Contains(known.Terminals, t) })
	}
	if top := len(open) - 1; top > 0 && is(open[top].Close) {
		return open[:top]
	}
	for _, r := range v.grammar.Scanning.Regions {
		if is(r.Open) {
			return append(open, r)
		}
	}
	return open
}
