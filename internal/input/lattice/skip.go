package lattice

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// maxRepeat is the longest run of words that counts as said twice.
	maxRepeat = 4
	// islandSkip outweighs every other cost, so that the best island is the largest.
	islandSkip = 1000 * table.Unit
)

// With Slope, a skip costs 95% of its usual cost at the first word, rising to 105% at the last.
const (
	slopeStart = 950
	slopeRise  = 100
	slopeScale = 1000
)

// CheapestEdit returns a cost that no edit is below.
func (v *Vocabulary) CheapestEdit(o *Options) table.Cost {
	cost := min(o.SkipCost, o.RepeatCost, v.ngrams.cheapest)
	if o.Ngrams != nil {
		cost = min(cost, o.Ngrams.cheapest)
	}
	if o.Typos > 0 {
		cost = min(cost, o.TypoCost)
	}
	if o.Strategy == table.Editing {
		cost = min(cost, v.grammar.CheapestInsertion(o.InsertCost))
	}
	if o.Slope {
		cost = cost * slopeStart / slopeScale
	}
	return cost
}

// markRoles gives each word its role and skip cost, from the n-grams that it is part of.
func (b *Builder) markRoles() {
	for i := range b.Words {
		b.Words[i].skipCost = b.options.SkipCost
	}
	b.eachNgram(func(path []WordID, p *table.Ngram) {
		for _, id := range path {
			w := &b.Words[id]
			w.Keep = w.Keep || p.Role == table.Keep
			w.Negates = w.Negates || p.Role == table.Negation
			w.Retracts = w.Retracts || p.Role == table.Correction || p.Role == table.Marker
			w.disfluent = w.disfluent || p.Role == table.Filler || p.Role == table.Correction
		}
		if len(path) == 1 && (p.Role == table.Skip || p.Role == table.Filler) {
			b.Words[path[0]].skipCost = p.Cost
		}
	})
	// A marker that is still here took nothing back. Unless it is a filler too, it cannot be passed over.
	for i := range b.Words {
		w := &b.Words[i]
		w.Negates = w.Negates && !w.disfluent
		w.Keep = w.Keep || w.Negates || w.Retracts && !w.disfluent
	}
}

func (b *Builder) dropFillers() {
	b.Words = slices.DeleteFunc(b.Words, func(w Word) bool { return w.disfluent && !w.Retracts && !w.Keep && w.Class == table.Unknown })
	for i := range b.Words {
		b.Words[i].From, b.Words[i].To = Pos(i), Pos(i+1)
	}
	b.Last, b.walls = Pos(len(b.Words)), b.walls[:0]
	b.indexWords()
}

// Obstacle returns the first word of a linear input that can be neither skipped nor read, or nil.
func (b *Builder) Obstacle() *Word {
	read := make([]bool, b.Last)
	for _, a := range b.Arcs {
		for at := a.From; at < a.To; at++ {
			read[at] = true
		}
	}
	for i := 0; i < len(b.Words) && b.linear; i++ {
		if w := &b.Words[i]; w.Keep && !w.disfluent && !read[w.From] {
			return w
		}
	}
	return nil
}

func (b *Builder) addSkips() {
	b.reserveSkips()
	for i := range b.Words {
		b.Words[i].wildcardCost = table.Never
	}
	if b.options.Strategy == table.Islands {
		b.addIslandSkips()
		return
	}
	if b.vocabulary.ngrams.Long || b.options.Ngrams != nil && b.options.Ngrams.Long {
		b.eachNgram(func(path []WordID, p *table.Ngram) {
			if p.Role == table.Correction {
				b.markers = append(b.markers, marker{b.newPath(path...), p.Cost})
			}
		})
		b.addRetractions()
		b.eachNgram(func(path []WordID, p *table.Ngram) {
			if len(path) > 1 && (p.Role == table.Skip || p.Role == table.Filler) {
				b.addPlainSkip(path, p.Cost)
			}
		})
	}
	for i := range b.Words {
		if w := &b.Words[i]; !w.Substitute && w.Class != scan.Free {
			b.addPlainSkip([]WordID{WordID(i)}, w.skipCost)
		}
	}
	if b.options.RepeatCost < table.Never && b.linear {
		b.addRepeats()
	}
	if b.options.Strategy == table.FewestPhrases {
		b.addCoverSkips()
	}
}

// addCoverSkips lets a cover, which is never good, leave out the words that cannot be skipped. These
// skips are too dear for the chart parser to take within a sentence.
func (b *Builder) addCoverSkips() {
	for i := range b.Words {
		if w := &b.Words[i]; !w.Substitute && w.Class != scan.Free && (w.Keep || w.skipCost >= table.Never) {
			b.addSkip([]WordID{WordID(i)}, max(b.options.SkipCost, table.Unit))
		}
	}
}

// addPlainSkip offers to skip words that a wildcard would keep.
func (b *Builder) addPlainSkip(path []WordID, cost table.Cost) {
	for _, id := range path {
		if w := &b.Words[id]; w.Keep || w.skipCost >= table.Never {
			return
		}
	}
	cost = b.addSkip(path, cost)
	for _, id := range path {
		b.Words[id].wildcardCost = min(b.Words[id].wildcardCost, cost/table.Cost(len(path)))
	}
}

// addSkip offers to skip the words of path, and returns the cost with the slope applied.
func (b *Builder) addSkip(path []WordID, cost table.Cost) table.Cost {
	first, last := &b.Words[path[0]], &b.Words[path[len(path)-1]]
	if b.options.Slope && b.Last > 1 {
		span := table.Cost(b.Last - 1)
		cost = cost * (slopeStart + slopeRise*table.Cost(first.From)/span) / slopeScale
	}
	recogniserCost, _ := b.costOf(path)
	b.appendSkip(Skip{From: first.From, To: last.To, Tokens: int32(len(path)), Cost: recogniserCost + cost, Edit: cost}, b.newPath(path...))
	return cost
}

func (b *Builder) appendSkip(s Skip, path Path) {
	b.Skips = work.Push(b.Skips, s)
	b.SkipPaths = work.Push(b.SkipPaths, path)
}

// addIslandSkips lets any word lie outside an island, even one to keep: the parse is then not good.
func (b *Builder) addIslandSkips() {
	for i := range b.Words {
		if w := &b.Words[i]; !w.Substitute && w.Class != scan.Free {
			b.addSkip([]WordID{WordID(i)}, w.skipCost)
			s := &b.Skips[len(b.Skips)-1]
			s.Cost += islandSkip - s.Edit
		}
	}
}

// passFreeWords lets every strategy pass the edges of a caller's lattice that hold no word.
func (b *Builder) passFreeWords() {
	for i := 0; i < len(b.Words) && !b.linear; i++ {
		if w := &b.Words[i]; w.Class == scan.Free {
			b.appendSkip(Skip{From: w.From, To: w.To, Cost: w.Cost}, b.newPath(WordID(i)))
		}
	}
}

// inputWords returns the words of a linear input, without the substitutes.
func (b *Builder) inputWords() []WordID {
	from := len(b.paths)
	for i := range b.Words {
		if !b.Words[i].Substitute {
			b.paths = work.Push(b.paths, WordID(i))
		}
	}
	return b.paths[from:]
}

// addRepeats offers to skip the first copy of words said twice, as in "turn on turn on the light".
func (b *Builder) addRepeats() {
	words := b.inputWords()
	same := func(x, y WordID) bool { return b.Words[x].Text == b.Words[y].Text }
	for i := range words {
		for n := 1; n <= maxRepeat && i+2*n <= len(words); n++ {
			if slices.EqualFunc(words[i:i+n], words[i+n:i+2*n], same) {
				b.addPlainSkip(words[i:i+n], table.Cost(n)*b.options.RepeatCost)
			}
		}
	}
}

func (b *Builder) sortSkips() {
	if slices.IsSortedFunc(b.Skips, func(x, y Skip) int { return cmp.Compare(x.From, y.From) }) {
		return
	}
	places := placesByStart(len(b.Skips), b.Last, func(id SkipID) Pos { return b.Skips[id].From })
	permute(places, func(i, j SkipID) {
		b.Skips[i], b.Skips[j] = b.Skips[j], b.Skips[i]
		b.SkipPaths[i], b.SkipPaths[j] = b.SkipPaths[j], b.SkipPaths[i]
	})
}
