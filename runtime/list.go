package runtime

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
)

// A List holds the names that a grammar's @list matches. It is indexed when first used, so make it
// once and share it: any number of goroutines may.
type List struct {
	list lattice.List
}

// NewList returns a list in which each name gives itself as its value.
func NewList(names ...string) *List {
	l := new(List)
	for _, name := range names {
		l.list.Entries = append(l.list.Entries, lattice.Entry{Name: name, Value: name})
	}
	return l
}

// NewListWithValues returns a list of the keys of values, so that several names can give one value.
func NewListWithValues(values map[string]string) *List {
	l := NewList(slices.Sorted(maps.Keys(values))...)
	for i, e := range l.list.Entries {
		l.list.Entries[i].Value = values[e.Name]
	}
	return l
}

// An Entry is a name in a list.
type Entry struct {
	Name string
	// Value is what the name gives. If it is empty, the name gives itself.
	Value string
	// Features are what a grammar may ask of the entry, as in @name{domain: "light"}.
	Features map[string]string
}

// NewListOf returns a list of entries. Their Features must not change afterwards.
func NewListOf(entries ...Entry) *List {
	l := new(List)
	l.list.Entries = make([]lattice.Entry, len(entries))
	for i, e := range entries {
		l.list.Entries[i] = lattice.Entry{Name: e.Name, Value: cmp.Or(e.Value, e.Name), Features: e.Features}
	}
	return l
}

// WithLists supplies lists by name. Unlike [WithList] it ignores those that the grammar lacks, so that
// one set can serve several grammars.
func WithLists(lists map[string]*List) Option {
	var named []lattice.NamedList
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		if l := lists[name]; l != nil {
			named = append(named, lattice.NamedList{Name: name, List: &l.list})
		}
	}
	return Option{func(o *options) {
		for _, l := range named {
			if o.core.Vocabulary.HasList(l.Name) {
				o.config.Lists = append(o.config.Lists, l)
			}
		}
	}}
}

// WithList supplies the grammar's @name. A list that is not supplied, or is nil, matches nothing.
func WithList(name string, l *List) Option {
	return Option{func(o *options) {
		if !o.core.Vocabulary.HasList(name) {
			o.err = fmt.Errorf("the grammar has no list @%s", name)
		} else if l != nil {
			o.config.Lists = append(o.config.Lists, lattice.NamedList{Name: name, List: &l.list})
		}
	}}
}
