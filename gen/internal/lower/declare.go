package lower

import (
	"fmt"
	"iter"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// declarations are what a grammar says outside the bodies of its rules.
type declarations struct {
	names     map[string]*symbol // rules, tokens and wildcards
	bodies    []body
	claims    map[string]claim
	operators map[operatorKey]*operator
	levels    rank // how many there are
	asYacc    bool // conflicts are settled as yacc does
	ignores   []*symbol
	phrases   []phrase
	marks     []contextMark
	atomic    []grammarlang.Name
	meaning
	scanning
	mistakes
	spellings
	outline
	starts

	fragment       grammarlang.Name
	maxTokenStates int
}

// A body is a rule that waits to be expanded.
type body struct {
	*grammarlang.Rule
	symbol *symbol
}

// A claim is the first declaration of something that can have only one value.
type claim struct {
	value any
	at    grammarlang.Pos
	file  *grammarlang.File
}

// decls yields every declaration, the main file's first, and keeps l.file up to date.
func (l *lowerer) decls() iter.Seq[grammarlang.Decl] {
	return func(yield func(grammarlang.Decl) bool) {
		for _, l.file = range l.out.Syntax.Files {
			for _, d := range l.file.Decls {
				if !yield(d) {
					return
				}
			}
		}
	}
}

// declare defines every name and applies every directive.
func (l *lowerer) declare() {
	for d := range l.decls() {
		if d, ok := d.(*grammarlang.Directive); ok && goesFirst(d) {
			l.applyDirective(d)
		}
	}
	l.declarePieces()
	l.declareTypes()
	for d := range l.decls() {
		switch d := d.(type) {
		case *grammarlang.Rule:
			s := l.defineRule(d.Name)
			s.unknown, s.Type = d.Alts == nil, l.ruleType(d.Type)
			l.incomplete = l.incomplete || s.unknown
			l.bodies = append(l.bodies, body{d, s})
		case *grammarlang.Directive:
			if !goesFirst(d) {
				l.applyDirective(d)
			}
		}
	}
}

// goesFirst reports whether the meaning of other declarations depends on d.
func goesFirst(d *grammarlang.Directive) bool {
	return d.Keyword.Text == "mode" || d.Keyword.Text == "conflicts"
}

// scoped returns what a name stands for where it is written. Those of the library that begin with
// "_" are its own: a grammar can neither use them nor clash with them.
func scoped(name string, at grammarlang.Pos) string {
	if strings.HasPrefix(name, "_") && lowered.InLibrary(at.Source) {
		return at.Source.Name + "." + name
	}
	return name
}

// define makes the symbol for a name. A second definition gets one too, so that it can be checked,
// but nothing refers to it.
func (l *lowerer) define(kind table.Kind, name grammarlang.Name) *symbol {
	s, full := l.newSymbol(kind, name.Text, name.At), scoped(name.Text, name.At)
	s.file = l.file
	if kind == table.Named {
		s.Name = full // a token keeps its short name, for lists of what was expected
	}
	switch first := l.names[full]; {
	case first == nil:
		l.names[full] = s
	case kind == table.Named && first.Kind == table.Named && first.file == s.file:
		l.ds.Errorf(name.At, `%s is already defined at %s; join the two rules with "|", or rename one`, name.Text, first.at)
	case lowered.InLibrary(name.At.Source):
		l.ds.Errorf(first.at, "%s is also defined by the library %s; rename yours", name.Text, name.At.Source.Name)
	default:
		l.ds.Errorf(name.At, "%s is already defined, as a %s at %s; rename one of them", name.Text, noun(first), first.at)
	}
	return s
}

func noun(s *symbol) string {
	switch s.Kind {
	case table.Pattern:
		return "token"
	case table.Wildcard:
		return "wildcard"
	}
	return "rule"
}

// defineWildcard gives the name the rules `name = S ; S = word | S word`. If it is trimmed they are
// `name = edge | S edge ; S = edge | S word`, where an edge is a word that is no filler.
func (l *lowerer) defineWildcard(name grammarlang.Name, kind table.Kind, cost table.Cost, trimmed bool) {
	whole := l.define(table.Wildcard, name)
	word, words := l.newSymbol(kind, name.Text, name.At), l.newSymbol(table.Spliced, name.Text, name.At)
	word.Cost, words.owner = cost, whole
	whole.rules = []rule{{rhs: []slot{{symbol: words}}, at: name.At}}
	words.rules = []rule{
		{rhs: []slot{{symbol: word}}, at: name.At},
		{rhs: []slot{{symbol: words}, {symbol: word}}, at: name.At},
	}
	if !trimmed {
		return
	}
	edge := l.newSymbol(kind, name.Text, name.At)
	edge.Cost = cost
	words.rules[0].rhs[0].symbol = edge
	whole.rules = []rule{
		{rhs: []slot{{symbol: edge}}, at: name.At},
		{rhs: []slot{{symbol: words}, {symbol: edge}}, at: name.At},
	}
}

// resolve returns the symbol that a name stands for.
func (l *lowerer) resolve(name string, at grammarlang.Pos) *symbol {
	if s := l.names[scoped(name, at)]; s != nil && (s.file != nil || l.file.Format == grammarlang.NLTK) {
		return s
	}
	hint := l.didYouMean(name, func(yield func(string) bool) {
		for name, s := range l.names {
			if s.file != nil && !strings.HasPrefix(name, table.LibraryPrefix) && !yield(name) {
				return
			}
		}
	})
	if l.file.Format == grammarlang.NLTK {
		// NLTK allows this, and published grammars do it.
		l.ds.Warnf(at, "%s is not defined, so the alternatives that use it can never match%s", name, hint)
	} else {
		if hint == "" {
			hint = fmt.Sprintf("; define it, or write %q for the text itself", name)
		}
		l.ds.Errorf(at, "%s is not defined%s", name, hint)
	}
	if l.names[name] == nil {
		l.names[name] = l.newSymbol(table.Named, name, at)
		l.names[name].unknown = true
	}
	return l.names[name]
}

// resolveRule is resolve for a directive that needs a rule. It returns nil after an error.
func (l *lowerer) resolveRule(name grammarlang.Name, directive string) *symbol {
	l.file = &grammarlang.File{Format: grammarlang.GLR} // no format lets this name be missing
	s := l.resolve(name.Text, name.At)
	if s.file == nil {
		return nil
	}
	if s.Kind != table.Named {
		l.ds.Errorf(name.At, "%s needs a rule, but %s is a %s; write a rule that holds it", directive, s.Name, noun(s))
		return nil
	}
	return s
}

// claim reports whether a declaration in file is the one that gives what its value. The main file
// is read first and overrides the others; any other disagreement is an error.
func (l *lowerer) claim(what string, value any, at grammarlang.Pos, file *grammarlang.File) bool {
	first, taken := l.claims[what]
	switch {
	case !taken:
		l.claims[what] = claim{value, at, file}
	case first.value == value:
	case first.file == file:
		l.ds.Errorf(at, "%s is already set differently at %s; remove one of the two", what, first.at)
	case first.file != l.mainFile():
		l.ds.Errorf(at, "%s is set differently at %s; set it in the main file, which overrides both", what, first.at)
	}
	return !taken
}
