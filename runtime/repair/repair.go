package repair

import (
	"github.com/glrgen/glrgen/internal/ondemand/repair"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// Extension returns what [runtime.NewParser] needs for the strategy.
func Extension() runtime.Extension { return extension{} }

type extension struct{}

func (extension) Install(p *search.Parser) { p.Delegates[table.Repairing] = repair.New(p) }
