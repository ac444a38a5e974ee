package lowered

import "github.com/glrgen/glrgen/internal/table"

// An Associativity settles a conflict within one level.
type Associativity int8

// The associativities.
const (
	Left Associativity = iota
	Right
	Nonassoc
	Unassociated // the conflict stays
)

// A Level is one line of precedence. Ranks count from 1, and higher ones bind tighter; 0 is no level.
type Level struct {
	Rank          int32
	Associativity Associativity
}

// Precedence says how conflicts are settled in the automaton.
type Precedence struct {
	OfRule     []Level
	OfTerminal []Level
	// Order is set if the conflicts that levels leave are settled as yacc does. It holds, by rule, its
	// place in the order in which the rules were written.
	Order []int32
}

// Settle says which of a reduction and a shift precedence allows.
func (p *Precedence) Settle(r table.Rule, t table.Symbol) (reduce, shift bool) {
	return Settle(p.OfRule[r], p.OfTerminal[t])
}

// Settle says whether a rule may end before an operator, and whether that may be read first instead.
func Settle(rule, operator Level) (reduce, shift bool) {
	switch {
	case rule.Rank == 0 || operator.Rank == 0:
		return true, true
	case rule.Rank != operator.Rank:
		return rule.Rank > operator.Rank, rule.Rank < operator.Rank
	}
	a := rule.Associativity
	return a == Left || a == Unassociated, a == Right || a == Unassociated
}
