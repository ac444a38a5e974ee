package result

import (
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// A Span is a stretch of the input.
type Span struct{ Start, End scan.Offset }

// A SpeechRepair is words that a speaker took back, and those that were said instead.
type SpeechRepair struct{ TakenBack, Replacement Span }

// InWildcard reports whether an offset lies within the text of a wildcard.
func (p *Parse) InWildcard(at scan.Offset) bool {
	if p.Parts != nil || len(p.Nodes) == 0 {
		return false
	}
	for v := range p.Walk(p.Root()) {
		if p.Symbol(v).Kind != table.Wildcard {
			continue
		}
		if start, end := p.Span(v.At); start <= at && at < end {
			return true
		}
	}
	return false
}
