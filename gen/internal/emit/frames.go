package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/gen/internal/flow"
	"github.com/glrgen/glrgen/internal/table"
)

// A declaredType is a frame, a group of frames or an enum that the grammar declares.
type declaredType struct {
	*table.Type
	alias  *declaredType // of a group that has only one frame
	fields []field

	name      string
	tagName   string   // of a group: the type of its Frame field
	constants []string // one for each of members
}

func (d *declaredType) isGroup() bool { return len(d.Frames) > 1 }

// members returns the texts of an enum, or the names of a group's frames.
func (d *declaredType) members(g *table.Grammar) []string {
	if !d.isGroup() {
		return d.Texts
	}
	var names []string
	for _, f := range d.Frames {
		names = append(names, g.Frames[f].Name)
	}
	return names
}

// declareTypes fills t.declared. It is nil for the built-in types.
func (t *typer) declareTypes() {
	t.declared = make([]*declaredType, len(t.Types))
	for id := range t.Types {
		if kind := t.Types[id].Kind; kind == table.EnumType || kind == table.FrameType {
			t.declared[id] = &declaredType{Type: &t.Types[id]}
		}
	}
	for _, d := range t.declared {
		if d != nil && len(d.Frames) == 1 && t.Frames[d.Frames[0]].Name != d.Name {
			d.alias = t.declared[t.TypeOf(d.Frames[0])]
		}
	}
	for _, d := range t.declared {
		if d != nil && d.alias == nil {
			t.addSlots(d)
		}
	}
}

// addSlots gives d a field for each slot of any of its frames, with a type that suits them all.
func (t *typer) addSlots(d *declaredType) {
	var keys []table.Label
	flows := map[table.Label]flow.Flow{}
	for _, f := range d.Frames {
		for _, slot := range t.Frames[f].Slots {
			if !slices.Contains(keys, slot.Key) {
				keys = append(keys, slot.Key)
			}
			flows[slot.Key] = flows[slot.Key].Or(t.SlotValues(slot))
		}
	}
	for _, key := range keys {
		from := origin{rule: t.Original[t.Start()], frame: d, key: t.Labels[key]}
		d.fields = append(d.fields, field{from.key, t.typeOf(flows[key], from)})
	}
}

// frameFor returns the narrowest declared type that has all the objects of these places, or nil.
func (t *typer) frameFor(places []flow.PlaceID) *declaredType {
	var own []table.TypeID
	for _, id := range places {
		own = append(own, t.Places[id].Type)
		if t.Places[id].Type == table.NoType {
			return nil
		}
	}
	// Of two types with the same frames, one that the places name comes first.
	candidates := slices.Clone(own)
	for id := range t.Types {
		candidates = append(candidates, table.TypeID(id))
	}
	var best *declaredType
	for _, id := range candidates {
		covers := !slices.ContainsFunc(own, func(inner table.TypeID) bool { return !t.Covers(id, inner) })
		if covers && (best == nil || len(t.Types[id].Frames) < len(best.Frames)) {
			best = t.declared[id]
		}
	}
	if best != nil && best.alias != nil {
		return best.alias
	}
	return best
}

// enumFor returns the enum that all these texts are declared to be of, or nil.
func (t *typer) enumFor(texts []flow.SourceID) *declaredType {
	if len(texts) != 1 || t.Sources[texts[0]].Kind != flow.Declared {
		return nil
	}
	return t.declared[t.Sources[texts[0]].Type]
}

// nameTypes gives each type its own name if that is free. The constants come after all of those.
func (e *emitter) nameTypes(types []*declaredType) {
	texts := make([]string, len(types))
	for i, d := range types {
		texts[i] = d.Name
		if e.names[exported(d.Name)] {
			texts[i] += "_type"
		}
	}
	stems := e.names.names(texts)
	for i, d := range types {
		d.name = e.public(stems[i])
		if d.isGroup() {
			d.tagName = e.public(e.names.numbered(stems[i] + "Frame"))
		}
		for _, member := range d.members(e.grammar.Grammar) {
			d.constants = append(d.constants, e.public(e.names.numbered(exported(stems[i]+"_"+member))))
		}
	}
}

func (e *emitter) writeTypes(types []*declaredType) {
	for _, d := range types {
		switch name := e.declare(d.name, ""); {
		case d.Kind == table.EnumType:
			e.doc("%s is one of the texts of the type %s.", name, mention(d.Name))
			e.writeEnum(name, d)
		case d.alias != nil:
			e.doc("%s is the type %s, which has only one frame.", name, mention(d.Name))
			e.file.Type().Id(name).Op("=").Id(d.alias.name)
		case d.isGroup():
			e.doc("%s is any frame of the type %s. Frame says which, and only its slots are filled.", name, mention(d.Name))
			e.file.Type().Id(name).StructFunc(func(g *jen.Group) {
				g.Id("Frame").Id(d.tagName).Tag(map[string]string{"json": table.FrameKey})
				e.writeFields(g, d.fields, scope{"Frame": true})
			})
			e.doc("%s names the frame that [%s] holds.", e.declare(d.tagName, ""), name)
			e.writeEnum(d.tagName, d)
		default:
			e.doc("%s is the frame %s.", name, mention(d.Name))
			e.file.Type().Id(name).StructFunc(func(g *jen.Group) { e.writeFields(g, d.fields, scope{}) })
		}
	}
}

func (e *emitter) writeEnum(name string, d *declaredType) {
	e.file.Type().Id(name).String()
	e.doc("The values of [%s].", name)
	e.file.Const().DefsFunc(func(g *jen.Group) {
		for i, member := range d.members(e.grammar.Grammar) {
			g.Id(e.declare(d.constants[i], "")).Id(name).Op("=").Lit(member)
		}
	})
}
