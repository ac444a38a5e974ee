package tree

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// The marks that belong to the word they touch, as in #news and 5%, and those that come in pairs.
const (
	leadingMarks  = "#@"
	trailingMarks = "#%"
)

// The sides of a pair.
const (
	opening = iota
	closing
)

var pairedMarks = [...][2]rune{{'(', ')'}, {'[', ']'}, {'{', '}'}, {'“', '”'}, {'«', '»'}, {'"', '"'}}

// Widen takes into the stretch of a wildcard the free punctuation at its edges that belongs to its
// text: the other half of a bracket or quotation mark within it, or a sign such as %.
func (t *Tree) Widen(start, end scan.Offset) (from, to scan.Offset) {
	if t.Grammar.Mode != table.Words || start == end {
		return start, end
	}
	for range 2 * len(pairedMarks) {
		text := t.Input[start:end]
		before, n := utf8.DecodeLastRuneInString(t.Input[:start])
		after, m := utf8.DecodeRuneInString(t.Input[end:])
		switch {
		case (strings.ContainsRune(trailingMarks, after) || completesPair(text, after, closing)) && t.isFree(string(after)):
			end += scan.Offset(m)
		case (strings.ContainsRune(leadingMarks, before) || completesPair(text, before, opening)) && t.isFree(string(before)):
			start -= scan.Offset(n)
		default:
			return start, end
		}
	}
	return start, end
}

// completesPair reports whether mark, as one side of a pair, has a lone partner in text, as ")" has in "a (b".
func completesPair(text string, mark rune, side int) bool {
	i := slices.IndexFunc(pairedMarks[:], func(pair [2]rune) bool { return pair[side] == mark })
	if i < 0 {
		return false
	}
	var missing [2]int
	for _, r := range text {
		switch pair := pairedMarks[i]; {
		case r == pair[closing] && missing[closing] > 0:
			missing[closing]--
		case r == pair[opening]:
			missing[closing]++
		case r == pair[closing]:
			missing[opening]++
		}
	}
	return missing[side] > 0 || mark == '"' && missing[closing] > 0
}

func (t *Tree) isFree(mark string) bool {
	return scan.Match(&t.Grammar.DFA, mark) == table.Unknown &&
		!slices.ContainsFunc(t.Grammar.Words, func(w table.Word) bool { return w.Text == mark })
}
