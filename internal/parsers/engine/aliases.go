package engine

import "github.com/glrgen/glrgen/internal/parsers/forest"

// These types are package forest's, under the names that callers of the engine still use.
type (
	NodeID   = forest.NodeID
	Analysis = forest.Analysis
	Part     = forest.Part
	Scorer   = forest.Scorer
)
