package emit

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// A valueType is the Go type of a flow.
type valueType struct {
	kind    kinds // one kind, or none for runtime.Value
	element *valueType
	object  *structType
}

// A structType stands for a set of the places that build objects. It has the fields of them all.
type structType struct {
	origin
	isRule bool // it is the value of origin's rule, and not just found below it
	places []placeID
	fields []field
}

// An origin says where a type was first needed.
type origin struct {
	rule   table.Symbol // the nearest
	holder *structType  // nil for the elements of the start rule's list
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
	*analysis
	structs []*structType
	known   map[string]*structType    // by places
	ruleFor map[string][]table.Symbol // by places: the rules whose objects are exactly those
}

// valueTypes returns the type of the start rule's value and the structs in it, nearest first.
func valueTypes(g *grammar) (valueType, []*structType) {
	t := &typer{analysis: analyse(g), known: map[string]*structType{}, ruleFor: map[string][]table.Symbol{}}
	for _, s := range g.named {
		if objects := t.values[s].objects; objects != nil {
			key := fmt.Sprint(objects)
			t.ruleFor[key] = append(t.ruleFor[key], s)
		}
	}
	start := g.original[g.Start()]
	root := t.typeOf(t.values[start], origin{rule: start})
	for i := 0; i < len(t.structs); i++ {
		s := t.structs[i]
		flows := t.fields(s.places)
		for _, label := range slices.Sorted(maps.Keys(flows)) {
			key := g.Labels[label]
			s.fields = append(s.fields, field{key, t.typeOf(flows[label], origin{s.rule, s, key})})
		}
	}
	return root, t.structs
}

func (t *typer) fields(places []placeID) map[table.Label]flow {
	all := map[table.Label]flow{}
	for _, id := range places {
		for key, f := range t.places[id].fields {
			all[key] = all[key].or(*f)
		}
	}
	return all
}

func (t *typer) typeOf(f flow, from origin) valueType {
	switch f.kinds {
	case boolKind, numberKind, textKind:
		return valueType{kind: f.kinds}
	case objectKind:
		if s := t.structFor(f.objects, from); s != nil {
			return valueType{kind: objectKind, object: s}
		}
	case listKind:
		// A list that can hold itself and nothing else would be a slice of slices without end.
		if t.ends(f) {
			element := t.typeOf(t.elements(f), from)
			return valueType{kind: listKind, element: &element}
		}
	case listKind | boolKind, listKind | numberKind, listKind | textKind, listKind | objectKind:
		// One thing or a list of such things is a slice, which runtime.Decode fills from either.
		if all := f.withoutLists().or(t.elements(f)); all.kinds&listKind == 0 {
			if element := t.typeOf(all, from); element.kind != 0 {
				return valueType{kind: listKind, element: &element}
			}
		}
	}
	return valueType{}
}

func (t *typer) ends(f flow) bool {
	for range maxListDepth {
		if f = t.elements(f); f.kinds != listKind {
			return true
		}
	}
	return false
}

// structFor returns nil if no struct will do.
func (t *typer) structFor(places []placeID, from origin) *structType {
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
		s.rule, s.isRule = rules[max(0, slices.Index(rules, t.places[places[0]].symbol))], true
	}
	t.known[key], t.structs = s, append(t.structs, s)
	return s
}
