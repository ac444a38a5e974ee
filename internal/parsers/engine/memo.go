package engine

import "github.com/glrgen/glrgen/internal/table"

// A gotoMemo holds recent answers of Machine.Goto, where the automaton is too large for a dense
// table. A search asks the same few again and again, and most are that there is no transition.
type gotoMemo [1 << memoBits]struct {
	from table.State // plus one, so that an unused entry matches nothing
	table.Transition
}

const (
	memoBits = 14
	// memoSpread is odd, and keeps the entries of nearby states apart.
	memoSpread = 2531
)

// recallGoto is Machine.Goto.
func (e *Engine) recallGoto(s table.State, x table.Symbol) table.State {
	entry := &e.memo[(uint(s)*memoSpread+uint(x))%uint(len(e.memo))]
	if entry.from != s+1 || entry.Symbol != x {
		entry.from = s + 1
		entry.Transition = table.Transition{Symbol: x, To: e.m.Goto(s, x)}
	}
	return entry.To
}
