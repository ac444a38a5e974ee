// Package feature unifies feature structures, for grammars whose rules have patterns or variables.
// Their generated code links it; other programs pay nothing for it.
//
// To unify two values is to make them agree, and to fill the gaps of each from the other. The parser finds
// the cheapest parse in which every pattern unifies with its item's value. docs/meaning.md is the guide.
//
//   - A variable belongs to its alternative, and one inside a group belongs to the group. It cannot stand
//     in arithmetic or in a function. A key whose variable never gets a value is left out.
//   - A pattern can test only what the grammar spells out. One that depends on a list, on arithmetic, on +
//     or on text from the input is an error.
//   - A value that is not an object fits any pattern. So does an inserted phrase, but a parse that depends
//     on that is not good.
//   - any([a, b]) is short for one alternative for each reading. It may be the whole value or a field of it,
//     and a value may have 256 readings. For fields that vary together, list whole objects:
//     any([{ of: "flight", to: "city" }, { of: "fare", to: "class" }]).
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
