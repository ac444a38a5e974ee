// Package lattice turns input into the engine's lattice. Every way to read or pass over a token,
// and what it costs, is decided here, so the search has no case for any of them.
package lattice

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Options are a grammar's settings with the caller's changes and additions.
type Options struct {
	table.Settings
	Ngrams  *Ngrams // or nil; they come after the grammar's
	Learned *Ngrams // or nil: a model's confusions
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

	// A word with a Symbol is read only as that symbol, whatever its text.
	Symbol, First table.Symbol
	Piece         Piece

	Text string     // normalised
	Cost table.Cost // the recogniser's, or that of substituting it

	// A substitute spans all the input that it replaces. Only the first word of a substitution has
	// a Replacement: when "wanna" is read as "want to", that is "want".
	Replacement *Replacement
	Substitute  bool

	Keep         bool       // it may not be skipped
	Retracts     bool       // it is part of a correction marker
	Negates      bool       // it is part of a negation, and of no filler
	disfluent    bool       // a filler or a correction marker
	skipCost     table.Cost // of skipping it alone
	wildcardCost table.Cost // the most that a wildcard may charge for it
}

// A Replacement is what some words of the input are read as.
type Replacement struct {
	Text     string
	Replaced Path
	Edit     table.Cost
}

// edit returns the part of the word's cost that is an edit.
func (w *Word) edit() table.Cost {
	if w.Replacement == nil {
		return 0
	}
	return w.Replacement.Edit
}

// A Path is a run of words.
type Path struct{ from, to int32 }

// An Origin says where an arc comes from.
type Origin struct {
	Path Path
	// Preference is what the arc costs for being a part of a word, or under a `prefer` declaration.
	Preference table.Cost
	// from and to are offsets in the letters of the first word and of the last, or 0 at the edge of the word.
	from, to int16
	entry    entryID
}

// An entryID is one more than an index of Builder.entries, or zero for none.
type entryID int32

// An entry is what few origins have.
type entry struct {
	value string
	skips []SkipID
}

// Entry returns the value of an arc that is a list's entry or a number in a range, and the skips of
// the fillers between its words.
func (b *Builder) Entry(o *Origin) (value string, skips []SkipID) {
	if o.entry == 0 {
		return "", nil
	}
	e := &b.entries[o.entry-1]
	return e.value, e.skips
}

func (b *Builder) newEntry(value string, skips []SkipID) entryID {
	if value == "" && len(skips) == 0 {
		return 0
	}
	b.entries = work.Push(b.entries, entry{value, slices.Clone(skips)})
	return entryID(len(b.entries))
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

	wordsFrom []WordID // by position: the first word that starts there or later
	paths     []WordID // the words of every Path
	trail     []WordID // the words that a trie has matched so far
	walls     []Pos    // positions that no fragment reaches across
	entries   []entry
	markers   []marker
	typos     typoFinder
	lists     []listUse // those that the caller supplied

	letters []string // by word: the form in which it is cut
	parts   []part   // sorted by from
	inner   []part   // those that end within the word at hand, or a later one
	cuts    []place
}

// stepsPerWord charges a word's share of the memory of the lattice and of the engine's columns.
const stepsPerWord = 12

// Reset starts a lattice over input.
func (b *Builder) Reset(v *Vocabulary, input string, o *Options, budget *work.Budget) {
	b.vocabulary = v
	b.Input = input
	b.options = o
	b.budget = budget
	b.linear = true
	b.Lattice = Lattice{Arcs: b.Arcs[:0], Skips: b.Skips[:0], Boundary: b.Boundary[:0], Walls: b.Walls[:0]}
	b.Words, b.Origins, b.SkipPaths = b.Words[:0], b.Origins[:0], b.SkipPaths[:0]
	b.paths, b.walls, b.entries, b.markers = b.paths[:0], b.walls[:0], b.entries[:0], b.markers[:0]
	b.parts = b.parts[:0]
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
	clear(b.letters)
	clear(b.lists)
	b.Input, b.options = "", nil
}

// AddTokens adds tokens to the end of the lattice. It leaves out punctuation that the grammar never mentions.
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
		if v.ngrams.splits != nil && v.ngrams.splits[text] {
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
	if edits || !b.linear || b.options.DropFillers || b.vocabulary.ngrams.negates {
		b.markRoles()
	}
	if b.options.DropFillers && b.linear {
		b.dropFillers()
	}
	if edits {
		b.addSubstitutes()
	}
	b.bindLists()
	if b.vocabulary.hasParts() {
		b.findParts()
	}
	if edits {
		b.addSkips()
	}
	b.passFreeWords()
	b.sortSkips()
	b.reserveArcs()
	b.addArcs(edits)
	if len(b.parts) > 0 {
		b.addPartArcs()
	}
	if l := &b.vocabulary.grammar.Language; l.PreferLiterals || l.PreferList != "" {
		b.addPreferences()
	}
	if b.options.DropFillers {
		b.bridgeFillers()
	}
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
	for _, id := range words {
		b.paths = work.Push(b.paths, id)
	}
	return Path{int32(len(b.paths) - len(words)), int32(len(b.paths))}
}

func (b *Builder) costOf(path []WordID) (cost, edit table.Cost) {
	for _, id := range path {
		cost += b.Words[id].Cost
		edit += b.Words[id].edit()
	}
	return cost, edit
}
