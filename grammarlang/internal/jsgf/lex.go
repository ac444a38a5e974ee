package jsgf

import (
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

type tokenKind int

const (
	eofToken    tokenKind = iota
	wordToken             // go
	quotedToken           // "New York"
	nameToken             // <rule>
	tagToken              // {tag}
	weightToken           // /0.5/
	signToken             // one of ;=|*+()[]>}
	badToken              // already reported
)

type token struct {
	foreign.Span
	kind tokenKind
	text string // without delimiters or escapes
}

func (t token) is(sign string) bool { return t.kind == signToken && t.text == sign }

func (t token) isWord(word string) bool { return t.kind == wordToken && t.text == word }

func (t token) String() string {
	if t.kind == eofToken {
		return "the end of the file"
	}
	text := chars.Clip(t.From.Source.Text[t.From.Offset:t.To.Offset])
	if t.kind == signToken || t.kind == wordToken {
		return `"` + text + `"`
	}
	return text
}

type lexer struct {
	file *foreign.File
	text string
	pos  int
	ds   foreign.Reporter
}

// header moves past "#JSGF V1.0 ...;", whose encoding has already been applied. Like other
// readers of JSGF, we do without it.
func (l *lexer) header() {
	l.skipComments()
	if !strings.HasPrefix(l.text[l.pos:], "#JSGF") {
		return
	}
	l.pos = chars.SkipWhile(l.text, l.pos, func(r rune) bool { return r != ';' && r != '\n' })
	if strings.HasPrefix(l.text[l.pos:], ";") {
		l.pos++
	} else {
		l.ds.Errorf(l.file.Source.At(l.pos), `missing ";" after the #JSGF header`)
	}
}

func (l *lexer) skipComments() {
	src := l.file.Source
	found := func(from, to int) {
		l.file.Comments = append(l.file.Comments, foreign.Comment{Span: src.Span(from, to), Text: l.text[from:to]})
	}
	fail := func(offset int, message string) { l.ds.Errorf(src.At(offset), "%s", message) }
	l.pos = chars.SkipComments(l.text, l.pos, found, fail)
}

func (l *lexer) next() token {
	l.skipComments()
	from := l.pos
	kind, text := l.scan()
	return token{l.file.Source.Span(from, l.pos), kind, text}
}

func (l *lexer) scan() (tokenKind, string) {
	from := l.pos
	if from == len(l.text) {
		return eofToken, ""
	}
	switch c := l.text[from]; {
	case c == '"':
		return l.delimited(quotedToken, '"', "\n", "this quoted token has no closing quote on its line")
	case c == '{':
		return l.delimited(tagToken, '}', "", `this tag has no closing "}"`)
	case c == '<':
		return l.delimited(nameToken, '>', "\n\t <`", `expected a rule name, with no spaces or backquotes, and then ">"`)
	case c == '/':
		return l.delimited(weightToken, '/', "\n;|", `this weight has no closing "/"`)
	case strings.IndexByte(";=|*+()[]>}", c) >= 0:
		l.pos++
		return signToken, string(c)
	}
	for {
		l.pos = chars.SkipWhile(l.text, l.pos, func(r rune) bool {
			return !unicode.IsSpace(r) && !strings.ContainsRune(`;=|*+()[]<>{}"/`, r)
		})
		// A slash inside a word, as in "and/or", begins no weight.
		rest := l.text[l.pos:]
		if !strings.HasPrefix(rest, "/") || strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") {
			return wordToken, l.text[from:l.pos]
		}
		l.pos++
	}
}

// delimited reads up to closing, unless one of the bytes in stops comes first.
func (l *lexer) delimited(kind tokenKind, closing byte, stops, unclosed string) (tokenKind, string) {
	from := l.pos
	escapes := kind == quotedToken || kind == tagToken
	var text []byte
	for l.pos++; l.pos < len(l.text) && strings.IndexByte(stops, l.text[l.pos]) < 0; l.pos++ {
		c := l.text[l.pos]
		if c == closing {
			l.pos++
			return kind, string(text)
		}
		if c == '\\' && escapes && l.pos+1 < len(l.text) && (l.text[l.pos+1] == closing || l.text[l.pos+1] == '\\') {
			l.pos++
		}
		text = append(text, l.text[l.pos])
	}
	l.ds.Errorf(l.file.Source.At(from), "%s", unclosed)
	return badToken, ""
}
