package search

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/table"
)

// This file judges a match of Find. Each guard reads a short stretch as an input of its own, so
// that a match takes no longer in a long text.

const (
	// slotDistance is how many words on each side of a match may have been meant for a slot.
	slotDistance = 4
	// clauseEnds are the marks beyond which none may.
	clauseEnds = ".!?;\n。"
)

// surroundings returns a match with the nearest of the unmatched words before and after it.
func (f finder) surroundings(p *result.Parse, before, after []lattice.Word) Stretch {
	s := Stretch{p.From, p.To}
	for _, w := range slices.Backward(before[max(0, len(before)-slotDistance):]) {
		if w.End <= s.From && !strings.ContainsAny(p.Input[w.End:p.From], clauseEnds) {
			s.From = w.Start
		}
	}
	for _, w := range after[:min(len(after), slotDistance)] {
		if w.Start >= s.To && !strings.ContainsAny(f.input.Text[p.To:w.Start], clauseEnds) {
			s.To = w.End
		}
	}
	return s
}

func (f finder) detach(s Stretch) Input { return Input{Text: scan.Detach(f.input.Text, s.From, s.To)} }

// judgeMatch judges a match. Its rivals are the other parses of its own stretch.
func (f finder) judgeMatch(p *result.Parse, around Stretch) error {
	f.Judge(p)
	if err := f.guardSlots(p, around); err != nil {
		return err
	}
	own := Stretch{p.From, p.To}
	if f.caller.MinMargin > 0 {
		if err := f.parser.judgeAmong(f.ctx, []Input{f.detach(own)}, f.caller, p, judge.Rivals{}); err != nil {
			return err
		}
	}
	if !f.plan.givesConfidence() {
		return nil
	}
	seen, err := f.observeAlone(p, own)
	f.plan.estimate(p, seen)
	return err
}

// guardSlots judges a match again if a word in or around it could have changed its value.
func (f finder) guardSlots(p *result.Parse, around Stretch) error {
	if !f.parser.Grammar.Settings.GuardSlots || !p.Good() {
		return nil
	}
	islands := f.caller.With(table.Islands)
	whole, err := f.parser.Cheapest(f.ctx, f.detach(around), islands)
	if whole == nil || err != nil {
		return err
	}
	lost, err := f.parser.Speech.LostSlot(f.ctx, whole, islands)
	if lost != nil {
		f.plan.standard.Judge(p, judge.Rivals{Lost: lost})
	}
	return err
}

// observeAlone describes a match as if it had been the whole input.
func (f finder) observeAlone(p *result.Parse, own Stretch) (*Observation, error) {
	w, err := f.parser.open(f.ctx, f.detach(own), f.caller)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	best, err := w.cheapest(table.Never)
	if best.parse == nil || err != nil {
		return new(Observation), err
	}
	seen := w.observe(best.parse)
	if seen != nil && !best.parse.Meaning().Equal(p.Meaning()) {
		seen.Lead = 0
	}
	return seen, nil
}
