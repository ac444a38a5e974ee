package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/glrgen/glrgen/gen"
)

type generateCommand struct {
	Grammar string `arg:"" help:"The grammar: .glr, NLTK's .cfg, .pcfg or .fcfg, or JSGF's .gram or .jsgf."`
	Output  string `short:"o" placeholder:"FILE" help:"Where to write, or - for standard output. The default is NAME_glr.go beside the grammar."`
	Package string `placeholder:"NAME" help:"The Go package. The default is that of the folder."`
	Prefix  string `placeholder:"NAME" help:"Begin every generated name with this, so that two grammars can share a package."`
	Check   bool   `help:"Write nothing. Print a diff and exit with 1 if the file is stale."`
}

func (*generateCommand) Help() string {
	return `Example, in a Go file beside the grammar:

	//go:generate go tool glrgen home.glr`
}

func (g *generateCommand) Validate() error {
	if g.Check && g.Output == "-" {
		return errors.New("--check needs a file to compare with")
	}
	if g.Output != "" && filepath.Clean(g.Output) == filepath.Clean(g.Grammar) {
		return errors.New("-o names the grammar itself")
	}
	return nil
}

func (g *generateCommand) Run(c *console) error {
	compiled, err := c.compile(g.Grammar)
	if err != nil {
		return err
	}
	// The suffix also keeps a name such as linux.glr or a_test.glr from meaning something to the go command.
	name := strings.TrimSuffix(filepath.Base(g.Grammar), filepath.Ext(g.Grammar))
	path := filepath.Join(filepath.Dir(g.Grammar), strings.TrimLeft(name+"_glr.go", "_."))
	if g.Output != "" && g.Output != "-" {
		path = g.Output
	}
	target, err := gen.FindPackage(path, g.Package)
	if err != nil {
		return err
	}
	source, diagnostics := compiled.Source(gen.Options{Package: target, Prefix: g.Prefix})
	switch err := c.diagnose(diagnostics); {
	case err != nil:
		return err
	case g.Check:
		return checkFresh(c, path, source)
	case g.Output == "-":
		_, err := c.out.Write(source)
		return err
	}
	return gen.WriteFile(path, source)
}

func checkFresh(c *console, path string, want []byte) error {
	have, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	// Git may have checked the file out with Windows line ends.
	if have = bytes.ReplaceAll(have, []byte("\r\n"), []byte("\n")); bytes.Equal(have, want) {
		return nil
	}
	if _, err := io.WriteString(c.out, udiff.Unified(path, fmt.Sprint(path, " (generated)"), string(have), string(want))); err != nil {
		return err
	}
	c.complain("glrgen: %s is stale: run go generate", path)
	return failed
}
