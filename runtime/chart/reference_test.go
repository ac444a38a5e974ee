package chart_test

// This file is a parser that shares nothing with ours. It lists every context-free tree, and solves
// the equations of each from scratch.

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A term is an atom, a variable (which begins with "?") or, if it has no text, an object.
type term struct {
	text   string
	fields map[string]term
}

func (t term) String() string {
	if strings.HasPrefix(t.text, "?") {
		return t.text
	} else if t.text != "" {
		return fmt.Sprintf("%q", t.text)
	}
	var fields []string
	for _, key := range slices.Sorted(maps.Keys(t.fields)) {
		fields = append(fields, key+": "+t.fields[key].String())
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

// A child is a word, in lower case, or a rule's name with a pattern.
type child struct {
	name    string
	pattern term
}

func (c child) isWord() bool { return c.name >= "a" }

type rule struct {
	name     string
	children []child
	value    term
	cost     int // in thousandths
}

func (r *rule) syntax() (text string) {
	for _, c := range r.children {
		switch {
		case c.isWord():
			text += fmt.Sprintf("%q ", c.name)
		case len(c.pattern.fields) > 0:
			text += c.name + c.pattern.String() + " "
		default:
			text += c.name + " "
		}
	}
	return text
}

type cell struct {
	same   *cell
	atom   string
	fields map[string]*cell // nil unless it is an object
}

func (c *cell) find() *cell {
	for c.same != nil {
		c = c.same
	}
	return c
}

func unify(a, b *cell) bool {
	a, b = a.find(), b.find()
	if a.atom == "" && a.fields == nil {
		a, b = b, a
	}
	if a == b {
		return true
	}
	b.same = a
	if b.fields == nil || a.fields == nil {
		return b.fields == nil && (b.atom == "" || b.atom == a.atom)
	}
	for key, theirs := range b.fields {
		if ours, ok := a.find().fields[key]; !ok {
			a.find().fields[key] = theirs
		} else if !unify(ours, theirs) {
			return false
		}
	}
	return true
}

func (t term) build(variables map[string]*cell) *cell {
	if strings.HasPrefix(t.text, "?") {
		if variables[t.text] == nil {
			variables[t.text] = &cell{}
		}
		return variables[t.text]
	} else if t.text != "" {
		return &cell{atom: t.text}
	}
	object := &cell{fields: map[string]*cell{}}
	for key, field := range t.fields {
		object.fields[key] = field.build(variables)
	}
	return object
}

// A tree has nil children for its words.
type tree struct {
	*rule
	below []*tree
	total int
}

// solve returns the value of t, or nil if its equations have no solution.
func (t *tree) solve() *cell {
	variables := map[string]*cell{}
	for i, sub := range t.below {
		if sub != nil && !unify(sub.solve(), t.children[i].pattern.build(variables)) {
			return nil
		}
	}
	return t.value.build(variables)
}

// A reference reads each letter of its input as a word.
type reference struct {
	rules    []*rule
	nullable map[string]bool
	known    map[[2]string][]*tree
	open     map[[2]string]bool
	// gaveUp says that a rule derived itself or that there were too many trees, so that nothing is known.
	gaveUp bool
}

func newReference(rules []*rule) *reference {
	ref := &reference{rules: rules, nullable: map[string]bool{}, known: map[[2]string][]*tree{}, open: map[[2]string]bool{}}
	for range rules {
		for _, r := range rules {
			ref.nullable[r.name] = ref.nullable[r.name] || ref.shortest(r.children) == 0
		}
	}
	return ref
}

func (ref *reference) shortest(children []child) (n int) {
	for _, c := range children {
		if !ref.nullable[c.name] {
			n++
		}
	}
	return n
}

func (ref *reference) trees(name, words string) []*tree {
	key := [2]string{name, words}
	ref.gaveUp = ref.gaveUp || ref.open[key]
	if all, ok := ref.known[key]; ok || ref.gaveUp {
		return all
	}
	var all []*tree
	ref.open[key] = true
	for _, r := range ref.rules {
		if r.name == name {
			ref.extend(tree{rule: r, total: r.cost}, words, &all)
		}
	}
	ref.open[key], ref.known[key] = false, all
	return all
}

// extend adds to all each way in which the other children of t can be the words.
func (ref *reference) extend(t tree, words string, all *[]*tree) {
	const mostTrees = 300
	rest := t.children[len(t.below):]
	with := func(sub *tree, cost int) tree { return tree{t.rule, append(slices.Clip(t.below), sub), t.total + cost} }
	switch ref.gaveUp = ref.gaveUp || len(*all) > mostTrees; {
	case ref.gaveUp:
	case len(rest) == 0:
		if words == "" && t.solve() != nil {
			*all = append(*all, &t)
		}
	case rest[0].isWord():
		if after, ok := strings.CutPrefix(words, rest[0].name); ok {
			ref.extend(with(nil, 0), after, all)
		}
	default:
		for n := ref.shortest(rest[:1]); n <= len(words)-ref.shortest(rest[1:]); n++ {
			for _, sub := range ref.trees(rest[0].name, words[:n]) {
				ref.extend(with(sub, sub.total), words[n:], all)
			}
		}
	}
}

const (
	unit       = 1000
	impossible = 1000 * unit
)

func (ref *reference) cheapest(name, words string) int {
	least := impossible
	for _, t := range ref.trees(name, words) {
		least = min(least, t.total)
	}
	return least
}

// skipping tries every choice of words. It returns the least cost, and the trees with the fewest skips.
func (ref *reference) skipping(words string) (cost, count int) {
	cost, counts := impossible, make([]int, len(words)+1)
	for choice := range 1 << len(words) {
		var kept []byte
		for i := range words {
			if choice>>i&1 == 1 {
				kept = append(kept, words[i])
			}
		}
		skips := len(words) - len(kept)
		cost = min(cost, skips*unit+ref.cheapest("S", string(kept)))
		counts[skips] += len(ref.trees("S", string(kept)))
	}
	if i := slices.IndexFunc(counts, func(n int) bool { return n > 0 }); i >= 0 {
		count = counts[i]
	}
	return cost, count
}

// cover returns the least score of the words, by phrases of these names. It must have one if needed.
func (ref *reference) cover(names []string, words string, needed bool) int {
	if words == "" && needed {
		return impossible
	} else if words == "" {
		return 0
	}
	least := 2*unit + ref.cover(names, words[1:], needed)
	for n := 1; n <= len(words); n++ {
		rest := ref.cover(names, words[n:], false)
		for _, name := range names {
			least = min(least, unit+ref.cheapest(name, words[:n])+rest)
		}
	}
	return min(least, impossible)
}
