package forest

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// Features is a Unifier's name for a feature structure, or for a rule that is partly matched.
// Zero is the structure with no constraints, which tokens and inserted phrases have.
type Features int32

// A Step is one move of a parser. A derivation is its steps in order, so children come before parents.
type Step struct {
	Kind     StepKind
	Arc      lattice.ArcID  // of a Shifted
	Skip     lattice.SkipID // of a Skipped
	Symbol   table.Symbol   // of an Inserted
	Rule     table.Rule     // of a Reduced, like the rest
	From, To lattice.Pos    // both zero if the phrase is empty
	Features Features
}

// A StepKind is the kind of a Step.
type StepKind uint8

// The kinds of step.
const (
	Shifted StepKind = iota
	Skipped
	Inserted
	Reduced
)
