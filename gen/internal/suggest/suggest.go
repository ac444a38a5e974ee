// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"iter"
	"strings"
)

// maxLength keeps one huge name from taking quadratic time.
const maxLength = 200

// Nearest returns the known name that is fewest slips from name, if it is near enough to have been
// meant. The order of known makes no difference.
func Nearest(name string, known iter.Seq[string]) (best string) {
	typed := []rune(strings.ToLower(name))
	if len(typed) > maxLength {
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
