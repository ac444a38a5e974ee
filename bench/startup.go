package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/examples/home"
	"github.com/glrgen/glrgen/runtime"
)

const (
	cleanCommand = "turn the kitchen lights off"
	noisyCommand = "um turn the uh kitchen lights off"
)

func shortCommand(*bench) ([]entry, error) {
	command := func(name, text string) entry {
		parse := func() (*home.Result, error) { return home.Parse(text) }
		return measure.Call(name, parse, func(res *home.Result) (string, error) {
			if got := res.Result.Value().String(); !strings.Contains(got, `"kitchen"`) || !strings.Contains(got, `"off"`) {
				return "", fmt.Errorf("the value is %s", got)
			}
			return fmt.Sprintf("%q", text), nil
		})
	}
	return []entry{command("clean", cleanCommand), command("two fillers", noisyCommand)}, nil
}

// homeStartup starts a new program for each sample.
func homeStartup(b *bench) ([]entry, error) {
	probe, err := b.build(".", "./probes/firstparse")
	firstParse := func() (sample, error) {
		s := sample{Counted: true}
		out, _, err := output(exec.Command(probe, cleanCommand))
		if err == nil {
			_, err = fmt.Sscan(out, &s.Time, &s.Bytes, &s.Allocs)
		}
		return s, err
	}
	initialise := func(standard bool) func() (sample, error) {
		return func() (sample, error) {
			cmd := exec.Command(probe, cleanCommand)
			cmd.Env = append(cmd.Environ(), "GODEBUG=inittrace=1")
			_, trace, err := output(cmd)
			if err != nil {
				return sample{}, err
			}
			return sumInits(trace, standard)
		}
	}
	return []entry{
		{Name: "first parse", Sample: firstParse},
		{Name: "init, glrgen and its dependencies", Sample: initialise(false)},
		{Name: "init, standard library", Sample: initialise(true)},
	}, err
}

// sumInits adds up an init trace, for the packages of the standard library or for the rest.
func sumInits(trace string, standard bool) (sample, error) {
	if trace == "" {
		return sample{}, errors.New("there is no init trace")
	}
	s := sample{Counted: true}
	for line := range strings.Lines(trace) {
		var pkg string
		var at, ms, bytes, allocs float64
		if _, err := fmt.Sscanf(line, "init %s @%f ms, %f ms clock, %f bytes, %f allocs", &pkg, &at, &ms, &bytes, &allocs); err != nil {
			return s, fmt.Errorf("%q: %w", line, err)
		}
		if host, _, _ := strings.Cut(pkg, "/"); strings.Contains(host, ".") != standard {
			s.Time, s.Bytes, s.Allocs = s.Time+time.Duration(ms*float64(time.Millisecond)), s.Bytes+bytes, s.Allocs+allocs
		}
	}
	return s, nil
}

// corpusStartup shows what a large grammar's first parse pays for reading its tables.
func corpusStartup(name string) func(*bench) ([]entry, error) {
	return func(b *bench) ([]entry, error) {
		g, err := b.corpus(name)
		if err != nil {
			return nil, err
		}
		s, ctx := g.sentences[0], context.Background()
		check := func(res *runtime.Result) (string, error) {
			trees, err := res.Count(ctx)
			if err != nil {
				return "", err
			}
			return "", checkTrees(s, trees.String())
		}
		return []entry{
			measure.Call("later parse", func() (*runtime.Result, error) { return g.parse(s.Text) }, check),
			measure.Call("first parse", func() (*runtime.Result, error) { return runtime.NewParser(g.tables).Parse(ctx, s.Text) }, check),
		}, nil
	}
}
