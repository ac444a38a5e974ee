package train

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

// A model that found every name of its corpus in a list would learn to trust the list alone. So each
// record is trained with the gazetteer of the other folds, and meets new names as often as a user will.

// minTraitCount is how many words must have a trait for it to get weights.
const minTraitCount = 3

// A mention is a slot's words in a text.
type mention struct {
	start, end int
	slot       string
}

// findMentions places the atoms of an example in its text, the longest first.
func (t *trainer) findMentions(e *example) (mentions []mention) {
	free := slices.Clone(e.words)
	leaves := slices.Clone(e.want)
	slices.SortStableFunc(leaves, func(a, b score.Leaf) int { return len(b.Atom) - len(a.Atom) })
	for _, leaf := range leaves {
		words := t.parser.Words(leaf.Atom)
		for at := 0; len(words) > 0 && at+len(words) <= len(free) && !leaf.IsIntent(); at++ {
			if slices.Equal(free[at:at+len(words)], words) {
				clear(free[at : at+len(words)])
				slot := strings.ReplaceAll(strings.TrimSuffix(leaf.Path, score.Separator), score.Separator, ".")
				mentions = append(mentions, mention{at, at + len(words), slot})
				break
			}
		}
	}
	return mentions
}

// learnTraits gives the model the letters and the names of some examples.
func (t *trainer) learnTraits(examples []*example) {
	if t.learns(Letters) {
		t.learnLetters(examples)
	}
	if !t.learns(Gazetteer) {
		return
	}
	for _, e := range examples {
		e.mentions = t.findMentions(e)
	}
	for fold := range t.gazetteers {
		t.gazetteers[fold] = t.model.NewGazetteer(gazetteerOf(where(examples, func(e *example) bool { return e.fold != fold })))
	}
	entries := gazetteerOf(examples)
	t.model.Gazetteer = t.model.NewGazetteer(entries)
	t.file.Gazetteer = nil
	for _, c := range entries {
		t.file.Gazetteer = append(t.file.Gazetteer, modelfile.NewCue(c.Kind, c.Words...))
	}
}

func (t *trainer) learnLetters(examples []*example) {
	counts := map[string]int{}
	for _, e := range examples {
		scanner := t.parser.Lexicon.Scan(e.Text)
		for token := scanner.Next(); token.Class != table.EndClass; token = scanner.Next() {
			written := e.Text[token.Start:token.End]
			word := t.parser.Lexicon.Normalise(written)
			traits := slices.Collect(model.Spelling(written, word))
			if t.model.Intents.AllPlain() {
				traits = append(traits, model.Runs(word)...)
			}
			for _, trait := range traits {
				counts[trait]++
				if counts[trait] == minTraitCount {
					t.model.Learn(trait)
				}
			}
		}
	}
}

// A tally counts how often some words stood in a text, and how often they filled each slot.
type tally struct {
	seen  int
	slots map[string]int
}

type tallies map[string]*tally

func (all tallies) fill(words, slot string) {
	if all[words] == nil {
		all[words] = &tally{slots: map[string]int{}}
	}
	all[words].slots[slot]++
}

func gazetteerOf(examples []*example) []table.Cue {
	words, names := tallies{}, tallies{}
	for _, e := range examples {
		for _, m := range e.mentions {
			for _, word := range e.words[m.start:m.end] {
				words.fill(word, m.slot)
			}
			if m.end-m.start <= model.MaxNameWords {
				names.fill(strings.Join(e.words[m.start:m.end], " "), m.slot)
			}
		}
	}
	var text []byte
	for _, e := range examples {
		for start, word := range e.words {
			if t := words[word]; t != nil {
				t.seen++
			}
			text = text[:0]
			for end := start; end < min(len(e.words), start+model.MaxNameWords) && words[e.words[end]] != nil; end++ {
				text = append(text, e.words[end]...)
				if t := names[string(text)]; t != nil {
					t.seen++
				}
				text = append(text, ' ')
			}
		}
	}
	return slices.Concat(words.entries(table.Classed, (*tally).class), names.entries(table.Listed, (*tally).names))
}

// entries marks each text by the slots that it filled.
func (all tallies) entries(kind table.CueKind, marks func(*tally) []string) (entries []table.Cue) {
	for _, text := range slices.Sorted(maps.Keys(all)) {
		entries = append(entries, table.Cue{Kind: kind, Words: append([]string{text}, marks(all[text])...)})
	}
	return entries
}

// commonest returns the two commonest slots, or the only one.
func (t *tally) commonest() []string {
	slots := slices.SortedFunc(maps.Keys(t.slots), func(a, b string) int { return cmp.Or(t.slots[b]-t.slots[a], cmp.Compare(a, b)) })
	return slots[:min(len(slots), 2)]
}

// mark names some slots, and says in thirds how often the words filled them.
func (t *tally) mark(verb string, slots ...string) string {
	const thirds = 3
	filled := 0
	for _, slot := range slots {
		filled += t.slots[slot]
	}
	return "< " + verb + " " + strings.Join(slots, " ") + " " + strconv.Itoa(min(1+thirds*filled/t.seen, thirds)) + " >"
}

// class names both of two slots that are nearly as common. Which of them leads would differ from fold
// to fold, and so give away the records that were left out.
func (t *tally) class() []string {
	slots := t.commonest()
	if len(slots) > 1 && 2*t.slots[slots[1]] <= t.slots[slots[0]] {
		slots = slots[:1]
	}
	slices.Sort(slots)
	return []string{t.mark("in", slots...)}
}

func (t *tally) names() (marks []string) {
	for _, slot := range t.commonest() {
		marks = append(marks, t.mark("is", slot))
	}
	return marks
}
