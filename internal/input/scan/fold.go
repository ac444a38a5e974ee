package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/glrgen/glrgen/internal/table"
)

// Tables hold words as normalise gives them, so a grammar can tell apart two that differ only in
// their vowel marks. A word that the grammar does not have in that form is folded further, and is
// then the grammar's word that folds alike.

// spellings maps a word of g that fold changes, and also its folded form, to that word.
func spellings(g *table.Grammar) map[string]string {
	var words []string
	for _, w := range g.Words {
		words = append(words, w.Text)
	}
	for _, n := range g.Ngrams {
		words = append(append(words, n.Words...), n.Replacement...)
	}
	own := make(map[string]bool, len(words))
	for _, word := range words {
		own[word] = true
	}
	spelled := map[string]string{}
	add := func(word string) {
		folded := fold(word)
		if folded == word {
			return
		}
		spelled[word] = word
		if class := Match(&g.DFA, folded); !own[folded] && (class == table.Unknown || class == Match(&g.DFA, word)) {
			own[folded] = true
			spelled[folded] = word
		}
	}
	for _, word := range words {
		add(word)
	}
	// A model may have been trained before words were folded.
	addLearned := func(words []string) {
		for _, word := range words {
			if !isASCII(word) && !own[fold(word)] {
				add(word)
			}
		}
	}
	for _, cue := range g.Model.Cues {
		addLearned(cue.Words)
	}
	for _, n := range g.Model.Confusions {
		addLearned(n.Words)
	}
	return spelled
}

// respell returns the form in which the grammar would have a normalised word.
func (l *Lexicon) respell(word string) string {
	if l.spellings == nil {
		return word
	}
	if known, ok := l.spellings[word]; ok {
		return known
	}
	folded := fold(word)
	if known, ok := l.spellings[folded]; ok {
		return known
	}
	return folded
}

// fold makes plain the full-width and styled forms in a normalised word, drops the marks that writers
// may leave out, and gives Turkish one i, since a capital I may stand for either of its two.
func fold(word string) string {
	if isASCII(word) {
		return word
	}
	var b strings.Builder
	var previous rune
	for i, r := range word {
		switch {
		case i > 0 && unicode.Is(optionalMarks, r), r == dotAbove && previous == 'i':
		case r == 'ı':
			b.WriteByte('i')
		case unicode.IsLetter(r), unicode.IsDigit(r), unicode.Is(widthForms, r):
			b.WriteString(norm.NFKC.String(string(r)))
		default:
			b.WriteRune(r)
		}
		previous = r
	}
	if b.String() == word {
		return word
	}
	return normalise(b.String())
}

const dotAbove = '\u0307'

var optionalMarks = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x034F, Hi: 0x034F, Stride: 1}, // the grapheme joiner
		{Lo: 0x0591, Hi: 0x05BD, Stride: 1}, // Hebrew points
		{Lo: 0x05C1, Hi: 0x05C2, Stride: 1},
		{Lo: 0x0640, Hi: 0x0640, Stride: 1}, // the Arabic stroke that stretches a word
		{Lo: 0x064B, Hi: 0x0652, Stride: 1}, // Arabic vowels
		{Lo: 0x0670, Hi: 0x0670, Stride: 1},
		{Lo: 0x20E3, Hi: 0x20E3, Stride: 1}, // the keycap
		{Lo: 0xFE00, Hi: 0xFE0F, Stride: 1}, // variation selectors
	},
	R32: []unicode.Range32{
		{Lo: 0x1F3FB, Hi: 0x1F3FF, Stride: 1}, // skin tones
		{Lo: 0xE0100, Hi: 0xE01EF, Stride: 1}, // more variation selectors
	},
}

// widthForms are the small, full-width and half-width forms.
var widthForms = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 0xFE50, Hi: 0xFE6F, Stride: 1}, {Lo: 0xFF00, Hi: 0xFFEF, Stride: 1}}}

// narrow returns the ASCII character of which r is the full-width form, or else r.
func narrow(r rune) rune {
	if '！' <= r && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func foldCase(s string) string { return norm.NFC.String(cases.Fold().String(norm.NFD.String(s))) }
