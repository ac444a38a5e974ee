package lower

import "slices"

// checkUse warns of what can take no part in a parse, and reports whether anything can.
func (l *lowerer) checkUse() bool {
	start := l.accept.rules[0].rhs[0].symbol
	// After an error, what seems unused is likely what a broken rule or a misspelt name meant to use.
	warnUnused := !l.failed()
	used := l.below(l.accept, everySlot)
	productive := l.deriving(func(s *symbol) bool { return s.isTerminal() || s.unknown })
	for _, s := range l.symbols {
		switch {
		case s.file == nil || s == start || l.names[s.Name] != s:
		case used.has(s) && !productive.has(s):
			l.ds.Warnf(s.at, "%s can never match: %s", s.Name, endless)
		case !used.has(s) && warnUnused && s.file == l.mainFile():
			l.ds.Warnf(s.at, "%s %s is not used: nothing leads to it from the start rule, %s", noun(s), s.Name, start.Name)
		}
	}
	if !productive.has(start) {
		l.ds.Errorf(start.at, "the start rule %s can never match: %s", start.Name, endless)
		return false
	}
	if !l.productive().has(start) {
		l.ds.Errorf(start.at, "the start rule %s can never match: each of its sentences needs a name that is not defined", start.Name)
		return false
	}
	if warnUnused {
		l.checkOperatorUse()
	}
	return true
}

const endless = "each of its alternatives leads to a rule that needs itself; add one that ends the recursion"

// productive returns the symbols that have a sentence. After an error that is not known of some,
// and they are kept so that what uses them is checked too.
func (l *lowerer) productive() symbolSet {
	failed := l.failed()
	return l.deriving(func(s *symbol) bool { return s.isTerminal() || s.unknown && failed })
}

// prune drops the rules that can never match, then the symbols that the start does not lead to.
func (l *lowerer) prune() {
	productive := l.productive()
	for _, s := range l.symbols {
		s.rules = slices.DeleteFunc(s.rules, func(r rule) bool {
			return slices.ContainsFunc(r.rhs, func(child slot) bool { return !productive.has(child.symbol) })
		})
	}
	used := l.below(l.accept, everySlot)
	l.symbols = slices.DeleteFunc(l.symbols, func(s *symbol) bool { return !used.has(s) })
}

// adoptHelpers renames the shared helpers whose first user has been dropped.
func (l *lowerer) adoptHelpers() {
	used := l.below(l.accept, everySlot)
	var adopt func(s, owner *symbol)
	adopt = func(s, owner *symbol) {
		for _, r := range s.rules {
			for _, child := range r.rhs {
				if child.owner != nil && !used.has(child.owner) {
					child.owner, child.Name, child.at = owner, owner.Name, r.at
					adopt(child.symbol, owner)
				}
			}
		}
	}
	for _, s := range l.symbols {
		if s.owner == nil {
			adopt(s, s)
		} else if used.has(s.owner) {
			adopt(s, s.owner)
		}
	}
}

// dropDuplicates keeps one of the rules that would give the same tree and value: the first, at the
// least of their costs.
func (l *lowerer) dropDuplicates() {
	var k key
	for _, s := range l.symbols {
		if len(s.rules) < 2 {
			continue
		}
		seen, kept := make(map[string]*rule, len(s.rules)), s.rules[:0]
		for _, r := range s.rules {
			k = k[:0].rule(&r)
			if first := seen[string(k)]; first != nil {
				first.cost = min(first.cost, r.cost)
				continue
			}
			kept = append(kept, r)
			seen[string(k)] = &kept[len(kept)-1]
		}
		s.rules = kept
	}
}
