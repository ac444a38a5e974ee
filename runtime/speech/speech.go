package speech

import (
	"github.com/glrgen/glrgen/internal/ondemand/speech"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for such a grammar.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) {
	if p.Grammar.Settings.NeedsSpeech() {
		p.Speech = speech.New(p)
	}
}
