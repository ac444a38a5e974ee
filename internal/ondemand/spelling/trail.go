package spelling

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A trail is the cuts of a reading: a place among the reader's links, which readings share.
type trail int32

const noCuts trail = 0

type link struct {
	cut
	before trail
}

func (r *reader) extend(t trail, c cut) trail {
	r.links = append(r.links, link{c, t})
	return trail(len(r.links))
}

// lastCut returns the link at the end of a trail that is not noCuts.
func (r *reader) lastCut(t trail) *link { return &r.links[t-1] }

// edits returns the cuts of a trail as edits, in order.
func (r *reader) edits(t trail) []tree.Edit {
	count := 0
	for at := t; at != noCuts; at = r.lastCut(at).before {
		count++
	}
	edits := make([]tree.Edit, 0, count)
	for ; t != noCuts; t = r.lastCut(t).before {
		edits = append(edits, r.edit(r.lastCut(t).cut))
	}
	slices.Reverse(edits)
	return edits
}

// edit writes out a cut. The edit has the gravest of the terms that the cut used.
func (r *reader) edit(c cut) tree.Edit {
	f := c.form
	e := tree.Edit{Kind: tree.Substituted, Start: scan.Offset(c.begin), End: scan.Offset(c.end), Cost: c.cost, Symbol: f.Symbol, Terms: &f.Terms}
	var b strings.Builder
	if !f.Drops {
		b.Grow(c.end - c.begin + len(`""`))
	}
	write := func(p *table.Part, from, to int) {
		if !f.Drops {
			convert(&b, p, r.text[from:to])
		}
	}
	writeParts := func(parts []table.Part, at int) int {
		for i := range parts {
			end := r.parts(parts[i:i+1], at)
			write(&parts[i], at, end)
			at = end
		}
		return at
	}
	for at := writeParts(f.Head, c.begin); at < c.bodyEnd; {
		rewrite, end := r.rewrite(f.body, at)
		write(&rewrite.Part, at, end)
		if isGraver(&rewrite.Terms, e.Terms) {
			e.Terms = &rewrite.Terms
		}
		at = end
	}
	writeParts(f.Tail, c.bodyEnd)
	e.Text = b.String()
	if e.Terms.Message == "" && f.Message != "" {
		e.Terms = &table.Terms{Guess: e.Terms.Guess, Message: f.Message}
	}
	switch {
	case f.Drops:
		e.Kind = tree.Skipped
	case c.begin == c.end:
		e.Kind = tree.Inserted
	}
	return e
}

func isGraver(a, b *table.Terms) bool {
	if a.Guess != b.Guess {
		return a.Guess
	}
	return a.Message != "" && (a.Cost > b.Cost || b.Message == "")
}
