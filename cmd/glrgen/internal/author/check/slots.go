package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

const (
	// slotSentences is how many sentences are drawn in search of a lost slot, and slotSlack how many
	// words more than the shortest each may have.
	slotSentences, slotSlack = 40, 6
	// slotParses bounds the whole search, and slotSteps each parse, so that a large grammar is not slow to check.
	slotParses, slotSteps = 400, 100_000
	// longestName is the most words of a slot that one unknown word is put for.
	longestName = 2
)

// lostSlots looks for an input that is good though a skipped, unknown word stands where a slot did.
// That is a fact and no warning, since a grammar may mean to skip such words.
func (c *checker) lostSlots(ctx context.Context) {
	s := &c.Settings
	if c.Mode != table.Words || s.GuardSlots || s.Strategy == table.Strict || c.turnsOff("guard_slots") {
		return
	}
	search := slotSearch{ctx: ctx, parser: c.compiled.Parser(), vocabulary: c.vocabulary, options: []runtime.Option{runtime.MaxSteps(slotSteps)}}
	for list, name := range c.vocabulary.MadeUp {
		search.options = append(search.options, runtime.WithList(list, runtime.NewList(name)))
	}
	for _, sentence := range c.shortSentences() {
		if example, found := search.in(sentence); found {
			c.addFact("lost slot", `skipping an unknown word can empty a slot; to doubt such a parse, add: include "glrgen:spoken" ;`, example)
			return
		}
	}
}

// shortSentences returns some sentences of the grammar, shortest first.
func (c *checker) shortSentences() (sentences [][]string) {
	sampler := sample.NewSampler(c.vocabulary, 1)
	for i := range slotSentences {
		tokens, ok := sampler.Sentence(1 + i%slotSlack)
		if ok && !slices.ContainsFunc(sentences, func(other []string) bool { return slices.Equal(other, tokens) }) {
			sentences = append(sentences, tokens)
		}
	}
	slices.SortStableFunc(sentences, func(a, b []string) int { return len(a) - len(b) })
	return sentences
}

type slotSearch struct {
	ctx        context.Context
	parser     *runtime.Parser
	vocabulary *sample.Vocabulary
	options    []runtime.Option
	parses     int
}

// in puts an unknown word for each short run of a sentence, and describes the first input that loses a slot.
func (s *slotSearch) in(sentence []string) (example string, found bool) {
	clean := s.good(sentence)
	if clean == nil {
		return "", false
	}
	slots, unknown := slotsOf(clean.Value(), ""), s.vocabulary.UnknownWords[0]
	for from := range sentence {
		for to := from + 1; to <= min(len(sentence), from+longestName); to++ {
			input := slices.Concat(sentence[:from], []string{unknown}, sentence[to:])
			res := s.good(input)
			if res == nil || len(res.Skipped()) != 1 || res.Skipped()[0].Text != unknown {
				continue
			}
			left := slotsOf(res.Value(), "")
			if i := slices.IndexFunc(slots, func(slot string) bool { return !slices.Contains(left, slot) }); i >= 0 {
				return fmt.Sprintf("%q is good, and has no %s: %s", s.vocabulary.Join(input), slots[i], res.Value()), true
			}
		}
	}
	return "", false
}

// good returns the parse of some tokens, or nil if it is not good or the search is over.
func (s *slotSearch) good(tokens []string) *runtime.Result {
	s.parses++
	if s.parses > slotParses {
		return nil
	}
	res, err := s.parser.Parse(s.ctx, s.vocabulary.Join(tokens), s.options...)
	if err != nil {
		return nil
	}
	return res
}

// slotsOf returns the key of each atom in a value that is itself under the given key.
func slotsOf(v runtime.Value, key string) (slots []string) {
	switch v.Kind() {
	case runtime.NullKind:
	case runtime.ObjectKind:
		for key, field := range v.Fields() {
			slots = append(slots, slotsOf(field, key)...)
		}
	case runtime.ListKind:
		for item := range v.Items() {
			slots = append(slots, slotsOf(item, key)...)
		}
	default:
		if key != "" {
			slots = append(slots, key)
		}
	}
	return slots
}
