package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/runtime"
)

// searchFlags override a grammar's own options.
type searchFlags struct {
	Strategy string   `placeholder:"strict|skip|edit|islands|repair|phrases" help:"How to search. The default is the grammar's, or skip."`
	Beam     *int     `placeholder:"N" help:"Shift each token from at most N stack nodes. 0 is plain GLR."`
	MaxCost  *float64 `placeholder:"C" help:"Refuse a parse whose edits cost more than C."`
	commonSearchFlags
}

// commonSearchFlags are those of which eval too takes a single value.
type commonSearchFlags struct {
	Start            string            `placeholder:"RULE" help:"Parse each input as this one of the grammar's start rules."`
	MaxGap           *int              `placeholder:"K" help:"Skip at most K tokens in a row."`
	MaxSteps         *int64            `placeholder:"N" help:"The budget of the exact search (20000000)."`
	MinMargin        *float64          `placeholder:"C" help:"Call a parse good only if any with another value costs at least C more."`
	RecogniserWeight *float64          `placeholder:"C" help:"The cost of one unit of a recogniser's log score."`
	NoModel          bool              `help:"Ignore the trained model."`
	List             map[string]string `mapsep:"none" placeholder:"NAME=FILE" help:"Supply the grammar's @NAME from a file: a name a line, then perhaps a tab and its value."`
	Lists            string            `placeholder:"FILE" help:"Supply lists whose names have features, from JSON like the lists of a corpus record."`
}

func (f *searchFlags) Validate() error {
	if f.Beam != nil && *f.Beam < 0 || f.MaxGap != nil && *f.MaxGap < 0 || f.MaxSteps != nil && *f.MaxSteps < 0 ||
		f.MaxCost != nil && !(*f.MaxCost >= 0) || f.MinMargin != nil && !(*f.MinMargin >= 0) || f.RecogniserWeight != nil && !(*f.RecogniserWeight >= 0) {
		return errors.New("--beam, --max-gap, --max-cost, --max-steps, --min-margin and --recogniser-weight cannot be negative")
	}
	return nil
}

// options returns the flags as options, having checked them against the grammar.
func (f *searchFlags) options(c *console, parser *runtime.Parser) ([]runtime.Option, error) {
	var options []runtime.Option
	if f.Start != "" {
		options = append(options, runtime.StartAt(f.Start))
	}
	if f.NoModel {
		options = append(options, runtime.NoModel())
	}
	if f.Strategy != "" {
		options = append(options, runtime.WithStrategy(runtime.Strategy(f.Strategy)))
	}
	if f.Beam != nil {
		options = append(options, runtime.Beam(*f.Beam))
	}
	if f.MaxGap != nil {
		options = append(options, runtime.MaxGap(*f.MaxGap))
	}
	if f.MaxCost != nil {
		options = append(options, runtime.MaxCost(runtime.Cost(*f.MaxCost)))
	}
	if f.MaxSteps != nil {
		options = append(options, runtime.MaxSteps(*f.MaxSteps))
	}
	if f.MinMargin != nil {
		options = append(options, runtime.MinMargin(runtime.Cost(*f.MinMargin)))
	}
	if f.RecogniserWeight != nil {
		options = append(options, runtime.RecogniserWeight(runtime.Cost(*f.RecogniserWeight)))
	}
	core, _, err := parser.Internal()
	if err != nil {
		return nil, err
	}
	if f.Lists != "" {
		lists, err := corpus.ReadLists(f.Lists)
		if err != nil {
			return nil, err
		}
		options = append(options, lists.Option())
	}
	for _, name := range slices.Sorted(maps.Keys(f.List)) {
		entries, err := readEntries(c, f.List[name], core.Words)
		if err != nil {
			return nil, err
		}
		options = append(options, runtime.WithList(name, runtime.NewListWithValues(entries)))
	}
	_, _, err = parser.Internal(options...)
	return options, err
}

// readEntries returns the names in the file of a list, and their values. It warns of a name that has
// two values, in any two spellings that split cuts into the same words.
func readEntries(c *console, path string, split func(string) []string) (map[string]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	type entry struct {
		line  int
		value string
	}
	values, earlier := map[string]string{}, map[string]entry{}
	for line, err := range corpus.Lines(file, corpus.MaxLimit) {
		if err == nil {
			err = corpus.CheckEncoding(line.Text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, line.Number, err)
		}
		name, value, ok := strings.Cut(strings.TrimSpace(line.Text), "\t")
		if !ok {
			value = name
		}
		if name == "" {
			continue
		}
		value = strings.TrimSpace(value)
		words := strings.Join(split(name), " ")
		if e, seen := earlier[words]; seen && e.value != value {
			c.complain("%s:%d: warning: %q has the value %q here and %q on line %d; a parse gives only one of them",
				path, line.Number, name, value, e.value, e.line)
		}
		values[name], earlier[words] = value, entry{line.Number, value}
	}
	return values, nil
}
