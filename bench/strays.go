package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/examples/paper"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

type parseFunc func(text string, opts ...runtime.Option) (*runtime.Result, error)

func (g *grammar) parse(text string, opts ...runtime.Option) (*runtime.Result, error) {
	return doubted(g.parser.Parse(context.Background(), text, opts...))
}

func paperStrays(b *bench) ([]entry, error) {
	parse := func(text string, opts ...runtime.Option) (*runtime.Result, error) {
		res, err := paper.Parse(text, opts...)
		if res == nil {
			return nil, err
		}
		return res.Result, nil
	}
	return strayEntries(parse, input.PaperSentences(b.size(200, 10)), input.PaperWords), nil
}

func atisStrays(b *bench) ([]entry, error) {
	g, err := b.corpus("atis")
	if err != nil {
		return nil, err
	}
	var vocabulary []string
	for term := range g.terms {
		if word, ok := term.(*grammarlang.Literal); ok {
			vocabulary = append(vocabulary, word.Text)
		}
	}
	slices.Sort(vocabulary)
	clean := slices.DeleteFunc(g.sentences, func(s input.Sentence) bool {
		words := len(strings.Fields(s.Text))
		return s.Trees.Sign() == 0 || words < 10 || words > 30
	})
	return strayEntries(g.parse, clean, slices.Compact(vocabulary)), nil
}

func strayEntries(parse parseFunc, clean []input.Sentence, vocabulary []string) []entry {
	noisy := input.WithStrays(clean, vocabulary)
	return []entry{
		skipping("clean", parse, clean),
		skipping("clean, strict", parse, clean, runtime.WithStrategy(runtime.Strict)),
		skipping("clean, beam 5", parse, clean, runtime.Beam(5)),
		skipping("strays, beam 5", parse, noisy, runtime.Beam(5)),
		skipping("strays, exact", parse, noisy),
	}
}

// skipping checks what a search promises. A beam may miss a parse, so the note counts them.
func skipping(name string, parse parseFunc, sentences []input.Sentence, opts ...runtime.Option) entry {
	return measure.Call(name, parseAll(parse, sentences, opts...), func(outcomes []outcome) (string, error) {
		var parsed, optimal, skipped, strays int
		for i, o := range outcomes {
			s := sentences[i]
			if o.Result == nil && (s.Strays == 0 || o.refuted) {
				return "", fmt.Errorf("no parse of %q", s.Text)
			} else if o.Result == nil {
				continue
			}
			n := len(o.Skipped())
			if n > s.Strays && (s.Strays == 0 || o.Optimal()) {
				return "", fmt.Errorf("it skipped %d words of %q, and %d would do", n, s.Text, s.Strays)
			}
			parsed, skipped, strays = parsed+1, skipped+n, strays+s.Strays
			if o.Optimal() {
				optimal++
			}
		}
		note := fmt.Sprintf("parsed %d of %d sentences", parsed, len(sentences))
		if strays > 0 {
			note += fmt.Sprintf(", %d proved optimal, skipping %d words for %d strays", optimal, skipped, strays)
		}
		return note, nil
	})
}

// An outcome has a nil Result if the sentence had no parse.
type outcome struct {
	*runtime.Result
	refuted bool // it is proved to have none
}

func parseAll(parse parseFunc, sentences []input.Sentence, opts ...runtime.Option) func() ([]outcome, error) {
	outcomes := make([]outcome, len(sentences))
	return func() ([]outcome, error) {
		for i, s := range sentences {
			res, err := parse(s.Text, opts...)
			syntax, ok := errors.AsType[*runtime.SyntaxError](err)
			if err != nil && !ok {
				return nil, fmt.Errorf("%.200q: %w", s.Text, err)
			}
			outcomes[i] = outcome{res, ok && syntax.Proved}
		}
		return outcomes, nil
	}
}
