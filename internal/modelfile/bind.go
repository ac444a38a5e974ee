package modelfile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// Stale says how f differs from a model of the grammar that n names, or returns "".
func (f *File) Stale(n *Names) string {
	if f.Grammar == n.fingerprint() {
		return ""
	}
	lost := len(f.Heads)
	for _, name := range n.Heads {
		if _, ok := f.Heads[name]; ok {
			lost--
		}
	}
	gone := ""
	if lost > 0 {
		gone = fmt.Sprintf(", and %d of the %d rules that it knows are gone", lost, len(f.Heads))
	}
	return "the model was trained on another version of this grammar" + gone + "; run glrgen train"
}

// Bind returns f in terms of the grammar that n names. What that grammar no longer has is left out.
// The parts that were learned by counting become weights on cues like the rest.
func (f *File) Bind(n *Names, machine *engine.Machine) table.Model {
	s := &f.Settings
	m := table.Model{
		ActionWeight: s[ActionWeight], SkipWeight: s[SkipWeight], SubstitutionWeight: s[SubstitutionWeight], RecogniserWeight: s[RecogniserWeight],
		Tolerance: s[Tolerance], Allowance: s[Allowance], Margin: s[Margin], Confusions: f.Confusions,
		RuleHeads: make([][]table.Head, len(n.RuleHeads)), Repair: f.Repair.bind(machine.Grammar), Confidence: f.Confidence,
		Shortlist: f.Shortlist,
	}
	cues := map[Cue][]table.Weight{}
	add := func(c Cue, head table.Head, cost table.Cost) {
		if i := slices.IndexFunc(cues[c], func(w table.Weight) bool { return w.Head == head }); i >= 0 {
			cues[c][i].Cost += cost
		} else if cost != 0 {
			cues[c] = append(cues[c], table.Weight{Head: head, Cost: cost})
		}
	}
	for _, word := range f.Words {
		cues[NewCue(table.First, word)] = nil
	}
	// Only the heads that have weights are kept, since the time to score an input grows with them.
	kept := map[table.Head]table.Head{}
	for head, name := range n.Heads {
		if weights := f.Heads[name]; len(weights) > 0 || table.Head(head) < table.FirstRuleHead {
			kept[table.Head(head)] = table.Head(len(kept))
			for c, cost := range weights {
				cues[c] = append(cues[c], table.Weight{Head: kept[table.Head(head)], Cost: cost})
			}
		}
	}
	m.Heads = int32(len(kept))
	for r, heads := range f.RuleHeads(n, machine) {
		for _, head := range heads {
			if id, ok := kept[head]; ok {
				m.RuleHeads[r] = append(m.RuleHeads[r], id)
			}
		}
	}
	for word, cost := range f.Saliency {
		add(NewCue(table.First, word), table.SkipHead, cost*s[SaliencyWeight]/model.Whole)
	}
	for c, cost := range f.Boundaries {
		add(c, table.FragmentHead, cost*s[BoundaryWeight]/model.Whole)
	}
	add(NewCue(table.Always), table.FragmentHead, s[FragmentWeight])
	for _, c := range slices.SortedFunc(maps.Keys(cues), compareCues) {
		slices.SortFunc(cues[c], func(a, b table.Weight) int { return cmp.Compare(a.Head, b.Head) })
		m.Cues = append(m.Cues, table.Cue{Kind: c.Kind, Words: c.words(), Weights: cues[c]})
	}
	for _, c := range f.Gazetteer {
		m.Cues = append(m.Cues, table.Cue{Kind: c.Kind, Words: c.words()})
	}
	if m.ActionWeight > 0 {
		m.Actions = f.bindActions(n, machine)
	}
	return m
}

// RuleHeads returns the heads that each rule can have under f.
func (f *File) RuleHeads(n *Names, machine *engine.Machine) [][]table.Head {
	if f.Shortlist > 0 {
		if intents := model.FindIntents(machine, n.RuleHeads); intents != nil {
			return intents.Heads
		}
	}
	return n.RuleHeads
}

// bindActions takes the actions of a state that training never saw to be equally likely.
func (f *File) bindActions(n *Names, machine *engine.Machine) (states []table.ActionCosts) {
	for s, choices := range model.Choices(machine) {
		if len(choices) < 2 {
			continue
		}
		costs, seen := f.States[n.State(table.State(s))]
		state := table.ActionCosts{State: table.State(s), Other: costs[OtherAction]}
		if !seen {
			state.Other = Surprise(1, float64(len(choices)))
		}
		for i := 0; seen && i < len(choices); i++ {
			if cost, ok := costs[n.Action(choices[i])]; ok {
				state.Actions = append(state.Actions, table.ActionCost{Shift: choices[i].Shift, Reduce: choices[i].Reduce, Cost: cost})
			}
		}
		states = append(states, state)
	}
	return states
}

// Surprise returns the negative logarithm of the probability part/whole, as a cost.
func Surprise(part, whole float64) table.Cost { return Round(math.Log(whole / part)) }
