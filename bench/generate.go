package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/grammarlang"
)

// Bison finishes ATIS in about a minute. It does not finish CommandTalk in two, so waiting longer
// would only raise a lower bound.
const (
	atisCap        = 90 * time.Second
	commandTalkCap = 10 * time.Second
)

// manyRules is about where compiling the generated Go begins to take seconds.
const manyRules = 1000

func generateSum(b *bench) ([]entry, error) {
	g, err := loadGrammar(sumGrammar)
	if err != nil {
		return nil, err
	}
	return b.generators(g, glrCap)
}

func generateCorpus(name string, limit time.Duration) func(*bench) ([]entry, error) {
	return func(b *bench) ([]entry, error) {
		g, err := b.corpus(name)
		if err != nil {
			return nil, err
		}
		return b.generators(g, limit)
	}
}

func (b *bench) generators(g *grammar, limit time.Duration) ([]entry, error) {
	glrgen, err := b.glrgen()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp(b.dir, "generate")
	if err != nil {
		return nil, err
	}
	goFile, yaccFile, cFile := filepath.Join(dir, "parser.go"), filepath.Join(dir, "parser.y"), filepath.Join(dir, "parser.c")
	generate := func() (sample, error) {
		s, _, err := b.watch(nil, glrgen, g.path, "-o", goFile, "--package", "parser")
		return withSize(s, goFile, "Go", err)
	}
	prepare := sync.OnceValues(func() ([]string, error) {
		if _, err := os.Stat(goFile); err != nil {
			if _, err := generate(); err != nil {
				return nil, err
			}
		}
		return compileCommand(goFile)
	})
	compile := func() (sample, error) {
		command, err := prepare()
		if err != nil {
			return sample{}, err
		}
		s, _, err := b.watch(nil, command...)
		return s, err
	}
	bison := func() (sample, error) {
		s, _, err := within(b.capped(limit), "", "bison", "-Wnone", "-o", cFile, yaccFile)
		return withSize(s, cFile, "C", err)
	}
	return []entry{
		{Name: "glrgen", Sample: generate},
		{Name: "compiling its Go", Sample: compile, Slow: len(g.rules) > manyRules},
		{Name: "bison", Sample: bison, Slow: true, Note: "builds LALR(1) tables, glrgen LR(0)"},
	}, os.WriteFile(yaccFile, []byte(yacc(g)), 0o600)
}

func withSize(s sample, path, language string, err error) (sample, error) {
	if err != nil || s.Capped {
		return s, err
	}
	info, err := os.Stat(path)
	if err == nil {
		s.Note = strings.TrimSuffix(fmt.Sprintf("%s of %s; %s", measure.Size(float64(info.Size())), language, s.Note), "; ")
	}
	return s, err
}

// compileCommand calls the compiler directly, so that neither the build cache nor the compiling
// of the file's imports is measured.
func compileCommand(file string) ([]string, error) {
	const format = "{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}"
	imports, _, err := output(exec.Command("go", "list", "-deps", "-export", "-f", format, file))
	if err != nil {
		return nil, err
	}
	compiler, _, err := output(exec.Command("go", "tool", "-n", "compile"))
	if err != nil {
		return nil, err
	}
	command := []string{strings.TrimSpace(compiler), "-p", "parser", "-complete", "-importcfg", file + ".cfg", "-o", file + ".o", file}
	return command, os.WriteFile(file+".cfg", []byte(imports), 0o600)
}

// yacc writes a grammar of plain rules for bison. Symbols are numbered, as not every name is one in C.
func yacc(g *grammar) string {
	var head, body strings.Builder
	names := map[[2]string]string{}
	declare := func(kind, name string) string {
		key := [2]string{kind, name}
		if names[key] == "" {
			names[key] = fmt.Sprint("s", len(names))
			fmt.Fprintln(&head, kind, names[key])
		}
		return names[key]
	}
	start := declare("%nterm", g.start)
	for _, rule := range g.rules {
		for _, alt := range rule.Alts {
			body.WriteString(declare("%nterm", rule.Name.Text) + ":")
			for _, item := range alt.Items {
				switch term := item.Term.(type) {
				case *grammarlang.Ref:
					body.WriteString(" " + declare("%nterm", term.Name))
				case *grammarlang.Literal:
					body.WriteString(" " + declare("%token", term.Text))
				}
			}
			body.WriteString(" ;\n")
		}
	}
	return "%glr-parser\n" + head.String() + "%start " + start + "\n%%\n" + body.String()
}
