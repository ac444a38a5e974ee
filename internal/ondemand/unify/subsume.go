package unify

import (
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A structureCache holds one copy of each saved structure that has been looked at. Nothing in it is ever
// unified, so queries about structures need no copying and no cell is forwarded.
type structureCache struct {
	Heap
	roots [][]Cell // by Features
	// While subsumption is checked: the cell of the specific structure that each general one stands for.
	images  []Cell
	touched []Cell
}

// maxCachedCells is some 30 MB.
const maxCachedCells = 1 << 20

// evictIfFull forgets every structure if there are too many. Call it before a query takes its views, which it would spoil.
func (sc *structureCache) evictIfFull() {
	if len(sc.cells) > maxCachedCells {
		sc.Clear()
		sc.roots, sc.images = nil, sc.images[:0]
	}
}

func (sc *structureCache) view(s *Store, f forest.Features) []Cell {
	if int(f) >= len(sc.roots) {
		sc.roots = append(sc.roots, make([][]Cell, len(s.forms)-len(sc.roots))...)
	}
	if sc.roots[f] == nil {
		s.budget.Spend(len(s.forms[f]) / bytesPerStep)
		sc.roots[f] = sc.Read(nil, s.forms[f])
	}
	return sc.roots[f]
}

// subsumes reports whether specific says all that general does, so that whatever unifies with the
// one unifies with the other.
func (sc *structureCache) subsumes(general, specific Cell) (ok bool, compared int) {
	sc.images = append(sc.images, make([]Cell, len(sc.cells)-len(sc.images))...)
	ok = sc.maps(general, specific)
	for _, c := range sc.touched {
		sc.images[c] = 0
	}
	compared = len(sc.touched)
	sc.touched = sc.touched[:0]
	return ok, compared
}

// maps reports whether each cell of general can stand for one cell of specific.
func (sc *structureCache) maps(general, specific Cell) bool {
	x, y := &sc.cells[general], &sc.cells[specific]
	if x.atom >= 0 {
		return x.atom == y.atom
	}
	// What the general structure shares, the specific one must share too. Equal atoms are shared.
	if image := sc.images[general] - 1; image != NoCell {
		return image == specific || y.atom >= 0 && sc.cells[image].atom == y.atom
	}
	sc.images[general] = specific + 1
	sc.touched = append(sc.touched, general)
	if x.atom == unbound || y.atom != object {
		return x.atom == unbound
	}
	j := y.from
	for _, a := range sc.arcs[x.from:x.to] {
		for j < y.to && sc.arcs[j].key < a.key {
			j++
		}
		if j == y.to || sc.arcs[j].key != a.key || !sc.maps(a.to, sc.arcs[j].to) {
			return false
		}
	}
	return true
}

// clashes reports whether a term plainly cannot unify with a structure. Most matches fail, and
// nearly all of those are found here. The variables that are not NoCell are bound to those cells.
func (sc *structureCache) clashes(t *Term, at Cell, variables []Cell) bool {
	c := &sc.cells[at]
	switch {
	case c.atom == unbound || t.op == table.OpUnify:
		return false
	case t.op == table.OpText:
		return c.atom != t.atom
	case t.op == table.OpVariable:
		return variables[t.variable] != NoCell && sc.differ(variables[t.variable], at, differDepth)
	case c.atom != object:
		return true
	}
	arcs := sc.arcs[c.from:c.to]
	for i, j := 0, 0; i < len(t.keys) && j < len(arcs); {
		switch key := t.keys[i]; {
		case key < arcs[j].key:
			i++
		case key > arcs[j].key:
			j++
		case sc.clashes(t.args[i], arcs[j].to, variables):
			return true
		default:
			i, j = i+1, j+1
		}
	}
	return false
}

// differDepth keeps the check cheap where parts are shared many times over.
const differDepth = 1

func (sc *structureCache) differ(a, b Cell, depth int) bool {
	x, y := &sc.cells[a], &sc.cells[b]
	if x.atom != y.atom {
		return x.atom != unbound && y.atom != unbound
	}
	for i, j := x.from, y.from; depth > 0 && i < x.to && j < y.to; {
		p, q := sc.arcs[i], sc.arcs[j]
		if p.key == q.key && sc.differ(p.to, q.to, depth-1) {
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
