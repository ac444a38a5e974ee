package gen

import (
	"errors"
	"slices"
	"sync"

	"github.com/glrgen/glrgen/gen/internal/constrain"
	"github.com/glrgen/glrgen/gen/internal/flow"
	"github.com/glrgen/glrgen/gen/internal/frames"
	"github.com/glrgen/glrgen/gen/internal/lower"
	"github.com/glrgen/glrgen/gen/internal/lr"
	"github.com/glrgen/glrgen/gen/internal/predict"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
	"github.com/glrgen/glrgen/runtime/chart"
	"github.com/glrgen/glrgen/runtime/feature"
	"github.com/glrgen/glrgen/runtime/recovery"
	"github.com/glrgen/glrgen/runtime/repair"
	"github.com/glrgen/glrgen/runtime/speech"
	"github.com/glrgen/glrgen/runtime/spelling"
)

// Compiled is a grammar that has been checked and compiled. It is safe for concurrent use.
type Compiled struct {
	grammar *lowered.Grammar
	others  []*table.Grammar // the same, from each start rule after the first
}

// Compile checks g and builds its automata. The diagnostics are sorted.
//
// The result is nil if any of them is an error. It is also nil if a rule of g had a syntax error,
// which is not reported a second time.
func Compile(g *grammarlang.Grammar) (*Compiled, grammarlang.Diagnostics) {
	first, ds := compileFrom(g, 0)
	if first == nil {
		return nil, ds
	}
	c := &Compiled{grammar: first}
	for start := 1; start < first.Starts; start++ {
		other, more := compileFrom(g, start)
		if other == nil {
			return nil, more
		}
		c.others = append(c.others, other.Grammar)
	}
	return c, ds
}

func init() { lowered.Check = check }

func check(g *grammarlang.Grammar) (*lowered.Grammar, grammarlang.Diagnostics) {
	plain, ds := lower.Lower(g, 0)
	if plain == nil {
		return nil, ds
	}
	lr.FindShortest(plain.Grammar)
	analysis := sync.OnceValue(func() *flow.Analysis { return flow.AnalyseAll(flow.NewGrammar(plain.Grammar)) })
	plain.ValueType = func(x table.Symbol) string { return analysis().Describe(x) }
	ds = append(ds, frames.CheckWith(plain, analysis)...)
	ds.Sort()
	if ds.HasErrors() {
		return nil, ds
	}
	return plain, ds
}

func compileFrom(g *grammarlang.Grammar, start int) (*lowered.Grammar, grammarlang.Diagnostics) {
	plain, ds := lower.Lower(g, start)
	if plain == nil {
		return nil, ds
	}
	if err := lr.BuildWith(plain.Grammar, plain.MaxStates, plain.Precedence); err != nil {
		at := plain.SymbolAt[plain.Start()]
		if e, ok := errors.AsType[*lr.TooManyStatesError](err); ok {
			ds.Errorf(at, "%v; simplify it, or raise the limit, as in: max_states %d ;", e, 2*e.Limit)
		} else {
			ds.Errorf(at, "%v", err)
		}
		ds.Sort()
		return nil, ds
	}
	ds = slices.Concat(ds, lower.Cycles(plain), frames.Check(plain), constrain.Build(plain), predict.Build(plain), bindModel(plain))
	ds.Sort()
	if ds.HasErrors() {
		return nil, ds
	}
	return plain, ds
}

// Tables returns the grammar in the form that [runtime.NewParser] takes.
func (c *Compiled) Tables() *runtime.Tables {
	t := tablesOf(c.grammar.Grammar)
	for _, g := range c.others {
		other := tablesOf(g)
		other.Start = g.Symbols[g.Start()].Name
		t.Others = append(t.Others, other)
	}
	return t
}

func tablesOf(g *table.Grammar) *runtime.Tables {
	stored := table.Encode(g)
	t := &runtime.Tables{Version: table.Version, Strings: stored.Strings}
	for _, s := range stored.Sections {
		t.Sections = append(t.Sections, runtime.Section(s))
	}
	return t
}

// Parser returns a parser for the tables, with every extension of the runtime.
func (c *Compiled) Parser() *runtime.Parser {
	return runtime.NewParser(c.Tables(), feature.Extension(), chart.Extension(), repair.Extension(), speech.Extension(), recovery.Extension(), spelling.Extension())
}

// Internal is for glrgen's own tools. What it returns may change in any release.
func (c *Compiled) Internal() *lowered.Grammar { return c.grammar }
