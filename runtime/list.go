package runtime

import (
	"fmt"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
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

// WithList supplies the grammar's @name. A list that is not supplied, or is nil, matches nothing.
func WithList(name string, l *List) Option {
	return Option{func(o *options) {
		known := slices.ContainsFunc(o.core.Grammar.Symbols[:o.core.Grammar.Terminals], func(s table.SymbolInfo) bool {
			return s.Kind == table.List && s.Name == name
		})
		if !known {
			o.err = fmt.Errorf("the grammar has no list @%s", name)
		} else if l != nil {
			o.config.Lists = append(o.config.Lists, lattice.NamedList{Name: name, List: &l.list})
		}
	}}
}
