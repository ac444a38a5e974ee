package modelfile

import (
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

var estimateNames = [table.EstimateCount]string{
	table.Related: "related", table.Said: "said", table.RightText: "text", table.RightList: "list",
}

var signalNames = [table.SignalCount]string{
	table.Intercept: "always", table.Lead: "lead", table.Tie: "tie", table.Length: "length",
	table.SkippedShare: "skipped", table.SkippedKnown: "skipped known", table.SkippedNew: "skipped new",
	table.WildcardWords: "wildcards", table.Guesses: "guesses", table.NewShare: "new words", table.NewPairShare: "new pairs",
	table.TopicSum: "topic", table.TopicMean: "mean topic", table.RiskSum: "risk", table.EmptyValue: "empty", table.Doubted: "doubted",
	table.Dissent: "dissent", table.RivalShare: "rivals", table.Silence: "silence", table.SilenceNear: "near silence",
	table.Lag: "lag", table.Spread: "spread", table.Prominence: "prominence",
}

// NoWeights returns the weights of a table.Confidence, all zero.
func NoWeights() [][]table.Cost {
	weights := make([][]table.Cost, table.EstimateCount)
	for e := range weights {
		weights[e] = make([]table.Cost, table.SignalCount)
	}
	return weights
}

func (f *File) writeConfidence(line func(...string), number func(table.Cost) string) {
	c := &f.Confidence
	if c.Fitted() {
		line("threshold", number(c.Threshold))
	}
	for e, weights := range c.Weights {
		for s, weight := range weights {
			if weight != 0 || table.Signal(s) == table.Intercept {
				line("signal", number(weight), estimateNames[e], signalNames[s])
			}
		}
	}
	for _, w := range c.Wording {
		line(append([]string{"wording", number(w.Topic), number(w.Risk)}, w.Words...)...)
	}
}

func (f *File) readThreshold(fields []string) (problem string) {
	if len(fields) != 1 {
		return noSuchLine
	}
	f.Confidence.Threshold, problem = readNumber(fields[0])
	if f.Confidence.Threshold < 0 || f.Confidence.Threshold > table.Unit {
		return fmt.Sprintf("the threshold %.20q is not between 0 and 1", fields[0])
	}
	return problem
}

func (f *File) readSignal(fields []string) (problem string) {
	if len(fields) != 3 {
		return noSuchLine
	}
	estimate := slices.Index(estimateNames[:], fields[1])
	signal := slices.Index(signalNames[:], fields[2])
	if estimate < 0 || signal < 0 {
		return fmt.Sprintf("there is no signal %.20q of an estimate %.20q", fields[2], fields[1])
	}
	if !f.Confidence.Fitted() {
		f.Confidence.Weights = NoWeights()
	}
	f.Confidence.Weights[estimate][signal], problem = readNumber(fields[0])
	return problem
}

func (f *File) readWording(fields []string) (problem string) {
	if len(fields) != 3 && len(fields) != 4 {
		return noSuchLine
	}
	topic, problem := readNumber(fields[0])
	if problem != "" {
		return problem
	}
	risk, problem := readNumber(fields[1])
	f.Confidence.Wording = append(f.Confidence.Wording, table.Wording{Words: fields[2:], Topic: topic, Risk: risk})
	return problem
}
