package atomic

import (
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// reach is how many bytes are read on each side of a phrase, so that a match in a long text takes no longer.
	reach = 120
	// maxRepeat is the longest run of words that counts as said twice.
	maxRepeat = 4
)

// A fate is what a parse did with a token.
type fate uint8

const (
	outside fate = iota // as the text around a match of Find is
	skipped
	kept
	copied    // into a wildcard
	mark      // punctuation that was not kept
	hesitant  // a filler, or the first of words said twice
	retracted // taken back, or a correction marker
)

// A word is a token in or near a phrase.
type word struct {
	scan.Token
	text      string // normalised
	fate      fate
	terminals []table.Symbol
}

// A leaf is a token that a parse keeps, or that it inserted.
type leaf struct {
	start, end scan.Offset
	symbol     table.Symbol
	inserted   bool
}

// A phrase is an outermost phrase of an atomic rule, or a token that is in none. It has some of a parse's leaves.
type phrase struct {
	rule     *rule // or nil
	from, to int
}

// A reading is a parse, laid out for checking.
type reading struct {
	*Checker
	*result.Parse
	leaves  []leaf
	phrases []phrase
}

// add lays out the tree of p, or those of its parts.
func (r *reading) add(p *result.Parse) {
	parts := slices.SortedFunc(slices.Values(p.Parts), func(a, b *result.Parse) int { return int(a.From - b.From) })
	for _, part := range parts {
		r.add(part)
	}
	if p.Parts != nil || len(p.Nodes) == 0 {
		return
	}
	depth, from := 0, 0 // of atomic phrases, and where the outermost began
	for v, leaving := range p.Walk(p.Root()) {
		n, symbol := p.Nodes[v.At], p.Symbol(v)
		switch {
		case n.IsLeaf():
			note := p.NoteOf(n)
			r.leaves = append(r.leaves, leaf{scan.Offset(n.A), note.End, v.Slot.Symbol, note.Inserted})
			if depth == 0 && symbol.Kind == table.Pattern && !note.Inserted {
				r.phrases = append(r.phrases, phrase{nil, len(r.leaves) - 1, len(r.leaves)})
			}
		case !symbol.Atomic:
		case !leaving:
			if depth == 0 {
				from = len(r.leaves)
			}
			depth++
		default:
			depth--
			if depth == 0 && from < len(r.leaves) {
				r.phrases = append(r.phrases, phrase{r.rules[v.Slot.Symbol](), from, len(r.leaves)})
			}
		}
	}
}

// around returns the words in and near a stretch of the input, of which those in it are words[from:to].
func (r *reading) around(start, end scan.Offset) (words []word, from, to int) {
	for _, t := range r.tokens(start, end) {
		w := word{Token: t, text: r.lexicon.Normalise(r.Input[t.Start:t.End]), terminals: r.terminals(t.Class)}
		r.findFate(&w)
		words = append(words, w)
		if t.End <= start {
			from++
		}
		if t.Start < end {
			to++
		}
	}
	r.findHesitations(words)
	return words, from, to
}

func (r *reading) tokens(start, end scan.Offset) (tokens []scan.Token) {
	if all := r.Tokens; all != nil {
		from := sort.Search(len(all), func(i int) bool { return all[i].Start >= start-reach })
		to := sort.Search(len(all), func(i int) bool { return all[i].Start-reach >= end })
		return all[from:to]
	}
	scanner := r.lexicon.Scan(r.Input)
	scanner.Seek(r.boundaryBefore(start))
	for t := scanner.Next(); t.Class != table.EndClass && t.Start-reach < end; t = scanner.Next() {
		tokens = append(tokens, t)
	}
	return tokens
}

// boundaryBefore returns a place about reach before an offset, from which tokens can be read.
func (r *reading) boundaryBefore(at scan.Offset) scan.Offset {
	from := max(0, at-reach)
	switch i := r.EditsFrom(from); {
	case from == 0:
		return 0
	case r.Grammar.Mode == table.Text && i < len(r.Edits):
		return min(at, r.Edits[i].Start)
	case r.Grammar.Mode == table.Text:
		return at
	}
	for !utf8.RuneStart(r.Input[from]) && from < at {
		from++
	}
	return from + scan.Offset(max(0, strings.IndexFunc(r.Input[from:at], unicode.IsSpace)))
}

func (r *reading) findFate(w *word) {
	i := sort.Search(len(r.leaves), func(i int) bool { return r.leaves[i].end > w.Start })
	isKept := i < len(r.leaves) && r.leaves[i].start <= w.Start
	edit := r.EditsFrom(w.Start)
	takesBack := func(s result.SpeechRepair) bool { return s.TakenBack.Start <= w.Start && w.Start < s.TakenBack.End }
	switch {
	case isKept && r.isWildcard(r.leaves[i].symbol):
		w.fate = copied
	case isKept:
		w.fate = kept
	case slices.ContainsFunc(r.SpeechRepairs, takesBack):
		w.fate = retracted
	case scan.IsPunctuation(w.text):
		w.fate = mark
	case edit < len(r.Edits) && r.Edits[edit].Start == w.Start && r.Edits[edit].Kind == tree.Skipped:
		w.fate = skipped
	}
}

func (r *reading) isWildcard(s table.Symbol) bool {
	kind := r.Grammar.Symbols[s].Kind
	return kind == table.AnyWord || kind == table.UnknownWord
}

// findHesitations marks the fillers, repeats and correction markers among the words that were left out.
func (r *reading) findHesitations(all []word) {
	var words []*word
	var texts []string
	for i := range all {
		if w := &all[i]; w.fate != mark {
			words, texts = append(words, w), append(texts, w.text)
		}
	}
	set := func(run []*word, f fate) {
		for _, w := range run {
			w.fate = f
		}
	}
	for i := range words {
		end := i
		for end < len(words) && (words[end].fate == skipped || words[end].fate == outside) {
			end++
		}
		for _, ngrams := range r.Ngrams {
			set(words[i:i+ngrams.Longest(table.Filler, texts[i:end])], hesitant)
		}
		for n := 1; r.Repeats && n <= min(maxRepeat, end-i) && i+2*n <= len(words); n++ {
			if slices.Equal(texts[i:i+n], texts[i+n:i+2*n]) {
				set(words[i:i+n], hesitant)
			}
		}
		for _, ngrams := range r.Ngrams {
			set(words[i:i+ngrams.Longest(table.Correction, texts[i:end])], retracted)
		}
	}
}
