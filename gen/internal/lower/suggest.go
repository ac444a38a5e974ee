package lower

import (
	"iter"
	"strings"
)

const (
	// maxSuggestions keeps a large grammar full of undefined names from taking quadratic time.
	maxSuggestions = 100
	// maxSuggestedLength does the same for one huge name.
	maxSuggestedLength = 200
)

// didYouMean returns the end of a message about a name that is not among known, or "".
func (l *lowerer) didYouMean(name string, known iter.Seq[string]) string {
	if l.suggestions++; l.suggestions > maxSuggestions {
		return ""
	}
	if near := nearest(name, known); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}

// nearest returns the known name that is fewest slips from name, if it is near enough to have been
// meant. The order of known makes no difference.
func nearest(name string, known iter.Seq[string]) (best string) {
	typed := []rune(strings.ToLower(name))
	if len(typed) > maxSuggestedLength {
		return ""
	}
	least := min(len(typed)/3, 3)
	for candidate := range known {
		meant := []rune(strings.ToLower(candidate))
		if max(len(meant)-len(typed), len(typed)-len(meant)) > least {
			continue
		}
		if d := slips(typed, meant); d < least || d == least && (best == "" || candidate < best) {
			best, least = candidate, d
		}
	}
	return best
}

// slips counts the letters added, dropped, changed or swapped with a neighbour between a and b.
func slips(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j+1], row[j], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
