package grammarlang

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// This file turns participle's structs into the public tree. The lexer has checked every string
// and number, so converting them cannot fail.

func (r *glrReader) span(tokens ...lexer.Token) Span {
	return r.src.span(tokens[0].Pos.Offset, tokenEnd(tokens[len(tokens)-1]))
}

func tokenText(t lexer.Token) string {
	switch t.Type {
	case stringToken:
		text, _ := strconv.Unquote(t.Value)
		return text
	case patternToken:
		return t.Value[1 : len(t.Value)-1]
	}
	return strings.Trim(t.Value, "`")
}

func (r *glrReader) name(t lexer.Token) Name { return Name{r.src.at(t.Pos.Offset), tokenText(t)} }

func (r *glrReader) literal(t lexer.Token) *Literal { return &Literal{r.span(t), tokenText(t)} }

func (r *glrReader) number(s *numberSyntax) *Number {
	value, _ := strconv.ParseFloat(s.Text, 64)
	return &Number{r.span(s.Tokens...), value}
}

func (r *glrReader) rule(tokens []lexer.Token, s *ruleSyntax) *Rule {
	rule, equals := &Rule{Span: r.span(tokens...), Name: r.name(s.Name)}, tokens[1]
	if s.Type != nil {
		rule.Type, equals = r.name(*s.Type), tokens[3]
	}
	rule.Alts = r.alts(s.Alts, tokenEnd(equals))
	return rule
}

func (r *glrReader) frame(span Span, s *frameSyntax) *Frame {
	f := &Frame{Span: span, Name: r.name(s.Name)}
	for _, slot := range s.Slots {
		f.Slots = append(f.Slots, Slot{r.name(slot.Key), r.name(slot.Type), slot.Multiple})
	}
	return f
}

func (r *glrReader) typeDecl(span Span, s *typeSyntax) *Type {
	t := &Type{Span: span, Name: r.name(s.Name)}
	for _, member := range s.Members {
		t.Members = append(t.Members, r.arg(member.Token))
	}
	return t
}

// alts builds the alternatives that begin at offset from. An empty one stands just after the sign
// that opens it.
func (r *glrReader) alts(list []*altSyntax, from int) []*Alt {
	alts := make([]*Alt, len(list))
	for i, s := range list {
		if i > 0 {
			from = r.file.skipTrivia(alts[i-1].To.Offset) + len("|")
		}
		alt := &Alt{Span: r.src.span(from, from)}
		if len(s.Tokens) > 0 {
			alt.Span = r.span(s.Tokens...)
		}
		for _, item := range s.Items {
			alt.Items = append(alt.Items, r.item(item))
		}
		if len(s.Items) > 0 && s.Items[0].Link != nil {
			r.errorf(*s.Items[0].Link, `%q stands between two items, and none comes before this one`, s.Items[0].Link.Value)
		}
		for _, note := range s.Notes {
			r.note(alt, note)
		}
		if s.Value != nil {
			alt.Value = r.sum(s.Value)
		}
		alts[i] = alt
	}
	return alts
}

func (r *glrReader) note(alt *Alt, s *noteSyntax) {
	switch {
	case s.Cost != nil && alt.Cost == nil:
		alt.Cost = r.number(s.Cost)
	case s.Prec != nil && alt.Prec == nil:
		alt.Prec = new(r.arg(*s.Prec))
	case s.Name != nil && alt.Name.Text == "":
		alt.Name = r.name(*s.Name)
	default:
		r.errorf(s.Tokens[0], "this alternative already has a [%s ...]", s.Tokens[1].Value)
	}
}

var linkSigns = [...]string{Joined: "~", AnyOrder: "&"}

func (r *glrReader) item(s *itemSyntax) *Item {
	if s.Bare {
		return &Item{Span: r.span(s.Tokens...), Term: r.atom(s.Tokens[0])}
	}
	item := &Item{Span: r.span(s.Tokens...), Term: r.term(s.Term)}
	if s.Link != nil {
		item.Link = Link(slices.Index(linkSigns[:], s.Link.Value))
	}
	if s.Label != nil {
		item.Label = r.name(*s.Label)
	}
	if s.Pattern != nil {
		item.Pattern = r.object(s.Pattern)
	}
	switch s.Repeat {
	case "?":
		item.Repeat = Optional
	case "*":
		item.Repeat = ZeroOrMore
	case "+":
		item.Repeat = OneOrMore
	}
	if s.Separator != nil {
		item.Separator = r.term(s.Separator)
	}
	return item
}

func (r *glrReader) term(s *termSyntax) Term {
	switch span := r.span(s.Tokens...); {
	case s.List != nil:
		return &ListRef{span, tokenText(*s.List)}
	case s.Low != nil:
		return &Range{span, r.number(s.Low), r.number(s.High)}
	case s.Atom == nil:
		return &Group{span, r.alts(s.Group, tokenEnd(s.Tokens[0]))}
	default:
		return r.atom(*s.Atom)
	}
}

func (r *glrReader) atom(t lexer.Token) Term {
	if t.Value[0] == '"' {
		t.Type = stringToken
		return r.literal(t)
	}
	return &Ref{r.span(t), tokenText(t)}
}

// sum builds a value in which "*" and "/" bind tighter than "+" and "-", and all lean left.
func (r *glrReader) sum(s *sumSyntax) Value {
	if len(s.Rest) >= maxOperands {
		r.errorf(s.First.Tokens[0], "this value has more than %d operands; group some in parentheses", maxOperands)
		return r.operand(s.First)
	}
	var total Value // of the finished products
	var sign byte   // between total and product
	product := r.operand(s.First)
	for _, next := range s.Rest {
		if operand := r.operand(next.Operand); next.Op == "*" || next.Op == "/" {
			product = combine(product, next.Op[0], operand)
		} else {
			total, sign, product = combine(total, sign, product), next.Op[0], operand
		}
	}
	return combine(total, sign, product)
}

func combine(left Value, op byte, right Value) Value {
	if left == nil {
		return right
	}
	return &Binary{Span{left.Pos(), right.End()}, op, left, right}
}

func (r *glrReader) operand(s *operandSyntax) Value {
	span := r.span(s.Tokens...)
	switch first := s.Tokens[0].Value; {
	case s.Number != nil:
		return r.number(s.Number)
	case s.String != nil:
		return r.literal(*s.String)
	case s.Inner != nil:
		return r.sum(s.Inner)
	case s.Arg != nil:
		return &Call{span, r.name(*s.Name), r.sum(s.Arg)}
	case first == "true", first == "false":
		return &Bool{span, first == "true"}
	case first == "null":
		return &Null{span}
	case s.Name != nil:
		return &Ref{span, tokenText(*s.Name)}
	case s.Variable != nil:
		return &Variable{span, tokenText(*s.Variable)}
	case s.Object != nil:
		return r.object(s.Object)
	}
	list := &List{Span: span}
	for _, item := range s.Items {
		list.Items = append(list.Items, r.sum(item))
	}
	return list
}

func (r *glrReader) object(s *objectSyntax) *Object {
	object := &Object{Span: r.span(s.Tokens...)}
	for _, field := range s.Fields {
		object.Fields = append(object.Fields, Field{r.name(field.Key), r.sum(field.Value)})
	}
	return object
}

func (r *glrReader) directive(span Span, s *directiveSyntax) *Directive {
	d := &Directive{Span: span, Keyword: r.name(s.Keyword)}
	for _, arg := range s.Args {
		switch {
		case arg.Number != nil:
			n := r.number(arg.Number)
			d.Args = append(d.Args, Arg{Span: n.Span, Kind: NumberArg, Text: arg.Number.Text, Number: n.Value})
		case arg.Features != nil:
			o := r.object(arg.Features)
			d.Args = append(d.Args, Arg{Span: o.Span, Kind: FeaturesArg, Features: o})
		default:
			d.Args = append(d.Args, r.arg(*arg.Other))
		}
	}
	return d
}

func (r *glrReader) arg(t lexer.Token) Arg {
	arg := Arg{Span: r.span(t), Kind: NameArg, Text: tokenText(t)}
	switch t.Type {
	case stringToken:
		arg.Kind = StringArg
	case patternToken:
		arg.Kind = PatternArg
	case signToken:
		arg.Kind = SignArg
	}
	return arg
}

func (r *glrReader) test(span Span, s *testSyntax) *Test {
	t := &Test{Span: span, Input: r.literal(s.Input), Reject: s.Reject != nil, HasSkips: len(s.Skips) > 0}
	if s.Value != nil {
		t.Value = r.sum(s.Value)
	}
	if s.Tree != nil {
		t.Tree = r.literal(*s.Tree)
	}
	if t.HasSkips {
		for _, skip := range s.Skips[1:] {
			t.Skips = append(t.Skips, r.literal(skip))
		}
	}
	switch describesParse := t.Value != nil || t.Tree != nil || t.HasSkips; {
	case t.Reject && describesParse:
		r.errorf(*s.Reject, `a test that expects "reject" cannot also give a tree or skips`)
	case s.Arrow != nil && !t.Reject && !describesParse:
		r.errorf(*s.Arrow, `expected a value or "reject" after "->"`)
	}
	return t
}
