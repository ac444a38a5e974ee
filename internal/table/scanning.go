package table

import "slices"

// Scanning says how the tokens of a text depend on what came before them. Each terminal that it
// names has a class to itself. A Symbol that is End stands for none.
type Scanning struct {
	LineEnd      Symbol   // the terminal that a line break gives
	After        []Symbol // the terminals after which it does; if there are none, all others
	Brackets     []Pair   // between which it does not
	Continuation string   // the text before a line break that joins two lines

	Indent, Dedent Symbol

	Comments   []Comment
	Regions    []Region
	Contextual []Symbol // scanned only where the parser can take them; the earlier is preferred
}

// MostContextual lets a set of contextual terminals fit in a word, with a bit for all other tokens.
const MostContextual = 63

// A Pair is an opening terminal and its closing one.
type Pair struct{ Open, Close Symbol }

// A Comment can hold others of its kind. The DFA ignores its Open.
type Comment struct{ Open, Close string }

// A Region is the text between a Pair. One with no Pair is the text outside all others.
type Region struct {
	Pair
	Start int32 // the state of the DFA in which its tokens start
}

// Stateless reports whether a token can be scanned from its offset alone.
func (s *Scanning) Stateless() bool {
	return s.LineEnd == End && len(s.Comments)+len(s.Regions)+len(s.Contextual) == 0
}

// FindClass returns the class of a sorted set of terminals, or Unknown if the grammar has none.
func (g *Grammar) FindClass(terminals ...Symbol) Class {
	return Class(max(0, slices.IndexFunc(g.Classes, func(c []Symbol) bool { return slices.Equal(c, terminals) })))
}

func (f *format) terminal(c *cursor, s *Symbol) { index(c, s, f.Terminals) }

func (f *format) pair(c *cursor, p *Pair) {
	f.terminal(c, &p.Open)
	f.terminal(c, &p.Close)
}

func (f *format) scanning(c *cursor) {
	s := &f.Scanning
	f.terminal(c, &s.LineEnd)
	list(c, &s.After, f.terminal)
	list(c, &s.Brackets, f.pair)
	text(c, &s.Continuation)
	f.terminal(c, &s.Indent)
	f.terminal(c, &s.Dedent)
	list(c, &s.Comments, func(c *cursor, comment *Comment) {
		text(c, &comment.Open)
		text(c, &comment.Close)
		c.check(comment.Open != "" && comment.Close != "")
	})
	list(c, &s.Regions, func(c *cursor, r *Region) {
		f.pair(c, &r.Pair)
		index(c, &r.Start, len(f.DFA.States))
	})
	list(c, &s.Contextual, f.terminal)
	c.check(len(s.Contextual) <= MostContextual)
}
