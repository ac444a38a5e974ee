package lower

import (
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
)

// A scope is the variables of one alternative.
type scope struct {
	own    []*grammarlang.Variable // in its patterns, with those of its plain groups, and in its value
	groups []*grammarlang.Item     // its groups that are rules of their own
}

func scopeOf(alt *grammarlang.Alt) (s scope) {
	s.add(alt)
	return s
}

func (s *scope) add(alt *grammarlang.Alt) {
	for _, item := range alt.Items {
		s.addItem(item)
		if item.Separator != nil {
			s.addItem(&grammarlang.Item{Term: item.Separator})
		}
	}
	s.own = appendVariables(s.own, alt.Value)
}

func (s *scope) addItem(item *grammarlang.Item) {
	if item.Pattern != nil {
		s.own = appendVariables(s.own, item.Pattern)
	}
	if group := plainGroup(item.Term, item.Label.Text); group != nil {
		for _, alt := range group.Alts {
			s.add(alt)
		}
	} else if _, ok := item.Term.(*grammarlang.Group); ok {
		s.groups = append(s.groups, item)
	}
}

// appendVariables leaves out the operands of arithmetic, which can have none.
func appendVariables(all []*grammarlang.Variable, v grammarlang.Value) []*grammarlang.Variable {
	switch v := v.(type) {
	case *grammarlang.Variable:
		all = append(all, v)
	case *grammarlang.Object:
		for _, f := range v.Fields {
			all = appendVariables(all, f.Value)
		}
	case *grammarlang.List:
		for _, item := range v.Items {
			all = appendVariables(all, item)
		}
	case *grammarlang.Call:
		if v.Func.Text == choiceFunction {
			all = appendVariables(all, v.Arg)
		}
	}
	return all
}

func mentions(variables []*grammarlang.Variable, name string) bool {
	return slices.ContainsFunc(variables, func(v *grammarlang.Variable) bool { return v.Name == name })
}

// checkVariables warns of a variable in a group that looks as if it were one with another outside,
// since the agreement that was meant would not be checked. Outer holds those around alt.
func (l *lowerer) checkVariables(alt *grammarlang.Alt, outer []*grammarlang.Variable) {
	s := scopeOf(alt)
	for _, item := range s.groups {
		var passed []*grammarlang.Variable
		if item.Pattern != nil {
			passed = appendVariables(nil, item.Pattern)
		}
		around, siblings := slices.Concat(outer, s.own), s.inOtherGroups(item)
		for _, inner := range item.Term.(*grammarlang.Group).Alts {
			own, given := scopeOf(inner).own, appendVariables(nil, inner.Value)
			for i, v := range own {
				clashes := mentions(around, v.Name) || mentions(siblings, v.Name) && !mentions(given, v.Name)
				if clashes && !mentions(passed, v.Name) && !mentions(own[:i], v.Name) {
					l.ds.Warnf(v.From, `?%s here is not the ?%[1]s outside, since a group with a label or "->" has its own variables; `+
						`give the group a pattern, as in: x:(A B){num: ?%[1]s}, or rename one`, v.Name)
				}
			}
			l.checkVariables(inner, around)
		}
	}
}

func (s *scope) inOtherGroups(except *grammarlang.Item) (all []*grammarlang.Variable) {
	for _, item := range s.groups {
		for _, alt := range item.Term.(*grammarlang.Group).Alts {
			if item != except {
				all = append(all, scopeOf(alt).own...)
			}
		}
	}
	return all
}
