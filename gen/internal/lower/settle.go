package lower

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// This file tells package lr which conflicts to settle in the automaton. Under `conflicts yacc` that
// is all of them. Otherwise it is those of a rule with a [prec ...] that copies cannot express.

func applyConflicts(a *arguments) {
	a.expect("yacc")
	set(a, &a.l.asYacc, true)
}

// defineRule is define, but under `conflicts yacc` a file may go on with a rule later: there the
// order of all alternatives matters.
func (l *lowerer) defineRule(name grammarlang.Name) *symbol {
	if s := l.names[name.Text]; l.asYacc && s != nil && s.Kind == table.Named && s.file == l.file {
		return s
	}
	return l.define(table.Named, name)
}

// isMidRule reports whether an item is `()` under `conflicts yacc`. That stands for an action in the
// middle of a rule, which makes yacc choose early.
func (l *lowerer) isMidRule(item *grammarlang.Item) bool {
	group := plainGroup(item.Term, item.Label.Text)
	return l.asYacc && group != nil && len(group.Alts) == 1 && len(group.Alts[0].Items) == 0 && item.Repeat == grammarlang.Once
}

// midRule returns a hidden empty rule that is like no other.
func (l *lowerer) midRule(item *grammarlang.Item, alt *grammarlang.Alt) []rule {
	s := l.newHelper(table.Spliced, item.From)
	s.addRules(rule{at: alt.From})
	return only(slot{symbol: s})
}

// checkYaccLevels reports the rules to which no one level can be given.
func (l *lowerer) checkYaccLevels() {
	levels := leveller{}
	for _, s := range l.symbols {
		for i := range s.rules {
			if r := &s.rules[i]; r.isOperation() && levels.asYacc(r) == mixed {
				l.ds.Errorf(r.at, mixedOperators)
			}
		}
	}
}

// numberPrecedence is given the nonterminals in the order of their numbers.
func (l *lowerer) numberPrecedence(nonterminals []*symbol) {
	p := &lowered.Precedence{OfTerminal: make([]lowered.Level, l.out.Terminals)}
	levels, settles := leveller{}, l.asYacc
	for _, s := range nonterminals {
		for i := range s.rules {
			r := &s.rules[i]
			var of *level
			if l.asYacc {
				of = levels.asYacc(r)
			} else if !r.isOperation() {
				of = r.prec
			}
			settles = settles || of != nil
			p.OfRule = append(p.OfRule, of.lowered())
			noteOperators(r, p.OfTerminal)
		}
	}
	if l.asYacc {
		p.Order = l.writtenOrder()
	}
	if settles {
		l.out.Precedence = p
	}
}

// noteOperators gives terminals their levels. The first word of a longer operator has that operator's,
// unless it has its own.
func noteOperators(r *rule, levels []lowered.Level) {
	for i, s := range r.rhs {
		if s.level == nil || !s.isTerminal() || s.continued {
			continue
		}
		whole := i+1 == len(r.rhs) || !r.rhs[i+1].continued
		if whole || levels[s.number].Rank == 0 {
			levels[s.number] = s.level.lowered()
		}
	}
}

// writtenOrder returns the place of each rule. A `()` comes just before the alternative that holds it.
func (l *lowerer) writtenOrder() []int32 {
	g := l.out
	file := func(r int) int {
		return slices.IndexFunc(g.Syntax.Files, func(f *grammarlang.File) bool { return f.Source == g.RuleAt[r].Source })
	}
	rules := make([]int, len(g.Rules))
	for r := range rules {
		rules[r] = r
	}
	slices.SortStableFunc(rules, func(a, b int) int {
		return cmp.Or(file(a)-file(b), g.RuleAt[a].Offset-g.RuleAt[b].Offset, min(len(g.Rules[a].RHS), 1)-min(len(g.Rules[b].RHS), 1))
	})
	order := make([]int32, len(rules))
	for place, r := range rules {
		order[r] = int32(place)
	}
	return order
}
