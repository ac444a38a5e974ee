package table

import (
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
)

// Version is that of the stored format. It need not change for a new section, nor for a new field
// at the end of a record, so long as zero means what older grammars meant.
// Version 2 adds lookaheads to version 1.
const Version = 2

// A Section is one named array: Rows if it is small, else the same rows Packed as text.
type Section struct {
	Name   string
	Rows   [][]int64
	Packed string
}

// maxReadable is the most numbers in a section that is kept as Rows. Nobody reads more, and
// a literal costs the compiler some 300 bytes of memory for each.
const maxReadable = 4000

// Stored is a Grammar in the form that generated code holds.
type Stored struct {
	Strings  []string // Strings[0] is ""
	Sections []Section

	legends map[string]string
}

// Legend names the columns of a section. "n x" is a count and then that many x.
func (s *Stored) Legend(section string) string { return s.legends[section] }

// Encode stores g. The result depends on nothing else.
func Encode(g *Grammar) *Stored { return encode(g, maxReadable) }

func encode(g *Grammar, maxReadable int) *Stored {
	stored := &Stored{legends: map[string]string{}}
	texts := &stringTable{all: []string{""}, ids: map[string]int64{"": 0}}
	for _, p := range layout(g) {
		if p.size() == 0 {
			continue
		}
		c := newWriter(texts, p.size(), maxReadable)
		p.code(c)
		stored.Sections, stored.legends[p.name] = append(stored.Sections, c.section(p.name)), p.legend
	}
	stored.Strings = texts.all
	sum := Section{Name: checksumName, Rows: [][]int64{{checksum(stored.Strings, stored.Sections)}}}
	stored.Sections = append(stored.Sections, sum)
	return stored
}

// Decode is the reverse of Encode. A section that is missing is empty.
func Decode(version int, strings []string, sections []Section) (*Grammar, error) {
	if version < 1 || version > Version {
		return nil, fmt.Errorf("the parser's tables have version %d, but this runtime reads versions 1 to %d; "+
			"generate the parser again with the glrgen that the runtime comes from", version, Version)
	}
	g := new(Grammar)
	if err := decode(g, strings, sections); err != nil {
		return nil, fmt.Errorf("the parser's tables are damaged, or come from a newer glrgen: %w; generate the parser again", err)
	}
	return g, nil
}

func decode(g *Grammar, strings []string, sections []Section) error {
	sections, err := verify(strings, sections)
	if err != nil {
		return err
	}
	// Every slice gets its length first, so that each index can be checked as it is read.
	parts, texts := layout(g), &stringTable{all: strings}
	readers := make([]*cursor, len(parts))
	for _, s := range sections {
		i := slices.IndexFunc(parts, func(p part) bool { return p.name == s.Name })
		if i < 0 || readers[i] != nil {
			return fmt.Errorf("section %q is unknown or repeated", s.Name)
		}
		readers[i] = newReader(texts, s)
		parts[i].resize(readers[i].size)
	}
	for i, c := range readers {
		if c == nil {
			continue
		}
		parts[i].code(c)
		if err := c.close(); err != nil {
			return fmt.Errorf("section %q: %w", parts[i].name, err)
		}
	}
	if len(g.Rules) == 0 || len(g.Rules[0].RHS) != 1 || len(g.States) == 0 || g.Terminals == 0 {
		return errors.New("they have no start rule, no states or no terminals")
	}
	return nil
}

// The checksum catches the damage that leaves every index in range, such as a bad merge.
const checksumName = "checksum"

func checksum(strings []string, sections []Section) int64 {
	var b []byte
	for _, s := range strings {
		b = append(append(b, s...), 0)
	}
	for _, s := range sections {
		b = append(append(b, s.Name...), s.Packed...)
		for _, row := range s.Rows {
			for _, n := range row {
				b = appendDigits(b, uint64(n))
			}
			b = append(b, 0)
		}
	}
	return int64(crc32.ChecksumIEEE(b))
}

// verify returns the sections before the checksum, which is the last if there is one.
func verify(strings []string, sections []Section) ([]Section, error) {
	last := len(sections) - 1
	if last < 0 || sections[last].Name != checksumName {
		return sections, nil
	}
	if !slices.Equal(slices.Concat(sections[last].Rows...), []int64{checksum(strings, sections[:last])}) {
		return nil, errors.New("they do not match their checksum")
	}
	return sections[:last], nil
}
