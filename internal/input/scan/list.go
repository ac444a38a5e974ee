package scan

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// This file lists the tokens of a grammar in which they depend on what came before them.

// rules are a grammar's table.Scanning, indexed by class.
type rules struct {
	*table.Scanning
	grammar *table.Grammar
	layout  layoutRules
	context *contextRules   // or nil
	opens   []*table.Region // by class; nil if it opens none
	outside *table.Region
}

func newRules(g *table.Grammar) *rules {
	r := &rules{
		Scanning: &g.Scanning, grammar: g, layout: newLayoutRules(g), context: newContextRules(g),
		opens: make([]*table.Region, len(g.Classes)), outside: &table.Region{Start: startState},
	}
	for i := range r.Regions {
		region := &r.Regions[i]
		if region.Open == table.End {
			r.outside = region
			continue
		}
		for class, terminals := range g.Classes {
			if slices.Contains(terminals, region.Open) {
				r.opens[class] = region
			}
		}
	}
	return r
}

// A lister makes the list of one input.
type lister struct {
	*rules
	scanner  Scanner
	lines    layout
	expected *context        // or nil
	regions  []*table.Region // those that are open
}

// appendTokens appends all the tokens of input, and the one that ends it.
func (l *Lexicon) appendTokens(list []Token, input string, unfinished bool, batch []Token) []Token {
	c := lister{rules: l.rules, scanner: l.Scan(input)}
	c.lines = newLayout(&c.layout, input, Offset(c.scanner.at))
	c.lines.unfinished = unfinished
	if len(c.Comments)+len(c.Regions)+len(c.Contextual) > 0 {
		return c.oneByOne(list)
	}
	for len(list) == 0 || list[len(list)-1].Class != table.EndClass {
		list = c.lines.appendAll(c.makeRoom(list), c.scanner.fillText(batch))
	}
	return list
}

// trustedGrowth is the most that a list grows at once. An estimate above it rests on too little input.
const trustedGrowth = 16

// makeRoom grows a list that is nearly full to what the whole input looks set to need.
func (c *lister) makeRoom(list []Token) []Token {
	if cap(list)-len(list) >= 2*batchSize {
		return list
	}
	have := int64(len(list))
	want := have * int64(len(c.scanner.input)) / int64(c.scanner.at+1)
	return slices.Grow(list, int(min(want+want/8-have, trustedGrowth*have))+2*batchSize)
}

// oneByOne lets each token decide how the next is scanned.
func (c *lister) oneByOne(list []Token) []Token {
	s := &c.scanner
	c.regions = append(c.regions, c.outside)
	if c.context != nil && s.lexicon.NewFollower != nil {
		c.expected = newContext(c.context, s.lexicon.NewFollower(len(s.input)))
	}
	for s.at < len(s.input) {
		t := c.match()
		if t.Class != table.Ignored {
			before := len(list)
			list = c.lines.appendBefore(list, t)
			if c.expected != nil && len(list) > before {
				c.expected.read(list[before:]...)
				t = c.match() // the parser now expects other tokens
			}
		}
		s.at = int(t.End)
		if t.Class == table.Ignored {
			continue
		}
		list = append(c.makeRoom(list), t)
		c.lines.pass(t)
		c.changeRegion(t)
		if c.expected != nil {
			c.expected.read(t)
		}
	}
	return c.lines.appendAll(list, []Token{s.endToken()})
}

// match returns the token or the ignored text at the scanner's place.
func (c *lister) match() Token {
	s := &c.scanner
	s.first = uint32(c.regions[len(c.regions)-1].Start)
	end, class := 0, table.Unknown
	if c.expected != nil {
		end, class, _ = s.longestMatch(s.at, c.expected)
	}
	if class == table.Unknown {
		end, class = s.slowToken(s.at)
	}
	if class == table.Ignored {
		end, class = c.extendComment(s.input, s.at, end)
	}
	return Token{Offset(s.at), Offset(end), class}
}

// commentEnd finds the end of a comment whose text starts at an offset. One that is never closed
// is a token that nothing matches.
func commentEnd(input string, at int, comment table.Comment) (int, table.Class) {
	for depth := 1; depth > 0; {
		switch rest := input[at:]; {
		case rest == "":
			return at, table.Unknown
		case strings.HasPrefix(rest, comment.Close):
			at += len(comment.Close)
			depth--
		case strings.HasPrefix(rest, comment.Open):
			at += len(comment.Open)
			depth++
		default:
			at++
		}
	}
	return at, table.Ignored
}

// changeRegion leaves or enters a region after a token. A line break that a region has no token for
// also ends it, so that an unclosed string does not turn the rest of the input inside out.
func (c *lister) changeRegion(t Token) {
	top := len(c.regions) - 1
	broken := t.Class == table.Unknown && strings.Contains(c.scanner.input[t.Start:t.End], "\n")
	switch {
	case top > 0 && (broken || slices.Contains(c.grammar.Classes[t.Class], c.regions[top].Close)):
		c.regions = c.regions[:top]
	case c.opens[t.Class] != nil:
		c.regions = append(c.regions, c.opens[t.Class])
	}
}
