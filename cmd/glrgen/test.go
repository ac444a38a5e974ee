package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/grammartest"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/wholefile"
	"github.com/glrgen/glrgen/runtime"
)

type testCommand struct {
	Grammars  []string          `arg:"" name:"grammar" help:"The grammars whose test lines to run."`
	Update    bool              `help:"Rewrite each value, tree and list of skips that fails. Whether an input is rejected is never rewritten."`
	Uncovered bool              `help:"List the alternatives that no test uses."`
	Noise     noiseCount        `placeholder:"N" help:"Also sample N sentences (200) from the grammar, add noise, and report what becomes of their values."`
	Seed      uint64            `default:"1" placeholder:"N" help:"The seed of the noise (1)."`
	All       bool              `help:"List every misreading under noise, not only three of each kind."`
	List      map[string]string `mapsep:"none" placeholder:"NAME=FILE" help:"Supply the grammar's @NAME from a file: a name a line, then perhaps a tab and its value."`
	Lists     string            `placeholder:"FILE" help:"Supply lists whose names have features, from JSON like the lists of a corpus record."`

	options []runtime.Option // from Lists
}

func (*testCommand) Help() string {
	return `In a value, the order of keys does not matter, and a null field is an absent one. Free punctuation
does not count as a skip. An alternative of a named rule is covered if a passing test uses it.

--noise adds a filler, a known word, an unknown word or a negation; doubles or drops a word; and
makes a typo. Under false_starts it also adds each kind of speech repair, to your own tests too.
A sentence is misread if its parse is good but the value changed, or a negation or a "never mind"
was passed over. Misreadings do not fail the run.

Examples:

	glrgen test home.glr
	glrgen test home.glr --list rooms=rooms.txt --noise 1000`
}

func (t *testCommand) Validate() error {
	if t.Noise < 0 {
		return errors.New("--noise cannot be negative")
	}
	return nil
}

func (t *testCommand) Run(c *console) error {
	if t.Lists != "" {
		lists, err := corpus.ReadLists(t.Lists)
		if err != nil {
			return err
		}
		t.options = append(t.options, lists.Option())
	}
	lists := grammartest.Lists{}
	for _, name := range slices.Sorted(maps.Keys(t.List)) {
		entries, err := readEntries(c, t.List[name], strings.Fields)
		if err != nil {
			return err
		}
		lists[name] = entries
	}
	var worst status
	for _, path := range t.Grammars {
		worst = max(worst, c.statusOf(t.test(context.Background(), c, path, lists)))
	}
	return worst.orNil()
}

func (t *testCommand) test(ctx context.Context, c *console, path string, lists grammartest.Lists) error {
	if t.Update {
		if err := t.update(ctx, c, path, lists); err != nil {
			return err
		}
	}
	compiled, err := c.compile(path)
	if err != nil {
		return err
	}
	suite, err := grammartest.New(compiled, lists, t.options...)
	if err != nil {
		return err
	}
	outcomes := suite.Run(ctx)
	failures := 0
	for _, o := range outcomes {
		for _, f := range o.Failures {
			c.complain("%v", f)
		}
		failures += min(len(o.Failures), 1)
	}
	if t.Update && failures > 0 {
		c.complain("glrgen: --update never changes whether an input is rejected; edit those tests yourself")
	}
	text := t.summary(path, len(outcomes), failures, suite.Coverage(ctx, outcomes))
	if shown := 3; t.Noise > 0 {
		if t.All {
			shown = math.MaxInt
		}
		text += suite.Noise(ctx, int(t.Noise), t.Seed).Text(shown)
	}
	if _, err := io.WriteString(c.out, text); err != nil || failures == 0 {
		return err
	}
	return failed
}

func (t *testCommand) summary(path string, tests, failures int, alternatives []*grammartest.Alternative) string {
	var b strings.Builder
	covered := 0
	for _, a := range alternatives {
		if a.Covered {
			covered++
		} else if t.Uncovered {
			fmt.Fprintf(&b, "%v: not covered: %v\n", a.From, a)
		}
	}
	if tests == 0 {
		fmt.Fprintf(&b, "%s: no tests\n", path)
		return b.String()
	}
	fmt.Fprintf(&b, "%s: %d passed, %d failed; %d of %d alternatives covered (%d%%)\n",
		path, tests-failures, failures, covered, len(alternatives), 100*covered/max(1, len(alternatives)))
	return b.String()
}

// update rewrites the failing expectations. It leaves a bad grammar for the run that follows to report.
func (t *testCommand) update(ctx context.Context, c *console, path string, lists grammartest.Lists) error {
	compiled, diagnostics := load(path)
	if diagnostics.HasErrors() {
		return nil
	}
	suite, err := grammartest.New(compiled, lists, t.options...)
	if err != nil {
		return err
	}
	outcomes := suite.Run(ctx)
	file, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	file, changed, err := grammartest.Update(file, outcomes)
	if err != nil || changed == nil {
		return err
	}
	if err := wholefile.Write(path, file); err != nil {
		return err
	}
	for _, test := range changed {
		if _, err := fmt.Fprintf(c.out, "%v: updated %q\n", test.From, test.Input.Text); err != nil {
			return err
		}
	}
	return nil
}

// A noiseCount is the argument of --noise, which may be left out.
type noiseCount int

const defaultNoise noiseCount = 200

// Decode takes the next argument only if it is a number.
func (n *noiseCount) Decode(ctx *kong.DecodeContext) error {
	next := ctx.Scan.Peek()
	count, err := strconv.Atoi(next.String())
	switch {
	case err == nil:
		ctx.Scan.Pop()
		*n = noiseCount(count)
	case next.Type == kong.FlagValueToken:
		return fmt.Errorf("expected a number of sentences, but got %q", next.String())
	default:
		*n = defaultNoise
	}
	return nil
}
