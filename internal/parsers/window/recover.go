package window

import (
	"math"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// reaches are the windows tried around an error, in order. Most errors lie in the first.
var reaches = [...]reach{
	{tokens: 3, levels: 6},
	{tokens: 24, levels: 64},
	{tokens: 192, levels: 64},
	{tokens: 192, levels: math.MaxInt32, lists: true},
}

// confirmingTokens is how many tokens after an error an edit must fit.
const confirmingTokens = 8

// recover gets past the error at an offset with the least edit that a widening window has, and
// failing that with the best that a small window has.
func (p *Parser) recover(at scan.Offset) bool {
	defer p.allow()()
	// Look as far on as the skips before the error go back, or a long run would be read many times.
	t := &p.stack.Tree
	_, kept := p.takeBack(reaches[0].tokens)
	l := p.limitAfter(at, max(confirmingTokens, len(t.Edits)-t.EditsFrom(kept)))
	// Where rules have costs, a window's cost does not tell how many edits it has.
	if !p.glr.Machine.HasRuleCosts && p.recoverByOneEdit(l) {
		return true
	}
	for _, r := range reaches[1:] {
		if p.open(&p.Edits, r, l) && p.load().Search(table.Never).Found {
			return p.commitBest()
		}
	}
	return false
}

// recoverByOneEdit accepts one new edit, or in a wider window one more than its lower bound.
func (p *Parser) recoverByOneEdit(l limit) bool {
	oneEdit := p.Edits.Options.SkipCost
	for i, r := range reaches[:len(reaches)-1] {
		// Wide windows are for the odd hard error, and may not use up the steps of all the rest.
		if i > 0 && p.glr.Budget.Left() < p.Steps/2 || !p.open(&p.Edits, r, l) {
			return false
		}
		var undone table.Cost
		for _, e := range p.stack.Tree.Edits[p.window.keptEdits:] {
			undone += e.Cost
		}
		e := p.load()
		most := max(e.LowerBound(), undone) + oneEdit
		if i == 0 {
			most = max(e.LowerBound(), undone+oneEdit)
		}
		if e.Search(most).Found {
			return p.commitBest()
		}
	}
	return p.recoverByDrop(l)
}
