package lattice

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// This file passes over fillers where the engine cannot: inside a name, and in the search for an error.

// A detour is the cheapest way to skip the fillers from some position up to another.
type detour struct {
	to     Pos
	cost   table.Cost
	tokens int32
	last   SkipID
	before int // the index of the detour that last extends, or -1
}

// detours returns the ways to skip fillers from a position, in no more tokens than the search allows in a row.
func (b *Builder) detours(from Pos) (found []detour) {
	most := b.options.MaxGap
	if b.options.Strategy == table.Islands {
		most = max(0, most)
	}
	for i, d := -1, (detour{to: from}); ; d = found[i] {
		id, _ := slices.BinarySearchFunc(b.Skips, d.to, func(s Skip, at Pos) int { return cmp.Compare(s.From, at) })
		for ; id < len(b.Skips) && b.Skips[id].From == d.to; id++ {
			s := b.Skips[id]
			next := detour{s.To, d.cost + s.Cost, d.tokens + s.Tokens, SkipID(id), i}
			if !b.skipsFillers(SkipID(id)) || most != table.Unlimited && next.tokens > most || !b.budget.Spend(1) {
				continue
			}
			// Every detour that is extended ends before this one, so the order of those stands.
			at, known := slices.BinarySearchFunc(found, s.To, func(d detour, to Pos) int { return cmp.Compare(d.to, to) })
			if !known {
				found = slices.Insert(found, at, next)
			} else if next.cost < found[at].cost {
				found[at] = next
			}
		}
		i++
		if i == len(found) {
			return found
		}
	}
}

// skipsFillers reports whether a skip passes only fillers, or an edge of a caller's lattice that holds no word.
func (b *Builder) skipsFillers(id SkipID) bool {
	return b.Skips[id].Tokens == 0 || !slices.ContainsFunc(b.Path(b.SkipPaths[id]), func(id WordID) bool { return !b.Words[id].IsFiller() })
}

// addNames adds an arc for each name that goes on from a node of a list's trie with the word id.
// Fillers may stand between its words. It recurses only as deep as the longest name.
func (b *Builder) addNames(list *listUse, at trieNode, id WordID, skips []SkipID) {
	names := list.index
	at, ok := names.next[trieEdge{at, b.Words[id].Text}]
	if !ok || b.Words[id].Piece != NoPiece || !b.budget.Spend(1+len(skips)) {
		return
	}
	b.trail = append(b.trail, id)
	for _, e := range names.items[at] {
		for _, t := range list.terminals {
			if b.vocabulary.Accepts(t, e) {
				b.addName(t, e.Value, skips)
			}
		}
	}
	to := b.Words[id].To
	for next := b.wordsFrom[to]; next < b.wordsFrom[to+1]; next++ {
		b.addNames(list, at, next, skips)
	}
	detours := b.detours(to)
	for i, d := range detours {
		for next := b.wordsFrom[d.to]; next < b.wordsFrom[d.to+1]; next++ {
			if _, ok := names.next[trieEdge{at, b.Words[next].Text}]; ok {
				b.addNames(list, at, next, slices.Concat(skips, skipsOf(detours, i)))
			}
		}
	}
	b.trail = b.trail[:len(b.trail)-1]
}

func skipsOf(detours []detour, i int) (skips []SkipID) {
	for ; i >= 0; i = detours[i].before {
		skips = append(skips, detours[i].last)
	}
	slices.Reverse(skips)
	return skips
}

// addName adds an arc over the words of the trail.
func (b *Builder) addName(list table.Symbol, value string, skips []SkipID) {
	path := b.trail
	arc := Arc{From: b.Words[path[0]].From, To: b.Words[path[len(path)-1]].To, Symbol: list, First: list}
	arc.Cost, arc.Edit = b.costOf(path)
	for _, id := range skips {
		arc.Cost += b.Skips[id].Cost
		arc.Edit += b.Skips[id].Edit
	}
	b.Arcs = work.Push(b.Arcs, arc)
	b.Origins = work.Push(b.Origins, Origin{Path: b.newPath(path...), entry: b.newEntry(value, skips)})
}

// bridgeFillers lets each arc of a finished lattice begin at the fillers before it too, so that a
// search with no skips gets past those that it has no use for.
func (b *Builder) bridgeFillers() {
	from := make([][]ArcID, b.Last+1) // by position: the arcs of the finished lattice that can be taken there
	for i, a := range b.Arcs {
		from[a.From] = append(from[a.From], ArcID(i))
	}
	total := len(b.Arcs)
	for i := len(b.Words) - 1; i >= 0; i-- {
		if w := &b.Words[i]; w.IsFiller() && b.budget.Spend(len(from[w.To])) {
			from[w.From] = append(from[w.From], from[w.To]...)
			total += len(from[w.To])
			b.budget.Hold(bytesPerArc * len(from[w.To]))
		}
	}
	if total == len(b.Arcs) || b.budget.Spent() {
		return
	}
	b.budget.Hold(-bytesPerArc * (total - len(b.Arcs))) // from here on Used counts them
	arcs, origins := b.Arcs, b.Origins
	b.Arcs, b.Origins = make([]Arc, 0, total), make([]Origin, 0, total)
	for at, ids := range from {
		for _, i := range ids {
			arcs[i].From = Pos(at)
			b.Arcs = append(b.Arcs, arcs[i])
			b.Origins = append(b.Origins, origins[i])
		}
	}
}

// OnlyFillers reports whether some normalised words are one or more fillers, and nothing else.
func (v *Vocabulary) OnlyFillers(words []string, o *Options) bool {
	ends := make([]bool, len(words)+1) // by count of words: they are whole fillers
	isFiller := func(p *table.Ngram) bool { return p.Role == table.Filler }
	for from := range words {
		for _, ngrams := range [...]*Ngrams{&v.ngrams, o.Ngrams} {
			at, ok := trieNode(0), ngrams != nil && (from == 0 || ends[from])
			for i := from; ok && i < len(words); i++ {
				at, ok = ngrams.trie.next[trieEdge{at, words[i]}]
				ends[i+1] = ends[i+1] || ok && slices.ContainsFunc(ngrams.trie.items[at], isFiller)
			}
		}
	}
	return ends[len(words)]
}

// trimmedEdges returns the terminals that stand at the edges of trimmed wildcards. Only such a
// wildcard can be one terminal: the others are always a run of them.
func trimmedEdges(g *table.Grammar) (edges []table.Symbol) {
	for i := range g.Rules {
		if p := &g.Rules[i]; g.Symbols[p.LHS].Kind == table.Wildcard && len(p.RHS) == 1 && g.IsTerminal(p.RHS[0].Symbol) {
			edges = append(edges, p.RHS[0].Symbol)
		}
	}
	return edges
}
