// Package search finds the best parses of an input, changing gear only when it must.
//
// Clean input runs on one plain stack (plain.go). At a conflict, and at an error in a long input,
// the engine searches a window above that stack and hands it back (window.go). Otherwise the engine
// searches the whole input, exactly while the budget lasts and then with a beam (best.go).
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// DefaultSteps keeps hopeless input to seconds. It is enough to prove the cheapest parse of every
	// ATIS test sentence of up to 15 words with three stray words, which a test checks.
	DefaultSteps = 20_000_000
	// MaxInput keeps offsets within 32 bits.
	MaxInput = math.MaxInt32 - 1
	// maxPooledBytes keeps one hard input from holding its memory for ever.
	maxPooledBytes = 64 << 20
)

// A Parser serves any number of goroutines.
type Parser struct {
	Grammar    *table.Grammar
	Machine    *engine.Machine
	Lexicon    *scan.Lexicon
	Vocabulary *lattice.Vocabulary
	Model      *model.Model // or nil
	Extensions

	actions  *actions // nil if the grammar has no use for the plain stack
	sessions sync.Pool
}

// New indexes g.
func New(g *table.Grammar) *Parser {
	p := &Parser{Grammar: g, Machine: engine.NewMachine(g), Lexicon: scan.NewLexicon(g)}
	p.Vocabulary = lattice.NewVocabulary(g, p.Lexicon)
	if p.Vocabulary.TokensSuffice() && !p.Machine.HasFragments && !g.HasConstraints() {
		p.actions = newActions(p.Machine)
	}
	if g.Model.Heads > 0 {
		p.Model = model.New(&g.Model, p.Machine)
	}
	return p
}

// Config says how to parse.
type Config struct {
	lattice.Options
	Steps   int64
	Model   *model.Model // or nil
	Context []string     // the caller's tags, for the model
}

// Config returns the grammar's own configuration.
func (p *Parser) Config() Config {
	c := Config{Options: lattice.Options{Settings: p.Grammar.Settings}, Steps: DefaultSteps}
	p.UseModel(&c, p.Model)
	return c
}

// An Input is Text, or else the caller's own lattice.
type Input struct {
	Text string
	// From is where in Text to start. Only Others and Count heed it.
	From scan.Offset
	// For a hypothesis: its cost among the others by the recogniser and by the model, and what the
	// model makes of them all.
	Cost, Bias table.Cost
	Evidence   *model.Evidence

	Edges     []lattice.Edge
	IsLattice bool
}

// A NoParseError says that an input has no parse.
type NoParseError struct {
	Input    string
	At       scan.Token // where parsing without edits stops
	Expected []table.Symbol
	Keep     bool // At is a word that may not be skipped and that no rule can take
	// Disagrees says that parsing would go on if the rules had no patterns.
	Disagrees bool
	// Proved is false if a limit on the search may have hidden a parse.
	Proved bool
}

func (*NoParseError) Error() string { return "no parse" }

// An EncodingError says that natural text is not UTF-8.
type EncodingError struct {
	Input  string
	Offset int
}

func (*EncodingError) Error() string { return "not UTF-8" }

// ErrTooLong says that an input is longer than MaxInput.
var ErrTooLong = errors.New("the input is longer than 2 GB")

// A session is the memory of one search. It serves one goroutine at a time.
type session struct {
	*Parser
	ctx    context.Context
	config Config
	input  Input
	budget work.Budget

	scanner   scan.Scanner
	tokens    []scan.Token
	builder   lattice.Builder
	engine    *engine.Engine // made when first needed
	steps     []forest.Step
	delegated Delegate // nil if the strategy is built in
	unifier   Unifier  // nil unless the grammar has constraints
	sheet     model.Sheet
	scored    bool // the sheet ranks the forest

	plain
	window
	assembler
}

func (p *Parser) open(ctx context.Context, in Input, c *Config) (*session, error) {
	if err := p.check(in); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var delegate Delegate
	if c.Strategy >= table.Repairing {
		var err error
		if delegate, err = p.delegate(c.Strategy); err != nil {
			return nil, err
		}
	}
	s, ok := p.sessions.Get().(*session)
	if !ok {
		s = &session{Parser: p}
	}
	s.ctx, s.input, s.config, s.scanner = ctx, in, *c, p.Lexicon.Scan(in.Text)
	s.delegated, s.scored = delegate, false
	if in.Evidence != nil && len(c.Model.Model.Confusions) > 0 {
		s.config.Learned = c.Model.Confusions
	}
	if c.Strategy == table.Skipping && c.Beam == 0 {
		s.config.Strategy = table.Strict
	}
	return s, nil
}

func (p *Parser) check(in Input) error {
	size := int64(len(in.Text))
	for i, e := range in.Edges {
		if size += int64(len(e.Text)); p.Grammar.Mode != table.Text && !utf8.ValidString(e.Text) {
			return fmt.Errorf("the text of arc %d is not UTF-8", i)
		}
	}
	if size > MaxInput {
		return ErrTooLong
	}
	// Skipping the bytes of another encoding would quietly cut words in two.
	if p.Grammar.Mode != table.Text && !utf8.ValidString(in.Text) {
		for at := 0; ; {
			r, width := utf8.DecodeRuneInString(in.Text[at:])
			if r == utf8.RuneError && width == 1 {
				return &EncodingError{in.Text, at}
			}
			at += width
		}
	}
	return nil
}

func (s *session) close() {
	size := 256*cap(s.builder.Words) + 16*cap(s.stack) + 32*cap(s.steps) + 8*cap(s.tail) + s.sheet.Size()
	if s.engine != nil {
		size += s.engine.Size()
	}
	if size > maxPooledBytes {
		return
	}
	s.builder.Release()
	s.ctx, s.input, s.config, s.scanner, s.tree = nil, Input{}, Config{}, scan.Scanner{}, tree.Tree{}
	s.release()
	s.sessions.Put(s)
}

func (s *session) newTree() tree.Tree {
	return tree.Tree{Grammar: s.Grammar, NewBindings: s.NewBindings, Input: s.input.Text}
}

// allow starts a new budget.
func (s *session) allow(steps int64) { s.budget = work.NewBudget(s.ctx, steps) }

// query returns the search that the configuration asks for.
func (s *session) query() engine.Query {
	c := &s.config
	q := engine.Query{Insert: table.Never, Fragment: c.FragmentCost, MaxEdits: c.MaxCost, Beam: c.Beam, MaxGap: c.MaxGap}
	switch c.Strategy {
	case table.Editing:
		q.Insert = c.InsertCost
	case table.Islands:
		q.Restart, q.MaxGap = true, max(0, c.MaxGap)
	case table.Strict:
		q.MaxEdits, q.Beam, q.MaxGap = table.Never, table.Unlimited, table.Unlimited
	}
	return q
}

// pose gives the engine the lattice that was last built.
func (s *session) pose(q engine.Query) *engine.Engine {
	if s.engine == nil {
		s.engine = engine.New(s.Machine)
	}
	if s.NewUnifier != nil {
		if s.unifier == nil {
			s.unifier = s.NewUnifier()
		}
		s.unifier.Reset(&s.budget)
		q.Unifier = s.unifier
	}
	s.engine.Reset(&s.builder.Lattice, q, &s.budget)
	return s.engine
}

// buildWhole builds the lattice of the whole input.
func (s *session) buildWhole() error {
	if len(s.input.Text) > provableInput {
		// Counting first spares a hopeless input the memory, and any other the copying.
		tokens := 0
		s.scanner.Seek(s.input.From)
		for ended := false; !ended; tokens += len(s.tokens) {
			s.tokens, ended = s.scanner.Append(s.tokens[:0], 1024)
		}
		if !s.builder.Reserve(tokens, &s.budget) {
			return s.budget.Err()
		}
	}
	_, err := s.buildPrefix(math.MaxInt)
	return err
}

// buildPrefix builds the lattice of the first tokens of the input, and reports whether that is all.
func (s *session) buildPrefix(tokens int) (ended bool, err error) {
	s.builder.Reset(s.Vocabulary, s.input.Text, &s.config.Options, &s.budget)
	if s.input.IsLattice {
		if err := s.builder.AddEdges(s.input.Edges); err != nil {
			return true, err
		}
	}
	s.scanner.Seek(s.input.From)
	for ended = s.input.IsLattice; !ended && int(s.builder.Last) < tokens && !s.budget.Spent(); {
		s.tokens, ended = s.scanner.Append(s.tokens[:0], 256)
		s.builder.AddTokens(s.tokens...)
	}
	if !s.budget.Spent() {
		s.builder.Finish()
	}
	return ended, s.budget.Err()
}

// strictly runs f with no edits allowed.
func (s *session) strictly(f func()) {
	strategy := s.config.Strategy
	s.config.Strategy = table.Strict
	f()
	s.config.Strategy = strategy
}
