package search

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// Speech understands the ways of spontaneous speech.
type Speech interface {
	// Repair returns an input with its Fluency.
	Repair(ctx context.Context, in Input, c *Config) (Input, error)
	// LostSlot returns a word that p skips, though it could have changed the value, or nil.
	LostSlot(ctx context.Context, p *result.Parse, c *Config) (*judge.LostSlot, error)
}

// Fluency says which tokens of an input the speaker did not mean. They are left out of the lattice,
// and are skips in every parse.
type Fluency struct {
	Omitted []Omission // in order
	Repairs []result.SpeechRepair
	// Unclear says that the speaker broke off, and what was taken back cannot be told.
	Unclear bool
	// Abandoned says that the speaker took it all back.
	Abandoned bool
}

// An Omission is a token that was not meant.
type Omission struct {
	scan.Token
	Cost table.Cost
	// Pause says that it is a hesitation, which stays in the text of a wildcard that is around it.
	Pause bool
}

func (f *Fluency) omitsAny() bool { return f != nil && len(f.Omitted) > 0 }

// meant returns a batch without the omitted tokens.
func (f *Fluency) meant(batch []scan.Token) []scan.Token {
	if !f.omitsAny() {
		return batch
	}
	return slices.DeleteFunc(slices.Clone(batch), func(t scan.Token) bool {
		_, found := slices.BinarySearchFunc(f.Omitted, t.Start, func(o Omission, start scan.Offset) int { return cmp.Compare(o.Start, start) })
		return found
	})
}

// report adds to p what was found in the part of the input that it accounts for.
func (f *Fluency) report(p *result.Parse) {
	if f == nil {
		return
	}
	p.SpeechRepairs = f.Repairs
	p.UnclearRepair = p.UnclearRepair || f.Unclear
	p.Abandoned = f.Abandoned
	if !f.omitsAny() {
		return
	}
	edits := slices.Clone(p.Edits)
	for _, o := range f.Omitted {
		known := p.EditsFrom(o.Start) < p.EditsFrom(o.End) // from a part
		if o.Start < p.From || o.End > p.To || known || o.Pause && p.InWildcard(o.Start) {
			continue
		}
		edits = append(edits, tree.Edit{Start: o.Start, End: o.End, Cost: o.Cost})
		p.Costs.Skips += o.Cost
	}
	p.Edits = edits
	p.SortEdits(0)
}

// AsText returns an input as plain text, or false if it is a lattice that branches or names its terminals.
func (in Input) AsText() (Input, bool) {
	if !in.IsLattice {
		return in, true
	}
	texts := make([]string, len(in.Edges))
	cost := in.Cost
	for i, e := range in.Edges {
		if e.As != "" || e.From >= e.To || i > 0 && e.From != in.Edges[i-1].To {
			return in, false
		}
		texts[i] = e.Text
		cost += e.Cost
	}
	return Input{Text: strings.Join(texts, " "), Cost: cost, Fluency: in.Fluency}, true
}

// judgeSkips judges a parse again if a word that it skips could have changed its value. That is worth
// a search if the parse is good, and if it has too many edits, since the caller can then ask what was meant.
func (p *Parser) judgeSkips(ctx context.Context, parse *result.Parse, c *Config) error {
	if p.Speech == nil || !parse.Good() && parse.Doubt != judge.TooManyEdits {
		return nil
	}
	lost, err := p.Speech.LostSlot(ctx, parse, c)
	if lost != nil {
		standard := p.standard(c)
		standard.Judge(parse, judge.Rivals{Lost: lost})
	}
	return err
}
