package scan

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// IsMinus reports whether r is a dash that is written for a minus sign.
func IsMinus(r rune) bool {
	return strings.ContainsRune("-\u2010\u2011\u2012\u2013\u2212\uFE63\uFF0D", r)
}

// IsNumeral reports whether a normalised token begins with a number in digits.
func IsNumeral(word string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(word, "-."))
	return unicode.IsNumber(first)
}

func startsWithDigit(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsDigit(first)
}

// signLength measures the minus sign or decimal point that a number begins with, as in -5 and .5.
// Cut off, it would be punctuation that is free to skip, and the number would be another.
func signLength(text string, at int) int {
	rest := text[at:]
	first, width := utf8.DecodeRuneInString(rest)
	if IsMinus(first) {
		rest = rest[width:]
	}
	if point, width := utf8.DecodeRuneInString(rest); narrow(point) == '.' {
		rest = rest[width:]
	}
	if len(rest) == len(text)-at || !startsWithDigit(rest) || !leadsToSign(text[:at], IsMinus(first)) {
		return 0
	}
	return len(text) - at - len(rest)
}

// maxOpeningMarks is the most quotation marks and marks of emphasis that are looked past for a word.
const maxOpeningMarks = 8

// leadsToSign reports whether a dash or a point after text begins a number, and does not join it to a word.
func leadsToSign(text string, dash bool) bool {
	for range maxOpeningMarks {
		text = trimEscapes(text)
		r, width := utf8.DecodeLastRuneInString(text)
		text = text[:len(text)-width]
		switch r = narrow(r); {
		case width == 0, isBlank(r), unicode.In(r, unicode.Ps, unicode.Sc), strings.ContainsRune("=:,;<>~≈\"“、。", r):
			return true
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai):
			// These scripts need no space before a number. After a number and its unit, as in 3点-5点, a dash makes a range.
			before, _ := utf8.DecodeLastRuneInString(text)
			return dash && !unicode.IsDigit(before)
		case r != '*' && r != '_' && r != '|' && !isApostrophe(r) && !unicode.Is(unicode.Quotation_Mark, r):
			return false
		}
	}
	return true
}

// Detach returns text[from:to], spaced so that a number at its start has the same sign after any other text.
func Detach(text string, from, to Offset) string {
	piece := text[from:to]
	switch n := signLength(piece, 0); {
	case n == 0:
		return piece
	case signLength(text, int(from)) > 0:
		return " " + piece
	default:
		return piece[:n] + " " + piece[n:]
	}
}

// word returns the token text[start:end]. Beside a number, what the grammar can read decides where it ends.
func (l *Lexicon) word(text string, start, end int) Token {
	class := l.classifyRaw(text[start:end])
	if l.mode != table.Words {
		return Token{Offset(start), Offset(end), class}
	}
	other := l.fractionEnd(text, start, end)
	if other == end && class == table.Unknown {
		other = start + prefixLength(text, start, end)
	}
	if other != end && other != start {
		if c := l.classifyRaw(text[start:other]); c > table.Unknown {
			return Token{Offset(start), Offset(other), c}
		}
	}
	return Token{Offset(start), Offset(end), class}
}

// fractionEnd returns the end of the fraction, such as 1/2, that the token text[start:end] begins, or else end.
// Where the slash is a token, or the grammar spells both numbers as "24/7" does, there are no fractions.
func (l *Lexicon) fractionEnd(text string, start, end int) int {
	slash, width := utf8.DecodeRuneInString(text[end:])
	if narrow(slash) != '/' || !startsWithDigit(text[end+width:]) || strings.HasSuffix(text[:start], string(slash)) {
		return end
	}
	from, to := l.nextWord(text, end+width)
	if !IsNumeral(l.Normalise(text[start:end])) || strings.HasPrefix(text[to:], string(slash)) ||
		l.Classify("/") != Free || l.Spells(text[start:end]) && l.Spells(text[from:to]) {
		return end
	}
	return to
}

// prefixLength measures what may be a token of its own at the start of the unknown token text[start:end]:
// a sign, which may be an operator, or a unit between two numbers, as in 1h30.
func prefixLength(text string, start, end int) int {
	if signLength(text, start) > 0 {
		_, width := utf8.DecodeRuneInString(text[start:])
		return width
	}
	if start > 0 && isASCIIDigit(text[start-1]) {
		return max(0, strings.IndexFunc(text[start:end], unicode.IsDigit))
	}
	return 0
}

// Number reads a number or a fraction. It reports false if text is neither, or if a mark in it is not
// where one stands between thousands: "20,5" is not 205.
func Number(text string, decimalComma bool) (float64, bool) {
	if n, err := strconv.ParseFloat(text, 64); err == nil && (!decimalComma || strings.ContainsAny(text, "eE")) {
		return n, true
	}
	text = strings.Map(func(r rune) rune {
		switch r = narrow(r); {
		case IsMinus(r):
			return '-'
		case isApostrophe(r), r == '_', unicode.IsSpace(r):
			return ' '
		case unicode.In(r, optionalMarks, unicode.Cf):
			return -1
		}
		return r
	}, dropEscapes(text))
	above, below, isFraction := strings.Cut(text, "/")
	n, ok := decimal(above, decimalComma)
	if !isFraction || !ok {
		return n, ok
	}
	d, ok := decimal(below, decimalComma)
	return n / d, ok && d != 0
}

// decimal reads a number whose thousands may be set apart by spaces, or by the mark that is not the decimal one.
func decimal(text string, decimalComma bool) (float64, bool) {
	point, separator := ".", ","
	if decimalComma {
		point, separator = separator, point
	}
	text, negative := strings.CutPrefix(fold(strings.TrimSpace(text)), "-")
	whole, fraction, hasPoint := strings.Cut(strings.TrimSpace(text), point)
	groups := strings.Split(strings.ReplaceAll(whole, separator, " "), " ")
	if !areThousands(groups) {
		return 0, false
	}
	text = strings.Join(groups, "")
	if hasPoint {
		text += "." + fraction
	}
	if negative {
		text = "-" + text
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil
}

// areThousands reports whether digits are grouped as in 1,234,567 or, as in India, 12,34,567.
func areThousands(groups []string) bool {
	const thousand, lakh = 3, 2
	last := len(groups) - 1
	if last == 0 {
		return true
	}
	size := len(groups[1])
	for _, group := range groups[1:last] {
		if len(group) != size {
			return false
		}
	}
	first := strings.TrimPrefix(groups[0], "+")
	return len(groups[last]) == thousand && (size == thousand || size == lakh) && first != "" && len(first) <= size && first[0] != '0'
}
