package search

import (
	"context"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// CheapestBeginning is Cheapest for an input that may be only the start of a sentence. What it
// lacks is inserted at its end, for next to nothing.
func (p *Parser) CheapestBeginning(ctx context.Context, in Input, c *Config) (*result.Parse, error) {
	w, err := p.Workspace(ctx, in, c)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	q := w.glr.Query()
	q.Insert, q.InsertAtEnd = 1, true
	best, err := w.searchLattice(q, table.Never)
	return best.parse, err
}
