package repair

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/engine"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/value"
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
	from, to engine.Pos
	phrases  []engine.Phrase // a sentence first, then the cheapest
	readings []reading       // once it has been read
	cost     table.Cost      // of having it in a cut; table.Never if it can be no chunk
}

// A reading is a meaning that a chunk can have.
type reading struct {
	parse    *search.Parse
	value    value.Value
	sentence bool
	// A rule that gives a plain object gives some slots of a frame. If that is one slot with a frame
	// in it, value is the filler and slot the key. Otherwise it is partial if several frames have those slots.
	slot    string
	partial bool
}

// cut returns the chunks: islands that do not overlap and that cover most of the input.
func (r *Repairer) cut(v *search.Survey) []*island {
	islands := r.islands(v)
	for !v.Budget.Spent() {
		chunks, usable := cheapestCut(v, islands), true
		for _, c := range chunks {
			if c.readings == nil {
				if c.readings = r.read(v, c); c.readings == nil {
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
func (r *Repairer) islands(v *search.Survey) (islands []*island) {
	g := r.parser.Grammar
	var phrases []engine.Phrase
	for p := range v.Engine.Phrases() {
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
func cheapestCut(v *search.Survey, islands []*island) (chunks []*island) {
	type arrival struct {
		cost table.Cost
		from engine.Pos
		by   *island // nil for a skip
	}
	skips, last := v.Lattice.Skips, v.Lattice.Last
	v.Budget.Spend(len(skips) + len(islands))
	best := slices.Repeat([]arrival{{cost: table.Never}}, int(last)+1)
	best[0].cost = 0
	offer := func(from, to engine.Pos, cost table.Cost, by *island) {
		if cost += best[from].cost; cost < best[to].cost {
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

// read returns the readings of an island: as a sentence, and then from the outermost rule in, since
// that has seen the most. What only a wildcard matches has none.
func (r *Repairer) read(v *search.Survey, c *island) (readings []reading) {
	var parses []*search.Parse
	for _, phrase := range c.phrases {
		if p := v.Parse(phrase); p != nil && p.Explained > 0 {
			parses = append(parses, p)
		}
	}
	height := func(p *search.Parse) int {
		if p.Top.Symbol == p.Grammar.Start() {
			return maxInput * len(p.Grammar.Rules)
		}
		return wrappers(p)
	}
	slices.SortStableFunc(parses, func(a, b *search.Parse) int {
		return cmp.Or(cmp.Compare(height(b), height(a)), cmp.Compare(a.Costs.Total(), b.Costs.Total()))
	})
	for _, p := range parses {
		for _, x := range r.frames.readings(p) {
			if !slices.ContainsFunc(readings, x.equal) {
				readings = append(readings, x)
			}
		}
	}
	return readings
}

// wrappers counts the phrases of p that hold all its tokens.
func wrappers(p *search.Parse) (n int) {
	for at := p.Root().At; at >= 0 && !p.Nodes[at].IsLeaf(); at-- {
		if from, to := p.Span(at); from == p.From && to == p.To {
			n++
		}
	}
	return n
}

func (x reading) equal(y reading) bool {
	return x.slot == y.slot && x.value.Frame() == y.value.Frame() && x.value.Equal(y.value)
}

// readings returns what a phrase's value can be under the frames.
func (f frames) readings(p *search.Parse) (list []reading) {
	v, sentence := p.Meaning(), p.Top.Symbol == f.Start()
	if v.Kind != value.Object {
		return nil
	}
	if sentence || v.Frame() != "" {
		return []reading{{parse: p, value: v, sentence: sentence}}
	}
	if v.Items = slices.DeleteFunc(slices.Clone(v.Items), func(x value.Item) bool { return !f.isSlot(x.Key) }); len(v.Items) == 0 {
		return nil
	}
	if fillers := elements(v.Items[0].Value); len(v.Items) == 1 && len(fillers) == 1 && fillers[0].Value.Frame() != "" {
		return []reading{{parse: p, value: fillers[0].Value, slot: v.Items[0].Key}}
	}
	casts := f.casts(v)
	for _, cast := range casts {
		list = append(list, reading{parse: p, value: cast, partial: len(casts) > 1})
	}
	return list
}
