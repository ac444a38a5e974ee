package recovery

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A token is one of the input's, or an empty one that stands for an insertion.
type token struct {
	scan.Token
	inserted table.Symbol // or table.End
}

// A text is the tokens of the input with the repairs made: those of read, then those of unread.
// Only read is edited, so an edit moves few tokens.
type text struct {
	input   string
	read    []token
	unread  []scan.Token // ends with the end of the input, unless read does
	skipped []scan.Token

	original, listed []scan.Token
	edited           scan.Source
}

// An edit puts some terminals, at an offset, in the place of the tokens from one index up to another.
type edit struct {
	from, to int
	at       scan.Offset
	inserts  []table.Symbol
}

func (r *repairer) load() {
	r.input = r.job.Source.Input()
	r.original = r.original[:0]
	for batch := range r.job.Source.Batches(scan.Checkpoint{}) {
		r.original = append(r.original, batch...)
	}
	end := scan.Offset(len(r.input))
	r.original = append(r.original, scan.Token{Start: end, End: end, Class: table.EndClass})
	r.read, r.unread, r.skipped = r.read[:0], r.original, r.skipped[:0]
}

// last returns the index of the end of the input.
func (t *text) last() int { return len(t.read) + len(t.unread) - 1 }

// token returns the token at an index. Past the end of the input, it returns that.
func (t *text) token(i int) token {
	if i < len(t.read) {
		return t.read[i]
	}
	if len(t.unread) == 0 {
		return t.read[len(t.read)-1]
	}
	return token{Token: t.unread[min(i-len(t.read), len(t.unread)-1)]}
}

func (t *text) spelling(i int) string {
	token := t.token(i)
	return t.input[token.Start:token.End]
}

// endBefore returns the end of the token before an index.
func (t *text) endBefore(i int) scan.Offset {
	if i == 0 {
		return t.token(0).Start
	}
	return t.token(i - 1).End
}

// kindAt returns the kind of the token at an index, which may be -1.
func (r *repairer) kindAt(i int) *kind {
	if i < 0 {
		return &r.kinds[table.Unknown]
	}
	return &r.kinds[r.token(i).Class]
}

// isLineBreak reports whether a token is one that a line break gives, and is not written out.
func (r *repairer) isLineBreak(i int) bool {
	return r.kindAt(i).isLineEnd && (r.spelling(i) == "" || r.spelling(i) == "\n")
}

// startsLine reports whether a line has ended since the token before an index.
func (r *repairer) startsLine(i int) bool {
	t := r.token(i)
	return r.isLineBreak(i-1) || t.Class == table.EndClass || strings.Contains(r.input[r.endBefore(i):t.Start], "\n")
}

// apply makes an edit, and returns the function that takes it back.
func (r *repairer) apply(e edit) (undo func()) {
	for len(r.read) < e.to {
		r.read = append(r.read, token{Token: r.unread[0]})
		r.unread = r.unread[1:]
	}
	old, skipped := slices.Clone(r.read[e.from:e.to]), len(r.skipped)
	for _, t := range old {
		if t.inserted == table.End {
			r.skipped = append(r.skipped, t.Token)
		}
	}
	added := make([]token, len(e.inserts))
	for i, t := range e.inserts {
		added[i] = token{scan.Token{Start: e.at, End: e.at, Class: r.terminals[t].class}, t}
	}
	r.read = slices.Replace(r.read, e.from, e.to, added...)
	r.cutTrail(e.from)
	return func() {
		r.read = slices.Replace(r.read, e.from, e.from+len(added), old...)
		r.skipped = r.skipped[:skipped]
		r.cutTrail(e.from)
	}
}

// sourceAt returns the tokens as they now stand, ready to be read from an index.
func (r *repairer) sourceAt(index int) *scan.Source {
	r.listed = r.listed[:0]
	for _, t := range r.read {
		r.listed = append(r.listed, t.Token)
	}
	r.listed = append(r.listed, r.unread...)
	r.edited.OpenTokens(r.parser.Lexicon, r.input, r.listed[:len(r.listed)-1])
	start := r.listed[index].Start
	r.edited.Restore(r.edited.CheckpointAt(start))
	for ; index > 0 && r.listed[index-1].Start == start; index-- {
		r.edited.Next() // an empty token
	}
	return &r.edited
}

// recordEdits tells the finished tree which of its leaves were inserted, and what was skipped.
func (r *repairer) recordEdits() {
	t, read := &r.job.Stack.Tree, r.read
	for i := 0; i < len(t.Nodes) && len(read) > 0; i++ {
		if !t.Nodes[i].IsLeaf() {
			continue
		}
		if x, at := read[0].inserted, read[0].Start; x != table.End {
			t.Nodes[i] = t.Annotate(at, tree.Note{End: at, Inserted: true})
			t.Edits = append(t.Edits, tree.Edit{Kind: tree.Inserted, Start: at, End: at, Symbol: x, Cost: r.insertCost(x)})
		}
		read = read[1:]
	}
	for _, s := range r.skipped {
		t.Edits = append(t.Edits, tree.Edit{Kind: tree.Skipped, Start: s.Start, End: s.End, Cost: r.skipCost(token{Token: s})})
	}
	t.SortEdits(0)
}

func (r *repairer) insertCost(t table.Symbol) table.Cost {
	return cmp.Or(r.terminals[t].price, r.job.InsertCost)
}

func (r *repairer) skipCost(t token) table.Cost {
	if t.inserted != table.End {
		return 0
	}
	if cost, ok := r.skipCosts[r.input[t.Start:t.End]]; ok {
		return cost
	}
	return r.job.SkipCost
}
