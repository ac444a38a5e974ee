// Package chart carries out the strategy [runtime.Phrases] and [runtime.Result.Phrases], with a
// bottom-up chart parser that finds every phrase of an input. Generated code links it if the grammar
// says `strategy phrases ;`. Other programs pay nothing for it.
package chart

import (
	"github.com/glrgen/glrgen/internal/ondemand/chart"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for these.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) {
	p.Delegates[table.FewestPhrases] = chart.New(p, chart.Variant{})
}
