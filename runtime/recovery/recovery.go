// Package recovery repairs each mistake in a text as its writer would, for grammars that declare
// `recover ;`. Their generated code links it; other programs pay nothing for it.
package recovery

import (
	"github.com/glrgen/glrgen/internal/ondemand/recovery"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for such a grammar.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) {
	if p.Grammar.Mistakes.Recover {
		p.Recovery = recovery.New(p)
	}
}
