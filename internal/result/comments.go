package result

import (
	"sort"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
)

// Comments are those of a parse. Each belongs to one anchor: a kept token that is not white space.
type Comments struct {
	All     []scan.Token
	anchors []scan.Token
	input   string
}

// FindComments scans again what lies between the tokens of p.
func (p *Parse) FindComments(lexicon *scan.Lexicon) *Comments {
	c, start := &Comments{input: p.Input}, p.Grammar.CommentStart
	if start == 0 {
		return c
	}
	end := p.From
	p.EachToken(lexicon, func(t scan.Token, skip *tree.Edit) {
		if strings.TrimSpace(p.Input[t.Start:t.End]) == "" {
			return // the token of a line's end can lie within a comment
		}
		c.All = lexicon.AppendComments(c.All, p.Input, end, t.Start, start)
		end = t.End
		if skip == nil {
			c.anchors = append(c.anchors, t)
		}
	})
	c.All = lexicon.AppendComments(c.All, p.Input, end, p.To, start)
	return c
}

// Before returns the comments that lead up to the first anchor of a stretch.
func (c *Comments) Before(start, end scan.Offset) []scan.Token {
	first, after := from(c.anchors, start), from(c.anchors, end)
	if first == after {
		return nil
	}
	return c.All[from(c.All, c.divide(first)):from(c.All, c.anchors[first].Start)]
}

// After returns the comments that trail the last anchor of a stretch.
func (c *Comments) After(start, end scan.Offset) []scan.Token {
	first, after := from(c.anchors, start), from(c.anchors, end)
	if first == after {
		return nil
	}
	return c.All[from(c.All, c.anchors[after-1].End):from(c.All, c.divide(after))]
}

// divide returns the offset from which comments belong to an anchor, and not to the one before it.
// That is the first line break between the two, if there is one.
func (c *Comments) divide(anchor int) scan.Offset {
	switch anchor {
	case 0:
		return 0
	case len(c.anchors):
		return scan.Offset(len(c.input))
	}
	end := c.anchors[anchor-1].End
	return end + scan.Offset(max(0, strings.IndexByte(c.input[end:c.anchors[anchor].Start], '\n')))
}

// from returns the index of the first token that starts at or after an offset.
func from(tokens []scan.Token, at scan.Offset) int {
	return sort.Search(len(tokens), func(i int) bool { return tokens[i].Start >= at })
}
