package gen

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A Package is the Go package that a generated file joins.
type Package struct {
	Name     string
	Declared map[string]token.Position // the package-level names of its other files
}

// FindPackage describes the package that the file at output will be part of. What that file holds
// now makes no difference, and neither it nor its folder need exist.
//
// The package's name is the first of these that there is: name; under go generate, $GOPACKAGE; the
// name that the folder's other files use. A program behind a build tag of its own, such as
// "generate", names no package in either way. Only the last runs the go command, and it does without if
// it must. In a folder with no other Go files the name may be left empty.
func FindPackage(output, name string) (Package, error) {
	fset := token.NewFileSet()
	files, err := parseNeighbours(fset, output)
	if err != nil {
		return Package{}, err
	}
	if name == "" {
		name = generatingPackage(output)
	}
	if members := slices.DeleteFunc(slices.Clone(files), isScript); name == "" && len(members) > 0 {
		name = loadName(output)
		if name == "" {
			if name, err = commonName(members, filepath.Dir(output)); err != nil {
				return Package{}, err
			}
		}
	}
	p := Package{Name: name, Declared: map[string]token.Position{}}
	for _, f := range files {
		if f.Name.Name == name {
			for _, id := range declaredNames(f) {
				p.Declared[id.Name] = fset.Position(id.Pos())
			}
		}
	}
	return p, nil
}

// parseNeighbours reads as much as it can of the other Go files in the folder of output. Tests and
// files for other systems are among them, since a clash with one breaks some build.
func parseNeighbours(fset *token.FileSet, output string) ([]*ast.File, error) {
	dir := filepath.Dir(output)
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var files []*ast.File
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		if entry.IsDir() || filepath.Ext(name) != ".go" || name[0] == '.' || name[0] == '_' || sameFile(path, output) {
			continue
		}
		f, _ := parser.ParseFile(fset, path, nil, parser.ParseComments|parser.SkipObjectResolution)
		if f != nil && f.Name.Name != "" && !isIgnored(f) {
			files = append(files, f)
		}
	}
	return files, nil
}

const ignoreLine = "//go:build ignore"

func isIgnored(f *ast.File) bool {
	return slices.ContainsFunc(f.Comments, func(group *ast.CommentGroup) bool {
		return group.Pos() < f.Package &&
			slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return strings.TrimSpace(c.Text) == ignoreLine })
	})
}

// isScript reports whether f is a program that no system builds unless a tag asks for it, as
// "//go:build generate" does. It lies in the folder without being of its package.
func isScript(f *ast.File) bool {
	if f.Name.Name != "main" {
		return false
	}
	for _, group := range f.Comments {
		for _, c := range group.List {
			if expr, err := constraint.Parse(c.Text); err == nil && c.Pos() < f.Package && needsOwnTag(expr) {
				return true
			}
		}
	}
	return false
}

func needsOwnTag(expr constraint.Expr) bool {
	own := false
	onEverySystem := expr.Eval(func(tag string) bool {
		own = own || !isSystemTag(tag)
		return isSystemTag(tag)
	})
	return own && !onEverySystem && !expr.Eval(func(string) bool { return false })
}

// isSystemTag reports whether the go command sets a tag by itself on some system.
func isSystemTag(tag string) bool {
	// Package build knows the systems and the processors, and shows it by which file names it leaves out.
	nowhere := build.Context{OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil }}
	matches, _ := nowhere.MatchFile(".", "file_"+tag+".go")
	return !matches || strings.HasPrefix(tag, "go1.") || slices.Contains([]string{"unix", "cgo", "gc", "gccgo"}, tag)
}

// generatingPackage returns the package that go generate is working on, if output belongs to it.
func generatingPackage(output string) string {
	if !sameFile(filepath.Dir(output), ".") {
		return ""
	}
	caller, _ := parser.ParseFile(token.NewFileSet(), os.Getenv("GOFILE"), nil, parser.PackageClauseOnly|parser.ParseComments)
	if caller != nil && isScript(caller) {
		return ""
	}
	if strings.HasSuffix(output, "_test.go") {
		return os.Getenv("GOPACKAGE")
	}
	return strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test")
}

// loadName asks the go command, which knows which files count. It returns "" if that cannot tell.
func loadName(output string) string {
	output, err := filepath.Abs(output)
	if err != nil {
		return ""
	}
	found, err := packages.Load(&packages.Config{
		Mode:    packages.NeedName,
		Dir:     filepath.Dir(output),
		Overlay: map[string][]byte{output: []byte(ignoreLine + "\n\npackage ignored\n")},
	}, ".")
	if err != nil || len(found) != 1 || len(found[0].Errors) > 0 {
		return ""
	}
	return found[0].Name
}

// commonName returns the package that files agree on.
func commonName(files []*ast.File, dir string) (string, error) {
	name := strings.TrimSuffix(files[0].Name.Name, "_test")
	for _, f := range files {
		if other := strings.TrimSuffix(f.Name.Name, "_test"); other != name {
			return "", fmt.Errorf("the folder %s holds both package %s and package %s; choose one with --package", dir, name, other)
		}
	}
	return name, nil
}

func declaredNames(f *ast.File) (names []*ast.Ident) {
	for _, decl := range f.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				names = append(names, decl.Name)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, spec.Name)
				case *ast.ValueSpec:
					names = append(names, spec.Names...)
				}
			}
		}
	}
	return names
}

// sameFile reports whether two paths lead to one file that exists.
func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}
