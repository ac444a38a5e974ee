package search

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

// A NoParseError says that an input has no parse.
type NoParseError struct {
	Input    string
	At       scan.Token // where parsing without edits stops
	Expected []table.Symbol
	Keep     bool // At is a word that may not be skipped and that no rule can take
	// Disagrees says that parsing would go on if the rules had no patterns.
	Disagrees bool
	// Proved is false if a limit on the search may have hidden a parse.
	Proved bool
}

func (*NoParseError) Error() string { return "no parse" }

// explain says where an input that has no parse stops being grammatical.
func (w *Workspace) explain(proved bool) error {
	strict := w.plan.forErrors()
	e, err := w.loadError(&strict)
	if err != nil {
		return err
	}
	at, expected := e.Diagnose()
	b := &w.glr.Lattice
	if strict.search.Options.DropFillers && slices.Contains(expected, table.End) && w.blocker(at, true) == nil {
		// All would be well without the fillers, so a limit such as MaxGap forbids skipping them.
		strict.search.Options.DropFillers = false
		if e, err = w.loadError(&strict); err != nil {
			return err
		}
		at, expected = e.Diagnose()
	}
	end := scan.Offset(len(b.Input))
	failure := &NoParseError{Input: b.Input, Expected: expected, Proved: proved, At: scan.Token{Start: end, End: end, Class: table.EndClass}}
	if word := w.blocker(at, strict.search.Options.DropFillers); word != nil {
		failure.At = word.Token
	}
	if word := b.Obstacle(); word != nil && w.plan.edits {
		failure.Keep = true
		if word.Token != failure.At {
			failure.At, failure.Expected = word.Token, nil
		}
	}
	if err := w.glr.Budget.Err(); err != nil {
		return err
	}
	failure.Disagrees = !failure.Keep && w.goesOnWithoutFeatures(at)
	return failure
}

// blocker returns the first word from a position on, or nil.
func (w *Workspace) blocker(at lattice.Pos, pastFillers bool) *lattice.Word {
	words := w.glr.Lattice.Words
	for i := range words {
		word := &words[i]
		if word.From >= at && word.Piece == lattice.NoPiece && word.Class != scan.Free && (!pastFillers || !word.IsFiller()) {
			return word
		}
	}
	return nil
}

// goesOnWithoutFeatures reports whether the bare rules take more of the lattice than lies before at, or all of it.
func (w *Workspace) goesOnWithoutFeatures(at lattice.Pos) bool {
	g := &w.glr
	if g.NewUnifier == nil {
		return false
	}
	g.Engine.Reset(&g.Lattice.Lattice, g.Query(), &g.Budget)
	further, expected := g.Engine.Diagnose()
	return further > at || further == g.Lattice.Last && slices.Contains(expected, table.End)
}

// loadError gives the engine a lattice that holds the first error.
func (w *Workspace) loadError(strict *plan) (*engine.Engine, error) {
	// The plain stack would stop at the first filler.
	passesFillers := strict.search.Options.DropFillers && w.parser.hasNgrams(w.config()) && !w.isLong()
	if !w.hasPlainStack() || w.isShort() || passesFillers {
		return w.loadPrefixWithError(strict)
	}
	stop, err := w.startPlain(strict)
	if err != nil {
		return nil, err
	}
	if _, err := w.runWindows(strict, stop); err != nil {
		return nil, err
	}
	return w.windows.LoadError(), w.glr.Budget.Err()
}

// The first prefix that is searched for an error, in tokens, and how many times longer each next one is.
const firstPrefix, prefixGrowth = 256, 8

// loadPrefixWithError does not read the rest of a long input unless it has to, since parsing mostly stops early.
func (w *Workspace) loadPrefixWithError(strict *plan) (*engine.Engine, error) {
	g := &w.glr
	for tokens := firstPrefix; ; tokens *= prefixGrowth {
		g.Allow(w.ctx, strict.steps)
		ended, err := w.buildPrefix(strict, tokens)
		if err != nil {
			return nil, err
		}
		if ended {
			return g.Load(g.Query()), nil
		}
		if at, _ := g.Load(g.Query()).Diagnose(); int(at) < tokens/2 || g.Budget.Spent() {
			return g.Load(g.Query()), g.Budget.Err()
		}
	}
}
