package main

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/runtime"
)

const (
	sumGrammar = "sum.cfg"
	scripts    = "peers/scripts/"
	glrCap     = 5 * time.Second
)

func sumForests(b *bench) ([]entry, error) {
	g, err := loadGrammar(sumGrammar)
	if err != nil {
		return nil, err
	}
	var entries []entry
	var half string
	for n := b.size(50, 5); n <= b.size(200, 20); n *= 2 {
		sum := []input.Sentence{input.Sum(n)}
		ours := forests(fmt.Sprintf("glrgen, %d operands", n), g, sum)
		if half != "" {
			ours = ours.Grown(half, 2)
		}
		half = ours.Name
		entries = append(entries, ours, script(fmt.Sprintf("Lark, %d operands", n), "lark", sum).Versus(ours.Name))
	}
	return entries, nil
}

// smallSumForests has one size that bison finishes, and one that shows where it stops finishing.
func smallSumForests(b *bench) ([]entry, error) {
	g, err := loadGrammar(sumGrammar)
	if err != nil {
		return nil, err
	}
	program := filepath.Join(b.dir, "bison_forest.exe")
	build := sync.OnceValue(func() error {
		_, _, err := output(exec.Command("bison", "-o", program+".c", scripts+"bison_forest.y"))
		if err == nil {
			_, _, err = output(exec.Command("cc", "-O2", "-o", program, program+".c"))
		}
		return err
	})
	var entries []entry
	for _, n := range []int{b.size(12, 5), b.size(18, 8)} {
		sum := []input.Sentence{input.Sum(n)}
		ours := forests(fmt.Sprintf("glrgen, %d operands", n), g, sum)
		bison := entry{Name: fmt.Sprintf("bison GLR, %d operands", n), Slow: true, Sample: func() (sample, error) {
			if err := build(); err != nil {
				return sample{}, err
			}
			s, out, err := within(b.capped(glrCap), sum[0].Text, program)
			if err != nil || s.Capped {
				return s, err
			}
			return readForests(out, sum)
		}}
		entries = append(entries, ours, bison.Versus(ours.Name))
	}
	return entries, nil
}

func corpusForests(name string) func(*bench) ([]entry, error) {
	return func(b *bench) ([]entry, error) {
		g, err := b.corpus(name)
		if err != nil {
			return nil, err
		}
		return []entry{
			forests("glrgen", g, g.sentences).Noting(fmt.Sprintf("%d sentences", len(g.sentences))),
			script("NLTK, left corner", "nltk", g.sentences, g.path),
		}, nil
	}
}

// forests times strict parses, each of which packs a forest and takes one tree from it. As for the
// peers, counting the trees is the check and is off the clock.
func forests(name string, g *grammar, sentences []input.Sentence, opts ...runtime.Option) entry {
	opts = append([]runtime.Option{runtime.WithStrategy(runtime.Strict), runtime.MaxSteps(math.MaxInt64)}, opts...)
	parse := parseAll(g.parse, sentences, opts...)
	return measure.Call(name, parse, func(outcomes []outcome) (_ string, err error) {
		for i, o := range outcomes {
			trees := new(big.Int)
			if o.Result != nil {
				if trees, err = o.Count(context.Background()); err != nil {
					return "", err
				}
			}
			if err := checkTrees(sentences[i], trees.String()); err != nil {
				return "", err
			}
		}
		return "", nil
	})
}

func checkTrees(s input.Sentence, got string) error {
	if got != s.Trees.String() {
		return fmt.Errorf("%.200q has %v trees, not %s", s.Text, s.Trees, got)
	}
	return nil
}

// script runs the parser of a Python module, which times itself so that start-up is off the clock.
func script(name, module string, sentences []input.Sentence, args ...string) entry {
	return scriptFile(name, module, module+"_forest.py", sentences, args...)
}

func scriptFile(name, module, file string, sentences []input.Sentence, args ...string) entry {
	var lines strings.Builder
	for _, s := range sentences {
		lines.WriteString(s.Text + "\n")
	}
	return entry{Name: name, Slow: true, Sample: func() (sample, error) {
		interpreter, err := python(module)
		if err != nil {
			return sample{}, err
		}
		cmd := exec.Command(interpreter, append([]string{scripts + file}, args...)...)
		cmd.Stdin = strings.NewReader(lines.String())
		out, _, err := output(cmd)
		if err != nil {
			return sample{}, err
		}
		return readForests(out, sentences)
	}}
}

// readForests reads what a peer prints: its seconds, then the number of trees of each sentence.
func readForests(out string, sentences []input.Sentence) (sample, error) {
	fields := strings.Fields(out)
	if len(fields) != 1+len(sentences) {
		return sample{}, fmt.Errorf("expected a time and %d counts, found %.200q", len(sentences), out)
	}
	seconds, err := strconv.ParseFloat(fields[0], 64)
	s := sample{Time: time.Duration(seconds * float64(time.Second))}
	for i := 0; i < len(sentences) && s.Wrong == nil; i++ {
		s.Wrong = checkTrees(sentences[i], fields[1+i])
	}
	return s, err
}
