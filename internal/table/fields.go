package table

// These are the words that layout.go is written in. None changes a Grammar that is being written.

import (
	"math"
	"strconv"
)

// A part says how one section is stored.
type part struct {
	name, legend string
	size         func() int
	resize       func(int)
	row          func(*cursor)
}

func (p part) code(c *cursor) {
	for n := p.size(); c.row < n && c.beginRow(); c.endRow() {
		p.row(c)
	}
}

// single is a section of one row.
func single(name, legend string, row func(*cursor)) part {
	return part{name, legend, func() int { return 1 }, func(int) {}, row}
}

// optional is a section of one row that is written only if present.
func optional(present bool, p part) part {
	p.size = func() int {
		if present {
			return 1
		}
		return 0
	}
	p.resize = func(n int) { present = n > 0 }
	return p
}

// each is a section with a row for each element of a slice.
func each[T any](name, legend string, all *[]T, row func(*cursor, *T)) part {
	return part{
		name, legend,
		func() int { return len(*all) },
		func(n int) { *all = make([]T, n) },
		func(c *cursor) { row(c, &(*all)[c.row]) },
	}
}

type integer interface {
	~uint8 | ~int32 | ~int64 | ~int
}

// number is a field that may hold anything that fits.
func number[T integer](c *cursor, field *T) {
	if n := c.move(int64(*field), 0, 0); c.reading {
		*field = T(n)
		c.check(int64(*field) == n)
	}
}

// index is a field that counts from zero and is below limit.
func index[T integer](c *cursor, field *T, limit int) { predicted(c, field, limit, 0, 0) }

// predicted is an index that packs to almost nothing if it is likely, and to little if it is close
// to near. It returns the index, or zero in place of one that is out of range.
func predicted[T integer](c *cursor, field *T, limit int, likely, near int64) int64 {
	n := c.move(int64(*field), likely, near)
	if c.reading {
		if !c.check(0 <= n && n < int64(limit)) {
			return 0
		}
		*field = T(n)
	}
	return n
}

func flag(c *cursor, field *bool) {
	n := 0
	if *field {
		n = 1
	}
	index(c, &n, 2)
	if c.reading {
		*field = n == 1
	}
}

// A stringTable holds each string once, in the order of first use.
type stringTable struct {
	all    []string
	ids    map[string]int64 // when writing
	newest int64
}

func text(c *cursor, field *string) {
	t := c.strings
	id, ok := t.ids[*field]
	if !ok && !c.reading {
		id, t.all = int64(len(t.all)), append(t.all, *field)
		t.ids[*field] = id
	}
	t.newest = max(t.newest, predicted(c, &id, len(t.all), 0, t.newest))
	if c.reading && c.err == nil {
		*field = t.all[id]
	}
}

// float is stored as text, which is exact and can be read. Zero is no text.
func float(c *cursor, field *float64) {
	s := ""
	if math.Float64bits(*field) != 0 {
		s = strconv.FormatFloat(*field, 'g', -1, 64)
	}
	text(c, &s)
	if c.reading && s != "" {
		var err error
		*field, err = strconv.ParseFloat(s, 64)
		c.check(err == nil)
	}
}

// list is a count and then that many elements.
func list[T any](c *cursor, field *[]T, element func(*cursor, *T)) {
	n := len(*field)
	index(c, &n, max(c.left, 1))
	elements(c, field, n, element)
}

// rest is elements of width numbers each, up to the end of the row.
func rest[T any](c *cursor, field *[]T, width int, element func(*cursor, *T)) {
	elements(c, field, c.left/width, element)
}

func elements[T any](c *cursor, field *[]T, n int, element func(*cursor, *T)) {
	if c.reading && n > 0 {
		*field = make([]T, n)
	}
	for i := range *field {
		element(c, &(*field)[i])
	}
}

// successors predicts that each index in a list is followed by what followed it last time.
// The lists of a large automaton are long, and much alike.
type successors struct {
	after []int32 // by index, and then for the start of a list
	last  int32
}

// begin starts a list of indices below limit, which is the same each time.
func (s *successors) begin(limit int) {
	if s.after == nil {
		s.after = make([]int32, limit+1)
	}
	s.restart()
}

func (s *successors) restart() { s.last = int32(len(s.after) - 1) }

func next[T integer](c *cursor, s *successors, field *T) {
	limit, likely, near := len(s.after)-1, s.after[s.last], s.last
	if int(near) == limit {
		near = likely
	}
	n := int32(predicted(c, field, limit, int64(likely), int64(near)))
	s.after[s.last], s.last = n, n
}
