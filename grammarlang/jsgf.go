package grammarlang

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A jsgfGrammar is one JSGF file before linking. Its rules are in the public tree, but their
// references are still as written, <VOID> is among them, and their tags are kept aside.
type jsgfGrammar struct {
	file    *File
	name    string // with its package
	imports []Name // "pkg.grammar.rule" or "pkg.grammar.*"
	rules   []*jsgfRule
	byName  map[string]*jsgfRule
	tags    map[*Item][]*Literal
}

type jsgfRule struct {
	*Rule
	grammar *jsgfGrammar
	public  bool
	written string // its name in the source

	// Set by linking.
	home   *File       // that it is put in; nil if nothing uses it
	users  []*jsgfRule // that refer to it
	void   bool        // it can never match
	tagged bool        // it, or a rule that it uses, has a tag
}

const (
	nullRule = "NULL"
	voidRule = "VOID"
)

// A jsgfReader reads the Java Speech Grammar Format by recursive descent. Its methods return nil or
// false after reporting an error.
type jsgfReader struct {
	*jsgfGrammar
	ds    *Diagnostics
	lexer jsgfLexer
	ahead []jsgfToken
	last  jsgfToken
	depth int
}

func readJSGF(f *File, ds *Diagnostics) *jsgfGrammar {
	r := &jsgfReader{
		jsgfGrammar: &jsgfGrammar{file: f, byName: map[string]*jsgfRule{}, tags: map[*Item][]*Literal{}},
		ds:          ds,
		lexer:       jsgfLexer{file: f, text: f.Source.Text, ds: ds},
	}
	r.lexer.header()
	for r.peek(0).kind != jsgfEOF {
		if !r.statement() {
			for r.peek(0).kind != jsgfEOF && !r.atRule() && !r.take().is(";") {
				continue
			}
		}
	}
	return r.jsgfGrammar
}

func (r *jsgfReader) peek(n int) jsgfToken {
	for len(r.ahead) <= n {
		r.ahead = append(r.ahead, r.lexer.next())
	}
	return r.ahead[n]
}

func (r *jsgfReader) take() jsgfToken {
	r.last = r.peek(0)
	r.ahead = slices.Delete(r.ahead, 0, 1)
	return r.last
}

func (r *jsgfReader) accept(sign string) bool {
	ok := r.peek(0).is(sign)
	if ok {
		r.take()
	}
	return ok
}

func (r *jsgfReader) expected(what string) bool {
	if t := r.peek(0); t.kind != jsgfBad {
		r.ds.Errorf(t.From, "expected %s, found %s", what, t)
	}
	return false
}

func (r *jsgfReader) atRule() bool {
	i := 0
	if r.peek(0).isWord("public") {
		i++
	}
	return r.peek(i).kind == jsgfName && r.peek(i+1).is("=")
}

func (r *jsgfReader) end() bool {
	switch {
	case r.accept(";"):
	case r.atRule():
		r.ds.Errorf(r.last.To, `missing ";" before the next rule`)
	case r.peek(0).kind == jsgfEOF:
		r.ds.Errorf(r.last.To, `missing ";" before the end of the file`)
	default:
		return r.expected(`";"`)
	}
	return true
}

func (r *jsgfReader) statement() bool {
	switch t := r.peek(0); {
	case r.atRule():
		return r.rule()
	case t.isWord("grammar") && r.name == "":
		r.take()
		if r.peek(0).kind != jsgfWord || !isGrammarName(r.peek(0).text) {
			return r.expected("the grammar's name")
		}
		r.name = r.take().text
		_, simple := splitName(r.name)
		r.file.Name = Name{r.last.From, simple}
	case t.isWord("import"):
		r.take()
		if grammar, rule := splitName(r.peek(0).text); r.peek(0).kind != jsgfName || !isGrammarName(grammar) || rule == "" {
			return r.expected("<grammar.rule> or <grammar.*>")
		}
		name := r.take()
		r.imports = append(r.imports, Name{name.From, name.text})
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
		end := skipWhile(part, 0, func(r rune) bool { return isNameRune(r) || r == '$' || r == '-' })
		if part == "" || end < len(part) {
			return false
		}
	}
	return true
}

func (r *jsgfReader) rule() bool {
	from, public := r.peek(0).From, r.peek(0).kind == jsgfWord
	if public {
		r.take()
	}
	name := r.take()
	r.take() // "="
	rule := &jsgfRule{Rule: &Rule{Name: Name{name.From, name.text}}, grammar: r.jsgfGrammar, public: public, written: name.text}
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
	if rule.Span = (Span{from, r.last.To}); ok {
		rule.Alts = alts
	}
	return ok
}

func (r *jsgfReader) choice() []*Alt {
	var alts []*Alt
	var weights []*Number
	for {
		alt := &Alt{Span: r.peek(0).Span}
		weight, ok := r.weight()
		if !ok || !r.sequence(alt) {
			return nil
		}
		alts, weights = append(alts, alt), append(weights, weight)
		if !r.accept("|") {
			r.weigh(alts, weights)
			return alts
		}
	}
}

func (r *jsgfReader) weight() (weight *Number, ok bool) {
	if r.peek(0).kind != jsgfWeight {
		return nil, true
	}
	// Weights are written as Java's floats, which may end in "f".
	w, err := strconv.ParseFloat(strings.TrimRight(strings.TrimSpace(r.peek(0).text), "fF"), 64)
	if err != nil || w < 0 || math.IsNaN(w) || math.IsInf(w, 0) {
		return nil, r.expected("a weight of zero or more, as in /2.5/")
	}
	return &Number{r.take().Span, w}, true
}

// weigh turns the weights of one choice into costs. A weight of zero means never.
func (r *jsgfReader) weigh(alts []*Alt, weights []*Number) {
	if !slices.ContainsFunc(weights, func(w *Number) bool { return w != nil }) {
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
			alts[i].Items = []*Item{{Span: w.Span, Term: &Ref{w.Span, voidRule}}}
		} else {
			alts[i].Cost = probabilityCost(w.Span, w.Value/total)
		}
	}
}

func (r *jsgfReader) atItem() bool {
	t := r.peek(0)
	return !r.atRule() && (t.kind == jsgfWord || t.kind == jsgfQuoted || t.kind == jsgfName || t.is("(") || t.is("["))
}

func (r *jsgfReader) sequence(alt *Alt) bool {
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
			item.Term, item.Repeat = emptyGroup(item.Span, nil), Once
		}
		alt.Items = append(alt.Items, item)
	}
	alt.To = r.last.To
	return true
}

func isNull(t Term) bool {
	ref, isRef := t.(*Ref)
	literal, isLiteral := t.(*Literal)
	return isRef && ref.Name == nullRule || isLiteral && strings.TrimSpace(literal.Text) == ""
}

func emptyGroup(span Span, value Value) *Group {
	return &Group{span, []*Alt{{Span: span, Value: value}}}
}

func (r *jsgfReader) primary() *Item {
	switch t := r.take(); {
	case t.kind == jsgfName && t.text == "":
		r.ds.Errorf(t.From, "a rule name cannot be empty")
		return nil
	case t.kind == jsgfName:
		return &Item{Span: t.Span, Term: &Ref{t.Span, t.text}}
	case t.kind == jsgfSign:
		return r.group(t)
	default:
		return &Item{Span: t.Span, Term: &Literal{t.Span, t.text}}
	}
}

func (r *jsgfReader) group(open jsgfToken) *Item {
	// A tag may add one level, and the printed grammar must still be readable.
	if r.depth == maxNesting-1 {
		r.ds.Errorf(open.From, "brackets are nested more than %d deep; move the inner part to a rule of its own", r.depth)
		return nil
	}
	r.depth++
	alts := r.choice()
	r.depth--
	if alts == nil {
		return nil
	}
	if closer := closerOf(open.text); !r.accept(closer) {
		r.expected(strconv.Quote(closer))
		return nil
	}
	span := Span{open.From, r.last.To}
	item := &Item{Span: span, Term: &Group{span, alts}}
	if items := alts[0].Items; len(alts) == 1 && len(items) == 1 && r.tags[items[0]] == nil {
		item.Term, item.Repeat = items[0].Term, items[0].Repeat
	}
	if open.is("[") {
		repeat(item, Optional)
	}
	return item
}

// repeat applies a further repetition. Any two different ones amount to "*".
func repeat(item *Item, how Repeat) {
	if item.Repeat != Once && item.Repeat != how {
		how = ZeroOrMore
	}
	item.Repeat = how
}

func (r *jsgfReader) operators(item *Item) bool {
	for {
		switch t := r.peek(0); {
		case t.kind == jsgfTag:
			r.tags[item] = append(r.tags[item], &Literal{t.Span, strings.TrimSpace(t.text)})
		case !t.is("*") && !t.is("+"):
			return true
		case r.tags[item] != nil:
			r.ds.Errorf(t.From, "%s cannot follow a tag; put the item and its tag in parentheses", t)
			return false
		case t.is("*"):
			repeat(item, ZeroOrMore)
		default:
			repeat(item, OneOrMore)
		}
		item.To = r.take().To
	}
}
