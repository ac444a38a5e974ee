package unify

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A Term is the Features of a rule or the Constraint of a slot, with its variables numbered.
type Term struct {
	op       table.Op // OpText for any atom
	atom     atom
	variable int
	keys     []table.Label // sorted
	args     []*Term
}

// A Rule is the terms of a production. A nil term constrains nothing.
type Rule struct {
	Mother    *Term
	Children  []*Term
	Variables int
	// live holds, by slot, the variables that the slots before it or the mother still need once it
	// and those after it are matched. Keeping no others lets more analyses pack.
	live [][]int
}

// Rules are the terms of a grammar, by rule. Any number of goroutines may share them.
type Rules struct {
	Grammar *table.Grammar
	Rules   []Rule

	marks     []*Term // the patterns of the grammar's marks
	falseAtom atom
}

// motherSlot stands for the left side of a rule, among the slots of its right side.
const motherSlot = -1

type constant struct {
	op     table.Op
	text   string
	number float64
}

// Compile indexes the constraints of g.
func Compile(g *table.Grammar) *Rules {
	rules := &Rules{Grammar: g, Rules: make([]Rule, len(g.Rules))}
	c := newCompiler(g)
	for i, p := range g.Rules {
		r := &rules.Rules[i]
		clear(c.variables)
		c.lowest, c.highest = c.lowest[:0], c.highest[:0]
		c.slot = motherSlot
		r.Mother = c.term(p.Features)
		for c.slot = 0; c.slot < len(p.RHS); c.slot++ {
			r.Children = append(r.Children, c.term(p.RHS[c.slot].Constraint))
		}
		r.Variables = len(c.variables)
		r.live = make([][]int, len(p.RHS)+1)
		for v := range r.Variables {
			for slot := c.lowest[v] + 1; slot <= c.highest[v]; slot++ {
				r.live[slot] = append(r.live[slot], v)
			}
		}
	}
	c.compileMarks(rules)
	return rules
}

type compiler struct {
	g               *table.Grammar
	atoms           map[constant]atom
	ground          []*Term // by expression, if it has no variable
	variables       map[table.Label]int
	lowest, highest []int // by variable: the first and last slots that it occurs in
	slot            int
}

func newCompiler(g *table.Grammar) *compiler {
	return &compiler{g: g, atoms: map[constant]atom{}, ground: make([]*Term, len(g.Exprs)), variables: map[table.Label]int{}}
}

func (c *compiler) term(id table.Expr) *Term {
	if id == table.NoExpr || c.ground[id] != nil {
		return c.ground[id]
	}
	x := &c.g.Exprs[id]
	t, ground := &Term{op: x.Op}, true
	switch x.Op {
	case table.OpVariable:
		var known bool
		t.variable, known = c.variables[x.Label]
		if !known {
			t.variable = len(c.variables)
			c.variables[x.Label] = t.variable
			c.lowest = append(c.lowest, c.slot)
			c.highest = append(c.highest, c.slot)
		}
		c.highest[t.variable] = c.slot
		ground = false
	case table.OpObject, table.OpUnify:
		order := make([]int, len(x.Args))
		for i := range order {
			order[i] = i
		}
		if len(x.Keys) == len(x.Args) {
			slices.SortFunc(order, func(i, j int) int { return cmp.Compare(x.Keys[i], x.Keys[j]) })
			t.keys = slices.Sorted(slices.Values(x.Keys))
		}
		for _, i := range order {
			t.args = append(t.args, c.term(x.Args[i]))
			ground = ground && c.ground[x.Args[i]] != nil
		}
	default:
		k := constant{x.Op, x.Text, x.Number}
		if _, ok := c.atoms[k]; !ok {
			c.atoms[k] = atom(len(c.atoms))
		}
		t.op, t.atom = table.OpText, c.atoms[k]
	}
	if ground {
		c.ground[id] = t
	}
	return t
}

// Build returns a structure for t. Variables that are NoCell are given cells. It reports false if
// t asks for two things to be unified that do not fit.
func (h *Heap) Build(t *Term, variables []Cell) (Cell, bool) {
	switch {
	case t == nil:
		return h.add(unbound), true
	case t.op == table.OpText:
		return h.add(t.atom), true
	case t.op == table.OpVariable:
		if variables[t.variable] == NoCell {
			variables[t.variable] = h.add(unbound)
		}
		return variables[t.variable], true
	case t.op == table.OpUnify:
		c, ok := h.Build(t.args[0], variables)
		return c, ok && h.Match(t.args[1], c, variables)
	}
	from := len(h.pending)
	for i, arg := range t.args {
		to, ok := h.Build(arg, variables)
		if !ok {
			return NoCell, false
		}
		h.pending = append(h.pending, arc{t.keys[i], to})
	}
	c := h.add(object)
	h.seal(c, from)
	return c, true
}

// Match unifies t with a structure, and reports whether they fit.
func (h *Heap) Match(t *Term, c Cell, variables []Cell) bool {
	built, ok := h.Build(t, variables)
	return ok && h.Unify(c, built)
}
