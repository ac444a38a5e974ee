package repair

import (
	"context"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// Fittest returns the number of chunks in a text, and the best fitness that one of the searches finds.
func (r *Repairer) Fittest(ctx context.Context, text string, genetic bool) (chunks int, fitness table.Cost, err error) {
	c := r.parser.Config()
	j, err := r.newJob(ctx, search.Input{Text: text}, &c)
	if j == nil {
		return 0, 0, err
	}
	defer j.space.Close()
	if genetic {
		j.evolve()
	} else {
		j.budget = *j.space.Budget() // which is larger, so that the search ends
		j.exhaust()
	}
	j.rank()
	if len(j.ranked) > 0 {
		fitness = j.ranked[0].fitness
	}
	return len(j.chunks), fitness, j.budget.Err()
}

// Legal reports whether v is a frame whose slots hold what their types allow.
func (r *Repairer) Legal(v value.Value) bool { return r.frames.legal(v) }
