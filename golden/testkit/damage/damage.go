// Package damage puts mistakes into the Go files under GOROOT, to measure how a parser reports them.
package damage

import (
	"fmt"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// nearLines is how far from a mistake its error may lie.
	nearLines = 2
	// tries is how many edits are drawn for a file before it is given up as too small.
	tries = 30
)

// A Case is a file with mistakes, each of which go/parser refuses by itself.
type Case struct {
	Path        string
	Clean, Text string
	Lines       []int    // of the mistakes, in order
	Edits       []string // what they were
}

// Found reports whether the lines of some errors are one for each mistake, and near it.
func (c *Case) Found(lines []int) bool {
	return slices.EqualFunc(c.Lines, lines, func(want, got int) bool { return max(want-got, got-want) <= nearLines })
}

// Sample returns so many cases, from files of at most maxSize bytes. It returns none if GOROOT has no source.
func Sample(seed uint64, count, mistakes int, maxSize int64) (cases []Case) {
	paths := sources()
	random := rand.New(rand.NewPCG(seed, 0))
	for _, i := range random.Perm(len(paths)) {
		if len(cases) == count {
			break
		}
		if info, err := os.Stat(paths[i]); err != nil || info.Size() > maxSize {
			continue
		}
		text, err := os.ReadFile(paths[i])
		if err != nil || Errors(string(text)) != nil {
			continue
		}
		if c, ok := damage(random, string(text), mistakes); ok {
			c.Path = paths[i]
			cases = append(cases, c)
		}
	}
	return cases
}

func sources() (paths []string) {
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error { // what cannot be read is left out
		if err == nil && !d.IsDir() && strings.HasSuffix(path, ".go") && !strings.Contains(path, "testdata") {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// Errors returns the lines of the errors that go/parser reports.
func Errors(text string) (lines []int) {
	_, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	list, _ := err.(scanner.ErrorList) //nolint:errorlint // ParseFile returns the list itself
	for _, e := range list {
		lines = append(lines, 1+strings.Count(text[:e.Pos.Offset], "\n"))
	}
	return lines
}

// An edit puts a text in the place of a stretch.
type edit struct {
	start, end int
	text       string
}

func damage(random *rand.Rand, clean string, mistakes int) (Case, bool) {
	tokens := scan(clean)
	var edits []edit
	for range tries {
		e := draw(random, tokens)
		isNear := func(other edit) bool {
			return strings.Count(clean[min(e.start, other.start):max(e.start, other.start)], "\n") <= 2*nearLines ||
				e.start < other.end && other.start < e.end
		}
		if !slices.ContainsFunc(edits, isNear) && Errors(write(clean, e)) != nil {
			edits = append(edits, e)
		}
		if len(edits) == mistakes {
			return newCase(clean, edits), true
		}
	}
	return Case{}, false
}

// write makes an edit. It keeps the token apart from its neighbours, and the line's indentation as it is.
func write(text string, e edit) string {
	before := text[:e.start]
	if strings.TrimRight(before, " \t\n") == before {
		before += " "
	}
	if e.text == "" {
		return before + strings.TrimLeft(text[e.end:], " ")
	}
	return before + e.text + " " + text[e.end:]
}

func newCase(clean string, edits []edit) Case {
	slices.SortFunc(edits, func(a, b edit) int { return a.start - b.start })
	c := Case{Clean: clean, Text: clean}
	for _, e := range edits {
		shift := len(c.Text) - len(clean)
		c.Lines = append(c.Lines, 1+strings.Count(c.Text[:e.start+shift], "\n"))
		c.Edits = append(c.Edits, fmt.Sprintf("%.20q became %.20q", clean[e.start:e.end], e.text))
		c.Text = write(c.Text, edit{e.start + shift, e.end + shift, e.text})
	}
	return c
}

// draw deletes, inserts or replaces a token. A new token is as often one of the file's own as any
// operator or keyword.
func draw(random *rand.Rand, tokens []edit) edit {
	e := tokens[random.IntN(len(tokens))]
	e.text = tokens[random.IntN(len(tokens))].text
	if random.IntN(2) == 0 {
		kind := token.ILLEGAL
		for !kind.IsOperator() && !kind.IsKeyword() {
			kind = token.Token(random.IntN(int(token.TILDE) + 1))
		}
		e.text = kind.String()
	}
	switch random.IntN(3) {
	case 0:
		e.text = ""
	case 1:
		e.end = e.start
	}
	return e
}

// scan returns the tokens that are written out, each as the edit that changes nothing.
func scan(text string) (tokens []edit) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, []byte(text), nil, 0)
	for {
		at, kind, literal := s.Scan()
		if kind == token.EOF {
			return tokens
		}
		if literal == "" {
			literal = kind.String()
		}
		if start := file.Offset(at); literal != "\n" {
			tokens = append(tokens, edit{start, start + len(literal), literal})
		}
	}
}
