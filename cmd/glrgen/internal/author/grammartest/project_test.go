package grammartest_test

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/grammartest"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
)

func suiteOf(t *testing.T, g *grammarlang.Grammar, diagnostics grammarlang.Diagnostics) *grammartest.Suite {
	t.Helper()
	compiled, more := gen.Compile(g)
	diagnostics = append(diagnostics, more...)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	suite, err := grammartest.New(compiled, nil)
	if err != nil {
		t.Fatal(err)
	}
	return suite
}

func suite(t *testing.T, name, text string) *grammartest.Suite {
	t.Helper()
	g, diagnostics := grammarlang.LoadFS(fstest.MapFS{name: {Data: []byte(text)}}, name)
	return suiteOf(t, g, diagnostics)
}

// mustPass returns the number of tests.
func mustPass(t *testing.T, s *grammartest.Suite) int {
	t.Helper()
	outcomes := s.Run(t.Context())
	for _, o := range outcomes {
		for _, f := range o.Failures {
			t.Error(f)
		}
	}
	return len(outcomes)
}

// TestExamples runs the test lines of each examples/NAME/NAME.glr.
func TestExamples(t *testing.T) {
	paths, err := filepath.Glob("../../../../../examples/*/*.glr")
	if len(paths) == 0 {
		t.Fatal("no examples", err)
	}
	for _, path := range paths {
		if name := filepath.Base(filepath.Dir(path)); filepath.Base(path) == name+".glr" {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				g, diagnostics := grammarlang.Load(path)
				if mustPass(t, suiteOf(t, g, diagnostics)) == 0 {
					t.Error("the example has no test lines")
				}
			})
		}
	}
}

// TestDocs compiles the ```glr blocks of the manual and runs their test lines.
func TestDocs(t *testing.T) {
	pages, _ := filepath.Glob("../../../../../docs/*.md")
	ran := 0
	for _, page := range append(pages, "../../../../../README.md") {
		name := filepath.Base(page)
		if name == "tutorial.md" {
			continue // its blocks are steps, which a test of the command line follows
		}
		for _, text := range blocks(testkit.Read(t, page), name == "noise.md") {
			ran += mustPass(t, suite(t, name+".glr", text))
		}
	}
	if ran == 0 {
		t.Error("the manual has no test lines")
	}
}

// blocks returns a grammar for each block, which if cumulative adds to those above it under the same heading.
// Other lines are left blank, so that positions are the page's.
func blocks(page string, cumulative bool) (grammars []string) {
	text, inside := "", false
	for line := range strings.Lines(page) {
		fence := strings.TrimSpace(line)
		switch {
		case inside && fence != "```":
			text += line
			continue
		case inside:
			grammars = append(grammars, text)
			if !cumulative {
				text = strings.Repeat("\n", strings.Count(text, "\n"))
			}
		case strings.HasPrefix(line, "#"):
			text = strings.Repeat("\n", strings.Count(text, "\n"))
		}
		text += "\n"
		inside = fence == "```glr"
	}
	return grammars
}
