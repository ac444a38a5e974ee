package search

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/glr"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/atomic"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// DefaultSteps keeps hopeless input to seconds. It is enough to prove the cheapest parse of every
// ATIS test sentence of up to 15 words with three stray words, which a test checks.
const DefaultSteps = 20_000_000

const (
	// defaultMemory keeps a process under 300 MB, with its grammar, its input and some garbage.
	defaultMemory = 220_000_000
	// bytesPerExtraStep is the memory that comes with each step above the default, about the most that one takes.
	bytesPerExtraStep = 50
)

// A Config is the grammar's settings, with the caller's changes.
type Config struct {
	lattice.Options
	Steps int64
	// Memory, if not nil, is shared by all the searches with this Config, which must be on one goroutine.
	// Otherwise each has the memory that goes with Steps.
	Memory   *work.Memory
	Model    Model    // or nil
	Recovery Recovery // or nil
	Context  []string // the caller's tags, for the model
}

// Config returns the grammar's own configuration.
func (p *Parser) Config() Config {
	c := Config{Options: lattice.Options{Settings: p.Grammar.Settings}, Steps: DefaultSteps, Recovery: p.Recovery}
	p.UseModel(&c, p.Model)
	return c
}

// UseModel makes c parse with m, which may be nil, and by its settings.
func (p *Parser) UseModel(c *Config, m Model) {
	own := &p.Grammar.Settings
	c.Model = m
	c.Tolerance, c.Allowance = own.Tolerance, own.Allowance
	c.MinMargin = own.MinMargin
	c.RecogniserWeight = own.RecogniserWeight
	if m != nil {
		learned := m.Table()
		c.Tolerance, c.Allowance = learned.Tolerance, learned.Allowance
		c.MinMargin = max(learned.Margin, own.MinMargin)
		c.RecogniserWeight = learned.RecogniserWeight
	}
}

// With returns a copy of c that has another strategy.
func (c Config) With(s table.Strategy) *Config {
	c.Strategy = s
	return &c
}

// ownMemory returns the memory that goes with Steps.
func (c *Config) ownMemory() work.Memory {
	const mostExtraSteps = 1 << 50 // so that the bytes do not overflow
	return work.Memory{Limit: defaultMemory + bytesPerExtraStep*min(max(0, c.Steps-DefaultSteps), mostExtraSteps)}
}

// sharingMemory returns a copy of c whose searches have one limit on memory between them.
func (c Config) sharingMemory() *Config {
	if c.Memory == nil {
		c.Memory = new(c.ownMemory())
	}
	return &c
}

// A strategy is what a table.Strategy means to the search.
type strategy struct {
	edits   bool // tokens may be skipped and substituted
	inserts bool
	// recovers says that an error in a long input can be got past in a window.
	recovers bool
	// islands says that the best parse is the largest, whatever it costs.
	islands bool
	// needsPhrase says that the delegate never gives the parse that keeps nothing.
	needsPhrase bool
	// extension is the package below runtime whose Delegate carries the strategy out.
	extension string
}

var strategies = [len(table.StrategyNames)]strategy{
	table.Strict:        {},
	table.Skipping:      {edits: true, recovers: true},
	table.Editing:       {edits: true, recovers: true, inserts: true},
	table.Islands:       {edits: true, islands: true},
	table.Repairing:     {edits: true, extension: "repair"},
	table.FewestPhrases: {edits: true, extension: "chart", needsPhrase: true},
}

// A plan is all that is decided before an input is read. Nothing changes one.
type plan struct {
	strategy
	search   glr.Search
	standard judge.Standard
	steps    int64
	delegate Delegate // nil if the strategy is built in
	model    Model    // or nil
	recovery Recovery // or nil
	tags     []string
}

// plan resolves c. A model's confusions apply only to what a recogniser heard.
func (p *Parser) plan(c *Config, heard bool) (plan, error) {
	delegate, err := p.delegate(c.Strategy)
	if err != nil {
		return plan{}, err
	}
	pl := plan{search: glr.Search{Options: c.Options}, standard: p.standard(c), steps: c.Steps, delegate: delegate, model: c.Model, recovery: c.Recovery, tags: c.Context}
	if heard {
		pl.search.Options.Learned = c.Model.Confusions()
	}
	if c.Strategy == table.Skipping && c.Beam == 0 { // the papers' name for plain GLR
		return pl.with(table.Strict), nil
	}
	return pl.with(c.Strategy), nil
}

func (p *Parser) standard(c *Config) judge.Standard {
	s := judge.Standard{Lexicon: p.Lexicon, Tolerance: c.Tolerance, Allowance: c.Allowance, MinMargin: c.MinMargin, Fallible: p.fallible}
	s.Atomic = atomic.Checker{Index: p.atomic, Ngrams: [...]*lattice.Ngrams{p.Vocabulary.Ngrams(), c.Ngrams}, Repeats: c.RepeatCost < table.Never}
	if c.Model != nil {
		s.MinConfidence = result.Chance(c.Model.Table().Confidence.Threshold)
		s.ChoosesIntent = c.Model.Table().Shortlist > 0
	}
	return s
}

// with returns the plan for the same settings under a strategy.
func (pl plan) with(s table.Strategy) plan {
	o := &pl.search.Options
	o.Strategy = s
	pl.strategy = strategies[s]
	q := engine.Query{Insert: table.Never, Fragment: o.FragmentCost, MaxEdits: table.Never, Beam: table.Unlimited, MaxGap: table.Unlimited}
	if pl.edits {
		q.MaxEdits, q.Beam, q.MaxGap = o.MaxCost, o.Beam, o.MaxGap
	}
	if pl.inserts {
		q.Insert = o.InsertCost
	}
	if pl.islands {
		q.Restart = true
		q.MaxGap = max(0, o.MaxGap)
	}
	pl.search.Query = q
	return pl
}

// withSteps returns the same plan with another budget.
func (pl plan) withSteps(steps int64) plan {
	pl.steps = steps
	return pl
}

// forErrors returns the plan that finds where an input stops being grammatical.
func (pl plan) forErrors() plan {
	pl.search.Options.DropFillers = pl.edits
	return pl.with(table.Strict).withSteps(max(pl.steps, DefaultSteps))
}

// recoversInWindows reports whether a window sees all that decides the costs within it.
func (pl *plan) recoversInWindows(v *lattice.Vocabulary) bool {
	o := &pl.search.Options
	long := v.Ngrams().Long || o.Ngrams != nil && o.Ngrams.Long
	return pl.recovers && !o.Slope && !long
}

// ranksByCost reports whether no parse of an input costs less than the input itself does, and the
// cheapest is the best.
func (pl *plan) ranksByCost() bool { return pl.model == nil && pl.delegate == nil && !pl.islands }
