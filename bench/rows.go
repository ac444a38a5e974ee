package main

import "github.com/glrgen/glrgen/bench/internal/measure"

type (
	entry  = measure.Entry
	sample = measure.Sample
)

// A row is a piece of work. Its entries run in turn and are compared with the first.
type row struct {
	name    string
	entries func(*bench) ([]entry, error)
}

func rows() []row {
	return []row{
		{"json", jsonPeers},
		{"json/noisy", jsonNoisy},
		{"json/growth", jsonGrowth},
		{"json/repair", repairPeers},
		{"json/repair-valid", repairValid},
		{"calc", calcPeers},
		{"large", largeGrammar},
		{"go", goPeers},
		{"strays/paper", paperStrays},
		{"strays/atis", atisStrays},
		{"forest/sum", sumForests},
		{"forest/sum-small", smallSumForests},
		{"forest/atis", corpusForests("atis")},
		{"forest/commandtalk", corpusForests("commandtalk")},
		{"forest/alvey", alveyForests},
		{"chart/context", leftContexts},
		{"chart/sorts", deferredSorts},
		{"generate/sum", generateSum},
		{"generate/atis", generateCorpus("atis", atisCap)},
		{"generate/commandtalk", generateCorpus("commandtalk", commandTalkCap)},
		{"command", shortCommand},
		{"startup/home", homeStartup},
		{"startup/atis", corpusStartup("atis")},
		{"cli", commandLine},
	}
}
