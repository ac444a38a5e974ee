package search

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// explain says where an input that has no parse stops being grammatical.
func (s *session) explain(proved bool) (err error) {
	skips := s.config.Strategy != table.Strict
	s.config.DropFillers = skips
	s.strictly(func() {
		var e *engine.Engine
		if e, err = s.poseError(); err != nil {
			return
		}
		at, expected := e.Diagnose()
		b := &s.builder
		failure := &NoParseError{Input: b.Input, Expected: expected, Proved: proved}
		failure.At = scan.Token{Start: scan.Offset(len(b.Input)), End: scan.Offset(len(b.Input)), Class: table.EndClass}
		for _, w := range b.Words {
			if w.From >= at && w.Piece == lattice.NoPiece && w.Class != scan.Free {
				failure.At = w.Token
				break
			}
		}
		if w := b.Obstacle(); w != nil && skips {
			if failure.Keep = true; w.Token != failure.At {
				failure.At, failure.Expected = w.Token, nil
			}
		}
		if err = s.budget.Err(); err == nil {
			failure.Disagrees = !failure.Keep && s.goesOnWithoutFeatures(at)
			err = failure
		}
	})
	return err
}

// goesOnWithoutFeatures reports whether the bare rules take more of the posed lattice than lies before at, or all of it.
func (s *session) goesOnWithoutFeatures(at lattice.Pos) bool {
	if s.unifier == nil {
		return false
	}
	s.engine.Reset(&s.builder.Lattice, s.query(), &s.budget)
	further, expected := s.engine.Diagnose()
	return further > at || further == s.builder.Last && slices.Contains(expected, table.End)
}

// maxExplained is how deep into the stack an explanation looks for what was expected, and how many bytes ahead.
const maxExplained = 4096

// poseError gives the engine a lattice that holds the first error.
func (s *session) poseError() (*engine.Engine, error) {
	s.config.Steps = max(s.config.Steps, DefaultSteps)
	if s.actions == nil || s.input.IsLattice || len(s.input.Text) <= shortInput {
		// Parsing mostly stops early, so the rest of a long input is not read unless it has to be.
		for tokens := 256; ; tokens *= 8 {
			s.allow(s.config.Steps)
			ended, err := s.buildPrefix(tokens)
			if err != nil {
				return nil, err
			}
			if ended {
				return s.pose(s.query()), nil
			}
			if at, _ := s.pose(s.query()).Diagnose(); int(at) < tokens/2 || s.budget.Spent() {
				return s.pose(s.query()), s.budget.Err()
			}
		}
	}
	s.startPlain()
	s.ends = 0
	stop, err := s.runPlain()
	if err == nil {
		_, err = s.runWindows(stop, false)
	}
	if err != nil {
		return nil, err
	}
	from := max(s.stuck.Start, s.ends)
	end, _ := s.lookOn(from, 1)
	if s.scanner.Seek(from); end-from > maxExplained { // a run of tokens that nothing matches
		end = max(from+maxExplained, s.scanner.Next().End)
	}
	s.allow(s.config.Steps)
	if !s.openWindow(reach{tokens: 1, entries: maxExplained}, end, false) {
		return nil, s.budget.Err()
	}
	return s.poseWindow(), nil
}
