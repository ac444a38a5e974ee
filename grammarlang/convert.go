package grammarlang

import (
	"strconv"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// A converter turns the tree that the reader of a foreign format builds into the public one.
type converter struct {
	sources map[*foreign.Source]*Source
	// objects keeps a shared object shared: in `NP[num=sg] -> A | B`, both alternatives have one value.
	objects map[*foreign.Object]*Object
}

func newConverter() *converter {
	return &converter{sources: map[*foreign.Source]*Source{}, objects: map[*foreign.Object]*Object{}}
}

// share returns a reader's view of src.
func (c *converter) share(src *Source) *foreign.Source {
	locate := func(offset int) string { return src.at(offset).String() }
	view := &foreign.Source{Name: src.Name, Text: src.Text, Locate: locate}
	c.sources[view] = src
	return view
}

func (c *converter) fill(f *File, tree *foreign.File) {
	f.Name = c.name(tree.Name)
	f.Decls = convertAll(tree.Decls, c.decl)
	f.Comments = convertAll(tree.Comments, c.comment)
}

// convertAll keeps nil as nil, which in Rule.Alts marks an error.
func convertAll[From, To any](nodes []From, convert func(From) To) []To {
	if nodes == nil {
		return nil
	}
	converted := make([]To, len(nodes))
	for i, node := range nodes {
		converted[i] = convert(node)
	}
	return converted
}

func (c *converter) pos(p foreign.Pos) Pos             { return Pos{c.sources[p.Source], p.Offset} }
func (c *converter) span(s foreign.Span) Span          { return Span{c.pos(s.From), c.pos(s.To)} }
func (c *converter) name(n foreign.Name) Name          { return Name{c.pos(n.At), n.Text} }
func (c *converter) comment(n foreign.Comment) Comment { return Comment{c.span(n.Span), n.Text} }
func (c *converter) field(f foreign.Field) Field       { return Field{c.name(f.Key), c.value(f.Value)} }

func (c *converter) decl(d foreign.Decl) Decl {
	switch d := d.(type) {
	case *foreign.Rule:
		return &Rule{Span: c.span(d.Span), Name: c.name(d.Name), Alts: convertAll(d.Alts, c.alt)}
	case *foreign.Directive:
		return &Directive{c.span(d.Span), c.name(d.Keyword), convertAll(d.Args, c.arg)}
	}
	return nil
}

func (c *converter) arg(v foreign.Value) Arg {
	switch v := v.(type) {
	case *foreign.Ref:
		return Arg{Span: c.span(v.Span), Kind: NameArg, Text: v.Name}
	case *foreign.Literal:
		return Arg{Span: c.span(v.Span), Kind: StringArg, Text: v.Text}
	case *foreign.Number:
		return Arg{Span: c.span(v.Span), Kind: NumberArg, Text: strconv.FormatFloat(v.Value, 'f', -1, 64), Number: v.Value}
	case *foreign.Object:
		return Arg{Span: c.span(v.Span), Kind: FeaturesArg, Features: c.object(v)}
	}
	panic("grammarlang: a reader gave a directive an argument that .glr cannot write")
}

func (c *converter) alt(a *foreign.Alt) *Alt {
	alt := &Alt{Span: c.span(a.Span), Items: convertAll(a.Items, c.item), Value: c.value(a.Value)}
	if a.Cost != nil {
		alt.Cost = &Number{c.span(a.Cost.Span), a.Cost.Value}
	}
	if a.Prec != nil {
		alt.Prec = new(c.arg(a.Prec))
	}
	return alt
}

var repeats = [...]Repeat{
	foreign.Once: Once, foreign.Optional: Optional, foreign.ZeroOrMore: ZeroOrMore, foreign.OneOrMore: OneOrMore,
}

func (c *converter) item(item *foreign.Item) *Item {
	return &Item{
		Span:    c.span(item.Span),
		Label:   c.name(item.Label),
		Term:    c.term(item.Term),
		Pattern: c.object(item.Pattern),
		Repeat:  repeats[item.Repeat],
	}
}

func (c *converter) term(t foreign.Term) Term {
	switch t := t.(type) {
	case *foreign.Ref:
		return &Ref{c.span(t.Span), t.Name}
	case *foreign.Literal:
		return &Literal{c.span(t.Span), t.Text}
	case *foreign.ListRef:
		return &ListRef{c.span(t.Span), t.Name}
	case *foreign.Group:
		return &Group{c.span(t.Span), convertAll(t.Alts, c.alt)}
	}
	return nil
}

func (c *converter) value(v foreign.Value) Value {
	switch v := v.(type) {
	case *foreign.Ref:
		return &Ref{c.span(v.Span), v.Name}
	case *foreign.Literal:
		return &Literal{c.span(v.Span), v.Text}
	case *foreign.Number:
		return &Number{c.span(v.Span), v.Value}
	case *foreign.Bool:
		return &Bool{c.span(v.Span), v.Value}
	case *foreign.Variable:
		return &Variable{c.span(v.Span), v.Name}
	case *foreign.Object:
		return c.object(v)
	case *foreign.List:
		return &List{c.span(v.Span), convertAll(v.Items, c.value)}
	}
	return nil
}

func (c *converter) object(o *foreign.Object) *Object {
	if o != nil && c.objects[o] == nil {
		c.objects[o] = &Object{c.span(o.Span), convertAll(o.Fields, c.field)}
	}
	return c.objects[o]
}
