// Package recovery repairs each mistake in a text as its writer would, for grammars that declare
// `recover ;`. Their generated code links it; other programs pay nothing for it.
//
// The declaration needs text mode and the strategy edit. Without it the cheapest parse wins, and the order
// of the rules settles ties. With it, the parser tries each skip, insertion and replacement of one token
// near an error, and keeps the one after which it gets furthest. A replacement is a skip and an insertion,
// and costs both. Among edits that get as far, the cost decides, together with the text:
//
//   - Indentation places a missing or stray bracket, even thousands of tokens before the error that it causes.
//   - Inserting a separator or a closing bracket is preferred to inserting an operand, that to a skip, and
//     that to inserting an operator.
//   - A word that is one typing error from a keyword is taken for it.
//
// If every edit leads to another error within 32 tokens, the parser looks further back, tries skipping a
// stretch and ending the open phrases, and judges each edit together with the next.
//
// The text of the [runtime.DoubtError] is then the first mistake.
//
// # Limits
//
//   - A recovered parse need not be the cheapest. It is optimal only if it has one edit of the least cost.
//   - Recovery runs on the plain stack. The usual search takes its place for a grammar that cannot use that
//     or is very ambiguous, when the steps run out, and with beam, max_gap, slope, repeats, confuse or skip
//     costs given as options. An input with no parse may then have only its first error.
//   - The text is not scanned again. So under "newline ... outside", the lines after an unclosed bracket
//     stay joined.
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
