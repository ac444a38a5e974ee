package draft

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
)

// glrgen:spoken is made for commands, and refuses "what is the weather". This file finds which of
// its words a corpus uses in earnest.

const (
	// minGroupWords is how many words of one declaration a corpus must use for all of them to be ordinary.
	minGroupWords = 3
	// A corpus is English if one record in englishOneIn has one of englishWords.
	englishOneIn = 4
	// If one record in markersOneIn has a marker, then markers are part of what people ask for.
	markersOneIn = 100
)

// englishWords are common in English requests, and in those of no neighbouring language.
var englishWords = strings.Fields("the and you my what whats please this that with from of for how it to some")

// spoken says how a grammar departs from glrgen:spoken.
type spoken struct {
	ordinary    []string             // may be skipped like any word
	refused     []string             // make a parse doubtful, unless they are in a slot or allowed
	allowed     map[*intent][]string // those of refused that an intent's examples have
	falseStarts bool
}

func (s *survey) isEnglish() bool {
	n := 0
	for _, e := range s.examples {
		if slices.ContainsFunc(e.words, func(w string) bool { return slices.Contains(englishWords, w) }) {
			n++
		}
	}
	return n*englishOneIn >= len(s.examples)
}

// A declaration is one of the library's lists of phrases.
type declaration struct {
	file, keyword string
	phrases       []string
}

func declarations(library *grammarlang.Grammar) (all []declaration) {
	for _, f := range library.Files[1:] {
		for _, decl := range f.Decls {
			if d, ok := decl.(*grammarlang.Directive); ok {
				found := declaration{file: f.Name.Text, keyword: d.Keyword.Text}
				for _, arg := range d.Args {
					if arg.Kind == grammarlang.StringArg {
						found.phrases = append(found.phrases, arg.Text)
					}
				}
				all = append(all, found)
			}
		}
	}
	return all
}

func (s *survey) adapt(library *grammarlang.Grammar) *spoken {
	sp := &spoken{allowed: map[*intent][]string{}}
	var fillers, hesitations, markers, kept []string
	for _, d := range declarations(library) {
		switch {
		case d.keyword == "filler":
			fillers = append(fillers, d.phrases...)
		case d.keyword == "hesitation":
			hesitations = append(hesitations, d.phrases...)
		case d.keyword == "marker":
			markers = append(markers, d.phrases...)
		case d.keyword == "keep" && d.file != "spoken": // negations, which are never ordinary
			kept = append(kept, d.phrases...)
		case d.keyword == "keep" || d.keyword == "skip":
			used := s.used(s.examples, d.phrases)
			if len(used) >= minGroupWords || d.keyword == "skip" {
				used = d.phrases
			}
			sp.ordinary = append(sp.ordinary, used...)
			kept = append(kept, without(d.phrases, used)...)
		}
	}
	if s.someAreOnly(fillers) { // as a greeting is
		sp.ordinary = append(sp.ordinary, fillers...)
	}
	sp.falseStarts = !s.someAreOnly(markers) && s.countUsers(markers)*markersOneIn < len(s.examples)
	if sp.falseStarts { // a word that a rule has is no hesitation, so "or um" would let "um" into a name
		markers = slices.DeleteFunc(markers, func(p string) bool { return slices.Contains(hesitations, p[strings.LastIndexByte(p, ' ')+1:]) })
	}
	sp.refused = s.shortest(slices.Concat(kept, without(markers, fillers)))
	for _, in := range s.intents {
		sp.allowed[in] = s.used(in.examples, sp.refused)
	}
	return sp
}

func without(phrases, others []string) []string {
	return slices.DeleteFunc(slices.Clone(phrases), func(p string) bool { return slices.Contains(others, p) })
}

// shortest sorts phrases, and drops those that are made up of others.
func (s *survey) shortest(phrases []string) []string {
	phrases = slices.Compact(slices.Sorted(slices.Values(phrases)))
	return slices.DeleteFunc(slices.Clone(phrases), func(p string) bool {
		words := strings.Fields(p)
		return len(words) > 1 && len(without(words, phrases)) == 0
	})
}

// used returns the phrases that some example has outside its slots.
func (s *survey) used(examples []*example, phrases []string) (used []string) {
	for _, phrase := range phrases {
		words := s.split(phrase)
		if slices.ContainsFunc(examples, func(e *example) bool { return find(e.outside, words) >= 0 }) {
			used = append(used, phrase)
		}
	}
	return used
}

// countUsers counts the examples that have one of the phrases outside their slots.
func (s *survey) countUsers(phrases []string) (n int) {
	split := s.splitAll(phrases)
	for _, e := range s.examples {
		if slices.ContainsFunc(split, func(words []string) bool { return find(e.outside, words) >= 0 }) {
			n++
		}
	}
	return n
}

// someAreOnly reports whether some example is made of nothing but the phrases.
func (s *survey) someAreOnly(phrases []string) bool {
	split := s.splitAll(phrases)
	slices.SortStableFunc(split, func(a, b []string) int { return len(b) - len(a) })
	return slices.ContainsFunc(s.examples, func(e *example) bool {
		for rest := e.words; len(rest) > 0; {
			i := slices.IndexFunc(split, func(words []string) bool { return find(rest[:min(len(rest), len(words))], words) == 0 })
			if i < 0 {
				return false
			}
			rest = rest[len(split[i]):]
		}
		return true
	})
}

func (s *survey) splitAll(phrases []string) (split [][]string) {
	for _, phrase := range phrases {
		split = append(split, s.split(phrase))
	}
	return split
}
