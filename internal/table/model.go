package table

// A Model is what training learned, bound to one grammar. A grammar that has none has no Heads.
type Model struct {
	// Heads is how many things the model has weights for.
	Heads int32
	// RuleHeads holds, by rule, the heads whose weights score its phrases.
	RuleHeads [][]Head
	Cues      []Cue
	// Actions holds the states that were seen in training, in order.
	Actions []ActionCosts
	// Confusions apply only to a recogniser's hypotheses.
	Confusions []Ngram

	// ActionWeight scales the costs of actions, in thousandths.
	ActionWeight Cost
	// These are added for each skipped token and each substitution, in thousandths of its own cost.
	SkipWeight, SubstitutionWeight Cost

	// These replace the grammar's settings. A good parse also leads any with another value by Margin.
	Tolerance, Allowance, Margin, RecogniserWeight Cost

	Repair     Repair
	Confidence Confidence

	// Shortlist, if above zero, says that the model chooses among intents that are repetitions of slots,
	// and how many wildcard phrases are built beside those of the best parse.
	Shortlist int32
}

// MaxShortlist is the most that a model's Shortlist can be.
const MaxShortlist = 10_000

// A Head is something that a model scores: a rule, all the rules of one name, or one of those below.
type Head int32

// The heads that every model has.
const (
	SkipHead       Head = iota // a skipped token
	FragmentHead               // a fragment
	HypothesisHead             // a recogniser's hypothesis as a whole
	SubstituteHead             // a substitution
	FirstRuleHead
)

// A Cue is a fact about the input, and what it adds to the cost of each head where it holds.
type Cue struct {
	Kind    CueKind
	Words   []string
	Weights []Weight
}

// A Weight may be negative.
type Weight struct {
	Head Head
	Cost Cost
}

// A CueKind says where the Words of a Cue stand in relation to what is scored.
type CueKind int32

// The kinds of cue. Their numbers are stored, so new ones go at the end.
const (
	Always     CueKind = iota
	Context            // a tag that the caller passed
	Left               // the word or two words just before
	SecondLeft         // the word before the one just before
	Earlier            // a word not far before
	First              // the first word
	Last               // the last word
	Right              // the word or two words just after
	SecondRight
	Inside // a word or two words within
	Across // the word just before and the first word

	// These hold only for a recogniser's hypotheses.
	Heard   // always, or with a tag that the caller passed
	Pooled  // a word in any hypothesis, as far as those are likely
	Says    // of a hypothesis: up to three words in a row
	Rank    // of a hypothesis: its place in the list
	Support // how likely the hypotheses are that have the word, in tenths
	ReadAs  // of a substitution: the word heard and the word meant

	Entire // the phrase as a whole: its length, or the name that it is
	Again  // a slot is filled once more

	// These have no weights. The first word is what is listed, and the others stand for it in cues.
	Classed // a word that was part of a slot
	Listed  // a name that filled one

	Within // the rule of the intent whose slot it is

	CueKindCount // not a kind
)

// OfHypotheses reports whether such a cue holds only for a recogniser's hypotheses.
func (k CueKind) OfHypotheses() bool { return Heard <= k && k <= ReadAs }

// ActionCosts are the negative log probabilities of what the parser does in one state.
type ActionCosts struct {
	State   State
	Other   Cost // of an action that is not listed
	Actions []ActionCost
}

// An ActionCost is of a shift, or else of a reduction.
type ActionCost struct {
	Shift  Symbol // End for a reduction
	Reduce Rule
	Cost   Cost
}
