package search

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// chunkTokens is how much of a long text is searched at a time, if it can be cut.
	chunkTokens = 2048
	// A word such as "not" casts doubt on a match within keepDistance words, or on one that follows in
	// the same sentence within keepReach.
	keepDistance, keepReach = 3, 12
)

// A finder searches a long text for sentences, a chunk at a time.
type finder struct {
	*Workspace
	words *lattice.Builder // of the chunk
}

// Find iterates over the stretches of text[from:to] that are sentences: the leftmost, and the
// longest that starts there, then the same in what follows.
func (p *Parser) Find(ctx context.Context, text string, from, to scan.Offset, c *Config) iter.Seq2[*result.Parse, error] {
	return func(yield func(*result.Parse, error) bool) {
		w, err := p.open(ctx, Input{Text: text}, c.With(table.Islands))
		if err != nil {
			yield(nil, err)
			return
		}
		defer w.Close()
		f, budget := finder{w, &w.glr.Lattice}, &w.glr.Budget
		for at, size := from, chunkTokens; at < to; {
			w.glr.Allow(ctx, w.plan.steps)
			end, resume := f.buildChunk(at, to, size)
			if end < 0 && !budget.Spent() {
				size *= 2
				continue
			}
			if !budget.Spent() && !f.eachMatch(end, func(p *result.Parse) bool { return yield(p, nil) }) {
				return
			}
			if err := budget.Err(); err != nil {
				yield(nil, err)
				return
			}
			at, size = resume, chunkTokens
		}
	}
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
	for i := len(b.Words) - 1 - chunkOverlap; i > keepReach; i-- {
		w := &b.Words[i]
		run++
		if matched[w.From] || w.Keep || w.Retracts {
			run = 0
		}
		if run > f.plan.search.Query.MaxGap && !f.keepBefore(0, w.From) && !f.keepAfter(w.From, w.From+keepDistance) {
			return w.From, w.Start
		}
	}
	return -1, 0
}

// keepBefore reports whether a word from the position from on casts doubt on a match that starts at to.
func (f finder) keepBefore(from, to lattice.Pos) bool {
	words := f.words.WordsBetween(max(from, to-keepReach), to+1)
	ended := false // a sentence, between this word and the match
	for i := len(words) - 2; i >= 0; i-- {
		w := &words[i]
		ended = ended || strings.ContainsAny(f.input.Text[w.End:max(w.End, words[i+1].Start)], ".!?\n。")
		if w.Keep && w.From < to && (!ended || w.From >= to-keepDistance) {
			return true
		}
	}
	return false
}

// keepAfter reports whether a word before the position to casts doubt on a match that ends at from.
func (f finder) keepAfter(from, to lattice.Pos) bool {
	return slices.ContainsFunc(f.words.WordsBetween(from, min(to, from+keepDistance)), func(w lattice.Word) bool { return w.Keep || w.Retracts })
}

// eachMatch gives the matches that start before end. It reports false if yield did.
func (f finder) eachMatch(end lattice.Pos, yield func(*result.Parse) bool) bool {
	q := f.glr.Query()
	q.All = f.plan.model != nil
	f.glr.Load(q).Run(table.Never)
	f.score()
	if f.glr.Budget.Spent() {
		return true
	}
	var chosen []engine.Match
	for _, m := range f.glr.Engine.Matches() {
		if m.From < end && (len(chosen) == 0 || m.From >= chosen[len(chosen)-1].To) {
			chosen = append(chosen, m)
		}
	}
	for i, m := range chosen {
		p := f.Phrase(m.Node, f.parser.Grammar.Start())
		if p == nil {
			break
		}
		before, after := lattice.Pos(0), f.words.Last
		if i > 0 {
			before = chosen[i-1].To
		}
		if i+1 < len(chosen) {
			after = chosen[i+1].From
		}
		p.Optimal = f.scorer == nil || f.scorer.Exact()
		p.IgnoresKeep = p.IgnoresKeep || f.keepBefore(before, m.From) || f.keepAfter(m.To, after)
		p.Tokens = f.source.Listed(p.From, p.To)
		f.Judge(p)
		if !yield(p) {
			return false
		}
	}
	return true
}
