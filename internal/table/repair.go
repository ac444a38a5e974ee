package table

// Repair is what training learned about ranking the hypotheses of repair. Its numbers are in
// thousandths, as costs are, but higher is better.
type Repair struct {
	Affinities []Affinity
	Fitness    Formula // empty for the default
}

// An Affinity is the mutual information between a slot and a frame that may fill it.
type Affinity struct {
	Frame  FrameID
	Key    Label
	Filler FrameID
	Score  Cost
}

// A Formula is an arithmetic expression with each operator after its two operands.
type Formula []Term

// A Term is an operand or an operator of a Formula.
type Term struct {
	Op     TermOp
	Number Cost // of a Constant
}

// A TermOp is the kind of a Term.
type TermOp int32

// The operands, then the operators. Their numbers are stored.
const (
	Constant TermOp = iota
	Operations
	Size
	Statistics
	Plus
	Minus
	Times
	Over
)

// TermNames spells each TermOp as a model's file does.
var TermNames = [...]string{
	Operations: "operations", Size: "size", Statistics: "statistics", Plus: "+", Minus: "-", Times: "*", Over: "/",
}

// MaxTerms keeps a Formula quick, and short enough to read.
const MaxTerms = 31

// IsOperand reports whether t is no operator.
func (t Term) IsOperand() bool { return t.Op < Plus }

// WellFormed reports whether f is one expression of at most MaxTerms.
func (f Formula) WellFormed() bool {
	depth := 0
	for _, t := range f {
		if t.IsOperand() {
			depth++
		} else if depth--; depth < 1 {
			return false
		}
	}
	return depth == 1 && len(f) <= MaxTerms
}
