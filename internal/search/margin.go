package search

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// Margin returns how much more than known the cheapest parse with another value costs, or limit if
// that is less.
func (p *Parser) Margin(ctx context.Context, inputs []Input, c *Config, known *result.Parse, limit table.Cost) (table.Cost, error) {
	meaning, cost := known.Meaning(), known.Costs.Total()
	byCost := !strategies[c.Strategy].islands // islands come by size, so a later one may be cheaper
	margin := limit
	for other, err := range p.distinct(ctx, inputs, c, known, min(cost+limit-1, table.Never)) {
		if err != nil {
			return 0, err
		}
		lead := other.Parse.Costs.Total() - cost
		settled := byCost && lead >= limit
		if settled || !other.Parse.Meaning().Equal(meaning) {
			margin = min(margin, lead)
			if settled || byCost || margin <= 0 {
				break
			}
		}
	}
	return margin, nil
}

// provedMargin is Margin for a verdict: one that the budget cannot show is 0.
func (p *Parser) provedMargin(ctx context.Context, inputs []Input, c *Config, known *result.Parse, limit table.Cost) (table.Cost, error) {
	margin, err := p.Margin(ctx, inputs, c, known, limit)
	if errors.Is(err, work.ErrBudget) {
		return 0, nil
	}
	return margin, err
}

// judgeAmong judges the best parse again, now that its rivals are known.
func (p *Parser) judgeAmong(ctx context.Context, inputs []Input, c *Config, best *result.Parse, rivals judge.Rivals) (err error) {
	if !best.Good() {
		return nil
	}
	rivals.Margin = func(limit table.Cost) (margin table.Cost) {
		margin, err = p.provedMargin(ctx, inputs, c, best, limit)
		return margin
	}
	standard := p.standard(c)
	standard.Judge(best, rivals)
	return err
}
