package stack

import (
	"encoding/binary"
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxActions is 100 MB of cells: ten times what the largest grammars of SQL need.
	maxActions = 1 << 23
	// maxBypassedCells is the size of table at which no more chain rules are bypassed.
	maxBypassedCells = 1 << 20
	// maxTries is how many places a row is tried at before it goes to the end.
	maxTries = 64
)

// A builder fills a Table.
type builder struct {
	*Table
	g *table.Grammar

	taken  []bool // by cell
	isBase []bool // by cell: some state's actions begin there
	gap    int    // where the search for room begins

	classesOf [][]table.Class // by terminal
	byClass   [][]action      // empty between uses
	columns   []int32
	choiceIDs map[string]offset
	key       []byte
}

// NewTable returns the table of a machine, or nil if the grammar is too large to gain by one.
func NewTable(m *engine.Machine) *Table {
	g := m.Grammar
	if g.LargeAndAmbiguous() {
		return nil
	}
	b := &builder{Table: &Table{machine: m, choices: make([][]action, 1)}, g: g, choiceIDs: map[string]offset{}}
	leaders, actions := b.findLeaders()
	if actions > maxActions {
		return nil
	}
	b.indexGrammar()
	b.reserve(actions + 2*len(g.States))
	for s := range table.State(len(g.States)) {
		b.placeRow(s)
	}
	for s, leader := range leaders {
		if leader == table.State(s) {
			b.placeActions(leader)
		}
		b.cells[b.rows[s]].next = b.cells[b.rows[leader]].next
	}
	b.link()
	b.bypassChains()
	return b.Table
}

func (b *builder) indexGrammar() {
	g := b.g
	b.isList = make([]bool, len(g.Symbols))
	for _, p := range g.Rules {
		b.rules = append(b.rules, reduction{int32(len(p.RHS)), b.column(p.LHS), p.Chain})
		if len(p.RHS) > 0 && p.RHS[0].Symbol == p.LHS || g.Symbols[p.LHS].Kind == table.Spliced {
			b.isList[p.LHS] = true
		}
	}
	b.byClass = make([][]action, len(g.Classes))
	b.classesOf = make([][]table.Class, g.Terminals)
	for class, terminals := range g.Classes {
		for _, t := range terminals {
			b.classesOf[t] = append(b.classesOf[t], table.Class(class))
		}
	}
}

func (b *builder) column(nonterminal table.Symbol) action {
	return 1 + action(int(nonterminal)-b.g.Terminals)
}

// findLeaders returns, for each state, the first that has the same actions, and how many actions those have.
func (b *builder) findLeaders() (leaders []table.State, actions int) {
	g := b.g
	first := map[string]table.State{}
	for s := range table.State(len(g.States)) {
		size := len(g.Rows[g.States[s].Shared]) + len(g.Rows[g.States[s].Own])
		b.key = appendKey(b.key[:0], int32(g.States[s].Shared))
		for _, t := range g.Rows[g.States[s].Own] {
			if g.IsTerminal(t.Symbol) {
				b.key = appendKey(b.key, int32(t.Symbol), int32(t.To))
			}
		}
		for i, r := range b.machine.Reductions(s) {
			b.key = appendKey(b.key, int32(b.reduce(i, r)), int32(g.Lookahead(s, r)))
			size += len(g.Sets[g.Lookahead(s, r)])
		}
		for _, l := range g.OverruledIn(s) {
			b.key = appendKey(b.key, int32(fails), int32(l.Rule), int32(l.Set))
		}
		if s == b.machine.Accept {
			b.key = appendKey(b.key, int32(accepts))
		}
		if _, ok := first[string(b.key)]; !ok {
			first[string(b.key)] = s
			actions += size
		}
		leaders = append(leaders, first[string(b.key)])
	}
	return leaders, actions
}

func appendKey[T ~int32](key []byte, list ...T) []byte {
	for _, n := range list {
		key = binary.LittleEndian.AppendUint32(key, uint32(n))
	}
	return key
}

// reduce returns the action for rule r, which is reduction i of its state.
func (b *builder) reduce(i int, r table.Rule) action {
	switch {
	case b.g.Rules[r].Cyclic:
		return conflicts
	case i == 0:
		return reducesOwn
	}
	return ^action(r)
}

// placeRow places the head of a state, and takes the cells for its gotos.
func (b *builder) placeRow(s table.State) {
	b.columns = append(b.columns[:0], 0)
	for t := range b.machine.Transitions(s) {
		if !b.g.IsTerminal(t.Symbol) {
			b.columns = append(b.columns, int32(b.column(t.Symbol)))
		}
	}
	at := b.place(b.columns, false)
	b.cells[at].class = ^table.Class(s)
	if rules := b.machine.Reductions(s); len(rules) > 0 {
		b.cells[at].act = ^action(rules[0])
	}
	b.rows = append(b.rows, row(at))
	b.slots = append(b.slots, table.Slot{Symbol: b.machine.Symbol(s)})
}

func (b *builder) placeActions(s table.State) {
	b.gatherActions(s)
	slices.Sort(b.columns)
	at := b.place(b.columns, true)
	b.cells[b.rows[s]].next = offset(at)
	for _, class := range b.columns {
		actions := b.byClass[class]
		c := cell{act: actions[0], class: table.Class(class)}
		if len(actions) > 1 {
			c.act = conflicts
			c.next = b.choice(actions)
		}
		b.cells[at+int(class)] = c
		b.byClass[class] = actions[:0]
	}
}

// gatherActions fills byClass, and lists in columns the classes that have any action.
func (b *builder) gatherActions(s table.State) {
	b.columns = b.columns[:0]
	overruled := b.g.OverruledIn(s)
	add := func(t table.Symbol, r table.Rule, act action) {
		for _, l := range overruled {
			if l.Rule == r && slices.Contains(b.g.Sets[l.Set], t) {
				return
			}
		}
		for _, class := range b.classesOf[t] {
			if len(b.byClass[class]) == 0 {
				b.columns = append(b.columns, int32(class))
			}
			if !slices.Contains(b.byClass[class], act) {
				b.byClass[class] = append(b.byClass[class], act)
			}
		}
	}
	for t := range b.machine.Transitions(s) {
		if b.g.IsTerminal(t.Symbol) {
			add(t.Symbol, table.Shift, b.rows[t.To])
		}
	}
	if s == b.machine.Accept {
		add(table.End, table.Shift, accepts)
	}
	for i, r := range b.machine.Reductions(s) {
		for _, t := range b.g.Sets[b.g.Lookahead(s, r)] {
			add(t, r, b.reduce(i, r))
		}
	}
}

// choice returns the index of the choices that has these actions.
func (b *builder) choice(actions []action) offset {
	if slices.Contains(actions, conflicts) {
		return 0
	}
	b.key = appendKey(b.key[:0], actions...)
	id, ok := b.choiceIDs[string(b.key)]
	if !ok {
		id = offset(len(b.choices))
		b.choiceIDs[string(b.key)] = id
		b.choices = append(b.choices, slices.Clone(actions))
	}
	return id
}

// place takes free cells at the sorted columns from some base, and returns the base. The class in a
// cell tells whose it is only if no two states' actions have one base.
func (b *builder) place(columns []int32, ofActions bool) (base int) {
	if len(columns) == 0 {
		columns = []int32{0}
	}
	for b.gap < len(b.taken) && b.taken[b.gap] {
		b.gap++
	}
	first, last := int(columns[0]), int(columns[len(columns)-1])
	base = max(0, b.gap-first)
	for tries := 0; ; tries++ {
		if tries == maxTries {
			b.gap += maxTries / 4 // what is left there is too small to be worth the search
			base = max(base, b.end()-last/2-first/2-1)
		}
		b.extend(base + max(last+1, len(b.g.Classes)))
		collides := func(column int32) bool { return b.taken[base+int(column)] }
		if (!ofActions || !b.isBase[base]) && !slices.ContainsFunc(columns, collides) {
			break
		}
		base++
	}
	for _, column := range columns {
		b.taken[base+int(column)] = true
	}
	b.isBase[base] = b.isBase[base] || ofActions
	return base
}

// end returns the place after the last cell that is taken.
func (b *builder) end() int {
	end := len(b.taken)
	for end > 0 && !b.taken[end-1] {
		end--
	}
	return end
}

func (b *builder) reserve(cells int) {
	b.cells = make([]cell, 0, cells)
	b.taken = make([]bool, 0, cells)
	b.isBase = make([]bool, 0, cells)
}

func (b *builder) extend(size int) {
	for len(b.cells) < size {
		b.cells = append(b.cells, cell{class: noClass})
		b.taken = append(b.taken, false)
		b.isBase = append(b.isBase, false)
	}
}

// link fills the gotos, and tells each shift where the actions of its row are.
func (b *builder) link() {
	for i, c := range b.cells {
		if c.act > 0 {
			b.cells[i].next = b.cells[c.act].next
		}
	}
	for s, from := range b.rows {
		for t := range b.machine.Transitions(table.State(s)) {
			if !b.g.IsTerminal(t.Symbol) {
				b.cells[from+b.column(t.Symbol)] = b.goTo(b.rows[t.To])
			}
		}
	}
}

func (b *builder) goTo(r row) cell { return cell{r, b.cells[r].next, noClass} }

// bypassChains makes a goto lead past the chain rules of precedence that would follow it, one for
// each level. Which those are depends on the next token.
func (b *builder) bypassChains() {
	isChain := func(r table.Rule) bool { return b.rules[r].chain }
	if !slices.ContainsFunc(b.rules, func(r reduction) bool { return r.chain }) {
		return
	}
	for s, from := range b.rows {
		for t := range b.machine.Transitions(table.State(s)) {
			if b.g.IsTerminal(t.Symbol) || len(b.cells) > maxBypassedCells || !slices.ContainsFunc(b.machine.Reductions(t.To), isChain) {
				continue
			}
			targets := len(b.cells)
			for class := range table.Class(len(b.g.Classes)) {
				to := b.rows[t.To]
				for act := b.action(to, class).act; act.reduces() && b.rules[^act].chain; act = b.action(to, class).act {
					to = b.after(from, b.rules[^act], class)
				}
				b.cells = append(b.cells, b.goTo(to))
			}
			b.cells[from+b.column(t.Symbol)].act = -action(targets)
		}
	}
}
