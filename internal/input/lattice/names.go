package lattice

import (
	"slices"
	"sort"
	"strings"
	"sync"
)

// A Name is an entry of a list, as completion looks it up.
type Name struct {
	Key string // its normalised words, with a space after each
	*Entry
}

// sortedFor is the key in List.indexes of the names in order.
type sortedFor struct{ *Vocabulary }

// Beginning returns, in order, the names whose Key begins with a prefix.
func (l *List) Beginning(v *Vocabulary, prefix string) []Name {
	index, ok := l.indexes.Load(sortedFor{v})
	if !ok {
		index, _ = l.indexes.LoadOrStore(sortedFor{v}, sync.OnceValue(func() []Name { return l.sorted(v) }))
	}
	names := index.(func() []Name)()
	names = names[sort.Search(len(names), func(i int) bool { return names[i].Key >= prefix }):]
	return names[:sort.Search(len(names), func(i int) bool { return !strings.HasPrefix(names[i].Key, prefix) })]
}

func (l *List) sorted(v *Vocabulary) []Name {
	names := make([]Name, len(l.Entries))
	for i, e := range l.Entries {
		names[i] = Name{Key: strings.Join(v.Split(e.Name), " ") + " ", Entry: &l.Entries[i]}
	}
	slices.SortStableFunc(names, func(a, b Name) int { return strings.Compare(a.Key, b.Key) })
	return names
}
