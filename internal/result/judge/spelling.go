package judge

import (
	"slices"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
)

// The doubts of a parse that used spellings.
const (
	Guessed   result.Doubt = "guessed"
	Rewritten result.Doubt = "rewritten"
)

// onlyRespelled reports whether p has edits, and all are spellings.
func onlyRespelled(p *result.Parse) bool {
	return p.Respelled && !slices.ContainsFunc(p.Edits, func(e tree.Edit) bool { return e.Terms == nil })
}

// firstGuess returns the first spelling of p that is a guess, or nil. No tolerance excuses one.
func firstGuess(p *result.Parse) *tree.Edit {
	for i := 0; p.Respelled && i < len(p.Edits); i++ {
		if e := &p.Edits[i]; e.Terms != nil && e.Terms.Guess {
			return e
		}
	}
	return nil
}

func guessed(e *tree.Edit) result.Verdict {
	reason := "it guesses what was meant"
	if e.Terms.Message != "" {
		reason += ": " + e.Terms.Message
	}
	return doubt(Guessed, reason)
}

// rewritten is the last of all doubts, so that a caller who accepts it overlooks no other.
func (s *Standard) rewritten(p *result.Parse) result.Verdict {
	if onlyRespelled(p) && s.hasTooManyEdits(p) {
		return doubt(Rewritten, "it had to be rewritten, though nothing was lost")
	}
	return result.Verdict{}
}
