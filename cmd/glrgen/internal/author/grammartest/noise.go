package grammartest

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// A NoiseReport says what became of sampled sentences under each kind of noise.
type NoiseReport struct {
	Asked, Sentences int
	Seed             uint64
	Tallies          []Tally
	Misreadings      []Misreading // shortest first, each text once
}

// A Tally counts the outcomes of one kind of noise.
type Tally struct {
	Kind     string
	Survived int // a good parse with the value of the clean sentence
	Refused  int // no good parse
	Misread  int // a good parse, though the meaning has changed
}

// A Misreading is a change of meaning that was judged good.
type Misreading struct {
	Kind, Clean, Noisy string
	Was, Is            runtime.Value
}

// A noise is one way to disturb a sentence. It gives nil if it does not apply.
type noise struct {
	kind    string
	disturb func(tokens []string) []string
	// reverses says that the meaning changes, so that no good parse is right.
	reverses bool
}

const (
	// maxSlack keeps a sampled sentence near the length of a spoken one.
	maxSlack = 12
	// triesEach bounds the search for sentences where features refuse most of what the bare rules give.
	triesEach = 20
	// minTypoLength is the fewest letters in a word that is mistyped.
	minTypoLength = 5
)

// Noise samples n sentences that have a good parse, and disturbs each once in every way that applies.
func (s *Suite) Noise(ctx context.Context, n int, seed uint64) *NoiseReport {
	names := map[string][]string{}
	for list, entries := range s.lists {
		names[list] = slices.Sorted(maps.Keys(entries))
	}
	vocabulary := sample.NewVocabulary(s.grammar.Grammar, names)
	options := slices.Clone(s.options)
	for _, list := range slices.Sorted(maps.Keys(vocabulary.MadeUp)) {
		options = append(options, runtime.WithList(list, runtime.NewList(vocabulary.MadeUp[list])))
	}
	strictly := append(slices.Clip(options), runtime.WithStrategy(runtime.Strict))
	sampler := sample.NewSampler(vocabulary, seed)
	noises := s.noises(vocabulary, sampler)
	sampled := len(noises)
	noises = append(noises, s.speechNoises(ctx, sampler, options)...)
	r := &NoiseReport{Asked: n, Seed: seed}
	for _, noise := range noises {
		r.Tallies = append(r.Tallies, Tally{Kind: noise.kind})
	}
	disturb := func(firstNoise int, tokens []string, clean *runtime.Result) {
		for i := firstNoise; i < len(noises); i++ {
			if noisy := noises[i].disturb(slices.Clone(tokens)); noisy != nil {
				res, _ := s.parser.Parse(ctx, vocabulary.Join(noisy), options...)
				r.count(&r.Tallies[i], clean, res, noises[i].reverses)
			}
		}
	}
	for try := 0; r.Sentences < n && try/triesEach < n; try++ {
		tokens, ok := sampler.Sentence(sampler.IntN(maxSlack + 1))
		text := vocabulary.Join(tokens)
		if !ok || len(tokens) == 0 {
			continue
		}
		if res, _ := s.parser.Parse(ctx, text, strictly...); res == nil {
			continue
		}
		clean, err := s.parser.Parse(ctx, text, options...)
		if err != nil {
			continue
		}
		r.Sentences++
		disturb(0, tokens, clean)
	}
	// The kinds of speech repair are also tried on the tests, which are what people really say.
	tests := s.goodTests(ctx, options)
	for i := 0; i < n && len(tests) > 0; i++ {
		clean := tests[i%len(tests)]
		disturb(sampled, strings.Fields(clean.Input()), clean)
	}
	slices.SortStableFunc(r.Misreadings, func(a, b Misreading) int {
		return cmp.Or(cmp.Compare(len(a.Noisy), len(b.Noisy)), cmp.Compare(a.Noisy, b.Noisy), cmp.Compare(a.Kind, b.Kind))
	})
	r.Misreadings = slices.CompactFunc(r.Misreadings, func(a, b Misreading) bool { return a.Noisy == b.Noisy && a.Kind == b.Kind })
	return r
}

func (r *NoiseReport) count(t *Tally, clean, noisy *runtime.Result, reversed bool) {
	switch {
	case noisy == nil || !noisy.Good():
		t.Refused++
	case !reversed && noisy.Value().Equal(clean.Value()):
		t.Survived++
	default:
		t.Misread++
		r.Misreadings = append(r.Misreadings, Misreading{t.Kind, clean.Input(), noisy.Input(), clean.Value(), noisy.Value()})
	}
}

func (s *Suite) noises(v *sample.Vocabulary, random *sample.Sampler) []noise {
	insert := func(texts []string) func([]string) []string {
		return func(tokens []string) []string {
			if len(texts) == 0 {
				return nil
			}
			return slices.Insert(tokens, random.IntN(len(tokens)+1), sample.Pick(random.Rand, texts))
		}
	}
	var fillers, known, negations []string
	for _, p := range s.grammar.Ngrams {
		if p.Role == table.Filler {
			fillers = append(fillers, v.Join(p.Words))
		}
	}
	for _, info := range s.grammar.Symbols[1:s.grammar.Terminals] {
		if info.Kind == table.Literal {
			known = append(known, info.Name)
		}
	}
	if s.grammar.Mode == table.Words {
		// A negation that the grammar spells out may be understood, and nothing here could tell.
		negations = slices.DeleteFunc(sample.Negations(), v.Spells)
	}
	return []noise{
		{kind: "filler", disturb: insert(fillers)},
		{kind: "unknown word", disturb: insert(v.UnknownWords)},
		{kind: "known word", disturb: insert(known)},
		{kind: "repeat", disturb: func(tokens []string) []string {
			i := random.IntN(len(tokens))
			return slices.Insert(tokens, i, tokens[i])
		}},
		{kind: "typo", disturb: func(tokens []string) []string { return mistype(random, tokens, known) }},
		{kind: "dropped word", disturb: func(tokens []string) []string {
			i := random.IntN(len(tokens))
			return slices.Delete(tokens, i, i+1)
		}},
		{kind: "negation", disturb: insert(negations), reverses: true},
	}
}

// mistype drops or doubles a letter of a known word that is long enough to be recognised without it.
func mistype(random *sample.Sampler, tokens, known []string) []string {
	for _, i := range random.Perm(len(tokens)) {
		if letters := []rune(tokens[i]); len(letters) >= minTypoLength && slices.Contains(known, tokens[i]) {
			at := 1 + random.IntN(len(letters)-1)
			tokens[i] = string(letters[:at]) + strings.Repeat(string(letters[at]), 2*random.IntN(2)) + string(letters[at+1:])
			return tokens
		}
	}
	return nil
}

// Text returns the report for people, with at most so many misreadings of each kind.
func (r *NoiseReport) Text(shown int) string {
	b := fmt.Appendf(nil, "noise on %d sentences, seed %d", r.Sentences, r.Seed)
	if r.Sentences < r.Asked {
		b = fmt.Appendf(b, " (of the sentences drawn from the rules, too few have a good parse to make %d)", r.Asked)
	}
	b = append(b, '\n')
	if r.Sentences == 0 {
		return string(b)
	}
	b = fmt.Appendf(b, "  %-12s %6s %9s %8s %8s\n", "", "tried", "survived", "refused", "misread")
	for _, t := range r.Tallies {
		if tried := t.Survived + t.Refused + t.Misread; tried > 0 {
			share := func(n int) float64 { return 100 * float64(n) / float64(tried) }
			b = fmt.Appendf(b, "  %-12s %6d %8.1f%% %7.1f%% %7.1f%%\n", t.Kind, tried, share(t.Survived), share(t.Refused), share(t.Misread))
		}
	}
	if len(r.Misreadings) > 0 {
		b = append(b, "changes of meaning that were judged good\n"...)
	}
	for _, t := range r.Tallies {
		list := slices.DeleteFunc(slices.Clone(r.Misreadings), func(m Misreading) bool { return m.Kind != t.Kind })
		for _, m := range list[:min(len(list), shown)] {
			b = fmt.Appendf(b, "  %-12s %q -> %s\n", m.Kind, m.Noisy, spell(m.Is))
			if !m.Is.Equal(m.Was) {
				b = fmt.Appendf(b, "  %12s %q -> %s\n", "was", m.Clean, spell(m.Was))
			}
		}
		if len(list) > shown {
			b = fmt.Appendf(b, "  %-12s and %d more\n", t.Kind, len(list)-shown)
		}
	}
	return string(b)
}
