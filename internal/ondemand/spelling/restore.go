package spelling

import (
	"slices"
	"sort"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A rewriting ties the proper form of a text to the original.
type rewriting struct {
	original string
	edits    []tree.Edit
	written  []span // by edit
}

// A span is where an edit's text lies in the proper form, and where the original goes on after it.
type span struct{ start, end, resume scan.Offset }

// Rewrite implements search.Speller.
func (s *Speller) Rewrite(text string, edits []tree.Edit) (string, func(*result.Parse) bool) {
	w := &rewriting{original: text, edits: edits, written: make([]span, len(edits))}
	out := tree.Joiner{Grammar: s.parser.Grammar}
	size := len(text)
	for _, e := range edits {
		size += len(e.Text) + 1 - int(e.End-e.Start)
	}
	out.Grow(size)
	from := scan.Offset(0)
	for i := 0; i <= len(edits); i++ {
		to := scan.Offset(len(text))
		if i < len(edits) {
			to = edits[i].Start
		}
		out.Add(text[from:to])
		if i > 0 {
			w.written[i-1].resume = scan.Offset(out.Len()) - (to - from)
		}
		if i < len(edits) {
			out.Add(edits[i].Text)
			w.written[i] = span{start: scan.Offset(out.Len() - len(edits[i].Text)), end: scan.Offset(out.Len())}
			from = edits[i].End
		}
	}
	return out.String(), w.restore
}

// restore makes a parse of the proper form into one of the original. It reports false if some
// spelling did not write the one token that it stands for.
func (w *rewriting) restore(p *result.Parse) bool {
	if p.Parts != nil || slices.ContainsFunc(p.Edits, w.straddles) || !w.restoreLeaves(p) {
		return false
	}
	others := p.Edits
	p.Edits = w.edits
	if len(others) > 0 {
		p.Edits = w.merge(others)
		p.SortEdits(0)
	}
	p.Input, p.To, p.Tokens, p.Respelled = w.original, scan.Offset(len(w.original)), nil, true
	p.Costs.Skips, p.Costs.Substitutions, p.Costs.Insertions = 0, 0, 0
	p.AddEditCosts()
	return true
}

// straddles reports whether an edit of the proper form takes in what a spelling did, and is not just its token.
func (w *rewriting) straddles(e tree.Edit) bool {
	i := sort.Search(len(w.written), func(i int) bool { return w.written[i].end > e.Start })
	if e.Start == e.End || i == len(w.written) {
		return false
	}
	s := w.written[i]
	return s.start < e.End && (s.start != e.Start || s.end != e.End)
}

func (w *rewriting) restoreLeaves(p *result.Parse) bool {
	p.Notes = slices.Grow(p.Notes, len(w.edits))
	next, shift := 0, scan.Offset(0) // the first edit that is not behind, and how far those behind have moved the text
	for i, n := range p.Nodes {
		if !n.IsLeaf() {
			continue
		}
		for ; next < len(w.edits) && w.written[next].end <= scan.Offset(n.A); next++ {
			shift = w.edits[next].End - w.written[next].resume
		}
		if n.IsPlain() && (next == len(w.edits) || scan.Offset(n.B) <= w.written[next].start) {
			p.Nodes[i] = tree.Leaf(scan.Offset(n.A)+shift, scan.Offset(n.B)+shift)
			continue
		}
		start, note := scan.Offset(n.A), p.NoteOf(n)
		switch {
		case !n.IsPlain():
			note.End = w.locate(note.End)
			p.Nodes[i] = p.Annotate(w.locate(start), note)
			if n.B >= 0 {
				p.Nodes[i] = tree.Leaf(note.End, note.End)
			}
		case start == w.written[next].start && note.End == w.written[next].end:
			e := &w.edits[next]
			p.Nodes[i] = p.Annotate(e.Start, tree.Note{End: e.End, Inserted: e.Kind == tree.Inserted, Text: e.Text})
		case w.edits[next].Symbol == table.End && strings.TrimSpace(p.Input[start:note.End]) == "":
			at := w.edits[next].End // a line end, within what is ignored
			p.Nodes[i] = tree.Leaf(at, at)
		default:
			return false
		}
	}
	return true
}

// locate returns the offset in the original of one in the proper form.
func (w *rewriting) locate(at scan.Offset) scan.Offset {
	i := sort.Search(len(w.written), func(i int) bool { return w.written[i].start >= at })
	if i > 0 {
		at = w.edits[i-1].End + max(0, at-w.written[i-1].resume)
	}
	if i < len(w.edits) {
		at = min(at, w.edits[i].Start)
	}
	return at
}

// merge adds the edits that the proper form still needed. A token that they skip needs no spelling.
func (w *rewriting) merge(others []tree.Edit) []tree.Edit {
	edits := slices.Clone(w.edits)
	for _, e := range others {
		i := sort.Search(len(w.written), func(i int) bool { return w.written[i].end > e.Start })
		if e.Start < e.End && i < len(w.written) && w.written[i].start <= e.Start {
			e.Start, e.End = edits[i].Start, edits[i].End
			edits[i] = e
			continue
		}
		e.Start, e.End = w.locate(e.Start), w.locate(e.End)
		if i > 0 && e.Start < e.End {
			e.Start = max(e.Start, w.edits[i-1].End)
		}
		edits = append(edits, e)
	}
	slices.SortStableFunc(edits, func(a, b tree.Edit) int { return int(a.End - b.End) })
	return edits
}
