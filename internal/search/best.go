package search

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// shortInput is the size in bytes up to which searching the whole is as quick as a window.
	shortInput = 400
	// provableInput is the size up to which a repair made in windows is then checked against the
	// whole input. Above it the check would mostly use up its steps and prove nothing.
	provableInput = 16 << 10
)

// beams are the searches that finish when the exact one has run out of steps, in order.
var beams = [...]struct{ beam, width int32 }{{8, 4}, {2, 1}}

// Best returns the cheapest parse of in.
func (p *Parser) Best(ctx context.Context, in Input, c *Config) (*Parse, error) {
	s, err := p.open(ctx, in, c)
	if err != nil {
		return nil, err
	}
	defer s.close()
	best, proved, err := s.best(table.Never)
	if best == nil && err == nil {
		err = s.explain(proved)
	}
	if err == nil && c.MinMargin > 0 {
		err = p.doubtIfRivalled(ctx, []Input{in}, c, best)
	}
	return best, err
}

// best returns the cheapest parse, or nil and whether there is surely none. It need not look for
// one that costs more than limit.
func (s *session) best(limit table.Cost) (best *Parse, proved bool, err error) {
	if s.delegated != nil {
		for best, err = range s.delegated.Parses(s.ctx, s.input, &s.config) {
			return best, best != nil && best.Optimal, err
		}
		if s.config.Strategy == table.FewestPhrases {
			return s.keepNothing()
		}
		return nil, false, nil
	}
	if s.config.Model != nil {
		return s.bestLearned()
	}
	return s.bestUnlearned(limit)
}

// keepNothing returns the parse that skips the whole input, if the grammar allows one.
func (s *session) keepNothing() (best *Parse, proved bool, err error) {
	if s.Grammar.Symbols[s.Grammar.Start()].Shortest > 0 {
		return nil, true, nil
	}
	s.config.Strategy = table.Skipping
	s.allow(s.config.Steps)
	if err := s.buildWhole(); err != nil {
		return nil, false, err
	}
	s.builder.Arcs = s.builder.Arcs[:0]
	if s.pose(s.query()).Search(table.Never).Found {
		if best = s.derive(); best != nil {
			best.Optimal = true
		}
	}
	return best, true, s.budget.Err()
}

func (s *session) bestUnlearned(limit table.Cost) (best *Parse, proved bool, err error) {
	short := len(s.input.Text) <= shortInput
	plain := s.actions != nil && !s.input.IsLattice
	if plain {
		if best, proved, err = s.bestPlain(!short); proved || err != nil {
			return best, proved, err
		}
		if best != nil && len(s.input.Text) > provableInput {
			return best, false, nil
		}
		if len(s.input.Text) > provableInput && s.canMendPiecemeal() {
			return s.bestByBeam(limit) // what the windows could not mend, the exact search cannot afford
		}
	}

	if best != nil {
		limit = min(limit, best.Costs.Edits()+best.Costs.Rules)
		if s.config.Strategy == table.Islands {
			limit = table.Never
		}
	}
	s.allow(s.config.Steps)
	exact, proved, err := s.bestWhole(s.query(), limit)
	switch {
	case exact != nil || err == nil && best == nil:
		return exact, proved, nil
	case err != nil && !errors.Is(err, work.ErrBudget):
		return nil, false, err
	case best != nil:
		return best, false, nil
	}
	return s.bestByBeam(limit)
}

// bestPlain starts on the plain stack. It returns a parse if that gets one, and whether the answer is final.
func (s *session) bestPlain(windows bool) (best *Parse, final bool, err error) {
	s.startPlain()
	stop, err := s.runPlain()
	strict, accepted := s.config.Strategy == table.Strict, stop == accepts
	if stop == fails && err == nil && windows && s.lacksTokens() {
		return nil, true, nil
	}
	if !accepted && err == nil && windows {
		accepted, err = s.runWindows(stop, s.canMendPiecemeal())
	}
	switch {
	case errors.Is(err, work.ErrBudget) && stop == conflicts:
		return nil, false, nil
	case err != nil:
		return nil, false, err
	case !accepted:
		return nil, strict && (windows || stop == fails), nil
	}
	if best = s.plainParse(); best.Costs.Edits() > s.config.MaxCost {
		return nil, false, nil
	}
	best.Optimal = strict || s.surelyBest(best)
	return best, best.Optimal, nil
}

// lacksTokens reports whether the input has no parse because some kind of token is nowhere in it.
// It builds no lattice, and of most inputs it reads only the start.
func (s *session) lacksTokens() bool {
	if s.config.Strategy != table.Skipping || s.Vocabulary.Substitutes(&s.config.Options) {
		return false
	}
	s.allow(s.config.Steps)
	has, seen := make([]bool, len(s.Grammar.Symbols)), make([]bool, len(s.Grammar.Classes))
	s.scanner.Seek(0)
	for ended, news := false, true; !ended; news = false {
		s.tokens, ended = s.scanner.Append(s.tokens[:0], 1024)
		for _, t := range s.tokens {
			if t.Class > table.Unknown && !seen[t.Class] {
				seen[t.Class], news = true, true
				for _, terminal := range s.Grammar.Classes[t.Class] {
					has[terminal] = true
				}
			}
		}
		if news && s.Machine.Derivable(has, &s.budget) {
			return false
		}
	}
	return true
}

// canMendPiecemeal reports whether a window sees all that decides the costs within it.
func (s *session) canMendPiecemeal() bool {
	c := &s.config
	long := s.Vocabulary.Phrases().Long || c.Phrases != nil && c.Phrases.Long
	return (c.Strategy == table.Skipping || c.Strategy == table.Editing) && !c.Slope && !long
}

// surelyBest reports whether the cost of a parse from the plain stack meets a lower bound.
func (s *session) surelyBest(p *Parse) bool {
	cost, oneEdit := p.Costs.Edits()+p.Costs.Rules, s.Vocabulary.CheapestEdit(&s.config.Options)
	if len(p.Edits) == 0 {
		return cost <= oneEdit // it is the best with no edit, and wins a tie
	}
	if len(s.input.Text) <= provableInput {
		return false // the whole search also settles ties
	}
	// The input has no parse without an edit. With equal costs, each unknown token needs its own.
	needed := oneEdit
	for _, e := range p.Edits {
		s.scanner.Seek(e.Start)
		if e.Kind == tree.Skipped && s.scanner.Next().Class == table.Unknown && s.config.RepeatCost >= table.Never {
			needed += oneEdit
		}
	}
	return cost <= max(oneEdit, needed-oneEdit)
}

// bestWhole searches the whole input within the budget.
func (s *session) bestWhole(q engine.Query, limit table.Cost) (*Parse, bool, error) {
	if err := s.buildWhole(); err != nil {
		return nil, false, err
	}
	out := s.pose(q).Search(limit)
	if !out.Found {
		return nil, out.Proved, s.budget.Err()
	}
	best := s.derive()
	if best != nil {
		best.Optimal = out.Proved
	}
	return best, out.Proved, s.budget.Err()
}

// bestByBeam finishes a search that ran out of steps.
func (s *session) bestByBeam(limit table.Cost) (*Parse, bool, error) {
	var best *Parse
	steps := s.config.Steps
	if s.actions != nil && !s.input.IsLattice && len(s.input.Text) <= shortInput {
		s.config.Steps = DefaultSteps
		best, _, _ = s.bestPlain(true)
	}
	for _, b := range beams {
		q := s.query()
		if q.Width = b.width; q.Beam == table.Unlimited || q.Beam > b.beam {
			q.Beam = b.beam
		}
		s.allow(max(steps, DefaultSteps))
		found, proved, err := s.bestWhole(q, limit)
		if errors.Is(err, work.ErrBudget) {
			continue
		}
		if found != nil && (best == nil || found.Costs.Total() <= best.Costs.Total()) {
			best = found
		}
		if err != nil || best != nil || proved {
			return best, proved, err
		}
		break
	}
	if best != nil {
		return best, false, nil
	}
	return nil, false, work.ErrBudget
}
