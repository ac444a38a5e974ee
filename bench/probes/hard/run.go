//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

// A task is what is asked of the parser.
type task int

const (
	parse task = iota
	count
	nextBest
	nBest
	wordLattice
	find
)

const (
	parsesWanted = 1000 // by nextBest
	latticeWidth = 4    // the words between two nodes of a wordLattice
)

type hardCase struct {
	name     string
	grammar  string // a path, or the text of one
	strategy runtime.Strategy
	task     task
	input    func() string // for nBest, a hypothesis a line
}

func (c hardCase) isInline() bool { return strings.HasSuffix(c.grammar, ";") }

func (c hardCase) available() bool {
	_, err := os.Stat(c.grammar)
	return c.isInline() || err == nil
}

// grammarFile returns the path of the grammar, which it writes into folder if it has none.
func (c hardCase) grammarFile(folder string) string {
	if !c.isInline() {
		return c.grammar
	}
	path := filepath.Join(folder, "hard.glr")
	check(os.WriteFile(path, []byte(c.grammar), 0o600))
	return path
}

func (c hardCase) parser() *runtime.Parser {
	folder, err := os.MkdirTemp("", "hard")
	check(err)
	defer func() { check(os.RemoveAll(folder)) }()
	grammar, diagnostics := grammarlang.Load(c.grammarFile(folder))
	compiled, more := gen.Compile(grammar)
	if compiled == nil {
		log.Fatal(diagnostics, more)
	}
	return compiled.Parser()
}

// run does the task through the Go API, and says what came of it.
func (c hardCase) run() string {
	ctx, p, input := context.Background(), c.parser(), c.input()
	var options []runtime.Option
	if c.strategy != "" {
		options = append(options, runtime.WithStrategy(c.strategy))
	}
	var res *runtime.Result
	var err error
	switch c.task {
	case find:
		return tally(p.Find(ctx, input, options...), len(input))
	case nBest:
		res, err = p.ParseNBest(ctx, hypotheses(input), options...)
	case wordLattice:
		res, err = p.ParseLattice(ctx, arcs(input), options...)
	default:
		res, err = p.Parse(ctx, input, options...)
	}
	if res == nil {
		return fmt.Sprintf("%T", err)
	}
	outcome := fmt.Sprintf("cost %v, optimal %t", res.Cost(), res.Optimal())
	switch c.task {
	case count:
		_, err := res.Count(ctx)
		outcome += fmt.Sprintf(", counted %t", err == nil)
	case nextBest, nBest:
		outcome += ", " + tally(res.Parses(ctx), parsesWanted)
	}
	return outcome
}

// tally counts results, up to a limit.
func tally(results func(func(*runtime.Result, error) bool), limit int) string {
	n := 0
	for res, err := range results {
		if res == nil {
			return fmt.Sprintf("%d results and %T", n, err)
		}
		n++
		if n == limit {
			break
		}
	}
	return fmt.Sprintf("%d results", n)
}

func hypotheses(input string) (list []runtime.Hypothesis) {
	for line := range strings.Lines(input) {
		list = append(list, runtime.Hypothesis{Text: strings.TrimSpace(line), Score: -float64(len(list)) / 100})
	}
	return list
}

func arcs(input string) (list []runtime.Arc) {
	for i, word := range strings.Fields(input) {
		list = append(list, runtime.Arc{From: i / latticeWidth, To: i/latticeWidth + 1, Text: word, Cost: runtime.Cost(i%latticeWidth) / 10})
	}
	return list
}

// arguments returns those with which glrgen does the task, if it can. The files go into folder.
func (c hardCase) arguments(folder string) (args []string, ok bool) {
	path, input, form := filepath.Join(folder, "input"), []byte(c.input()), "whole"
	args = []string{"parse", c.grammarFile(folder), path, "--json"}
	if c.strategy != "" {
		args = append(args, "--strategy", string(c.strategy))
	}
	switch c.task {
	case wordLattice, find:
		return nil, false
	case count:
		args = append(args, "--count")
	case nextBest:
		args = append(args, "--best", strconv.Itoa(parsesWanted))
	case nBest:
		var err error
		input, err = json.Marshal(map[string]any{"text": "", "nbest": hypotheses(string(input))})
		check(err)
		form = "nbest"
		args = append(args, "--best", strconv.Itoa(parsesWanted))
	}
	check(os.WriteFile(path, input, 0o600))
	return append(args, "--input", form), true
}
