package search

import (
	"context"
	"errors"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Speller reads a text that has no parse by the grammar's other spellings.
type Speller interface {
	// Respell returns, in order, the edits that put the spellings into their proper forms.
	Respell(ctx context.Context, source *scan.Source, steps int64) ([]tree.Edit, error)
	// Rewrite returns a text with such edits made, and what turns a parse of that into a parse of the text.
	Rewrite(text string, edits []tree.Edit) (proper string, restore func(*result.Parse) bool)
}

// usesSpellings reports whether the grammar has spellings, and the input is a text that they may edit.
func (w *Workspace) usesSpellings() bool {
	in := &w.input
	return w.parser.Speller != nil && w.plan.recovers && !in.IsLattice && in.Tokens == nil && in.From == 0
}

// bySpellings parses the input as it stands, or else with its spellings rewritten. If that gives no
// parse, the other gears have the input as it stands.
func (w *Workspace) bySpellings(limit table.Cost) (outcome, error) {
	if !strings.HasPrefix(w.input.Text, scan.ByteOrderMark) { // a grammar may want the mark rewritten
		if clean, err := w.withoutEdits(); clean.parse != nil || err != nil {
			return clean, err
		}
	}
	edits, err := w.parser.Speller.Respell(w.ctx, &w.source, w.plan.steps)
	if err != nil {
		return outcome{}, err
	}
	if len(edits) > 0 {
		p, err := w.parseRewritten(edits)
		if p != nil || err != nil {
			return outcome{parse: p}, err
		}
	}
	return w.byGrammar(limit)
}

func (w *Workspace) withoutEdits() (clean outcome, err error) {
	strict := w.plan.with(table.Strict)
	if w.hasPlainStack() {
		return w.byPlainStack(&strict, true)
	}
	clean, err = w.searchWhole(strict.search.Query, table.Never, strict.steps)
	if errors.Is(err, work.ErrBudget) {
		return outcome{}, nil
	}
	return clean, err
}

// parseRewritten parses the text that some edits make of the input. It may need other edits too.
func (w *Workspace) parseRewritten(edits []tree.Edit) (*result.Parse, error) {
	original := w.input.Text
	proper, restore := w.parser.Speller.Rewrite(original, edits)
	if len(proper) > MaxInput {
		return nil, ErrTooLong
	}
	if strings.HasPrefix(proper, scan.ByteOrderMark) && !strings.HasPrefix(original, scan.ByteOrderMark) {
		return nil, nil // the edits joined stray bytes into a mark, which the scanner would pass over
	}
	w.setText(proper)
	best, err := w.byGrammar(table.Never)
	w.setText(original)
	p := best.parse
	if p == nil || err != nil || !restore(p) || p.Costs.Edits() > w.plan.search.Options.MaxCost {
		return nil, err
	}
	w.Judge(p)
	return p, nil
}

func (w *Workspace) setText(text string) {
	w.input.Text = text
	w.source.Open(w.parser.Lexicon, text)
}
