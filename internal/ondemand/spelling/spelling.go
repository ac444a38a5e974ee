// Package spelling reads a text that has no parse by the other spellings that its grammar declares.
//
// The reader goes through the text on states alone, and takes a spelling that loses nothing wherever
// the proper token does not fit (read.go). Where that is not enough it goes back a few tokens, and
// every spelling offers its cuts of the bytes as arcs, until one reading is cheapest and has been calm
// for a while (search.go). The result is a list of edits, after which the text is parsed as any other.
package spelling

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// stepsPerByte is what the budget grows by with the input, so that a long text may have many mistakes.
const stepsPerByte = 10

// A Speller serves any number of goroutines. It builds its tables when it is first needed.
type Speller struct {
	parser  *search.Parser
	once    sync.Once
	readers sync.Pool

	tokens   automaton
	patterns []automaton // by table.PatternID
	forms    []form      // cheapest first
	// starting holds the forms that can begin with each byte, and then at the end of the input.
	starting [endOfInput + 1][]*form
	supplied []*form // those that read nothing
}

const endOfInput = 256

// A form is a spelling, indexed.
type form struct {
	*table.Spelling
	class table.Class // of its token, or table.Ignored
	body  *body       // or nil
}

// A body holds the rewrites that can begin with each byte, in the order of the grammar.
type body [256][]*table.Rewrite

// New returns the speller of a grammar that has spellings.
func New(p *search.Parser) *Speller { return &Speller{parser: p} }

func (s *Speller) index() {
	g := s.parser.Grammar
	s.tokens = expand(&g.DFA)
	s.patterns = make([]automaton, 1+len(g.Spellings.Patterns))
	for i := range g.Spellings.Patterns {
		s.patterns[i+1] = expand(&g.Spellings.Patterns[i])
	}
	bodies := make([]*body, 1+len(g.Spellings.Bodies))
	for i, rewrites := range g.Spellings.Bodies {
		bodies[i+1] = s.indexBody(rewrites)
	}
	for i := range g.Spellings.List {
		spelling := &g.Spellings.List[i]
		s.forms = append(s.forms, form{spelling, classOf(g, spelling.Symbol), bodies[spelling.Body]})
	}
	slices.SortStableFunc(s.forms, func(a, b form) int { return cmp.Compare(a.Cost, b.Cost) })
	for i := range s.forms {
		s.indexForm(&s.forms[i])
	}
}

func (s *Speller) indexBody(rewrites []table.Rewrite) *body {
	b := new(body)
	for i := range rewrites {
		for c := range b {
			if r := &rewrites[i]; r.Pattern != 0 && s.patterns[r.Pattern].canStart(c) {
				b[c] = append(b[c], r)
			}
		}
	}
	return b
}

func (s *Speller) indexForm(f *form) {
	first := slices.IndexFunc(f.Head, func(p table.Part) bool { return p.Pattern != 0 })
	if first < 0 && f.body == nil {
		s.supplied = append(s.supplied, f)
		return
	}
	for c := range s.starting {
		if first < 0 || s.patterns[f.Head[first].Pattern].canStart(c) {
			s.starting[c] = append(s.starting[c], f)
		}
	}
}

// classOf returns the class that the scanner gives to a text of a terminal.
func classOf(g *table.Grammar, terminal table.Symbol) table.Class {
	switch info := &g.Symbols[terminal]; {
	case terminal == table.End:
		return table.Ignored
	case info.Kind == table.Literal:
		return scan.Match(&g.DFA, info.Name)
	default:
		return scan.Match(&g.DFA, info.Sample)
	}
}

// Respell implements search.Speller.
func (s *Speller) Respell(ctx context.Context, source *scan.Source, steps int64) ([]tree.Edit, error) {
	s.once.Do(s.index)
	r, ok := s.readers.Get().(*reader)
	if !ok {
		r = &reader{Speller: s, states: new(stack.States)}
	}
	defer r.release()
	r.text = source.Input()
	r.budget = work.NewBudget(ctx, steps+stepsPerByte*int64(len(r.text)))
	if s.parser.Plain != nil && s.parser.Grammar.Scanning.Stateless() {
		if best, ok := r.readBest(); ok {
			return r.edits(best.trail), nil
		}
	}
	trail := r.readTokens(source)
	if r.budget.Spent() {
		return nil, r.budget.Err()
	}
	return r.edits(trail), nil
}
