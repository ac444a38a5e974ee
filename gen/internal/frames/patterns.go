package frames

import (
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/gen/internal/flow"
	"github.com/glrgen/glrgen/internal/table"
)

// pattern warns of a constant that no frame of f can have in the slot that it is asked of.
func (c *checker) pattern(r table.Rule, f flow.Flow, pattern *table.Expression) {
	for i, arg := range pattern.Args {
		x, slots := &c.Exprs[arg], c.slotsOf(f, pattern.Keys[i])
		if x.Op == table.OpText && c.Labels[pattern.Keys[i]] == table.FrameKey {
			c.tag(r, f, x.Text)
		}
		if x.Op == table.OpVariable || slots == nil {
			continue
		}
		var held flow.Flow
		for _, slot := range slots {
			held = held.Or(c.SlotValues(slot))
		}
		if !slices.ContainsFunc(slots, func(slot table.FrameSlot) bool { return c.canHold(slot, x) }) {
			hint, t := "", &c.Types[slots[0].Type]
			if slots[0].Multiple {
				hint = ", since it holds a list"
			} else if x.Op == table.OpText && t.Kind == table.EnumType {
				hint = enumHint(t, x.Text)
			}
			c.ds.Warnf(c.ruleAt[r], "a pattern here asks for a value that the slot %s, of type %s, cannot have%s",
				c.Labels[pattern.Keys[i]], t.Name, hint)
		} else if x.Op == table.OpObject {
			c.pattern(r, held, x)
		}
	}
}

// slotsOf returns the slots with a key in the frames of f, or nil if some object of f has none.
func (c *checker) slotsOf(f flow.Flow, key table.Label) (slots []table.FrameSlot) {
	for _, id := range f.Objects {
		if c.Places[id].Type == table.NoType {
			return nil
		}
		for _, frame := range c.Types[c.Places[id].Type].Frames {
			slot := c.Slot(frame, c.Labels[key])
			if slot == nil {
				return nil
			}
			slots = append(slots, *slot)
		}
	}
	return slots
}

func (c *checker) canHold(slot table.FrameSlot, x *table.Expression) bool {
	switch t := &c.Types[slot.Type]; {
	case slot.Multiple:
		return false
	case x.Op == table.OpText:
		return t.Kind == table.TextType || slices.Contains(t.Texts, x.Text)
	case x.Op == table.OpNumber:
		return t.Kind == table.NumberType
	case x.Op == table.OpObject:
		return t.Kind == table.FrameType
	default:
		return t.Kind == table.BoolType
	}
}

// tag warns of a pattern that asks for a frame which is not among those of f.
func (c *checker) tag(r table.Rule, f flow.Flow, name string) {
	var names []string
	for _, id := range f.Objects {
		if c.Places[id].Type == table.NoType {
			return
		}
		for _, frame := range c.Types[c.Places[id].Type].Frames {
			names = append(names, c.Frames[frame].Name)
		}
	}
	slices.Sort(names)
	if names != nil && !slices.Contains(names, name) {
		c.ds.Warnf(c.ruleAt[r], "a pattern here asks for the frame %s, where there can be only %s", strconv.Quote(name), list(slices.Compact(names)))
	}
}

// binding warns of a variable that can bring a slot something else than its type. That is no error,
// since a slot that is always filled only refuses such a value.
func (c *checker) binding(b flow.Binding) {
	trial := checker{Analysis: c.Analysis, speller: c.speller, ruleAt: c.ruleAt, done: map[cast]bool{}}
	trial.fillers(*b.Values, c.slotTarget(b.Rule, b.Frame, b.Slot))
	if len(trial.ds) > 0 {
		c.ds.Warnf(c.ruleAt[b.Rule], "?%s fills a slot that is empty with whatever it holds: %s", c.Labels[b.Variable], trial.ds[0].Message)
	}
}
