package table

// Spellings are the dearer ways to write the tokens of a text. They are read only where it has no parse.
type Spellings struct {
	Patterns []DFA // each accepts as any class but Unknown
	Bodies   [][]Rewrite
	List     []Spelling
}

// A PatternID is a place in Spellings.Patterns, and a BodyID in Spellings.Bodies. Both count from 1, and 0 is none.
type (
	PatternID int32
	BodyID    int32
)

// EndMark is what the pattern of a Terms.Before reads at the end of the input. Unicode keeps it for such uses.
const EndMark = "\uFFFF"

// A Spelling reads its Head, any number of the rewrites of its Body, and its Tail.
type Spelling struct {
	Symbol Symbol // the terminal that it is read as, or End if it lies between tokens
	Drops  bool   // it writes nothing
	Head   []Part
	Body   BodyID
	Tail   []Part
	After  []Symbol // if there are any, the token before it is one of them
	First  bool     // no token comes before it
	Last   bool     // a whole sentence comes before it
	Terms
}

// A Rewrite is one step through the body of a spelling.
type Rewrite struct {
	Part
	Terms
}

// A Part reads the longest match of a pattern, or nothing if it has none, and writes what it converts that to.
type Part struct {
	Pattern    PatternID
	Conversion Conversion
	Text       string // for Replaced
}

// A Conversion says what a Part writes.
type Conversion int32

// The conversions.
const (
	Verbatim  Conversion = iota
	Replaced             // by Text
	Escaped              // as between the double quotes of JSON or Go
	Unescaped            // without the backslash of each escape
	Lowered              // in small letters
	conversions
)

// Terms say where a spelling or a rewrite applies, and what it takes to use it.
type Terms struct {
	Before  PatternID // must match what follows
	Cost    Cost
	Guess   bool   // the writer may have meant something else
	Message string // what is wrong with the text, for people
}

func (f *format) spellings(c *cursor) {
	s := &f.Spellings
	list(c, &s.Patterns, pattern)
	list(c, &s.Bodies, func(c *cursor, body *[]Rewrite) {
		list(c, body, func(c *cursor, r *Rewrite) {
			f.spellingPart(c, &r.Part)
			f.terms(c, &r.Terms)
		})
	})
	list(c, &s.List, f.spelling)
}

func pattern(c *cursor, dfa *DFA) {
	list(c, &dfa.States, func(c *cursor, s *DFAState) {
		index(c, &s.Class, int(EndClass)+1)
		list(c, &s.Edges, func(c *cursor, e *DFAEdge) {
			index(c, &e.Low, 1<<8)
			index(c, &e.High, 1<<8)
			index(c, &e.To, len(dfa.States))
		})
	})
}

func (f *format) spelling(c *cursor, s *Spelling) {
	f.terminal(c, &s.Symbol)
	flag(c, &s.Drops)
	list(c, &s.Head, f.spellingPart)
	index(c, &s.Body, len(f.Spellings.Bodies)+1)
	list(c, &s.Tail, f.spellingPart)
	list(c, &s.After, f.terminal)
	flag(c, &s.First)
	flag(c, &s.Last)
	f.terms(c, &s.Terms)
	c.check(s.Cost > 0)
}

func (f *format) spellingPart(c *cursor, p *Part) {
	index(c, &p.Pattern, len(f.Spellings.Patterns)+1)
	index(c, &p.Conversion, int(conversions))
	text(c, &p.Text)
}

func (f *format) terms(c *cursor, t *Terms) {
	index(c, &t.Before, len(f.Spellings.Patterns)+1)
	number(c, &t.Cost)
	c.check(t.Cost >= 0)
	flag(c, &t.Guess)
	text(c, &t.Message)
}

// HasSpellings reports whether the grammar declares any.
func (g *Grammar) HasSpellings() bool { return len(g.Spellings.List) > 0 }
