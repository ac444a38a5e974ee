package lower

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// A wordSet is the literals that a declaration lists. One that lists none means them all.
type wordSet struct {
	all   bool
	words map[string]bool // by wordKey
}

// A reservation keeps some literals from some tokens.
type reservation struct {
	wordSet
	texts []grammarlang.Arg
	from  []grammarlang.Arg // the tokens; none means all
}

// wordKey is the same for all the literals that are one word.
func (l *lowerer) wordKey(text string) string { return strings.Join(l.split(text), " ") }

func (l *lowerer) holds(set wordSet, text string) bool { return set.all || set.words[l.wordKey(text)] }

// addWords reads any number of literals into a set.
func (a *arguments) addWords(set *wordSet) (texts []grammarlang.Arg) {
	if !a.at(grammarlang.StringArg) {
		set.all = true
		return nil
	}
	if set.words == nil {
		set.words = map[string]bool{}
	}
	texts = a.texts()
	for _, text := range texts {
		set.words[a.l.wordKey(text.Text)] = true
		if len(a.l.split(text.Text)) != 1 {
			a.l.ds.Errorf(text.From, "%s takes single tokens, and %q is not one", a.directive.Keyword.Text, text.Text)
			a.failed = true
		}
	}
	return texts
}

func applyReserved(a *arguments) {
	var r reservation
	r.texts = a.addWords(&r.wordSet)
	if a.accept("from") {
		r.from = append(r.from, a.take(grammarlang.NameArg, "the name of a token"))
		for a.at(grammarlang.NameArg) {
			r.from = append(r.from, a.next())
		}
	}
	if a.done() {
		a.l.reservations = append(a.l.reservations, r)
	}
}

func applyCaseless(a *arguments) {
	a.addWords(&a.l.caseless)
	a.doneInTextMode()
}

// addReservedWords makes a terminal even of a reserved word that no rule uses, so that nothing takes it.
func (l *lowerer) addReservedWords() {
	for _, r := range l.reservations {
		for _, text := range r.texts {
			l.terminal(text)
		}
		for _, name := range r.from {
			l.terminal(name)
		}
	}
}

// reserve returns the class of a text that a sorted set of terminals match, without the patterns
// that a reserved word among them is kept from.
func (l *lowerer) reserve(terminals []table.Symbol) table.Class {
	for _, r := range l.reservations {
		reserved := slices.ContainsFunc(terminals, func(t table.Symbol) bool {
			return l.out.Symbols[t].Kind == table.Literal && l.holds(r.wordSet, l.out.Symbols[t].Name)
		})
		terminals = slices.DeleteFunc(terminals, func(t table.Symbol) bool {
			info := &l.out.Symbols[t]
			isNamed := func(name grammarlang.Arg) bool { return name.Text == info.Name }
			return reserved && info.Kind == table.Pattern && (r.from == nil || slices.ContainsFunc(r.from, isNamed))
		})
	}
	return l.classOf(terminals)
}
