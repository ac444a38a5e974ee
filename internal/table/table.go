// Package table defines a compiled grammar: what the generator makes and the runtime runs.
// It also defines, once for both sides, how that is stored in generated code.
package table

import "strings"

// The kinds of index. Each counts from zero in the Grammar's slice of that name.
type (
	Symbol int32
	Rule   int32
	State  int32
	Class  int32
	Label  int32
	Expr   int32
	Row    int32
	Set    int32
)

// An Item is a rule with a dot in it. Rules number their items in order, so rule r has the items
// first(r) to first(r)+len(RHS), and first(r+1) is the one after those.
type Item int32

// Reserved indices.
const (
	End      Symbol = 0  // the terminal at the end of input
	NoState  State  = -1 // where no transition leads
	NoLabel  Label  = 0  // Labels[0] is ""
	NoExpr   Expr   = 0  // Exprs[0] is unused
	Unknown  Class  = 0  // a token that no terminal matches
	EndClass Class  = 1  // the end of input: Classes[1] is {End}
	Ignored  Class  = -1 // in a DFA: text between tokens
)

// A Cost is a preference, in thousandths of one default skip.
type Cost int64

const (
	// Unit is the cost of one default skip.
	Unit Cost = 1000
	// Never is the cost of what may not happen. Sums of a few of these do not overflow.
	Never Cost = 1 << 58
)

// A Grammar is immutable once built.
type Grammar struct {
	Name string
	Mode Mode

	Terminals int // the symbols below this number are terminals
	Symbols   []SymbolInfo
	// Rules[0] is `$accept = Start`. A symbol's rules stand in the order of preference, which is
	// the order they were written in.
	Rules  []Production
	Labels []string
	Exprs  []Expression

	States []StateInfo    // the LR(0) automaton, with a few states split; it starts in state 0
	Rows   [][]Transition // each sorted by symbol; Rows[0] is empty
	Sets   [][]Symbol     // sorted sets of terminals

	// Lookaheads holds, sorted, the reductions whose LALR(1) lookahead is less than Follow.
	// It is empty if the grammar has no use for the plain stack, and in tables of version 1.
	Lookaheads []Lookahead
	// Overruled holds, sorted, the reductions and the Shift that a state may not make before some
	// terminals, having lost a conflict there.
	Overruled []Lookahead

	Classes [][]Symbol // the terminals that one token can be, sorted
	Words   []Word     // in Words and Spaces mode: the vocabulary, sorted by text
	DFA     DFA        // in Text mode: all tokens. Otherwise: the patterns, matched against a whole word

	Scanning  Scanning
	Language  Language
	Spellings Spellings
	Mistakes  Mistakes
	// CommentStart is the state of the DFA from which it matches comments alone, or 0 if there are none.
	CommentStart int32

	Frames []Frame
	Types  []Type

	// Choices holds, sorted, the rules that are one more reading of the same any(...) as the rule before.
	Choices []Rule
	Context LeftContext

	Ngrams   []Ngram
	Settings Settings
	Model    Model
}

// Start returns the start symbol.
func (g *Grammar) Start() Symbol { return g.Rules[0].RHS[0].Symbol }

// IsTerminal reports whether s is a terminal.
func (g *Grammar) IsTerminal(s Symbol) bool { return int(s) < g.Terminals }

// A Mode is a way to cut input into tokens.
type Mode int32

// The token modes.
const (
	Words Mode = iota
	Spaces
	Text
)

// A SymbolInfo describes a terminal or a nonterminal.
type SymbolInfo struct {
	// Name is what users see: a literal's text as first written (one word of it), else the name of
	// the token, list, wildcard or rule. Helpers and the copies that precedence makes of a rule have
	// the name of the rule that they come from.
	Name string
	Kind Kind
	// Follow holds the terminals, End included, that can come directly after the symbol.
	// For End it holds those that can begin the input, with End itself if the input can be empty.
	Follow Set
	// Shortest is the length of the symbol's shortest sentence: 0 if it can be empty, 1 for a
	// terminal, and TooLong if it has none or none shorter than that.
	Shortest int32
	// ShortestRule starts that sentence. Among equals it is one that has the fewest terminals other
	// than literals, then the first. Following it always ends.
	ShortestRule Rule
	Sample       string // of a Pattern: a shortest text that it matches
	Cost         Cost   // of an AnyWord or UnknownWord: the cost of each word
	Shape        Shape  // of a Named or Group: how its value is built where no Expr says
	// Lists holds, sorted, the keys of the symbol's object that can be given more than once.
	Lists []Label
	// HoldsFragments says that the fragment rule can occur below this symbol, and that this symbol
	// is not that rule and cannot occur below it.
	HoldsFragments bool
	// Type, if set, is a FrameType. If it has one frame, the symbol's value is made into that frame.
	Type TypeID
	// Atomic says that a phrase of this rule is one thing, as a number is: no part of it may be left out.
	Atomic bool
	// Hidden says that the rule leaves no node in a tree, but for its alternatives that have names.
	Hidden bool
}

// LibraryPrefix begins the name of each file of the built-in library, and of each of its inner rules.
const LibraryPrefix = "glrgen:"

// Shows reports whether a symbol's name is for users to see. A library's inner rules are hidden as
// helpers are, so that a release may change them.
func (s *SymbolInfo) Shows() bool {
	return s.Kind != Spliced && s.Kind != Group && (s.Kind != Named || !strings.HasPrefix(s.Name, LibraryPrefix))
}

// TooLong is the Shortest of a symbol that cannot be inserted.
const TooLong = 1 << 16

// A Kind says what a symbol stands for.
type Kind int32

// Terminals, then nonterminals.
const (
	Literal     Kind = iota // also End
	Pattern                 // a regular expression, or a Range, which is in no Class
	List                    // @name; in no Class
	AnyWord                 // one word of a wildcard; in no Class
	UnknownWord             // the same, for a word that the grammar does not spell out

	Named    // a rule that the user wrote
	Spliced  // a helper whose children count as its parent's, for labels, values and printing; also $accept
	Group    // a helper with a value and labels of its own, whose children print as its parent's
	Wildcard // a whole wildcard, whose value is its text verbatim: `Wildcard = S`, `S = word | S word`, S Spliced
)

// A Shape is the default value of a rule.
type Shape int32

// The shapes.
const (
	TextShape   Shape = iota // the text
	ObjectShape              // the labelled children, and the fields of the unlabelled ones that are objects
)

// A Production is a plain rule.
type Production struct {
	LHS   Symbol
	RHS   []Slot
	Cost  Cost
	Value Expr // from "->"; NoExpr for the Shape of LHS. Never on a Spliced rule
	// Name is that of its nodes, from [as ...]. If it is empty they have the name of LHS.
	Name string
	// Cyclic says that LHS can derive itself alone through this rule.
	Cyclic bool
	// Chain says that the rule only joins two copies that precedence made of one rule. It has one
	// child, which takes its place in trees and values.
	Chain bool
	// Fragment says that this is a rule of the fragment symbol, so it pays the fragment cost.
	Fragment bool
	// Features is what the search keeps of the phrase's value: as much as some Pattern can depend on.
	// It and the slots' Constraints share their variables, and use only constants, OpObject,
	// OpVariable and OpUnify.
	Features Expr
}

// A Slot is a symbol on the right of a rule.
type Slot struct {
	Symbol Symbol
	Label  Label // never on a Spliced symbol
	// Spelling is the text that a literal adds to a value, if that is not the symbol's Name. The
	// first word of a literal of several words holds all of it, and the others are Continued.
	Spelling  string
	Continued bool
	// Pattern is an OpObject, as written after the item, that the child's value must unify with.
	// It is never on a terminal or a Spliced symbol.
	Pattern Expr
	// Constraint is what the search unifies with the child's Features.
	Constraint Expr
}

// An Expression is a node of a value that follows "->". Its Args have lower indices than it has.
type Expression struct {
	Op     Op
	Text   string  // OpText
	Number float64 // OpNumber
	Label  Label   // OpLabel, OpLabels, OpVariable
	Keys   []Label // OpObject: one for each of Args
	Args   []Expr
}

// An Op is the kind of an Expression.
type Op int32

// The operations. An absent value is null; objects and lists leave nulls out.
const (
	OpNull Op = iota
	OpTrue
	OpFalse
	OpText
	OpNumber
	OpLabel  // the value of the child with this label
	OpLabels // a list of the values of the children with this label
	OpChild  // the value of the only child
	OpObject
	OpList
	OpAdd // numbers add, texts and lists join, objects merge (the right wins); null changes nothing
	OpSubtract
	OpMultiply
	OpToNumber // number(x): null unless x is a number or the text of one
	OpToText   // text(x)
	OpVariable // ?x, named by Label. A Spliced helper shares the variables of its parent
	OpUnify    // both of its two Args
	OpDivide
	OpFloor
	OpReject // null, and the parse is not good
)

// A StateInfo is a state of the LR(0) automaton. A transition is looked for in Own, then in Shared.
type StateInfo struct {
	Kernel []Item // sorted
	Own    Row    // the transitions in which a kernel item takes part
	Shared Row    // those of the closure items alone, which many states have in common
}

// A Transition is a shift or a goto.
type Transition struct {
	Symbol Symbol
	To     State
}

// A Word is an entry of the vocabulary.
type Word struct {
	Text  string // normalised
	Class Class  // its literal, and the patterns that match it
}

// A DFA is a minimal automaton over bytes. State 0 is dead and state 1 is the start.
// A grammar that needs none has no states.
type DFA struct {
	States []DFAState
}

// A DFAState accepts as Class, unless that is Unknown.
type DFAState struct {
	Class Class
	Edges []DFAEdge // sorted and disjoint; other bytes lead to the dead state
}

// A DFAEdge leads to state To on the bytes Low to High.
type DFAEdge struct {
	Low, High byte
	To        int32
}
