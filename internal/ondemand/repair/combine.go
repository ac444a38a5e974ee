package repair

import (
	"slices"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// A move is one way to add a guest's meaning to a host's.
type move struct {
	result  value.Value
	added   *reading
	frame   table.FrameID    // that took the guest
	slot    *table.FrameSlot // that it went into, or nil if the two were merged
	gathers bool             // a multiple slot that had a filler got another
}

// A joiner makes moves. The lists that it gathers are in the order of the input.
type joiner struct {
	frames
	guest      *reading
	guestFirst bool
}

// moves is the paper's operator: it puts the guest in each slot of the host that it fits, or else
// merges the two. It takes the first of the guest's readings that can be added without gathering,
// and gathers only if there is none.
func (f frames) moves(host value.Value, guest []reading, guestFirst bool) (gathering []move) {
	for i := range guest {
		j := joiner{f, &guest[i], guestFirst}
		for _, try := range [...]func(value.Value) []move{j.put, j.merge} {
			var clean []move
			for _, m := range everywhere(host, try) {
				if m.gathers {
					gathering = append(gathering, m)
				} else {
					clean = append(clean, m)
				}
			}
			if clean != nil {
				return clean
			}
		}
	}
	return gathering
}

// everywhere tries an object and the objects inside it. It does not enter a list of several, where
// nothing says which is meant: a program can fill each before it gathers them.
func everywhere(object value.Value, try func(value.Value) []move) []move {
	moves := try(object)
	for _, field := range object.Items {
		inner := elements(field.Value)
		if len(inner) != 1 || inner[0].Value.Kind != value.Object {
			continue
		}
		for _, m := range everywhere(inner[0].Value, try) {
			if field.Value.Kind == value.List {
				m.result = listOf(value.Item{Value: m.result})
			}
			m.result = with(object, field.Key, m.result)
			moves = append(moves, m)
		}
	}
	return moves
}

func (j joiner) put(host value.Value) (moves []move) {
	id, ok := j.FrameNamed(host.Frame())
	if !ok || j.guest.partial {
		return nil
	}
	for i := range j.Frames[id].Slots {
		slot := &j.Frames[id].Slots[i]
		key, filler := j.Labels[slot.Key], j.guest.value
		if !j.takes(slot.Type, filler) || j.guest.slot != "" && j.guest.slot != key {
			continue
		}
		m, old := move{added: j.guest, frame: id, slot: slot}, host.Get(key)
		if slot.Multiple {
			filler = j.gather(old, listOf(value.Item{Value: filler}), &m)
		} else if old.Kind != value.Null {
			continue
		}
		m.result = with(host, key, filler)
		moves = append(moves, m)
	}
	return moves
}

func (j joiner) merge(host value.Value) []move {
	m := move{added: j.guest}
	var ok bool
	// The only plain objects that a guest can be are sentences, which merge with sentences.
	m.result, ok = j.unite(host, j.guest.value, &m)
	if !ok || j.guest.slot != "" || host.Frame() == "" && !sameKeys(host, j.guest.value) {
		return nil
	}
	return []move{m}
}

func sameKeys(a, b value.Value) bool {
	return slices.EqualFunc(a.Items, b.Items, func(x, y value.Item) bool { return x.Key == y.Key })
}

// unite returns what a and b say together. It reports false if they disagree.
func (j joiner) unite(a, b value.Value, m *move) (_ value.Value, ok bool) {
	switch {
	case a.Kind == value.Null:
		return b, true
	case a.Kind == value.List && b.Kind == value.List:
		return j.gather(a, b, m), true
	case a.Kind != value.Object || b.Kind != value.Object:
		return a, a.Equal(b)
	case a.Frame() != b.Frame():
		return a, false
	}
	id, isFrame := j.FrameNamed(a.Frame())
	for _, field := range b.Items {
		if isFrame && j.Slot(id, field.Key) == nil {
			continue // a feature is about the words of its own phrase
		}
		both, ok := j.unite(a.Get(field.Key), field.Value, m)
		if !ok {
			return a, false
		}
		a = with(a, field.Key, both)
	}
	return a, true
}

// gather adds to a list the fillers that it does not have yet.
func (j joiner) gather(list, fillers value.Value, m *move) value.Value {
	added := slices.DeleteFunc(slices.Clone(fillers.Items), func(x value.Item) bool {
		return slices.ContainsFunc(list.Items, func(y value.Item) bool { return x.Value.Equal(y.Value) })
	})
	m.gathers = m.gathers || len(list.Items) > 0 && len(added) > 0
	if j.guestFirst {
		return listOf(slices.Concat(added, list.Items)...)
	}
	return listOf(slices.Concat(list.Items, added)...)
}
