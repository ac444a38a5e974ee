// Package speech finds what a speaker took back, and the skipped word that may have been a slot.
//
// A speaker who breaks off goes back to an earlier point and says that part again (Levelt,
// "Monitoring and self-repair in speech"). So the words before a break are taken back if those after
// it take their place: as a rough copy (Johnson and Charniak, "A TAG-based noisy channel model of
// speech repairs"), or as a like phrase. Two phrases are alike if the parser, given either one in that
// place, fills the same slots. No list of sentences is involved, so it works in any language.
//
// Breaks are found in breaks.go, the extents that could be taken back in extent.go, and the choice
// among them is made in choose.go. What is taken back is then left out of the lattice, rather than
// offered as a skip, so that a model sees the same neighbours as in fluent speech.
package speech

import (
	"sync"

	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Listener is the search.Speech of one grammar. It serves any number of goroutines.
type Listener struct {
	parser   *search.Parser
	listed   listedWords
	slots    func() slotIndex
	standIns func() []standIn
}

// New returns the listener for a parser.
func New(p *search.Parser) *Listener {
	l := &Listener{parser: p, listed: indexListed(p.Grammar.Ngrams)}
	l.slots = sync.OnceValue(func() slotIndex { return indexSlots(p.Grammar) })
	l.standIns = sync.OnceValue(l.listStandIns)
	return l
}

// byGrammar returns c without its model and its limits, for asking what the grammar makes of some words.
func (l *Listener) byGrammar(c *search.Config, strategy table.Strategy) *search.Config {
	plain := c.With(strategy)
	l.parser.UseModel(plain, nil)
	plain.MaxCost = table.Never
	plain.Beam, plain.MaxGap = table.Unlimited, table.Unlimited
	return plain
}
