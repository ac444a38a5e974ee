package grammartest

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

const (
	// maxRepeated is the most words that a made-up restart or repeat says twice.
	maxRepeated = 3
	// minCutLength is the fewest letters in a word that is cut off.
	minCutLength = 4
)

// goodTests returns the parses of the tests that have a good one, with no speech repair in it.
func (s *Suite) goodTests(ctx context.Context, options []runtime.Option) (results []*runtime.Result) {
	for _, d := range s.grammar.Syntax.Files[0].Decls {
		if test, ok := d.(*grammarlang.Test); ok && strings.TrimSpace(test.Input.Text) != "" {
			if res, err := s.parser.Parse(ctx, test.Input.Text, options...); err == nil && res.SpeechRepairs() == nil {
				results = append(results, res)
			}
		}
	}
	return results
}

// A speaker makes up the ways in which people break off.
type speaker struct {
	random               *sample.Sampler
	hesitations, markers []string
	// kinds holds the texts that can stand for one another, such as the rooms.
	kinds [][]string
	// value returns the value of some tokens, or "" if they have no good parse.
	value func(tokens []string) string
}

// speechNoises returns the kinds of speech repair, if the grammar is meant to understand them.
func (s *Suite) speechNoises(ctx context.Context, random *sample.Sampler, options []runtime.Option) []noise {
	if !s.grammar.Settings.FalseStarts {
		return nil
	}
	p := &speaker{random: random, hesitations: s.listed(table.Hesitation), markers: s.listed(table.Marker), kinds: s.kinds()}
	if p.hesitations == nil {
		p.hesitations = s.listed(table.Filler)
	}
	p.value = func(tokens []string) string {
		res, err := s.parser.Parse(ctx, strings.Join(tokens, " "), options...)
		if err != nil {
			return ""
		}
		return res.Value().String()
	}
	// A marker that is a filler too takes nothing back at the end of a sentence.
	fillers := s.listed(table.Filler)
	final := slices.DeleteFunc(slices.Clone(p.markers), func(m string) bool { return slices.Contains(fillers, m) })
	return []noise{
		{kind: "restart", disturb: func(tokens []string) []string { return p.repeat(tokens, 0) }},
		{kind: "retrace", disturb: func(tokens []string) []string { return p.repeat(tokens, random.IntN(len(tokens))) }},
		{kind: "cut word", disturb: p.cut},
		{kind: "marked", disturb: func(tokens []string) []string { return p.correct(tokens, p.markers) }},
		{kind: "unmarked", disturb: func(tokens []string) []string { return p.correct(tokens, p.hesitations) }},
		{kind: "abandoned", reverses: true, disturb: func(tokens []string) []string {
			if len(final) == 0 {
				return nil
			}
			return append(tokens, p.pick(final)...)
		}},
	}
}

func (s *Suite) listed(role table.Role) (texts []string) {
	for _, n := range s.grammar.Ngrams {
		if n.Role == role {
			texts = append(texts, strings.Join(n.Words, " "))
		}
	}
	return texts
}

// kinds returns the names of each list, and for each rule its alternatives that are only literals.
func (s *Suite) kinds() [][]string {
	g := s.grammar
	kinds := make([][]string, len(g.Symbols))
	for _, rule := range g.Rules {
		var words []string
		for _, slot := range rule.RHS {
			if info := &g.Symbols[slot.Symbol]; info.Kind == table.Literal {
				words = append(words, info.Name)
			}
		}
		if len(words) > 0 && len(words) == len(rule.RHS) {
			kinds[rule.LHS] = append(kinds[rule.LHS], strings.Join(words, " "))
		}
	}
	for _, list := range slices.Sorted(maps.Keys(s.lists)) {
		kinds = append(kinds, slices.Sorted(maps.Keys(s.lists[list])))
	}
	return slices.DeleteFunc(kinds, func(texts []string) bool { return len(texts) < 2 })
}

// pick returns one of the texts, or nothing if there are none.
func (p *speaker) pick(texts []string) []string {
	if len(texts) == 0 {
		return nil
	}
	return []string{sample.Pick(p.random.Rand, texts)}
}

// repeat says some words from a place on, hesitates, and says them again.
func (p *speaker) repeat(tokens []string, from int) []string {
	to := from + 1 + p.random.IntN(min(maxRepeated, len(tokens)-from))
	return slices.Concat(tokens[:to], p.pick(p.hesitations), tokens[from:])
}

// cut says the start of a word before the word, with a hyphen or without.
func (p *speaker) cut(tokens []string) []string {
	for _, i := range p.random.Perm(len(tokens)) {
		letters := []rune(tokens[i])
		if len(letters) >= minCutLength && !slices.ContainsFunc(letters, func(r rune) bool { return !unicode.IsLetter(r) }) {
			start := string(letters[:2+p.random.IntN(len(letters)-2)])
			return slices.Insert(tokens, i, start+strings.Repeat("-", p.random.IntN(2)))
		}
	}
	return nil
}

// correct says something of the same kind first, which would give another value, and then breaks off
// with one of the signs. Half the time the speaker goes back one word further.
func (p *speaker) correct(tokens, signs []string) []string {
	if len(signs) == 0 {
		return nil
	}
	right := p.value(tokens)
	for _, k := range p.random.Perm(len(p.kinds)) {
		for _, text := range p.kinds[k] {
			words := strings.Fields(text)
			at := indexOf(tokens, words)
			if at < 0 {
				continue
			}
			slip := strings.Fields(sample.Pick(p.random.Rand, p.kinds[k]))
			if wrong := p.value(slices.Concat(tokens[:at], slip, tokens[at+len(words):])); wrong != "" && wrong != right {
				return slices.Concat(tokens[:at], slip, p.pick(signs), tokens[max(0, at-p.random.IntN(2)):])
			}
		}
	}
	return nil
}

// indexOf returns where a run of words begins among tokens, or -1.
func indexOf(tokens, words []string) int {
	for at := 0; len(words) > 0 && at+len(words) <= len(tokens); at++ {
		if slices.Equal(tokens[at:at+len(words)], words) {
			return at
		}
	}
	return -1
}
