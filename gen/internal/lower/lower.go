// Package lower checks a grammar's syntax tree and turns it into plain rules and tokens.
//
// A helper is a nonterminal that the author did not write: it stands for a group or a repetition.
// A variant is one of the plain rules that an alternative gives when its optional items are
// written out. A copy is a nonterminal that precedence has limited to some of its rules.
package lower

import (
	"path/filepath"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// defaultMaxStates is four times what the 29,000 rules of CommandTalk need. A grammar can need
	// exponentially many, and should be refused before it has taken all the memory.
	defaultMaxStates = 200_000
	// defaultMaxTokenStates bounds the scanner's table, which has a row for each state.
	defaultMaxTokenStates = 20_000
)

// Lower returns all of a compiled grammar but what package lr adds. The result is nil if there are
// errors, or if g holds a rule whose syntax error has been reported already.
// Start chooses among the grammar's start rules, counting from 0.
func Lower(g *grammarlang.Grammar, start int) (*lowered.Grammar, grammarlang.Diagnostics) {
	if g == nil || len(g.Files) == 0 {
		return nil, grammarlang.Diagnostics{{Message: "the grammar has no files"}}
	}
	l := newLowerer(g)
	l.chosenStart = start
	l.declare()
	l.expandRules()
	l.checkSpaces()
	l.checkTests()
	if l.findStart() && l.checkUse() {
		l.prune()
		l.adoptHelpers()
		l.preferLiterals()
		l.buildTokens()
		l.storeLanguage()
		l.buildComments()
		l.buildSpellings()
		l.addPhrases()
		l.dropDuplicates()
		l.findShapes()
		l.markFragments()
		l.markAtomic()
		l.findSubjects()
		l.markHidden()
		l.checkMarks()
		l.applyPrecedence()
		l.constrainStart()
	}
	l.ds.Sort()
	if l.failed() {
		return nil, l.ds
	}
	l.number()
	l.storeMistakes()
	return l.out, l.ds
}

// A lowerer holds a grammar on its way from syntax to tables.
type lowerer struct {
	out *lowered.Grammar
	ds  grammarlang.Diagnostics

	file  *grammarlang.File // being read
	owner *symbol           // the rule being expanded

	declarations
	wording
	symbols  []*symbol // in order of creation; after prune, only those in use
	nextID   symbolID
	accept   *symbol
	literals map[string]*symbol // by text, as written
	lists    map[string]*symbol
	helpers  map[string]*symbol // by content
	exprs    map[string]*expr   // by content
	classes  map[string]table.Class
	scratch  key // reused by intern

	mentioned map[string]bool // the marks in literals of punctuation alone

	incomplete  bool // some rule had a syntax error
	suggestions int  // how many have been looked for
}

func newLowerer(g *grammarlang.Grammar) *lowerer {
	return &lowerer{
		out: &lowered.Grammar{
			Grammar:   &table.Grammar{Name: grammarName(g.Files[0]), Settings: table.DefaultSettings()},
			Syntax:    g,
			MaxStates: defaultMaxStates,
		},
		declarations: declarations{
			names: map[string]*symbol{}, claims: map[string]claim{}, operators: map[operatorKey]*operator{},
			maxTokenStates: defaultMaxTokenStates,
		},
		wording:  newWording(),
		literals: map[string]*symbol{}, lists: map[string]*symbol{}, helpers: map[string]*symbol{},
		exprs: map[string]*expr{}, classes: map[string]table.Class{}, mentioned: map[string]bool{},
	}
}

func grammarName(f *grammarlang.File) string {
	if f.Name.Text != "" || f.Source == nil {
		return f.Name.Text
	}
	base := filepath.Base(f.Source.Name)
	return strings.TrimSuffix(base, filepath.Ext(base))
}

func (l *lowerer) mainFile() *grammarlang.File { return l.out.Syntax.Files[0] }

func (l *lowerer) failed() bool { return l.incomplete || l.ds.HasErrors() }
