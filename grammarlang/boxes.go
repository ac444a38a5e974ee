package grammarlang

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

const (
	longName = 24 // a wider name aligns no neighbour, and its "=" may start the next line
	longAlt  = 30 // a wider alternative reads as a phrase, not as an entry in a list of words
	fewAlts  = 12 // no more than this get a line each, so that a comment stays beside its own
)

// Names that must be backquoted in a value, lest they be read as these words.
var (
	valueWords = []string{"true", "false", "null"}
	testWords  = []string{"true", "false", "null", "reject", "tree", "skips"}
)

// A boxer turns one declaration into boxes.
type boxer struct {
	file     *File
	comments []Comment // inside the declaration
}

func (b boxer) decl(d Decl, nameWidth int) box {
	end := word(";", lastByte(d.End())).joined(spaced)
	switch d := d.(type) {
	case *Rule:
		return b.rule(d, nameWidth, end)
	case *Frame:
		return frameBox(d, end)
	case *Type:
		return typeBox(d, end)
	case *Directive:
		keyword := word(quoteName(d.Keyword.Text, "test", "grammar", "frame", "type"), d.From)
		return hanging(keyword, append(argBoxes(d.Args), end))
	case *Test:
		return testBox(d, end)
	}
	return sign("")
}

func lastByte(end Pos) Pos { return Pos{end.Source, end.Offset - 1} }

// hanging puts rest after head, with later lines under the first of rest.
func hanging(head box, rest []box) box {
	if len(rest) == 0 {
		return head
	}
	rest[0].join = spaced
	return row(head.width+1, append([]box{head}, rest...)...)
}

func frameBox(f *Frame, end box) box {
	var slots []box
	for _, s := range f.Slots {
		filler := quoteName(s.Type.Text)
		if s.Multiple {
			filler += "*"
		}
		slots = append(slots, row(2, keyBox(s.Key), word(filler, s.Type.At).joined(spaced)))
	}
	body := bracketed("{", "}", Span{}, spaced, slots)
	return row(2, word("frame "+quoteName(f.Name.Text), f.From), body.joined(spaced), end)
}

func typeBox(t *Type, end box) box {
	var members []box
	lead := "="
	for _, m := range t.Members {
		members, lead = append(members, word(lead+" "+argText(m), m.From).joined(soft)), "|"
	}
	return hanging(word("type "+quoteName(t.Name.Text), t.From), append(members, end))
}

// ruleHead is what stands before the "=".
func ruleHead(r *Rule) string {
	if r.Type.Text == "" {
		return quoteName(r.Name.Text)
	}
	return quoteName(r.Name.Text) + ": " + quoteName(r.Type.Text)
}

func (b boxer) rule(r *Rule, nameWidth int, end box) box {
	name := word(ruleHead(r), r.From)
	body := b.choice(sign("="), spaced, r.Alts, end)
	if len(r.Alts) > 1 && len(r.Alts) <= fewAlts && slices.ContainsFunc(b.comments, isLineComment) {
		body.breaks = always
	}
	if name.width > longName {
		return row(4, name, body.joined(soft))
	}
	return row(0, name, sign(strings.Repeat(" ", max(0, nameWidth-name.width))), body.joined(spaced))
}

// choice gives alternatives between open and end, with each "|" that starts a line under open.
func (b boxer) choice(open box, afterOpen join, alts []*Alt, end box) box {
	if len(alts) == 0 {
		alts = []*Alt{{}}
	}
	kids := make([]box, 0, len(alts)+1)
	long := 0
	for i, alt := range alts {
		lead, j := open, afterOpen
		if i > 0 {
			lead, j = word("|", b.tokenAfter(alts[i-1].To)), spaced
		}
		parts := b.alt(alt)
		if len(parts) > 0 {
			parts[0].join = j
		}
		kid := row(4, append([]box{lead}, parts...)...)
		if kid.width > longAlt {
			long++
		}
		kids = append(kids, kid.joined(soft))
	}
	choice := row(0, append(kids, end)...)
	switch {
	case long > 1 && open.text == "=":
		choice.breaks = always
	case long > 0:
		choice.breaks = together
	}
	return choice
}

// tokenAfter finds a sign that the tree gives no position. Only comments need it.
func (b boxer) tokenAfter(pos Pos) Pos {
	if len(b.comments) == 0 || pos.Source != b.file.Source {
		return Pos{}
	}
	return pos.Source.at(b.file.skipTrivia(pos.Offset))
}

func (b boxer) alt(alt *Alt) []box {
	var parts []box
	for _, item := range alt.Items {
		parts = append(parts, b.item(item).joined(soft))
	}
	if alt.Cost != nil {
		parts = append(parts, word("[cost "+formatNumber(alt.Cost.Value)+"]", alt.Cost.From).joined(soft))
	}
	if alt.Prec != nil {
		parts = append(parts, word("[prec "+argText(*alt.Prec)+"]", alt.Prec.From).joined(soft))
	}
	if alt.Name.Text != "" {
		parts = append(parts, word("[as "+quoteName(alt.Name.Text)+"]", alt.Name.At).joined(soft))
	}
	if alt.Value != nil {
		parts = append(parts, arrow(valueBox(alt.Value, valueWords)))
	}
	return parts
}

func arrow(to box) box { return row(3, word("->", to.at), to.joined(spaced)).joined(soft) }

func (b boxer) item(item *Item) box {
	var parts []box
	if item.Link != InOrder {
		parts = append(parts, word(linkSigns[item.Link]+" ", item.From))
	}
	if item.Label.Text != "" {
		parts = append(parts, word(quoteName(item.Label.Text)+":", item.Label.At))
	}
	parts = append(parts, b.term(item.Term))
	if item.Pattern != nil {
		parts = append(parts, objectBox(item.Pattern, tight, valueWords))
	}
	if item.Repeat != Once {
		parts = append(parts, sign([...]string{Optional: "?", ZeroOrMore: "*", OneOrMore: "+"}[item.Repeat]))
	}
	if item.Separator != nil {
		parts = append(parts, sign("%").joined(spaced), b.term(item.Separator).joined(spaced))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return row(2, parts...)
}

func (b boxer) term(t Term) box {
	switch t := t.(type) {
	case *Ref:
		return word(quoteName(t.Name), t.From)
	case *Literal:
		return literalBox(t)
	case *ListRef:
		return word("@"+quoteName(t.Name), t.From)
	case *Range:
		return word(formatNumber(t.Low.Value)+".."+formatNumber(t.High.Value), t.From)
	case *Group:
		return b.choice(word("(", t.From), tight, t.Alts, word(")", lastByte(t.To)))
	}
	return sign("")
}

func literalBox(l *Literal) box { return word(strconv.Quote(l.Text), l.From) }

func argBoxes(args []Arg) []box {
	var boxes []box
	for i, arg := range args {
		if arg.Kind == FeaturesArg {
			boxes = append(boxes, objectBox(arg.Features, tight, valueWords))
			continue
		}
		b := word(argText(arg), arg.From).joined(soft)
		// "cost 0.5", "-> x" and "name = /x/" each stay on one line.
		if arg.Kind == NumberArg && i > 0 && args[i-1].Kind == NameArg ||
			i > 0 && args[i-1].Kind == SignArg || arg.Kind == SignArg && arg.Text == "=" {
			b.join = spaced
		}
		boxes = append(boxes, b)
	}
	return boxes
}

func argText(arg Arg) string {
	switch arg.Kind {
	case NameArg:
		return quoteName(arg.Text)
	case StringArg:
		return strconv.Quote(arg.Text)
	case PatternArg:
		return "/" + arg.Text + "/"
	case NumberArg:
		return formatNumber(arg.Number)
	}
	return arg.Text
}

func testBox(t *Test, end box) box {
	parts := []box{literalBox(t.Input)}
	if t.Reject {
		parts = append(parts, arrow(sign("reject")))
	} else if t.Value != nil {
		parts = append(parts, arrow(valueBox(t.Value, testWords)))
	}
	if t.Tree != nil {
		parts = append(parts, hanging(word("tree", t.Tree.From), []box{literalBox(t.Tree)}).joined(soft))
	}
	if t.HasSkips || len(t.Skips) > 0 {
		head := sign("skips")
		var skips []box
		for _, skip := range t.Skips {
			skips = append(skips, literalBox(skip).joined(soft))
		}
		if len(skips) > 0 {
			head.at = skips[0].at
		}
		parts = append(parts, hanging(head, skips).joined(soft))
	}
	return hanging(word("test", t.From), append(parts, end))
}

func valueBox(v Value, reserved []string) box {
	switch v := v.(type) {
	case *Literal:
		return literalBox(v)
	case *Number:
		return word(formatNumber(v.Value), v.From)
	case *Bool:
		return word(strconv.FormatBool(v.Value), v.From)
	case *Null:
		return word("null", v.From)
	case *Ref:
		return word(quoteName(v.Name, reserved...), v.From)
	case *Variable:
		return word("?"+quoteName(v.Name), v.From)
	case *Call:
		head := word(quoteName(v.Func.Text, reserved...)+"(", v.From)
		return row(2, head, valueBox(v.Arg, reserved), word(")", lastByte(v.To)))
	case *Binary:
		return row(0, operandBoxes(v, reserved)...)
	case *List:
		var items []box
		for _, item := range v.Items {
			items = append(items, valueBox(item, reserved))
		}
		return bracketed("[", "]", v.Span, tight, items)
	case *Object:
		return objectBox(v, spaced, reserved)
	}
	return sign("null")
}

// objectBox joins the braces to the fields by inner, also in the objects that it holds.
func objectBox(o *Object, inner join, reserved []string) box {
	var fields []box
	for _, field := range o.Fields {
		var value box
		if nested, ok := field.Value.(*Object); ok {
			value = objectBox(nested, inner, reserved)
		} else {
			value = valueBox(field.Value, reserved)
		}
		fields = append(fields, row(2, keyBox(field.Key), value.joined(spaced)))
	}
	return bracketed("{", "}", o.Span, inner, fields)
}

func keyBox(key Name) box {
	if !isPlainName(key.Text) {
		return word(strconv.Quote(key.Text)+":", key.At)
	}
	return word(key.Text+":", key.At)
}

// bracketed gives items between commas. Inner joins the brackets to them.
func bracketed(open, shut string, span Span, inner join, items []box) box {
	if len(items) == 0 {
		inner = tight
	}
	kids := []box{word(open, span.From)}
	for i, item := range items {
		if i == 0 {
			kids = append(kids, item.joined(inner))
		} else {
			kids = append(kids, sign(","), item.joined(soft))
		}
	}
	indent := 1
	if inner == spaced {
		indent = 2
	}
	return row(indent, append(kids, word(shut, lastByte(span.To)).joined(inner))...)
}

// operandBoxes flattens a chain of operations of one level, so that it fills lines evenly.
func operandBoxes(v *Binary, reserved []string) []box {
	operand := func(v Value, parenthesise bool) box {
		b := valueBox(v, reserved)
		if parenthesise {
			return row(1, word("(", b.at), b, sign(")"))
		}
		return b
	}
	var boxes []box
	if level(v.Left) == level(v) {
		boxes = operandBoxes(v.Left.(*Binary), reserved)
	} else {
		boxes = []box{operand(v.Left, level(v.Left) < level(v))}
	}
	right := operand(v.Right, level(v.Right) <= level(v))
	return append(boxes, row(2, word(string(v.Op), right.at), right.joined(spaced)).joined(soft))
}

// level says how tightly a value binds.
func level(v Value) int {
	switch b, ok := v.(*Binary); {
	case !ok:
		return 3
	case b.Op == '*', b.Op == '/':
		return 2
	}
	return 1
}

func formatNumber(x float64) string {
	if abs := math.Abs(x); abs != 0 && (abs < 1e-6 || abs >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func isPlainName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name != "" && !unicode.IsDigit(first) && chars.SkipWhile(name, 0, chars.IsNameRune) == len(name)
}

func quoteName(name string, reserved ...string) string {
	if isPlainName(name) && !slices.Contains(reserved, name) {
		return name
	}
	return "`" + name + "`"
}
