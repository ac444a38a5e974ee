package lsp

import (
	"regexp"
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
)

// This file finds the mentions in each kind of declaration.

func (x *index) addDecl(d grammarlang.Decl) {
	start := d.Pos()
	x.outermost, x.labelled = start.Offset, nil
	switch d := d.(type) {
	case *grammarlang.Rule:
		name := x.add(d.Name, rule)
		name.defines = d
		if body := name.to; d.Alts == nil && name.source == x.source && body <= d.To.Offset {
			x.addBroken(body, d.To.Offset)
		}
		x.add(d.Type, valueType)
		for _, alt := range d.Alts {
			x.outermost, x.labelled = alt.From.Offset, alt
			x.addAlt(alt)
		}
	case *grammarlang.Frame:
		x.addName(start, "frame", keyword)
		x.add(d.Name, valueType).defines = d
		for _, slot := range d.Slots {
			x.add(slot.Key, key).introduces = true
			x.add(slot.Type, valueType)
		}
	case *grammarlang.Type:
		x.addName(start, "type", keyword)
		x.add(d.Name, valueType).defines = d
		for _, member := range d.Members {
			x.addArg(member, valueType)
		}
	case *grammarlang.Directive:
		x.addDirective(d)
	case *grammarlang.Test:
		x.addTest(d)
	}
}

// looseToken matches the tokens of a rule that has a syntax error. Its groups have the looseRoles.
var (
	looseToken = regexp.MustCompile(`^\s*:\s*(` + namePattern + `)\s*=|("(?:\\.|[^"\\\n])*"?)|//.*|/\*(?s:.*?)\*/|->[^|;]*|\[[^\]\n]*\]|\{[^}\n]*\}|` +
		`@(` + namePattern + `)|\?` + namePattern + `|` + namePattern + `\s*:|[0-9]+\b|(` + namePattern + `)`)
	looseRoles = [...]role{valueType, literal, list, rule}
)

const namePattern = `[\pL\pN\pM_]+`

// addBroken finds the names in a rule that is half typed.
func (x *index) addBroken(from, to int) {
	text := x.source.Text[from:to]
	for _, at := range looseToken.FindAllStringSubmatchIndex(text, -1) {
		for i, r := range looseRoles {
			if start, end := at[2*i+2], at[2*i+3]; start >= 0 {
				x.addName(grammarlang.Pos{Source: x.source, Offset: from + start}, text[start:end], r)
			}
		}
	}
}

func (x *index) addAlt(alt *grammarlang.Alt) {
	for _, item := range alt.Items {
		if x.labelled.Value == nil {
			x.add(item.Label, key)
		} else {
			x.add(item.Label, label).introduces = true
		}
		x.addTerm(item.Term, item.Label.Text != "")
		x.addTerm(item.Separator, false)
		if _, isRange := item.Term.(*grammarlang.Range); isRange && item.Pattern != nil {
			x.addObject(item.Pattern, keyword)
		} else if item.Pattern != nil {
			x.addObject(item.Pattern, key)
		}
	}
	if alt.Cost != nil {
		x.addSpan(alt.Cost.Span, number)
	}
	if alt.Prec != nil {
		x.addArg(*alt.Prec, rule)
	}
	x.add(alt.Name, rule).introduces = true // trees do not tell it from a rule of that name
	x.addValue(alt.Value)
}

func (x *index) addTerm(t grammarlang.Term, hasLabel bool) {
	switch t := t.(type) {
	case *grammarlang.Ref:
		x.addName(t.From, t.Name, rule)
	case *grammarlang.Literal:
		x.addSpan(t.Span, literal)
	case *grammarlang.ListRef:
		x.addName(afterSign(t.Span, t.Name), t.Name, list)
	case *grammarlang.Range:
		x.addSpan(t.Low.Span, number)
		x.addSpan(t.High.Span, number)
	case *grammarlang.Group:
		// A group with a label or a "->" is a small rule, and has labels of its own.
		isRule := hasLabel || slices.ContainsFunc(t.Alts, func(alt *grammarlang.Alt) bool { return alt.Value != nil })
		outer := x.labelled
		for _, alt := range t.Alts {
			if isRule {
				x.labelled = alt
			}
			x.addAlt(alt)
		}
		x.labelled = outer
	}
}

// frameKey is the key under which a value has the name of its frame.
const frameKey = "frame"

func (x *index) addObject(o *grammarlang.Object, keys role) {
	for _, f := range o.Fields {
		x.add(f.Key, keys)
		x.addValue(f.Value)
		if name, ok := f.Value.(*grammarlang.Literal); ok && f.Key.Text == frameKey && plainName.MatchString(name.Text) {
			x.addName(after(name.From, len(`"`)), name.Text, valueType).inText = true
		}
	}
}

func (x *index) addValue(v grammarlang.Value) {
	switch v := v.(type) {
	case *grammarlang.Ref:
		if x.labelled == nil || v.Name == "reject" {
			x.addSpan(v.Span, keyword)
		} else {
			x.addName(v.From, v.Name, label)
		}
	case *grammarlang.Literal:
		x.addSpan(v.Span, literal)
	case *grammarlang.Number:
		x.addSpan(v.Span, number)
	case *grammarlang.Variable:
		x.addName(afterSign(v.Span, v.Name), v.Name, variable).introduces = true
	case *grammarlang.Object:
		x.addObject(v, key)
	case *grammarlang.List:
		for _, item := range v.Items {
			x.addValue(item)
		}
	case *grammarlang.Binary:
		x.addValue(v.Left)
		x.addValue(v.Right)
	case *grammarlang.Call:
		x.add(v.Func, keyword)
		x.addValue(v.Arg)
	}
}

// addArg adds an argument. If it is a name, that has the role.
func (x *index) addArg(a grammarlang.Arg, named role) {
	switch a.Kind {
	case grammarlang.NameArg:
		x.addName(a.From, a.Text, named)
	case grammarlang.StringArg:
		x.addSpan(a.Span, literal)
	case grammarlang.NumberArg:
		x.addSpan(a.Span, number)
	case grammarlang.PatternArg:
		x.addSpan(a.Span, pattern)
		x.addWithin(a.Span, pieceInPattern, piece)
	case grammarlang.FeaturesArg:
		x.addValue(a.Features)
	}
}

var (
	pieceInPattern = regexp.MustCompile(`\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\\])*\]|\{([\pL_][\pL\pN_]*)\}`)
	ruleInTree     = regexp.MustCompile(`\((` + namePattern + `)`)
)

// addWithin adds the names that the first group of a pattern finds in a span.
func (x *index) addWithin(s grammarlang.Span, names *regexp.Regexp, r role) {
	if s.From.Source != x.source {
		return
	}
	text := x.source.Text[s.From.Offset:s.To.Offset]
	for _, at := range names.FindAllStringSubmatchIndex(text, -1) {
		if at[2] >= 0 {
			x.addName(after(s.From, at[2]), text[at[2]:at[3]], r).inText = true
		}
	}
}

func (x *index) addDirective(d *grammarlang.Directive) {
	x.add(d.Keyword, keyword)
	form := declarations[d.Keyword.Text]
	named := rule
	for i, a := range d.Args {
		switch {
		case a.Kind == grammarlang.NameArg && i < form.defines:
			x.addName(a.From, a.Text, max(token, form.role)).defines = d
		case d.Keyword.Text == "prefer" && i > 0:
			x.addArg(a, list)
		case !form.names || a.Kind == grammarlang.NameArg && slices.Contains(form.words, a.Text):
			x.addArg(a, keyword)
			named = rule
		default:
			x.addArg(a, named)
			if a.Kind == grammarlang.NameArg && form.introduces {
				x.mentions[len(x.mentions)-1].introduces = true
			}
		}
		// Among the patterns of a spelling, a name is that of a rewrite.
		if form.spells && (i == 0 && a.Text != "after" || a.Kind == grammarlang.PatternArg || a.Text == "as") {
			named = rewrite
		}
	}
}

func (x *index) addTest(t *grammarlang.Test) {
	x.addName(t.From, "test", keyword)
	x.addSpan(t.Input.Span, literal)
	x.addValue(t.Value)
	if t.Tree != nil {
		x.addSpan(t.Tree.Span, literal)
		x.addWithin(t.Tree.Span, ruleInTree, rule)
	}
	for _, skip := range t.Skips {
		x.addSpan(skip.Span, literal)
	}
}
