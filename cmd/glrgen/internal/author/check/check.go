// Package check tells a grammar's author what compiling it does not: where it is ambiguous or unsafe,
// and what it costs to run.
package check

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Report is what there is to say of a grammar, beyond the compiler's diagnostics.
type Report struct {
	Warnings grammarlang.Diagnostics
	Facts    []Fact
}

// A Fact is a line of the summary, such as the size of the tables. Unlike a warning, it asks for no change.
type Fact struct {
	Topic, Text string
	Details     []string
}

// Summary returns the facts as a table. Each fact shows at most the given number of details.
func (r *Report) Summary(details int) string {
	var b strings.Builder
	for _, f := range r.Facts {
		fmt.Fprintf(&b, "%-10s %s\n", f.Topic, f.Text)
		for _, detail := range f.Details[:min(len(f.Details), details)] {
			fmt.Fprintf(&b, "  %s\n", detail)
		}
		if more := len(f.Details) - details; more > 0 {
			fmt.Fprintf(&b, "  and %d more\n", more)
		}
	}
	return b.String()
}

type checker struct {
	*lowered.Grammar
	Report
	compiled   *gen.Compiled
	core       *search.Parser
	vocabulary *sample.Vocabulary
}

// Grammar checks a grammar. The steps are the budget of the search for ambiguity.
func Grammar(ctx context.Context, compiled *gen.Compiled, steps int64) *Report {
	g := compiled.Internal()
	c := &checker{Grammar: g, compiled: compiled, core: search.New(g.Grammar), vocabulary: sample.NewVocabulary(g.Grammar, nil)}
	c.size()
	c.overlaps()
	c.miscuts(ctx)
	c.negations()
	c.deadFillers()
	c.elisions()
	c.lostSlots(ctx)
	c.fastPath()
	c.ambiguity(ctx, steps)
	return &c.Report
}

func (c *checker) addFact(topic, text string, details ...string) {
	c.Facts = append(c.Facts, Fact{topic, text, details})
}

func (c *checker) size() {
	const bytesPerNumber, kilobyte = 8, 1024
	tables := c.compiled.Tables()
	transitions := 0
	bytes := 0
	for _, row := range c.Rows {
		transitions += len(row)
	}
	for _, s := range tables.Strings {
		bytes += len(s)
	}
	for _, s := range tables.Sections {
		bytes += len(s.Packed)
		for _, row := range s.Rows {
			bytes += bytesPerNumber * len(row)
		}
	}
	// Neither the end of input nor the rule that accepts is the author's.
	c.addFact("grammar", count(c.Terminals-1, "terminal")+", "+count(len(c.Rules)-1, "plain rule"))
	parts := []string{count(len(c.States), "state"), count(transitions, "transition")}
	if n := len(c.DFA.States); n > 0 {
		parts = append(parts, count(n, "token state"))
	}
	c.addFact("tables", fmt.Sprintf("%s, %d KB", strings.Join(parts, ", "), (bytes+kilobyte-1)/kilobyte))
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// terminal names a terminal as the grammar does.
func (c *checker) terminal(t table.Symbol) string {
	switch info := &c.Symbols[t]; {
	case t == table.End:
		return "the end of input"
	case info.Kind == table.Literal:
		return strconv.Quote(info.Name)
	case info.Kind == table.List:
		return "@" + info.Name
	default:
		return info.Name
	}
}

// abbreviate lists the first few of a list.
func abbreviate(list []string) string {
	const shown = 4
	if len(list) > shown+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(list[:shown], ", "), len(list)-shown)
	}
	return strings.Join(list, ", ")
}
