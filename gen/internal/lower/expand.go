package lower

import (
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// maxVariants bounds how many plain rules a sequence is written out as. Writing out an optional
// item spares the parser an empty rule and the conflict that it brings, but doubles the rules.
const maxVariants = 8

// expandRules checks the body of each rule and turns it into plain rules and helpers.
func (l *lowerer) expandRules() {
	for _, b := range l.bodies {
		l.owner, l.file = b.symbol, b.symbol.file
		for _, alt := range b.Alts {
			b.symbol.rules = append(b.symbol.rules, l.nameVariants(l.alternative(alt, nil), alt.Name)...)
			l.checkVariables(alt, nil)
		}
	}
}

// alternatives returns the variants of a group. Those with no [prec ...] of their own take prec.
func (l *lowerer) alternatives(alts []*grammarlang.Alt, prec *level) []rule {
	rules := make([]rule, 0, len(alts))
	for _, alt := range alts {
		if alt.Name.Text != "" {
			l.ds.Errorf(alt.Name.At, "an alternative of a group cannot have a name; put [as ...] after the group, or make the group a rule")
		}
		rules = append(rules, l.alternative(alt, prec)...)
	}
	return rules
}

func (l *lowerer) alternative(alt *grammarlang.Alt, prec *level) []rule {
	if alt.Prec != nil {
		prec = l.namedLevel(*alt.Prec)
	}
	var cost table.Cost
	if alt.Cost != nil {
		cost, _ = l.cost(alt.Cost.Value, alt.Cost.From, anyCost)
	}
	variants := l.variants(alt, prec)
	for i := range variants {
		v := &variants[i]
		v.cost += cost
		if v.prec == nil {
			v.prec = prec
		}
	}
	return l.choose(variants, alt)
}

func (l *lowerer) variants(alt *grammarlang.Alt, prec *level) []rule {
	alone := len(alt.Items) == 1 && alt.Value == nil &&
		alt.Items[0].Label.Text == "" && alt.Items[0].Repeat <= grammarlang.Optional && !l.isMidRule(alt.Items[0])
	if alone {
		// Parentheses around a whole alternative change nothing, not even its value.
		if group := plainGroup(alt.Items[0].Term, ""); group != nil && alt.Items[0].Pattern == nil {
			variants := l.alternatives(group.Alts, prec)
			if alt.Items[0].Repeat == grammarlang.Optional {
				absent := rule{at: alt.From, alone: slices.ContainsFunc(variants, func(r rule) bool { return r.alone })}
				variants = append(variants, absent)
			}
			return variants
		}
	}
	variants := []rule{{}}
	l.noteSeams(alt.Items)
	for _, run := range runs(alt.Items) {
		item := run[0]
		if len(run) == 1 && l.isMidRule(item) {
			variants = l.concat(variants, l.midRule(item, alt), item.From)
		} else {
			variants = l.concat(variants, l.anyOrder(run, prec), item.From)
		}
	}
	if alone && len(variants[0].rhs) > 0 { // it is empty only after an error
		kind := variants[0].rhs[0].Kind
		alone = kind != table.Literal && kind != table.Pattern
	}
	for i := range variants {
		variants[i].at, variants[i].alone = alt.From, alone
	}
	return variants
}

// plainGroup returns t if it is a group that has no value or labels of its own.
func plainGroup(t grammarlang.Term, label string) *grammarlang.Group {
	group, ok := t.(*grammarlang.Group)
	if !ok || label != "" || slices.ContainsFunc(group.Alts, func(alt *grammarlang.Alt) bool { return alt.Value != nil }) {
		return nil
	}
	return group
}

// concat returns each of heads followed by each of tails. It uses up heads.
func (l *lowerer) concat(heads, tails []rule, at grammarlang.Pos) []rule {
	if len(tails) > 1 && len(heads)*len(tails) > maxVariants {
		tails = only(slot{symbol: l.helper(table.Spliced, tails, at)})
	}
	joined := make([]rule, 0, len(heads)*len(tails))
	for _, head := range heads {
		if len(tails) > 1 {
			head.rhs = slices.Clip(head.rhs)
		}
		for _, tail := range tails {
			r := rule{rhs: append(head.rhs, tail.rhs...), cost: head.cost + tail.cost, prec: tail.prec}
			if r.prec == nil {
				r.prec = head.prec
			}
			joined = append(joined, r)
		}
	}
	return joined
}

func only(s slot) []rule { return []rule{{rhs: []slot{s}}} }

// item returns the variants of an item, those that hold it first.
func (l *lowerer) item(item *grammarlang.Item, prec *level) []rule {
	if l.isSpace(item) {
		return []rule{{}}
	}
	variants := l.term(item, prec)
	if item.Repeat == grammarlang.ZeroOrMore || item.Repeat == grammarlang.OneOrMore {
		separators := []rule{{}}
		if item.Separator != nil {
			separators = l.concat(separators, l.term(&grammarlang.Item{Term: item.Separator}, prec), item.From)
		}
		variants = only(slot{symbol: l.repetition(variants, l.concat(separators, variants, item.From), item.From)})
	}
	if item.Repeat == grammarlang.Optional || item.Repeat == grammarlang.ZeroOrMore {
		variants = append(variants, rule{})
	}
	return variants
}

// term returns the variants of an item without its repetition.
func (l *lowerer) term(item *grammarlang.Item, prec *level) []rule {
	s := slot{label: item.Label.Text}
	switch t := item.Term.(type) {
	case *grammarlang.ListRef:
		s.symbol = l.list(t, item.Pattern)
		return only(s)
	case *grammarlang.Range:
		s.symbol = l.numberRange(t, item.Pattern)
		return only(s)
	}
	variants := l.phrase(item.Term, s.label, prec)
	if item.Pattern != nil {
		l.constrain(item, variants)
	}
	return variants
}

func (l *lowerer) phrase(t grammarlang.Term, label string, prec *level) []rule {
	s := slot{label: label}
	switch t := t.(type) {
	case *grammarlang.Ref:
		s.symbol, s.level = l.resolve(t.Name, t.From), l.operatorLevel(grammarlang.NameArg, t.Name)
	case *grammarlang.Literal:
		s.symbol, s.level = l.literal(t), l.operatorLevel(grammarlang.StringArg, t.Text)
	case *grammarlang.Group:
		switch variants := l.alternatives(t.Alts, prec); {
		case plainGroup(t, label) == nil:
			s.symbol = l.helper(table.Group, variants, t.From)
		case len(t.Alts) == 1:
			return variants
		default:
			s.symbol = l.helper(table.Spliced, variants, t.From)
		}
	}
	return only(s)
}

func (l *lowerer) literal(t *grammarlang.Literal) *symbol {
	if l.isBlank(t.Text) {
		l.ds.Errorf(t.From, `this literal holds no token; to match nothing, leave the alternative empty or use "?"`)
	}
	if l.literals[t.Text] == nil {
		l.literals[t.Text] = l.newSymbol(table.Literal, t.Text, t.From)
	}
	return l.literals[t.Text]
}

// helper returns a symbol that has the given rules. Equal helpers are one symbol, which spares the
// parser a conflict between them.
func (l *lowerer) helper(kind table.Kind, rules []rule, at grammarlang.Pos) *symbol {
	rules = slices.Clone(rules)
	for i := range rules {
		rules[i].alone = rules[i].alone && kind == table.Group
	}
	k := string(key{byte(kind)}.rules(rules))
	if l.helpers[k] == nil {
		l.helpers[k] = l.newHelper(kind, at)
		l.helpers[k].addRules(rules...)
	}
	return l.helpers[k]
}

// repetition returns the helper `R = first | R next`. Left recursion keeps the stack shallow.
func (l *lowerer) repetition(first, next []rule, at grammarlang.Pos) *symbol {
	k := string(key{'+'}.rules(first).rules(next))
	if l.helpers[k] == nil {
		s := l.newHelper(table.Spliced, at)
		for _, r := range first {
			s.addRules(rule{rhs: r.rhs, cost: r.cost, prec: r.prec})
		}
		for _, r := range next {
			s.addRules(rule{rhs: append([]slot{{symbol: s}}, r.rhs...), cost: r.cost, prec: r.prec})
		}
		l.helpers[k] = s
	}
	return l.helpers[k]
}

func (l *lowerer) newHelper(kind table.Kind, at grammarlang.Pos) *symbol {
	s := l.newSymbol(kind, l.owner.Name, at)
	s.owner = l.owner
	return s
}

// addRules places those that have no place of their own at s.
func (s *symbol) addRules(rules ...rule) {
	for _, r := range rules {
		if r.at == (grammarlang.Pos{}) {
			r.at = s.at
		}
		s.rules = append(s.rules, r)
	}
}
