// Package chars holds the steps through source text that the readers of all formats share.
package chars

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxNesting is the most brackets inside brackets. Later stages recurse over the tree, so every
// reader bounds its depth, far above what people write.
const MaxNesting = 200

// LineEnd returns the offset of the first newline at or after i, or the length of text.
func LineEnd(text string, i int) int {
	if n := strings.IndexByte(text[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(text)
}

// SkipWhile returns the offset of the first character at or after i that is not ok.
func SkipWhile(text string, i int, ok func(rune) bool) int {
	for n, r := range text[i:] {
		if !ok(r) {
			return i + n
		}
	}
	return len(text)
}

// Clip shortens source text that a message quotes.
func Clip(text string) string {
	const most = 40
	if utf8.RuneCountInString(text) > most {
		text = fmt.Sprintf("%.*s...", most, text)
	}
	return strings.Map(Visible, text)
}

// Visible keeps a file's control characters from reaching the terminal.
func Visible(r rune) rune {
	if r != '\t' && unicode.IsControl(r) {
		return utf8.RuneError
	}
	return r
}

// IsNameRune reports whether r may stand in a name of .glr.
func IsNameRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' || '0' <= r && r <= '9'
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// SkipComments returns the offset after the white space and the // and /* */ comments at i. It calls
// found for each comment, and fail for one that is never closed.
func SkipComments(text string, i int, found func(from, to int), fail func(offset int, message string)) int {
	for {
		from := SkipWhile(text, i, unicode.IsSpace)
		switch {
		case strings.HasPrefix(text[from:], "//"):
			i = from + len(strings.TrimRightFunc(text[from:LineEnd(text, from)], unicode.IsSpace))
		case strings.HasPrefix(text[from:], "/*"):
			n := strings.Index(text[from+len("/*"):], "*/")
			if n < 0 {
				fail(from, `this comment has no closing "*/"`)
				return len(text)
			}
			i = from + n + len("/**/")
		default:
			return from
		}
		found(from, i)
	}
}
