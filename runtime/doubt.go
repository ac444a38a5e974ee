package runtime

import (
	"fmt"

	"github.com/glrgen/glrgen/internal/search"
)

// A Doubt is why a parse is not good. Later releases may add more.
type Doubt string

// The doubts.
const (
	TooManyEdits Doubt = "too_many_edits" // for the tolerance
	NothingKept  Doubt = "nothing_kept"
	KeepIgnored  Doubt = "keep_ignored"  // a word to keep, or a correction, lies outside the parse
	ValueMissing Doubt = "value_missing" // an insertion stands for part of the value
	CloseRival   Doubt = "close_rival"   // the input could as well mean something else
	Unlikely     Doubt = "unlikely"      // the recogniser much preferred a hypothesis that has no parse
	InParts      Doubt = "in_parts"      // it was put together from parts, and is not a sentence
)

// A DoubtError comes with a parse that is not good.
type DoubtError struct {
	Doubt  Doubt
	Reason string // for people
}

func (e *DoubtError) Error() string { return "doubtful parse: " + e.Reason }

// Good reports whether the parse can be acted on.
func (r *Result) Good() bool { return r.parse.Doubt == search.Good }

// Err returns a [*DoubtError] if the parse is not good, and otherwise nil.
func (r *Result) Err() error {
	switch p := r.parse; p.Doubt {
	case search.TooManyEdits:
		return &DoubtError{TooManyEdits, fmt.Sprintf("its edits cost %v, and the tolerance is %v", costOf(p.Costs.Edits()), costOf(p.Limit))}
	case search.NothingKept:
		return &DoubtError{NothingKept, "it keeps no token"}
	case search.KeepIgnored:
		return &DoubtError{KeepIgnored, "it leaves out a word to keep, or a correction"}
	case search.ValueMissing:
		return &DoubtError{ValueMissing, "part of its value was not in the input"}
	case search.CloseRival:
		return &DoubtError{CloseRival, "a parse with another value is nearly as likely"}
	case search.Unlikely:
		return &DoubtError{Unlikely, "the recogniser much preferred a hypothesis that has no parse"}
	case search.NoSentence:
		return &DoubtError{InParts, "it is put together from parts of which none is a sentence"}
	case search.Rearranged:
		return &DoubtError{InParts, "it is put together from parts, and the tolerance is 0"}
	case search.OnlyPhrases:
		return &DoubtError{InParts, "it is made of phrases, and is not one sentence"}
	}
	return nil
}
