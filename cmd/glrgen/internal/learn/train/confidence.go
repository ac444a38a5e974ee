package train

import (
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/table"
)

// A confidence is the chance that something was meant, times the chance that the value is then right.
// The second depends on the ranker's margins, so it is fitted only on records that the ranker never saw.

// The priors. A signal that is not listed has no weight in that estimate.
var (
	relatedPrior = prior{
		table.Intercept: {4, 2}, table.Length: {0, 0.5}, table.SkippedShare: {-1, 1}, table.SkippedNew: {-0.5, 1},
		table.WildcardWords: {0, 1}, table.Guesses: {0, 1}, table.NewShare: {-3, 1}, table.NewPairShare: {-1, 1},
		table.TopicSum: {1, 1}, table.TopicMean: {0, 1}, table.EmptyValue: {0, 2}, table.Prominence: {0, 2},
	}
	// saidPrior is centred on the weights for a text.
	saidPrior = prior{
		table.Intercept: {0, 2}, table.Lead: {0, 1}, table.Length: {0, 1}, table.SkippedShare: {0, 1}, table.SkippedNew: {0, 1},
		table.WildcardWords: {0, 1}, table.Guesses: {0, 1}, table.NewShare: {0, 1}, table.NewPairShare: {0, 1},
		table.TopicSum: {0, 1}, table.TopicMean: {0, 1}, table.EmptyValue: {0, 2}, table.Dissent: {0, 1}, table.RivalShare: {0, 1},
		table.Silence: {0, 2}, table.SilenceNear: {0, 2}, table.Lag: {0, 1}, table.Spread: {0, 1},
	}
	rightPrior = prior{
		table.Intercept: {1.5, 1.5}, table.Lead: {0.7, 0.5}, table.Tie: {-1.5, 0.7}, table.Length: {0, 0.3},
		table.SkippedShare: {0, 0.7}, table.SkippedKnown: {-0.3, 0.5}, table.SkippedNew: {-0.5, 0.5},
		table.WildcardWords: {-0.5, 0.5}, table.Guesses: {-0.5, 0.5}, table.NewShare: {0, 0.7}, table.NewPairShare: {-0.5, 1},
		table.RiskSum: {-0.3, 0.3}, table.EmptyValue: {-1, 2}, table.Doubted: {-1, 1},
		table.Dissent: {-1, 1}, table.RivalShare: {-1, 1}, table.Silence: {0, 1}, table.SilenceNear: {0, 1},
		table.Lag: {0, 1}, table.Spread: {0, 1}, table.Prominence: {0, 0.3},
	}
)

// fitConfidence fits the estimates, and sets the threshold.
func (t *trainer) fitConfidence() error {
	if !t.learns(Confidence) {
		return nil
	}
	trials, err := t.tryCorpus()
	if err != nil || !slices.ContainsFunc(trials, func(r *trial) bool { return !r.heard() || r.transcript == nil }) {
		return err // with no values, nothing says what is right
	}
	others, err := t.tryOthers()
	if err != nil {
		return err
	}
	trials = append(trials, others...)
	c := table.Confidence{Wording: setSignals(trials), Weights: modelfile.NoWeights()}
	trials = trialsWhere(trials, func(r *trial) bool { return r.parsed })
	texts := trialsWhere(trials, func(r *trial) bool { return !r.heard() })
	lists := trialsWhere(trials, (*trial).heard)

	garbled := trialsWhere(lists, func(r *trial) bool { return r.meant && !r.seen.Empty })
	c.Weights[table.Related] = fitMeant(slices.Concat(texts, garbled), &relatedPrior)
	c.Weights[table.Said] = fitSaid(lists, c.Weights[table.Related])
	fitRight(&c, table.RightText, withDoubt(texts), rightPrior)
	if t.file.Shortlist > 0 && len(t.Unrelated) == 0 {
		spareRequests(&c, texts)
	}
	labelByTranscripts(&c, lists)
	fitRight(&c, table.RightList, lists, centredOn(rightPrior, c.Weights[table.RightText]))

	t.setThreshold(&c, trialsWhere(trials, func(r *trial) bool { return r.unseen && r.transcript == nil && !r.seen.Doubted }))
	t.reportRefusals(&c, texts)
	t.file.Confidence = c
	return nil
}

func trialsWhere(trials []*trial, keep func(*trial) bool) []*trial {
	return slices.DeleteFunc(slices.Clone(trials), func(r *trial) bool { return !keep(r) })
}

func centredOn(p prior, weights []table.Cost) prior {
	for i, w := range weights {
		p[i].mean = float64(w) / float64(table.Unit)
	}
	return p
}

func fitMeant(trials []*trial, p *prior) []table.Cost {
	points := make([]point, len(trials))
	for i, r := range trials {
		points[i] = point{&r.signals, oneIf(r.meant), r.weight}
	}
	return fitLogistic(points, p)
}

// fitSaid adapts the estimate for texts to a recogniser's lists, whose words are garbled even when something
// was meant. Lists that are nearly all requests would teach it only to refuse nothing.
func fitSaid(lists []*trial, related []table.Cost) []table.Cost {
	if countFunc(lists, func(r *trial) bool { return !r.meant }) < minHeldOut {
		return slices.Clone(related)
	}
	p := centredOn(saidPrior, related)
	return fitMeant(lists, &p)
}

// fitRight fits the chance that a value is right, given that something was meant.
func fitRight(c *table.Confidence, e table.Estimate, trials []*trial, p prior) {
	var points []point
	for _, r := range trials {
		if r.meant {
			points = append(points, point{&r.signals, r.right, r.weight})
		}
	}
	c.Weights[e] = fitLogistic(points, &p)
}

const (
	// No more than one held-out request in refusedOneIn may be called unrelated, if some of its value is right.
	refusedOneIn = 1000
	// The odds that an input is related are raised by spareStep at a time, up to maxSpareSteps times.
	spareStep, maxSpareSteps = table.Unit / 2, 12
)

// spareRequests sets how common other talk is taken to be, which made-up inputs cannot show. If the corpus
// has no other talk, it is as common as it can be while hardly any request is refused.
func spareRequests(c *table.Confidence, texts []*trial) {
	if slices.ContainsFunc(texts, func(r *trial) bool { return r.origin == fromCorpus && !r.meant }) {
		return
	}
	requests := trialsWhere(texts, func(r *trial) bool { return r.unseen && len(r.want.Without(r.got)) < len(r.want) })
	refused := func(r *trial) bool { return !new(judge.Standard).Trust(r.confidence(c)).Good() }
	for range maxSpareSteps {
		spared := countFunc(requests, refused) <= len(requests)/refusedOneIn
		c.Weights[table.Related][table.Intercept] += spareStep // once more, for those that were nearly refused
		if spared {
			return
		}
	}
}

// doubtWeight is how many outcomes, half of them wrong, are added to those of a small corpus.
const doubtWeight = 4

// withDoubt returns the trials of texts that the ranker never saw. If they are few it adds some that
// are as often wrong as right, as Laplace's rule of succession does: two records cannot show a confidence of 0.98.
func withDoubt(texts []*trial) []*trial {
	unseen := trialsWhere(texts, func(r *trial) bool { return r.unseen })
	if len(unseen) >= enoughHeldOut {
		return unseen
	}
	var doubts []*trial
	for _, r := range trialsWhere(texts, func(r *trial) bool { return r.origin == fromCorpus && r.meant }) {
		doubts = append(doubts, &trial{meant: true, right: 1.0 / 2, signals: r.signals})
	}
	return append(unseen, weighing(doubtWeight, doubts)...)
}

// labelByTranscripts takes a list that has no value to be as surely right as its transcript is, if they agree.
func labelByTranscripts(c *table.Confidence, lists []*trial) {
	wording := model.NewWording(c.Wording)
	for _, r := range lists {
		if said := r.transcript; said != nil {
			signals := wording.Signals(&said.seen)
			r.right = oneIf(said.parsed && slices.Equal(r.got, said.got)) * signals.Chance(c.Weights[table.RightText])
		}
	}
}

func (r *trial) confidence(c *table.Confidence) result.Confidence {
	return r.signals.Confidence(c, r.heard())
}

const (
	// thresholdStep is the distance between the thresholds that are tried.
	thresholdStep = table.Unit / 200
	// Unless a precision is asked for, a guess between two values is good.
	maxGuessThreshold = table.Unit / 3
	// So is a request whose intent is likelier than its slots are to be all right.
	maxIntentThreshold = table.Unit / 20
)

func (t *trainer) maxUnaskedThreshold() table.Cost {
	if t.file.Shortlist > 0 {
		return maxIntentThreshold
	}
	return maxGuessThreshold
}

// setThreshold takes the lowest threshold that is precise enough or, if no precision is asked for,
// the one that leaves the fewest wrong leaves.
func (t *trainer) setThreshold(c *table.Confidence, trials []*trial) {
	confidences := make([]result.Confidence, len(trials))
	for i, r := range trials {
		confidences[i] = r.confidence(c)
	}
	best := judgeAll(trials, confidences, 0)
	for threshold := thresholdStep; threshold <= table.Unit; threshold += thresholdStep {
		next := judgeAll(trials, confidences, threshold)
		fewerErrors := t.Precision == 0 && threshold <= t.maxUnaskedThreshold() && improves(best.attempts, next.attempts)
		if fewerErrors || best.precision() < min(t.Precision, next.precision()) {
			best = next
			c.Threshold = threshold
		}
	}
	t.Progress("the threshold calls %.1f%% of %d held-out parses good, and %.1f%% of those are right; it is a confidence of %v",
		score.Percent(best.good, len(trials)), len(trials), best.precision(), result.Chance(c.Threshold).Float())
	if best.precision() < t.Precision {
		t.Progress("warning: no threshold reaches a precision of %v%%; this is the nearest", t.Precision)
	}
}

// verdicts are what one threshold makes of some trials.
type verdicts struct {
	attempts    []attempt
	good, right int
}

func (v *verdicts) precision() float64 { return score.Percent(v.right, v.good) }

func judgeAll(trials []*trial, confidences []result.Confidence, threshold table.Cost) verdicts {
	v := verdicts{attempts: make([]attempt, len(trials))}
	standard := judge.Standard{MinConfidence: result.Chance(threshold)}
	for i, r := range trials {
		v.attempts[i].errors = len(r.want)
		if standard.Trust(confidences[i]).Good() {
			v.attempts[i].errors = r.got.Distance(r.want)
			v.good++
			v.right += int(r.right)
		}
	}
	return v
}

func (t *trainer) reportRefusals(c *table.Confidence, texts []*trial) {
	if len(t.Unrelated) == 0 {
		return
	}
	standard := judge.Standard{MinConfidence: result.Chance(c.Threshold)}
	good := countFunc(texts, func(r *trial) bool {
		return r.origin == fromUnrelated && !r.seen.Doubted && standard.Trust(r.confidence(c)).Good()
	})
	t.Progress("%.2f%% of %d unrelated requests are good, by cross-validation", score.Percent(good, len(t.Unrelated)), len(t.Unrelated))
}
