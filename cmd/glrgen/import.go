package main

import (
	"errors"
	"fmt"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/convert"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/wholefile"
	"github.com/glrgen/glrgen/grammarlang"
)

type importCommand struct {
	File   string `arg:"" help:"NLTK's .cfg, .pcfg or .fcfg, JSGF's .gram or .jsgf, or yacc's .y."`
	Output string `short:"o" default:"-" placeholder:"FILE" help:"Where to write. The default is standard output."`
}

func (*importCommand) Help() string {
	return `Example:

	glrgen import commands.gram -o commands.glr`
}

func (i *importCommand) Validate() error {
	if isGLR(i.File) {
		return fmt.Errorf("%s is .glr already; glrgen fmt lays it out", i.File)
	}
	if wholefile.Same(i.Output, i.File) {
		return errors.New("-o names the grammar itself")
	}
	return nil
}

func (i *importCommand) Run(c *console) error {
	grammar, diagnostics := grammarlang.Load(i.File)
	if diagnostics.HasErrors() {
		return c.diagnose(diagnostics)
	}
	text, more := convert.ToGLR(grammar.Files[0])
	if err := c.diagnose(append(diagnostics, more...)); err != nil {
		return err
	}
	if i.Output != "-" {
		return wholefile.Write(i.Output, text)
	}
	_, err := c.out.Write(text)
	return err
}
