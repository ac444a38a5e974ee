// Bench runs glrgen and its peers in turn, and prints a Markdown table of medians and ratios.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/glrgen/glrgen/bench/internal/measure"
)

type options struct {
	rows, entries *regexp.Regexp
	rounds        int
	once, quick   bool
	limit         time.Duration
	profile       string
}

func main() {
	if err := run(parseFlags(os.Args[1:]), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string) options {
	o := options{rows: regexp.MustCompile(""), entries: regexp.MustCompile("")}
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	flags.TextVar(o.rows, "rows", o.rows, "run the rows that match this `regexp`")
	flags.TextVar(o.entries, "entries", o.entries, "run the entries that match this `regexp`")
	flags.IntVar(&o.rounds, "rounds", 5, "rounds; an entry drops out after two seconds of them")
	flags.BoolVar(&o.once, "once", false, "one round on small inputs, to check the results")
	flags.BoolVar(&o.quick, "quick", false, "leave out the entries that take many seconds")
	flags.DurationVar(&o.limit, "cap", 0, "stop bison after this long (default 5 to 90 s, by row)")
	flags.StringVar(&o.profile, "cpuprofile", "", "write a profile to this `file`; timed work has the tag \"entry\"")
	_ = flags.Parse(args) // it exits on an error
	if flags.NArg() > 0 || o.rounds < 1 || o.limit < 0 {
		flags.Usage()
		os.Exit(2)
	}
	if o.once {
		o.rounds = 1
	}
	return o
}

func run(o options, out io.Writer) (err error) {
	chosen := slices.DeleteFunc(rows(), func(r row) bool { return !o.rows.MatchString(r.name) })
	if len(chosen) == 0 {
		return fmt.Errorf("no row matches %q", o.rows)
	}
	if o.profile != "" {
		file, failed := os.Create(o.profile)
		if failed != nil {
			return failed
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	b := &bench{options: o, programs: map[string]string{}}
	b.dir, err = os.MkdirTemp("", "glrgen-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.dir)) }()

	_, err = io.WriteString(out, measure.Header())
	for _, r := range chosen {
		results := b.run(r)
		if _, err := io.WriteString(out, measure.Lines(r.name, results)); err != nil {
			return err
		}
		for _, result := range results {
			if failure := result.Failure(); failure != nil {
				err = errors.Join(err, fmt.Errorf("%s, %s: %w", r.name, result.Name, failure))
			}
		}
	}
	return err
}

// run sets a row up only now, since the inputs of other rows on the heap would make collections rarer.
func (b *bench) run(r row) []measure.Result {
	entries, err := r.entries(b)
	if err != nil {
		return []measure.Result{{Entry: entry{Name: "all"}, Err: err}}
	}
	entries = slices.DeleteFunc(entries, func(e entry) bool { return !b.entries.MatchString(e.Name) })
	for i, e := range entries {
		if e.Slow && b.quick {
			entries[i].Sample = func() (sample, error) { return sample{}, measure.Skip("-quick") }
		}
	}
	return measure.Run(entries, b.rounds)
}
