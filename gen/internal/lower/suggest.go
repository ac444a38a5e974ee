package lower

import (
	"iter"

	"github.com/glrgen/glrgen/gen/internal/suggest"
)

// maxSuggestions keeps a large grammar full of undefined names from taking quadratic time.
const maxSuggestions = 100

// didYouMean returns the end of a message about a name that is not among known, or "".
func (l *lowerer) didYouMean(name string, known iter.Seq[string]) string {
	l.suggestions++
	if l.suggestions > maxSuggestions {
		return ""
	}
	if near := suggest.Nearest(name, known); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}
