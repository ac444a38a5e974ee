package main

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/check"
)

type checkCommand struct {
	Grammar  string `arg:"" help:"The grammar."`
	Strict   bool   `help:"Exit with 1 if there are warnings."`
	MaxSteps int64  `default:"2000000" placeholder:"N" help:"The budget of the search for ambiguity (2000000). 0 turns it off."`
	All      bool   `help:"List every rule that leaves the deterministic path, not only the first ten."`
	States   bool   `xor:"output" help:"Print the states of the automaton in place of the summary."`
	Dot      bool   `xor:"output" help:"Print the automaton for Graphviz in place of the summary."`
}

func (*checkCommand) Help() string {
	return `It warns of rules that are unused or can never match, token patterns that overlap, fillers that can
never be skipped, and negations that could be.

To find ambiguity it tries the grammar's sentences, shortest first, and then random longer ones.
Precedence and features count, and a model does not. If two parses have the same value, it goes on
to look for a sentence with two values. Where their costs differ the cheaper always wins, which may
be what you intend.

In the automaton, Name#12 is a helper made for a part of the rule Name.

Examples:

	glrgen check home.glr
	glrgen check --dot calc.glr | dot -Tsvg > calc.svg`
}

func (k *checkCommand) Validate() error {
	if k.MaxSteps < 0 {
		return errors.New("--max-steps cannot be negative")
	}
	return nil
}

func (k *checkCommand) Run(c *console) error {
	compiled, diagnostics := load(k.Grammar)
	if diagnostics.HasErrors() {
		return c.diagnose(diagnostics)
	}
	report := check.Grammar(context.Background(), compiled, k.MaxSteps)
	diagnostics = append(diagnostics, report.Warnings...)
	err := c.diagnose(diagnostics)
	switch {
	case err != nil:
	case k.States:
		err = check.WriteStates(c.out, compiled.Internal().Grammar)
	case k.Dot:
		err = check.WriteDOT(c.out, compiled.Internal().Grammar)
	case k.All:
		_, err = io.WriteString(c.out, report.Summary(math.MaxInt))
	default:
		_, err = io.WriteString(c.out, report.Summary(10))
	}
	if err == nil && k.Strict && len(diagnostics) > 0 {
		return failed
	}
	return err
}
