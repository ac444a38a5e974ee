package repair

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// A cut pays sentenceCost for each chunk, so that it has few, and a little more for one that is
	// no sentence. It pays at least a default skip for each word outside them, so that a word which
	// is cheap to skip is still offered.
	sentenceCost = table.Unit / 2
	phraseCost   = sentenceCost + table.Unit/10
	// maxPhrases is how many of the phrases over one stretch are read. It keeps a grammar with
	// hundreds of feature structures for a word quick.
	maxPhrases = 16
)

// An island is a stretch of the input, and the phrases that cover just that.
type island struct {
	from, to lattice.Pos
	phrases  []engine.Phrase // a sentence first, then the cheapest
	readings []reading       // once it has been read
	cost     table.Cost      // of having it in a cut; table.Never if it can be no chunk
}

// cut returns the chunks: islands that do not overlap and that cover most of the input.
func (r *Repairer) cut(space *search.Workspace) []*island {
	islands := r.islands(space)
	for !space.Budget().Spent() {
		chunks, usable := cheapestCut(space, islands), true
		for _, c := range chunks {
			if c.readings == nil {
				c.readings = r.read(space, c)
				if c.readings == nil {
					c.cost, usable = table.Never, false
				}
			}
		}
		if usable {
			return chunks
		}
	}
	return nil
}

// islands returns the islands in the order in which they start. A run of fragments is none, or
// nothing could be put into one of them.
func (r *Repairer) islands(space *search.Workspace) (islands []*island) {
	g := r.parser.Grammar
	var phrases []engine.Phrase
	for p := range space.Engine().Phrases() {
		if r.roots.is[p.Symbol] {
			phrases = append(phrases, p)
		}
	}
	price := func(p engine.Phrase) table.Cost {
		if p.Symbol == g.Start() {
			return sentenceCost
		}
		return phraseCost
	}
	slices.SortStableFunc(phrases, func(a, b engine.Phrase) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(price(a), price(b)), cmp.Compare(a.Cost, b.Cost))
	})
	for len(phrases) > 0 {
		first, n, least := phrases[0], 0, table.Never
		for ; n < len(phrases) && phrases[n].From == first.From && phrases[n].To == first.To; n++ {
			if !g.Symbols[phrases[n].Symbol].HoldsFragments {
				least = min(least, phrases[n].Cost)
			}
		}
		islands = append(islands, &island{from: first.From, to: first.To, phrases: phrases[:min(n, maxPhrases)], cost: least + price(first)})
		phrases = phrases[n:]
	}
	return islands
}

// cheapestCut is a shortest path over islands and skips. It has no chunks if there is no path, as
// when a word to keep is in no island.
func cheapestCut(space *search.Workspace, islands []*island) (chunks []*island) {
	type arrival struct {
		cost table.Cost
		from lattice.Pos
		by   *island // nil for a skip
	}
	skips, last := space.Lattice().Skips, space.Lattice().Last
	space.Budget().Spend(len(skips) + len(islands))
	best := slices.Repeat([]arrival{{cost: table.Never}}, int(last)+1)
	best[0].cost = 0
	offer := func(from, to lattice.Pos, cost table.Cost, by *island) {
		cost += best[from].cost
		if cost < best[to].cost {
			best[to] = arrival{cost, from, by}
		}
	}
	for at := range last {
		for ; len(islands) > 0 && islands[0].from == at; islands = islands[1:] {
			offer(at, islands[0].to, islands[0].cost, islands[0])
		}
		for ; len(skips) > 0 && skips[0].From == at; skips = skips[1:] {
			offer(at, skips[0].To, max(skips[0].Cost, table.Cost(skips[0].Tokens)*table.Unit), nil)
		}
	}
	for at := last; at > 0; at = best[at].from {
		if best[at].by != nil {
			chunks = append(chunks, best[at].by)
		}
	}
	slices.Reverse(chunks)
	return chunks
}
