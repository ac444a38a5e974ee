package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// fastPath says whether clean input stays on the plain stack, and if not, whose doing that is.
func (c *checker) fastPath() {
	const topic = "fast path"
	if c.Model.Heads > 0 {
		c.addFact(topic, "not deterministic: a model ranks every parse")
	} else if c.core.Plain == nil {
		if details := c.obstacles(); details != nil {
			c.addFact(topic, "not deterministic: these need the general search from the start", details...)
		} else {
			c.addFact(topic, "not deterministic: the grammar is too large and too ambiguous to gain by a table")
		}
	} else if n, details := c.conflicts(); n > 0 {
		c.addFact(topic, "clean input leaves the deterministic path at "+count(n, "conflict"), details...)
	} else if c.core.Machine.HasRuleCosts && c.Settings.Strategy != table.Strict {
		c.addFact(topic, "clean input stays on the deterministic path, unless its rules cost more than an edit")
	} else {
		c.addFact(topic, "clean input stays on the deterministic path")
	}
}

// notes gathers words about places in the grammar, each once.
type notes map[note][]string

type note struct {
	at   grammarlang.Pos
	text string
}

func (all notes) add(at grammarlang.Pos, text, word string) {
	if n := (note{at, text}); !slices.Contains(all[n], word) {
		all[n] = append(all[n], word)
	}
}

func (all notes) lines() (lines []string) {
	for _, n := range slices.SortedFunc(maps.Keys(all), func(a, b note) int {
		return cmp.Or(comparePlaces(a.at, b.at), cmp.Compare(a.text, b.text))
	}) {
		lines = append(lines, fmt.Sprintf("%v: %s %s", n.at, n.text, abbreviate(all[n])))
	}
	return lines
}

func comparePlaces(a, b grammarlang.Pos) int {
	if a.Source != b.Source {
		return cmp.Compare(a.String(), b.String())
	}
	return cmp.Compare(a.Offset, b.Offset)
}

// obstacles lists the rules that a plain stack cannot run at all.
func (c *checker) obstacles() []string {
	found := notes{}
	joined := map[table.Symbol]bool{}
	for _, join := range c.Language.Joins {
		joined[join.Right] = true
	}
	for r, p := range c.Rules[1:] {
		at := c.RuleAt[r+1]
		name := c.Symbols[p.LHS].Name
		if p.Fragment {
			found.add(c.SymbolAt[p.LHS], name+" is", "the fragment rule")
		}
		for _, slot := range p.RHS {
			switch child := &c.Symbols[slot.Symbol]; {
			case child.Kind == table.List:
				found.add(at, name+" uses", "the list @"+child.Name)
			case c.Language.RangeOf(slot.Symbol) != nil:
				found.add(at, name+" uses", "the range "+child.Name)
			case joined[slot.Symbol]:
				found.add(at, name+" uses", "parts of words")
			case child.Kind == table.Wildcard:
				found.add(at, name+" uses", "the wildcard "+child.Name)
			case slot.Constraint != table.NoExpr:
				found.add(c.SymbolAt[p.LHS], name+" uses", "features")
			}
		}
	}
	return found.lines()
}

// conflicts counts the cells of the plain stack's table that hold several actions, and lists the rules.
func (c *checker) conflicts() (n int, details []string) {
	found := notes{}
	items := itemsOf(c.Grammar.Grammar)
	m := c.core.Machine
	for s, class := range c.core.Plain.Conflicts() {
		if !c.isScanned(class) {
			continue
		}
		n++
		reduces := false
		for _, r := range m.Reductions(s) {
			for _, t := range c.Classes[class] {
				if lhs := c.Rules[r].LHS; slices.Contains(c.Sets[c.Lookahead(s, r)], t) {
					reduces = true
					found.add(c.RuleAt[r], "conflict in "+c.Symbols[lhs].Name+" before", c.terminal(t))
				}
			}
		}
		if reduces {
			continue
		}
		for _, t := range c.Classes[class] {
			if to := m.Goto(s, t); to != table.NoState {
				r := items[c.States[to].Kernel[0]].rule
				found.add(c.RuleAt[r], "conflict in "+c.Symbols[c.Rules[r].LHS].Name+" over a token that may be", c.terminal(t))
			}
		}
	}
	return n, found.lines()
}
