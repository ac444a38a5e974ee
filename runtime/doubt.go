package runtime

import (
	"fmt"

	"github.com/glrgen/glrgen/internal/result"
)

// A Doubt is why a parse is not good. Later releases may add more.
type Doubt string

// The doubts.
const (
	TooManyEdits  Doubt = "too_many_edits" // for the tolerance
	NothingKept   Doubt = "nothing_kept"
	KeepIgnored   Doubt = "keep_ignored"   // a word to keep, or a correction, lies outside the parse
	ValueMissing  Doubt = "value_missing"  // an insertion stands for part of the value
	CloseRival    Doubt = "close_rival"    // the input could as well mean something else
	Unlikely      Doubt = "unlikely"       // the recogniser much preferred a hypothesis that has no parse
	InParts       Doubt = "in_parts"       // it was put together from parts, and is not a sentence
	Unrelated     Doubt = "unrelated"      // the model finds it likelier that the input is noise, or about something else
	LowConfidence Doubt = "low_confidence" // below the model's threshold
	UnclearRepair Doubt = "unclear_repair" // the speaker took something back, and it is not clear what
	Abandoned     Doubt = "abandoned"      // the speaker took it all back
	BrokenPhrase  Doubt = "broken_phrase"  // a part of a number, or of another atomic phrase, may have been left out
	BadValue      Doubt = "bad_value"      // a conversion failed, or a rule rejects what it read
	LostSlot      Doubt = "lost_slot"      // a skipped word could have changed the value
	Guessed       Doubt = "guessed"        // a spelling was used that the grammar calls a guess
	Rewritten     Doubt = "rewritten"      // spellings went past the tolerance, but lost nothing, and there is no other doubt
)

// A DoubtError comes with a parse that is not good.
type DoubtError struct {
	Doubt  Doubt
	Reason string // for people
	// For a LostSlot: the word that was skipped, and the key that it may have been meant for, as in
	// "room" or "from.city". Slot is empty if that cannot be told.
	Word, Slot string

	damaged *result.Parse // if the grammar declares recover, and the doubt is its edits
}

// Error gives the Reason. Under a grammar that declares recover, it gives the first of too many mistakes.
func (e *DoubtError) Error() string {
	if e.damaged == nil {
		return "doubtful parse: " + e.Reason
	}
	mistakes := mistakesOf(e.damaged)
	if len(mistakes) > 1 {
		return fmt.Sprintf("%v (and %d more)", mistakes[0], len(mistakes)-1)
	}
	return mistakes[0].Error()
}

// Good reports whether the parse can be acted on.
func (r *Result) Good() bool { return r.parse.Good() }

// Err returns a [*DoubtError] if the parse is not good, and otherwise nil.
func (r *Result) Err() error {
	if r.Good() {
		return nil
	}
	e := &DoubtError{Doubt: Doubt(r.parse.Doubt), Reason: r.parse.Reason, Word: r.parse.Word, Slot: r.parse.Slot}
	if e.Doubt == TooManyEdits && len(r.parse.Edits) > 0 && r.parse.Grammar.Mistakes.Recover {
		e.damaged = r.parse
	}
	return e
}
