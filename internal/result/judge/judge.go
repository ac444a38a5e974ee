// Package judge decides whether a parse can be acted on. Parsers only record what they find.
package judge

import (
	"cmp"
	"strconv"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/atomic"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// The doubts, spelled as users see them.
const (
	TooManyEdits  result.Doubt = "too_many_edits"
	NothingKept   result.Doubt = "nothing_kept"
	KeepIgnored   result.Doubt = "keep_ignored"
	ValueMissing  result.Doubt = "value_missing"
	CloseRival    result.Doubt = "close_rival"
	Unlikely      result.Doubt = "unlikely"
	InParts       result.Doubt = "in_parts"
	UnclearRepair result.Doubt = "unclear_repair"
	Abandoned     result.Doubt = "abandoned"
	BrokenPhrase  result.Doubt = "broken_phrase"
	BadValue      result.Doubt = "bad_value"
	SlotLost      result.Doubt = "lost_slot"
)

// A Standard is what a good parse must meet.
type Standard struct {
	Lexicon *scan.Lexicon
	// The edits may cost Allowance, and Tolerance for each token kept.
	Tolerance, Allowance table.Cost
	// MinMargin is how much more any parse with another value must cost.
	MinMargin table.Cost
	Atomic    atomic.Checker
	// Fallible is the rules whose values may not work out.
	Fallible tree.Fallible
	// MinConfidence applies to a parse that has a confidence.
	MinConfidence result.Chance
	// ChoosesIntent says that a model has read the words that a parse skips, so it need keep none.
	ChoosesIntent bool
}

// Rivals is what is known of the other readings of an input. The zero value knows of none.
type Rivals struct {
	// RefusedKeep says that a likelier hypothesis has a word to keep, which this one lacks.
	RefusedKeep bool
	// Outscored says that the recogniser much preferred a hypothesis that has no parse.
	Outscored bool
	// Lost, if not nil, is a skipped word with which the input could have had another value.
	Lost *LostSlot
	// Margin, if not nil, returns how much more the cheapest parse with another value costs, or limit
	// if that is less. It is a search, so the judge asks only when nothing else is in doubt.
	Margin func(limit table.Cost) table.Cost
}

// A LostSlot is a skipped word, and the slot that it may have been meant for if that is known.
type LostSlot struct{ Word, Slot string }

func (l *LostSlot) verdict() result.Verdict {
	effect := "could have changed the value"
	if l.Slot != "" {
		effect = "may have been meant as the " + l.Slot
	}
	return result.Verdict{Doubt: SlotLost, Reason: "it skips " + strconv.Quote(l.Word) + ", which " + effect, Word: l.Word, Slot: l.Slot}
}

// Judge gives p its verdict. Where there are several doubts it gives the first.
func (s *Standard) Judge(p *result.Parse, rivals Rivals) { p.Verdict = s.verdict(p, rivals) }

func (s *Standard) verdict(p *result.Parse, rivals Rivals) result.Verdict {
	switch {
	case p.Form == result.Phrases:
		return doubt(InParts, "it is made of phrases, and is not one sentence")
	case p.Form == result.JoinedFragments:
		return doubt(InParts, "it is put together from parts of which none is a sentence")
	case p.Abandoned:
		return doubt(Abandoned, "the speaker took it back")
	case s.keepsNothing(p):
		return doubt(NothingKept, "it keeps no token")
	case rivals.Lost != nil:
		return rivals.Lost.verdict()
	case s.hasTooManyEdits(p) && !onlyRespelled(p):
		return doubt(TooManyEdits, "its edits cost "+units(p.Costs.Edits())+", and the tolerance is "+units(s.editLimit(p)))
	case firstGuess(p) != nil:
		return guessed(firstGuess(p))
	case p.Costs.Insertions > 0 && p.LacksValue():
		return doubt(ValueMissing, "part of its value was not in the input")
	case p.IgnoresKeep || rivals.RefusedKeep:
		return doubt(KeepIgnored, "it leaves out a word to keep, or a correction")
	case p.UnclearRepair:
		return doubt(UnclearRepair, "the speaker took something back, and it is not clear what")
	case p.Form == result.JoinedSentence && s.intolerant():
		return doubt(InParts, "it is put together from parts, and the tolerance is 0")
	case rivals.Outscored:
		return doubt(Unlikely, "the recogniser much preferred a hypothesis that has no parse")
	}
	if v := s.soundness(p); !v.Good() {
		return v
	}
	if p.Tied || s.MinMargin > 0 && rivals.Margin != nil && rivals.Margin(s.MinMargin) < s.MinMargin {
		return doubt(CloseRival, "a parse with another value is nearly as likely")
	}
	return cmp.Or(s.overwritten(p), s.Trust(p.Confidence), s.rewritten(p))
}

func doubt(d result.Doubt, reason string) result.Verdict {
	return result.Verdict{Doubt: d, Reason: reason}
}

func units(c table.Cost) string {
	return strconv.FormatFloat(float64(c)/float64(table.Unit), 'f', -1, 64)
}

// keepsNothing reports whether p has no token, though its input has.
func (s *Standard) keepsNothing(p *result.Parse) bool {
	if start, end := p.Span(p.Root().At); start < end {
		return false
	}
	if s.ChoosesIntent && p.Costs.Model != 0 {
		return p.Costs.Edits() < table.Unit // there were only fillers to read
	}
	if p.Grammar.Mode == table.Text && p.From == 0 && int(p.To) == len(p.Input) {
		return len(p.Edits) > 0 // no token is free to skip, and a plain scan knows neither nested comments nor the caller's tokens
	}
	scanner := s.Lexicon.Scan(p.Input)
	return len(p.Edits) > 0 || scanner.Next().Class != table.EndClass
}

// intolerant reports whether even an edit that is free is too many.
func (s *Standard) intolerant() bool { return s.Allowance == 0 && s.Tolerance == 0 }

func (s *Standard) hasTooManyEdits(p *result.Parse) bool {
	if s.intolerant() {
		return len(p.Edits) > 0
	}
	return p.Costs.Edits() > s.Allowance && p.Costs.Edits() > s.editLimit(p)
}

func (s *Standard) editLimit(p *result.Parse) table.Cost {
	if s.Tolerance == 0 {
		return s.Allowance
	}
	return s.Allowance + s.Tolerance*table.Cost(p.CountExplained())
}
