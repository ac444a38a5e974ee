package lattice

import "github.com/glrgen/glrgen/internal/table"

// A Pos is a node of a lattice. Every arc leads to a higher one.
type Pos int32

// Indices into a Lattice.
type (
	ArcID  int32
	SkipID int32
)

// An Arc offers a symbol between two positions.
type Arc struct {
	From, To Pos
	Symbol   table.Symbol // a nonterminal if the arc is a phrase that was parsed before
	First    table.Symbol // the terminal that it begins with, or AnyTerminal
	Cost     table.Cost
	Edit     table.Cost // the part of Cost that is an edit
}

// AnyTerminal is the First of an arc whose first terminal is not known.
const AnyTerminal table.Symbol = -1

// A Skip offers to pass over tokens.
type Skip struct {
	From, To Pos
	Tokens   int32
	Cost     table.Cost
	Edit     table.Cost
}

// A Lattice is the input. It runs from position 0 to Last.
type Lattice struct {
	Last  Pos
	Arcs  []Arc  // sorted by From
	Skips []Skip // sorted by From
	// Boundary, if not empty, holds for each position the extra cost of starting a fragment there.
	Boundary []table.Cost
	// Walls, if not empty, holds for each position the earliest start of a fragment that ends there.
	Walls []Pos
}
