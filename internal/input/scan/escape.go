package scan

import "strings"

// A terminal's control sequence, such as the colour code "\x1b[31m", is no part of any word.
const (
	escape = '\x1b'
	// maxEscape is longer than a code that sets two colours of 24 bits and some styles.
	maxEscape = 64
)

// escapeLength measures the control sequences that text begins with.
func escapeLength(text string) int {
	n := 0
	for len(text) > n+2 && text[n] == escape && (text[n+1] == '[' || text[n+1] == '(') {
		rest := strings.TrimLeft(text[n+2:min(len(text), n+maxEscape)], "0123456789;:?")
		if rest == "" || !isASCIILetter(rest[0]) {
			break
		}
		n = min(len(text), n+maxEscape) - len(rest) + 1
	}
	return n
}

// trimEscapes returns text without the control sequences at its end.
func trimEscapes(text string) string {
	for {
		from := max(0, len(text)-maxEscape)
		at := strings.LastIndexByte(text[from:], escape)
		if at < 0 || from+at+escapeLength(text[from+at:]) != len(text) {
			return text
		}
		text = text[:from+at]
	}
}

// dropEscapes returns text without its control sequences.
func dropEscapes(text string) string {
	if strings.IndexByte(text, escape) < 0 {
		return text
	}
	var b strings.Builder
	for at := escapeLength(text); at < len(text); at += 1 + escapeLength(text[at+1:]) {
		b.WriteByte(text[at])
	}
	return b.String()
}
