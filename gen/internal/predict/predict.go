// Package predict builds the chart parser's tables for limited left-context checking (Dowding,
// Moore, Andry and Moran, "Interleaving Syntax and Semantics in an Efficient Bottom-Up Parser").
//
// The paper states its tables for atomic categories. Here a category is first restricted to a goal:
// its symbol, with one of the grammar's marks or none. A rule such as `VP = V NP{gap: ?g} -> { gap: ?g }`
// then predicts an NP with a gap only where a VP with a gap was predicted, and parsing has nothing
// to unify to find that out.
package predict

import (
	"maps"
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/ondemand/unify"
	"github.com/glrgen/glrgen/internal/table"
)

// A goal is a table.Goal before numbering.
type goal struct {
	symbol table.Symbol
	mark   table.MarkID
}

type builder struct {
	*table.Grammar
	terms *unify.Rules
	heap  unify.Heap

	marked  []goal
	parents map[goal][]goal // the goals that each is the first child of
	ids     map[goal]table.GoalID
}

// Build fills in the goals and the predictions of a grammar whose constraints are known.
func Build(g *lowered.Grammar) grammarlang.Diagnostics {
	ds := checkMarks(g)
	if g.Syntax.Files[0].Format == grammarlang.NLTK {
		markSlashes(g.Grammar)
	}
	if len(g.Context.Marks) == 0 {
		return ds
	}
	b := &builder{Grammar: g.Grammar, terms: unify.Compile(g.Grammar), parents: map[goal][]goal{}, ids: map[goal]table.GoalID{}}
	b.Context.Goals = make([]table.Goal, 1)
	b.findLeftCorners()
	b.close()
	b.findPredictions()
	return ds
}

// goalsOf returns the goals that a phrase of a symbol can meet. The first has no mark.
func (b *builder) goalsOf(s table.Symbol) []goal {
	goals := []goal{{s, table.NoMark}}
	for m := table.NoMark + 1; int(m) < len(b.Context.Marks); m++ {
		if b.Context.Marks[m].Covers(&b.Symbols[s]) {
			goals = append(goals, goal{s, m})
		}
	}
	return goals
}

// mother returns the goal that a rule's phrase is sure to meet if the child in a slot meets one.
// It reports false if the child cannot.
func (b *builder) mother(r table.Rule, slot int, child goal) (goal, bool) {
	marks, fits := b.heap.Inherit(b.terms, r, slot, child.mark)
	mother := goal{b.Rules[r].LHS, table.NoMark}
	for _, m := range marks {
		// Any of them is sound. One with more to say is predicted in fewer places.
		if b.Context.Marks[m].Covers(&b.Symbols[mother.symbol]) && (mother.mark == table.NoMark || b.keys(m) > b.keys(mother.mark)) {
			mother.mark = m
		}
	}
	return mother, fits
}

func (b *builder) keys(m table.MarkID) int { return len(b.Exprs[b.Context.Marks[m].Pattern].Keys) }

func (b *builder) findLeftCorners() {
	for s := range b.Symbols {
		b.marked = append(b.marked, b.goalsOf(table.Symbol(s))[1:]...)
	}
	for r, p := range b.Rules {
		if len(p.RHS) == 0 || b.IsTerminal(p.RHS[0].Symbol) {
			continue
		}
		for _, child := range b.goalsOf(p.RHS[0].Symbol) {
			if mother, ok := b.mother(table.Rule(r), 0, child); ok && !slices.Contains(b.parents[child], mother) {
				b.parents[child] = append(b.parents[child], mother)
			}
		}
	}
}

// close numbers the marked goals and all that can begin with one. These are the paper's
// context-dependent categories, closed under left corners; no others are ever predicted.
func (b *builder) close() {
	for _, g := range b.marked {
		b.number(g)
	}
	for _, corner := range b.marked {
		seen := map[goal]bool{corner: true}
		for todo := []goal{corner}; len(todo) > 0; todo = todo[1:] {
			id := b.number(todo[0])
			b.Context.Goals[id].Corners = append(b.Context.Goals[id].Corners, b.ids[corner])
			for _, parent := range b.parents[todo[0]] {
				if !seen[parent] {
					seen[parent], todo = true, append(todo, parent)
				}
			}
		}
	}
}

func (b *builder) number(g goal) table.GoalID {
	if _, ok := b.ids[g]; !ok {
		b.ids[g] = table.GoalID(len(b.Context.Goals))
		b.Context.Goals = append(b.Context.Goals, table.Goal{Symbol: g.symbol, Mark: g.mark})
	}
	return b.ids[g]
}

// findPredictions covers every slot but the first, for which the corners stand. The rule that
// accepts is the exception: it predicts the start symbol.
func (b *builder) findPredictions() {
	for r, p := range b.Rules {
		for slot := min(r, 1); slot < len(p.RHS); slot++ {
			for _, child := range b.goalsOf(p.RHS[slot].Symbol) {
				if b.ids[child] == table.NoGoal {
					continue
				}
				mother, fits := b.mother(table.Rule(r), slot, child)
				prediction := table.Prediction{Rule: table.Rule(r), Slot: int32(slot), Goal: b.ids[child]}
				if mother.mark != table.NoMark {
					prediction.Needs = b.ids[mother]
				}
				if fits {
					b.Context.Predictions = append(b.Context.Predictions, prediction)
				}
			}
		}
	}
}

// checkMarks warns of a pattern that asks for a feature which the search never sees.
func checkMarks(g *lowered.Grammar) (ds grammarlang.Diagnostics) {
	for i, m := range g.Context.Marks {
		missing := map[table.Label]bool{}
		for _, key := range g.Exprs[m.Pattern].Keys {
			missing[key] = true
		}
		for r := 0; r < len(g.Rules) && len(missing) > 0; r++ {
			if p := &g.Rules[r]; m.Covers(&g.Symbols[p.LHS]) {
				for _, key := range g.Exprs[p.Features].Keys {
					delete(missing, key)
				}
			}
		}
		for _, key := range slices.Sorted(maps.Keys(missing)) {
			ds.Warnf(g.MarkAt[i], "this marks no phrase: no pattern tests the feature %s of such a rule; test it, as in: NP{%[1]s: false}", g.Labels[key])
		}
	}
	return ds
}
