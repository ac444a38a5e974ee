package yacc

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

type kind int

const (
	end       kind = iota // of the file
	name                  // expr, if-stmt
	character             // '+'
	text                  // "<=", _("number")
	number                // 300, 0x12c
	directive             // %token; its text has no % and no underscores
	separator             // %%
	code                  // { ... }, %?{ ... }
	prologue              // %{ ... %}
	tag                   // <type>
	reference             // [name]
	sign                  // any other character
)

type token struct {
	symbol
	span foreign.Span
}

func (t token) is(mark string) bool { return t.kind == sign && t.text == mark }

func (t token) isSymbol() bool { return t.kind == name || t.kind == character || t.kind == text }

// String gives the token as the file has it, for a message.
func (t token) String() string {
	if t.kind == end {
		return "the end of the file"
	}
	written := t.span.From.Source.Text[t.span.From.Offset:t.span.To.Offset]
	return chars.Clip(written[:chars.LineEnd(written, 0)])
}

type lexer struct {
	source   *foreign.Source
	text     string
	at       int
	report   foreign.Reporter
	comments []foreign.Comment // before the last token
}

func (l *lexer) fail(offset int, message string) { l.report.Errorf(l.source.At(offset), "%s", message) }

func (l *lexer) next() token {
	l.comments = nil
	l.skipSpace()
	from := l.at
	s := l.scan()
	return token{s, l.source.Span(from, l.at)}
}

func (l *lexer) skipSpace() {
	found := func(from, to int) {
		l.comments = append(l.comments, foreign.Comment{Span: l.source.Span(from, to), Text: l.text[from:to]})
	}
	l.at = chars.SkipComments(l.text, l.at, found, l.fail)
	for strings.HasPrefix(l.text[l.at:], "#line ") {
		l.at = chars.SkipComments(l.text, chars.LineEnd(l.text, l.at), found, l.fail)
	}
}

func isNameRune(r rune) bool { return chars.IsNameRune(r) || r == '.' || r == '-' || r == '$' }

func (l *lexer) scan() symbol {
	rest := l.text[l.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return symbol{kind: end}
	case r == '%':
		return l.percent(rest)
	case r == '{':
		l.skipCode()
		return symbol{kind: code}
	case r == '\'':
		return symbol{character, l.quoted()}
	case r == '"':
		return symbol{text, l.quoted()}
	case strings.HasPrefix(rest, `_("`): // a translated alias
		l.at += len("_(")
		s := symbol{text, l.quoted()}
		l.at = len(l.text) - len(strings.TrimPrefix(l.text[l.at:], ")"))
		return s
	case r == '<':
		l.skipNested('<', '>')
		return symbol{kind: tag}
	case r == '[':
		l.skipNested('[', ']')
		return symbol{kind: reference}
	case '0' <= r && r <= '9':
		return symbol{number, l.word()}
	case isNameRune(r) && r != '-':
		return symbol{name, l.word()}
	}
	l.at += size
	return symbol{sign, rest[:size]}
}

func (l *lexer) word() string {
	from := l.at
	l.at = chars.SkipWhile(l.text, from, isNameRune)
	return l.text[from:l.at]
}

// oldDirectives are the spellings of early yaccs.
var oldDirectives = map[string]string{
	"term": "token", "0": "token", "binary": "nonassoc", "2": "nonassoc", "<": "left", ">": "right", "=": "prec",
}

func (l *lexer) percent(rest string) symbol {
	switch {
	case strings.HasPrefix(rest, "%%"):
		l.at += len("%%")
		return symbol{kind: separator}
	case strings.HasPrefix(rest, "%{"):
		l.skipPrologue()
		return symbol{kind: prologue}
	case strings.HasPrefix(rest, "%?{"):
		l.at += len("%?")
		l.skipCode()
		return symbol{kind: code}
	}
	l.at++
	word := strings.ReplaceAll(l.word(), "_", "-")
	if word == "" && len(rest) > 1 && oldDirectives[rest[1:2]] != "" {
		word = rest[1:2]
		l.at++
	}
	if modern, ok := oldDirectives[word]; ok {
		word = modern
	}
	return symbol{directive, word}
}

// skipNested passes a tag or a reference. The arrow in <auto (*)() -> int> closes nothing.
func (l *lexer) skipNested(opening, closing byte) {
	from, depth := l.at, 0
	for ; l.at < len(l.text); l.at++ {
		switch c := l.text[l.at]; {
		case c == opening:
			depth++
		case c == closing && (c != '>' || l.text[l.at-1] != '-'):
			depth--
		}
		if depth == 0 {
			l.at++
			return
		}
	}
	l.fail(from, "this "+strconv.Quote(string(opening))+" has no closing "+strconv.Quote(string(closing)))
}

// quoted reads a character or a string, and returns what it stands for.
func (l *lexer) quoted() string {
	from := l.at
	to, closed := endOfQuotes(l.text, from)
	l.at = to
	if !closed {
		l.fail(from, "this quote is not closed on its line")
		return "?"
	}
	var b strings.Builder
	for body := l.text[from+1 : to-1]; body != ""; {
		r, size := unescape(body)
		if size == 0 {
			l.fail(to-1-len(body), `invalid escape; write \\ for a backslash`)
			return "?"
		}
		b.WriteRune(r)
		body = body[size:]
	}
	if b.Len() == 0 {
		l.fail(from, "there is nothing between these quotes")
	}
	return b.String()
}

// unescape reads one character as C and Go write it. The size is 0 if it is not valid.
func unescape(s string) (r rune, size int) {
	if s[0] != '\\' {
		return utf8.DecodeRuneInString(s)
	}
	const letters, meanings = `abfnrtv\'"?`, "\a\b\f\n\r\t\v\\'\"?"
	if i := strings.IndexByte(letters, s[1]); i >= 0 {
		return rune(meanings[i]), 2
	}
	const hex = "0123456789abcdefABCDEF"
	from, digits, base, most := 2, hex, 16, 8
	switch s[1] {
	case 'x', 'U':
	case 'u':
		most = 4
	default:
		from, digits, base, most = 1, hex[:8], 8, 3
	}
	size = min(from+most, chars.SkipWhile(s, from, func(r rune) bool { return strings.ContainsRune(digits, r) }))
	n, err := strconv.ParseUint(s[from:size], base, 32)
	if err != nil || n > unicode.MaxRune || !utf8.ValidRune(rune(n)) {
		return 0, 0
	}
	return rune(n), size
}
