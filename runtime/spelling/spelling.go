// Package spelling mends damage inside tokens, for grammars that declare `spelling` or `drop`.
// Their generated code links it; other programs pay nothing for it.
//
// docs/grammar.md gives the syntax. The repaired text and the value have each token's proper form, while
// spans and the text of nodes are those of the input. A parse that uses a guess has the doubt
// [runtime.Guessed]. Other spellings are good within the tolerance, and [runtime.Rewritten] beyond it.
// A rewrite that is a guess also pays 0.001 for every four bytes. The text after "called" is the Reason of
// a [runtime.Fix].
//
// # How a reading is chosen
//
// An input that parses never meets a spelling. In any other, the parser takes a spelling that is not a
// guess wherever the proper token does not fit. If that fails too, it goes back four tokens and tries every
// way in which a spelling could cut the bytes from there. A body may end wherever the rest of its spelling
// matches, so 'it's' can end at either of its last two quotes. The cheapest reading wins once it has gone
// six tokens with no guess. That search has a beam, so the parse is not optimal. At a conflict in the
// grammar it follows one reading.
//
// If spellings alone give no parse, each is taken wherever it is a longer match than the scanner's, and the
// grammar's strategy mends the rest. A grammar with newline, region, nested comments or contextual always
// works in this way. The terms first, last and after, and supplied tokens, then do not apply.
// examples/golang/mistakes.glr closes strings and comments so.
//
// # Limits
//
// Spellings need the strategy skip or edit. They do not apply to lattices, to your own scanner's tokens, to
// Find, or to next-best parses. The budget grows by ten steps for each byte, so time is linear. Megabytes
// of noise, or nesting a million deep, give a [runtime.LimitError].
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
