// Package lattice turns input into the engine's lattice. Every way to read or pass over a token,
// and what it costs, is decided here, so the search has no case for any of them.
package lattice

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Options are a grammar's settings with the caller's changes and additions.
type Options struct {
	table.Settings
	Phrases *Phrases // or nil; they come after the grammar's
	Learned *Phrases // or nil: a model's confusions
	Lists   []NamedList
	// Boundary gives the extra cost of a fragment that starts at an offset. It may be nil.
	Boundary func(offset int) table.Cost
	Splits   []int // sorted offsets that no fragment reaches across
	// DropFillers leaves out the fillers that no rule can take, so that an error is not blamed on one.
	DropFillers bool
}

// A NamedList fills the grammar's @Name.
type NamedList struct {
	Name string
	List *List
}

// A WordID is an index into Builder.Words.
type WordID int32

// A Piece is the caller's index of a phrase that it parsed before.
type Piece int32

// NoPiece is the Piece of a real word.
const NoPiece Piece = -1

// A Word is an edge of the word lattice, from which the engine's arcs and skips are made.
type Word struct {
	scan.Token
	From, To Pos
	Text     string     // normalised
	Cost     table.Cost // the recogniser's, or that of substituting it

	// A substitute has the span of all that it replaces. The first word of a substitution has the rest.
	Substitute  bool
	Replacement string
	Replaced    Path
	Edit        table.Cost

	// A word with a Symbol is that and nothing else.
	Symbol, First table.Symbol
	Piece         Piece

	Keep     bool
	Retracts bool       // it is part of a correction marker
	idle     bool       // a filler or a correction marker
	skip     table.Cost // of skipping it alone
	wildcard table.Cost // the most that a wildcard may charge for it
}

// A Path is a run of words.
type Path struct{ from, to int32 }

// An Origin says where an arc comes from.
type Origin struct {
	Path  Path
	Value string // of a list's entry
}

// A Builder builds one lattice at a time, and reuses its memory for the next.
type Builder struct {
	Lattice
	Input     string
	Words     []Word   // sorted by From once finished
	Origins   []Origin // by arc
	SkipPaths []Path   // by skip

	vocabulary *Vocabulary
	options    *Options
	budget     *work.Budget
	linear     bool

	wordsFrom []WordID // by position
	paths     []WordID
	trail     []WordID
	walls     []Pos
	skips     []skip
	markers   []marker
	typos     typoFinder
}

// stepsPerWord charges a word's share of the memory of the lattice and of the engine's columns.
const stepsPerWord = 12

// Reset starts a lattice over input.
func (b *Builder) Reset(v *Vocabulary, input string, o *Options, budget *work.Budget) {
	b.vocabulary, b.Input, b.options, b.budget, b.linear = v, input, o, budget, true
	b.Lattice = Lattice{Arcs: b.Arcs[:0], Skips: b.Skips[:0], Boundary: b.Boundary[:0], Walls: b.Walls[:0]}
	b.Words, b.Origins, b.SkipPaths = b.Words[:0], b.Origins[:0], b.SkipPaths[:0]
	b.paths, b.walls, b.skips, b.markers = b.paths[:0], b.walls[:0], b.skips[:0], b.markers[:0]
}

// Reserve makes room for a lattice of so many tokens, or ends the budget if it cannot pay for them.
func (b *Builder) Reserve(tokens int, budget *work.Budget) bool {
	if int64(tokens)*stepsPerWord > budget.Left() {
		budget.Fail(work.ErrBudget)
		return false
	}
	b.Words = slices.Grow(b.Words[:0], tokens)
	return true
}

// Release lets go of the input.
func (b *Builder) Release() {
	clear(b.Words)
	b.Input, b.options = "", nil
}

// AddTokens adds tokens to the end of the lattice, but for free punctuation.
func (b *Builder) AddTokens(tokens ...scan.Token) {
	if !b.budget.Spend(stepsPerWord * len(tokens)) {
		return
	}
	v := b.vocabulary
	for _, t := range tokens {
		text := v.lexicon.Normalise(b.Input[t.Start:t.End])
		if t.Class != scan.Free {
			b.Words = append(b.Words, Word{Token: t, From: b.Last, To: b.Last + 1, Text: text, Piece: NoPiece})
			b.Last++
		}
		if v.phrases.splits != nil && v.phrases.splits[text] {
			b.walls = append(b.walls, b.Last)
		}
	}
}

// AddPiece adds a phrase that was parsed before. It cannot be skipped.
func (b *Builder) AddPiece(piece Piece, symbol, first table.Symbol) {
	b.budget.Spend(stepsPerWord)
	b.Words = append(b.Words, Word{From: b.Last, To: b.Last + 1, Symbol: symbol, First: first, Piece: piece, Keep: true})
	b.Last++
}

// Finish makes the arcs and the skips.
func (b *Builder) Finish() {
	b.indexWords()
	edits := b.options.Strategy != table.Strict
	if edits || !b.linear || b.options.DropFillers {
		b.markKeep()
	}
	if b.options.DropFillers && b.linear {
		b.dropFillers()
	}
	if edits {
		b.addSubstitutes()
		b.addSkips()
	}
	b.passFreeWords()
	b.sortSkips()
	b.addArcs(edits)
	b.addBoundaries()
}

// Linear reports whether the input is one run of words.
func (b *Builder) Linear() bool { return b.linear }

// Path returns the words of p.
func (b *Builder) Path(p Path) []WordID { return b.paths[p.from:p.to] }

// WordsBetween returns the words that start from one position up to another.
func (b *Builder) WordsBetween(from, to Pos) []Word {
	return b.Words[b.wordsFrom[max(0, from)]:b.wordsFrom[min(to, b.Last)]]
}

func (b *Builder) newPath(words ...WordID) Path {
	b.paths = append(b.paths, words...)
	return Path{int32(len(b.paths) - len(words)), int32(len(b.paths))}
}

func (b *Builder) costOf(path []WordID) (cost, edit table.Cost) {
	for _, id := range path {
		cost, edit = cost+b.Words[id].Cost, edit+b.Words[id].Edit
	}
	return cost, edit
}

func (b *Builder) indexWords() {
	b.wordsFrom = b.wordsFrom[:0]
	for id := range b.Words {
		for len(b.wordsFrom) <= int(b.Words[id].From) {
			b.wordsFrom = append(b.wordsFrom, WordID(id))
		}
	}
	for len(b.wordsFrom) <= int(b.Last)+1 {
		b.wordsFrom = append(b.wordsFrom, WordID(len(b.Words)))
	}
}

// eachPhrase calls found for each phrase that begins with a word of the input, not a substitute.
func (b *Builder) eachPhrase(found func(path []WordID, p *table.Phrase)) {
	each := func(path []WordID, list []*table.Phrase) {
		if !slices.ContainsFunc(path, func(id WordID) bool { return b.Words[id].Substitute }) {
			for _, p := range list {
				found(path, p)
			}
		}
	}
	for _, phrases := range [...]*Phrases{&b.vocabulary.phrases, b.options.Phrases, b.options.Learned} {
		if phrases != nil && phrases.trie.next != nil {
			for id := range b.Words {
				phrases.trie.match(b, WordID(id), each)
			}
		}
	}
}

func (b *Builder) addArcs(edits bool) {
	g := b.vocabulary.grammar
	for i := range b.Words {
		id, w := WordID(i), &b.Words[i]
		origin := Origin{Path: b.newPath(id)}
		add := func(symbol, first table.Symbol, cost table.Cost) {
			b.Arcs = append(b.Arcs, Arc{From: w.From, To: w.To, Symbol: symbol, First: first, Cost: w.Cost + cost, Edit: w.Edit})
			b.Origins = append(b.Origins, origin)
		}
		if w.Symbol != table.End {
			add(w.Symbol, w.First, 0)
			continue
		}
		if w.Class == scan.Free {
			continue
		}
		for _, t := range g.Classes[w.Class] {
			add(t, t, 0)
		}
		for _, t := range b.vocabulary.wildcards {
			info := &g.Symbols[t]
			if w.Substitute || info.Kind == table.UnknownWord && b.known(w) {
				continue
			}
			// Never dearer than skipping, or a filler would drop out of the text.
			if edits {
				add(t, t, min(info.Cost, w.wildcard))
			} else {
				add(t, t, info.Cost)
			}
		}
		b.addListArcs(id)
	}
}

// known reports whether the grammar spells a word out: in a literal, or as a phrase by itself.
func (b *Builder) known(w *Word) bool {
	t := &b.vocabulary.phrases.trie
	if w.Keep || w.idle || b.vocabulary.lexicon.Spells(w.Text) {
		return true
	}
	at, ok := t.next[trieEdge{0, w.Text}]
	return ok && slices.ContainsFunc(t.items[at], func(p *table.Phrase) bool { return p.Role != table.Confusion })
}

func (b *Builder) addListArcs(first WordID) {
	for _, t := range b.vocabulary.lists {
		for _, l := range slices.Backward(b.options.Lists) {
			if l.Name != b.vocabulary.grammar.Symbols[t].Name {
				continue
			}
			l.List.index(b.vocabulary).match(b, first, func(path []WordID, values []string) {
				arc := Arc{From: b.Words[first].From, To: b.Words[path[len(path)-1]].To, Symbol: t, First: t}
				arc.Cost, arc.Edit = b.costOf(path)
				for _, v := range values {
					b.Arcs, b.Origins = append(b.Arcs, arc), append(b.Origins, Origin{b.newPath(path...), v})
				}
			})
			break
		}
	}
}

func (b *Builder) addBoundaries() {
	o := b.options
	if o.Boundary != nil && b.linear {
		b.Boundary = append(b.Boundary, make([]table.Cost, b.Last+1)...)
		for i := 1; i < len(b.Words); i++ {
			if w := &b.Words[i]; !w.Substitute {
				b.Boundary[w.From] = min(table.Never, max(1-o.FragmentCost, o.Boundary(int(w.Start))))
			}
		}
	}
	for _, offset := range o.Splits {
		if i := slices.IndexFunc(b.Words, func(w Word) bool { return int(w.Start) >= offset }); i >= 0 && b.linear {
			b.walls = append(b.walls, b.Words[i].From)
		}
	}
	if len(b.walls) == 0 {
		return
	}
	b.Walls = append(b.Walls, make([]Pos, b.Last+2)...)
	for _, at := range b.walls {
		b.Walls[at+1] = at
	}
	for at := 1; at < len(b.Walls); at++ {
		b.Walls[at] = max(b.Walls[at], b.Walls[at-1])
	}
}

// reorder numbers the positions anew so that edges lead upward, and sorts the words. Each position
// above last was added between two others, and comes after the one that anchors gives.
func (b *Builder) reorder(last Pos, anchors []Pos) {
	if len(anchors) > 0 {
		order := make([]Pos, int(last)+1+len(anchors))
		for i := range order {
			order[i] = Pos(i)
		}
		anchor := func(p Pos) Pos {
			if p > last {
				return anchors[p-last-1]
			}
			return p
		}
		slices.SortStableFunc(order, func(p, q Pos) int { return cmp.Compare(anchor(p), anchor(q)) })
		renamed := make([]Pos, len(order))
		for i, p := range order {
			renamed[p] = Pos(i)
		}
		for i := range b.Words {
			b.Words[i].From, b.Words[i].To = renamed[b.Words[i].From], renamed[b.Words[i].To]
		}
		for i, at := range b.walls {
			b.walls[i] = renamed[at]
		}
		b.Last = renamed[last]
	}
	// Paths made so far name words by their old places.
	order := make([]WordID, len(b.Words))
	for i := range order {
		order[i] = WordID(i)
	}
	slices.SortStableFunc(order, func(x, y WordID) int { return cmp.Compare(b.Words[x].From, b.Words[y].From) })
	old, moved := slices.Clone(b.Words), make([]WordID, len(order))
	for i, id := range order {
		b.Words[i], moved[id] = old[id], WordID(i)
	}
	for i, id := range b.paths {
		b.paths[i] = moved[id]
	}
	b.indexWords()
}
