package search

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// MaxRivals is how many parses a verdict reads in search of one with another value. A tolerant
// grammar can have thousands that differ only in which filler they skip.
const MaxRivals = 64

// Margin returns how much more than known the cheapest parse with another value costs, or limit if
// that is less. It reads no more than most parses.
func (p *Parser) Margin(ctx context.Context, inputs []Input, c *Config, known *result.Parse, limit table.Cost, most int) (table.Cost, error) {
	meaning, cost := known.Meaning(), known.Costs.Total()
	for other, err := range p.Others(ctx, inputs, c, known, min(cost+limit-1, table.Never)) {
		if err != nil {
			return 0, err
		}
		if !other.Parse.Meaning().Equal(meaning) {
			return min(limit, other.Parse.Costs.Total()-cost), nil
		}
		most--
		if most == 0 {
			break
		}
	}
	return limit, nil
}

// judgeAmong judges the best parse again, now that its rivals are known. A margin that the budget
// cannot show is too small.
func (p *Parser) judgeAmong(ctx context.Context, inputs []Input, c *Config, best *result.Parse, rivals judge.Rivals) (err error) {
	if !best.Good() {
		return nil
	}
	rivals.Margin = func(limit table.Cost) (margin table.Cost) {
		margin, err = p.Margin(ctx, inputs, c, best, limit, MaxRivals)
		return margin
	}
	standard := p.standard(c)
	standard.Judge(best, rivals)
	if errors.Is(err, work.ErrBudget) {
		return nil
	}
	return err
}
