package value

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// Frame returns the name of the frame that v has been cast to, or "".
func (v Value) Frame() string {
	if v.Kind != Object {
		return ""
	}
	return v.Text
}

// Cast makes an object into a frame. A multiple slot holds a list. Several fillers of a single slot
// are merged if they are frames of one kind, and otherwise the last stands, as a speaker corrects forward.
func Cast(g *table.Grammar, v Value, frame table.FrameID) Value {
	type pending struct {
		value *Value
		frame table.FrameID
	}
	if v.Kind != Object {
		return v
	}
	for todo := []pending{{&v, frame}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		object, f := p.value, &g.Frames[p.frame]
		object.Text = f.Name
		object.Items = slices.Clone(object.Items)
		if f.Tagged {
			object.Set(table.FrameKey, OfText(f.Name))
		}
		for i := range object.Items {
			slot, filler := g.Slot(p.frame, object.Items[i].Key), &object.Items[i].Value
			if slot == nil || filler.Kind == Reference {
				continue
			}
			fitSlot(filler, slot.Multiple)
			frames := g.Types[slot.Type].Frames
			enqueue := func(x *Value) {
				if at := frameOf(g, x, frames); at >= 0 {
					todo = append(todo, pending{x, frames[at]})
				}
			}
			enqueue(filler)
			if filler.Kind == List && len(frames) > 0 {
				filler.Items = slices.Clone(filler.Items)
				for j := range filler.Items {
					enqueue(&filler.Items[j].Value)
				}
			}
		}
	}
	return v
}

// frameOf returns which of frames an object is yet to be cast to, or -1.
func frameOf(g *table.Grammar, v *Value, frames []table.FrameID) int {
	switch {
	case v.Kind != Object || v.Text != "":
		return -1
	case len(frames) == 1:
		return 0
	}
	return slices.IndexFunc(frames, func(f table.FrameID) bool { return g.Frames[f].Name == v.Get(table.FrameKey).Text })
}

// fitSlot makes a filler a list if its slot is multiple, and otherwise one value.
func fitSlot(filler *Value, multiple bool) {
	switch items := filler.Items; {
	case multiple && filler.Kind != List:
		*filler = Value{Kind: List, Items: []Item{{Value: *filler}}}
	case multiple || filler.Kind != List || len(items) == 0:
	default:
		last := items[len(items)-1].Value
		*filler = last
		if last.Kind == Object && len(items) > 1 {
			*filler = gather(items, last.Get(table.FrameKey))
		}
	}
}

// gather returns the fields of the objects that have a tag, each key with a list of its values.
func gather(objects []Item, tag Value) Value {
	all := Value{Kind: Object}
	for _, o := range objects {
		if o.Value.Kind != Object || !o.Value.Get(table.FrameKey).Equal(tag) {
			continue
		}
		for _, f := range o.Value.Items {
			if field := all.Field(f.Key); f.Key == table.FrameKey || field.Kind == Null {
				*field = f.Value
			} else {
				*field = Value{Kind: List, Items: slices.Concat(elements(*field), elements(f.Value))}
			}
		}
	}
	return all
}

func elements(v Value) []Item {
	if v.Kind == List {
		return v.Items
	}
	return []Item{{Value: v}}
}

// Recast casts a frame again, for the sake of the slots that were still references before.
func Recast(g *table.Grammar, v Value) Value {
	at := slices.IndexFunc(g.Frames, func(f table.Frame) bool { return f.Name == v.Frame() })
	if at < 0 {
		return v
	}
	return Cast(g, v, table.FrameID(at))
}
