package lattice

import (
	"slices"
	"strings"
	"sync"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// A List is names that the caller supplies. It is indexed once for each grammar that it is used with.
type List struct {
	Entries []Entry
	indexes sync.Map // from *Vocabulary to func() *listIndex
}

// An Entry is a name, the value that it gives, and the features that a grammar may ask for.
type Entry struct {
	Name, Value string
	Features    map[string]string
}

// A listIndex finds a list's entries by their words and, if the grammar joins words, by their letters.
type listIndex struct {
	trie[*Entry]
	letters speller[*Entry]
}

func (l *List) index(v *Vocabulary) *listIndex {
	index, ok := l.indexes.Load(v)
	if !ok {
		index, _ = l.indexes.LoadOrStore(v, sync.OnceValue(func() *listIndex { return l.newIndex(v) }))
	}
	return index.(func() *listIndex)()
}

func (l *List) newIndex(v *Vocabulary) *listIndex {
	index := new(listIndex)
	for i := range l.Entries {
		words := v.Split(l.Entries[i].Name)
		index.add(words, &l.Entries[i])
		if len(v.grammar.Language.Joins) > 0 {
			index.letters.add(scan.Letters(strings.Join(words, "")), &l.Entries[i])
		}
	}
	index.letters.sort()
	return index
}

// Names reports whether a word is part of a name in one of the lists.
func (o *Options) Names(v *Vocabulary, word string) bool {
	return slices.ContainsFunc(o.Lists, func(l NamedList) bool { return l.List.index(v).words[word] })
}

// A listUse is the terminals that read one list. They differ in the features that they ask for.
type listUse struct {
	name      string
	terminals []table.Symbol
	index     *listIndex // in a Builder: that of the caller's list
}

func (v *Vocabulary) addListTerminal(t table.Symbol) {
	name := v.grammar.Symbols[t].Name
	i := slices.IndexFunc(v.lists, func(use listUse) bool { return use.name == name })
	if i < 0 {
		i = len(v.lists)
		v.lists = append(v.lists, listUse{name: name})
	}
	v.lists[i].terminals = append(v.lists[i].terminals, t)
}

// HasList reports whether the grammar has @name.
func (v *Vocabulary) HasList(name string) bool {
	return slices.ContainsFunc(v.lists, func(use listUse) bool { return use.name == name })
}

// Accepts reports whether an entry has the features that a terminal asks for.
func (v *Vocabulary) Accepts(t table.Symbol, e *Entry) bool {
	for _, f := range v.filters[t] {
		if !f.Accepts(e.Features) {
			return false
		}
	}
	return true
}

// bindLists finds the caller's list for each of the grammar's. Of several with one name the last counts.
func (b *Builder) bindLists() {
	b.lists = b.lists[:0]
	for _, use := range b.vocabulary.lists {
		for _, l := range slices.Backward(b.options.Lists) {
			if l.Name == use.name {
				use.index = l.List.index(b.vocabulary)
				b.lists = append(b.lists, use)
				break
			}
		}
	}
}
