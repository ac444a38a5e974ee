package lower

import "slices"

// This file finds the levels of a rule. As in yacc it has two: that of the operator after an operand
// decides whether the rule may take that operand, and the rule's own decides where it ends.

// mixed stands for the level of a choice of operators that do not agree on one.
var mixed = new(level)

const mixedOperators = "this alternative has a choice of operators that are not all on one precedence level; " +
	"write an alternative for each level, or add [prec ...]"

// isOperation reports whether r has an operand at one end or both.
func (r *rule) isOperation() bool {
	return len(r.rhs) > 1 && (!r.rhs[0].isTerminal() || !r.rhs[len(r.rhs)-1].isTerminal())
}

// A leveller finds the levels of rules, and remembers those of choices.
type leveller map[*symbol]*level

// ofRule returns the level of r's [prec ...], or else of its last operator that has one, or nil.
// Beside a terminal, a named rule that lists words of several levels is no operator but an operand.
func (known leveller) ofRule(r *rule) *level {
	if r.prec != nil {
		return r.prec
	}
	hasTerminal := slices.ContainsFunc(r.rhs, func(s slot) bool { return s.isTerminal() })
	for _, s := range slices.Backward(r.rhs) {
		if level := known.ofSlot(s); level != nil && (level != mixed || s.isHelper() || !hasTerminal) {
			return level
		}
	}
	return nil
}

// asYacc returns the level of r's [prec ...], or else of its last terminal or group of operators.
func (known leveller) asYacc(r *rule) *level {
	if r.prec != nil {
		return r.prec
	}
	for _, s := range slices.Backward(r.rhs) {
		switch {
		case s.isTerminal() && !s.continued:
			return s.level
		case s.isHelper() && known.ofSlot(s) != nil:
			return known.ofSlot(s)
		}
	}
	return nil
}

func (known leveller) ofSlot(s slot) *level {
	if s.level != nil {
		return s.level
	}
	return known.ofChoice(s.symbol)
}

// ofChoice returns the level of the operators in a group, or in a rule that is only a list of them.
func (known leveller) ofChoice(s *symbol) *level {
	found, ok := known[s]
	if ok {
		return found
	}
	known[s] = nil // a repetition holds itself
	if !s.isHelper() && slices.ContainsFunc(s.rules, func(r rule) bool { return !isOneOperator(r) }) {
		return nil
	}
	missing := false
	for i, r := range s.rules {
		switch level := known.ofRule(&s.rules[i]); {
		case level == nil:
			missing = missing || isOneOperator(r)
		case found == nil:
			found = level
		case found != level:
			found = mixed
		}
	}
	if missing && found != nil {
		found = mixed
	}
	known[s] = found
	return found
}

// isOneOperator reports whether r is one token or one literal.
func isOneOperator(r rule) bool {
	return len(r.rhs) > 0 && (r.rhs[0].isTerminal() || r.rhs[0].level != nil) &&
		!slices.ContainsFunc(r.rhs[1:], func(s slot) bool { return !s.continued })
}

// A lead is a terminal or an operator that a slot can begin with.
type lead struct {
	*symbol
	level *level
}

// leads returns what a slot can begin with, if it is not empty.
func (x *restrictor) leads(s slot) []lead {
	if s.isTerminal() || s.level != nil {
		return []lead{{s.symbol, s.level}}
	}
	all, ok := x.knownLeads[s.symbol]
	if ok {
		return all
	}
	seen := map[lead]bool{}
	for queue := []*symbol{s.symbol}; len(queue) > 0; queue = queue[1:] {
		for _, r := range queue[0].rules {
			for _, first := range firstSlot(r.rhs) {
				next := lead{first.symbol, first.level}
				switch {
				case seen[next]:
				case first.isTerminal() || first.level != nil:
					all = append(all, next)
				default:
					queue = append(queue, first.symbol)
				}
				seen[next] = true
			}
		}
	}
	x.knownLeads[s.symbol] = all
	return all
}

// levelAfter returns the level with which r goes on after slot i: that of the operator there, or else the rule's.
func (x *restrictor) levelAfter(r *rule, i int) *level {
	own, leads := x.levels.ofRule(r), x.leads(r.rhs[i+1])
	if len(leads) == 0 || leads[0].level == nil || slices.ContainsFunc(leads, func(l lead) bool { return l.level != leads[0].level }) {
		return own
	}
	// A [prec ...] on a second use of an operator replaces the level that was meant for the first.
	if i == 0 && r.prec != nil && slices.ContainsFunc(leads, func(l lead) bool { return x.plainOperators[l] }) {
		return own
	}
	return leads[0].level
}

// notePlainOperators records the operators that give an operation its level.
func (x *restrictor) notePlainOperators(r *rule) {
	for _, s := range r.rhs {
		if own := x.levels.ofRule(r); r.prec == nil && own != nil && x.levels.ofSlot(s) == own {
			for _, l := range x.leads(s) {
				x.plainOperators[l] = true
			}
		}
	}
}
