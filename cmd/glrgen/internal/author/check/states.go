package check

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/table/describe"
)

// An item is a table.Item taken apart.
type item struct {
	rule table.Rule
	dot  int
}

func itemsOf(g *table.Grammar) (items []item) {
	for r, p := range g.Rules {
		for dot := range len(p.RHS) + 1 {
			items = append(items, item{table.Rule(r), dot})
		}
	}
	return items
}

// An automaton describes the states of a grammar.
type automaton struct {
	*search.Parser
	items     []item
	names     []string // by symbol
	conflicts map[table.State][]string
}

func newAutomaton(g *table.Grammar) *automaton {
	a := &automaton{Parser: search.New(g), items: itemsOf(g), conflicts: map[table.State][]string{}}
	stored := describe.New(g)
	taken := map[string]bool{}
	for x := range g.Symbols {
		name := stored.Label("symbols", x)
		if taken[name] { // a copy that precedence made
			name += "#" + strconv.Itoa(x)
		}
		taken[name] = true
		a.names = append(a.names, name)
	}
	for s, class := range a.Plain.Conflicts() {
		var names []string
		for _, t := range g.Classes[class] {
			names = append(names, a.names[t])
		}
		a.conflicts[s] = append(a.conflicts[s], strings.Join(names, "/"))
	}
	return a
}

func (a *automaton) spell(it item) string {
	p := &a.Grammar.Rules[it.rule]
	words := []string{a.names[p.LHS], "="}
	for _, slot := range p.RHS {
		words = append(words, a.names[slot.Symbol])
	}
	return strings.Join(slices.Insert(words, 2+it.dot, "."), " ")
}

// describe returns the kernel items of a state, the empty rules that it reduces by, the actions that
// have lost a conflict, and the conflicts that are left.
func (a *automaton) describe(s table.State) (lines []string) {
	for _, it := range a.Grammar.States[s].Kernel {
		lines = append(lines, a.spell(a.items[it]))
	}
	for _, r := range a.Machine.Reductions(s) {
		if len(a.Grammar.Rules[r].RHS) == 0 {
			lines = append(lines, a.spell(item{r, 0}))
		}
	}
	for _, l := range a.Grammar.OverruledIn(s) {
		action := "shift"
		if l.Rule != table.Shift {
			action = "reduction " + a.spell(item{l.Rule, len(a.Grammar.Rules[l.Rule].RHS)})
		}
		var names []string
		for _, t := range a.Grammar.Sets[l.Set] {
			names = append(names, a.names[t])
		}
		lines = append(lines, "overruled on "+strings.Join(names, ", ")+": "+action)
	}
	if list := a.conflicts[s]; list != nil {
		lines = append(lines, "conflict on "+strings.Join(list, ", "))
	}
	return lines
}

// WriteStates lists the states of the LR(0) automaton.
func WriteStates(w io.Writer, g *table.Grammar) error {
	a := newAutomaton(g)
	out := bufio.NewWriter(w)
	for s := range table.State(len(g.States)) {
		b := fmt.Appendf(nil, "state %d\n  %s\n", s, strings.Join(a.describe(s), "\n  "))
		for t := range a.Machine.Transitions(s) {
			b = fmt.Appendf(b, "    %s -> %d\n", a.names[t.Symbol], t.To)
		}
		if _, err := out.Write(append(b, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteDOT draws the LR(0) automaton for Graphviz. States with conflicts are red.
func WriteDOT(w io.Writer, g *table.Grammar) error {
	a := newAutomaton(g)
	out := bufio.NewWriter(w)
	b := []byte("digraph states {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n")
	for s := range table.State(len(g.States)) {
		b = fmt.Appendf(b, `  %d [label="%d\n`, s, s)
		for _, line := range a.describe(s) {
			b = fmt.Appendf(b, `%s\l`, escapeDOT(line))
		}
		b = append(b, '"')
		if a.conflicts[s] != nil {
			b = append(b, ", color=red"...)
		}
		b = append(b, "];\n"...)
		for t := range a.Machine.Transitions(s) {
			b = fmt.Appendf(b, "  %d -> %d [label=\"%s\"];\n", s, t.To, escapeDOT(a.names[t.Symbol]))
		}
		if _, err := out.Write(b); err != nil {
			return err
		}
		b = b[:0]
	}
	_, _ = out.WriteString("}\n") // Flush reports the error
	return out.Flush()
}

// escapeDOT also escapes "&", since Graphviz reads HTML entities even in plain labels.
func escapeDOT(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '&':
			b.WriteString("&amp;")
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\\x%02x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
