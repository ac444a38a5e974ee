package nltk

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// This file reads the categories of NLTK's feature grammars, as nltk.featstruct defines them.

// The two features that NLTK writes as NAME[...] and .../X. It spells them so in full, and so do
// we until every other feature's name is known.
const (
	typeFeature  = "*type*"
	slashFeature = "*slash*"
)

// featureSet is what a reader keeps of a .fcfg until its end.
type featureSet struct {
	// categories stand in productions, and nested structures in those. The two kinds never meet in
	// unification.
	categories, nested []*foreign.Object
	depth              int
}

// category reads NAME, NAME[...] or either with a slash. It reports an error unless ref is nil and
// ok is true, which means that something else stands here.
func (r *reader) category() (ref *foreign.Ref, features *foreign.Object, ok bool) {
	if r.features == nil {
		return r.nonterminal(), nil, true
	}
	if c := r.peek(); c != '[' && c != '(' && r.prefixEnd() == r.pos {
		return nil, nil, true
	}
	features = r.structure()
	if features == nil {
		return nil, nil, false
	}
	if i := indexOfKey(features, typeFeature); i >= 0 {
		if name, ok := features.Fields[i].Value.(*foreign.Literal); ok && name.Text != "" && !strings.ContainsAny(name.Text, "`\n") {
			features.Fields = slices.Delete(features.Fields, i, i+1)
			r.features.categories = append(r.features.categories, features)
			return &foreign.Ref{Span: name.Span, Name: name.Text}, features, true
		}
	}
	r.pos = features.From.Offset
	return nil, nil, r.errorf("a category with no name, or a variable for one, is not supported; write it as NP[...], with no space")
}

func indexOfKey(o *foreign.Object, key string) int {
	return slices.IndexFunc(o.Fields, func(f foreign.Field) bool { return f.Key.Text == key })
}

// prefixEnd returns the end of the \??[\w-]+ that stands here, or the current offset if none does.
func (r *reader) prefixEnd() int {
	from := r.pos
	if strings.HasPrefix(r.text[from:], "?") {
		from++
	}
	end := chars.SkipWhile(r.text, from, func(c rune) bool { return chars.IsNameRune(c) || c == '-' })
	if end > from && strings.HasPrefix(r.text[end-1:], "->") {
		end--
	}
	if end == from {
		return r.pos
	}
	return end
}

// structure reads a feature structure. Like the methods below, it returns nil after an error.
func (r *reader) structure() *foreign.Object {
	r.features.depth++
	defer func() { r.features.depth-- }()
	if r.features.depth > chars.MaxNesting {
		r.errorf("features are nested more than %d deep", chars.MaxNesting)
		return nil
	}
	if r.peek() == '(' {
		r.errorf(noReentrance)
		return nil
	}
	o := &foreign.Object{Span: r.src.Span(r.pos, r.prefixEnd())}
	if prefix := r.text[r.pos:o.To.Offset]; prefix != "" {
		var name foreign.Value = &foreign.Literal{Span: o.Span, Text: prefix}
		if prefix[0] == '?' {
			name = &foreign.Variable{Span: o.Span, Name: prefix[1:]}
		}
		o.Fields = []foreign.Field{{Key: foreign.Name{At: o.From, Text: typeFeature}, Value: name}}
		r.pos = o.To.Offset
	}
	if strings.HasPrefix(r.text[r.pos:], "[") {
		if !r.featureList(o) {
			return nil
		}
	} else if o.Fields == nil {
		r.errorf("expected a category, found %s", r.found())
		return nil
	}
	o.To = r.src.At(r.pos)
	if r.peek() == '/' {
		key := foreign.Name{At: r.src.At(r.pos), Text: slashFeature}
		r.pos++
		if !r.addFeature(o, key, r.nestedStructure()) {
			return nil
		}
		o.To = o.Fields[len(o.Fields)-1].Value.End()
	}
	return o
}

const noReentrance = "reentrance tags, such as (1) and ->(1), are not supported; share a value through a variable"

func (r *reader) nestedStructure() foreign.Value {
	o := r.structure()
	if o == nil {
		return nil
	}
	r.features.nested = append(r.features.nested, o)
	return o
}

// featureList reads [feature, ...] into o.
func (r *reader) featureList(o *foreign.Object) bool {
	for r.pos++; r.peek() != ']'; r.pos++ {
		if !r.feature(o) {
			return false
		}
		if r.peek() == ']' {
			break
		}
		if r.peek() != ',' {
			return r.errorf(`expected "," or "]" after a feature, found %s`, r.found())
		}
	}
	r.pos++
	return true
}

// feature reads +name, -name or name=value into o.
func (r *reader) feature(o *foreign.Object) bool {
	from, sign := r.pos, r.peek()
	if sign == '+' || sign == '-' {
		r.pos++
	}
	end := chars.SkipWhile(r.text, r.pos, func(c rune) bool {
		return chars.IsNameRune(c) || c != '\n' && !isBlank(c) && !strings.ContainsRune(`()<>"'-=[],`, c)
	})
	key := foreign.Name{At: r.src.At(r.pos), Text: r.text[r.pos:end]}
	switch name := key.Text; {
	case name == "":
		return r.errorf(`expected the name of a feature or "]", found %s`, r.found())
	case name[0] == '*' && name[len(name)-1] == '*' && name != typeFeature && name != slashFeature:
		return r.errorf("unknown special feature %s; there are only %s and %s", chars.Clip(name), typeFeature, slashFeature)
	}
	r.pos = end
	switch next := r.peek(); {
	case sign == '+' || sign == '-':
		return r.addFeature(o, key, &foreign.Bool{Span: r.src.Span(from, end), Value: sign == '+'})
	case r.atArrow():
		return r.errorf(noReentrance)
	case next == ',' || next == ']':
		r.pos = from
		return r.errorf("a list of values is not supported; a feature is written +%[1]s, -%[1]s or %[1]s=value", chars.Clip(key.Text))
	case next != '=':
		return r.errorf(`expected "=" after the feature %s, found %s`, chars.Clip(key.Text), r.found())
	}
	r.pos++
	if key.Text == slashFeature {
		return r.addFeature(o, key, r.nestedStructure())
	}
	return r.addFeature(o, key, r.featureValue())
}

func (r *reader) addFeature(o *foreign.Object, key foreign.Name, v foreign.Value) bool {
	if v == nil {
		return false
	}
	if indexOfKey(o, key.Text) >= 0 {
		r.ds.Errorf(key.At, "this structure already has the feature %s", chars.Clip(key.Text))
		return false
	}
	o.Fields = append(o.Fields, foreign.Field{Key: key, Value: v})
	return true
}

func (r *reader) featureValue() foreign.Value {
	c := r.peek()
	end := r.prefixEnd()
	word, next := r.text[r.pos:end], r.text[end:min(end+1, len(r.text))]
	switch {
	case next == "[":
		return r.nestedStructure()
	case (next == `"` || next == "'") && slices.Contains([]string{"", "u", "r", "ur"}, strings.ToLower(word)):
		return r.quotedValue(end, strings.ContainsAny(word, "rR"))
	case word != "":
		return r.wordValue(word)
	case c == '<':
		r.errorf("lambda terms and other logical expressions, in <...>, are not supported; use nested features")
	case c == '{':
		r.errorf("sets and their unions, in {...}, are not supported; use nested features")
	case c == '(' && r.atTag():
		r.errorf(noReentrance)
	case c == '(':
		r.errorf("tuples and concatenation, in (...), are not supported; use nested features")
	default:
		r.errorf("expected the value of a feature, found %s", r.found())
	}
	return nil
}

// atTag reports whether the "(" here begins a tag, which a structure follows, and not a tuple.
func (r *reader) atTag() bool {
	end := chars.SkipWhile(r.text, r.pos+1, isDigit)
	after, closed := strings.CutPrefix(r.text[end:], ")")
	after = strings.TrimLeftFunc(after, isBlank)
	return end > r.pos+1 && closed && !strings.HasPrefix(after, ",") && !strings.HasPrefix(after, "]")
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

// wordValue reads a variable, a whole number or a symbol.
func (r *reader) wordValue(word string) (v foreign.Value) {
	span := r.src.Span(r.pos, r.pos+len(word))
	switch digits := strings.TrimPrefix(word, "-"); {
	case digits != "" && chars.SkipWhile(digits, 0, isDigit) == len(digits):
		n, err := strconv.ParseFloat(word, 64)
		if err != nil {
			r.errorf("this number is too large")
			return nil
		}
		v = &foreign.Number{Span: span, Value: n}
	case word[0] == '?':
		v = &foreign.Variable{Span: span, Name: word[1:]}
	case word == "True", word == "False":
		v = &foreign.Bool{Span: span, Value: word == "True"}
	default:
		v = &foreign.Literal{Span: span, Text: word}
	}
	r.pos += len(word)
	return v
}

// quotedValue reads a Python string whose opening quote is at open.
func (r *reader) quotedValue(open int, raw bool) foreign.Value {
	quote, rest := r.text[open], r.text[open+1:]
	var text strings.Builder
	for rest != "" && rest[0] != '\n' {
		if rest[0] == quote {
			from := r.pos
			r.pos = len(r.text) - len(rest) + 1
			return &foreign.Literal{Span: r.src.Span(from, r.pos), Text: text.String()}
		}
		n := 1
		if rest[0] == '\\' && len(rest) > 1 {
			if c, _, tail, err := strconv.UnquoteChar(rest, rest[1]); err == nil && !raw {
				text.WriteRune(c)
				rest = tail
				continue
			}
			n = 2 // Python keeps an escape that it does not know
		}
		text.WriteString(rest[:n])
		rest = rest[n:]
	}
	r.errorf("this string has no closing quote on its line")
	return nil
}

// finish gives the special features their default and their keys.
func (s *featureSet) finish() {
	addDefaultSlash(s.categories)
	addDefaultSlash(s.nested)
	all, used := slices.Concat(s.categories, s.nested), map[string]bool{}
	for _, o := range all {
		for _, f := range o.Fields {
			used[f.Key.Text] = true
		}
	}
	for special, key := range map[string]string{typeFeature: "_category", slashFeature: "slash"} {
		for used[key] {
			key = "_" + key
		}
		for _, o := range all {
			if i := indexOfKey(o, special); i >= 0 {
				o.Fields[i].Key.Text = key
			}
		}
	}
}

// addDefaultSlash keeps a structure with no slash from unifying with one that has.
func addDefaultSlash(structures []*foreign.Object) {
	hasSlash := func(o *foreign.Object) bool { return indexOfKey(o, slashFeature) >= 0 }
	if !slices.ContainsFunc(structures, hasSlash) {
		return
	}
	for _, o := range structures {
		if !hasSlash(o) {
			o.Fields = append(o.Fields, foreign.Field{Key: foreign.Name{At: o.To, Text: slashFeature}, Value: &foreign.Bool{Span: foreign.Span{From: o.To, To: o.To}, Value: false}})
		}
	}
}
