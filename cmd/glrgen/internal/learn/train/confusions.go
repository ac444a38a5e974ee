package train

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// The confusion table holds only the errors that change a value: any other would add arcs to every
// lattice for nothing. That leaves room for rare ones, which the ranker learns when to believe.

const (
	maxConfused       = 2 // words on either side
	minConfusionCount = 4 // records
	minConfusionShare = 0.05
	// baseConfusionCost is paid even for a confusion that is certain.
	baseConfusionCost = table.Unit / 2
	// maxCorrections is how many ways one phrase may be read.
	maxCorrections = 3
	// maxGarbled is the longest run of errors in which a word heard says anything about a word said.
	maxGarbled = 4
	// A table is always right about the records that it was counted on. So that the ranker does not
	// learn to trust it too far, each of so many stretches of the corpus gets the table of the others.
	confusionFolds = 5
)

// A confusion is two phrases, each with spaces between its words.
type confusion struct{ heard, said string }

// An errorSample holds the phrases and the confusions in the hypotheses of one record.
type errorSample struct {
	phrases    map[string]bool
	confusions map[confusion]bool
}

// countConfusions aligns hypotheses with transcripts, and keeps the errors that are frequent.
func (t *trainer) countConfusions() error {
	examples := where(t.train, func(e *example) bool { return hasNBest(e) && !e.Untranscribed })
	samples, err := mapAll(examples, func(_ int, e *example) (errorSample, error) { return t.sampleErrors(e), t.ctx.Err() })
	t.file.Confusions = confusionTable(samples, func(int) bool { return true })
	t.model.SetConfusions(t.file.Confusions)
	for fold := range confusionFolds {
		others := lattice.NewNgrams(confusionTable(samples, func(i int) bool { return i*confusionFolds/len(examples) != fold }))
		for i, e := range examples {
			if i*confusionFolds/len(examples) == fold {
				e.confusions = others
			}
		}
	}
	return err
}

// confusionTable returns the table for the samples that include selects.
func confusionTable(samples []errorSample, include func(i int) bool) (list []table.Ngram) {
	heardIn := map[string]float64{}
	confused := map[confusion]float64{}
	for i, h := range samples {
		if !include(i) {
			continue
		}
		for phrase := range h.phrases {
			heardIn[phrase]++
		}
		for c := range h.confusions {
			confused[c]++
		}
	}
	maps.DeleteFunc(confused, func(c confusion, n float64) bool {
		return n < minConfusionCount || n < minConfusionShare*heardIn[c.heard]
	})
	corrections := map[string]int{}
	for _, c := range slices.SortedFunc(maps.Keys(confused), func(a, b confusion) int {
		return cmp.Or(cmp.Compare(a.heard, b.heard), cmp.Compare(confused[b], confused[a]), cmp.Compare(a.said, b.said))
	}) {
		// Two words earn a line only if they are twice as sure a sign as either is alone.
		words := strings.Fields(c.heard)
		implied := len(words) > 1 && slices.ContainsFunc(words, func(w string) bool {
			return 2*confused[confusion{w, c.said}]*heardIn[c.heard] > confused[c]*heardIn[w]
		})
		if !implied && corrections[c.heard] < maxCorrections {
			corrections[c.heard]++
			list = append(list, table.Ngram{
				Role: table.Confusion, Words: words, Replacement: strings.Fields(c.said),
				Cost: baseConfusionCost + modelfile.Surprise(confused[c], heardIn[c.heard]),
			})
		}
	}
	return list
}

// phrasesOf returns the runs of words that are short enough to be confused.
func phrasesOf(words []string) (phrases []string) {
	for i := range words {
		for n := 1; n <= maxConfused && i+n <= len(words); n++ {
			phrases = append(phrases, strings.Join(words[i:i+n], " "))
		}
	}
	return phrases
}

func (t *trainer) sampleErrors(e *example) errorSample {
	h := errorSample{map[string]bool{}, map[confusion]bool{}}
	needed := t.neededIn(e)
	for _, hypothesis := range e.NBest {
		words := t.parser.Words(hypothesis.Text)
		phrases := phrasesOf(words)
		for _, phrase := range phrases {
			h.phrases[phrase] = true
		}
		for _, d := range score.Differences(words, e.words) {
			if len(d[0]) == 0 || max(len(d[0]), len(d[1])) > maxGarbled {
				continue
			}
			for _, said := range phrasesOf(d[1]) {
				if slices.Contains(phrases, said) || !needed(said) {
					continue
				}
				for _, heard := range phrasesOf(d[0]) {
					if !t.hasKeptWord(strings.Fields(heard)) {
						h.confusions[confusion{heard, said}] = true
					}
				}
			}
		}
	}
	return h
}

// neededIn returns a test of whether a phrase of a transcript is needed for its value, with no
// word to spare.
func (t *trainer) neededIn(e *example) func(phrase string) bool {
	values := map[string]score.Leaves{}
	config := t.config(t.model, e)
	without := func(phrase string) score.Leaves {
		if _, ok := values[phrase]; !ok {
			text := " " + strings.Join(e.words, " ") + " "
			values[phrase] = nil
			if p, _ := t.parser.Best(t.ctx, search.Input{Text: strings.Replace(text, " "+phrase+" ", " ", 1)}, config); p != nil {
				values[phrase] = score.Of(p.Meaning())
			}
		}
		return values[phrase]
	}
	needed := func(phrase string) bool { return len(without("").Without(without(phrase))) > 0 }
	return func(phrase string) bool {
		words := strings.Fields(phrase)
		return !slices.ContainsFunc(words, func(w string) bool { return !t.parser.Lexicon.Spells(w) }) &&
			needed(phrase) && needed(words[0]) == needed(words[len(words)-1])
	}
}

// hasKeptWord keeps training from learning to read away a word that the grammar says to keep.
func (t *trainer) hasKeptWord(words []string) bool {
	return slices.ContainsFunc(t.parser.Grammar.Ngrams, func(p table.Ngram) bool {
		return p.Role == table.Keep && slices.ContainsFunc(p.Words, func(w string) bool { return slices.Contains(words, w) })
	})
}
