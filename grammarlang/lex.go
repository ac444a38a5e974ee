package grammarlang

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

// The kinds of token in .glr. A token's Value is its source text, quotes included.
const (
	nameToken  lexer.TokenType = iota
	labelToken                 // a name before ":", so that an item needs no backtracking
	stringToken
	numberToken
	patternToken
	signToken
	endToken // ";", or empty where one is missing
	badToken // already reported

	// The lexer gives neither of these: see withHints.
	bareToken
	stopToken
)

// A glrLexer cuts .glr text into tokens. Participle's own lexers stop at the first fault; this one
// reports it and carries on.
type glrLexer struct {
	file *File
	text string
	pos  int
	ds   *Diagnostics
	// inValue says that "->" has been read, after which "/" divides and does not begin a pattern.
	inValue bool
}

func (l *glrLexer) errorf(offset int, format string, args ...any) {
	l.ds.Errorf(l.file.Source.at(offset), format, args...)
}

// next returns the next token, which is of type lexer.EOF at the end.
func (l *glrLexer) next() lexer.Token {
	l.pos = skipComments(l.file, l.pos, l.ds)
	for strings.HasPrefix(l.text[l.pos:], "#") {
		l.errorf(l.pos, `a comment begins with "//", not "#"`)
		l.pos = skipComments(l.file, chars.LineEnd(l.text, l.pos), l.ds)
	}
	from := l.pos
	kind := l.scan()
	switch l.text[from:l.pos] {
	case "->":
		l.inValue = true
	case ";", "=", "|", "ignore":
		l.inValue = false
	}
	return lexer.Token{Type: kind, Value: l.text[from:l.pos], Pos: lexer.Position{Offset: from}}
}

func (l *glrLexer) scan() lexer.TokenType {
	rest := l.text[l.pos:]
	r, size := utf8.DecodeRuneInString(rest)
	if n := numberLength(rest); n > 0 {
		return l.number(n)
	}
	switch {
	case rest == "":
		return lexer.EOF
	case chars.IsNameRune(r):
		l.pos = chars.SkipWhile(l.text, l.pos, chars.IsNameRune)
		return nameToken
	case r == '"':
		return l.string()
	case r == '`':
		return l.quotedName()
	case r == '/' && !l.inValue:
		if !l.delimited('/', true) {
			l.errorf(l.pos-chars.LineEnd(rest, 0), `this pattern has no closing "/" on its line`)
			return badToken
		}
		return patternToken
	case r == ';':
		l.pos++
		return endToken
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, ".."):
		l.pos += 2
		return signToken
	case strings.ContainsRune("=|()[]{}?*+-%:,@~&/", r):
		l.pos++
		return signToken
	case strings.ContainsRune("'‘“", r):
		l.errorf(l.pos, `a string is written in straight double quotes, as in "on"`)
		l.pos = chars.SkipWhile(l.text, l.pos+size, func(r rune) bool { return !strings.ContainsRune("'’”\";\n", r) })
		if r, size := utf8.DecodeRuneInString(l.text[l.pos:]); r != ';' {
			l.pos += size
		}
		return badToken
	}
	l.errorf(l.pos, "unexpected character %q; text to match goes in double quotes, an unusual name in backquotes", r)
	l.pos = chars.SkipWhile(l.text, l.pos, func(next rune) bool { return next == r })
	return badToken
}

// delimited moves past an opening mark and its closing one. It reports false, and stops at the
// end of the line, if there is none.
func (l *glrLexer) delimited(closing byte, escapes bool) bool {
	for l.pos++; l.pos < len(l.text) && l.text[l.pos] != '\n'; l.pos++ {
		switch c := l.text[l.pos]; {
		case c == closing:
			l.pos++
			return true
		case c == '\\' && escapes && l.pos+1 < len(l.text) && l.text[l.pos+1] != '\n':
			l.pos++
		}
	}
	return false
}

func (l *glrLexer) string() lexer.TokenType {
	from := l.pos
	if !l.delimited('"', true) {
		l.errorf(from, "this string has no closing quote on its line")
		return badToken
	}
	for body := l.text[from+1 : l.pos-1]; body != ""; {
		_, _, tail, err := strconv.UnquoteChar(body, '"')
		if err != nil {
			l.errorf(l.pos-1-len(body), `invalid escape in a string; write \\ for a backslash`)
			return badToken
		}
		body = tail
	}
	return stringToken
}

func (l *glrLexer) quotedName() lexer.TokenType {
	from := l.pos
	switch {
	case !l.delimited('`', false):
		l.errorf(from, "this name has no closing backquote on its line")
	case l.pos == from+2:
		l.errorf(from, "a name cannot be empty")
	default:
		return nameToken
	}
	return badToken
}

func (l *glrLexer) number(length int) lexer.TokenType {
	from := l.pos
	l.pos += length
	if _, err := strconv.ParseFloat(l.text[from:l.pos], 64); err != nil {
		l.errorf(from, "this number is too large")
		return badToken
	}
	return numberToken
}

var numberPattern = regexp.MustCompile(`^(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?`)

// numberLength is the length of the number that text begins with, or 0. "2nd" is a name.
func numberLength(text string) int {
	if text == "" || text[0] != '.' && (text[0] < '0' || text[0] > '9') {
		return 0
	}
	n := len(numberPattern.FindString(text))
	if r, _ := utf8.DecodeRuneInString(text[n:]); chars.IsNameRune(r) {
		return 0
	}
	return n
}

// skipComments returns the offset after the white space and comments at i, and adds the comments to f.
func skipComments(f *File, i int, ds *Diagnostics) int {
	src := f.Source
	found := func(from, to int) { f.Comments = append(f.Comments, Comment{src.span(from, to), src.Text[from:to]}) }
	fail := func(offset int, message string) { ds.Errorf(src.at(offset), "%s", message) }
	return chars.SkipComments(src.Text, i, found, fail)
}

// skipTrivia returns the offset of the first token at or after i, in text that has been lexed.
func (f *File) skipTrivia(i int) int {
	return skipComments(&File{Source: f.Source}, i, new(Diagnostics))
}
