package judge

import (
	"strconv"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// soundness doubts a parse that has only a part of a number, or a value that could not be worked out.
func (s *Standard) soundness(p *result.Parse) result.Verdict {
	if phrase, culprit, broken := s.Atomic.Broken(p); broken {
		return doubt(BrokenPhrase, strconv.Quote(culprit)+" may change the meaning of "+strconv.Quote(phrase))
	}
	if s.Fallible == nil {
		return result.Verdict{}
	}
	return s.failure(p)
}

func (s *Standard) failure(p *result.Parse) result.Verdict {
	for _, part := range p.Parts {
		if v := s.failure(part); !v.Good() {
			return v
		}
	}
	if p.Parts != nil || !s.Fallible.UsedIn(&p.Tree) {
		return result.Verdict{}
	}
	f := p.Failure()
	if f == nil {
		return result.Verdict{}
	}
	if f.Op == table.OpLabel {
		return doubt(BadValue, "the value is too large: a rule repeats a part of it again and again")
	}
	start, end := p.Span(f.At)
	text := strconv.Quote(p.Input[start:end])
	switch f.Op {
	case table.OpReject:
		return doubt(BadValue, "the grammar rejects "+text)
	case table.OpToNumber:
		return doubt(BadValue, text+" is not a number, or could be more than one")
	}
	return doubt(BadValue, "the value of "+text+" is infinite")
}
