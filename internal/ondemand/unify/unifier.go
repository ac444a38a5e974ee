package unify

import (
	"fmt"

	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// An Error says that the features of a rule cannot be computed.
type Error struct {
	Rule  string
	fault string
}

func (e *Error) Error() string { return "the features of " + e.Rule + " " + e.fault }

const (
	containThemselves = "contain themselves: a variable is unified with a structure that holds it"
	growPastLimit     = "grow past the limit of %d %s: the rule may wrap them in more without end"
)

// A Store numbers structures by their canonical forms. Number 0 is a variable: no constraint.
type Store struct {
	Heap
	forms   []string
	numbers map[string]forest.Features
	form    []byte
	budget  *work.Budget
	grammar *table.Grammar
	used    int64 // the bytes of the structures

	// looped holds, by symbol, the bytes first stored by the rules through which it can derive itself.
	looped map[table.Symbol]int
}

// Features that grow in two ways double in number at each turn of a cycle, and would use up the
// steps before one reached MaxSize. The cycles of the Alvey grammar store under a tenth of maxLooped.
const (
	maxLooped     = 4 << 20
	bytesPerEntry = 64 // what storing a structure takes besides its form
)

// bytesPerStep is how much of a structure can be read, unified and written in the time of one step.
const bytesPerStep = 8

// stepsPerQuery is charged for each query that is not in the cache, besides the bytes that it handles.
const stepsPerQuery = 2

// Reset forgets every structure. Work is charged to the budget from now on.
func (s *Store) Reset(g *table.Grammar, budget *work.Budget) {
	if s.numbers == nil {
		s.numbers = map[string]forest.Features{}
		s.looped = map[table.Symbol]int{}
	}
	s.used = 0
	clear(s.looped)
	clear(s.numbers)
	clear(s.forms)
	s.forms = append(s.forms[:0], string(rune(isVariable)))
	s.numbers[s.forms[0]] = 0
	s.budget = budget
	s.grammar = g
}

// Load appends the roots of a copy of what was saved as f.
func (s *Store) Load(roots []Cell, f forest.Features) []Cell {
	s.budget.Spend(len(s.forms[f]) / bytesPerStep)
	return s.Read(roots, s.forms[f])
}

// Save returns the number of some structures that a rule has made. If they are cyclic, too large or
// too many, it ends the budget with an *Error, and reports false.
func (s *Store) Save(rule table.Rule, roots ...Cell) (forest.Features, bool) {
	if len(roots) == 0 {
		return 0, true
	}
	var acyclic bool
	s.form, acyclic = s.Write(s.form[:0], roots...)
	if !acyclic {
		return s.fail(rule, containThemselves)
	}
	if len(s.form) > MaxSize {
		return s.fail(rule, fmt.Sprintf(growPastLimit, MaxSize, "bytes"))
	}
	s.budget.Spend(len(s.form) / bytesPerStep)
	if f, ok := s.numbers[string(s.form)]; ok {
		return f, true
	}
	if p := &s.grammar.Rules[rule]; p.Cyclic {
		s.looped[p.LHS] += bytesPerEntry + len(s.form)
		if s.looped[p.LHS] > maxLooped {
			return s.fail(rule, fmt.Sprintf(growPastLimit, maxLooped, "bytes for one input"))
		}
	}
	f := forest.Features(len(s.forms))
	s.used += bytesPerEntry + int64(len(s.form))
	s.forms = append(s.forms, string(s.form))
	s.numbers[s.forms[f]] = f
	return f, true
}

func (s *Store) fail(rule table.Rule, fault string) (forest.Features, bool) {
	s.budget.Fail(&Error{s.grammar.Symbols[s.grammar.Rules[rule].LHS].Name, fault})
	return 0, false
}

// A Unifier is an engine.Unifier. A rule that is partly matched is the values of its live variables.
type Unifier struct {
	Store
	rules     *Rules
	known     map[query]answer
	variables []Cell
	roots     []Cell
}

type query struct {
	rule           table.Rule
	slot           int32 // or motherSlot
	partial, child forest.Features
}

type answer struct {
	features forest.Features
	fits     bool
}

// New returns a unifier, which must be Reset before each search.
func New(rules *Rules) *Unifier { return &Unifier{rules: rules, known: map[query]answer{}} }

// Reset forgets the last search.
func (u *Unifier) Reset(budget *work.Budget) {
	u.Store.Reset(u.rules.Grammar, budget)
	clear(u.known)
}

// bytesPerAnswer is what remembering a query takes, with the garbage of a growing map.
const bytesPerAnswer = 80

// Used returns how many bytes have been stored since the last Reset.
func (u *Unifier) Used() int64 { return u.used + bytesPerAnswer*int64(len(u.known)) }

// Match adds the child in one slot of a rule.
func (u *Unifier) Match(rule table.Rule, slot int, partial, child forest.Features) (forest.Features, bool) {
	if u.rules.Rules[rule].Children[slot] == nil {
		return partial, true // no variable starts or ends here
	}
	return u.lookup(query{rule, int32(slot), partial, child})
}

// Finish gives the features of the phrase.
func (u *Unifier) Finish(rule table.Rule, partial forest.Features) (forest.Features, bool) {
	if u.rules.Rules[rule].Mother == nil {
		return 0, true
	}
	return u.lookup(query{rule, motherSlot, partial, 0})
}

func (u *Unifier) lookup(q query) (forest.Features, bool) {
	a, ok := u.known[q]
	if !ok && u.budget.Spend(stepsPerQuery) {
		a.features, a.fits = u.compute(q)
		u.known[q] = a
	}
	return a.features, a.fits
}

func (u *Unifier) compute(q query) (forest.Features, bool) {
	r := &u.rules.Rules[q.rule]
	u.Clear()
	u.variables = unset(u.variables, r.Variables)
	if live := r.live[q.slot+1]; len(live) > 0 {
		u.roots = u.Load(u.roots[:0], q.partial)
		for i, v := range live {
			u.variables[v] = u.roots[i]
		}
	}
	if q.slot == motherSlot {
		mother, ok := u.Build(r.Mother, u.variables)
		if !ok {
			return 0, false
		}
		return u.Save(q.rule, mother)
	}
	u.roots = u.Load(u.roots[:0], q.child)
	child := u.roots[0]
	if !u.Heap.Match(r.Children[q.slot], child, u.variables) {
		return 0, false
	}
	// A cycle may lie in a part that no variable keeps.
	if !u.acyclic(child) {
		return u.Save(q.rule, child)
	}
	u.roots = u.roots[:0]
	for _, v := range r.live[q.slot] {
		u.roots = append(u.roots, u.variables[v])
	}
	return u.Save(q.rule, u.roots...)
}
