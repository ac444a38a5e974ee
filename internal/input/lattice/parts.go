package lattice

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// This file cuts words into the parts that the grammar lets be written together. A pass forward finds
// each part that can follow the one before it, and a pass back keeps those that lead to the end of a
// word. No skip begins or ends within a word, so a word is read whole or not at all.

const (
	// maxCutWord is the longest word that is cut, in bytes. A wildcard has a part for each pair of its letters.
	maxCutWord = 160
	// cutCost makes a whole word, such as the name "Lamps", better than a stem and an ending.
	cutCost table.Cost = 1
)

// A place is an offset in the letters of a word.
type place struct {
	word   WordID
	offset int
}

func (p place) compare(q place) int { return cmp.Or(cmp.Compare(p.word, q.word), p.offset-q.offset) }

// A part is a terminal between two places.
type part struct {
	from, to place
	symbol   table.Symbol
	path     Path // the words that it touches
	value    string
	dropped  bool
}

// A joinIndex holds a grammar's joins, and the terminals that take part in them.
type joinIndex struct {
	elided      map[[2]table.Symbol]bool // has each pair that joins
	left, right []bool                   // by terminal: it stands on that side of some join
	literals    speller[table.Symbol]
}

func newJoinIndex(g *table.Grammar) *joinIndex {
	if len(g.Language.Joins) == 0 {
		return nil
	}
	j := &joinIndex{elided: map[[2]table.Symbol]bool{}, left: make([]bool, g.Terminals), right: make([]bool, g.Terminals)}
	for _, join := range g.Language.Joins {
		j.elided[[2]table.Symbol{join.Left, join.Right}] = join.Elided
		j.left[join.Left], j.right[join.Right] = true, true
	}
	for _, w := range g.Words {
		for _, t := range g.Classes[w.Class] {
			if g.Symbols[t].Kind == table.Literal && (j.left[t] || j.right[t]) {
				j.literals.add(scan.Letters(w.Text), t)
			}
		}
	}
	j.literals.sort()
	return j
}

// findParts finds the parts of words, and the numbers.
func (b *Builder) findParts() {
	b.letters, b.inner = b.letters[:0], b.inner[:0]
	for i := range b.Words {
		letters := ""
		if w := &b.Words[i]; w.Symbol == table.End && w.Class != scan.Free {
			letters = scan.Letters(w.Text)
		}
		b.letters = append(b.letters, letters)
	}
	for id := range WordID(len(b.Words)) {
		b.inner = slices.DeleteFunc(b.inner, func(p part) bool { return p.to.word < id })
		for at, more := (place{word: id}), b.letters[id] != ""; more && !b.budget.Spent(); at, more = b.nextCut(at) {
			b.findNumbers(at)
			if b.vocabulary.joins != nil {
				b.findJoined(at)
			}
		}
	}
	b.dropDeadParts()
}

// nextCut returns the next place in a word at which some part ends.
func (b *Builder) nextCut(after place) (next place, ok bool) {
	for i := range b.inner {
		if to := b.inner[i].to; to.word == after.word && to.offset > after.offset && (!ok || to.offset < next.offset) {
			next, ok = to, true
		}
	}
	return next, ok
}

// findJoined offers the literals, names, patterns and wildcards that begin at a place.
func (b *Builder) findJoined(from place) {
	v := b.vocabulary
	offerCut := func(t table.Symbol, to place, value string) {
		if from.offset > 0 || b.isInside(to) { // addArcs has the whole words
			b.offer(part{from: from, to: to, symbol: t, value: value})
		}
	}
	v.joins.literals.match(b, from, 0, withinWord, func(t table.Symbol, to place) { offerCut(t, to, "") })
	for _, use := range b.lists {
		use.index.letters.match(b, from, 0, acrossWords, func(e *Entry, to place) {
			for _, t := range use.terminals {
				if v.Accepts(t, e) {
					offerCut(t, to, e.Value)
				}
			}
		})
	}
	letters := b.letters[from.word]
	if len(letters) > maxCutWord {
		return
	}
	b.trail = append(b.trail, from.word)
	for _, t := range v.open {
		if from.offset > 0 && !v.joins.right[t] {
			continue
		}
		for end := len(letters); end > from.offset; end-- {
			if b.matchesOpen(t, letters[from.offset:end], letters[end:]) {
				offerCut(t, place{from.word, end}, "")
			}
			if !v.joins.left[t] {
				break
			}
		}
	}
	b.trail = b.trail[:0]
}

// matchesOpen reports whether a pattern or a wildcard can be some letters, which rest follows.
func (b *Builder) matchesOpen(t table.Symbol, letters, rest string) bool {
	v := b.vocabulary
	if rest != "" && !utf8.RuneStart(rest[0]) {
		return false
	}
	switch v.grammar.Symbols[t].Kind {
	case table.Pattern:
		return slices.Contains(v.grammar.Classes[max(table.Unknown, v.lexicon.Classify(letters))], t)
	case table.UnknownWord:
		return !v.lexicon.Spells(letters)
	}
	return true
}

func (b *Builder) isInside(p place) bool { return p.offset < len(b.letters[p.word]) }

// offer records a part over the words of the trail, if the grammar lets it begin and end where it does.
func (b *Builder) offer(p part) {
	joins := b.vocabulary.joins
	if b.isInside(p.to) && (joins == nil || !joins.left[p.symbol] || !b.canCut(p.to)) {
		return
	}
	if p.from.offset > 0 && (!joins.right[p.symbol] || !b.followsPart(&p)) {
		return
	}
	if !b.budget.Spend(stepsPerWord) {
		return
	}
	p.path = b.newPath(b.trail...)
	b.parts = work.Push(b.parts, p)
	if b.isInside(p.to) {
		b.inner = append(b.inner, p)
	}
}

func (b *Builder) followsPart(p *part) bool {
	b.budget.Spend(len(b.inner) / stepsPerWord)
	for i := range b.inner {
		if b.inner[i].to == p.from && b.joins(&b.inner[i], p) {
			return true
		}
	}
	return false
}

// canCut reports whether a word may be cut at a place. A number in digits never is.
func (b *Builder) canCut(p place) bool {
	letters := b.letters[p.word]
	before, _ := utf8.DecodeLastRuneInString(strings.TrimRight(letters[:p.offset], decimalMarks))
	after, _ := utf8.DecodeRuneInString(strings.TrimLeft(letters[p.offset:], decimalMarks))
	return !b.Words[p.word].Substitute && len(letters) <= maxCutWord && (!unicode.IsDigit(before) || !unicode.IsDigit(after))
}

// joins reports whether two parts that meet may be one word. An apostrophe may be left out, except
// beside a wildcard: "lait" is not "l'ait".
func (b *Builder) joins(left, right *part) bool {
	v := b.vocabulary
	elided, ok := v.joins.elided[[2]table.Symbol{left.symbol, right.symbol}]
	if !elided || !slices.Contains(v.wildcards, left.symbol) && !slices.Contains(v.wildcards, right.symbol) {
		return ok
	}
	end, start := b.seam(left.to)
	return end < start
}

// seam returns the offsets, in a word as written, at which the parts on either side of a place end and begin.
func (b *Builder) seam(p place) (end, start scan.Offset) {
	w := &b.Words[p.word]
	token := b.Input[w.Start:w.End]
	if len(token) == len(b.letters[p.word]) && (token == b.letters[p.word] || utf8.RuneCountInString(token) == len(token)) {
		return scan.Offset(p.offset), scan.Offset(p.offset)
	}
	before, after := scan.Seam(token, p.offset)
	return scan.Offset(before), scan.Offset(after)
}

// dropDeadParts keeps the parts from which the end of a word can be reached, and that can still be reached themselves.
func (b *Builder) dropDeadParts() {
	for i := len(b.parts) - 1; i >= 0; i-- {
		p := &b.parts[i]
		p.dropped = b.isInside(p.to)
		next := b.firstPartFrom(p.to)
		for ; p.dropped && next < len(b.parts) && b.parts[next].from == p.to && b.budget.Spend(1); next++ {
			p.dropped = b.parts[next].dropped || !b.joins(p, &b.parts[next])
		}
	}
	b.inner = b.inner[:0]
	kept := b.parts[:0]
	for _, p := range b.parts {
		b.inner = slices.DeleteFunc(b.inner, func(q part) bool { return q.to.word < p.from.word })
		if p.dropped || p.from.offset > 0 && !b.followsPart(&p) {
			continue
		}
		kept = append(kept, p)
		if b.isInside(p.to) {
			b.inner = append(b.inner, p)
		}
	}
	b.parts = kept
}

func (b *Builder) firstPartFrom(at place) int {
	i, _ := slices.BinarySearchFunc(b.parts, at, func(p part, at place) int { return p.from.compare(at) })
	return i
}

// addPartArcs makes an arc of each part, and a position of each cut.
func (b *Builder) addPartArcs() {
	var anchors []Pos
	b.cuts = b.cuts[:0]
	for i := range b.parts {
		if from := b.parts[i].from; from.offset > 0 && (i == 0 || b.parts[i-1].from != from) {
			b.cuts = append(b.cuts, from)
			anchors = append(anchors, b.Words[from.word].From)
		}
	}
	position := func(p place) Pos {
		i, _ := slices.BinarySearchFunc(b.cuts, p, place.compare)
		return b.Last + 1 + Pos(i)
	}
	for _, p := range b.parts {
		arc := Arc{From: b.Words[p.from.word].From, To: b.Words[p.to.word].To, Symbol: p.symbol, First: p.symbol}
		origin := Origin{Path: p.path, entry: b.newEntry(p.value, nil)}
		if p.from.offset > 0 {
			arc.From = position(p.from)
			origin.from, origin.Preference = int16(p.from.offset), cutCost
		}
		if b.isInside(p.to) {
			arc.To = position(p.to)
			origin.to = int16(p.to.offset)
		}
		origin.Preference += b.vocabulary.grammar.Symbols[p.symbol].Cost
		arc.Cost, arc.Edit = b.costOf(b.Path(origin.Begun()))
		arc.Cost += origin.Preference
		b.Arcs = append(b.Arcs, arc)
		b.Origins = append(b.Origins, origin)
	}
	if len(anchors) > 0 {
		b.renumberPositions(b.Last, anchors)
		b.indexWords()
	}
	b.sortArcs()
}

// IsPart reports whether the arc begins or ends within a word.
func (o *Origin) IsPart() bool { return o.from > 0 || o.to > 0 }

// Begun returns the words whose first letter is in the arc. The arc before it accounts for any other.
func (o *Origin) Begun() Path {
	if o.from > 0 {
		return Path{o.Path.from + 1, o.Path.to}
	}
	return o.Path
}

// Within returns where an arc starts in its first word, and ends in its last, as those were written.
func (b *Builder) Within(o *Origin) (start, end scan.Offset) {
	path := b.Path(o.Path)
	last := path[len(path)-1]
	end = b.Words[last].End - b.Words[last].Start
	if o.from > 0 {
		_, start = b.seam(place{path[0], int(o.from)})
	}
	if o.to > 0 {
		end, _ = b.seam(place{last, int(o.to)})
	}
	return start, end
}

// sortArcs puts the arcs, and their origins, in order of From.
func (b *Builder) sortArcs() {
	places := placesByStart(len(b.Arcs), b.Last, func(id ArcID) Pos { return b.Arcs[id].From })
	permute(places, func(i, j ArcID) {
		b.Arcs[i], b.Arcs[j] = b.Arcs[j], b.Arcs[i]
		b.Origins[i], b.Origins[j] = b.Origins[j], b.Origins[i]
	})
}
