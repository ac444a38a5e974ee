package table

import (
	"fmt"
	"slices"
)

// A cursor moves through the numbers of one section, to write them or to read them.
// Packed, a section is its count of rows, then for each row its length and the codes of its numbers.
type cursor struct {
	reading bool
	strings *stringTable
	size    int // in rows
	row     int
	rows    [][]int64 // when reading, nil if the section is packed

	// When writing. Both forms are made, until it is clear that the section is large.
	room    int // how many more numbers the rows can take
	numbers []int64
	codes   []uint64
	packer  packer

	// When reading. After an error every number is zero.
	left     int // in this row
	unpacker unpacker
	err      error
}

func newWriter(strings *stringTable, size, maxReadable int) *cursor {
	c := &cursor{strings: strings, size: size, room: maxReadable}
	c.packer.put(uint64(size))
	return c
}

func newReader(strings *stringTable, s Section) *cursor {
	c := &cursor{reading: true, strings: strings, size: len(s.Rows), rows: s.Rows, unpacker: unpacker{text: s.Packed}}
	if s.Packed != "" {
		c.check(c.size == 0)
		c.rows, c.size = nil, c.unpacker.count()
	}
	return c
}

// move writes n and returns it, or reads a number. Past the end of a row it reads zeros: those are
// the fields that the row's writer did not have yet.
func (c *cursor) move(n, likely, near int64) int64 {
	if !c.reading {
		c.numbers, c.codes = append(c.numbers, n), append(c.codes, toCode(n, likely, near))
		return n
	}
	if c.left == 0 {
		return 0
	}
	c.left--
	if c.rows != nil {
		row := c.rows[c.row]
		return row[len(row)-1-c.left]
	}
	if c.unpacker.zeros > 0 { // most numbers of a large automaton
		c.unpacker.zeros--
		return likely
	}
	return fromCode(c.unpacker.get(), likely, near)
}

func (c *cursor) beginRow() bool {
	switch {
	case !c.reading:
		c.numbers, c.codes = c.numbers[:0], c.codes[:0]
	case c.row >= c.size:
		c.fail()
	case c.rows != nil:
		c.left = len(c.rows[c.row])
	default:
		c.left = c.unpacker.count()
	}
	return c.check(!c.unpacker.broken) && c.err == nil
}

func (c *cursor) endRow() {
	if c.reading {
		c.check(c.left == 0 && !c.unpacker.broken)
	} else {
		c.packer.put(uint64(len(c.codes)))
		for _, code := range c.codes {
			c.packer.put(code)
		}
		c.room = max(c.room-1-len(c.numbers), -1)
		if c.room >= 0 {
			c.rows = append(c.rows, slices.Clone(c.numbers))
		}
	}
	c.row++
}

// check records damage unless ok, and returns ok.
func (c *cursor) check(ok bool) bool {
	if !ok {
		c.fail()
	}
	return ok
}

func (c *cursor) fail() {
	if c.reading && c.err == nil {
		c.err, c.left = fmt.Errorf("row %d has a number that is out of range or out of place", c.row), 0
	}
}

// section ends writing.
func (c *cursor) section(name string) Section {
	if c.room >= 0 {
		return Section{Name: name, Rows: c.rows}
	}
	return Section{Name: name, Packed: c.packer.finish()}
}

// close ends reading.
func (c *cursor) close() error {
	c.check(c.row == c.size && c.unpacker == unpacker{})
	return c.err
}
