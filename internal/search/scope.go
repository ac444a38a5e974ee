package search

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
)

const (
	// keepDistance is how many words, fillers aside, a word such as "not" reaches either way, even across a full stop.
	keepDistance = 3
	// wrappedReach is how many words it reaches past the end of its line, if the sentence shows no end.
	// That is three more lines of prose. With no limit, one "not" would spoil a whole log.
	wrappedReach = 40
)

// A scope follows how far the words to keep in a text reach forward: to the end of the sentence.
type scope struct {
	text string
	last lattice.Word // the last word read that is not punctuation
	// How many more words are near a word to keep, and how many are in its sentence.
	near, reach int
}

// enter moves to the start of w, and reports whether an earlier word casts doubt on what starts there.
func (s *scope) enter(w *lattice.Word) bool {
	if s.reach > 0 && !scan.IsPunctuation(w.Text) {
		gap := s.text[s.last.End:max(s.last.End, w.Start)]
		switch {
		case endsSentence(s.text[s.last.Start:s.last.End], gap, s.text[w.Start:w.End]):
			s.reach = 0
		case strings.ContainsAny(gap, "\n\r"):
			s.reach = min(s.reach, wrappedReach)
		}
	}
	return s.near > 0 || s.reach > 0
}

// pass moves over w. A word that a match has read is spoken for, and bears only on its own sentence.
func (s *scope) pass(w *lattice.Word, matched bool) {
	if w.Substitute {
		return
	}
	s.enter(w)
	if !scan.IsPunctuation(w.Text) {
		s.last = *w
	}
	switch {
	case w.MustKeep() && matched:
		s.near, s.reach = 0, math.MaxInt
	case w.MustKeep():
		s.near, s.reach = keepDistance, math.MaxInt
	case matched:
		s.near, s.reach = 0, max(0, s.reach-1)
	case !w.IsFiller():
		s.near, s.reach = max(0, s.near-1), max(0, s.reach-1)
	}
}

// endsSentence reports whether the gap between two words surely ends a sentence.
func endsSentence(before, gap, after string) bool {
	if strings.ContainsAny(gap, "!?。！？؟।\u2029") || strings.Count(gap, "\n") > 1 {
		return true
	}
	if strings.Count(gap, ".") != 1 { // several are a pause
		return false
	}
	next, _ := utf8.DecodeRuneInString(after)
	switch rest := gap[strings.IndexByte(gap, '.')+1:]; {
	case strings.ContainsAny(rest, ",;:"):
		return false
	case rest == "" || strings.ContainsFunc(before, unicode.IsDigit): // example.com, or an item of a list
		return unicode.IsUpper(next)
	}
	return gap[0] != '.' || !isAbbreviation(strings.ToLower(before))
}

// abbreviations are the common ones that isAbbreviation cannot tell by their form.
var abbreviations = []string{
	"am", "approx", "apt", "aug", "ave", "capt", "co", "dec", "dept", "esp", "etc", "feb", "fig", "fri", "gen", "inc", "incl",
	"jan", "max", "min", "mins", "mon", "no", "nov", "oct", "prof", "rev", "sec", "secs", "sept", "thu", "thurs", "tue", "tues", "wed",
}

// isAbbreviation reports whether the stop after a word may be its own, as in p.m., J., Mrs. and etc.
func isAbbreviation(word string) bool {
	noVowel := strings.Trim(word, "bcdfghjklmnpqrstvwxz") == ""
	return noVowel || strings.Contains(word, ".") || utf8.RuneCountInString(word) == 1 || slices.Contains(abbreviations, word)
}
