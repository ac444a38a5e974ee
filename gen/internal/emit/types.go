package emit

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/gen/internal/flow"
	"github.com/glrgen/glrgen/internal/table"
)

// A valueType is the Go type of a flow.
type valueType struct {
	kind     flow.Kinds // one kind, or none for runtime.Value
	element  *valueType
	object   *structType
	declared *declaredType // instead of object, or for a text
}

// A structType stands for a set of the places that build objects. It has the fields of them all.
type structType struct {
	origin
	isRule bool // it is the value of origin's rule, and not just found below it
	places []flow.PlaceID
	fields []field
}

// An origin says where a type was first needed.
type origin struct {
	rule   table.Symbol  // the nearest
	holder *structType   // or nil
	frame  *declaredType // or nil; with neither, it is an element of the start rule's list
	key    string
}

type field struct {
	key string
	typ valueType
}

// Sets of places can be exponentially many. What lies beyond these limits is a runtime.Value.
const (
	maxStructs   = 5000
	maxListDepth = 16
)

type typer struct {
	*flow.Analysis
	declared []*declaredType // by TypeID
	structs  []*structType
	known    map[string]*structType    // by places
	ruleFor  map[string][]table.Symbol // by places: the rules whose objects are exactly those
}

// valueTypes returns the type of the start rule's value, the declared types, and the other structs
// in all those, nearest first.
func valueTypes(g *flow.Grammar) (valueType, []*declaredType, []*structType) {
	t := &typer{Analysis: flow.Analyse(g), known: map[string]*structType{}, ruleFor: map[string][]table.Symbol{}}
	for _, s := range g.Named {
		if objects := t.Values[s].Objects; objects != nil {
			key := fmt.Sprint(objects)
			t.ruleFor[key] = append(t.ruleFor[key], s)
		}
	}
	t.declareTypes()
	start := g.Original[g.Start()]
	root := t.typeOf(t.Values[start], origin{rule: start})
	for done := 0; done != len(t.structs); done++ { // fields add structs
		s := t.structs[done]
		flows := t.fields(s.places)
		for _, label := range slices.Sorted(maps.Keys(flows)) {
			key := g.Labels[label]
			s.fields = append(s.fields, field{key, t.typeOf(flows[label], origin{rule: s.rule, holder: s, key: key})})
		}
	}
	return root, slices.DeleteFunc(t.declared, func(d *declaredType) bool { return d == nil }), t.structs
}

func (t *typer) fields(places []flow.PlaceID) map[table.Label]flow.Flow {
	all := map[table.Label]flow.Flow{}
	for _, id := range places {
		for key, f := range t.Places[id].Fields {
			all[key] = all[key].Or(f.Flow)
		}
	}
	return all
}

func (t *typer) typeOf(f flow.Flow, from origin) valueType {
	switch f.Kinds {
	case flow.Bool, flow.Number, flow.Text:
		return valueType{kind: f.Kinds, declared: t.enumFor(f.Texts)}
	case flow.Object:
		if d := t.frameFor(f.Objects); d != nil {
			return valueType{kind: flow.Object, declared: d}
		}
		if s := t.structFor(f.Objects, from); s != nil {
			return valueType{kind: flow.Object, object: s}
		}
	case flow.List:
		// A list that can hold itself and nothing else would be a slice of slices without end.
		if t.ends(f) {
			element := t.typeOf(t.Elements(f), from)
			return valueType{kind: flow.List, element: &element}
		}
	case flow.List | flow.Bool, flow.List | flow.Number, flow.List | flow.Text, flow.List | flow.Object:
		// One thing or a list of such things is a slice, which runtime.Decode fills from either.
		if all := f.WithoutLists().Or(t.Elements(f)); all.Kinds&flow.List == 0 {
			if element := t.typeOf(all, from); element.kind != 0 {
				return valueType{kind: flow.List, element: &element}
			}
		}
	}
	return valueType{}
}

func (t *typer) ends(f flow.Flow) bool {
	for range maxListDepth {
		f = t.Elements(f)
		if f.Kinds != flow.List {
			return true
		}
	}
	return false
}

// structFor returns nil if no struct will do.
func (t *typer) structFor(places []flow.PlaceID, from origin) *structType {
	key := fmt.Sprint(places)
	if s, ok := t.known[key]; ok || len(t.structs) == maxStructs {
		return s
	}
	for label := range t.fields(places) {
		if strings.Contains(t.Labels[label], ",") { // a json tag cannot hold one
			return nil
		}
	}
	s := &structType{origin: from, places: places}
	if rules := t.ruleFor[key]; rules != nil {
		// Of a rule that builds the object and others that pass it on, the builder names it.
		s.rule, s.isRule = rules[max(0, slices.Index(rules, t.Places[places[0]].Symbol))], true
	}
	t.known[key], t.structs = s, append(t.structs, s)
	return s
}
