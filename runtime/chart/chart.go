// Package chart carries out the strategy [runtime.Phrases] and [runtime.Result.Phrases], with a
// bottom-up chart parser that finds every phrase of an input. Generated code links it if the grammar
// says `strategy phrases ;`. Other programs pay nothing for it.
//
// # Sentences and covers
//
// The result is a sentence of the start rule, or else a cover: phrases side by side, with the words between
// them skipped. Beside the usual costs, a cover pays the fragment cost, by default 1, for each phrase and
// for each word outside them. A sentence does not pay that, and also wins ties. The paper does not give its
// costs, and ours are not tuned. Within a sentence or a phrase the parser skips only cheap noise: whatever
// costs at most half an ordinary skip, such as a filler.
//
// The value of a cover is a list, which the generated structs do not fit, so read it with
// [runtime.Result.Parts]. Its root is its longest phrase of the start rule, if there is one. Next-best
// parses include covers, but a count is of sentences only.
//
// A rule that the start rule does not lead to has no phrases, and nor do the inner rules of the library.
//
// # Gaps
//
// The parser builds a dependent phrase only where the words before it call for one.
//
//	dependent Trace Hole ;          every phrase of these rules
//	dependent VP S{gap: true} ;     the phrases of these rules that have the feature
//	dependent {gap: ?any} ;         any phrase whose gap has a value other than false
//	dependent {} ;                  every phrase, so that only sentences are found
//
// A dependent phrase is never listed, nor part of a cover. The declaration does not change which sentences
// there are, and the other strategies ignore it. In an NLTK grammar, the categories with a slash are dependent.
//
// # Limits
//
// Past the budget of steps comes a [runtime.LimitError]. beam, max_gap, "conflicts yacc" and a model's
// ranking of trees do not apply. Features that grow without end give an error that names the rule, even in
// a phrase that no sentence uses.
//
// Package internal/ondemand/chart describes the method.
package chart

import (
	"github.com/glrgen/glrgen/internal/ondemand/chart"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for these.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) {
	p.Delegates[table.FewestPhrases] = chart.New(p, chart.Variant{})
}
