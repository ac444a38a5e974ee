package table

// An Ngram gives a run of tokens a part in the cost model.
type Ngram struct {
	Role Role
	// Words are normalised, without the punctuation that is free to skip. A Split keeps that too.
	Words       []string
	Cost        Cost
	Replacement []string // of a Confusion; normalised like Words
}

// A Role is what an Ngram does.
type Role int32

// The roles.
const (
	Skip       Role = iota // Words may be skipped together at Cost; for one word this replaces the default
	Filler                 // the same, and the words carry no meaning
	Keep                   // none of Words is ever skipped where all of them stand together
	Correction             // Words retract what came before them
	Confusion              // Words may be read as Replacement
	Split                  // no fragment reaches across the end of this one token
	Hesitation             // Words are a sign that the speaker broke off. They are a Filler too
	Marker                 // Words take back what came before them, if what follows takes its place
	Negation               // Words turn the sentence round: they are kept, and free text does not hide them
	roleCount
)

// A Strategy is a way to search.
type Strategy int32

// The strategies.
const (
	Skipping Strategy = iota
	Strict
	Editing
	Islands
	Repairing
	FewestPhrases
)

// StrategyNames spells each Strategy as grammars and flags do.
var StrategyNames = [...]string{
	Skipping: "skip", Strict: "strict", Editing: "edit", Islands: "islands", Repairing: "repair", FewestPhrases: "phrases",
}

// Unlimited is a Beam or MaxGap that is not set.
const Unlimited = -1

// Settings are a grammar's own options, which the caller may override.
type Settings struct {
	Strategy Strategy
	Beam     int32
	MaxGap   int32
	MaxCost  Cost

	SkipCost     Cost
	InsertCost   Cost
	RepeatCost   Cost // of the first of two equal runs of words; Never if repeats are not cheap
	FragmentCost Cost
	Slope        bool
	Typos        int32 // the most typing errors in a word
	TypoCost     Cost  // of each

	// A parse is good when its edits cost at most Allowance, and Tolerance for each token kept.
	Tolerance Cost
	Allowance Cost
	// MinMargin is how much more than a good parse any with another value must cost.
	MinMargin Cost

	// RecogniserWeight is the cost of one unit of a recogniser's log score.
	RecogniserWeight Cost

	// FalseStarts says that what a speaker takes back is found and left out.
	FalseStarts bool
	// GuardSlots says that a parse is in doubt if it skips an unlisted word that could have changed its value.
	GuardSlots bool

	// DecimalComma says that number(x) reads "1.000,5" and not "1,000.5".
	DecimalComma bool
}

// NeedsSpeech reports whether the parser needs the extension of package runtime/speech.
func (s *Settings) NeedsSpeech() bool { return s.FalseStarts || s.GuardSlots }

// Costs that a grammar gets when it does not name one.
const (
	FillerCost     = Unit / 10
	CorrectionCost = Unit / 10
	RepeatCost     = Unit / 10
	ConfusionCost  = Unit
	WildcardCost   = Unit / 2
)

// DefaultSettings returns the settings of a grammar that declares none.
func DefaultSettings() Settings {
	return Settings{
		Beam: Unlimited, MaxGap: Unlimited, MaxCost: Never,
		SkipCost: Unit, InsertCost: Unit, RepeatCost: Never, FragmentCost: Unit, TypoCost: Unit / 2,
		Tolerance: Unit * 3 / 10, RecogniserWeight: Unit,
	}
}

// MostTypos is the most typing errors in one word. With more, most words are near many others.
const MostTypos = 2
