package search

import (
	"math"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// reaches are the windows tried around an error, in order. Most errors lie in the first.
var reaches = [...]reach{{3, 6, false}, {24, 64, false}, {192, 64, false}, {192, math.MaxInt32, true}}

// lookBeyond is how many tokens after an error an edit must fit.
const lookBeyond = 8

// mend is the third gear on a long input. It gets past the error at an offset with the least edit
// that a widening window has, and failing that with the best that a small window has.
func (s *session) mend(at scan.Offset) bool {
	defer s.allowWindow()()
	// Look as far on as the skips before the error go back, or a long run would be read many times.
	_, kept := s.takeBack(reaches[0].tokens)
	end, ended := s.lookOn(at, max(lookBeyond, len(s.tree.Edits)-s.tree.EditsFrom(kept)))
	// Where rules have costs, a window's cost does not tell how many edits it has.
	if !s.Machine.HasRuleCosts && s.mendThriftily(end, ended) {
		return true
	}
	for _, r := range reaches[1:] {
		if s.openWindow(r, end, ended) && s.poseWindow().Search(table.Never).Found {
			return s.commitBest()
		}
	}
	return false
}

// mendThriftily accepts one new edit, or in a wider window one more than its lower bound.
func (s *session) mendThriftily(end scan.Offset, ended bool) bool {
	for i, r := range reaches[:len(reaches)-1] {
		// Wide windows are for the odd hard error, and may not use up the steps of all the rest.
		if i > 0 && s.budget.Left() < s.config.Steps/2 || !s.openWindow(r, end, ended) {
			return false
		}
		var undone table.Cost
		for _, e := range s.tree.Edits[s.settled:] {
			undone += e.Cost
		}
		e := s.poseWindow()
		limit := max(e.LowerBound(), undone) + s.config.SkipCost
		if i == 0 {
			limit = max(e.LowerBound(), undone+s.config.SkipCost)
		}
		if e.Search(limit).Found {
			return s.commitBest()
		}
	}
	return s.dropFromStack(end, ended)
}
