package train

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// This file learns what the words of an input say of it, by sparse logistic regression. Only what
// the corpus has gets a weight. The words of unrelated requests are all alike unknown, so what is
// learned from one kind of other talk holds for the next.

const (
	// wordingFolds is into how many parts the trials are cut, so that each gets its signals from the others.
	wordingFolds = 5
	// Wrong parses are few, so more passes would learn their risks by heart.
	topicEpochs, riskEpochs = 10, 4
	topicRate               = 0.3
	riskRate                = 0.15
	// hiddenOneIn is how often a word is replaced by its stand-in, so that no weight rests on one name.
	hiddenOneIn = 8
	// wordingPrecision is what the weights are rounded to, which keeps the model small.
	wordingPrecision = table.Unit / 100
)

// foldOf scatters the records, so that no pattern in their order keeps a kind of them in one fold.
func foldOf(record int) int { return rand.New(rand.NewPCG(uint64(record), 0)).IntN(wordingFolds) }

// setSignals gives each trial the signals that it would have if it were new, and returns the wording of them all.
func setSignals(trials []*trial) []table.Wording {
	for fold := range wordingFolds {
		inFold := func(r *trial) bool { return r.fold == fold }
		wording := learnWording(slices.DeleteFunc(slices.Clone(trials), inFold))
		for _, r := range trials {
			if inFold(r) {
				r.signals = wording.Signals(&r.seen)
			}
		}
	}
	return learnWording(trials).Rows
}

func learnWording(trials []*trial) *model.Wording {
	trials = slices.DeleteFunc(slices.Clone(trials), func(r *trial) bool { return r.heard() })
	w := model.NewWording(commonWording(trials))
	topic := newSparse(len(w.Rows), topicRate)
	risk := newSparse(len(w.Rows), riskRate)
	rng := rand.New(rand.NewPCG(0, 0))
	var rows []model.WordingID
	var words []search.ObservedWord
	for epoch := range topicEpochs {
		for _, i := range rng.Perm(len(trials)) {
			r := trials[i]
			words = append(words[:0], r.seen.Words...)
			for at := range words {
				if rng.IntN(hiddenOneIn) == 0 && !words[at].Skipped {
					words[at].Text = model.StandIn(words[at])
				}
			}
			rows = rows[:0]
			w.Match(words, func(id model.WordingID) { rows = append(rows, id) })
			topic.update(rows, oneIf(r.meant), r.weight)
			if epoch < riskEpochs && r.origin == fromCorpus && r.meant && r.parsed {
				risk.update(rows, 1-r.right, 1)
			}
		}
	}
	for id := range w.Rows {
		w.Rows[id].Topic = topic.cost(id)
		w.Rows[id].Risk = risk.cost(id)
	}
	return w
}

// commonWording returns, sorted, the words and the pairs that are in several requests of the corpus.
func commonWording(trials []*trial) (rows []table.Wording) {
	trials = slices.DeleteFunc(slices.Clone(trials), func(r *trial) bool { return !r.meant || r.origin == madeUp })
	counts := map[[2]string]int{}
	for _, r := range trials {
		if r.origin == renamed {
			continue // it shows only where a name may stand
		}
		for _, w := range r.seen.Words {
			counts[[2]string{w.Text}]++
		}
	}
	for _, standIn := range []string{model.Edge, model.Unknown, model.Number, model.KnownWord, model.Name, model.NewPair} {
		counts[[2]string{standIn}] = minWordCount
	}
	for _, r := range trials {
		before := model.Edge
		for _, w := range r.seen.Words {
			if counts[[2]string{w.Text}] < minWordCount {
				w.Text = model.StandIn(w)
			}
			counts[[2]string{before, w.Text}]++
			before = w.Text
		}
		counts[[2]string{before, model.Edge}]++
	}
	maps.DeleteFunc(counts, func(_ [2]string, n int) bool { return n < minWordCount })
	for _, words := range slices.SortedFunc(maps.Keys(counts), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		rows = append(rows, table.Wording{Words: slices.DeleteFunc(words[:], func(w string) bool { return w == "" })})
	}
	return rows
}

// A sparse is a logistic regression on the rows of a wording, learned by AdaGrad.
type sparse struct {
	rate             float64
	weights, squares []float64
}

func newSparse(rows int, rate float64) *sparse {
	return &sparse{rate, make([]float64, rows), make([]float64, rows)}
}

func (s *sparse) update(rows []model.WordingID, target, weight float64) {
	var logOdds float64
	for _, id := range rows {
		logOdds += s.weights[id]
	}
	gradient := weight * (model.Sigmoid(logOdds) - target)
	for _, id := range rows {
		s.squares[id] += gradient * gradient
		s.weights[id] -= s.rate * gradient / math.Sqrt(1+s.squares[id])
	}
}

func (s *sparse) cost(id int) table.Cost {
	return modelfile.Round(s.weights[id]/float64(wordingPrecision)) * wordingPrecision
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
