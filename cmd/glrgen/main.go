// Glrgen turns a grammar into a Go package whose parser does not give up on messy input.
//
// Run glrgen --help for the commands, or see docs/cli.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
)

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Generate generateCommand `cmd:"" default:"withargs" help:"Generate a Go parser from a grammar. This is the default command."`
	Init     initCommand     `cmd:"" help:"Write a first grammar, from labelled examples if there are any."`
	Parse    parseCommand    `cmd:"" help:"Parse files or standard input, with no Go build."`
	Complete completeCommand `cmd:"" help:"Say what can come next after each line of input."`
	Play     playCommand     `cmd:"" help:"Try a grammar in a web page, as you type."`
	Check    checkCommand    `cmd:"" help:"Look for ambiguity and other faults in a grammar, and say what it costs to run."`
	Test     testCommand     `cmd:"" help:"Run the test lines of grammars."`
	Fmt      fmtCommand      `cmd:"" help:"Give .glr files the canonical layout."`
	Import   importCommand   `cmd:"" help:"Convert Home Assistant's sentences, or an NLTK, JSGF or yacc grammar, to .glr."`
	Train    trainCommand    `cmd:"" help:"Learn a model from texts and their right values."`
	Eval     evalCommand     `cmd:"" help:"Measure a grammar on a corpus."`

	Lsp        lspCommand        `cmd:"" help:"Serve an editor by the Language Server Protocol, on standard input and output."`
	Completion completionCommand `cmd:"" help:"Print the completion script for a shell."`
}

// A status ends the program quietly: what went wrong has been printed.
type status int

const (
	failed   status = 1 // some input had no good parse, or a check failed
	badUsage status = 2 // or a bad grammar
)

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

func (s status) orNil() error {
	if s == 0 {
		return nil
	}
	return s
}

// A console is the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

func (c *console) complain(format string, args ...any) {
	_, _ = fmt.Fprintf(c.err, format+"\n", args...)
}

func main() { os.Exit(run(os.Args[1:], &console{os.Stdin, os.Stdout, os.Stderr})) }

func newApp(c *console) *kong.Kong {
	return kong.Must(new(commands),
		kong.Name("glrgen"),
		kong.Description(description),
		kong.Vars{"version": version()},
		kong.Writers(c.out, c.err),
	)
}

func run(args []string, c *console) int {
	command, err := parseArguments(newApp(c), args)
	if err != nil {
		c.complain("glrgen: %v\nRun glrgen --help for usage.", err)
		return int(badUsage)
	}
	return int(c.statusOf(command.Run(c)))
}

func parseArguments(app *kong.Kong, args []string) (*kong.Context, error) {
	if len(args) > 0 && args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	if len(args) == 0 {
		return nil, errors.New("expected a grammar or a command")
	}
	if err := knownCommand(app.Model, args[0]); err != nil {
		return nil, err
	}
	return app.Parse(args)
}

// statusOf returns the status that err calls for, and prints err unless that has been done.
func (c *console) statusOf(err error) status {
	s, printed := errors.AsType[status](err)
	if err == nil || printed {
		return s
	}
	c.complain("glrgen: %v", err)
	return badUsage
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
	compiled, diagnostics := load(path)
	return compiled, c.diagnose(diagnostics)
}

func load(path string) (*gen.Compiled, grammarlang.Diagnostics) {
	return compileLoaded(grammarlang.Load(path))
}

func compileLoaded(grammar *grammarlang.Grammar, diagnostics grammarlang.Diagnostics) (*gen.Compiled, grammarlang.Diagnostics) {
	if diagnostics.HasErrors() && len(grammar.Files[0].Decls) == 0 {
		return nil, diagnostics // it could not be read, and "no rules" would add nothing
	}
	compiled, more := gen.Compile(grammar)
	return compiled, append(diagnostics, more...)
}
