package search

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// MaxRivals is how many parses a verdict reads in search of one with another value. A tolerant
// grammar can have thousands that differ only in which filler they skip.
const MaxRivals = 64

// Margin returns how much more than known the cheapest parse with another value costs, or limit if
// that is less. It reads no more than most parses.
func (p *Parser) Margin(ctx context.Context, inputs []Input, c *Config, known *Parse, limit table.Cost, most int) (table.Cost, error) {
	meaning, cost := known.Meaning(), known.Costs.Total()
	for other, err := range p.Others(ctx, inputs, c, known, min(cost+limit-1, table.Never)) {
		if err != nil {
			return 0, err
		}
		if !other.Parse.Meaning().Equal(meaning) {
			return min(limit, other.Parse.Costs.Total()-cost), nil
		}
		if most--; most == 0 {
			break
		}
	}
	return limit, nil
}

// doubtIfRivalled holds the best parse to c.MinMargin. A margin that the budget cannot show is too small.
func (p *Parser) doubtIfRivalled(ctx context.Context, inputs []Input, c *Config, best *Parse) error {
	if best.Doubt != Good {
		return nil
	}
	margin, err := p.Margin(ctx, inputs, c, best, c.MinMargin, MaxRivals)
	if err != nil && !errors.Is(err, work.ErrBudget) {
		return err
	}
	if margin < c.MinMargin {
		best.Doubt = CloseRival
	}
	return nil
}
