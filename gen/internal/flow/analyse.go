package flow

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// An Analysis knows the values of the start rule and of the rules that those are made from. If the
// grammar declares types, it knows those of every rule.
type Analysis struct {
	*Grammar
	Values   []Flow // by original symbol
	Built    []Flow // by rule: its values before its symbol's type is applied
	Places   []*Place
	Sources  []Source
	Bindings []Binding
	// IsFeature holds the keys that patterns mention. A frame keeps those besides its slots.
	IsFeature map[table.Label]bool

	typed, unifies bool
	placeAt        map[site]PlaceID
	sourceIDs      map[Source]SourceID
	bound          map[Binding]bool
	mergers        map[table.Symbol]*merger
	clock          int // counts the times that a field was touched
	changed        bool
}

// A production is a rule with what is known of its variables.
type production struct {
	*Analysis
	site      // of its default object
	number    table.Rule
	children  []Child
	helpers   []table.Symbol
	variables map[table.Label]*Flow
}

// Analyse goes over the rules until it learns nothing more.
func Analyse(g *Grammar) *Analysis { return analyse(g, len(g.Types) > 0) }

// AnalyseAll is Analyse for every rule, whether or not the grammar declares types.
func AnalyseAll(g *Grammar) *Analysis { return analyse(g, true) }

func analyse(g *Grammar, everyRule bool) *Analysis {
	a := &Analysis{
		Grammar: g, Values: make([]Flow, len(g.Symbols)), Built: make([]Flow, len(g.Rules)), IsFeature: features(g.Grammar),
		typed: len(g.Types) > 0, unifies: g.HasPatterns(), placeAt: map[site]PlaceID{}, sourceIDs: map[Source]SourceID{},
		bound: map[Binding]bool{}, mergers: map[table.Symbol]*merger{},
	}
	productions := a.dependencies(everyRule)
	for a.changed = true; a.changed; {
		a.changed = false
		for _, p := range productions {
			p.matchPatterns()
			a.feed(&a.Built[p.number], p.value())
			a.feed(&a.Values[p.symbol], p.cast(a.Built[p.number]))
		}
	}
	return a
}

// dependencies returns the rules to analyse, children first as far as recursion allows.
func (a *Analysis) dependencies(everyRule bool) (all []*production) {
	seen := make([]bool, len(a.Symbols))
	var visit func(table.Symbol)
	visit = func(s table.Symbol) {
		if seen[s] || a.isInput(s) {
			return
		}
		seen[s] = true
		for _, r := range a.RulesOf[s] {
			p := &production{Analysis: a, site: site{symbol: s}, number: r}
			if a.typed {
				p.rule = r
			}
			if value := a.Rules[r].Value; a.usesChildren(value) || value == table.NoExpr && a.Symbols[s].Shape == table.ObjectShape {
				p.children, p.helpers = a.Children(r)
			}
			for _, c := range p.children {
				visit(c.Symbol)
			}
			all = append(all, p)
		}
	}
	visit(a.Original[a.Start()])
	for i := 0; everyRule && i < len(a.Named); i++ {
		visit(a.Named[i])
	}
	return all
}

func (a *Analysis) isInput(s table.Symbol) bool {
	return a.IsTerminal(s) || a.Symbols[s].Kind == table.Wildcard
}

func (a *Analysis) usesChildren(id table.Expr) bool {
	if id == table.NoExpr {
		return false
	}
	switch x := &a.Exprs[id]; x.Op {
	case table.OpLabel, table.OpLabels, table.OpChild, table.OpVariable:
		return true
	default:
		return slices.ContainsFunc(x.Args, a.usesChildren)
	}
}

func (p *production) value() Flow {
	switch value := p.Rules[p.number].Value; {
	case value != table.NoExpr:
		return p.eval(value, p.site)
	case p.Symbols[p.symbol].Shape == table.ObjectShape:
		return p.defaultObject()
	}
	return p.text(Source{Kind: Spelled, Rule: p.number})
}

func (p *production) valueOf(c Child) Flow {
	switch info := &p.Symbols[c.Symbol]; {
	case !p.isInput(c.Symbol):
		return p.Values[c.Symbol]
	case info.Kind == table.Literal:
		return p.text(Source{Kind: Constant, Rule: p.number, Text: cmp.Or(c.spelling, info.Name)})
	}
	return p.text(Source{Kind: Input, Rule: p.number, From: c.Symbol})
}

// defaultObject follows the value of a rule that has the shape of an object and no "->".
func (p *production) defaultObject() (result Flow) {
	outcomes := p.outcomes()
	if outcomes&oneFrame != 0 {
		result = p.childFrames()
	}
	if outcomes == oneFrame {
		return result
	}
	object, built := p.build(p.site, Object)
	if outcomes&mixture != 0 {
		p.gather(object)
	}
	return result.Or(built)
}

// gather gives an object the labelled children, and the fields of the unlabelled ones.
func (p *production) gather(object *Place) {
	give := func(key table.Label, from table.Rule, value Flow, flatten bool) {
		field := p.field(object, key, from)
		if !slices.Contains(p.Symbols[p.symbol].Lists, key) {
			p.feed(field, value)
			return
		}
		if flatten {
			value = value.WithoutLists().Or(p.Elements(value))
		}
		f := object.Fields[key]
		if f.gathered == nil {
			var built Flow
			f.gathered, built = p.build(site{holder: object, key: key}, List)
			p.feed(field, built)
		}
		p.feed(&f.gathered.Elements, value)
	}
	for _, c := range p.children {
		if c.Label != table.NoLabel {
			give(c.Label, p.number, p.valueOf(c), false)
			continue
		}
		all := p.fieldsOf(c.Symbol)
		for _, key := range all.Keys {
			give(key, all.Fields[key].From, all.Fields[key].Flow, true)
		}
	}
}

// A merger is the fields of some places, as they were at a time.
type merger struct {
	Place
	places int
}

// fieldsOf merges the objects that a symbol gives. A rule with optional items has many variants, and each
// has a place and asks this of each child, so the answer is kept until one of the places is touched.
func (a *Analysis) fieldsOf(s table.Symbol) *Place {
	places, m := a.Values[s].Objects, a.mergers[s]
	if m != nil && m.places == len(places) && !slices.ContainsFunc(places, func(id PlaceID) bool { return a.Places[id].touched > m.touched }) {
		return &m.Place
	}
	m = &merger{Place{Fields: map[table.Label]*Field{}, touched: a.clock}, len(places)}
	for _, id := range places {
		for _, key := range a.Places[id].Keys {
			f := a.Places[id].Fields[key]
			if all := m.Fields[key]; all != nil {
				all.Flow = all.Or(f.Flow)
			} else {
				m.Keys, m.Fields[key] = append(m.Keys, key), &Field{Flow: f.Flow, From: f.From}
			}
		}
	}
	a.mergers[s] = m
	return &m.Place
}

// eval follows an expression, whose value goes to the site at.
func (p *production) eval(id table.Expr, at site) (result Flow) {
	x, own := &p.Exprs[id], site{symbol: p.symbol, rule: p.rule, expr: id}
	var place *Place
	switch x.Op {
	case table.OpTrue, table.OpFalse:
		result.Kinds = Bool
	case table.OpNumber, table.OpSubtract, table.OpMultiply, table.OpDivide, table.OpFloor, table.OpToNumber:
		result.Kinds = Number
	case table.OpText:
		result = p.text(Source{Kind: Constant, Rule: p.number, Text: x.Text})
	case table.OpToText:
		result = p.text(Source{Kind: Computed, Rule: p.number})
	case table.OpVariable:
		result = *p.variable(x.Label)
	case table.OpChild:
		for _, c := range p.children {
			result = result.Or(p.valueOf(c))
		}
	case table.OpLabel:
		result = p.labelled(x.Label)
	case table.OpLabels:
		place, result = p.build(own, List)
		p.feed(&place.Elements, p.labelled(x.Label))
	case table.OpList:
		place, result = p.build(own, List)
		for _, arg := range x.Args {
			p.feed(&place.Elements, p.eval(arg, site{symbol: p.symbol, rule: p.rule, holder: place}))
		}
	case table.OpObject:
		// A feature grammar has thousands of objects, and each pattern visits all those of its child.
		// So there the objects that go to one site share a place.
		if !p.unifies || p.typed {
			at = own
		}
		place, result = p.build(at, Object)
		for i, arg := range x.Args {
			p.unify(p.field(place, x.Keys[i], p.number), arg, site{symbol: p.symbol, holder: place, key: x.Keys[i]})
		}
	case table.OpAdd:
		result = p.sum(p.eval(x.Args[0], at), p.eval(x.Args[1], at), own)
	}
	return result
}

func (p *production) labelled(label table.Label) (all Flow) {
	for _, c := range p.children {
		if c.Label == label {
			all = all.Or(p.valueOf(c))
		}
	}
	return all
}

// sum follows a + b. A Go type covers the elements and fields of all its places, so it covers a sum
// of them too. Only checks against declared types need to know that the sum is a new value.
func (p *production) sum(a, b Flow, at site) Flow {
	all := a.Or(b)
	if p.typed && a.Kinds&b.Kinds&Text != 0 {
		all.Texts = p.text(Source{Kind: Computed, Rule: p.number}).Texts
	}
	if p.typed && a.Kinds&b.Kinds&Object != 0 {
		merged, built := p.build(at, Object)
		for _, id := range all.Objects {
			for _, key := range p.Places[id].Keys {
				f := p.Places[id].Fields[key]
				p.feed(p.field(merged, key, f.From), f.Flow)
			}
		}
		all.Objects = built.Objects
	}
	return all
}
