package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/convert"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/hassil"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/wholefile"
	"github.com/glrgen/glrgen/grammarlang"
)

type importCommand struct {
	File     string `arg:"" help:"Home Assistant's folder of intents or .yaml file, NLTK's .cfg, .pcfg or .fcfg, JSGF's .gram or .jsgf, or yacc's .y."`
	Language string `placeholder:"CODE" help:"Which language of Home Assistant's folder to read."`
	Output   string `short:"o" default:"-" placeholder:"FILE" help:"Where to write. The default is standard output."`
}

func (*importCommand) Help() string {
	return `Example:

	glrgen import commands.gram -o commands.glr
	glrgen import intents --language de -o de.glr`
}

func (i *importCommand) Validate() error {
	if isGLR(i.File) {
		return fmt.Errorf("%s is .glr already; glrgen fmt lays it out", i.File)
	}
	if wholefile.Same(i.Output, i.File) {
		return errors.New("-o names the grammar itself")
	}
	if i.Language != "" && !i.isHomeAssistant() {
		return fmt.Errorf("--language is for Home Assistant's folder or .yaml file, and %s is neither", i.File)
	}
	return nil
}

func (i *importCommand) isHomeAssistant() bool {
	info, err := os.Stat(i.File)
	return err == nil && info.IsDir() || hassil.IsYAML(i.File)
}

func (i *importCommand) convert() ([]byte, grammarlang.Diagnostics) {
	if i.isHomeAssistant() {
		return hassil.Import(i.File, i.Language)
	}
	grammar, diagnostics := grammarlang.Load(i.File)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	text, more := convert.ToGLR(grammar.Files[0])
	return text, append(diagnostics, more...)
}

func (i *importCommand) Run(c *console) error {
	text, diagnostics := i.convert()
	if err := c.diagnose(diagnostics); err != nil {
		return err
	}
	if i.Output != "-" {
		return wholefile.Write(i.Output, text)
	}
	_, err := c.out.Write(text)
	return err
}
