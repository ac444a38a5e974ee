package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

// A bench is what the rows of one run share.
type bench struct {
	options
	dir      string            // for temporary files
	programs map[string]string // those built so far, by package
}

// size chooses between the real size of some work and that for -once.
func (b *bench) size(full, once int) int {
	if b.once {
		return once
	}
	return full
}

// capped returns how long to wait for a peer that may never finish.
func (b *bench) capped(usual time.Duration) time.Duration {
	if b.once {
		usual = time.Second
	}
	return cmp.Or(b.limit, usual)
}

// A grammar is a grammar file, compiled in memory to the tables that generated code would hold.
type grammar struct {
	path      string
	rules     []*grammarlang.Rule
	start     string
	tables    *runtime.Tables
	parser    *runtime.Parser
	sentences []input.Sentence
}

// loadGrammar compiles a file with some more declarations. Its sentences are the inputs of its tests.
func loadGrammar(path string, more ...grammarlang.Decl) (*grammar, error) {
	source, diagnostics := grammarlang.Load(path)
	if diagnostics.HasErrors() {
		return nil, errors.New(diagnostics.String())
	}
	source.Files[0].Decls = append(source.Files[0].Decls, more...)
	compiled, diagnostics := gen.Compile(source)
	if compiled == nil {
		return nil, errors.New(diagnostics.String())
	}
	g := &grammar{path: path, tables: compiled.Tables()}
	g.parser = compiled.Parser()
	for _, decl := range source.Files[0].Decls {
		switch d := decl.(type) {
		case *grammarlang.Rule:
			g.rules, g.start = append(g.rules, d), cmp.Or(g.start, d.Name.Text)
		case *grammarlang.Test:
			g.sentences = append(g.sentences, input.Sentence{Text: d.Input.Text})
		case *grammarlang.Directive:
			if d.Keyword.Text == "start" {
				g.start = d.Args[0].Text
			}
		}
	}
	return g, nil
}

// corpus loads a public grammar with its sentences.
func (b *bench) corpus(name string) (*grammar, error) { return b.corpusOf(name, ".cfg") }

func (b *bench) corpusOf(name, extension string) (*grammar, error) {
	dir := os.Getenv("GLRGEN_DATA")
	if dir == "" {
		return nil, measure.Skip("GLRGEN_DATA does not name the folder of public data")
	}
	base, err := filepath.Abs(filepath.Join(dir, "grammars", name))
	if err != nil {
		return nil, err
	}
	g, err := loadGrammar(base + extension)
	if err != nil {
		return nil, err
	}
	g.sentences, err = input.ReadSentences(base + "_sentences.txt")
	if err == nil && len(g.sentences) == 0 {
		err = errors.New(base + "_sentences.txt is empty")
	}
	g.sentences = g.sentences[:min(len(g.sentences), b.size(len(g.sentences), 5))]
	return g, err
}

// terms iterates over the right sides of a grammar that has no groups.
func (g *grammar) terms(yield func(grammarlang.Term) bool) {
	for _, rule := range g.rules {
		for _, alt := range rule.Alts {
			for _, item := range alt.Items {
				if !yield(item.Term) {
					return
				}
			}
		}
	}
}

// doubted drops the error that comes with a doubtful parse, which noisy input is meant to have.
func doubted(res *runtime.Result, err error) (*runtime.Result, error) {
	if res != nil {
		return res, nil
	}
	return nil, err
}
