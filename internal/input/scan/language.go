package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var dotlessCapitals = strings.NewReplacer("I\u0307", "i", "İ", "i", "I", "ı")

// nextLetter finds the letter, with its marks, that is the first token of text at or after from.
// It reports false if that token is something else, such as a number.
func nextLetter(text string, from int) (start, end int, ok bool) {
	rest := strings.TrimLeftFunc(text[from:], isBlank)
	first, width := utf8.DecodeRuneInString(rest)
	if !unicode.IsLetter(first) {
		return 0, 0, false
	}
	start = len(text) - len(rest)
	if unicode.Is(unicode.Hangul, first) { // a syllable may be written as its two or three parts
		width = max(width, norm.NFC.NextBoundaryInString(rest, true))
	}
	return start, len(text) - len(strings.TrimLeftFunc(rest[width:], isMark)), true
}

// isMark includes the half-width marks of katakana, which Unicode counts as letters.
func isMark(r rune) bool { return unicode.IsMark(r) || r == 'ﾞ' || r == 'ﾟ' }

// Letters returns the form of a normalised word in which its parts are looked for. Unlike the word
// itself, it does not depend on what the grammar spells.
func Letters(word string) string {
	if isASCII(word) {
		return word
	}
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.IsPunct(r) && r != '٫' && r != '٬' {
			return -1 // as in the Catalan l·l
		}
		return r
	}, fold(word))
}

// Seam returns where, in a token as it was written, the first n bytes of its Letters end and where the
// rest begin. What lies between, such as an apostrophe, belongs to neither.
func Seam(token string, n int) (end, start int) {
	for at := range token {
		switch size := len(Letters(normalise(token[:at]))); {
		case size > n && end > 0:
			return end, start
		case size > n: // within one letter, as ß is two
			return at, at
		case size == n && (end == 0 || composes(token, at)):
			end, start = at, at
		case size == n:
			start = at
		}
	}
	if end == 0 {
		return len(token), len(token)
	}
	return end, start
}

// composes reports whether the character before an offset is a mark, and so part of the letter before it.
func composes(token string, at int) bool {
	last, width := utf8.DecodeLastRuneInString(token[:at])
	return isMark(last) || !norm.NFC.PropertiesString(token[at-width:]).BoundaryBefore()
}

// IsApostrophe reports whether r is written for an apostrophe.
func IsApostrophe(r rune) bool { return isApostrophe(r) }
