package runtime

import (
	"context"
	"errors"
	"iter"
	"sync"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Parser parses by one grammar. Any number of goroutines may use it at once.
type Parser struct {
	tables     *Tables
	extensions []Extension
	once       sync.Once
	core       *search.Parser
	err        error

	variants sync.Map // of *Parser, by variant
	scans    bool     // the caller does
	kinds    kinds    // if so
}

// An Extension is a part of the runtime that only some grammars need, so that other programs do not
// link it. The packages below this one provide them, and no others can.
type Extension interface {
	Install(*search.Parser)
}

// NewParser returns a parser for t. It reads the tables when it is first used.
func NewParser(t *Tables, extensions ...Extension) *Parser {
	return NewParserWithoutModel(t, append([]Extension{modelExtension{}}, extensions...)...)
}

// NewParserWithoutModel is [NewParser] for tables that hold no model; with any others, parsing is an
// error. Generated code calls it so that the linker can leave out the code that scores by a model.
// NewParser cannot leave that to an [Extension], because parsers that earlier releases generated
// hold a model and pass it none.
func NewParserWithoutModel(t *Tables, extensions ...Extension) *Parser {
	return &Parser{tables: t, extensions: extensions}
}

// modelExtension is this package's only use of package model, and only NewParser may refer to it.
type modelExtension struct{}

func (modelExtension) Install(p *search.Parser) { model.Install(p) }

func (p *Parser) load() {
	sections := make([]table.Section, len(p.tables.Sections))
	for i, s := range p.tables.Sections {
		sections[i] = table.Section(s)
	}
	var g *table.Grammar
	g, p.err = table.Decode(p.tables.Version, p.tables.Strings, sections)
	if p.err != nil {
		return
	}
	if p.scans {
		p.kinds = addKinds(g)
	}
	p.core = search.New(g)
	for _, e := range p.extensions {
		e.Install(p.core)
	}
	if p.core.NewBindings == nil && g.HasPatterns() {
		p.err = errors.New("the grammar has features: give NewParser the Extension of package runtime/feature")
	}
	if p.core.Speech == nil && g.Settings.NeedsSpeech() {
		p.err = errors.New("the grammar declares false_starts or guard_slots: give NewParser the Extension of package runtime/speech")
	}
	if p.core.Speller == nil && g.HasSpellings() {
		p.err = errors.New("the grammar declares spellings: give NewParser the Extension of package runtime/spelling")
	}
	if p.core.Recovery == nil && g.Mistakes.Recover {
		p.err = errors.New("the grammar declares recover: give NewParser the Extension of package runtime/recovery")
	}
	if p.core.Model == nil && g.Model.Heads > 0 {
		p.err = errors.New("the grammar has a model: call NewParser, not NewParserWithoutModel")
	}
}

// A request is a parse that was asked for. Results keep it, to find the next-best parses on demand.
type request struct {
	core       *search.Parser
	config     search.Config
	input      search.Input
	hypotheses []search.Hypothesis

	start   string           // from StartAt
	lexemes iter.Seq[Lexeme] // from WithScanner, until they are read
}

func (p *Parser) request(r *request, opts []Option) error {
	if err := p.configure(r, opts); err != nil || r.start == "" && r.lexemes == nil {
		return err
	}
	return p.vary(r, opts)
}

func (p *Parser) configure(r *request, opts []Option) error {
	p.once.Do(p.load)
	if p.err != nil {
		return p.err
	}
	r.core, r.config = p.core, p.core.Config()
	return r.apply(opts)
}

// Internal is for glrgen's own tools. What it returns may change in any release.
func (p *Parser) Internal(opts ...Option) (*search.Parser, search.Config, error) {
	var r request
	err := p.request(&r, opts)
	return r.core, r.config, err
}

// Parse returns the cheapest reading of input.
func (p *Parser) Parse(ctx context.Context, input string, opts ...Option) (*Result, error) {
	return p.parse(ctx, search.Input{Text: input}, opts)
}

func (p *Parser) parse(ctx context.Context, in search.Input, opts []Option) (*Result, error) {
	res := &Result{request: request{input: in}}
	if err := p.request(&res.request, opts); err != nil {
		return nil, err
	}
	var err error
	res.parse, err = res.core.Best(ctx, res.input, &res.config)
	if err != nil {
		return nil, res.translate(err)
	}
	return res, res.Err()
}

// A Hypothesis is one of a speech recogniser's guesses.
type Hypothesis struct {
	Text  string  `json:"text"`
	Score float64 `json:"score"` // a logarithm; higher is better
}

// ParseNBest returns the cheapest reading of any of a recogniser's hypotheses. Each pays
// [RecogniserWeight] for each unit by which its score is below the best.
func (p *Parser) ParseNBest(ctx context.Context, hypotheses []Hypothesis, opts ...Option) (*Result, error) {
	res := new(Result)
	err := p.request(&res.request, opts)
	if err != nil {
		return nil, err
	}
	texts, scores := make([]string, len(hypotheses)), make([]float64, len(hypotheses))
	for i, h := range hypotheses {
		texts[i], scores[i] = h.Text, h.Score
	}
	res.hypotheses, err = res.core.Hypotheses(texts, scores, &res.config)
	if err != nil {
		return nil, err
	}
	res.parse, res.chosen, err = res.core.Choose(ctx, res.hypotheses, &res.config)
	if err != nil {
		return nil, res.translate(err)
	}
	res.input = res.hypotheses[res.chosen].Input
	return res, res.Err()
}

// An Arc is an edge of a word lattice.
type Arc struct {
	From, To int    // nodes, numbered so that From is below To
	Text     string // any number of tokens
	As       string // if not empty, Text is one token: the token or literal of this name
	Cost     Cost   // of taking this arc, whether its words are kept or skipped; not negative
}

// ParseLattice returns the cheapest reading of any path from the lowest node of a lattice to the
// highest. Offsets in the result count in [Result.Input], the tokens of that path.
func (p *Parser) ParseLattice(ctx context.Context, arcs []Arc, opts ...Option) (*Result, error) {
	edges := make([]lattice.Edge, len(arcs))
	for i, a := range arcs {
		edges[i] = lattice.Edge{From: a.From, To: a.To, Text: a.Text, As: a.As, Cost: a.Cost.exact()}
	}
	return p.parse(ctx, search.Input{Edges: edges, IsLattice: true}, opts)
}

// ParseTokens parses input that the caller has cut: no token reaches across two of the strings.
func (p *Parser) ParseTokens(ctx context.Context, tokens []string, opts ...Option) (*Result, error) {
	arcs := make([]Arc, len(tokens))
	for i, text := range tokens {
		arcs[i] = Arc{From: i, To: i + 1, Text: text}
	}
	return p.ParseLattice(ctx, arcs, opts...)
}

// Find iterates over the stretches of a text of any length that are sentences of the grammar: the
// leftmost and longest, then the same in what follows. [MaxGap] allows skips inside them. A match
// near a word that the grammar says to keep, after one in the same sentence, or before a correction
// marker, comes with a [*DoubtError]. An error with no result ends the iteration.
func (p *Parser) Find(ctx context.Context, text string, opts ...Option) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		r := request{input: search.Input{Text: text}}
		if err := p.request(&r, opts); err != nil {
			yield(nil, err)
			return
		}
		r.find(ctx, text, 0, []search.Stretch{{To: scan.Offset(min(len(text), search.MaxInput))}}, yield)
	}
}

// within returns the result for a parse of one stretch of an input.
func (r *request) within(parse *result.Parse) *Result {
	res := &Result{request: *r, parse: parse}
	res.input, res.hypotheses = search.Input{Text: parse.Input[:parse.To], From: parse.From}, nil
	if !r.input.IsLattice {
		res.input.Tokens = parse.Tokens
	}
	return res
}

func (r *request) find(ctx context.Context, text string, from scan.Offset, within []search.Stretch, yield func(*Result, error) bool) {
	for parse, err := range r.core.Find(ctx, search.Input{Text: text, Tokens: r.input.Tokens}, from, within, &r.config) {
		if err != nil {
			yield(nil, r.translate(err))
			return
		}
		if res := r.within(parse); !yield(res, res.Err()) {
			return
		}
	}
}
