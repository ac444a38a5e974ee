package table

// This file is the stored format. Each function both writes and reads, as its cursor decides.
// Generated code holds this format for ever: add sections, and fields at the ends of records, but
// change nothing else, predictions included, without a new Version.

// layout lists the sections in the order in which they are written and read.
func layout(g *Grammar) []part {
	f := &format{Grammar: g}
	return []part{
		single("grammar", "name, mode, terminals", f.header),
		single("settings", "strategy, beam, max gap, max cost, costs of skip, insert, repeat and fragment, "+
			"slope, typos, typo cost, tolerance, allowance, min margin, recogniser weight, decimal comma", f.settings),
		each("symbols", "name, kind, follow, shortest, shortest rule, sample, cost, shape, holds fragments, n lists, type, atomic", &g.Symbols, f.symbol),
		each("rules", "left side, n (symbol, label, spelling, continued), cost, value, cyclic, chain, fragment, features, n (slot, pattern, constraint)", &g.Rules, f.rule),
		each("labels", "name", &g.Labels, text),
		each("exprs", "op, text, number, label, n keys, n args", &g.Exprs, f.expr),
		each("states", "own row, shared row, n items", &g.States, f.state),
		each("rows", "(symbol, state)...", &g.Rows, f.row),
		each("sets", "terminal...", &g.Sets, f.terminals),
		each("lookaheads", "state, rule, set", &g.Lookaheads, f.lookahead),
		each("overruled", "state, rule or 0 to shift, set", &g.Overruled, f.lookahead),
		each("classes", "terminal...", &g.Classes, f.terminals),
		each("words", "text, class", &g.Words, f.word),
		each("dfa", "class, n (low, high, state)", &g.DFA.States, f.dfaState),
		optional(!g.Scanning.Stateless(), single("scanning", "line end, n after, n (open, close), continuation, indent, dedent, "+
			"n comments (open, close), n regions (open, close, state), n contextual", f.scanning)),
		optional(g.Mistakes.declared(), single("mistakes", "recover, n prices (terminal, cost), n descriptions (symbol, text), n brackets (open, close)", f.mistakes)),
		optional(g.HasSpellings(), single("spellings", "n patterns, n bodies, n spellings", f.spellings)),
		each("phrases", "role, cost, n words, n replacements", &g.Ngrams, f.ngram),
		optional(g.Settings.NeedsSpeech(), single("speech", "false starts, guard slots", f.speech)),
		optional(g.HasOutline() || g.CommentStart != 0, single("outline", "n (rule, name), n hidden, state of comments", f.outline)),
		optional(g.Language.declared(), single("language", "code, dotless i, unspaced, prefer literals, prefer list", f.language)),
		each("joins", "left, right, elided", &g.Language.Joins, f.join),
		each("filters", "terminal, key, negated, n values", &g.Language.Filters, f.filter),
		each("ranges", "terminal, from, to, step, digits, words", &g.Language.Ranges, f.numberRange),
		each("numbers", "letters, value, partial", &g.Language.Numbers, f.numberWord),
		each("frames", "name, tagged, n (key, type, multiple)", &g.Frames, f.frame),
		each("types", "name, kind, n texts, n frames", &g.Types, f.valueType),
		each("choices", "rule", &g.Choices, f.ruleID),
		each("marks", "name, pattern", &g.Context.Marks, f.mark),
		each("goals", "symbol, mark, corner...", &g.Context.Goals, f.goal),
		each("predictions", "rule, slot, goal, needs", &g.Context.Predictions, f.prediction),
		optional(g.Model.Heads > 0, single("model", "heads, weights of actions, skips and substitutions, tolerance, allowance, "+
			"margin, recogniser weight", f.model)),
		each("heads", "head...", &g.Model.RuleHeads, f.heads),
		each("cues", "kind, n words, (head, cost)...", &g.Model.Cues, f.cue),
		each("actions", "state, other, (shift, reduce, cost)...", &g.Model.Actions, f.actions),
		each("confusions", "role, cost, n words, n replacements", &g.Model.Confusions, f.ngram),
		each("affinities", "frame, key, filler, score", &g.Model.Repair.Affinities, f.affinity),
		each("fitness", "op, number", (*[]Term)(&g.Model.Repair.Fitness), f.term),
		optional(g.Model.Confidence.Fitted(), single("threshold", "confidence", f.threshold)),
		each("estimates", "weight...", &g.Model.Confidence.Weights, f.estimate),
		each("wording", "n words, topic, risk", &g.Model.Confidence.Wording, f.wording),
		optional(g.Model.Shortlist > 0, single("shortlist", "phrases", f.shortlist)),
	}
}

// A format holds what the rows so far predict about the next.
type format struct {
	*Grammar
	lhs, ownRow, sharedRow, dfaTarget, newestState int64
	lastLookahead                                  Lookahead

	items, rhs, rowSymbols, members successors
	targets                         []int32 // by symbol: where the last transition on it led
}

func (f *format) header(c *cursor) {
	text(c, &f.Name)
	index(c, &f.Mode, int(Text)+1)
	index(c, &f.Terminals, len(f.Symbols))
}

func (f *format) settings(c *cursor) {
	s := &f.Settings
	index(c, &s.Strategy, len(StrategyNames))
	number(c, &s.Beam)
	number(c, &s.MaxGap)
	number(c, &s.MaxCost)
	number(c, &s.SkipCost)
	number(c, &s.InsertCost)
	number(c, &s.RepeatCost)
	number(c, &s.FragmentCost)
	flag(c, &s.Slope)
	number(c, &s.Typos)
	number(c, &s.TypoCost)
	number(c, &s.Tolerance)
	number(c, &s.Allowance)
	number(c, &s.MinMargin)
	number(c, &s.RecogniserWeight)
	flag(c, &s.DecimalComma)
}

func (f *format) speech(c *cursor) {
	flag(c, &f.Settings.FalseStarts)
	flag(c, &f.Settings.GuardSlots)
}

func (f *format) symbol(c *cursor, s *SymbolInfo) {
	text(c, &s.Name)
	index(c, &s.Kind, int(Wildcard)+1)
	index(c, &s.Follow, len(f.Sets))
	index(c, &s.Shortest, TooLong+1)
	index(c, &s.ShortestRule, len(f.Rules))
	text(c, &s.Sample)
	number(c, &s.Cost)
	index(c, &s.Shape, int(ObjectShape)+1)
	flag(c, &s.HoldsFragments)
	list(c, &s.Lists, f.label)
	index(c, &s.Type, max(len(f.Types), 1))
	flag(c, &s.Atomic)
}

func (f *format) label(c *cursor, l *Label) { index(c, l, max(len(f.Labels), 1)) }

func (f *format) rule(c *cursor, p *Production) {
	f.lhs = predicted(c, &p.LHS, len(f.Symbols), f.lhs, f.lhs)
	f.rhs.begin(len(f.Symbols))
	list(c, &p.RHS, func(c *cursor, s *Slot) {
		next(c, &f.rhs, &s.Symbol)
		f.label(c, &s.Label)
		text(c, &s.Spelling)
		flag(c, &s.Continued)
	})
	number(c, &p.Cost)
	f.exprID(c, &p.Value)
	flag(c, &p.Cyclic)
	flag(c, &p.Chain)
	flag(c, &p.Fragment)
	f.exprID(c, &p.Features)
	var constrained []int32 // few slots are
	for i, s := range p.RHS {
		if s.Pattern != NoExpr || s.Constraint != NoExpr {
			constrained = append(constrained, int32(i))
		}
	}
	list(c, &constrained, func(c *cursor, i *int32) {
		index(c, i, len(p.RHS))
		if int(*i) < len(p.RHS) {
			f.exprID(c, &p.RHS[*i].Pattern)
			f.exprID(c, &p.RHS[*i].Constraint)
		}
	})
}

func (f *format) exprID(c *cursor, x *Expr) { index(c, x, max(len(f.Exprs), 1)) }

func (f *format) frame(c *cursor, frame *Frame) {
	text(c, &frame.Name)
	flag(c, &frame.Tagged)
	list(c, &frame.Slots, func(c *cursor, s *FrameSlot) {
		f.label(c, &s.Key)
		index(c, &s.Type, len(f.Types))
		flag(c, &s.Multiple)
	})
}

func (f *format) valueType(c *cursor, t *Type) {
	text(c, &t.Name)
	index(c, &t.Kind, int(FrameType)+1)
	list(c, &t.Texts, text)
	list(c, &t.Frames, func(c *cursor, frame *FrameID) { index(c, frame, len(f.Frames)) })
}

func (f *format) expr(c *cursor, e *Expression) {
	index(c, &e.Op, int(OpReject)+1)
	text(c, &e.Text)
	float(c, &e.Number)
	f.label(c, &e.Label)
	list(c, &e.Keys, f.label)
	list(c, &e.Args, func(c *cursor, arg *Expr) { index(c, arg, c.row) })
}

func (f *format) state(c *cursor, s *StateInfo) {
	if c.row == 0 {
		f.items.begin(int(FirstItems(f.Grammar)[len(f.Rules)]))
	}
	f.ownRow = max(f.ownRow, predicted(c, &s.Own, len(f.Rows), f.ownRow+1, 0))
	f.sharedRow = predicted(c, &s.Shared, len(f.Rows), f.sharedRow, 0)
	f.items.restart()
	list(c, &s.Kernel, func(c *cursor, item *Item) { next(c, &f.items, item) })
}

// A transition mostly leads where the last on its symbol did. States are numbered breadth first,
// so the next most likely is the one after the newest.
func (f *format) row(c *cursor, row *[]Transition) {
	if c.row == 0 {
		f.targets = make([]int32, len(f.Symbols)+1)
	}
	f.rowSymbols.begin(len(f.Symbols))
	rest(c, row, 2, func(c *cursor, t *Transition) {
		next(c, &f.rowSymbols, &t.Symbol)
		to := predicted(c, &t.To, len(f.States), int64(f.targets[t.Symbol]), f.newestState)
		f.targets[t.Symbol], f.newestState = int32(to), max(f.newestState, to)
	})
}

func (f *format) terminals(c *cursor, set *[]Symbol) {
	f.members.begin(f.Terminals)
	rest(c, set, 1, func(c *cursor, s *Symbol) { next(c, &f.members, s) })
}

func (f *format) word(c *cursor, w *Word) {
	text(c, &w.Text)
	index(c, &w.Class, len(f.Classes))
}

func (f *format) dfaState(c *cursor, s *DFAState) {
	number(c, &s.Class)
	c.check(Ignored <= s.Class && int(s.Class) < max(len(f.Classes), 1))
	var last int64
	list(c, &s.Edges, func(c *cursor, e *DFAEdge) {
		last = predicted(c, &e.Low, 256, last+1, last)
		last = predicted(c, &e.High, 256, last, last)
		f.dfaTarget = predicted(c, &e.To, len(f.DFA.States), f.dfaTarget, f.dfaTarget)
	})
}

func (f *format) ngram(c *cursor, p *Ngram) {
	index(c, &p.Role, int(roleCount))
	number(c, &p.Cost)
	list(c, &p.Words, text)
	list(c, &p.Replacement, text)
}

func (f *format) model(c *cursor) {
	m := &f.Model
	index(c, &m.Heads, 1<<24)
	for _, cost := range []*Cost{&m.ActionWeight, &m.SkipWeight, &m.SubstitutionWeight, &m.Tolerance, &m.Allowance, &m.Margin, &m.RecogniserWeight} {
		number(c, cost)
	}
}

func (f *format) shortlist(c *cursor) { index(c, &f.Model.Shortlist, MaxShortlist+1) }

func (f *format) heads(c *cursor, heads *[]Head) {
	c.check(len(f.Model.RuleHeads) == len(f.Rules))
	rest(c, heads, 1, func(c *cursor, h *Head) { index(c, h, int(f.Model.Heads)) })
}

func (f *format) cue(c *cursor, cue *Cue) {
	index(c, &cue.Kind, int(CueKindCount))
	list(c, &cue.Words, text)
	var last int64
	rest(c, &cue.Weights, 2, func(c *cursor, w *Weight) {
		last = predicted(c, &w.Head, int(f.Model.Heads), last+1, last)
		number(c, &w.Cost)
	})
}

func (f *format) actions(c *cursor, s *ActionCosts) {
	index(c, &s.State, len(f.States))
	number(c, &s.Other)
	rest(c, &s.Actions, 3, func(c *cursor, a *ActionCost) {
		index(c, &a.Shift, f.Terminals)
		index(c, &a.Reduce, len(f.Rules))
		number(c, &a.Cost)
	})
}

func (f *format) affinity(c *cursor, a *Affinity) {
	index(c, &a.Frame, len(f.Frames))
	f.label(c, &a.Key)
	index(c, &a.Filler, len(f.Frames))
	number(c, &a.Score)
}

func (f *format) term(c *cursor, t *Term) {
	index(c, &t.Op, len(TermNames))
	number(c, &t.Number)
	c.check(c.row < len(f.Model.Repair.Fitness)-1 || f.Model.Repair.Fitness.WellFormed())
}

// FirstItems returns the first item of each rule, and then the number of items.
func FirstItems(g *Grammar) []Item {
	first := make([]Item, len(g.Rules)+1)
	for r, p := range g.Rules {
		first[r+1] = first[r] + Item(len(p.RHS)) + 1
	}
	return first
}
