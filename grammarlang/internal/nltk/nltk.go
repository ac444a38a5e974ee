package nltk

import (
	"fmt"
	"math"
	"path"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// A reader reads NLTK's notation: a production, a directive or a comment on each line.
// It is written by hand because real grammars run to megabytes.
//
// Beyond NLTK, it allows a comment after a production and no space before "->".
type reader struct {
	file *foreign.File
	src  *foreign.Source
	text string
	pos  int
	ds   foreign.Reporter

	weighted      bool        // the file is a .pcfg
	features      *featureSet // nil unless it is a .fcfg
	start         *foreign.Name
	startFeatures *foreign.Object
	rules         map[string]*foreign.Rule  // by name
	order         []*foreign.Rule           // as first defined
	total         map[*foreign.Rule]float64 // of the probabilities
	broken        map[*foreign.Rule]bool    // a production of the rule has an error
}

// Read is the foreign.Reader for NLTK. The extension says whether a file has probabilities or features.
func Read(files []*foreign.File, host foreign.Host) {
	for _, f := range files {
		readFile(f, host)
	}
}

func readFile(f *foreign.File, ds foreign.Reporter) {
	extension := strings.ToLower(path.Ext(f.Source.Name))
	r := &reader{
		file: f, src: f.Source, text: f.Source.Text, ds: ds, weighted: extension == ".pcfg",
		rules: map[string]*foreign.Rule{}, total: map[*foreign.Rule]float64{}, broken: map[*foreign.Rule]bool{},
	}
	if extension == ".fcfg" {
		r.features = &featureSet{}
	}
	for r.peek() == '\n' && r.pos < len(r.text) {
		r.pos++
	}
	top := r.src.At(r.pos) // after the opening comments, so that printing leaves them first
	for ; r.pos < len(r.text); r.pos++ {
		if !r.line() {
			r.skipLine()
		}
	}
	r.finish(top)
}

// errorf reports an error at the current place and returns false.
func (r *reader) errorf(format string, args ...any) bool {
	r.ds.Errorf(r.src.At(r.pos), format, args...)
	return false
}

// peek moves past blanks, continuations and a comment, and returns the next byte.
// At the end of the text that is a newline.
func (r *reader) peek() byte {
	for {
		r.pos = chars.SkipWhile(r.text, r.pos, isBlank)
		if r.pos == len(r.text) {
			return '\n'
		}
		switch c := r.text[r.pos]; c {
		case '#':
			from := r.pos
			r.pos = chars.LineEnd(r.text, from)
			// Printed, a comment full of NULs would make the file look like UTF-16.
			text := strings.Map(chars.Visible, strings.TrimRightFunc(r.text[from+1:r.pos], unicode.IsSpace))
			r.file.Comments = append(r.file.Comments, foreign.Comment{Span: r.src.Span(from, r.pos), Text: "//" + text})
		case '\\':
			end := chars.SkipWhile(r.text, r.pos+1, isBlank)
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

func (r *reader) found() string {
	if r.peek() == '\n' {
		return "the end of the line"
	}
	c, _ := utf8.DecodeRuneInString(r.text[r.pos:])
	return fmt.Sprintf("%q", string(c))
}

// skipLine moves to the end of the line, and of any that continue it.
func (r *reader) skipLine() {
	for {
		from := r.pos
		r.pos = chars.LineEnd(r.text, from)
		if r.pos == len(r.text) || !strings.HasSuffix(strings.TrimRightFunc(r.text[from:r.pos], isBlank), `\`) {
			return
		}
		r.pos++
	}
}

// line reads up to the end of a line. Like the methods below, it returns false after an error.
func (r *reader) line() bool {
	switch r.peek() {
	case '\n':
		return true
	case '%':
		return r.directive()
	}
	return r.production()
}

func (r *reader) directive() bool {
	r.pos++
	r.peek()
	end := chars.SkipWhile(r.text, r.pos, chars.IsNameRune)
	if word := r.text[r.pos:end]; word != "start" {
		return r.errorf("unknown directive %%%s; the only one is %%start", chars.Clip(word))
	}
	r.pos = end
	start, features, ok := r.category()
	if !ok {
		return false
	}
	if start == nil {
		return r.errorf("expected a nonterminal after %%start, found %s", r.found())
	}
	r.start, r.startFeatures = &foreign.Name{At: start.From, Text: start.Name}, features
	return r.peek() == '\n' || r.errorf("expected the end of the line after the start symbol, found %s", r.found())
}

func (r *reader) production() bool {
	from := r.pos
	left, features, ok := r.category()
	if !ok {
		// The name is still defined, so that its uses are not reported as well.
		r.pos = from
		if chars.IsNameRune(rune(r.text[from])) {
			end := r.prefixEnd()
			r.broken[r.rule(&foreign.Ref{Span: r.src.Span(from, end), Name: r.text[from:end]})] = true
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
			left.Name, left.To = name, r.src.At(r.pos)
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
func (r *reader) rule(left *foreign.Ref) *foreign.Rule {
	rule := r.rules[left.Name]
	if rule == nil {
		rule = &foreign.Rule{Span: left.Span, Name: foreign.Name{At: left.From, Text: left.Name}}
		r.rules[left.Name] = rule
		r.order = append(r.order, rule)
	}
	return rule
}

func (r *reader) atArrow() bool {
	return r.peek() == '-' && strings.HasPrefix(r.text[r.pos:], "->")
}

func (r *reader) rightSide(rule *foreign.Rule, features *foreign.Object) bool {
	if !r.atArrow() {
		return r.unexpected(`"->" after ` + chars.Clip(rule.Name.Text))
	}
	for r.pos += len("->"); ; r.pos++ {
		alt := &foreign.Alt{Span: r.src.Span(r.pos, r.pos)}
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

func (r *reader) alternative(rule *foreign.Rule, alt *foreign.Alt) bool {
	for {
		item := &foreign.Item{}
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
			item.Span = r.src.Span(r.pos, r.pos+n+2)
			item.Term = &foreign.Literal{Span: item.Span, Text: r.text[r.pos+1 : r.pos+1+n]}
			r.pos += n + 2
		default:
			ref, features, ok := r.category()
			if !ok {
				return false
			}
			if ref == nil {
				return r.unexpected(`a nonterminal, a terminal in quotes or "|"`)
			}
			item.Span = ref.Span
			item.Term = ref
			item.Pattern = features
			if features != nil {
				item.Span = features.Span
			}
		}
		if alt.Items == nil {
			alt.From = item.From
		}
		alt.To = item.To
		alt.Items = append(alt.Items, item)
	}
}

func (r *reader) unexpected(want string) bool {
	if r.peek() == '[' && !r.weighted && r.features == nil {
		return r.errorf(`unexpected "["; a grammar with probabilities is named .pcfg, and one with features .fcfg`)
	}
	return r.errorf("expected %s, found %s", want, r.found())
}

// nonterminal reads a name of NLTK's form, [\w/][\w/^<>-]*, or returns nil.
func (r *reader) nonterminal() *foreign.Ref {
	if strings.IndexByte("^<>-", r.peek()) >= 0 {
		return nil
	}
	from := r.pos
	r.pos = chars.SkipWhile(r.text, from, func(c rune) bool {
		return chars.IsNameRune(c) || unicode.IsNumber(c) || strings.ContainsRune("/^<>-", c)
	})
	if r.pos == from {
		return nil
	}
	return &foreign.Ref{Span: r.src.Span(from, r.pos), Name: r.text[from:r.pos]}
}

func (r *reader) probability(rule *foreign.Rule, alt *foreign.Alt) bool {
	end := chars.SkipWhile(r.text, r.pos, func(c rune) bool { return c != ']' && c != '\n' })
	p, err := strconv.ParseFloat(strings.TrimSpace(r.text[r.pos+1:end]), 64)
	if err != nil || !strings.HasPrefix(r.text[end:], "]") || math.IsNaN(p) || p < 0 || p > 1 {
		return r.errorf("expected a probability from 0 to 1 in brackets, as in [0.5]")
	}
	alt.Cost = foreign.ProbabilityCost(r.src.Span(r.pos, end+1), p)
	r.total[rule] += p
	r.pos = end + 1
	alt.To = r.src.At(r.pos)
	return true
}

func (r *reader) finish(top foreign.Pos) {
	r.file.Decls = append(r.file.Decls, foreign.NameDirective(top, "mode", foreign.Name{At: top, Text: "spaces"}))
	if r.features != nil {
		r.features.finish()
		r.dropEmptyPatterns()
	}
	if r.start != nil {
		start := foreign.NameDirective(top, "start", *r.start)
		if f := r.startFeatures; f != nil && len(f.Fields) > 0 {
			start.Args = append(start.Args, f)
		}
		r.file.Decls = append(r.file.Decls, start)
	}
	for _, rule := range r.order {
		const tolerance = 0.01 // as in NLTK
		if r.broken[rule] {
			rule.Alts = nil
		} else if total := r.total[rule]; r.weighted && math.Abs(total-1) > tolerance {
			r.ds.Warnf(rule.Name.At, "the probabilities of %s add up to %.4g, not 1", chars.Clip(rule.Name.Text), total)
		}
		r.file.Decls = append(r.file.Decls, rule)
	}
}

func (r *reader) dropEmptyPatterns() {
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
