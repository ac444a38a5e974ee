package grammarlang

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An nltkReader reads NLTK's notation: a production, a directive or a comment on each line.
// It is written by hand because real grammars run to megabytes.
//
// Beyond NLTK, it allows a comment after a production and no space before "->".
type nltkReader struct {
	file *File
	src  *Source
	text string
	pos  int
	ds   *Diagnostics

	weighted      bool        // the file is a .pcfg
	features      *featureSet // nil unless it is a .fcfg
	start         *Name
	startFeatures *Object
	rules         map[string]*Rule
	order         []*Rule
	total         map[*Rule]float64 // of the probabilities
	broken        map[*Rule]bool
}

func readNLTK(f *File, extension string, ds *Diagnostics) {
	r := &nltkReader{
		file: f, src: f.Source, text: f.Source.Text, ds: ds, weighted: extension == ".pcfg",
		rules: map[string]*Rule{}, total: map[*Rule]float64{}, broken: map[*Rule]bool{},
	}
	if extension == ".fcfg" {
		r.features = &featureSet{}
	}
	for r.peek() == '\n' && r.pos < len(r.text) {
		r.pos++
	}
	top := r.src.at(r.pos) // after the opening comments, so that printing leaves them first
	for ; r.pos < len(r.text); r.pos++ {
		if !r.line() {
			r.skipLine()
		}
	}
	r.finish(top)
}

// errorf reports an error at the current place and returns false.
func (r *nltkReader) errorf(format string, args ...any) bool {
	r.ds.Errorf(r.src.at(r.pos), format, args...)
	return false
}

// peek moves past blanks, continuations and a comment, and returns the next byte.
// At the end of the text that is a newline.
func (r *nltkReader) peek() byte {
	for {
		r.pos = skipWhile(r.text, r.pos, isBlank)
		if r.pos == len(r.text) {
			return '\n'
		}
		switch c := r.text[r.pos]; c {
		case '#':
			from := r.pos
			r.pos = lineEnd(r.text, from)
			// Printed, a comment full of NULs would make the file look like UTF-16.
			text := strings.Map(visible, strings.TrimRightFunc(r.text[from+1:r.pos], unicode.IsSpace))
			r.file.Comments = append(r.file.Comments, Comment{r.src.span(from, r.pos), "//" + text})
		case '\\':
			end := skipWhile(r.text, r.pos+1, isBlank)
			if end < len(r.text) && r.text[end] != '\n' {
				return c
			}
			r.pos = min(end+1, len(r.text))
		default:
			return c
		}
	}
}

func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

func (r *nltkReader) found() string {
	if r.peek() == '\n' {
		return "the end of the line"
	}
	c, _ := utf8.DecodeRuneInString(r.text[r.pos:])
	return fmt.Sprintf("%q", string(c))
}

// skipLine moves to the end of the line, and of any that continue it.
func (r *nltkReader) skipLine() {
	for {
		from := r.pos
		r.pos = lineEnd(r.text, from)
		if r.pos == len(r.text) || !strings.HasSuffix(strings.TrimRightFunc(r.text[from:r.pos], isBlank), `\`) {
			return
		}
		r.pos++
	}
}

// line reads up to the end of a line. Like the methods below, it returns false after an error.
func (r *nltkReader) line() bool {
	switch r.peek() {
	case '\n':
		return true
	case '%':
		return r.directive()
	}
	return r.production()
}

func (r *nltkReader) directive() bool {
	r.pos++
	r.peek()
	end := skipWhile(r.text, r.pos, isNameRune)
	if word := r.text[r.pos:end]; word != "start" {
		return r.errorf("unknown directive %%%s; the only one is %%start", clip(word))
	}
	r.pos = end
	start, features, ok := r.category()
	if !ok {
		return false
	}
	if start == nil {
		return r.errorf("expected a nonterminal after %%start, found %s", r.found())
	}
	r.start, r.startFeatures = &Name{start.From, start.Name}, features
	return r.peek() == '\n' || r.errorf("expected the end of the line after the start symbol, found %s", r.found())
}

func (r *nltkReader) production() bool {
	from := r.pos
	left, features, ok := r.category()
	if !ok {
		// The name is still defined, so that its uses are not reported as well.
		if r.pos = from; isNameRune(rune(r.text[from])) {
			end := r.prefixEnd()
			r.broken[r.rule(&Ref{r.src.span(from, end), r.text[from:end]})] = true
		}
		return false
	}
	if left == nil {
		return r.errorf("expected a nonterminal to begin a production, found %s", r.found())
	}
	if !r.atArrow() {
		// "-" and ">" may be part of a name, so "S->A" has been read as one.
		if name, _, joined := strings.Cut(left.Name, "->"); joined {
			r.pos = left.From.Offset + len(name)
			left.Name, left.To = name, r.src.at(r.pos)
		}
	}
	rule := r.rule(left)
	if r.start == nil {
		r.start, r.startFeatures = &rule.Name, features
	}
	if !r.rightSide(rule, features) {
		r.broken[rule] = true
		return false
	}
	return true
}

// rule returns the rule that gathers the productions of left.
func (r *nltkReader) rule(left *Ref) *Rule {
	rule := r.rules[left.Name]
	if rule == nil {
		rule = &Rule{Span: left.Span, Name: Name{left.From, left.Name}}
		r.rules[left.Name] = rule
		r.order = append(r.order, rule)
	}
	return rule
}

func (r *nltkReader) atArrow() bool {
	return r.peek() == '-' && strings.HasPrefix(r.text[r.pos:], "->")
}

func (r *nltkReader) rightSide(rule *Rule, features *Object) bool {
	if !r.atArrow() {
		return r.unexpected(`"->" after ` + clip(rule.Name.Text))
	}
	for r.pos += len("->"); ; r.pos++ {
		alt := &Alt{Span: r.src.span(r.pos, r.pos)}
		if features != nil {
			alt.Value = features
		}
		if !r.alternative(rule, alt) {
			return false
		}
		rule.Alts = append(rule.Alts, alt)
		rule.To = alt.To
		if r.peek() != '|' {
			return true
		}
	}
}

func (r *nltkReader) alternative(rule *Rule, alt *Alt) bool {
	for {
		item := &Item{}
		switch c := r.peek(); {
		case c == '|' || c == '\n':
			return true
		case c == '[' && r.weighted:
			if !r.probability(rule, alt) {
				return false
			}
			continue
		case c == '"' || c == '\'':
			n := strings.IndexAny(r.text[r.pos+1:], string(c)+"\n")
			if n < 0 || r.text[r.pos+1+n] != c {
				return r.errorf("this terminal has no closing quote on its line")
			}
			item.Span = r.src.span(r.pos, r.pos+n+2)
			item.Term = &Literal{item.Span, r.text[r.pos+1 : r.pos+1+n]}
			r.pos += n + 2
		default:
			ref, features, ok := r.category()
			if !ok {
				return false
			}
			if ref == nil {
				return r.unexpected(`a nonterminal, a terminal in quotes or "|"`)
			}
			item.Span, item.Term, item.Pattern = ref.Span, ref, features
			if features != nil {
				item.Span = features.Span
			}
		}
		if alt.Items == nil {
			alt.From = item.From
		}
		alt.To, alt.Items = item.To, append(alt.Items, item)
	}
}

func (r *nltkReader) unexpected(want string) bool {
	if r.peek() == '[' && !r.weighted && r.features == nil {
		return r.errorf(`unexpected "["; a grammar with probabilities is named .pcfg, and one with features .fcfg`)
	}
	return r.errorf("expected %s, found %s", want, r.found())
}

// nonterminal reads a name of NLTK's form, [\w/][\w/^<>-]*, or returns nil.
func (r *nltkReader) nonterminal() *Ref {
	if strings.IndexByte("^<>-", r.peek()) >= 0 {
		return nil
	}
	from := r.pos
	r.pos = skipWhile(r.text, from, func(c rune) bool {
		return isNameRune(c) || unicode.IsNumber(c) || strings.ContainsRune("/^<>-", c)
	})
	if r.pos == from {
		return nil
	}
	return &Ref{r.src.span(from, r.pos), r.text[from:r.pos]}
}

func (r *nltkReader) probability(rule *Rule, alt *Alt) bool {
	end := skipWhile(r.text, r.pos, func(c rune) bool { return c != ']' && c != '\n' })
	p, err := strconv.ParseFloat(strings.TrimSpace(r.text[r.pos+1:end]), 64)
	if err != nil || !strings.HasPrefix(r.text[end:], "]") || math.IsNaN(p) || p < 0 || p > 1 {
		return r.errorf("expected a probability from 0 to 1 in brackets, as in [0.5]")
	}
	alt.Cost = probabilityCost(r.src.span(r.pos, end+1), p)
	r.total[rule] += p
	r.pos = end + 1
	alt.To = r.src.at(r.pos)
	return true
}

// probabilityCost gives -ln(p)/100 to three decimals, or nil if that is 0. The scale keeps a skip,
// at 1, dearer than any likely run of choices; the cap gives p = 0 a finite cost.
func probabilityCost(span Span, p float64) *Number {
	cost := min(math.Round(-10*math.Log(p))/1000, 1)
	if cost <= 0 {
		return nil
	}
	return &Number{span, cost}
}

func (r *nltkReader) finish(top Pos) {
	r.file.Decls = append(r.file.Decls, nameDirective(top, "mode", Name{top, "spaces"}))
	if r.features != nil {
		r.features.finish()
		r.dropEmptyPatterns()
	}
	if r.start != nil {
		start := nameDirective(top, "start", *r.start)
		if f := r.startFeatures; f != nil && len(f.Fields) > 0 {
			start.Args = append(start.Args, Arg{Span: f.Span, Kind: FeaturesArg, Features: f})
		}
		r.file.Decls = append(r.file.Decls, start)
	}
	for _, rule := range r.order {
		const tolerance = 0.01 // as in NLTK
		if r.broken[rule] {
			rule.Alts = nil
		} else if total := r.total[rule]; r.weighted && math.Abs(total-1) > tolerance {
			r.ds.Warnf(rule.Name.At, "the probabilities of %s add up to %.4g, not 1", clip(rule.Name.Text), total)
		}
		r.file.Decls = append(r.file.Decls, rule)
	}
}

func (r *nltkReader) dropEmptyPatterns() {
	for _, rule := range r.order {
		for _, alt := range rule.Alts {
			for _, item := range alt.Items {
				if item.Pattern != nil && len(item.Pattern.Fields) == 0 {
					item.Pattern = nil
				}
			}
		}
	}
}

// nameDirective makes `keyword name ;`.
func nameDirective(at Pos, keyword string, name Name) *Directive {
	arg := Arg{Span: Span{name.At, name.At}, Kind: NameArg, Text: name.Text}
	return &Directive{Span{at, at}, Name{at, keyword}, []Arg{arg}}
}
