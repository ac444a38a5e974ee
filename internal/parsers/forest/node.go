package forest

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/table"
)

type (
	// A NodeID is a node of a forest.
	NodeID int32
	// An AltID is an analysis of a node.
	AltID int32
)

// The absence of a node, and the end of a list of analyses.
const (
	NoNode NodeID = -1
	NoAlt  AltID  = -1
)

// A Span is a stretch of the lattice: where it starts, and where it ends.
type Span = [2]lattice.Pos

// A Price is a cost, and the part of it that is for edits.
type Price struct{ Cost, Edits table.Cost }

// Plus returns the sum of two prices.
func (p Price) Plus(q Price) Price { return Price{p.Cost + q.Cost, p.Edits + q.Edits} }

// A NodeKind says what a node stands for, and so what its What is.
type NodeKind uint8

// The GLR parser builds rules from the right, with suffixes and gaps. The chart parser builds them
// from the left, with prefixes and skips.
const (
	SymbolNode    NodeKind = iota // a token or a phrase of the table.Symbol What
	SuffixNode                    // two or more symbols after the dot of the table.Item What
	GapNode                       // the cheapest skips around its Right, which is the symbols after the dot of What
	PrefixNode                    // the first children of a rule
	SkipNode                      // its Left, if any, and then the lattice.SkipID What
	UncoveredNode                 // a SkipNode between the phrases of a cover, where an earlier skip is no better
	ChoiceNode                    // no part of a rule. Of its analyses that tie, the one added last wins
)

// A Node packs every analysis of one stretch of input as one thing, with equal features.
type Node struct {
	Price    // of the cheapest analysis
	What     int32
	Start    lattice.Pos
	End      lattice.Pos // equal to Start, and meaningless, in an empty node
	Features Features
	Alts     AltID // the analysis added last
	Kind     NodeKind

	// The forest does not read the rest. The GLR parser keeps them here, beside what it reads with them.
	Settled bool       // the cost is final, and other nodes may be built on this one
	Sibling NodeID     // the next node of the same symbol that ends here
	Fit     fit.Fit    // where it can stand, if precedence has overruled some actions
	Before  table.Cost // of a SymbolNode: the cheapest stack that it can be pushed on
}

// Empty reports whether n covers no input.
func (n *Node) Empty() bool { return n.Start == n.End }

// An Alt is one analysis of a node: Left, then Right, then the move How.
type Alt struct {
	Cost        table.Cost // not counting the children
	Left, Right NodeID     // either may be NoNode
	How         Move
	Next        AltID // the analysis of the same node that was added before
}

// A Move is what ends an analysis. If it is not negative, it reduces by that table.Rule.
type Move int32

// The moves that are no reduction.
const (
	Joins      Move = -1 // nothing: the node is a part of something larger
	Inserts    Move = -2 // the node's whole symbol is inserted
	firstShift Move = -3 // and below: see Shifts
)

// Shifts returns the move that reads an arc.
func Shifts(arc lattice.ArcID) Move { return firstShift - Move(arc) }

// IsShift reports whether m reads an arc.
func (m Move) IsShift() bool { return m <= firstShift }

func (m Move) arc() lattice.ArcID { return lattice.ArcID(firstShift - m) }
