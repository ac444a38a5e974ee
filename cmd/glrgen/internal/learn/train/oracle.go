package train

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// A value is not a sum over a derivation, so the forest cannot be ranked by its distance from the
// right one. This file goes up the forest keeping, for each node, the few derivations whose leaves
// could most nearly be part of the right value, wherever their parents put them.

// oracleBeam is how many derivations with different leaves a node keeps.
const oracleBeam = 6

type leafID int32

// A candidate is a derivation of one node.
type candidate struct {
	leaves   []leafID // sorted; their paths start at this node
	merit    int
	cost     table.Cost
	atom     bool // the value is no object, so it counts only under a label
	analysis *forest.Analysis
	parts    [2]*candidate
	labelled *candidate // as its parent last saw it, under label
	label    *table.Slot
}

// matches counts how many leaves of the right value a leaf could be: as it stands, or under more keys.
type matches struct{ exact, anywhere int }

// findTopLevel finds the symbols whose fields only ever merge up into the start symbol's.
func findTopLevel(g *table.Grammar) []bool {
	top := make([]bool, len(g.Symbols))
	for s := range top {
		top[s] = true
	}
	for changed := true; changed; {
		changed = false
		for _, p := range g.Rules {
			for _, slot := range p.RHS {
				if top[slot.Symbol] && (!top[p.LHS] || slot.Label != table.NoLabel || !merges(g, &p)) {
					top[slot.Symbol] = false
					changed = true
				}
			}
		}
	}
	return top
}

func merges(g *table.Grammar, p *table.Production) bool {
	return p.Value == table.NoExpr || g.Exprs[p.Value].Op == table.OpChild
}

type aligner struct {
	*trainer
	forest  *trainingForest
	want    score.Leaves
	excused []string
	beams   map[forest.NodeID][]*candidate
	ids     map[score.Leaf]leafID
	leaves  []score.Leaf
	matches []matches // by leaf
	steps   []forest.Step
}

func (t *trainer) noteKeys(want score.Leaves) {
	for _, leaf := range want {
		for key := range strings.SplitSeq(leaf.Path, score.Separator) {
			t.keys[key] = true
		}
	}
}

// align returns the derivation in a forest that is nearest to want, and the cheapest of those.
func (t *trainer) align(l *trainingForest, want score.Leaves, excused []string) (best oracle) {
	a := aligner{trainer: t, forest: l, want: want, excused: excused, beams: map[forest.NodeID][]*candidate{}, ids: map[score.Leaf]leafID{}}
	nodes := l.Engine().Nodes()
	for _, id := range nodes {
		if n := l.Engine().Node(id); n.Kind == forest.SymbolNode && l.Engine().Filtered(table.Symbol(n.What)) {
			continue // it is empty, since the filter is not asked about those
		}
		a.beams[id] = a.beam(id)
	}
	for _, c := range a.beams[nodes[len(nodes)-1]] {
		steps := a.appendSteps(nil, c)
		if d := distance(t.leaves(l, steps), want, excused); !best.found || d < best.distance {
			best = oracle{steps, true, d, excused}
		}
	}
	return best
}

// leaves returns the leaves of a whole derivation that the corpus labels.
func (t *trainer) leaves(l *trainingForest, steps []forest.Step) score.Leaves {
	return score.Of(l.Value(steps, &t.parser.Grammar.Rules[0].RHS[0])).Only(t.Keys)
}

func distance(got, want score.Leaves, excused []string) int {
	if len(excused) == 0 {
		return got.Distance(want)
	}
	return got.Distance(want) - countFunc(got.Without(want), func(extra score.Leaf) bool { return slices.Contains(excused, extra.Atom) })
}

func (a *aligner) beam(id forest.NodeID) (beam []*candidate) {
	absent := []*candidate{nil}
	for analysis := range a.forest.Engine().Analyses(id) {
		choices := [2][]*candidate{absent, absent}
		for i, part := range analysis.Parts {
			if part.Present {
				choices[i] = a.beams[part.Node]
			}
		}
		for i, left := range choices[0] {
			for j, right := range choices[1] {
				if (i+1)*(j+1) > oracleBeam {
					break
				}
				beam = insertInBeam(beam, a.join(&analysis, left, right))
			}
		}
	}
	return beam
}

func better(x, y *candidate) int { return cmp.Or(y.merit-x.merit, cmp.Compare(x.cost, y.cost)) }

func insertInBeam(beam []*candidate, c candidate) []*candidate {
	if len(beam) == oracleBeam && better(&c, beam[oracleBeam-1]) >= 0 {
		return beam
	}
	if i := slices.IndexFunc(beam, func(d *candidate) bool { return slices.Equal(c.leaves, d.leaves) }); i >= 0 {
		if beam[i].cost <= c.cost {
			return beam
		}
		beam = slices.Delete(beam, i, i+1)
	}
	kept := c
	at, _ := slices.BinarySearchFunc(beam, &kept, better)
	beam = slices.Insert(beam, at, &kept)
	return beam[:min(len(beam), oracleBeam)]
}

func (a *aligner) join(analysis *forest.Analysis, left, right *candidate) candidate {
	c := candidate{cost: analysis.Cost, analysis: analysis, parts: [2]*candidate{left, right}}
	for i, part := range c.parts {
		if part == nil {
			continue
		}
		c.cost += part.cost
		if leaves := a.contribution(part, analysis.Parts[i].Slot); c.leaves == nil {
			c.leaves = leaves
		} else if leaves != nil {
			c.leaves = slices.Concat(c.leaves, leaves)
			slices.Sort(c.leaves)
		}
	}
	g := a.parser.Grammar
	p := &g.Rules[analysis.Rule]
	finished := analysis.HasStep && analysis.Step.Kind == forest.Reduced
	if finished {
		symbol := &g.Symbols[p.LHS]
		if symbol.Kind != table.Spliced && !p.Chain && (p.Value != table.NoExpr || symbol.Shape != table.ObjectShape || a.tags(symbol)) {
			a.evaluate(&c, &table.Slot{Symbol: p.LHS})
		} else if p.Chain {
			c.leaves = left.leaves
			c.atom = left.atom
		}
	}
	c.merit = a.merit(c.leaves, a.topLevel[p.LHS] && (finished || merges(g, p)))
	return c
}

// tags reports whether a symbol's frame adds a leaf of its own.
func (a *aligner) tags(symbol *table.SymbolInfo) bool {
	return symbol.Type != table.NoType && a.keys[table.FrameKey]
}

func (a *aligner) evaluate(c *candidate, slot *table.Slot) {
	a.steps = a.appendSteps(a.steps[:0], c)
	v := a.forest.Value(a.steps, slot)
	c.leaves = nil
	c.atom = v.Kind != value.Object
	for _, leaf := range score.Of(v) {
		c.leaves = append(c.leaves, a.intern(leaf))
	}
	slices.Sort(c.leaves)
}

// contribution returns the leaves that a child adds to its parent. A label that no right value has
// is taken to be there for a "->", and adds nothing to the path.
func (a *aligner) contribution(c *candidate, slot *table.Slot) []leafID {
	if slot == nil || slot.Label == table.NoLabel {
		if c.atom && slot != nil && slot.Symbol != a.parser.Grammar.Start() {
			return nil
		}
		return c.leaves
	}
	if c.label == nil || *c.label != *slot {
		under := *c
		if a.parser.Grammar.IsTerminal(slot.Symbol) {
			a.evaluate(&under, slot)
		}
		if key := a.parser.Grammar.Labels[slot.Label]; a.keys[key] {
			under.leaves = slices.Clone(under.leaves)
			for i, id := range under.leaves {
				under.leaves[i] = a.intern(score.Leaf{Path: key + score.Separator + a.leaves[id].Path, Atom: a.leaves[id].Atom})
			}
			slices.Sort(under.leaves)
		}
		c.labelled = &under
		c.label = slot
	}
	return c.labelled.leaves
}

func (a *aligner) intern(leaf score.Leaf) leafID {
	id, ok := a.ids[leaf]
	if !ok {
		id = leafID(len(a.leaves))
		var found matches
		for _, w := range a.want {
			if w == leaf {
				found.exact++
			}
			if w.Atom == leaf.Atom && strings.HasSuffix(score.Separator+w.Path, score.Separator+leaf.Path) {
				found.anywhere++
			}
		}
		a.ids[leaf] = id
		a.leaves = append(a.leaves, leaf)
		a.matches = append(a.matches, found)
	}
	return id
}

// merit counts the leaves that could be right, less those that cannot. An atom with no path yet
// may still be changed or dropped, and a key that the corpus does not label is neither.
func (a *aligner) merit(leaves []leafID, topLevel bool) (merit int) {
	for i, run := 0, 0; i < len(leaves); i++ {
		run++
		if i > 0 && leaves[i] != leaves[i-1] {
			run = 1
		}
		key, _, _ := strings.Cut(a.leaves[leaves[i]].Path, score.Separator)
		if matches := a.matches[leaves[i]]; run <= matches.exact || !topLevel && run <= matches.anywhere {
			merit++
		} else if key != "" && (len(a.Keys) == 0 || a.keys[key]) && !slices.Contains(a.excused, a.leaves[leaves[i]].Atom) {
			merit--
		}
	}
	return merit
}

// appendSteps recurses as deep as a sentence of the corpus, which the search's budget has bounded.
func (a *aligner) appendSteps(steps []forest.Step, c *candidate) []forest.Step {
	steps = a.forest.Engine().AppendSkips(steps, c.analysis.Lead)
	for _, part := range c.parts {
		if part != nil {
			steps = a.appendSteps(steps, part)
		}
	}
	steps = a.forest.Engine().AppendSkips(steps, c.analysis.Trail)
	if c.analysis.HasStep {
		steps = append(steps, c.analysis.Step)
	}
	return steps
}
