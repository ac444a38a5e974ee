// Package flow finds which values each rule can have, by the rules in docs/grammar.md and
// docs/meaning.md.
//
// A list or an object is known by the place in the grammar that builds it. There are only so many
// places, so the analysis ends however deeply values nest.
package flow

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// Kinds is a set of the kinds of value. Null is in none, since any value may be null.
type Kinds uint8

// The kinds of value.
const (
	Bool Kinds = 1 << iota
	Number
	Text
	List
	Object
)

// Indices of an Analysis's Places and Sources.
type (
	PlaceID  int32
	SourceID int32
)

// A Flow is the values that can arrive somewhere. Its slices are sorted, and never changed in place.
type Flow struct {
	Kinds          Kinds
	Lists, Objects []PlaceID
	Texts          []SourceID // kept only if the grammar declares types
}

// Or returns the values of both.
func (f Flow) Or(g Flow) Flow {
	return Flow{f.Kinds | g.Kinds, union(f.Lists, g.Lists), union(f.Objects, g.Objects), union(f.Texts, g.Texts)}
}

// WithoutLists returns the values of f that are not lists.
func (f Flow) WithoutLists() Flow {
	f.Kinds, f.Lists = f.Kinds&^List, nil
	return f
}

func union[T cmp.Ordered](a, b []T) []T {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 || &a[0] == &b[0] || holds(a, b) {
		return a
	}
	all := make([]T, 0, len(a)+len(b))
	for _, x := range b {
		before, found := slices.BinarySearch(a, x)
		all, a = append(all, a[:before]...), a[before:]
		if !found {
			all = append(all, x)
		}
	}
	return append(all, a...)
}

// holds reports whether a has all of b. Most unions add nothing, and most are of lists that are alike.
func holds[T cmp.Ordered](a, b []T) bool {
	for _, x := range b {
		if len(a) == 0 || a[0] != x {
			before, found := slices.BinarySearch(a, x)
			if !found {
				return false
			}
			a = a[before:]
		}
		a = a[1:]
	}
	return true
}

// A site tells places apart. It is an expression, a symbol's default object or its frame, a
// declared type, or what stands under one key of another place.
type site struct {
	kind   Kinds
	symbol table.Symbol
	rule   table.Rule // only if the grammar declares types, so that an error can name the alternative
	expr   table.Expr
	typ    table.TypeID
	holder *Place
	key    table.Label
}

// A Place builds lists or objects.
type Place struct {
	Symbol table.Symbol
	Rule   table.Rule // known only if the grammar declares types, and not of a frame
	// Type is set if the objects are frames. With a type of several frames, the place has no fields:
	// it only marks a flow that was declared to have that type.
	Type     table.TypeID
	Elements Flow
	Keys     []table.Label // in the order found
	Fields   map[table.Label]*Field

	touched int // when a field was last given out to be changed
}

// A Field is what an object can hold under one key.
type Field struct {
	Flow
	From table.Rule // the first that was found to give the key; 0 if none is known

	gathered *Place // the list that a default object makes of a key that repeats
}

// A Source is where a text comes from.
type Source struct {
	Kind SourceKind
	Rule table.Rule   // that gives it; 0 if it is Declared
	Text string       // of a Constant
	From table.Symbol // of Input: the token, list or wildcard
	Type table.TypeID // of one that is Declared
}

// A SourceKind is the kind of a Source.
type SourceKind uint8

// The kinds of source.
const (
	Constant SourceKind = iota
	Spelled             // the text of whatever Rule matches
	Input
	Computed // by + or text()
	Declared // taken from a slot of a frame
)

// Elements returns what the lists of f can hold.
func (a *Analysis) Elements(f Flow) (all Flow) {
	for _, id := range f.Lists {
		all = all.Or(a.Places[id].Elements)
	}
	return all
}

func (a *Analysis) feed(to *Flow, from Flow) {
	all := to.Or(from)
	if all.Kinds != to.Kinds || len(all.Lists) != len(to.Lists) || len(all.Objects) != len(to.Objects) || len(all.Texts) != len(to.Texts) {
		*to, a.changed = all, true
	}
}

// build returns the place at a site, and the flow of what it builds.
func (a *Analysis) build(at site, kind Kinds) (*Place, Flow) {
	at.kind = kind
	id, ok := a.placeAt[at]
	if !ok {
		id, a.placeAt[at] = PlaceID(len(a.Places)), PlaceID(len(a.Places))
		a.Places = append(a.Places, &Place{Symbol: at.symbol, Rule: at.rule, Type: at.typ, Fields: map[table.Label]*Field{}})
	}
	if kind == List {
		return a.Places[id], Flow{Kinds: kind, Lists: []PlaceID{id}}
	}
	return a.Places[id], Flow{Kinds: kind, Objects: []PlaceID{id}}
}

func (a *Analysis) field(p *Place, key table.Label, from table.Rule) *Flow {
	a.clock++
	p.touched = a.clock
	f := p.Fields[key]
	if f == nil {
		f = &Field{From: from}
		p.Keys, p.Fields[key], a.changed = append(p.Keys, key), f, true
	}
	return &f.Flow
}

func (a *Analysis) text(s Source) Flow {
	if !a.typed {
		return Flow{Kinds: Text}
	}
	id, ok := a.sourceIDs[s]
	if !ok {
		id, a.sourceIDs[s] = SourceID(len(a.Sources)), SourceID(len(a.Sources))
		a.Sources = append(a.Sources, s)
	}
	return Flow{Kinds: Text, Texts: []SourceID{id}}
}
