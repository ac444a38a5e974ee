package emit

// This file finds which values each rule can have, by the rules under "Values" in docs/grammar.md.
// A list or an object is known by the place in the grammar that builds it. There are only so many
// places, so the analysis ends however deeply values nest.

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// kinds is a set of the kinds of value. Null is in none, since any value may be null.
type kinds uint8

const (
	boolKind kinds = 1 << iota
	numberKind
	textKind
	listKind
	objectKind
)

// A placeID is an index of an analysis's places.
type placeID int32

// A flow is the values that can arrive somewhere. Its slices are sorted, and never changed in place.
type flow struct {
	kinds          kinds
	lists, objects []placeID
}

func (f flow) or(g flow) flow {
	return flow{f.kinds | g.kinds, union(f.lists, g.lists), union(f.objects, g.objects)}
}

func (f flow) withoutLists() flow { return flow{kinds: f.kinds &^ listKind, objects: f.objects} }

func union(a, b []placeID) []placeID {
	if len(a) < len(b) {
		a, b = b, a
	}
	if !slices.ContainsFunc(b, func(p placeID) bool { _, ok := slices.BinarySearch(a, p); return !ok }) {
		return a
	}
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// A site tells places apart. It is an expression, or else a symbol's default object or the list
// under one key of that.
type site struct {
	kind   kinds
	symbol table.Symbol
	expr   table.Expr
	key    table.Label
}

// A place builds lists or objects.
type place struct {
	site
	elements flow
	keys     []table.Label // in the order found
	fields   map[table.Label]*flow
}

type analysis struct {
	*grammar
	values  []flow // by original symbol
	places  []*place
	ids     map[site]placeID
	changed bool
}

func analyse(g *grammar) *analysis {
	a := &analysis{grammar: g, values: make([]flow, len(g.Symbols)), ids: map[site]placeID{}}
	rules, childrenOf := a.dependencies()
	for a.changed = true; a.changed; {
		a.changed = false
		for _, r := range rules {
			p := &g.Rules[r]
			if lhs := g.original[p.LHS]; p.Value != table.NoExpr {
				a.feed(&a.values[lhs], a.eval(lhs, p.Value, childrenOf[r]))
			} else {
				a.feed(&a.values[lhs], a.object(lhs, childrenOf[r]))
			}
		}
	}
	return a
}

// dependencies settles the values that are plain text. It returns the other rules that the start
// rule's value depends on, children first as far as recursion allows.
func (a *analysis) dependencies() (rules []table.Rule, childrenOf map[table.Rule][]child) {
	childrenOf = map[table.Rule][]child{}
	seen := make([]bool, len(a.Symbols))
	var visit func(table.Symbol)
	visit = func(s table.Symbol) {
		if seen[s] {
			return
		}
		seen[s] = true
		if a.IsTerminal(s) || a.Symbols[s].Kind == table.Wildcard {
			a.values[s].kinds = textKind
			return
		}
		for _, r := range a.rulesOf[s] {
			if a.Rules[r].Value == table.NoExpr && a.Symbols[s].Shape == table.TextShape {
				a.values[s].kinds = textKind
				continue
			}
			childrenOf[r], _ = a.children(r)
			for _, c := range childrenOf[r] {
				visit(c.symbol)
			}
			rules = append(rules, r)
		}
	}
	visit(a.original[a.Start()])
	return rules, childrenOf
}

func (a *analysis) feed(to *flow, from flow) {
	all := to.or(from)
	if all.kinds != to.kinds || len(all.lists) != len(to.lists) || len(all.objects) != len(to.objects) {
		*to, a.changed = all, true
	}
}

// build returns the place at a site, and the flow of what it builds.
func (a *analysis) build(at site, kind kinds) (*place, flow) {
	at.kind = kind
	id, ok := a.ids[at]
	if !ok {
		id, a.places = placeID(len(a.places)), append(a.places, &place{site: at, fields: map[table.Label]*flow{}})
		a.ids[at] = id
	}
	if kind == listKind {
		return a.places[id], flow{kinds: kind, lists: []placeID{id}}
	}
	return a.places[id], flow{kinds: kind, objects: []placeID{id}}
}

func (a *analysis) field(p *place, key table.Label) *flow {
	if p.fields[key] == nil {
		p.keys, p.fields[key], a.changed = append(p.keys, key), new(flow), true
	}
	return p.fields[key]
}

// elements returns what the lists of f can hold.
func (a *analysis) elements(f flow) (all flow) {
	for _, id := range f.lists {
		all = all.or(a.places[id].elements)
	}
	return all
}

// object follows a symbol's default object.
func (a *analysis) object(s table.Symbol, children []child) flow {
	object, result := a.build(site{symbol: s}, objectKind)
	give := func(key table.Label, value, asElements flow) {
		if slices.Contains(a.Symbols[s].Lists, key) {
			var list *place
			list, value = a.build(site{symbol: s, key: key}, listKind)
			a.feed(&list.elements, asElements)
		}
		a.feed(a.field(object, key), value)
	}
	for _, c := range children {
		if c.label != table.NoLabel {
			give(c.label, a.values[c.symbol], a.values[c.symbol])
			continue
		}
		for _, id := range a.values[c.symbol].objects {
			for _, key := range a.places[id].keys {
				f := *a.places[id].fields[key]
				give(key, f, f.withoutLists().or(a.elements(f)))
			}
		}
	}
	return result
}

func (a *analysis) eval(s table.Symbol, id table.Expr, children []child) (result flow) {
	x, at := &a.Exprs[id], site{symbol: s, expr: id}
	var p *place
	switch x.Op {
	case table.OpTrue, table.OpFalse:
		result.kinds = boolKind
	case table.OpNumber, table.OpSubtract, table.OpMultiply, table.OpToNumber:
		result.kinds = numberKind
	case table.OpText, table.OpToText:
		result.kinds = textKind
	case table.OpChild:
		for _, c := range children {
			result = result.or(a.values[c.symbol])
		}
	case table.OpLabel:
		result = a.labelled(x.Label, children)
	case table.OpLabels:
		p, result = a.build(at, listKind)
		a.feed(&p.elements, a.labelled(x.Label, children))
	case table.OpList:
		p, result = a.build(at, listKind)
		for _, arg := range x.Args {
			a.feed(&p.elements, a.eval(s, arg, children))
		}
	case table.OpObject:
		p, result = a.build(at, objectKind)
		for i, arg := range x.Args {
			a.feed(a.field(p, x.Keys[i]), a.eval(s, arg, children))
		}
	case table.OpAdd:
		// A type covers the elements and fields of all its places, so it covers a sum of them too.
		result = a.eval(s, x.Args[0], children).or(a.eval(s, x.Args[1], children))
	}
	return result
}

func (a *analysis) labelled(label table.Label, children []child) (all flow) {
	for _, c := range children {
		if c.label == label {
			all = all.or(a.values[c.symbol])
		}
	}
	return all
}
