package search

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// chunkTokens is how much of a long text is searched at a time, if it can be cut.
	chunkTokens = 2048
	// A word such as "not" casts doubt on a match within keepDistance words, or on one that follows in
	// the same sentence within keepReach.
	keepDistance, keepReach = 3, 12
)

// Find iterates over the stretches of text[from:to] that are sentences: the leftmost, and the
// longest that starts there, then the same in what follows.
func (p *Parser) Find(ctx context.Context, text string, from, to scan.Offset, c *Config) iter.Seq2[*Parse, error] {
	return func(yield func(*Parse, error) bool) {
		s, err := p.open(ctx, Input{Text: text}, c)
		if err != nil {
			yield(nil, err)
			return
		}
		defer s.close()
		s.config.Strategy = table.Islands
		for at, size := from, chunkTokens; at < to; {
			s.allow(c.Steps)
			end, resume := s.buildChunk(at, to, size)
			if end < 0 && !s.budget.Spent() {
				size *= 2
				continue
			}
			if !s.budget.Spent() && !s.eachMatch(end, func(p *Parse) bool { return yield(p, nil) }) {
				return
			}
			if err := s.budget.Err(); err != nil {
				yield(nil, err)
				return
			}
			at, size = resume, chunkTokens
		}
	}
}

// buildChunk builds the lattice of size tokens. It returns the position before which matches are
// sure, and the offset of that, or -1 if a match could reach from anywhere into what follows.
func (s *session) buildChunk(from, to scan.Offset, size int) (lattice.Pos, scan.Offset) {
	b := &s.builder
	b.Reset(s.Vocabulary, s.input.Text, &s.config.Options, &s.budget)
	s.scanner.Seek(from)
	t := s.scanner.Next()
	for ; t.Class != table.EndClass && t.End <= to && size > 0 && !s.budget.Spent(); t, size = s.scanner.Next(), size-1 {
		b.AddTokens(t)
	}
	if s.budget.Spent() {
		return 0, to
	}
	if b.Finish(); t.Class == table.EndClass || t.End > to {
		return b.Last, to
	}
	// No match crosses more words that nothing matches than it may skip. The last stretch is left
	// out of this, since a phrase there may go on in the next chunk.
	matched := make([]bool, b.Last)
	for _, a := range b.Arcs {
		for at := a.From; at < a.To; at++ {
			matched[at] = true
		}
	}
	barrier, run := int(max(0, s.config.MaxGap))+1, 0
	for i := len(b.Words) - 1 - chunkTokens/8; i > keepReach; i-- {
		w := &b.Words[i]
		if run++; matched[w.From] || w.Keep || w.Retracts {
			run = 0
		}
		if run >= barrier && !s.doubtBefore(0, w.From) && !s.doubtAfter(w.From, w.From+keepDistance) {
			return w.From, w.Start
		}
	}
	return -1, 0
}

// doubtBefore reports whether a word from the position from on casts doubt on a match that starts at to.
func (s *session) doubtBefore(from, to lattice.Pos) bool {
	words := s.builder.WordsBetween(max(from, to-keepReach), to+1)
	ended := false // a sentence, between this word and the match
	for i := len(words) - 2; i >= 0; i-- {
		w := &words[i]
		ended = ended || strings.ContainsAny(s.input.Text[w.End:max(w.End, words[i+1].Start)], ".!?\n。")
		if w.Keep && w.From < to && (!ended || w.From >= to-keepDistance) {
			return true
		}
	}
	return false
}

// doubtAfter reports whether a word before the position to casts doubt on a match that ends at from.
func (s *session) doubtAfter(from, to lattice.Pos) bool {
	return slices.ContainsFunc(s.builder.WordsBetween(from, min(to, from+keepDistance)), func(w lattice.Word) bool { return w.Keep || w.Retracts })
}

// eachMatch gives the matches that start before end. It reports false if yield did.
func (s *session) eachMatch(end lattice.Pos, yield func(*Parse) bool) bool {
	q := s.query()
	q.All = s.config.Model != nil
	e := s.pose(q)
	e.Run(table.Never)
	if s.scored = !s.budget.Spent() && s.score(); s.budget.Spent() {
		return true
	}
	var chosen []engine.Match
	for _, m := range e.Matches() {
		if m.From < end && (len(chosen) == 0 || m.From >= chosen[len(chosen)-1].To) {
			chosen = append(chosen, m)
		}
	}
	for i, m := range chosen {
		s.steps, _, _ = e.Derive(s.steps[:0], m.Node, 0)
		if s.budget.Spent() {
			break
		}
		p := s.learnedParse(0)
		if p == nil {
			break
		}
		p.From, p.To = p.Span(p.Root().At)
		before, after := lattice.Pos(0), s.builder.Last
		if i > 0 {
			before = chosen[i-1].To
		}
		if i+1 < len(chosen) {
			after = chosen[i+1].From
		}
		if p.Optimal = !s.scored || s.config.Model.Exact(); p.Doubt == Good && (s.doubtBefore(before, m.From) || s.doubtAfter(m.To, after)) {
			p.Doubt = KeepIgnored
		}
		if !yield(p) {
			return false
		}
	}
	return true
}
