package table

// Confidence is what a model needs to say how likely a parse is to be right. Its weights are
// log odds, in thousandths.
type Confidence struct {
	// Threshold is the least confidence of a good parse, in thousandths.
	Threshold Cost
	// Weights is by Estimate and then by Signal. It is empty if the model gives no confidence.
	Weights [][]Cost
	Wording []Wording
}

// Fitted reports whether the model gives a confidence.
func (c *Confidence) Fitted() bool { return len(c.Weights) > 0 }

// A Wording is a word or a pair of words that the corpus has, and what it says of an input.
type Wording struct {
	Words []string
	Topic Cost // that the input is like the corpus, and unlike other talk
	Risk  Cost // that the parser gets it wrong
}

// An Estimate is a chance, found by logistic regression on the signals.
type Estimate int32

// The estimates. Their numbers are stored.
const (
	Related       Estimate = iota // the words are a request of the kind that the corpus has
	Said                          // a recogniser's hypotheses are of a request, and not of noise
	RightText                     // if so, the value of a text is wholly right
	RightList                     // if so, the value chosen among hypotheses is wholly right
	EstimateCount                 // not an estimate
)

// A Signal is a number that describes a parse. Fillers, and words that were taken back, count in none.
type Signal int32

// The signals. Their numbers are stored, so new ones go at the end.
const (
	Intercept     Signal = iota // always 1
	Lead                        // over the cheapest parse with another value
	Tie                         // 1 if there is no lead, and soon 0
	Length                      // of the input
	SkippedShare                // of its words
	SkippedKnown                // the skipped words that the grammar has
	SkippedNew                  // the skipped words that the corpus has not
	WildcardWords               // the words that went into wildcards
	Guesses                     // the substitutions and insertions
	NewShare                    // of the words, those that neither the corpus nor the grammar has
	NewPairShare                // of the pairs of words, those that the corpus has not
	TopicSum                    // of Wording.Topic
	TopicMean                   // the same, for each word
	RiskSum                     // of Wording.Risk
	EmptyValue                  // 1 if the value says nothing
	Doubted                     // 1 if the judge has another reason for doubt

	// These are 0 but for a recogniser's hypotheses.
	Dissent     // the share of the list that has another value, by the recogniser's scores
	RivalShare  // the same, by the model's costs
	Silence     // the share of the list that has no value, by the recogniser's scores
	SilenceNear // how near in cost the cheapest hypothesis with no value is
	Lag         // how far the recogniser put this hypothesis below its best
	Spread      // how unsure the recogniser is of its best

	Prominence // how far the likeliest intent stands out, where a model chooses among intents

	SignalCount // not a signal
)

func (f *format) threshold(c *cursor) { number(c, &f.Model.Confidence.Threshold) }

func (f *format) estimate(c *cursor, weights *[]Cost) {
	rest(c, weights, 1, number)
	c.check(len(f.Model.Confidence.Weights) == int(EstimateCount) && len(*weights) <= int(SignalCount))
}

func (f *format) wording(c *cursor, w *Wording) {
	list(c, &w.Words, text)
	c.check(len(w.Words) == 1 || len(w.Words) == 2)
	number(c, &w.Topic)
	number(c, &w.Risk)
}
