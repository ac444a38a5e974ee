package mistake

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/internal/result/tree"
)

// Find returns the mistakes of a tree, in order. Each spelling is one, and so is each run of other edits.
func Find(t *tree.Tree, lines *tree.Lines) []Mistake {
	var mistakes []Mistake
	others := *t
	others.Edits = nil
	for _, e := range t.Edits {
		if e.Terms == nil {
			others.Edits = append(others.Edits, e)
		} else {
			mistakes = append(mistakes, Mistake{At: e.Start, Message: wordSpelling(t, e), Opener: Nowhere})
		}
	}
	if mistakes == nil {
		return findRuns(t, lines)
	}
	mistakes = append(mistakes, findRuns(&others, lines)...)
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return cmp.Compare(a.At, b.At) })
	return mistakes
}

func wordSpelling(t *tree.Tree, e tree.Edit) string {
	const longest = 40
	switch found := t.Input[e.Start:e.End]; {
	case e.Terms.Message != "":
		return e.Terms.Message
	case e.Kind == tree.Inserted:
		return "missing " + Name(t.Grammar, e.Symbol)
	case e.Kind == tree.Skipped:
		return fmt.Sprintf("unexpected %.*q", longest, found)
	default:
		return fmt.Sprintf("%.*q should be %.*q", longest, found, longest, e.Text)
	}
}
