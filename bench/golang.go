package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/runtime"
)

// goFiles are some of the files under GOROOT/src.
type goFiles struct {
	paths, texts []string
	data         [][]byte // the texts again, as go/parser wants them
	functions    int      // that they declare
}

// readGoFiles takes one in so many of the files, without the tests' data, much of which is wrong on purpose.
func readGoFiles(every int) (*goFiles, error) {
	files, seen := new(goFiles), 0
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return measure.Skip(err.Error())
		case d.Name() == "testdata":
			return fs.SkipDir
		case d.IsDir() || !strings.HasSuffix(path, ".go"):
			return nil
		}
		seen++
		if seen%every != 0 {
			return nil
		}
		return files.add(path)
	})
	return files, err
}

func (f *goFiles) add(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	file, err := parseGo(data)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, d := range file.Decls {
		if _, ok := d.(*ast.FuncDecl); ok {
			f.functions++
		}
	}
	f.paths = append(f.paths, path)
	f.texts = append(f.texts, string(data))
	f.data = append(f.data, data)
	return nil
}

func parseGo(data []byte) (*ast.File, error) {
	return parser.ParseFile(token.NewFileSet(), "", data, parser.SkipObjectResolution)
}

func goPeers(b *bench) ([]entry, error) {
	files, err := readGoFiles(b.size(20, 1000))
	if err != nil {
		return nil, err
	}
	all := strings.Join(files.texts, "")
	ours := func() (*golang.Result, error) {
		return parseEach(files.texts, func(text string) (*golang.Result, error) { return golang.Parse(text) })
	}
	scanned := func() (*golang.Result, error) {
		return parseEach(files.texts, func(text string) (*golang.Result, error) {
			return golang.Parse(text, runtime.WithScanner(scanGo(text)))
		})
	}
	theirs := func() (*ast.File, error) { return parseEach(files.data, parseGo) }
	return []entry{
		measure.Call("glrgen", ours, func(*golang.Result) (string, error) { return files.check() }).Over(all),
		measure.Call("go/parser", theirs, func(*ast.File) (string, error) { return "", nil }).Over(all).
			Noting("SkipObjectResolution, and no comments; also makes a table of lines"),
		measure.Call("glrgen, go/scanner", scanned, func(*golang.Result) (string, error) { return "the tokens are the caller's", nil }).Over(all),
		entry{Name: "tree-sitter", Sample: func() (sample, error) { return b.sitterGo(files.paths) }}.Over(all).
			Noting("its tree can be edited; memory in C is not counted"),
	}, nil
}

// tokenNames are those of examples/golang, where they are not the text itself.
var tokenNames = [...]string{
	token.IDENT: "identifier", token.INT: "int_lit", token.FLOAT: "float_lit",
	token.IMAG: "imaginary_lit", token.CHAR: "rune_lit", token.STRING: "string_lit",
}

// scanGo is a caller's own scanner. The semicolons that it puts in are empty.
func scanGo(text string) iter.Seq[runtime.Lexeme] {
	return func(yield func(runtime.Lexeme) bool) {
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(text))
		s.Init(file, []byte(text), nil, 0)
		for pos, kind, literal := s.Scan(); kind != token.EOF; pos, kind, literal = s.Scan() {
			l := runtime.Lexeme{Kind: kind.String(), Start: file.Offset(pos)}
			switch {
			case kind.IsLiteral():
				l.Kind, l.End = tokenNames[kind], l.Start+len(literal)
			case literal == "\n":
				l.End = l.Start
			default:
				l.End = l.Start + len(l.Kind)
			}
			if !yield(l) {
				return
			}
		}
	}
}

// parseEach keeps only the last tree, as a tool that reads one file after another does.
func parseEach[Text, Tree any](texts []Text, parse func(Text) (Tree, error)) (tree Tree, err error) {
	for _, text := range texts {
		tree, err = parse(text)
		if err != nil {
			break
		}
	}
	return tree, err
}

// check compares the number of functions in glrgen's trees with go/parser's.
func (f *goFiles) check() (note string, err error) {
	functions := 0
	for _, text := range f.texts {
		res, err := golang.Parse(text)
		if err != nil {
			return "", err
		}
		for node := range res.Root().Preorder() {
			if node.Name() == "FunctionDecl" {
				functions++
			}
		}
	}
	if functions != f.functions {
		return "", fmt.Errorf("the trees have %d functions, not %d", functions, f.functions)
	}
	return fmt.Sprint(len(f.texts), " files"), nil
}

func (b *bench) sitterGo(paths []string) (sample, error) {
	if !build.Default.CgoEnabled {
		return sample{}, measure.Skip("tree-sitter needs cgo")
	}
	probe, err := b.build(".", "./probes/sittergo")
	if err != nil {
		return sample{}, err
	}
	s, stdout, err := within(time.Minute, strings.Join(paths, "\n"), probe)
	if err != nil || s.Capped {
		return s, err
	}
	refused := 0
	_, err = fmt.Sscan(stdout, &s.Time, &refused)
	if refused > 0 {
		s.Note = fmt.Sprintf("finds errors in %d files", refused)
	}
	return s, err
}
