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
	"github.com/glrgen/glrgen/grammarlang"
)

type fmtCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:"Files, or folders to search for .glr files. None, or -, is standard input."`
	Write bool     `short:"w" help:"Rewrite the files, and do not print them."`
	List  bool     `short:"l" help:"Print only the names of the files whose layout differs."`
	Diff  bool     `short:"d" help:"Print only diffs, and exit with 1 if there are any."`
}

func (*fmtCommand) Help() string {
	return `Example:

	glrgen fmt -w .`
}

func (f *fmtCommand) Validate() error {
	if f.Write && (len(f.Paths) == 0 || slices.Contains(f.Paths, "-")) {
		return errors.New("-w needs files, not standard input")
	}
	return nil
}

func (f *fmtCommand) Run(c *console) error {
	if len(f.Paths) == 0 {
		f.Paths = []string{"-"}
	}
	var worst status
	for _, root := range f.Paths {
		paths, err := grammarsIn(root)
		worst = max(worst, c.statusOf(err))
		for _, path := range paths {
			worst = max(worst, c.statusOf(f.format(c, path)))
		}
	}
	return worst.orNil()
}

func isGLR(path string) bool { return strings.EqualFold(filepath.Ext(path), ".glr") }

// grammarsIn returns the .glr files below root that are not hidden, or root itself if it is no folder.
func grammarsIn(root string) (paths []string, failures error) {
	if info, err := os.Stat(root); root == "-" || err != nil || !info.IsDir() {
		return []string{root}, nil
	}
	// The separator makes the walk enter a root that is a symbolic link.
	root += string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			failures = errors.Join(failures, err)
		case path != root && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && isGLR(path):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, failures
}

func (f *fmtCommand) format(c *console, path string) error {
	name, have, err := readGLR(c, path)
	if err != nil {
		return err
	}
	file, diagnostics := grammarlang.Parse("grammar.glr", have) // the extension chooses the format
	file.Source.Name = name
	if err := c.diagnose(diagnostics); err != nil {
		return err
	}
	want := grammarlang.Print(file)
	if !f.Write && !f.List && !f.Diff {
		_, err := c.out.Write(want)
		return err
	}
	if bytes.Equal(have, want) {
		return nil
	}
	if f.List {
		_, err = fmt.Fprintln(c.out, name)
	}
	if f.Write && err == nil {
		err = wholefile.Write(path, want)
	}
	if f.Diff && err == nil {
		_, err = io.WriteString(c.out, udiff.Unified(name+".orig", name, string(have), string(want)))
		if err == nil {
			return failed
		}
	}
	return err
}

func readGLR(c *console, path string) (name string, data []byte, err error) {
	if path == "-" {
		data, err = io.ReadAll(c.in)
		return standardInput, data, err
	}
	data, err = os.ReadFile(path)
	if err == nil && !isGLR(path) {
		err = fmt.Errorf("%s is not a .glr file; glrgen import converts other formats", path)
	}
	return path, data, err
}
