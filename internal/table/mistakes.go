package table

import (
	"cmp"
	"slices"
)

// Mistakes is what a grammar declares about repairing mistakes and reporting them.
type Mistakes struct {
	// Recover says that each mistake gets the repair that the text supports, which need not be the cheapest.
	Recover      bool
	Prices       []Price       // sorted by symbol
	Descriptions []Description // sorted by symbol
	Brackets     []Pair        // beside (), [] and {}
}

// A Price is the cost of inserting one terminal.
type Price struct {
	Symbol Symbol
	Cost   Cost
}

// A Description is what messages call a symbol.
type Description struct {
	Symbol Symbol
	Text   string
}

func (m *Mistakes) declared() bool {
	return m.Recover || len(m.Prices)+len(m.Descriptions)+len(m.Brackets) > 0
}

// Description returns what the grammar says to call x in messages, or "".
func (g *Grammar) Description(x Symbol) string {
	list := g.Mistakes.Descriptions
	if i, ok := slices.BinarySearchFunc(list, x, func(d Description, x Symbol) int { return cmp.Compare(d.Symbol, x) }); ok {
		return list[i].Text
	}
	return ""
}

// InsertionCost returns the cost of inserting the shortest sentence of x, if a terminal that has no
// Price costs unpriced.
func (g *Grammar) InsertionCost(x Symbol, unpriced Cost) Cost {
	cost, prices := Cost(g.Symbols[x].Shortest)*unpriced, g.Mistakes.Prices
	if len(prices) == 0 {
		return cost
	}
	for _, t := range g.AppendShortest(nil, x) {
		if i, ok := slices.BinarySearchFunc(prices, t, func(p Price, t Symbol) int { return cmp.Compare(p.Symbol, t) }); ok {
			cost += prices[i].Cost - unpriced
		}
	}
	return cost
}

// CheapestInsertion returns a cost that no InsertionCost is below.
func (g *Grammar) CheapestInsertion(unpriced Cost) Cost {
	for _, p := range g.Mistakes.Prices {
		unpriced = min(unpriced, p.Cost)
	}
	return unpriced
}

// AppendShortest appends the terminals of the shortest sentence of x, which must not be TooLong.
func (g *Grammar) AppendShortest(terminals []Symbol, x Symbol) []Symbol {
	for todo := []Symbol{x}; len(todo) > 0; {
		x, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch info := &g.Symbols[x]; {
		case g.IsTerminal(x):
			terminals = append(terminals, x)
		case info.Shortest > 0:
			for _, slot := range slices.Backward(g.Rules[info.ShortestRule].RHS) {
				todo = append(todo, slot.Symbol)
			}
		}
	}
	return terminals
}

// FindLiteral returns the terminal of a literal, or End if the grammar has none.
func (g *Grammar) FindLiteral(text string) Symbol {
	isIt := func(s SymbolInfo) bool { return s.Kind == Literal && s.Name == text }
	return Symbol(max(0, slices.IndexFunc(g.Symbols[:g.Terminals], isIt)))
}

// Brackets returns the pairs that the grammar declares, and those of (), [] and {} that it has.
func (g *Grammar) Brackets() []Pair {
	pairs := slices.Clone(g.Mistakes.Brackets)
	for _, texts := range [...]string{"()", "[]", "{}"} {
		if p := (Pair{g.FindLiteral(texts[:1]), g.FindLiteral(texts[1:])}); p.Open != End && p.Close != End {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// Separates reports whether a terminal stands between the elements of lists.
func (g *Grammar) Separates(t Symbol) bool {
	info := &g.Symbols[t]
	return t != End && t == g.Scanning.LineEnd || info.Kind == Literal && (info.Name == "," || info.Name == ";")
}

func (f *format) mistakes(c *cursor) {
	m := &f.Mistakes
	flag(c, &m.Recover)
	list(c, &m.Prices, func(c *cursor, p *Price) {
		f.terminal(c, &p.Symbol)
		number(c, &p.Cost)
		c.check(p.Cost > 0)
	})
	list(c, &m.Descriptions, func(c *cursor, d *Description) {
		index(c, &d.Symbol, len(f.Symbols))
		text(c, &d.Text)
	})
	list(c, &m.Brackets, f.pair)
}
