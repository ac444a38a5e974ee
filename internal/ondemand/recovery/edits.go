package recovery

import (
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/table"
)

// What the text has against an edit of one token, beyond its cost. People leave out punctuation more
// often than an operand, and an operand more often than an operator or a keyword.
const (
	againstLineEnd   table.Cost = 5  // a statement ended in the middle of a line
	againstLineBreak table.Cost = 10 // a line broken where it ends the statement
	againstOperand   table.Cost = 20
	againstSkip      table.Cost = 40
	againstOperator  table.Cost = 60
	// againstDistance is the most that an edit pays for lying before its error, at 1 a token.
	againstDistance = 15
	// againstReplacing comes on top of the dearer of the skip and the insertion.
	againstReplacing = table.Unit / 4
)

// shortestKeyword is the shortest that a word is taken to misspell. Shorter ones are near many names.
const shortestKeyword = 4

// enterEdits enters the skip of the token at an index, and each of some terminals put before it or in its place.
func (r *repairer) enterEdits(at, errorAt int, terminals []table.Symbol) {
	t, stacks := r.token(at), r.stacksAt(at)
	distance := table.Cost(min(errorAt-at, againstDistance))
	skip := r.skipCost(t)
	skippable := t.Class != table.EndClass && skip < table.Never
	// Where all brackets pair up, to change one that fitted only moves the error.
	pinsBrackets := !r.unbalanced && at < errorAt
	skippable = skippable && (!pinsBrackets || !r.kindAt(at).isBracket())
	if skippable {
		r.enterWithLineEnds(candidate{edit: edit{from: at, to: at + 1}, score: skip + r.againstSkipping(at) + distance}, stacks)
	}
	// At the end of a line, the token that follows an edit depends on the edit.
	next := r.token(at + 1).Class
	inserting, replacing := r.isLineBreak(at) || r.startsLine(at), r.isLineBreak(at+1) || r.startsLine(at+1)
	for i, x := range terminals {
		canInsert := inserting || r.precedes(x, t.Class)
		canReplace := skippable && (r.replaces || r.misspells(at, x)) && t.Class != r.terminals[x].class && (replacing || r.precedes(x, next))
		if !canInsert && !canReplace {
			continue
		}
		if pinsBrackets && r.terminals[x].isBracket() {
			continue
		}
		r.scratch[1] = r.shiftTerminal(r.scratch[1][:0], stacks, x)
		if len(r.scratch[1]) == 0 {
			continue
		}
		inserts, cost, against := terminals[i:i+1:i+1], r.insertCost(x), r.againstInserting(x)+distance
		if canInsert {
			r.enterWithLineEnds(candidate{edit: edit{at, at, r.endBefore(at), inserts}, score: cost + against}, r.scratch[1])
		}
		if !canReplace || r.isLineBreak(at) {
			continue
		}
		score := max(skip, cost) + againstReplacing + against
		if r.misspells(at, x) {
			score = min(skip, cost) / 2
		}
		r.enterWithLineEnds(candidate{edit: edit{at, at + 1, t.Start, inserts}, score: score}, r.scratch[1])
	}
}

// shiftTerminal appends what some stacks become by taking a terminal, and no other of its class.
func (r *repairer) shiftTerminal(shifted, stacks []stack.Stack, x table.Symbol) []stack.Stack {
	class := r.terminals[x].class
	shifted = r.shiftAll(shifted, stacks, class)
	if len(r.grammar.Classes[class]) == 1 {
		return shifted
	}
	return slices.DeleteFunc(shifted, func(s stack.Stack) bool { return r.parser.Machine.Symbol(r.states.Top(s)) != x })
}

// enterWithLineEnds enters a candidate as it is, and as the scanner would see it: whether a line
// break gives a token depends on the token before it.
func (r *repairer) enterWithLineEnds(c candidate, stacks []stack.Stack) {
	before := r.kindAt(c.from - 1)
	last := before
	if len(c.inserts) > 0 {
		last = &r.terminals[c.inserts[len(c.inserts)-1]].kind
	}
	switch skips := c.to > c.from; {
	case r.isLineBreak(c.to) && !last.endsLine:
		joined := c
		joined.to++
		r.enter(joined, stacks)
		c.score += perMistake
	case r.isLineBreak(c.to) || skips && r.isLineBreak(c.to-1) || !r.startsLine(c.to):
	default:
		if last.endsLine {
			r.enterWithLineEnd(c, stacks)
		}
		switch {
		case skips && last.endsLine:
			c.score += perMistake
		case !skips && r.beginsLine(before, last, c.to):
			c.at = r.token(c.to).Start
		}
	}
	r.enter(c, stacks)
}

// beginsLine reports whether a token that is inserted between two lines belongs to the second,
// which starts at an index.
func (r *repairer) beginsLine(before, inserted *kind, next int) bool {
	if inserted.closes != table.End {
		return r.isLineBreak(next-1) || r.kindAt(next).closes != table.End
	}
	return before.separates || before.opens != table.End || !inserted.isBracket() && !inserted.separates
}

func (r *repairer) enterWithLineEnd(c candidate, stacks []stack.Stack) {
	lineEnd := r.grammar.Scanning.LineEnd
	r.scratch[2] = r.shiftTerminal(r.scratch[2][:0], stacks, lineEnd)
	if len(r.scratch[2]) == 0 {
		return
	}
	if len(c.inserts) == 0 {
		c.at = r.token(c.from).Start
	}
	c.inserts = append(slices.Clip(c.inserts), lineEnd)
	r.enter(c, r.scratch[2])
}

func (r *repairer) againstInserting(x table.Symbol) table.Cost {
	switch t := &r.terminals[x]; {
	case t.isLineEnd:
		return againstLineEnd
	case t.separates || t.closes != table.End:
		return 0
	case r.grammar.Symbols[x].Kind == table.Pattern:
		return againstOperand
	}
	return againstOperator
}

func (r *repairer) againstSkipping(at int) table.Cost {
	if r.isLineBreak(at) {
		return againstLineBreak
	}
	if at > 0 && !r.kindAt(at).separates && r.spelling(at) == r.spelling(at-1) {
		return 0 // it was typed twice
	}
	return againstSkip
}

func (r *repairer) misspells(at int, x table.Symbol) bool {
	info := &r.grammar.Symbols[x]
	return len(info.Name) >= shortestKeyword && info.Kind == table.Literal && isMisspelling(r.spelling(at), info.Name)
}

// isMisspelling reports whether a word differs from a keyword by one byte, or by two that changed places.
func isMisspelling(word, keyword string) bool {
	for word != "" && keyword != "" && word[0] == keyword[0] {
		word, keyword = word[1:], keyword[1:]
	}
	for word != "" && keyword != "" && word[len(word)-1] == keyword[len(keyword)-1] {
		word, keyword = word[:len(word)-1], keyword[:len(keyword)-1]
	}
	swapped := len(word) == 2 && len(keyword) == 2 && word[0] == keyword[1] && word[1] == keyword[0]
	return swapped || len(word) <= 1 && len(keyword) <= 1
}
