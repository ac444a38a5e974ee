package repair

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// frames say what is legal in the grammar's meaning representation.
type frames struct{ *table.Grammar }

// takes reports whether a type has the frame that v was cast to.
func (f frames) takes(t table.TypeID, v value.Value) bool {
	return slices.ContainsFunc(f.Types[t].Frames, func(id table.FrameID) bool { return f.Frames[id].Name == v.Frame() })
}

// isWhole reports whether v is a frame that the start rule may give.
func (f frames) isWhole(v value.Value) bool {
	t := f.Symbols[f.Start()].Type
	return t != table.NoType && f.takes(t, v)
}

// isSlot reports whether any frame has a key. Other keys are features.
func (f frames) isSlot(key string) bool {
	for id := range f.Frames {
		if f.Slot(table.FrameID(id), key) != nil {
			return true
		}
	}
	return false
}

// casts returns a plain object as each frame that has a slot for all that it holds.
func (f frames) casts(object value.Value) (list []value.Value) {
	for id := range table.FrameID(len(f.Frames)) {
		if slices.ContainsFunc(object.Items, func(x value.Item) bool { return f.Slot(id, x.Key) == nil }) {
			continue
		}
		if v := value.Cast(f.Grammar, object, id); f.legal(v) {
			list = append(list, v)
		}
	}
	return list
}

// legal reports whether v is a frame whose slots all hold what their types allow.
func (f frames) legal(v value.Value) bool {
	id, ok := f.FrameNamed(v.Frame())
	return ok && !slices.ContainsFunc(v.Items, func(field value.Item) bool {
		slot := f.Slot(id, field.Key)
		return slot != nil && (slot.Multiple != (field.Value.Kind == value.List) ||
			slices.ContainsFunc(elements(field.Value), func(x value.Item) bool { return !f.fits(slot.Type, x.Value) }))
	})
}

func (f frames) fits(t table.TypeID, v value.Value) bool {
	switch f.Types[t].Kind {
	case table.TextType:
		return v.Kind == value.Text
	case table.NumberType:
		return v.Kind == value.Number
	case table.BoolType:
		return v.Kind == value.Bool
	case table.EnumType:
		return v.Kind == value.Text && slices.Contains(f.Types[t].Texts, v.Text)
	default:
		return f.takes(t, v) && f.legal(v)
	}
}

// elements returns what a slot holds.
func elements(v value.Value) []value.Item {
	if v.Kind == value.List {
		return v.Items
	}
	return []value.Item{{Value: v}}
}

// appendAtoms appends the texts, numbers and truth values in v, but for the names of frames.
func appendAtoms(atoms []value.Value, v value.Value) []value.Value {
	if v.Kind != value.Object && v.Kind != value.List {
		return append(atoms, v)
	}
	for _, x := range v.Items {
		if x.Key != table.FrameKey || v.Frame() == "" {
			atoms = appendAtoms(atoms, x.Value)
		}
	}
	return atoms
}

// unordered returns a text that is the same for values that differ only in the order of their lists.
func unordered(v value.Value) string {
	if len(v.Items) == 0 {
		return v.String()
	}
	items := make([]string, len(v.Items))
	for i, x := range v.Items {
		items[i] = x.Key + ":" + unordered(x.Value)
	}
	slices.Sort(items)
	return "(" + strings.Join(items, " ") + ")"
}

// with returns a copy of an object in which one field is x. Values here share their parts, and never change.
func with(object value.Value, key string, x value.Value) value.Value {
	object.Items = append(make([]value.Item, 0, len(object.Items)+1), object.Items...)
	object.Set(key, x)
	return object
}

func listOf(items ...value.Item) value.Value { return value.Value{Kind: value.List, Items: items} }
