package unify

import (
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A gallery holds one copy of each saved structure that has been looked at. Nothing in it is ever
// unified, so questions about structures need no copying and no cell is forwarded.
type gallery struct {
	Heap
	roots [][]Cell // by Features
	// While subsumption is checked: the cell of the specific structure that each general one stands for.
	images  []Cell
	touched []Cell
}

// maxGalleryCells is some 30 MB.
const maxGalleryCells = 1 << 20

// tidy forgets every structure if there are too many. It comes before the views of a question.
func (g *gallery) tidy() {
	if len(g.cells) > maxGalleryCells {
		g.Clear()
		g.roots, g.images = nil, g.images[:0]
	}
}

func (g *gallery) view(s *Store, f forest.Features) []Cell {
	if int(f) >= len(g.roots) {
		g.roots = append(g.roots, make([][]Cell, len(s.forms)-len(g.roots))...)
	}
	if g.roots[f] == nil {
		s.budget.Spend(len(s.forms[f]) / bytesPerStep)
		g.roots[f] = g.Read(nil, s.forms[f])
	}
	return g.roots[f]
}

// subsumes reports whether specific says all that general does, so that whatever unifies with the
// one unifies with the other.
func (g *gallery) subsumes(general, specific Cell) (ok bool, compared int) {
	g.images = append(g.images, make([]Cell, len(g.cells)-len(g.images))...)
	ok = g.maps(general, specific)
	for _, c := range g.touched {
		g.images[c] = 0
	}
	compared, g.touched = len(g.touched), g.touched[:0]
	return ok, compared
}

func (g *gallery) maps(general, specific Cell) bool {
	x, y := &g.cells[general], &g.cells[specific]
	if x.atom >= 0 {
		return x.atom == y.atom
	}
	// What the general structure shares, the specific one must share too. Equal atoms are shared.
	if image := g.images[general] - 1; image != NoCell {
		return image == specific || y.atom >= 0 && g.cells[image].atom == y.atom
	}
	g.images[general], g.touched = specific+1, append(g.touched, general)
	if x.atom == unbound || y.atom != object {
		return x.atom == unbound
	}
	j := y.from
	for _, a := range g.arcs[x.from:x.to] {
		for j < y.to && g.arcs[j].key < a.key {
			j++
		}
		if j == y.to || g.arcs[j].key != a.key || !g.maps(a.to, g.arcs[j].to) {
			return false
		}
	}
	return true
}

// clashes reports whether a term plainly cannot unify with a structure. Most matches fail, and
// nearly all of those are found here. The variables that are not NoCell are bound to those cells.
func (g *gallery) clashes(t *Term, at Cell, variables []Cell) bool {
	c := &g.cells[at]
	switch {
	case c.atom == unbound || t.op == table.OpUnify:
		return false
	case t.op == table.OpText:
		return c.atom != t.atom
	case t.op == table.OpVariable:
		return variables[t.variable] != NoCell && g.differ(variables[t.variable], at, differDepth)
	case c.atom != object:
		return true
	}
	arcs := g.arcs[c.from:c.to]
	for i, j := 0, 0; i < len(t.keys) && j < len(arcs); {
		switch key := t.keys[i]; {
		case key < arcs[j].key:
			i++
		case key > arcs[j].key:
			j++
		case g.clashes(t.args[i], arcs[j].to, variables):
			return true
		default:
			i, j = i+1, j+1
		}
	}
	return false
}

// differDepth keeps the check cheap where parts are shared many times over.
const differDepth = 1

func (g *gallery) differ(a, b Cell, depth int) bool {
	x, y := &g.cells[a], &g.cells[b]
	if x.atom != y.atom {
		return x.atom != unbound && y.atom != unbound
	}
	for i, j := x.from, y.from; depth > 0 && i < x.to && j < y.to; {
		p, q := g.arcs[i], g.arcs[j]
		if p.key == q.key && g.differ(p.to, q.to, depth-1) {
			return true
		}
		if p.key <= q.key {
			i++
		}
		if p.key >= q.key {
			j++
		}
	}
	return false
}
