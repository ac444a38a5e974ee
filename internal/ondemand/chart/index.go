package chart

import (
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/unify"
	"github.com/glrgen/glrgen/internal/table"
)

// An index is a grammar arranged for working bottom-up. Goroutines may share it.
type index struct {
	*table.Grammar
	terms    *unify.Families
	families []family

	empty    []unify.FamilyID
	starting [][]unify.FamilyID // by the symbol of their first slot
	begun    [][]table.Symbol   // by symbol: those that it can be the first child of, after empty ones
	marked   [][]table.GoalID   // by symbol: its goals that have a mark
	// inner says, by symbol, that it is a helper which begins no rule but its own, as a repetition
	// between brackets is. It is of use only where an item waits for it.
	inner []bool
	// public says, by symbol, that its matches are phrases: it is a rule, and not an inner one of the library.
	public []bool

	startGoals   []table.GoalID
	hasFragments bool
}

// A family is one syntactic rule. Its members are the semantic rules that go with it.
type family struct {
	*table.Production // of the first member
	members           []table.Rule
	choices           []choice
	predictions       [][]table.Prediction // by slot
}

// A choice is a run of members that are the readings of one any(...), or else one member.
type choice struct{ from, to int32 }

func newIndex(g *table.Grammar, v Variant) *index {
	x := &index{
		Grammar: g, terms: unify.Group(g), starting: make([][]unify.FamilyID, len(g.Symbols)),
		begun: make([][]table.Symbol, len(g.Symbols)), marked: make([][]table.GoalID, len(g.Symbols)),
	}
	familyOf := make([]unify.FamilyID, len(g.Rules))
	for i, terms := range x.terms.All {
		id := unify.FamilyID(i)
		f := family{Production: &g.Rules[terms.Rules[0]], members: terms.Rules}
		for member, r := range f.members {
			_, continues := slices.BinarySearch(g.Choices, r)
			familyOf[r] = id
			if continues && member > 0 && !v.SortsAtOnce {
				f.choices[len(f.choices)-1].to++
			} else {
				f.choices = append(f.choices, choice{int32(member), int32(member + 1)})
			}
		}
		x.addFamily(id, f)
	}
	for s, parents := range x.begun {
		slices.Sort(parents)
		x.begun[s] = slices.Compact(parents)
		beginsOther := slices.ContainsFunc(x.starting[s], func(f unify.FamilyID) bool { return int(x.families[f].LHS) != s })
		named := g.Symbols[s].Kind == table.Named
		x.inner = append(x.inner, !named && !beginsOther)
		x.public = append(x.public, named && g.Symbols[s].Shows())
	}
	if !v.BottomUp {
		x.indexContext(familyOf)
	}
	return x
}

func (x *index) addFamily(id unify.FamilyID, f family) {
	x.families = append(x.families, f)
	x.hasFragments = x.hasFragments || f.Fragment
	if len(f.RHS) == 0 {
		x.empty = append(x.empty, id)
		return
	}
	x.starting[f.RHS[0].Symbol] = append(x.starting[f.RHS[0].Symbol], id)
	for _, slot := range f.RHS {
		x.begun[slot.Symbol] = append(x.begun[slot.Symbol], f.LHS)
		if !x.nullable(slot.Symbol) {
			break
		}
	}
}

func (x *index) indexContext(familyOf []unify.FamilyID) {
	for id, goal := range x.Context.Goals {
		if goal.Mark != table.NoMark {
			x.marked[goal.Symbol] = append(x.marked[goal.Symbol], table.GoalID(id))
		}
	}
	for _, p := range x.Context.Predictions {
		if p.Rule == 0 {
			x.startGoals = append(x.startGoals, p.Goal)
			continue
		}
		f := &x.families[familyOf[p.Rule]]
		if f.predictions == nil {
			f.predictions = make([][]table.Prediction, len(f.RHS))
		}
		p.Rule = f.members[0]
		if !slices.Contains(f.predictions[p.Slot], p) {
			f.predictions[p.Slot] = append(f.predictions[p.Slot], p)
		}
	}
}

func (x *index) nullable(s table.Symbol) bool { return x.Symbols[s].Shortest == 0 }
