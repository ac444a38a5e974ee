package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/words"

	"github.com/glrgen/glrgen/internal/table"
)

// nextWord finds the first token of text at or after from. It is empty if there is none.
func (l *Lexicon) nextWord(text string, from int) (start, end int) {
	if l.unspaced {
		if start, end, ok := nextLetter(text, from); ok {
			return start, end
		}
	}
	blank := unicode.IsSpace
	if l.mode == table.Words {
		blank = isBlank
	}
	// The fast path: ASCII letters between plain spaces.
	start = from
	for start < len(text) && text[start] == ' ' {
		start++
	}
	end = start
	for end < len(text) && isASCIILetter(text[end]) {
		end++
	}
	if end > start && (end == len(text) || text[end] == ' ') {
		return start, end
	}

	start = len(text) - len(strings.TrimLeftFunc(text[start:], blank))
	for l.mode == table.Words && escapeLength(text[start:]) > 0 {
		start += escapeLength(text[start:])
		start = len(text) - len(strings.TrimLeftFunc(text[start:], blank))
	}
	if start == len(text) {
		return start, start
	}
	if l.mode == table.Words {
		end = start + signLength(text, start)
		return start, end + wordLength(text[end:])
	}
	if n := strings.IndexFunc(text[start:], blank); n >= 0 {
		return start, start + n
	}
	return start, len(text)
}

const (
	firstKatakana = 0x30A0
	asciiCaseBit  = 'a' - 'A'
)

// A byte below the range wraps around, so each of these is one comparison.
func isASCIILower(c byte) bool  { return c-'a' <= 'z'-'a' }
func isASCIIDigit(c byte) bool  { return c-'0' <= '9'-'0' }
func isASCIILetter(c byte) bool { return isASCIILower(c | asciiCaseBit) }

// isBlank reports whether r is white space or a character that cannot be seen, such as a zero-width space or a byte-order mark.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// wordLength measures the word that text begins with. It follows Unicode's rules (UAX #29), but
// joins across every kind of apostrophe and a change of colour, and cuts where firstCut says.
func wordLength(text string) int {
	// Looking only this far at first keeps a long run with many cuts from being read once a cut.
	const near = 256
	for n, limit := 0, near; ; {
		size, _, _ := words.SplitFunc([]byte(text[n:min(len(text), n+limit)]), true)
		if cut := firstCut(text[n : n+size]); cut < size {
			return n + cut
		}
		if size > limit-2*utf8.UTFMax && n+limit < len(text) {
			limit *= 4
			continue
		}
		n += max(size, 1)
		before, _ := utf8.DecodeLastRuneInString(text[:n])
		mark, width := utf8.DecodeRuneInString(text[n:])
		code := escapeLength(text[n:])
		width = max(width, code)
		after, _ := utf8.DecodeRuneInString(text[n+width:])
		inWord := (isApostrophe(mark) || code > 0) && isWordLetter(before) && isWordLetter(after)
		inNumber := code > 0 && unicode.IsDigit(before) && unicode.IsDigit(after)
		if !inWord && !inNumber {
			return n
		}
		n += width
		limit = near
	}
}

// isWordLetter reports whether r can be part of a word in a script that has spaces.
func isWordLetter(r rune) bool {
	return unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Mn)
}

// firstCut finds the first place in a Unicode word where we cut though Unicode does not: after a
// leading number (30pm), at a stop or colon that lacks its space (lights.Thanks, but not a.m), and
// between katakana, which are written without spaces.
func firstCut(word string) int {
	first, _ := utf8.DecodeRuneInString(word)
	number := unicode.IsDigit(first)
	letters, previous := 0, first // letters since the last full stop
	for i, written := range word {
		r := narrow(written)
		switch {
		case i > 0 && number && unicode.IsLetter(r), i > 0 && isKatakana(r):
			return i
		case i > 0 && (r == '.' || r == ':') && !unicode.IsDigit(previous):
			if r == ':' || letters != 1 || !isInitial(word[i+utf8.RuneLen(written):]) {
				return i
			}
			letters = 0
		case unicode.IsLetter(r):
			letters++
		}
		previous = r
	}
	return len(word)
}

func isInitial(text string) bool {
	_, width := utf8.DecodeRuneInString(text)
	rest := strings.TrimLeftFunc(text[width:], unicode.IsMark)
	return rest == "" || rest[0] == '.'
}

func isKatakana(r rune) bool {
	return r >= firstKatakana && (r == 'ー' || unicode.Is(unicode.Katakana, r))
}

func isApostrophe(r rune) bool {
	switch r {
	case '\'', '’', '‘', 'ʼ', '´', '`', '′', '＇':
		return true
	}
	return false
}

// IsPunctuation reports whether a normalised token is a punctuation mark.
func IsPunctuation(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsPunct(r) })
}

// normalise folds case, composes accents, and drops apostrophes, the stops between initials and the
// underscores that mark emphasis, which would hide a word to keep.
func normalise(token string) string {
	plain, ascii := true, true
	for i := range len(token) {
		c := token[i]
		plain = plain && (isASCIILower(c) || isASCIIDigit(c))
		ascii = ascii && c < utf8.RuneSelf
	}
	if plain {
		return token
	}
	token = dropEscapes(token)
	first, width := utf8.DecodeRuneInString(token)
	if width == len(token) && isApostrophe(first) {
		return "'"
	}
	if inner := strings.Trim(token, "_"); inner != "" {
		token = inner
	}
	previous := first
	token = strings.Map(func(r rune) rune {
		initial := r == '.' && unicode.In(previous, unicode.L, unicode.M)
		previous = r
		if r == '\u2212' || IsMinus(r) && width < len(token) {
			return '-'
		}
		if initial || isApostrophe(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, token)
	if ascii {
		return strings.ToLower(token)
	}
	return foldCase(token)
}
