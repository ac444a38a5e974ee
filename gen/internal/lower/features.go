package lower

import (
	"maps"
	"sync"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// constrain puts an item's pattern on the slot that its term has become.
func (l *lowerer) constrain(item *grammarlang.Item, variants []rule) {
	pattern := l.feature(item.Pattern)
	var what string
	if plainGroup(item.Term, item.Label.Text) != nil {
		what = "a group with no label and no value"
	} else {
		switch s := &variants[0].rhs[0]; s.Kind {
		case table.Named, table.Group:
			s.features = pattern
			return
		case table.Literal:
			what = "a literal"
		default:
			what = "a " + noun(s.symbol)
		}
	}
	l.ds.Errorf(item.Pattern.From, `%s has no features; a pattern follows a rule's name, or a group that has a label or "->"`, what)
}

// constrainStart puts the pattern of the start directive on a chain to the start rule. A chain is
// reduced like any rule, which `$accept = Start` is not, and leaves no trace in the tree.
func (l *lowerer) constrainStart() {
	if l.startFeatures == nil {
		return
	}
	top := &l.accept.rules[0].rhs[0]
	link := rule{
		rhs: []slot{{symbol: top.symbol, features: l.startFeatures}}, chain: true, at: l.start.At,
		value: l.intern(expr{op: table.OpChild}),
	}
	top.symbol = l.add(*top.symbol)
	top.rules = []rule{link}
}

// feature checks and converts a pattern, or a part of one.
func (l *lowerer) feature(v grammarlang.Value) *expr {
	switch v := v.(type) {
	case *grammarlang.Object:
		return l.intern(l.object(v, l.feature))
	case *grammarlang.Literal, *grammarlang.Number, *grammarlang.Bool, *grammarlang.Variable:
		return l.value(v, counts{})
	case *grammarlang.Ref:
		l.ds.Errorf(v.From, "a pattern cannot use a label; write %q for the text itself, or ?%[1]s for a variable", v.Name)
	default:
		l.ds.Errorf(v.Pos(), "a pattern holds only texts, numbers, true, false, variables and objects")
	}
	return l.intern(expr{})
}

// checkFeatureUse warns of the patterns that would let anything pass by mistake.
func (l *lowerer) checkFeatureUse(all shapes) {
	if l.failed() {
		return
	}
	written := sync.OnceValue(l.writtenKeys) // most grammars have no pattern
	for _, s := range l.symbols {
		for _, r := range s.rules {
			for _, child := range r.rhs {
				if child.features != nil {
					l.checkPattern(r.at, child, all[child.id], written())
				}
			}
		}
	}
}

// writtenKeys returns the labels, the keys after "->" and the slots of frames.
func (l *lowerer) writtenKeys() map[string]bool {
	written := map[string]bool{table.FrameKey: true}
	add := func(keys ...string) {
		for _, key := range keys {
			written[key] = true
		}
	}
	var addValue func(*expr)
	addValue = func(e *expr) {
		add(e.keys...)
		for _, arg := range e.args {
			addValue(arg)
		}
	}
	for _, keys := range l.slotKeys {
		add(keys...)
	}
	for _, s := range l.symbols {
		for _, r := range s.rules {
			for _, child := range r.rhs {
				add(child.label)
			}
			if r.value != nil {
				addValue(r.value)
			}
		}
	}
	return written
}

func (l *lowerer) checkPattern(at grammarlang.Pos, child slot, has object, written map[string]bool) {
	name := child.Name
	if child.isHelper() {
		name = "a group"
	}
	if has == nil {
		l.ds.Warnf(at, `%s has a pattern here, but never gives an object; give it features, as in: -> { num: "sg" }`, name)
	}
	// A key that only patterns have may be meant to pass down, so it is suspect only beside a like one.
	for _, key := range child.features.keys {
		if written[key] {
			continue
		}
		if hint := l.didYouMean(key, maps.Keys(has)); hint != "" {
			l.ds.Warnf(at, "a pattern here asks %s for the feature %s, which no rule gives%s", name, key, hint)
		}
	}
}
