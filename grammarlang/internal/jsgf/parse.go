package jsgf

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// A grammar is one JSGF file before linking. Its rules are already trees, but their
// references are still as written, <VOID> is among them, and their tags are kept aside.
type grammar struct {
	file    *foreign.File
	name    string         // with its package
	imports []foreign.Name // "pkg.grammar.rule" or "pkg.grammar.*"
	rules   []*definition
	byName  map[string]*definition
	tags    map[*foreign.Item][]*foreign.Literal
}

// A definition is a rule, with what JSGF knows about it that .glr does not.
type definition struct {
	*foreign.Rule
	grammar *grammar
	public  bool
	written string // its name in the source

	// Set by linking.
	home   *foreign.File // that it is put in; nil if nothing uses it
	users  []*definition // that refer to it
	void   bool          // it can never match
	tagged bool          // it, or a rule that it uses, has a tag
}

const (
	nullRule = "NULL"
	voidRule = "VOID"
)

// A parser reads the Java Speech Grammar Format by recursive descent. Its methods return nil or
// false after reporting an error.
type parser struct {
	*grammar
	ds    foreign.Reporter
	lexer lexer
	ahead []token
	last  token
	depth int
}

func parse(f *foreign.File, ds foreign.Reporter) *grammar {
	r := &parser{
		grammar: &grammar{file: f, byName: map[string]*definition{}, tags: map[*foreign.Item][]*foreign.Literal{}},
		ds:      ds,
		lexer:   lexer{file: f, text: f.Source.Text, ds: ds},
	}
	r.lexer.header()
	for r.peek(0).kind != eofToken {
		if !r.statement() {
			for r.peek(0).kind != eofToken && !r.atRule() && !r.take().is(";") {
				continue
			}
		}
	}
	return r.grammar
}

func (r *parser) peek(n int) token {
	for len(r.ahead) <= n {
		r.ahead = append(r.ahead, r.lexer.next())
	}
	return r.ahead[n]
}

func (r *parser) take() token {
	r.last = r.peek(0)
	r.ahead = slices.Delete(r.ahead, 0, 1)
	return r.last
}

func (r *parser) accept(sign string) bool {
	ok := r.peek(0).is(sign)
	if ok {
		r.take()
	}
	return ok
}

func (r *parser) expected(what string) bool {
	if t := r.peek(0); t.kind != badToken {
		r.ds.Errorf(t.From, "expected %s, found %s", what, t)
	}
	return false
}

func (r *parser) atRule() bool {
	i := 0
	if r.peek(0).isWord("public") {
		i++
	}
	return r.peek(i).kind == nameToken && r.peek(i+1).is("=")
}

func (r *parser) end() bool {
	switch {
	case r.accept(";"):
	case r.atRule():
		r.ds.Errorf(r.last.To, `missing ";" before the next rule`)
	case r.peek(0).kind == eofToken:
		r.ds.Errorf(r.last.To, `missing ";" before the end of the file`)
	default:
		return r.expected(`";"`)
	}
	return true
}

func (r *parser) statement() bool {
	switch t := r.peek(0); {
	case r.atRule():
		return r.rule()
	case t.isWord("grammar") && r.name == "":
		r.take()
		if r.peek(0).kind != wordToken || !isGrammarName(r.peek(0).text) {
			return r.expected("the grammar's name")
		}
		r.name = r.take().text
		_, simple := splitName(r.name)
		r.file.Name = foreign.Name{At: r.last.From, Text: simple}
	case t.isWord("import"):
		r.take()
		if grammar, rule := splitName(r.peek(0).text); r.peek(0).kind != nameToken || !isGrammarName(grammar) || rule == "" {
			return r.expected("<grammar.rule> or <grammar.*>")
		}
		name := r.take()
		r.imports = append(r.imports, foreign.Name{At: name.From, Text: name.text})
	default:
		return r.expected("a rule, as in: <name> = words;")
	}
	return r.end()
}

// splitName cuts a name at its last dot. The qualifier is empty if there is none.
func splitName(name string) (qualifier, simple string) {
	i := strings.LastIndexByte(name, '.')
	return name[:max(i, 0)], name[i+1:]
}

func isGrammarName(name string) bool {
	for part := range strings.SplitSeq(name, ".") {
		end := chars.SkipWhile(part, 0, func(r rune) bool { return chars.IsNameRune(r) || r == '$' || r == '-' })
		if part == "" || end < len(part) {
			return false
		}
	}
	return true
}

func (r *parser) rule() bool {
	from := r.peek(0).From
	public := r.peek(0).kind == wordToken
	if public {
		r.take()
	}
	name := r.take()
	r.take() // "="
	rule := &definition{Rule: &foreign.Rule{Name: foreign.Name{At: name.From, Text: name.text}}, grammar: r.grammar, public: public, written: name.text}
	switch first := r.byName[name.text]; {
	case name.text == nullRule || name.text == voidRule:
		r.ds.Errorf(name.From, "%s is built in and cannot be defined", name)
	case name.text == "" || strings.Contains(name.text, "."):
		r.ds.Errorf(name.From, "cannot define %s: a rule is defined under a simple name, with no dot", name)
	case first != nil:
		r.ds.Errorf(name.From, `%s is already defined at %s; join the two with "|"`, name, first.Name.At)
	default:
		r.byName[name.text] = rule
		r.rules = append(r.rules, rule)
	}
	alts := r.choice()
	ok := alts != nil && r.end()
	rule.Span = foreign.Span{From: from, To: r.last.To}
	if ok {
		rule.Alts = alts
	}
	return ok
}

func (r *parser) choice() []*foreign.Alt {
	var alts []*foreign.Alt
	var weights []*foreign.Number
	for {
		alt := &foreign.Alt{Span: r.peek(0).Span}
		weight, ok := r.weight()
		if !ok || !r.sequence(alt) {
			return nil
		}
		alts = append(alts, alt)
		weights = append(weights, weight)
		if !r.accept("|") {
			r.setCosts(alts, weights)
			return alts
		}
	}
}

func (r *parser) weight() (weight *foreign.Number, ok bool) {
	if r.peek(0).kind != weightToken {
		return nil, true
	}
	// Weights are written as Java's numbers, which may end in "f" or "d".
	w, err := strconv.ParseFloat(strings.TrimRight(strings.TrimSpace(r.peek(0).text), "fFdD"), 64)
	if err != nil || w < 0 || math.IsNaN(w) || math.IsInf(w, 0) {
		return nil, r.expected("a weight of zero or more, as in /2.5/")
	}
	return &foreign.Number{Span: r.take().Span, Value: w}, true
}

// setCosts turns the weights of one choice into costs. A weight of zero means never.
func (r *parser) setCosts(alts []*foreign.Alt, weights []*foreign.Number) {
	if !slices.ContainsFunc(weights, func(w *foreign.Number) bool { return w != nil }) {
		return
	}
	if i := slices.Index(weights, nil); i >= 0 {
		r.ds.Errorf(alts[i].From, "this alternative needs a weight, because others in its choice have one")
		return
	}
	total := 0.0
	for _, w := range weights {
		total += w.Value
	}
	for i, w := range weights {
		if w.Value == 0 {
			alts[i].Items = []*foreign.Item{{Span: w.Span, Term: &foreign.Ref{Span: w.Span, Name: voidRule}}}
		} else {
			alts[i].Cost = foreign.ProbabilityCost(w.Span, w.Value/total)
		}
	}
}

func (r *parser) atItem() bool {
	t := r.peek(0)
	return !r.atRule() && (t.kind == wordToken || t.kind == quotedToken || t.kind == nameToken || t.is("(") || t.is("["))
}

func (r *parser) sequence(alt *foreign.Alt) bool {
	if !r.atItem() {
		return r.expected("a word, a <rule> or a group (an empty alternative is written <NULL>)")
	}
	for r.atItem() {
		item := r.primary()
		if item == nil || !r.operators(item) {
			return false
		}
		if isNull(item.Term) {
			if r.tags[item] == nil {
				continue
			}
			item.Term, item.Repeat = emptyGroup(item.Span, nil), foreign.Once
		}
		alt.Items = append(alt.Items, item)
	}
	alt.To = r.last.To
	return true
}

func isNull(t foreign.Term) bool {
	ref, isRef := t.(*foreign.Ref)
	literal, isLiteral := t.(*foreign.Literal)
	return isRef && ref.Name == nullRule || isLiteral && strings.TrimSpace(literal.Text) == ""
}

func emptyGroup(span foreign.Span, value foreign.Value) *foreign.Group {
	return &foreign.Group{Span: span, Alts: []*foreign.Alt{{Span: span, Value: value}}}
}

func (r *parser) primary() *foreign.Item {
	switch t := r.take(); {
	case t.kind == nameToken && t.text == "":
		r.ds.Errorf(t.From, "a rule name cannot be empty")
		return nil
	case t.kind == nameToken:
		return &foreign.Item{Span: t.Span, Term: &foreign.Ref{Span: t.Span, Name: t.text}}
	case t.kind == signToken:
		return r.group(t)
	default:
		return &foreign.Item{Span: t.Span, Term: &foreign.Literal{Span: t.Span, Text: t.text}}
	}
}

func (r *parser) group(open token) *foreign.Item {
	// A tag may add one level, and the printed grammar must still be readable.
	if r.depth == chars.MaxNesting-1 {
		r.ds.Errorf(open.From, "brackets are nested more than %d deep; move the inner part to a rule of its own", r.depth)
		return nil
	}
	r.depth++
	alts := r.choice()
	r.depth--
	if alts == nil {
		return nil
	}
	closer := ")"
	if open.is("[") {
		closer = "]"
	}
	if !r.accept(closer) {
		r.expected(strconv.Quote(closer))
		return nil
	}
	span := foreign.Span{From: open.From, To: r.last.To}
	item := &foreign.Item{Span: span, Term: &foreign.Group{Span: span, Alts: alts}}
	if items := alts[0].Items; len(alts) == 1 && len(items) == 1 && r.tags[items[0]] == nil {
		item.Term, item.Repeat = items[0].Term, items[0].Repeat
	}
	if open.is("[") {
		repeat(item, foreign.Optional)
	}
	return item
}

// repeat applies a further repetition. Any two different ones amount to "*".
func repeat(item *foreign.Item, how foreign.Repeat) {
	if item.Repeat != foreign.Once && item.Repeat != how {
		how = foreign.ZeroOrMore
	}
	item.Repeat = how
}

func (r *parser) operators(item *foreign.Item) bool {
	for {
		switch t := r.peek(0); {
		case t.kind == tagToken:
			r.tags[item] = append(r.tags[item], &foreign.Literal{Span: t.Span, Text: strings.TrimSpace(t.text)})
		case !t.is("*") && !t.is("+"):
			return true
		case r.tags[item] != nil:
			r.ds.Errorf(t.From, "%s cannot follow a tag; put the item and its tag in parentheses", t)
			return false
		case t.is("*"):
			repeat(item, foreign.ZeroOrMore)
		default:
			repeat(item, foreign.OneOrMore)
		}
		item.To = r.take().To
	}
}
