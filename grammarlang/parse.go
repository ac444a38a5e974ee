package grammarlang

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

// maxOperands bounds one sum or product. It leans left, and later stages recurse over the tree.
const maxOperands = 1000

const (
	// batchSize is how many declarations have their tokens in memory at once.
	batchSize = 256
	// maxPeek is how far past a declaration the reader looks, to say what follows it.
	maxPeek = 3
)

// A glrReader cuts a .glr file into declarations and parses each alone, so that an error in one
// hides nothing in the others.
type glrReader struct {
	file  *File
	src   *Source
	ds    *Diagnostics
	lexer glrLexer
	ahead []lexer.Token
}

func readGLR(f *File, ds *Diagnostics) {
	r := &glrReader{file: f, src: f.Source, ds: ds, lexer: glrLexer{file: f, text: f.Source.Text, ds: ds}}
	r.header()
	for !r.peek(0).EOF() {
		for _, p := range r.readBatch() {
			if p.decl != nil {
				f.Decls = append(f.Decls, p.decl)
			}
			*ds = append(*ds, p.ds...)
		}
	}
}

// A part is one declaration on its way through the parser.
type part struct {
	tokens, ahead []lexer.Token
	decl          Decl
	ds            Diagnostics
}

// readBatch cuts some declarations, and parses them side by side.
func (r *glrReader) readBatch() []part {
	var parts []part
	for len(parts) < batchSize && !r.peek(0).EOF() {
		tokens := r.cut()
		r.peek(maxPeek)
		parts = append(parts, part{tokens: tokens, ahead: slices.Clone(r.ahead)})
	}
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(parts)) {
		workers.Go(func() {
			for i := int(taken.Add(1)); i <= len(parts); i = int(taken.Add(1)) {
				p := &parts[i-1]
				p.decl = (&glrReader{file: r.file, src: r.src, ds: &p.ds, ahead: p.ahead}).declaration(p.tokens)
			}
		})
	}
	workers.Wait()
	return parts
}

func (r *glrReader) peek(n int) lexer.Token {
	for len(r.ahead) <= n {
		r.ahead = append(r.ahead, r.lexer.next())
	}
	return r.ahead[n]
}

func (r *glrReader) take() lexer.Token {
	t := r.peek(0)
	r.ahead = slices.Delete(r.ahead, 0, 1)
	if t.Type == nameToken && r.peek(0).Value == ":" {
		t.Type = labelToken
	}
	return t
}

func (r *glrReader) errorf(t lexer.Token, format string, args ...any) {
	r.ds.Errorf(r.src.at(t.Pos.Offset), format, args...)
}

// header reads "grammar NAME", which needs no ";" but may have one.
func (r *glrReader) header() {
	if r.peek(0).Value != "grammar" || r.atRule() {
		return
	}
	keyword := r.take()
	if r.peek(0).Type == nameToken && !r.atRule() {
		r.file.Name = r.name(r.take())
	} else {
		r.errorf(keyword, `expected a name after "grammar"`)
		if t := r.peek(0); t.Type == stringToken || t.Type == numberToken {
			r.take()
		}
	}
	if r.peek(0).Type == endToken {
		r.take()
	}
}

func (r *glrReader) atRule() bool {
	return r.peek(0).Type == nameToken && (r.peek(1).Value == "=" ||
		r.peek(1).Value == ":" && r.peek(2).Type == nameToken && r.peek(3).Value == "=")
}

func (r *glrReader) atToken() bool {
	return r.peek(0).Value == "token" && r.peek(1).Type == nameToken && r.peek(2).Value == "=" &&
		r.peek(3).Type == patternToken
}

// cut returns the tokens of the next declaration. The last is always an endToken.
func (r *glrReader) cut() []lexer.Token {
	tokens := []lexer.Token{r.take()}
	inObject := false
	for {
		last := tokens[len(tokens)-1]
		inObject = last.Value == "{" || inObject && last.Value != "}"
		switch {
		case last.Type == endToken:
			return tokens
		case r.peek(0).EOF(), r.atToken(), r.atRule() && !r.ownsEquals(tokens, inObject):
			return append(tokens, lexer.Token{Type: endToken, Pos: lexer.Position{Offset: tokenEnd(last)}})
		}
		tokens = append(tokens, r.take())
	}
}

// ownsEquals reports whether the `name =` that follows tokens is part of their declaration, as in
// `token name = /x/` and `Rule: name = x`, or a slip inside it, as in `{ key = 1 }`.
func (r *glrReader) ownsEquals(tokens []lexer.Token, inObject bool) bool {
	if len(tokens) == 1 && (tokens[0].Value == "token" || tokens[0].Value == "type" || r.peek(2).Type == patternToken) {
		return true
	}
	if len(tokens) == 2 && tokens[0].Type == labelToken {
		return true
	}
	last := tokens[len(tokens)-1].Value
	return last == "{" || last == "[" || last == "," && inObject
}

func tokenEnd(t lexer.Token) int { return t.Pos.Offset + len(t.Value) }

// A declKind is which parser a declaration needs.
type declKind int

const (
	directiveDecl declKind = iota
	ruleDecl
	testDecl
	frameDecl
	typeDecl
)

func kindOf(tokens []lexer.Token) declKind {
	switch {
	case len(tokens) > 1 && tokens[0].Type == nameToken && tokens[1].Value == "=":
		return ruleDecl
	case len(tokens) > 3 && tokens[0].Type == labelToken && tokens[2].Type == nameToken && tokens[3].Value == "=":
		return ruleDecl
	case tokens[0].Value == "test":
		return testDecl
	case tokens[0].Value == "frame" && tokens[0].Type == nameToken:
		return frameDecl
	case tokens[0].Value == "type" && tokens[0].Type == nameToken:
		return typeDecl
	}
	return directiveDecl
}

// declaration parses what cut returned. It gives nil if nothing can be saved.
func (r *glrReader) declaration(tokens []lexer.Token) Decl {
	if r.tooDeep(tokens) {
		return r.placeholder(tokens)
	}
	if tokens[0].Value == "grammar" && kindOf(tokens) != ruleDecl {
		r.errorf(tokens[0], `"grammar NAME" must come first in the file, and only once`)
		return nil
	}
	d, err := r.parse(tokens)
	if err != nil {
		// A fault at the end, or an unclosed string, already accounts for a missing ";".
		if atEnd := r.explain(tokens, err); !atEnd && !slices.ContainsFunc(tokens, isBad) {
			r.checkEnd(tokens)
		}
		return r.placeholder(tokens)
	}
	r.checkEnd(tokens)
	return d
}

func isBad(t lexer.Token) bool { return t.Type == badToken }

func (r *glrReader) parse(tokens []lexer.Token) (Decl, error) {
	switch span := r.span(tokens...); kindOf(tokens) {
	case ruleDecl:
		s, err := parseTokens(ruleParser(), withHints(tokens))
		if err != nil { // an error must name one of the tokens as they were
			s, err = parseTokens(ruleParser(), tokens)
		}
		if err != nil {
			return nil, err
		}
		return r.rule(tokens, s), nil
	case frameDecl:
		s, err := parseTokens(frameParser(), tokens)
		if err != nil {
			return nil, err
		}
		return r.frame(span, s), nil
	case typeDecl:
		s, err := parseTokens(typeParser(), tokens)
		if err != nil {
			return nil, err
		}
		return r.typeDecl(span, s), nil
	case testDecl:
		s, err := parseTokens(testParser(), tokens)
		if err != nil {
			return nil, err
		}
		return r.test(span, s), nil
	default:
		s, err := parseTokens(directiveParser(), tokens)
		if err != nil {
			return nil, err
		}
		return r.directive(span, s), nil
	}
}

func (r *glrReader) checkEnd(tokens []lexer.Token) {
	if end := tokens[len(tokens)-1]; end.Value == "" {
		r.errorf(end, `missing ";" before %s`, r.describe(end))
	}
}

func (r *glrReader) tooDeep(tokens []lexer.Token) bool {
	depth := 0
	for _, t := range tokens {
		switch t.Value {
		case "(", "[", "{":
			depth++
			if depth > chars.MaxNesting {
				r.errorf(t, "brackets are nested more than %d deep; move the inner part to a rule of its own", chars.MaxNesting)
				return true
			}
		case ")", "]", "}":
			depth--
		}
	}
	return false
}

// placeholder gives a rule or a type with no body for a broken declaration that was meant to define
// a name, so that uses of the name are not reported as well.
func (r *glrReader) placeholder(tokens []lexer.Token) Decl {
	name := tokens[0]
	switch kind := kindOf(tokens); {
	case kind == ruleDecl, meantAsRule(tokens):
	case (kind == frameDecl || kind == typeDecl) && isName(tokens[1]):
		return &Type{Span: r.span(tokens...), Name: r.name(tokens[1])}
	case (name.Value == "token" || name.Value == "wildcard") && isName(tokens[1]):
		name = tokens[1]
	default:
		return nil
	}
	return &Rule{Span: r.span(tokens...), Name: r.name(name)}
}

// meantAsRule reports whether tokens look like a rule that lacks its "=". No keyword has a capital.
func meantAsRule(tokens []lexer.Token) bool {
	first, _ := utf8.DecodeRuneInString(tokens[0].Value)
	return tokens[0].Type == labelToken || tokens[0].Type == nameToken && unicode.IsUpper(first)
}

func isName(t lexer.Token) bool { return t.Type == nameToken || t.Type == labelToken }
