// Package feature unifies feature structures, for grammars whose rules have patterns or variables.
// Their generated code links it; other programs pay nothing for it.
package feature

import (
	"github.com/glrgen/glrgen/internal/ondemand/unify"
	"github.com/glrgen/glrgen/internal/parsers/glr"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for such a grammar.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) {
	g := p.Grammar
	if !g.HasPatterns() {
		return
	}
	p.NewBindings = func() tree.Bindings { return unify.NewBindings(g) }
	if g.HasConstraints() {
		rules := unify.Compile(g)
		p.NewUnifier = func() glr.Unifier { return unify.New(rules) }
	}
}
