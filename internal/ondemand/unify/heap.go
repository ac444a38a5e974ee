// Package unify unifies feature structures: in the search, where it decides which reductions may
// happen, and again when a value is built.
//
// A structure is an atom, a variable, or an object that may gain more keys. Parts of it can be
// shared. Once built it is written out in a canonical form and numbered, so that two structures
// that differ only in the names of their variables have the same number.
package unify

import (
	"encoding/binary"

	"github.com/glrgen/glrgen/internal/table"
)

// A Cell is a node of a structure in a Heap.
type Cell int32

// NoCell is no structure.
const NoCell Cell = -1

type atom int32

const (
	unbound atom = -1
	object  atom = -2
)

type cell struct {
	atom    atom
	forward Cell // to the cell that it was unified with, or NoCell
	// An object's arcs are arcs[from:to], sorted by key.
	from, to int32
	// While a structure is written out: when it was last met, and its number then, or inProgress.
	visited uint32
	number  int32
}

// inProgress is the number of a cell whose parts are still being visited. To meet it again is a cycle.
const inProgress = -1

type arc struct {
	key table.Label
	to  Cell
}

// A Heap is scratch space in which structures are unified destructively. Unification recurses as
// deep as the structures, which MaxSize bounds.
type Heap struct {
	cells   []cell
	arcs    []arc
	pending []arc // a stack, for objects being built

	writing uint32
	written int32
	numbers []Cell // of the structure being read
}

// Clear forgets every cell.
func (h *Heap) Clear() {
	h.cells = h.cells[:0]
	h.arcs = h.arcs[:0]
	h.pending = h.pending[:0]
	h.writing = 0
}

func (h *Heap) add(a atom) Cell {
	h.cells = append(h.cells, cell{atom: a, forward: NoCell})
	return Cell(len(h.cells) - 1)
}

// seal gives an object the arcs that are pending from an index on.
func (h *Heap) seal(c Cell, from int) {
	h.cells[c].from = int32(len(h.arcs))
	h.arcs = append(h.arcs, h.pending[from:]...)
	h.pending = h.pending[:from]
	h.cells[c].to = int32(len(h.arcs))
}

func (h *Heap) find(c Cell) Cell {
	for h.cells[c].forward != NoCell {
		c = h.cells[c].forward
	}
	return c
}

// Unify makes two structures one, and reports whether they fit. If not, the heap is spoilt.
func (h *Heap) Unify(a, b Cell) bool {
	a, b = h.find(a), h.find(b)
	if a == b {
		return true
	}
	x, y := h.cells[a], h.cells[b]
	switch {
	case y.atom == unbound:
		h.cells[b].forward = a
		return true
	case x.atom == unbound:
		h.cells[a].forward = b
		return true
	case x.atom != object || y.atom != object:
		return x.atom == y.atom
	}
	// The arcs are merged before any is followed, so that a cycle finds the merged object.
	h.cells[b].forward = a
	from := len(h.pending)
	for i, j := x.from, y.from; i < x.to || j < y.to; {
		if j == y.to || i < x.to && h.arcs[i].key < h.arcs[j].key {
			h.pending = append(h.pending, h.arcs[i])
			i++
			continue
		}
		if i < x.to && h.arcs[i].key == h.arcs[j].key {
			i++
		}
		h.pending = append(h.pending, h.arcs[j])
		j++
	}
	h.seal(a, from)
	for i, j := x.from, y.from; i < x.to && j < y.to; {
		p, q := h.arcs[i], h.arcs[j]
		if p.key == q.key && !h.Unify(p.to, q.to) {
			return false
		}
		if p.key <= q.key {
			i++
		}
		if p.key >= q.key {
			j++
		}
	}
	return true
}

// MaxSize is the most bytes in a written structure. The largest in the Alvey grammar has under a thousand.
const MaxSize = 8 << 10

// The canonical form is each cell in depth-first order as a number: its kind in the low two bits,
// and above them the atom, the number of an earlier cell, or the count of an object's keys, each of
// which is followed by its cell.
const (
	isVariable = iota
	isAtom
	isEarlier
	isObject

	kindBits = 2
	kindMask = 1<<kindBits - 1
)

// Write appends the canonical form of some structures, which may share parts. It reports false if
// one contains itself.
func (h *Heap) Write(b []byte, roots ...Cell) (_ []byte, acyclic bool) {
	h.writing++
	h.written = 0
	acyclic = true
	for _, c := range roots {
		b = h.write(b, c, &acyclic)
	}
	return b, acyclic
}

func (h *Heap) write(b []byte, at Cell, acyclic *bool) []byte {
	c := &h.cells[h.find(at)]
	switch {
	case c.atom >= 0:
		return binary.AppendUvarint(b, uint64(c.atom)<<kindBits|isAtom)
	case c.visited == h.writing:
		*acyclic = *acyclic && c.number >= 0
		return binary.AppendUvarint(b, uint64(max(0, c.number))<<kindBits|isEarlier)
	}
	number := h.written
	h.written++
	c.visited = h.writing
	c.number = inProgress
	if c.atom == unbound {
		b = append(b, isVariable)
	} else {
		b = binary.AppendUvarint(b, uint64(c.to-c.from)<<kindBits|isObject)
		for _, a := range h.arcs[c.from:c.to] {
			b = h.write(binary.AppendUvarint(b, uint64(a.key)), a.to, acyclic)
		}
	}
	c.number = number
	return b
}

// acyclic reports whether no part of a structure contains itself.
func (h *Heap) acyclic(c Cell) bool {
	h.writing++
	return h.visitAcyclic(c)
}

func (h *Heap) visitAcyclic(at Cell) bool {
	c := &h.cells[h.find(at)]
	if c.atom != object || c.visited == h.writing {
		return c.atom != object || c.number >= 0
	}
	c.visited = h.writing
	c.number = inProgress
	for _, a := range h.arcs[c.from:c.to] {
		if !h.visitAcyclic(a.to) {
			return false
		}
	}
	c.number = 0
	return true
}

// Read appends the roots of a copy of what Write wrote.
func (h *Heap) Read(roots []Cell, form string) []Cell {
	for h.numbers = h.numbers[:0]; form != ""; {
		roots = append(roots, h.read(&form))
	}
	return roots
}

func (h *Heap) read(form *string) Cell {
	code := readUvarint(form)
	switch n := int32(code >> kindBits); code & kindMask {
	case isAtom:
		return h.add(atom(n))
	case isEarlier:
		return h.numbers[n]
	case isVariable:
		h.numbers = append(h.numbers, h.add(unbound))
		return h.numbers[len(h.numbers)-1]
	default:
		c, from := h.add(object), len(h.pending)
		h.numbers = append(h.numbers, c)
		for range n {
			key := table.Label(readUvarint(form))
			to := h.read(form)
			h.pending = append(h.pending, arc{key, to})
		}
		h.seal(c, from)
		return c
	}
}

// readUvarint is binary.Uvarint for a string, which it advances.
func readUvarint(form *string) (n uint64) {
	for i := 0; ; i++ {
		c := (*form)[i]
		n |= uint64(c&0x7F) << (7 * i)
		if c < 0x80 {
			*form = (*form)[i+1:]
			return n
		}
	}
}
