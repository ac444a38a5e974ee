package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/ondemand/chart"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

const (
	travelGrammar = "travel.glr"
	// alveyShort is how many sentences of the Alvey set are short ones. They come first.
	alveyShort = 65
)

// alveyForests takes every eleventh short sentence, since NLTK needs seconds for each.
func alveyForests(b *bench) ([]entry, error) {
	g, err := b.corpusOf("alvey", ".fcfg")
	if err != nil {
		return nil, err
	}
	var sentences []input.Sentence
	for i := 0; i < min(alveyShort, len(g.sentences)); i += 11 {
		sentences = append(sentences, g.sentences[i])
	}
	glr, phrases := forests("glrgen, GLR", g, sentences), forests("glrgen, chart", g, sentences, runtime.WithStrategy(runtime.Phrases))
	return []entry{
		glr.Noting(fmt.Sprintf("%d sentences", len(sentences))), phrases,
		scriptFile("NLTK, feature chart", "nltk", "nltk_features.py", sentences, g.path),
	}, nil
}

// leftContexts is Table 1 of the Gemini paper. A pattern with no keys makes every rule dependent.
func leftContexts(b *bench) ([]entry, error) {
	g, err := b.corpusOf("alvey", ".fcfg")
	if err != nil {
		return nil, err
	}
	every := grammarlang.Arg{Kind: grammarlang.FeaturesArg, Features: &grammarlang.Object{}}
	leftCorner, err := loadGrammar(g.path, &grammarlang.Directive{Keyword: grammarlang.Name{Text: "dependent"}, Args: []grammarlang.Arg{every}})
	if err != nil {
		return nil, err
	}
	var entries []entry
	for _, c := range []struct {
		name    string
		grammar *grammar
		variant chart.Variant
	}{
		{"limited left context", g, chart.Variant{}}, {"bottom-up", g, chart.Variant{BottomUp: true}}, {"left corner", leftCorner, chart.Variant{}},
	} {
		p, err := newChartParser(c.grammar, c.variant)
		if err != nil {
			return nil, err
		}
		entries = append(entries, p.filling(c.name, g.sentences, p.checkCount))
	}
	return entries, nil
}

// deferredSorts is the last two lines of its Table 2, on the grammar's own tests.
func deferredSorts(*bench) ([]entry, error) {
	g, err := loadGrammar(travelGrammar)
	if err != nil {
		return nil, err
	}
	deferred, err := newChartParser(g, chart.Variant{})
	if err != nil {
		return nil, err
	}
	atOnce, err := newChartParser(g, chart.Variant{SortsAtOnce: true})
	if err != nil {
		return nil, err
	}
	samePhrases := func(s input.Sentence) error {
		a, errA := deferred.phrases(s)
		b, errB := atOnce.phrases(s)
		if err := errors.Join(errA, errB); err != nil || len(a) > 0 && slices.Equal(a, b) {
			return err
		}
		return fmt.Errorf("%q has the phrases %q with sorts deferred, and otherwise %q", s.Text, a, b)
	}
	return []entry{deferred.filling("sorts deferred", g.sentences, samePhrases), atOnce.filling("sorts at once", g.sentences, samePhrases)}, nil
}

type chartParser struct {
	*chart.Parser
	config search.Config
}

func newChartParser(g *grammar, v chart.Variant) (*chartParser, error) {
	core, config, err := g.parser.Internal(runtime.WithStrategy(runtime.Phrases))
	if err != nil {
		return nil, err
	}
	return &chartParser{chart.New(core, v), config}, nil
}

// filling times what the paper does: filling the charts, with nothing unpacked.
func (p *chartParser) filling(name string, sentences []input.Sentence, check func(input.Sentence) error) entry {
	fill := func() (total chart.Size, _ error) {
		for _, s := range sentences {
			size, err := p.Fill(context.Background(), search.Input{Text: s.Text}, &p.config)
			if err != nil {
				return total, err
			}
			total.Edges, total.Predictions = total.Edges+size.Edges, total.Predictions+size.Predictions
		}
		return total, nil
	}
	return measure.Call(name, fill, func(total chart.Size) (string, error) {
		for _, s := range sentences {
			if err := check(s); err != nil {
				return "", err
			}
		}
		n := float64(len(sentences))
		return fmt.Sprintf("%.0f sentences, each with %.0f edges and %.0f predictions", n, float64(total.Edges)/n, float64(total.Predictions)/n), nil
	})
}

func (p *chartParser) checkCount(s input.Sentence) error {
	n, err := p.Count(context.Background(), search.Input{Text: s.Text}, &p.config)
	if err != nil {
		return err
	}
	return checkTrees(s, n.String())
}

// phrases returns the name, the stretch and the value of each, sorted.
func (p *chartParser) phrases(s input.Sentence) (all []string, _ error) {
	for phrase, err := range p.Phrases(context.Background(), search.Input{Text: s.Text}, &p.config) {
		if err != nil {
			return nil, err
		}
		all = append(all, fmt.Sprint(phrase.Symbol(phrase.Root()).Name, phrase.From, phrase.To, phrase.Meaning()))
	}
	slices.Sort(all)
	return all, nil
}
