// Glrgen turns a grammar into a Go package whose parser does not give up on messy input.
//
// Run glrgen --help for the commands, or see docs/cli.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/alecthomas/kong"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
)

type commands struct {
	Generate generateCommand `cmd:"" default:"withargs" help:"Generate a Go parser from a grammar. This is the default command."`
	Parse    parseCommand    `cmd:"" help:"Parse files or standard input, with no Go build."`
}

// A status ends the program quietly: what went wrong has been printed.
type status int

const (
	failed   status = 1 // some input had no good parse, or a check failed
	badUsage status = 2 // or a bad grammar
)

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

// A console is the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

func (c *console) complain(format string, args ...any) {
	_, _ = fmt.Fprintf(c.err, format+"\n", args...)
}

func main() { os.Exit(run(os.Args[1:], &console{os.Stdin, os.Stdout, os.Stderr})) }

func run(args []string, c *console) int {
	app := kong.Must(new(commands),
		kong.Name("glrgen"),
		kong.Description("Generate Go parsers that find the cheapest way to read noisy text."),
		kong.Writers(c.out, c.err),
	)
	command, err := app.Parse(args)
	if err != nil {
		c.complain("glrgen: %v\nRun glrgen --help for usage.", err)
		return int(badUsage)
	}
	if err = command.Run(c); err == nil {
		return 0
	}
	if s, ok := errors.AsType[status](err); ok {
		return int(s)
	}
	c.complain("glrgen: %v", err)
	return int(badUsage)
}

// diagnose prints diagnostics, and returns badUsage if any is an error.
func (c *console) diagnose(diagnostics grammarlang.Diagnostics) error {
	diagnostics.Sort()
	_, _ = io.WriteString(c.err, diagnostics.String())
	if diagnostics.HasErrors() {
		return badUsage
	}
	return nil
}

// compile reads a grammar and prints all that is wrong with it.
func (c *console) compile(path string) (*gen.Compiled, error) {
	grammar, diagnostics := grammarlang.Load(path)
	if diagnostics.HasErrors() && len(grammar.Files[0].Decls) == 0 {
		return nil, c.diagnose(diagnostics) // it could not be read, and "no rules" would add nothing
	}
	compiled, more := gen.Compile(grammar)
	return compiled, c.diagnose(append(diagnostics, more...))
}
