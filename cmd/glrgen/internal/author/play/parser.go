package play

import (
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/table/describe"
	"github.com/glrgen/glrgen/runtime"
)

// Config is the command line.
type Config struct {
	Grammar string // its path
	// Options, if not nil, gives the options of every parse. It is called for each version of the grammar.
	Options func(*runtime.Parser) ([]runtime.Option, error)
	// Lists holds the file of each list that Options reads, to be watched with the grammar.
	Lists map[string]string
}

// A parser is a version of the grammar that compiled.
type parser struct {
	summary summary
	public  *runtime.Parser
	core    *search.Parser // inside public, which does not show its stack
	options []runtime.Option
	names   *describe.Describer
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
	p := &parser{public: compiled.Parser(), names: describe.New(g.Grammar)}
	if c.Options != nil {
		p.options, err = c.Options(p.public)
		if err != nil {
			return nil, err
		}
	}
	core, config, err := p.public.Internal(p.options...)
	if err != nil {
		return nil, err
	}
	p.core = core
	p.summary = summary{
		Rules: len(g.Rules) - 1, States: len(g.States), Text: g.Mode == table.Text,
		Strategy: table.StrategyNames[config.Strategy], Beam: config.Beam, Samples: samples(g.Syntax),
	}
	return p, nil
}

// samples leaves out the tests of glrgen's own library, which are not about the user's grammar.
func samples(g *grammarlang.Grammar) []sample {
	list := []sample{}
	for _, f := range g.Files {
		for _, d := range f.Decls {
			if t, ok := d.(*grammarlang.Test); ok && !lowered.InLibrary(f.Source) {
				list = append(list, sample{t.Input.Text, t.Reject})
			}
		}
	}
	return list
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
