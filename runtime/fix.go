package runtime

import "github.com/glrgen/glrgen/internal/result/tree"

// A Fix puts As in the place of a stretch of the input. Either may be empty.
type Fix struct {
	Change
	// Guess is false only for a spelling that, by the grammar's word, loses nothing.
	Guess bool
	// Reason is what the grammar calls the mistake, if it has a name for it.
	Reason string
}

// Fixes returns all that [Result.Repaired] does to the input, in order.
func (r *Result) Fixes() []Fix {
	if len(r.parse.Edits) == 0 {
		return nil
	}
	fixes := make([]Fix, len(r.parse.Edits))
	for i, e := range r.parse.Edits {
		fixes[i] = Fix{Change: Change{r.token(e.Start, e.End), e.Text, costOf(e.Cost)}, Guess: true}
		if e.Terms != nil {
			fixes[i].Guess = e.Terms.Guess
			fixes[i].Reason = e.Terms.Message
		} else if e.Kind == tree.Inserted {
			fixes[i].As = tree.Sample(r.parse.Grammar, e.Symbol)
		}
	}
	return fixes
}
