package table

// Indices into LeftContext.Marks and LeftContext.Goals.
type (
	MarkID int32
	GoalID int32
)

// If there are any marks, the first mark and the first goal are unused.
const (
	NoMark MarkID = 0
	NoGoal GoalID = 0
)

// LeftContext says which phrases the chart parser builds only where they are predicted, and what
// predicts them. It is empty for a grammar that marks none.
type LeftContext struct {
	Marks       []Mark
	Goals       []Goal
	Predictions []Prediction // sorted by rule and slot
}

// A Mark picks out context-dependent phrases.
type Mark struct {
	Name    string // of their rule, or "" for any
	Pattern Expr   // what their features must say, if anything. A variable is any value but false
}

// Covers reports whether phrases of a symbol can have the mark. Helpers never do.
func (m Mark) Covers(s *SymbolInfo) bool {
	return s.Kind == Named && (m.Name == "" || m.Name == s.Name)
}

// A Goal is a category restricted to what prediction looks at: its symbol and at most one mark.
type Goal struct {
	Symbol Symbol
	Mark   MarkID
	// Corners holds, sorted, the marked goals that can begin this one, itself included.
	Corners []GoalID
}

// A Prediction says that a rule whose slots before Slot are matched predicts Goal after them,
// provided that Needs is NoGoal or was predicted where the rule began.
type Prediction struct {
	Rule        Rule
	Slot        int32
	Goal, Needs GoalID
}

func (f *format) mark(c *cursor, m *Mark) {
	text(c, &m.Name)
	f.exprID(c, &m.Pattern)
}

func (f *format) goal(c *cursor, g *Goal) {
	index(c, &g.Symbol, len(f.Symbols))
	index(c, &g.Mark, len(f.Context.Marks))
	rest(c, &g.Corners, 1, f.goalID)
}

func (f *format) goalID(c *cursor, g *GoalID) { index(c, g, len(f.Context.Goals)) }

func (f *format) prediction(c *cursor, p *Prediction) {
	f.ruleID(c, &p.Rule)
	if c.check(int(p.Rule) < len(f.Rules)) {
		index(c, &p.Slot, len(f.Rules[p.Rule].RHS))
	}
	f.goalID(c, &p.Goal)
	f.goalID(c, &p.Needs)
}

func (f *format) ruleID(c *cursor, r *Rule) { index(c, r, len(f.Rules)) }
