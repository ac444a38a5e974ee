package play

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/corpus"
	"github.com/glrgen/glrgen/internal/lattice"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
	"github.com/glrgen/glrgen/runtime/feature"
)

// Config is the command line.
type Config struct {
	Grammar string // its path
	// Options, if not nil, gives the options of every parse. It is called for each version of the grammar.
	Options func(*runtime.Parser) ([]runtime.Option, error)

	// The rest repeats those options that shape the stack, since nothing can be read out of an Option.
	Strategy     string
	Beam, MaxGap *int
	MaxCost      *float64
	Lists        map[string]string // the file of each
}

// A parser is a version of the grammar that compiled.
type parser struct {
	summary summary
	public  *runtime.Parser
	options []runtime.Option

	// Package runtime does not show its stack, so that comes from a second parser.
	core   *search.Parser
	config search.Config
	names  *table.Stored
}

// A summary is what the page shows of a parser before there is a sentence.
type summary struct {
	Rules    int      `json:"rules"`
	States   int      `json:"states"`
	Text     bool     `json:"text"` // the grammar is in text mode
	Strategy string   `json:"strategy"`
	Beam     int32    `json:"beam"`
	Samples  []sample `json:"samples"`
}

// A sample is the input of a test line.
type sample struct {
	Text   string `json:"text"`
	Reject bool   `json:"reject"`
}

func newParser(compiled *gen.Compiled, c *Config) (_ *parser, err error) {
	g := compiled.Internal()
	p := &parser{public: compiled.Parser(), core: search.New(g.Grammar), names: table.Encode(g.Grammar)}
	feature.Extension().Install(p.core) // as compiled.Parser does, or the stack would ignore agreement
	if c.Options != nil {
		if p.options, err = c.Options(p.public); err != nil {
			return nil, err
		}
	}
	p.config = p.core.Config()
	if err := c.apply(&p.config); err != nil {
		return nil, err
	}
	p.summary = summary{
		Rules: len(g.Rules) - 1, States: len(g.States), Text: g.Mode == table.Text,
		Strategy: table.StrategyNames[p.config.Strategy], Beam: p.config.Beam, Samples: samples(g.Syntax),
	}
	return p, nil
}

// samples leaves out the tests of glrgen's own library, which are not about the user's grammar.
func samples(g *grammarlang.Grammar) []sample {
	list := []sample{}
	for _, f := range g.Files {
		for _, d := range f.Decls {
			if t, ok := d.(*grammarlang.Test); ok && !strings.HasPrefix(f.Source.Name, "glrgen:") {
				list = append(list, sample{t.Input.Text, t.Reject})
			}
		}
	}
	return list
}

func (c *Config) apply(to *search.Config) error {
	question{Strategy: c.Strategy, Beam: c.Beam}.apply(to)
	if c.MaxGap != nil {
		to.MaxGap = limit(*c.MaxGap)
	}
	if c.MaxCost != nil {
		to.MaxCost = table.Cost(runtime.CostOf(*c.MaxCost))
	}
	for name, path := range c.Lists {
		list, err := readNames(path)
		if err != nil {
			return err
		}
		to.Lists = append(to.Lists, lattice.NamedList{Name: name, List: list})
	}
	return nil
}

// readNames reads a list without its values, which a stack does not show.
func readNames(path string) (*lattice.List, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	list := new(lattice.List)
	for line, err := range corpus.Lines(file, corpus.MaxLimit) {
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, line.Number, err)
		}
		name, _, _ := strings.Cut(strings.TrimSpace(line.Text), "\t")
		list.Entries = append(list.Entries, lattice.Entry{Name: name})
	}
	return list, nil
}

func (q question) apply(to *search.Config) {
	if i := slices.Index(table.StrategyNames[:], q.Strategy); i >= 0 {
		to.Strategy = table.Strategy(i)
	}
	if q.Beam != nil {
		to.Beam = limit(*q.Beam)
	}
}

func (q question) options() (list []runtime.Option) {
	if q.Strategy != "" {
		list = append(list, runtime.WithStrategy(runtime.Strategy(q.Strategy)))
	}
	if q.Beam != nil {
		list = append(list, runtime.Beam(*q.Beam))
	}
	return list
}

// limit clamps a beam or a gap as package runtime does.
func limit(n int) int32 { return int32(max(table.Unlimited, min(n, math.MaxInt32/8))) }
