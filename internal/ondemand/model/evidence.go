package model

import (
	"math"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// Evidence is the cues that hold for a whole utterance: the caller's tags, and what the
// hypotheses of a recogniser say when taken together.
type Evidence struct {
	// Pooled are the cues of a list of hypotheses, with no Head. They are many and the same for every
	// phrase, so a parse's features do not repeat them: see Feature.TakesPooled.
	Pooled  []Feature
	cues    []Feature // the others
	sums    []int64   // of both, by head
	support map[Word]Word
	heard   [][]Word // by hypothesis; nil for plain text
	m       *Model
	lesson  Lesson
}

// A Lesson is a model as training shows it one record.
type Lesson struct {
	*Model
	// Gazetteer is that of the other records.
	Gazetteer *Gazetteer
	// Hide, if not nil, says of each word whether it is taken as unknown, so that no weight comes to rest on one word alone.
	Hide func(word string) bool
	// Choose, if not nil, makes the shortlist in the model's place.
	Choose func(*Shortlist, *lattice.Builder)
}

// Gather is as Model.Gather.
func (l Lesson) Gather(tags []string, hypotheses [][]string, scores []float64) search.Evidence {
	e := l.gather(tags, hypotheses, scores)
	e.lesson = l
	return e
}

// TakesPooled reports whether f stands also for all of Evidence.Pooled on its head.
func (f Feature) TakesPooled() bool {
	return f.Key == key(table.Heard) && f.Head != table.SubstituteHead
}

// Mark returns the word that stands in cues for a small number.
func Mark(n int) string { return "< " + strconv.Itoa(n) + " >" }

// MaxMark is the highest Mark: the last rank that is told apart, and the tenths in a certainty.
const MaxMark = 10

// Tag returns the word that stands in cues for a tag.
func Tag(tag string) string { return "< " + tag + " >" }

// Gather returns the evidence of the tags, and of hypotheses, if there are any: their normalised
// words and their log scores, likeliest first.
func (m *Model) Gather(tags []string, hypotheses [][]string, scores []float64) search.Evidence {
	return m.gather(tags, hypotheses, scores)
}

func (m *Model) gather(tags []string, hypotheses [][]string, scores []float64) *Evidence {
	e := &Evidence{m: m, lesson: Lesson{Gazetteer: m.Gazetteer}, sums: make([]int64, m.Heads)}
	e.cues = m.appendTags([]Feature{{Key: key(table.Always), Value: Whole}}, table.Context, tags)
	if hypotheses != nil {
		e.cues, e.Pooled = append(e.cues, Feature{Key: key(table.Heard), Value: Whole}), m.appendTags(nil, table.Heard, tags)
		m.pool(e, hypotheses, scores)
	}
	for _, cues := range [...][]Feature{e.cues, e.Pooled} {
		for _, cue := range cues {
			for _, w := range m.Weights[cue.Key] {
				e.sums[w.Head] += int64(w.Cost) * int64(cue.Value) / Whole
			}
		}
	}
	return e
}

func (m *Model) appendTags(cues []Feature, kind table.CueKind, tags []string) []Feature {
	for _, tag := range tags {
		if w, ok := m.words[Tag(tag)]; ok {
			cues = append(cues, Feature{Key: key(kind, w), Value: Whole})
		}
	}
	return cues
}

// rankShares is divisible by every rank up to ten.
const rankShares = 2520

// likelihoods shares one Whole among hypotheses, half by score and half by rank: recognisers are
// too sure of their first choice, and the scales of their scores differ.
func likelihoods(scores []float64) []int32 {
	byScore, byRank := make([]int64, len(scores)), make([]int64, len(scores))
	var scoreSum, rankSum int64
	for i, score := range scores {
		byScore[i], byRank[i] = Whole, int64(rankShares/(i+1))
		if score < scores[0] {
			byScore[i] = int64(math.Round(Whole * math.Exp(score-scores[0])))
		}
		scoreSum, rankSum = scoreSum+byScore[i], rankSum+byRank[i]
	}
	shares := make([]int32, len(scores))
	for i := range shares {
		shares[i] = int32(Whole/2*byScore[i]/scoreSum + Whole/2*byRank[i]/rankSum)
	}
	return shares
}

// pool gives each word the summed likelihood of the hypotheses that have it. Pairs of words as well
// doubled the size of the restaurants model, and chose no better.
func (m *Model) pool(e *Evidence, hypotheses [][]string, scores []float64) {
	places, first := map[Word]int{}, len(e.Pooled)
	for h, share := range likelihoods(scores) {
		words := make([]Word, len(hypotheses[h]))
		for i, text := range hypotheses[h] {
			words[i] = m.word(text)
		}
		e.heard = append(e.heard, words)
		for _, w := range slices.Compact(slices.Sorted(slices.Values(words))) {
			if _, ok := places[w]; !ok {
				places[w], e.Pooled = len(e.Pooled), append(e.Pooled, Feature{Key: key(table.Pooled, w)})
			}
			e.Pooled[places[w]].Value += share
		}
	}
	var marks [MaxMark + 1]Word
	for n := range marks {
		marks[n] = m.word(Mark(n))
	}
	e.support = make(map[Word]Word, len(places))
	for _, cue := range e.Pooled[first:] {
		e.support[cue.Key.Words[0]] = marks[(cue.Value*MaxMark+Whole/2)/Whole]
	}
}

// Bias returns what the model adds for a hypothesis as a whole.
func (e *Evidence) Bias(rank int) table.Cost { return e.m.Cost(e.Features(rank)) }

// Features returns those of a hypothesis as a whole, given its place among those gathered.
func (e *Evidence) Features(rank int) []Feature {
	const perWord = 4
	m := e.m
	features := make([]Feature, 0, perWord*(len(e.heard[rank])+1))
	add := func(k Key) { features = append(features, Feature{k, table.HypothesisHead, Whole}) }
	add(key(table.Rank, m.word(Mark(min(rank, MaxMark)))))
	words := slices.Concat([]Word{m.edge}, e.heard[rank], []Word{m.edge})
	for i := 1; i < len(words); i++ {
		add(key(table.Says, words[i-1], words[i]))
		if i > 1 {
			add(key(table.Says, words[i-2], words[i-1], words[i]))
		}
		if i < len(words)-1 {
			add(key(table.Says, words[i]))
			add(key(table.Support, e.support[words[i]]))
		}
	}
	return features
}
