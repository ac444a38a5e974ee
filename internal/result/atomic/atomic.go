// Package atomic finds the numbers, and other phrases of atomic rules, that a parse has taken only a part of.
//
// It reads a finished parse beside its input, so it holds whichever strategy or model made the parse.
package atomic

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxNeighbours is how many words on each side are tried as part of a phrase: "and a half million".
	maxNeighbours = 4
	// maxExtended is the longest phrase that is parsed again, in cubic time. A longer one is doubted.
	maxExtended = 40
)

// A Checker checks the parses of one search.
type Checker struct {
	*Index
	Ngrams  [2]*lattice.Ngrams // the grammar's, and the caller's or nil
	Repeats bool               // words may be said twice
}

// Broken returns the first phrase of p that is not whole, and the text that it lacks or should not have.
func (c *Checker) Broken(p *result.Parse) (phrase, culprit string, broken bool) {
	if c.Index == nil || len(c.rules) == 0 && !c.hasRanges() && !strings.ContainsFunc(p.Input[max(0, p.From-reach):p.To], scan.IsMinus) {
		return "", "", false
	}
	r := reading{Checker: c, Parse: p}
	r.add(p)
	for _, ph := range r.phrases {
		leaves := r.leaves[ph.from:ph.to]
		start, end := leaves[0].start, leaves[len(leaves)-1].end
		if start == end || ph.rule == nil && !r.isRange(leaves[0]) && !r.followsDash(start) {
			continue
		}
		if i := slices.IndexFunc(leaves, func(l leaf) bool { return l.inserted }); i >= 0 {
			return p.Input[start:end], p.Grammar.Symbols[leaves[i].symbol].Name, true
		}
		if w := r.fault(ph.rule, leaves); w != nil {
			return p.Input[start:end], p.Input[w.Start:w.End], true
		}
	}
	return "", "", false
}

func (r *reading) followsDash(at scan.Offset) bool {
	return strings.ContainsFunc(r.Input[max(0, at-reach):at], mayBeSign)
}

// fault returns a word that spoils the phrase with some leaves, or nil.
func (r *reading) fault(rule *rule, leaves []leaf) *word {
	words, from, to := r.around(leaves[0].start, leaves[len(leaves)-1].end)
	if from >= to {
		return nil
	}
	if w := r.lostSign(rule, leaves[0], words[:from+1]); w != nil || rule == nil && !r.isRange(leaves[0]) {
		return w
	}
	if w := lostOperator(words, from, to); w != nil {
		return w
	}
	if w := lostSuffix(words, to); w != nil && r.isRange(leaves[len(leaves)-1]) {
		return w
	}
	if rule == nil {
		return nil
	}
	if w := r.faultInside(words[from:to]); w != nil {
		return w
	}
	slices.Reverse(words[:from])
	before, culprit := r.neighbours(rule, &words[from], words[:from])
	if culprit != nil {
		return culprit
	}
	after, culprit := r.neighbours(rule, &words[to-1], words[to:])
	if culprit != nil {
		return culprit
	}
	return r.extension(rule, before, leaves, after)
}

// lostSign returns the dash before the last of words, as in "- 5", if that could be its sign.
func (r *reading) lostSign(rule *rule, first leaf, words []word) *word {
	last := len(words) - 1
	at := last - 1
	for at >= 0 && words[at].fate != kept && !isDash(&words[at]) && isSymbol(words[at].text) { // as in -$5
		at--
	}
	if at < 0 || words[at].fate != mark || !isDash(&words[at]) || !scan.IsNumeral(words[last].text) {
		return nil
	}
	if at > 0 && words[at-1].fate != mark && (touches(&words[at-1], &words[at]) || words[at-1].fate == kept && scan.IsNumeral(words[at-1].text)) {
		return nil // a hyphen, or a range of which both ends are kept
	}
	if words[at].text == string(emDash) && !touches(&words[at], &words[at+1]) {
		return nil // a dash in prose
	}
	signed := r.terminals(r.lexicon.Classify("-" + words[last].text))
	if !strings.ContainsFunc(words[last].text, unicode.IsDigit) { // no token spells -½
		signed = r.terminals(r.lexicon.Classify("-1"))
	}
	if r.isRange(first) || slices.Contains(signed, first.symbol) || rule != nil && rule.first.hasAny(signed) {
		return &words[at]
	}
	return nil
}

// operators are the marks that make a numeral after them stand for another number, or for many.
const operators = "<>≤≥≠±∓√⁻₋➖"

// lostOperator returns a mark such as that of "<5", if it was passed over before the phrase words[from:to].
func lostOperator(words []word, from, to int) *word {
	if from == 0 || !scan.IsNumeral(words[from].text) {
		return nil
	}
	w := &words[from-1]
	isMarkup := from > 1 && w.text == ">" && touches(&words[from-2], w) || to < len(words) && w.text == "<" && words[to].text == ">"
	if w.fate == kept || w.fate == copied || !strings.ContainsAny(w.text, operators) || !touches(w, &words[from]) || isMarkup {
		return nil
	}
	return w
}

// lostSuffix returns letters such as the k of "50k", if they were left out after the phrase that ends before words[to].
// Scripts without case do not count, since most of those are written without spaces.
func lostSuffix(words []word, to int) *word {
	if to == len(words) {
		return nil
	}
	w := &words[to]
	isLeftOut := w.fate == skipped || w.fate == outside
	if isLeftOut && touches(&words[to-1], w) && strings.ContainsFunc(w.text, unicode.IsLower) {
		return w
	}
	return nil
}

// faultInside returns a word that was skipped within a phrase, or a mark that parts it in two.
func (r *reading) faultInside(words []word) *word {
	var joints []*word // the marks between two numerals
	previous := &words[0]
	for i := 1; i < len(words); i++ {
		switch w := &words[i]; w.fate {
		case skipped, retracted, outside:
			return w
		case kept:
			between := &words[i-1]
			switch {
			case between.fate != mark:
			case r.endsSentence(previous, between, w):
				return between
			case scan.IsNumeral(previous.text) && scan.IsNumeral(w.text) && !precedesYear(previous, between, w):
				joints = append(joints, between)
			}
			previous = w
		}
	}
	// One mark makes a range or a list, as in 8-10. The same mark twice is a notation, as in 2027-03-05.
	if len(joints) == 1 || len(joints) > 1 && joints[0].text != joints[1].text {
		return joints[0]
	}
	return nil
}

// precedesYear reports whether a comma stands between numerals too unlike to be a list, as in "May 5, 2027".
func precedesYear(a, between, b *word) bool {
	return between.text == "," && len(b.text) > len(a.text)+1
}

// endsSentence tells the stop in "twenty. Five" from those in "Mon. May 5" and "5 p. m.".
func (r *reading) endsSentence(a, between, b *word) bool {
	isCapital := func(w *word) bool {
		first, _ := utf8.DecodeRuneInString(r.Input[w.Start:])
		return unicode.IsUpper(first)
	}
	return strings.ContainsAny(between.text, "!?;。") || between.text == "." && !isCapital(a) && isCapital(b) && len(b.text) > 1
}

// neighbours goes outward from the edge of a phrase through the words that were left out. It returns those
// that might extend it, nearest first, or else one that is plainly a part of it or a rival to it.
func (r *reading) neighbours(rule *rule, edge *word, words []word) (run []*word, culprit *word) {
	joined := true // no space so far
	for i := range words {
		w := &words[i]
		isAfter := w.Start > edge.Start
		gap := r.Input[min(w.End, edge.End):max(w.Start, edge.Start)]
		joined = joined && !strings.ContainsFunc(gap, unicode.IsSpace) && w.text != "," && w.text != "、"
		edge = w
		switch {
		case w.fate == kept || w.fate == retracted || w.fate == copied && !joined:
			return run, nil
		case w.fate == hesitant:
			continue
		case !joined && r.isBeyond(w) && (strings.Contains(gap, "\n") || w.fate == mark && strings.ContainsAny(w.text, ",.;!?()、。")):
			return run, nil // the text around a match may go on to another
		case w.fate == mark:
			continue
		}
		isNumeral := rule.hasNumerals && (scan.IsNumeral(w.text) || joined && strings.ContainsFunc(w.text, unicode.IsDigit))
		canEnd := rule.last.hasAny(w.terminals)
		isValue := isNumeral || canEnd && rule.first.hasAny(w.terminals)
		isNear := len(run) == 0 || joined && isNumeral || w.fate == skipped
		if isValue && isNear || canEnd && isAfter && len(run) == 0 {
			return nil, w
		}
		run = append(run, w)
		if len(run) == maxNeighbours {
			break
		}
	}
	return run, nil
}

func (r *reading) isBeyond(w *word) bool { return w.End <= r.From || w.Start >= r.To }

// extension returns a neighbour with which the leaves would have made a longer phrase of the rule, or nil.
func (r *reading) extension(rule *rule, before []*word, leaves []leaf, after []*word) *word {
	own := func(run []*word) []*word {
		if i := slices.IndexFunc(run, func(w *word) bool { return !rule.all.hasAny(w.terminals) }); i >= 0 {
			return run[:i]
		}
		return run
	}
	before, after = own(before), own(after)
	if len(before)+len(after) == 0 {
		return nil
	}
	var words [][]table.Symbol
	for _, w := range slices.Backward(before) {
		words = append(words, w.terminals)
	}
	for _, l := range leaves {
		terminals := r.terminals(r.lexicon.Classify(r.lexicon.Normalise(r.Input[l.start:l.end])))
		words = append(words, append(slices.Clip(terminals), l.symbol))
	}
	for _, w := range after {
		words = append(words, w.terminals)
	}
	if len(leaves) > maxExtended || r.extends(rule, words, len(before), len(before)+len(leaves)) {
		return slices.Concat(before, after)[0]
	}
	return nil
}

func touches(a, b *word) bool { return a.End == b.Start }

func isDash(w *word) bool {
	first, _ := utf8.DecodeRuneInString(w.text)
	return mayBeSign(first)
}

const emDash = '—'

func mayBeSign(r rune) bool { return scan.IsMinus(r) || r == emDash }

// isSymbol reports whether a token is a currency sign or a mark of emphasis, which may stand between a number and its sign.
func isSymbol(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.Is(unicode.Sc, first) || first == '*'
}
