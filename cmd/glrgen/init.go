package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/draft"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/wholefile"
)

type initCommand struct {
	Corpora []string `arg:"" optional:"" name:"corpus" help:"Texts with their right values. With none, write a small grammar to start from."`
	Output  string   `short:"o" default:"commands.glr" placeholder:"NAME.glr" help:"Where to write (commands.glr), or - for standard output."`
	Force   bool     `short:"f" help:"Overwrite the file if it exists."`
}

func (*initCommand) Help() string {
	return `Example:

	glrgen init examples.jsonl -o requests.glr
	glrgen train requests.glr examples.jsonl`
}

func (i *initCommand) Validate() error {
	if i.Output != "-" && !isGLR(i.Output) {
		return errors.New("-o must name a .glr file")
	}
	if slices.ContainsFunc(i.Corpora, isGLR) {
		return errors.New("the arguments are corpora; name the grammar with -o")
	}
	return nil
}

// The go:generate line is in two parts, or go generate would run it here.
const starter = `// To generate the parser with go generate, put this line in a Go file beside the grammar:
//
` + `//go:generate go tool glrgen %s

include "glrgen:spoken" ;

Command = "turn" action:Power Lights | "turn" Lights action:Power ;
Lights  = "the"? room:Room? "lights" ;
Power   = "on" | "off" ;
Room    = "kitchen" | "hall" | ("living room" | "lounge") -> "living room" ;

test "um turn the lounge lights off please" -> { action: "off", room: "living room" } ;
test "don't turn on the lights" -> reject ;
`

func (i *initCommand) Run(c *console) error {
	name := "commands.glr"
	if i.Output != "-" {
		name = filepath.Base(i.Output)
		if _, err := os.Lstat(i.Output); err == nil && !i.Force {
			return fmt.Errorf("%s exists; give -o another file, or add --force to overwrite it", i.Output)
		}
	}
	if len(i.Corpora) == 0 {
		if strings.ContainsAny(name, " \t\r\n\"") {
			name = fmt.Sprintf("%q", name)
		}
		return i.write(c, fmt.Appendf(nil, starter, name), "glrgen test "+i.Output)
	}
	records, err := readCorpora(c, i.Corpora)
	if err != nil {
		return err
	}
	d, err := draft.New(records, strings.TrimSuffix(name, filepath.Ext(name))+".model")
	if err != nil {
		return fmt.Errorf("%s: %w", strings.Join(i.Corpora, ", "), err)
	}
	c.complain("intents: %d; slots with a list: %d; open slots: %d", d.Intents, d.Closed, d.Open)
	if err := reportUnreached(c, d, records); err != nil {
		return err
	}
	return i.write(c, d.Text, "glrgen train "+i.Output+" "+strings.Join(i.Corpora, " "))
}

func (i *initCommand) write(c *console, text []byte, next string) error {
	if i.Output == "-" {
		_, err := c.out.Write(text)
		return err
	}
	if err := wholefile.Write(i.Output, text); err != nil {
		return err
	}
	c.complain("wrote %s; now run: %s", i.Output, next)
	return nil
}

// maxShownMisses keeps the report on one screen.
const maxShownMisses = 10

func reportUnreached(c *console, d *draft.Draft, records []corpus.Record) error {
	misses, err := train.Unreached(context.Background(), d.Parser, d.Config, records, nil)
	if err != nil {
		return err
	}
	slices.SortStableFunc(misses, func(a, b train.Miss) int { return a.Line - b.Line })
	for _, m := range misses[:min(len(misses), maxShownMisses)] {
		c.complain("line %d: %q", m.Line, m.Text)
		for _, leaf := range m.Missing {
			c.complain("\t%q %s", score.Leaves{leaf}.String(), d.Why(m.Record, leaf))
		}
		if len(m.Missing) == 0 {
			c.complain("\tevery parse also gives %q", m.Extra.String())
		}
	}
	if len(misses) > maxShownMisses {
		c.complain("and %d more, which glrgen train --unreached lists", len(misses)-maxShownMisses)
	}
	c.complain("the grammar cannot give the right value for %d of %d records", len(misses), len(records))
	return nil
}
