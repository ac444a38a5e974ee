package lattice

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// Longest returns how many of the first words make the longest n-gram with a role. p may be nil.
func (p *Ngrams) Longest(role table.Role, words []string) (length int) {
	if p == nil {
		return 0
	}
	at := trieNode(0)
	for i, word := range words {
		next, ok := p.trie.next[trieEdge{at, word}]
		if !ok {
			break
		}
		at = next
		if slices.ContainsFunc(p.trie.items[at], func(n *table.Ngram) bool { return n.Role == role }) {
			length = i + 1
		}
	}
	return length
}
