package search

import (
	"context"
	"iter"
	"math"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// chunkTokens is how much of a long text is searched at a time, if it can be cut.
const chunkTokens = 2048

// A Stretch is a part of a text.
type Stretch struct{ From, To scan.Offset }

// A finder searches a long text for sentences, a chunk at a time.
type finder struct {
	*Workspace
	words  *lattice.Builder // of the chunk
	scope  *scope           // of the words before it
	caller *Config
}

// Find iterates over the parts of some stretches of a text that are sentences: the leftmost, and the
// longest that starts there, then the same in what follows. The stretches are in order. What lies
// between them, from the offset from on, has been parsed, and counts only toward the verdicts.
func (p *Parser) Find(ctx context.Context, in Input, from scan.Offset, within []Stretch, c *Config) iter.Seq2[*result.Parse, error] {
	return func(yield func(*result.Parse, error) bool) {
		w, err := p.open(ctx, in, c.With(table.Islands))
		if err != nil {
			yield(nil, err)
			return
		}
		defer w.Close()
		f, at := finder{w, &w.glr.Lattice, &scope{text: in.Text}, c}, from
		for _, s := range within {
			if err := f.passParsed(at, s.From); err != nil {
				yield(nil, err)
				return
			}
			if !f.search(s, yield) {
				return
			}
			at = s.To
		}
	}
}

// passParsed moves the scope over text that is not searched.
func (f finder) passParsed(from, to scan.Offset) error {
	if from >= to || !f.parser.hasNgrams(f.caller) {
		return nil
	}
	f.glr.Allow(f.ctx, f.plan.steps)
	f.buildChunk(from, to, math.MaxInt)
	if !f.glr.Budget.Spent() {
		f.pass(0, f.words.Last, true)
	}
	return f.glr.Budget.Err()
}

// search gives the matches in a stretch. It reports false if the iteration has ended.
func (f finder) search(s Stretch, yield func(*result.Parse, error) bool) bool {
	budget := &f.glr.Budget
	for at, size := s.From, chunkTokens; at < s.To; {
		f.glr.Allow(f.ctx, f.plan.steps)
		end, resume := f.buildChunk(at, s.To, size)
		if end < 0 && !budget.Spent() {
			size *= 2
			continue
		}
		if !budget.Spent() && !f.eachMatch(end, yield) {
			return false
		}
		if err := budget.Err(); err != nil {
			yield(nil, err)
			return false
		}
		at, size = resume, chunkTokens
	}
	return true
}

// buildChunk builds the lattice of size tokens. It returns the position before which matches are
// sure, and the offset of that, or -1 if a match could reach from anywhere into what follows.
func (f finder) buildChunk(from, to scan.Offset, size int) (lattice.Pos, scan.Offset) {
	f.glr.Begin(&f.plan.search, f.input.Text)
	t := f.source.TokenAt(from)
	for ; t.Class != table.EndClass && t.End <= to && size > 0 && !f.glr.Budget.Spent(); size-- {
		f.words.AddTokens(t)
		t = f.source.Next()
	}
	if !f.glr.Finish() {
		return 0, to
	}
	if t.Class == table.EndClass || t.End > to {
		return f.words.Last, to
	}
	return f.lastCut()
}

// chunkOverlap is how many words at the end of a chunk are not cut, since a phrase there may go on in the next.
const chunkOverlap = chunkTokens / 8

// lastCut finds a run of words that nothing matches, and that is longer than a match may skip.
func (f finder) lastCut() (lattice.Pos, scan.Offset) {
	b := f.words
	matched := make([]bool, b.Last)
	for _, a := range b.Arcs {
		for at := a.From; at < a.To; at++ {
			matched[at] = true
		}
	}
	run := int32(0)
	for i := len(b.Words) - 1 - chunkOverlap; i > 0; i-- {
		w := &b.Words[i]
		run++
		if matched[w.From] || isVital(w) {
			run = 0
		}
		if run > f.plan.search.Query.MaxGap && !f.keepAfter(w.From, b.Last) {
			return w.From, w.Start
		}
	}
	return -1, 0
}

// keepAfter reports whether a word before the position to casts doubt on a match that ends at from.
func (f finder) keepAfter(from, to lattice.Pos) bool {
	words, passed := f.words.WordsBetween(from, to), 0
	for i := 0; i < len(words) && passed < keepDistance; i++ {
		w := &words[i]
		if isVital(w) {
			return true
		}
		if !w.Substitute && !w.IsFiller() {
			passed++
		}
	}
	return false
}

// pass moves the scope over the words between two positions.
func (f finder) pass(from, to lattice.Pos, matched bool) {
	words := f.words.WordsBetween(from, max(from, to))
	for i := range words {
		f.scope.pass(&words[i], matched)
	}
}

// matches returns those that start before end, each after the one before.
func (f finder) matches(end lattice.Pos) (chosen []engine.Match) {
	q := f.glr.Query()
	q.All = f.plan.model != nil
	f.glr.Load(q).Run(table.Never)
	f.score()
	if f.glr.Budget.Spent() {
		return nil
	}
	for _, m := range f.glr.Engine.Matches() {
		if m.From < end && (len(chosen) == 0 || m.From >= chosen[len(chosen)-1].To) {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

// eachMatch gives the matches that start before end. It reports false if the iteration has ended.
func (f finder) eachMatch(end lattice.Pos, yield func(*result.Parse, error) bool) bool {
	chosen, at := f.matches(end), lattice.Pos(0)
	for i, m := range chosen {
		p := f.Phrase(m.Node, f.parser.Grammar.Start())
		if p == nil {
			break
		}
		next := f.words.Last
		if i+1 < len(chosen) {
			next = chosen[i+1].From
		}
		f.pass(at, m.From, false)
		inScope := f.scope.enter(&f.words.WordsBetween(m.From, f.words.Last)[0])
		f.pass(m.From, m.To, true)
		around := f.surroundings(p, f.words.WordsBetween(at, m.From), f.words.WordsBetween(m.To, next))
		at = m.To
		p.Optimal = f.scorer == nil || f.scorer.Exact()
		p.IgnoresKeep = p.IgnoresKeep || inScope || f.keepAfter(m.To, next)
		p.Tokens = f.source.Listed(p.From, p.To)
		if err := f.judgeMatch(p, around); err != nil {
			yield(nil, err)
			return false
		}
		if !yield(p, nil) {
			return false
		}
	}
	f.pass(at, end, false)
	return true
}
