package model

import (
	"math"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/internal/table"
)

// Evidence is the cues that hold for a whole utterance: the caller's tags, and what the
// hypotheses of a recogniser say when taken together.
type Evidence struct {
	cues    []Feature // with no Head
	sums    []int64   // by head
	support map[Word]Word
	heard   [][]Word // by hypothesis; nil for plain text
}

// Mark returns the word that stands in cues for a small number.
func Mark(n int) string { return "< " + strconv.Itoa(n) + " >" }

// MaxMark is the highest Mark: the last rank that is told apart, and the tenths in a certainty.
const MaxMark = 10

// Tag returns the word that stands in cues for a tag.
func Tag(tag string) string { return "< " + tag + " >" }

// Gather returns the evidence of the tags, and of hypotheses, if there are any: their normalised
// words and their log scores, likeliest first.
func (m *Model) Gather(tags []string, hypotheses [][]string, scores []float64) *Evidence {
	e := &Evidence{sums: make([]int64, m.Heads)}
	for i, kind := range []table.CueKind{table.Context, table.Heard} {
		if i > 0 && hypotheses == nil {
			break
		}
		e.cues = append(e.cues, Feature{Key: key([]table.CueKind{table.Always, table.Heard}[i]), Value: Whole})
		for _, tag := range tags {
			if w, ok := m.words[Tag(tag)]; ok {
				e.cues = append(e.cues, Feature{Key: key(kind, w), Value: Whole})
			}
		}
	}
	if hypotheses != nil {
		m.pool(e, hypotheses, scores)
	}
	for _, cue := range e.cues {
		for _, w := range m.Weights[cue.Key] {
			e.sums[w.Head] += int64(w.Cost) * int64(cue.Value) / Whole
		}
	}
	return e
}

// likelihoods shares one Whole among hypotheses, half by score and half by rank: recognisers are
// too sure of their first choice, and the scales of their scores differ.
func likelihoods(scores []float64) []int32 {
	byScore, byRank := make([]int64, len(scores)), make([]int64, len(scores))
	var scoreSum, rankSum int64
	for i, score := range scores {
		if byScore[i], byRank[i] = Whole, int64(2520/(i+1)); score < scores[0] {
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

func (m *Model) pool(e *Evidence, hypotheses [][]string, scores []float64) {
	type place struct{ cue, hypothesis int }
	places := map[Key]place{}
	for h, share := range likelihoods(scores) {
		words := make([]Word, len(hypotheses[h]))
		for i, text := range hypotheses[h] {
			words[i] = m.word(text)
		}
		e.heard = append(e.heard, words)
		add := func(k Key) {
			at, ok := places[k]
			if !ok {
				at, e.cues = place{len(e.cues), -1}, append(e.cues, Feature{Key: k})
			}
			if at.hypothesis != h {
				places[k] = place{at.cue, h}
				e.cues[at.cue].Value += share
			}
		}
		previous := m.edge
		for _, w := range words {
			add(key(table.Pooled, w))
			add(key(table.Pooled, previous, w))
			previous = w
		}
		add(key(table.Pooled, previous, m.edge))
	}
	var marks [MaxMark + 1]Word
	for n := range marks {
		marks[n] = m.word(Mark(n))
	}
	e.support = map[Word]Word{}
	for _, cue := range e.cues {
		if cue.Key.Kind == table.Pooled && cue.Key.Words[1] == 0 {
			e.support[cue.Key.Words[0]] = marks[(cue.Value*MaxMark+Whole/2)/Whole]
		}
	}
}

// Hypothesis appends the features of a hypothesis as a whole, given its place among those gathered.
func (m *Model) Hypothesis(features []Feature, e *Evidence, rank int) []Feature {
	add := func(k Key) { features = append(features, Feature{k, table.HypothesisHead, Whole}) }
	add(key(table.Rank, m.word(Mark(min(rank, MaxMark)))))
	words := slices.Concat([]Word{m.edge}, e.heard[rank], []Word{m.edge})
	for i := 1; i < len(words); i++ {
		if add(key(table.Says, words[i-1], words[i])); i > 1 {
			add(key(table.Says, words[i-2], words[i-1], words[i]))
		}
		if i < len(words)-1 {
			add(key(table.Says, words[i]))
			add(key(table.Support, e.support[words[i]]))
		}
	}
	return features
}
