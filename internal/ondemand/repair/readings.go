package repair

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/search"
)

// A reading is a meaning that a chunk can have.
type reading struct {
	parse    *result.Parse
	value    value.Value
	sentence bool
	// A rule that gives a plain object gives some slots of a frame. If that is one slot with a frame
	// in it, value is the filler and slot the key. Otherwise it is partial if several frames have those slots.
	slot    string
	partial bool
}

// read returns the readings of an island: as a sentence, and then from the outermost rule in, since
// that has seen the most. What only a wildcard matches has none.
func (r *Repairer) read(space *search.Workspace, c *island) (readings []reading) {
	var parses []*result.Parse
	for _, phrase := range c.phrases {
		if p := space.Phrase(phrase.Node, phrase.Symbol); p != nil && p.Explained > 0 {
			parses = append(parses, p)
		}
	}
	height := func(p *result.Parse) int {
		if p.Top.Symbol == p.Grammar.Start() {
			return maxInput * len(p.Grammar.Rules)
		}
		return wrappers(p)
	}
	slices.SortStableFunc(parses, func(a, b *result.Parse) int {
		return cmp.Or(cmp.Compare(height(b), height(a)), cmp.Compare(a.Costs.Total(), b.Costs.Total()))
	})
	keep := slices.ContainsFunc(space.Words().WordsBetween(c.from, c.to), func(w lattice.Word) bool { return w.Keep })
	for _, p := range parses {
		for _, x := range r.frames.readings(p, keep) {
			if len(readings) == 0 || !slices.ContainsFunc(readings, x.equal) && x.agrees(readings[0], keep) {
				readings = append(readings, x)
			}
		}
	}
	return readings
}

// agrees reports whether x may stand in for the first reading of its chunk. It may not say what the
// chunk as a sentence does not: a rule may give the opposite, for use after a negation. Nor may it
// say less if the chunk has a word to keep.
func (x reading) agrees(first reading, keep bool) bool {
	if !first.sentence && !keep {
		return true
	}
	unsaid := appendAtoms(nil, first.value)
	for _, atom := range appendAtoms(nil, x.value) {
		at := slices.IndexFunc(unsaid, atom.Equal)
		if at < 0 {
			return false
		}
		unsaid = slices.Delete(unsaid, at, at+1)
	}
	return !keep || len(unsaid) == 0
}

// wrappers counts the phrases of p that hold all its tokens.
func wrappers(p *result.Parse) (n int) {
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

// readings returns what a phrase's value can be under the frames. If it has a word to keep it must be
// a sentence or a frame, since otherwise it may be the rule above that gives that word its effect.
func (f frames) readings(p *result.Parse, keep bool) (list []reading) {
	v, sentence := p.Meaning(), p.Top.Symbol == f.Start()
	if v.Kind != value.Object {
		return nil
	}
	if sentence || v.Frame() != "" {
		return []reading{{parse: p, value: v, sentence: sentence}}
	}
	v.Items = slices.DeleteFunc(slices.Clone(v.Items), func(x value.Item) bool { return !f.isSlot(x.Key) })
	if keep || len(v.Items) == 0 {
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
