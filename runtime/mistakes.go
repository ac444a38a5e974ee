package runtime

import (
	"context"
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/internal/ondemand/recovery"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/mistake"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A Mistake is one syntax error, worded for whoever wrote the input.
type Mistake struct {
	Position
	Message string
	// Opener is the bracket that the mistake leaves open. If there is none its Line is 0.
	Opener Position
}

func (m Mistake) Error() string { return fmt.Sprintf("%d:%d: %s", m.Line, m.Column, m.Message) }

// Errors returns the mistakes in the input, in order, or nil if it needed no edit. Edits that lie
// together, such as one token put for another, are one mistake.
//
// Skips cannot tell that a token is missing. So if a text was parsed by the strategy [Skip], Errors
// reads it again with insertions allowed.
func (r *Result) Errors() []Mistake {
	if len(r.parse.Edits) == 0 {
		return nil
	}
	if r.config.Strategy == table.Skipping && r.parse.Top == nil && !r.parse.Respelled {
		if mistakes := r.diagnose(); mistakes != nil {
			return mistakes
		}
	}
	return mistakesOf(r.parse)
}

// Errors returns the mistakes in the input, in order: at least one. In text mode it reads the input
// again, and repairs each mistake in order to find the next.
func (e *SyntaxError) Errors() []Mistake {
	first := Mistake{Position: e.Position, Message: e.message(e.Expected)}
	if e.request == nil {
		return []Mistake{first}
	}
	if !e.Keep && !e.disagrees {
		if mistakes := e.request.diagnose(); mistakes != nil {
			return mistakes
		}
	}
	var names []string
	for _, t := range e.terminals {
		names = append(names, mistake.Name(e.request.core.Grammar, t))
	}
	slices.Sort(names)
	first.Message = e.message(slices.Compact(names))
	return []Mistake{first}
}

// diagnose returns the mistakes that recovery finds in a text, whatever the strategy and its limits.
// It returns nil if recovery cannot serve the grammar, or runs out of steps.
func (r *request) diagnose() []Mistake {
	if r.core.Grammar.Mode != table.Text || r.hypotheses != nil {
		return nil
	}
	c := r.config
	if c.Recovery == nil {
		c.Recovery = recovery.New(r.core)
	}
	parse := r.core.Diagnose(context.Background(), r.input, c)
	if parse == nil {
		return nil
	}
	return mistakesOf(parse)
}

func mistakesOf(parse *result.Parse) (mistakes []Mistake) {
	lines := tree.NewLines(parse.Input)
	for _, found := range mistake.Find(&parse.Tree, lines) {
		m := Mistake{Position: Position(lines.Position(int(found.At))), Message: found.Message}
		if found.Opener != mistake.Nowhere {
			m.Opener = Position(lines.Position(int(found.Opener)))
		}
		mistakes = append(mistakes, m)
	}
	return mistakes
}
