package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/wholefile"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
)

type generateCommand struct {
	Grammar string `arg:"" help:"The grammar: .glr, NLTK's .cfg, .pcfg or .fcfg, JSGF's .gram or .jsgf, or yacc's .y."`
	Output  string `short:"o" placeholder:"FILE" help:"Where to write, or - for standard output. The default is NAME_glr.go beside the grammar."`
	Package string `placeholder:"NAME" help:"The Go package. The default is that of the folder."`
	Prefix  string `placeholder:"NAME" help:"Begin every generated name with this, so that two grammars can share a package."`
	Check   bool   `help:"Write nothing. Print a diff and exit with 1 if the file is stale."`
}

func (*generateCommand) Help() string {
	return `The file is replaced in one step. -o replaces any file but the grammar's own and one with a
go:generate line. With --package, no Go module is needed.

Example, in a Go file beside the grammar:

	//go:generate go tool glrgen home.glr`
}

func (g *generateCommand) Validate() error {
	if g.Check && g.Output == "-" {
		return errors.New("--check needs a file to compare with")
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
		if err := checkReplaceable(path, compiled.Internal().Syntax); err != nil {
			return err
		}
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
	return wholefile.Write(path, source)
}

// checkReplaceable catches the likely slips in -o, which name the files that generating starts from.
func checkReplaceable(path string, grammar *grammarlang.Grammar) error {
	if wholefile.Same(path, grammar.ModelPath) || slices.ContainsFunc(grammar.Files, func(f *grammarlang.File) bool { return wholefile.Same(path, f.Source.Name) }) {
		return fmt.Errorf("%s is part of the grammar itself; choose another file with -o", path)
	}
	old, err := wholefile.Existing(path)
	if bytes.HasPrefix(old, []byte("//go:generate ")) || bytes.Contains(old, []byte("\n//go:generate ")) {
		return fmt.Errorf("%s has a go:generate line, so it is not generated code; choose another file with -o", path)
	}
	return err
}

func checkFresh(c *console, path string, want []byte) error {
	have, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	// Git may have checked the file out with Windows line ends.
	have = bytes.ReplaceAll(have, []byte("\r\n"), []byte("\n"))
	if bytes.Equal(have, want) {
		return nil
	}
	if _, err := io.WriteString(c.out, udiff.Unified(path, fmt.Sprint(path, " (generated)"), string(have), string(want))); err != nil {
		return err
	}
	c.complain("glrgen: %s is stale: run go generate", path)
	return failed
}
