package lattice

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// decimalMarks may stand between the digits of one number. The last two are Arabic.
const decimalMarks = ".,٫٬"

func newNumberSpeller(words []table.NumberWord) (s speller[*table.NumberWord]) {
	for i := range words {
		s.add(words[i].Letters, &words[i])
	}
	s.sort()
	return s
}

// findNumbers offers the numbers, in digits or in words, that begin at a place.
func (b *Builder) findNumbers(from place) {
	v := b.vocabulary
	if len(v.grammar.Language.Ranges) == 0 {
		return
	}
	v.numbers.match(b, from, 0, acrossWords, func(w *table.NumberWord, to place) {
		b.keepNumber(from, to)
		if !w.Partial {
			b.offerNumber(from, to, w.Value, false)
		}
	})
	letters := b.letters[from.word][from.offset:]
	numeral := letters[:numeralLength(letters)]
	if numeral == "" {
		return
	}
	to := place{from.word, from.offset + len(numeral)}
	b.trail = append(b.trail, from.word)
	b.keepNumber(from, to)
	if n, ok := readNumeral(numeral, v.grammar.Settings.DecimalComma); ok {
		b.offerNumber(from, to, n, true)
	}
	b.trail = b.trail[:0]
}

// keepNumber forbids skipping the words of a number. What is left of "nine hundred" is within most bounds.
func (b *Builder) keepNumber(from, to place) {
	if from.offset > 0 || b.isInside(to) {
		return
	}
	for _, id := range b.trail {
		if w := &b.Words[id]; !w.disfluent {
			w.Keep = true
		}
	}
}

// offerNumber offers n to each range that holds it. Its value is the text that number(x) reads.
func (b *Builder) offerNumber(from, to place, n float64, inDigits bool) {
	g := b.vocabulary.grammar
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if g.Settings.DecimalComma {
		text = strings.Replace(text, ".", ",", 1)
	}
	for i := range g.Language.Ranges {
		if r := &g.Language.Ranges[i]; (inDigits && r.Digits || !inDigits && r.Words) && r.Holds(n) {
			b.offer(part{from: from, to: to, symbol: r.Symbol, value: text})
		}
	}
}

// numeralLength measures the number in digits that some letters begin with.
func numeralLength(letters string) (n int) {
	for at, r := range letters {
		switch {
		case unicode.IsDigit(r):
			n = at + utf8.RuneLen(r)
		case !strings.ContainsRune(decimalMarks, r) && (r != '-' || at > 0):
			return n
		}
	}
	return n
}

// readNumeral reads the digits of any script. A mark that cannot stand between thousands is a decimal
// one, whichever the language has.
func readNumeral(numeral string, decimalComma bool) (float64, bool) {
	if strings.ContainsAny(numeral, "٫٬") {
		decimalComma = false
	}
	numeral = strings.Map(asciiDigit, numeral)
	if n, ok := scan.Number(numeral, decimalComma); ok {
		return n, true
	}
	return scan.Number(numeral, !decimalComma)
}

// asciiDigit relies on Unicode keeping each script's digits together, from zero to nine.
func asciiDigit(r rune) rune {
	switch {
	case r == '٫':
		return '.'
	case r == '٬':
		return ','
	case !unicode.IsDigit(r):
		return r
	}
	zero := r
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return '0' + (r-zero)%10
}

// BeginsNumber reports whether a normalised word may be the start of a number, in digits or in words.
func (v *Vocabulary) BeginsNumber(word string) bool {
	letters := scan.Letters(word)
	return numeralLength(letters) == len(letters) ||
		slices.ContainsFunc(v.numbers, func(w spelled[*table.NumberWord]) bool {
			return !w.item.Partial && strings.HasPrefix(w.letters, letters)
		})
}
