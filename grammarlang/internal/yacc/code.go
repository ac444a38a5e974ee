package yacc

import (
	"strings"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

// Code is in Go, C, C++, D or Java. To find its end it is enough to know their strings and comments.

// skipCode passes an action.
func (l *lexer) skipCode() {
	from, depth := l.at, 0
	for l.at < len(l.text) {
		switch l.text[l.at] {
		case '{':
			depth++
		case '}':
			depth--
		}
		l.at = afterPiece(l.text, l.at)
		if depth == 0 {
			return
		}
	}
	l.fail(from, `this "{" has no closing "}"`)
}

func (l *lexer) skipPrologue() {
	from := l.at
	for ; l.at < len(l.text); l.at = afterPiece(l.text, l.at) {
		if strings.HasPrefix(l.text[l.at:], "%}") {
			l.at += len("%}")
			return
		}
	}
	l.fail(from, `this "%{" has no closing "%}"`)
}

// maxCharacter is the length of the longest character constant, '\U0010FFFF'.
const maxCharacter = 12

// afterPiece returns the offset after the comment, string or single byte at i.
func afterPiece(code string, i int) int {
	after := func(opening, closing string) int {
		if n := strings.Index(code[i+len(opening):], closing); n >= 0 {
			return i + len(opening) + n + len(closing)
		}
		return len(code)
	}
	switch rest := code[i:]; {
	case strings.HasPrefix(rest, "//"):
		return chars.LineEnd(code, i)
	case strings.HasPrefix(rest, "/*"):
		return after("/*", "*/")
	case strings.HasPrefix(rest, `R"(`):
		return after(`R"(`, `)"`)
	case rest[0] == '`':
		return after("`", "`")
	case rest[0] == '"':
		to, _ := endOfQuotes(code, i)
		return to
	case '0' <= rest[0] && rest[0] <= '9' && (i == 0 || !chars.IsNameRune(rune(code[i-1]))):
		return chars.SkipWhile(code, i, func(r rune) bool { return chars.IsNameRune(r) || r == '\'' }) // 1'000
	case rest[0] == '\'':
		if to, closed := endOfQuotes(code[:min(len(code), i+maxCharacter)], i); closed {
			return to
		}
	}
	return i + 1
}

// endOfQuotes returns the offset after the quote that closes the one at i, or else that of the line's end.
func endOfQuotes(text string, i int) (to int, closed bool) {
	for to = i + 1; to < len(text) && text[to] != '\n'; to++ {
		switch text[to] {
		case text[i]:
			return to + 1, true
		case '\\':
			to++
		}
	}
	return min(to, len(text)), false
}
