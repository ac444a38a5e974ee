// Package spelling mends damage inside tokens, for grammars that declare `spelling` or `drop`.
// Their generated code links it; other programs pay nothing for it.
package spelling

import (
	"github.com/glrgen/glrgen/internal/ondemand/spelling"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for such a grammar.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) {
	if p.Grammar.HasSpellings() {
		p.Speller = spelling.New(p)
	}
}
