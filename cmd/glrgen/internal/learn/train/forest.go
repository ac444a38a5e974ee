package train

import (
	"errors"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A trainingForest is every parse of one input, as the model being trained ranks them.
type trainingForest struct {
	*search.Workspace
	scorer *model.Scorer
}

// fill returns the forest of an input, which the caller must Close. It is nil if there is no parse
// within the budget.
func (t *trainer) fill(in search.Input, c *search.Config) (*trainingForest, error) {
	space, err := t.parser.Workspace(t.ctx, in, c)
	if err == nil {
		if space.FillSentences() {
			return &trainingForest{space, space.Scorer().(*model.Scorer)}, nil
		}
		err = space.Budget().Err()
		space.Close()
	}
	return nil, unlessBudget(err)
}

// unlessBudget lets training go on past a record that is too long.
func unlessBudget(err error) error {
	if errors.Is(err, work.ErrBudget) {
		return nil
	}
	return err
}

// cost returns that of a derivation by the grammar and the model, or table.Never if the budget ran out.
func (f *trainingForest) cost(steps []forest.Step) table.Cost {
	if p := f.Sentence(steps); p != nil {
		return p.Costs.Total()
	}
	return table.Never
}

func evidenceOf(h search.Hypothesis) *model.Evidence { return h.Evidence.(*model.Evidence) }

// withConfusions is a model with other confusions than its own.
type withConfusions struct {
	search.Model
	confusions *lattice.Ngrams
}

func (m withConfusions) Confusions() *lattice.Ngrams { return m.confusions }
