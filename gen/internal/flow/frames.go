package flow

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// SlotValues returns the values that a slot is declared to hold.
func (a *Analysis) SlotValues(slot table.FrameSlot) Flow {
	one := a.declared(slot.Type)
	if !slot.Multiple {
		return one
	}
	list, all := a.build(site{typ: slot.Type}, List)
	list.Elements = one
	return all
}

func (a *Analysis) declared(id table.TypeID) Flow {
	switch a.Types[id].Kind {
	case table.BoolType:
		return Flow{Kinds: Bool}
	case table.NumberType:
		return Flow{Kinds: Number}
	case table.TextType, table.EnumType:
		return a.text(Source{Kind: Declared, Type: id})
	}
	known := len(a.Places)
	place, all := a.build(site{typ: id}, Object)
	if frames := a.Types[id].Frames; len(frames) > 1 {
		for _, f := range frames {
			all = all.Or(a.declared(a.TypeOf(f)))
		}
	} else if len(a.Places) > known {
		for _, slot := range a.Frames[frames[0]].Slots {
			a.feed(a.field(place, slot.Key, 0), a.SlotValues(slot))
		}
	}
	return all
}

// TypeOf returns the type that a frame has of its own.
func (g *Grammar) TypeOf(f table.FrameID) table.TypeID {
	return table.TypeID(slices.IndexFunc(g.Types, func(t table.Type) bool { return t.Name == g.Frames[f].Name }))
}

// slotOf returns nil unless the place builds one frame, and that has the key.
func (a *Analysis) slotOf(p *Place, key table.Label) *table.FrameSlot {
	if p.Type == table.NoType || len(a.Types[p.Type].Frames) > 1 {
		return nil
	}
	return a.Slot(a.Types[p.Type].Frames[0], a.Labels[key])
}

// cast applies the type of the rule's symbol to what the rule has built. What does not fit is left
// out, so that a mistake is reported only where it is made.
func (p *production) cast(built Flow) Flow {
	id := p.Symbols[p.symbol].Type
	if id == table.NoType {
		return built
	}
	frame, result := p.build(site{symbol: p.symbol, typ: id}, Object)
	for _, from := range built.Objects {
		place := p.Places[from]
		if len(p.Types[id].Frames) > 1 {
			if place.Type != table.NoType && p.Covers(id, place.Type) {
				result = result.Or(Flow{Objects: []PlaceID{from}})
			}
			continue
		}
		for _, key := range place.Keys {
			f := place.Fields[key]
			if slot := p.slotOf(frame, key); slot != nil {
				p.feed(p.field(frame, key, f.From), p.SlotValues(*slot))
			} else if p.IsFeature[key] {
				p.feed(p.field(frame, key, f.From), f.Flow)
			}
		}
	}
	return result
}

// Covers reports whether every frame of inner is one of outer.
func (g *Grammar) Covers(outer, inner table.TypeID) bool {
	return !slices.ContainsFunc(g.Types[inner].Frames, func(f table.FrameID) bool { return !slices.Contains(g.Types[outer].Frames, f) })
}

// features returns the keys that patterns mention.
func features(g *table.Grammar) map[table.Label]bool {
	keys, seen := map[table.Label]bool{}, map[table.Expr]bool{table.NoExpr: true}
	var visit func(table.Expr)
	visit = func(id table.Expr) {
		if seen[id] {
			return
		}
		seen[id] = true
		for i, arg := range g.Exprs[id].Args {
			keys[g.Exprs[id].Keys[i]] = true
			visit(arg)
		}
	}
	for _, p := range g.Rules {
		for _, slot := range p.RHS {
			visit(slot.Pattern)
		}
	}
	return keys
}

// An outcome is a set of the things that children can add to a default object.
type outcome uint8

const (
	nothing  outcome = 1 << iota
	oneFrame         // which the rule then gives unchanged
	mixture
)

// then returns the outcome of some children followed by others.
func (o outcome) then(next outcome) (all outcome) {
	if o&nothing != 0 {
		all |= next
	}
	if next&nothing != 0 {
		all |= o
	}
	if o&^nothing != 0 && next&^nothing != 0 {
		all |= mixture
	}
	return all
}

// outcomes goes round until nothing changes, since the helpers of a repetition are recursive.
func (p *production) outcomes() outcome {
	if t := p.Symbols[p.symbol].Type; !p.typed || t != table.NoType && len(p.Types[t].Frames) == 1 {
		return mixture
	}
	ofHelper := map[table.Symbol]outcome{}
	ofRule := func(r table.Rule) outcome {
		all := nothing
		for _, slot := range p.Rules[r].RHS {
			if p.IsSpliced(slot.Symbol) {
				all = all.then(ofHelper[slot.Symbol])
			} else {
				all = all.then(p.outcomeOf(slot))
			}
		}
		return all
	}
	for changed := true; changed; {
		changed = false
		for _, s := range p.helpers {
			for _, r := range p.RulesOf[s] {
				if o := ofHelper[s] | ofRule(r); o != ofHelper[s] {
					ofHelper[s], changed = o, true
				}
			}
		}
	}
	return ofRule(p.number)
}

func (p *production) outcomeOf(slot table.Slot) (o outcome) {
	if slot.Label != table.NoLabel {
		return mixture
	}
	value := p.Values[p.Original[slot.Symbol]]
	if value.Kinds != Object {
		o = nothing
	}
	for _, id := range value.Objects {
		if p.Places[id].Type != table.NoType {
			o |= oneFrame
		} else {
			o |= mixture
		}
	}
	return o
}

// childFrames returns the frames that the unlabelled children can give.
func (p *production) childFrames() (all Flow) {
	for _, c := range p.children {
		for _, id := range p.Values[c.Symbol].Objects {
			if c.Label == table.NoLabel && p.Places[id].Type != table.NoType {
				all = all.Or(Flow{Kinds: Object, Objects: []PlaceID{id}})
			}
		}
	}
	return all
}
