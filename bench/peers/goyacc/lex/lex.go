// Package lex holds the hand-written lexers of the goyacc parsers.
package lex

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// The tokens, numbered as goyacc numbers those that a grammar declares in this order. Punctuation
// is its own byte.
const (
	Number = 57346 + iota
	String
	Literal

	end = 0
	bad = 1 // in no grammar
)

// A Scanner's latest token is Input[Start:End].
type Scanner struct {
	Input      string
	Start, End int
	Err        error
}

// Error is called by goyacc's parser.
func (s *Scanner) Error(message string) { s.Err = fmt.Errorf("offset %d: %s", s.Start, message) }

// Text returns the latest token.
func (s *Scanner) Text() string { return s.Input[s.Start:s.End] }

// JSON returns the next token by RFC 8259, checking escapes and UTF-8.
func (s *Scanner) JSON() int {
	in, i := s.Input, s.End
	for i < len(in) && (in[i] == ' ' || in[i] == '\n' || in[i] == '\t' || in[i] == '\r') {
		i++
	}
	if s.Start, s.End = i, i; i == len(in) {
		return end
	}
	switch c := in[i]; c {
	case '{', '}', '[', ']', ',', ':':
		s.End++
		return int(c)
	case '"':
		return s.quoted()
	case 't':
		return s.literal("true")
	case 'f':
		return s.literal("false")
	case 'n':
		return s.literal("null")
	}
	return s.number()
}

func (s *Scanner) literal(word string) int {
	if !strings.HasPrefix(s.Input[s.Start:], word) {
		return bad
	}
	s.End += len(word)
	return Literal
}

// plain marks the bytes that need no second look inside a string.
var plain = func() (table [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		table[c] = c != '"' && c != '\\'
	}
	return table
}()

func (s *Scanner) quoted() int {
	in := s.Input
	for i := s.Start + 1; ; {
		for i < len(in) && plain[in[i]] {
			i++
		}
		switch {
		case i == len(in):
			return bad
		case in[i] == '"':
			s.End = i + 1
			return String
		case in[i] != '\\':
			_, width := utf8.DecodeRuneInString(in[i:])
			if width == 1 { // a control character, or not UTF-8
				return bad
			}
			i += width
		case i+1 < len(in) && strings.IndexByte(`"\/bfnrt`, in[i+1]) >= 0:
			i += 2
		case i+5 < len(in) && in[i+1] == 'u' && isHex(in[i+2]) && isHex(in[i+3]) && isHex(in[i+4]) && isHex(in[i+5]):
			i += 6
		default:
			return bad
		}
	}
}

func (s *Scanner) number() int {
	in, i := s.Input, s.Start
	if in[i] == '-' {
		i++
	}
	whole := digits(in, i)
	if whole == i || in[i] == '0' && whole > i+1 {
		return bad
	}
	if i = fraction(in, whole); i < len(in) && in[i]|0x20 == 'e' {
		if i++; i < len(in) && (in[i] == '+' || in[i] == '-') {
			i++
		}
		exponent := i
		if i = digits(in, i); i == exponent {
			return bad
		}
	}
	s.End = i
	return Number
}

// Calc returns the next token of an arithmetic expression.
func (s *Scanner) Calc() int {
	in, i := s.Input, s.End
	for i < len(in) && (in[i] == ' ' || in[i] == '\n' || in[i] == '\t' || in[i] == '\r' || in[i] == '\f') {
		i++
	}
	if s.Start, s.End = i, i; i == len(in) {
		return end
	}
	switch c := in[i]; c {
	case '+', '-', '*', '/', '^', '(', ')':
		s.End++
		return int(c)
	}
	if !isDigit(in[i]) {
		return bad
	}
	s.End = fraction(in, digits(in, i))
	return Number
}

func isDigit(c byte) bool { return c-'0' < 10 }

func isHex(c byte) bool { return isDigit(c) || (c|0x20)-'a' < 6 }

func digits(in string, i int) int {
	for i < len(in) && isDigit(in[i]) {
		i++
	}
	return i
}

func fraction(in string, i int) int {
	if i+1 < len(in) && in[i] == '.' && isDigit(in[i+1]) {
		return digits(in, i+1)
	}
	return i
}
