package lsp

import (
	"regexp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
)

// A role is what a stretch of a grammar is.
type role uint8

const (
	rule role = iota // or a token or a wildcard, until the index knows better
	token
	valueType
	label
	list
	variable
	keyword
	literal
	number
	pattern
	comment
)

// tokenTypes gives the protocol's name for each role.
var tokenTypes = [...]string{
	rule: "function", token: "enumMember", valueType: "type", label: "property", list: "parameter", variable: "variable",
	keyword: "keyword", literal: "string", number: "number", pattern: "regexp", comment: "comment",
}

// A mention is a stretch of a file with a role.
type mention struct {
	source   *grammarlang.Source
	from, to int
	role     role
	name     string           // of a rule, a token, a type or a list
	defines  grammarlang.Decl // or nil
	// inText says that it lies within a string or a pattern, as a rule does in a test's tree.
	inText bool
}

// sameName reports whether two mentions name one thing. Rules and tokens share their names; types and lists have their own.
func (m *mention) sameName(other *mention) bool {
	return m.name != "" && m.name == other.name && (m.role == other.role || m.role <= token && other.role <= token)
}

// An index is every mention in a grammar.
type index struct {
	mentions []mention
	source   *grammarlang.Source // being read
}

func newIndex(g *grammarlang.Grammar) *index {
	x := new(index)
	for _, f := range g.Files {
		x.source = f.Source
		for _, c := range f.Comments {
			x.addSpan(c.Span, comment)
		}
		for _, d := range f.Decls {
			x.addDecl(d)
		}
	}
	tokens := map[string]bool{}
	for _, m := range x.mentions {
		tokens[m.name] = tokens[m.name] || m.role == token
	}
	for i, m := range x.mentions {
		if m.role == rule && tokens[m.name] {
			x.mentions[i].role = token
		}
	}
	return x
}

func (x *index) addSpan(s grammarlang.Span, r role) {
	x.mentions = append(x.mentions, mention{source: x.source, from: s.From.Offset, to: s.To.Offset, role: r})
}

// addName adds a name that may be in backquotes, and returns the mention.
func (x *index) addName(at int, name string, r role) *mention {
	m := mention{source: x.source, from: at, to: at + len(name), role: r, name: name}
	if at < len(x.source.Text) && strings.ContainsRune("`\"", rune(x.source.Text[at])) {
		m.to += len("``")
	}
	if r == label || r == keyword {
		m.name = ""
	}
	x.mentions = append(x.mentions, m)
	return &x.mentions[len(x.mentions)-1]
}

func (x *index) add(n grammarlang.Name, r role) *mention {
	if n.Text == "" {
		return new(mention)
	}
	return x.addName(n.At.Offset, n.Text, r)
}

func (x *index) addDecl(d grammarlang.Decl) {
	start := d.Pos().Offset
	switch d := d.(type) {
	case *grammarlang.Rule:
		name := x.add(d.Name, rule)
		name.defines = d
		body := name.to
		if d.Type.Text != "" {
			body = x.add(d.Type, valueType).to
		}
		if d.Alts == nil {
			x.addBroken(body, d.To.Offset)
		}
		x.addAlts(d.Alts)
	case *grammarlang.Frame:
		x.addName(start, "frame", keyword)
		x.add(d.Name, valueType).defines = d
		for _, slot := range d.Slots {
			x.add(slot.Key, label)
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

// looseToken matches the tokens of a rule that has a syntax error. Its groups are the names of a list and of a rule.
var looseToken = regexp.MustCompile(`"(?:\\.|[^"\\\n])*"?|//.*|/\*(?s:.*?)\*/|->[^|;]*|\[[^\]\n]*\]|\{[^}\n]*\}|@([\pL\pN_]+)|\?[\pL\pN_]+|[\pL_][\pL\pN_]*\s*:|([\pL_][\pL\pN_]*)`)

// addBroken finds the names in a rule that is half typed.
func (x *index) addBroken(from, to int) {
	text := x.source.Text[min(from, to):min(to, len(x.source.Text))]
	for _, at := range looseToken.FindAllStringSubmatchIndex(text, -1) {
		for i, r := range [...]role{list, rule} {
			if start, end := at[2*i+2], at[2*i+3]; start >= 0 {
				x.addName(from+start, text[start:end], r)
			}
		}
	}
}

func (x *index) addAlts(alts []*grammarlang.Alt) {
	for _, alt := range alts {
		for _, item := range alt.Items {
			x.add(item.Label, label)
			x.addTerm(item.Term)
			x.addTerm(item.Separator)
			if item.Pattern != nil {
				x.addValue(item.Pattern)
			}
		}
		if alt.Cost != nil {
			x.addSpan(alt.Cost.Span, number)
		}
		if alt.Prec != nil {
			x.addArg(*alt.Prec, rule)
		}
		x.addValue(alt.Value)
	}
}

func (x *index) addTerm(t grammarlang.Term) {
	switch t := t.(type) {
	case *grammarlang.Ref:
		x.addName(t.From.Offset, t.Name, rule)
	case *grammarlang.Literal:
		x.addSpan(t.Span, literal)
	case *grammarlang.ListRef:
		x.addName(t.From.Offset+len("@"), t.Name, list)
	case *grammarlang.Range:
		x.addSpan(t.Low.Span, number)
		x.addSpan(t.High.Span, number)
	case *grammarlang.Group:
		x.addAlts(t.Alts)
	}
}

func (x *index) addValue(v grammarlang.Value) {
	switch v := v.(type) {
	case *grammarlang.Ref:
		x.addSpan(v.Span, label)
	case *grammarlang.Literal:
		x.addSpan(v.Span, literal)
	case *grammarlang.Number:
		x.addSpan(v.Span, number)
	case *grammarlang.Variable:
		x.addSpan(v.Span, variable)
	case *grammarlang.Object:
		for _, f := range v.Fields {
			x.add(f.Key, label)
			x.addValue(f.Value)
		}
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
		x.addName(a.From.Offset, a.Text, named)
	case grammarlang.StringArg:
		x.addSpan(a.Span, literal)
	case grammarlang.NumberArg:
		x.addSpan(a.Span, number)
	case grammarlang.PatternArg:
		x.addSpan(a.Span, pattern)
		x.addWithin(a.Span, pieceInPattern)
	case grammarlang.FeaturesArg:
		x.addValue(a.Features)
	}
}

var (
	pieceInPattern = regexp.MustCompile(`(?:^|[^pPx\\])\{([\pL_][\pL\pN_]*)\}`)
	ruleInTree     = regexp.MustCompile(`\(([\pL_][\pL\pN_]*)`)
)

// addWithin adds the names that the first group of a pattern finds in a span.
func (x *index) addWithin(s grammarlang.Span, names *regexp.Regexp) {
	text := x.source.Text[s.From.Offset:s.To.Offset]
	for from := 0; ; {
		at := names.FindStringSubmatchIndex(text[from:])
		if at == nil {
			return
		}
		x.addName(s.From.Offset+from+at[2], text[from+at[2]:from+at[3]], rule).inText = true
		from += at[3]
	}
}

func (x *index) addDirective(d *grammarlang.Directive) {
	x.add(d.Keyword, keyword)
	form := declarations[d.Keyword.Text]
	for i, a := range d.Args {
		switch {
		case a.Kind == grammarlang.NameArg && i < form.defines:
			x.addName(a.From.Offset, a.Text, token).defines = d
		case !form.names || slices.Contains(form.words, a.Text):
			x.addArg(a, keyword)
		default:
			x.addArg(a, rule)
		}
	}
}

func (x *index) addTest(t *grammarlang.Test) {
	x.addName(t.From.Offset, "test", keyword)
	x.addSpan(t.Input.Span, literal)
	x.addValue(t.Value)
	if t.Tree != nil {
		x.addSpan(t.Tree.Span, literal)
		x.addWithin(t.Tree.Span, ruleInTree)
	}
	for _, skip := range t.Skips {
		x.addSpan(skip.Span, literal)
	}
}

// at returns the name at an offset of a file, or nil.
func (x *index) at(file string, offset int) *mention {
	i := slices.IndexFunc(x.mentions, func(m mention) bool {
		return m.name != "" && m.source.Name == file && m.from <= offset && offset <= m.to
	})
	if i < 0 {
		return nil
	}
	return &x.mentions[i]
}

// definition returns where the name of a mention is defined, or nil.
func (x *index) definition(of *mention) *mention {
	i := slices.IndexFunc(x.mentions, func(m mention) bool { return m.defines != nil && m.sameName(of) })
	if i < 0 {
		return nil
	}
	return &x.mentions[i]
}
