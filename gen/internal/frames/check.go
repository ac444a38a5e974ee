// Package frames checks a grammar's rules against its frames and types.
package frames

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/gen/internal/flow"
	"github.com/glrgen/glrgen/gen/internal/suggest"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// Check reports each alternative that can give a value which its type does not allow.
// The diagnostics are sorted.
func Check(g *lowered.Grammar) grammarlang.Diagnostics {
	return CheckWith(g, func() *flow.Analysis { return flow.Analyse(flow.NewGrammar(g.Grammar)) })
}

// CheckWith is Check for a caller that has its own use for the analysis.
func CheckWith(g *lowered.Grammar, analysis func() *flow.Analysis) grammarlang.Diagnostics {
	if len(g.Frames) == 0 {
		return nil
	}
	c := &checker{Analysis: analysis(), ruleAt: g.RuleAt, done: map[cast]bool{}}
	c.speller = newSpeller(c.Grammar)
	for _, s := range c.Named {
		info := &c.Symbols[s]
		for i := 0; info.Type != table.NoType && i < len(c.RulesOf[s]); i++ {
			r := c.RulesOf[s][i]
			c.value(c.Built[r], target{r, info.Type, "the rule " + info.Name})
		}
	}
	for r, p := range g.Rules {
		for _, slot := range p.RHS {
			if slot.Pattern != table.NoExpr {
				c.pattern(table.Rule(r), c.Values[c.Original[slot.Symbol]], &g.Exprs[slot.Pattern])
			}
		}
	}
	for _, b := range c.Bindings {
		c.binding(b)
	}
	c.ds.Sort()
	return c.ds
}

type checker struct {
	*flow.Analysis
	speller *speller
	ruleAt  []grammarlang.Pos
	done    map[cast]bool
	ds      grammarlang.Diagnostics
}

// A cast is the making of some plain objects into a frame.
type cast struct {
	place flow.PlaceID
	frame table.FrameID
}

// A target is a rule or a slot that an alternative gives a value to.
type target struct {
	rule table.Rule
	typ  table.TypeID
	name string
}

// mismatch reports that t is given something else than its type.
func (c *checker) mismatch(t target, given string, from table.Rule, hint string) {
	c.ds.Errorf(c.ruleAt[t.rule], "%s has the type %s, but this alternative can give it %s%s%s",
		t.name, c.Types[t.typ].Name, given, c.origin(from, t.rule), hint)
}

// origin names the alternative that something comes from, unless the message stands there already.
func (c *checker) origin(from, reported table.Rule) string {
	if from == 0 || c.ruleAt[from] == c.ruleAt[reported] {
		return ""
	}
	return fmt.Sprintf(" (from %s at %s)", c.Symbols[c.Rules[from].LHS].Name, c.ruleAt[from])
}

var kindOfType = [...]flow.Kinds{
	table.TextType: flow.Text, table.EnumType: flow.Text, table.NumberType: flow.Number,
	table.BoolType: flow.Bool, table.FrameType: flow.Object,
}

// value checks that every value of f has the type of t.
func (c *checker) value(f flow.Flow, t target) {
	want := &c.Types[t.typ]
	c.kinds(f, t)
	switch want.Kind {
	case table.EnumType:
		for _, id := range f.Texts {
			c.text(c.Sources[id], t)
		}
	case table.FrameType:
		for _, id := range f.Objects {
			switch place := c.Places[id]; {
			case place.Type != table.NoType && !c.Covers(t.typ, place.Type):
				c.mismatch(t, "the "+c.describe(place.Type), 0, "")
			case place.Type != table.NoType:
			case len(want.Frames) == 1:
				c.object(cast{id, want.Frames[0]})
			default:
				c.mismatch(t, "an object that is no frame", place.Rule,
					"; build that in a rule whose type is one of "+c.frameNames(want))
			}
		}
	}
}

func (c *checker) kinds(f flow.Flow, t target) {
	want := c.Types[t.typ].Kind
	wrong := f.Kinds &^ kindOfType[want]
	if wrong&flow.Text != 0 {
		hint := ""
		if want == table.NumberType {
			hint = "; convert it with number(...)"
		}
		c.mismatch(t, "a text", c.Sources[f.Texts[0]].Rule, hint)
	}
	if wrong&flow.Number != 0 {
		c.mismatch(t, "a number", 0, "")
	}
	if wrong&flow.Bool != 0 {
		c.mismatch(t, "true or false", 0, "")
	}
	if wrong&flow.List != 0 {
		c.mismatch(t, "a list", 0, "")
	}
	if wrong&flow.Object != 0 {
		if place := c.Places[f.Objects[0]]; place.Type == table.NoType {
			c.mismatch(t, "an object", place.Rule, "")
		} else {
			c.mismatch(t, "the "+c.describe(place.Type), 0, "")
		}
	}
}

func (c *checker) describe(id table.TypeID) string {
	if t := &c.Types[id]; len(t.Frames) > 1 {
		return "type " + t.Name
	}
	return "frame " + c.Frames[c.Types[id].Frames[0]].Name
}

func (c *checker) frameNames(t *table.Type) string {
	var names []string
	for _, f := range t.Frames {
		names = append(names, c.Frames[f].Name)
	}
	return list(names)
}

// list joins names, and leaves out the last of many.
func list(names []string) string {
	const most = 12
	if len(names) > most {
		names = append(names[:most:most], "...")
	}
	return strings.Join(names, ", ")
}

// object checks the keys of a plain object, at the alternative that builds it.
func (c *checker) object(x cast) {
	if c.done[x] {
		return
	}
	c.done[x] = true
	place := c.Places[x.place]
	for _, key := range place.Keys {
		field := place.Fields[key]
		switch slot := c.Slot(x.frame, c.Labels[key]); {
		case slot != nil:
			c.fillers(field.Flow, c.slotTarget(place.Rule, x.frame, slot))
		case !c.IsFeature[key]:
			c.ds.Errorf(c.ruleAt[place.Rule], "the frame %s has no slot %s%s%s",
				c.Frames[x.frame].Name, c.Labels[key], c.origin(field.From, place.Rule), c.slotHint(x.frame, c.Labels[key]))
		}
	}
}

// fillers checks what a slot is given. A list is the slot given several times, which even a single slot allows.
func (c *checker) fillers(f flow.Flow, t target) { c.value(f.WithoutLists().Or(c.Elements(f)), t) }

func (c *checker) slotTarget(r table.Rule, f table.FrameID, slot *table.FrameSlot) target {
	return target{r, slot.Type, "the slot " + c.Labels[slot.Key] + " of " + c.Frames[f].Name}
}

func (c *checker) slotHint(f table.FrameID, key string) string {
	var keys []string
	for _, slot := range c.Frames[f].Slots {
		keys = append(keys, c.Labels[slot.Key])
	}
	if near := suggest.Nearest(key, slices.Values(keys)); near != "" {
		return "; did you mean " + near + "?"
	}
	if keys == nil {
		return "; declare it there"
	}
	return "; its slots are " + list(keys)
}
