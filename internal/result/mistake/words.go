package mistake

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// mostUnclosed is how many further open brackets a message names.
const mostUnclosed = 3

// word returns the mistake of a run. A line break that came or went with another token is no part of it.
func (f *finder) word(r run) Mistake {
	skips := slices.DeleteFunc(slices.Clone(r.edits), func(e tree.Edit) bool { return e.Kind == tree.Inserted })
	inserted := slices.DeleteFunc(slices.Clone(r.inserted), func(leaf tree.Index) bool {
		return f.places[leaf].Slot.Symbol == f.Grammar.Scanning.LineEnd
	})
	written := slices.DeleteFunc(slices.Clone(skips), func(e tree.Edit) bool { return f.Input[e.Start:e.End] == "\n" })
	switch {
	case len(inserted) > 0:
		return f.missing(r, inserted, written, len(skips) > 0)
	case len(written) > 0:
		return f.unexpected(r, written)
	case len(r.inserted) > 0:
		return f.missing(r, r.inserted, nil, false)
	}
	found, _ := f.next(r)
	return Mistake{skips[0].Start, "unexpected " + endOfLine + " before " + found + f.within(r), Nowhere}
}

// missing words a run that inserts. With atBreak and no skips, it also skips a line break.
func (f *finder) missing(r run, inserted []tree.Index, skips []tree.Edit, atBreak bool) Mistake {
	leaf := f.places[inserted[0]]
	x := leaf.Slot.Symbol
	m := Mistake{At: scan.Offset(f.Nodes[leaf.At].A), Opener: Nowhere}
	opener := f.opener(leaf)
	if opener != noLeaf {
		m.Opener = scan.Offset(f.Nodes[opener].A)
	}
	found, foundAt := f.next(r)
	switch {
	case len(skips) > 0:
		found, m.At = f.spell(skips), skips[0].Start
	case atBreak || len(r.inserted) > len(inserted) && strings.Contains(f.Input[min(m.At, foundAt):foundAt], "\n"):
		found = endOfLine
	}
	wanted, isPhrase := f.wanted(leaf, r.inserted[len(r.inserted)-1])
	switch {
	case len(skips) > 0 && m.Opener != Nowhere:
		m.Message = fmt.Sprintf("expected %s to close the %s, found %s", wanted, f.bracket(opener), found)
	case len(skips) > 0:
		m.Message = "expected " + wanted + ", found " + found
	case m.Opener != Nowhere:
		m.Message = fmt.Sprintf("missing %s%s, to close the %s", wanted, f.after(leaf), f.bracket(opener))
	case isPhrase || f.Grammar.Symbols[x].Kind != table.Literal:
		m.Message = "expected " + wanted + ", found " + found
		if found != endOfLine && m.At < foundAt && !strings.Contains(f.Input[m.At:foundAt], "\n") {
			m.At = foundAt
		}
	default:
		m.Message = "missing " + wanted + " before " + found + f.within(r)
	}
	m.Message += f.unclosed(inserted[1:])
	return m
}

// unexpected words a run that skips or substitutes.
func (f *finder) unexpected(r run, skips []tree.Edit) Mistake {
	first, found := skips[0], f.spell(skips)
	m := Mistake{At: first.Start, Opener: Nowhere, Message: "unexpected " + found + f.within(r)}
	if first.Kind == tree.Substituted {
		m.Message = "expected " + quote(first.Text) + ", found " + found
	} else if phrase := f.startedBy(r.after); phrase != "" && f.cannotFollow(r.before, first) {
		m.Message = "expected " + phrase + ", found " + found
	}
	return m
}

// wanted names the largest phrase that begins with an inserted leaf and ends by the last one. A described
// phrase goes before any other. Failing that it names the token.
func (f *finder) wanted(leaf *place, last tree.Index) (name string, isPhrase bool) {
	g, x := f.Grammar, leaf.Slot.Symbol
	punctuation := g.Separates(x) || slices.ContainsFunc(f.brackets, func(p table.Pair) bool { return p.Close == x })
	best := leaf
	for p := leaf.parent; p != nil && !punctuation && f.LeafBefore(p.At) <= last && f.begins(p, leaf.At); p = p.parent {
		if g.Description(p.Slot.Symbol) != "" || g.Description(best.Slot.Symbol) == "" && f.Symbol(p.View).Shows() {
			best = p
		}
	}
	return Name(g, best.Slot.Symbol), best != leaf || g.Description(x) != ""
}

// startedBy returns the description of the largest phrase that begins with a leaf, or "". In a
// grammar that describes nothing, it names the smallest such phrase.
func (f *finder) startedBy(leaf tree.Index) (name string) {
	g, start := f.Grammar, f.places[leaf]
	if start == nil || g.Separates(start.Slot.Symbol) {
		return ""
	}
	for p := start; p != nil && f.begins(p, leaf); p = p.parent {
		switch x := p.Slot.Symbol; {
		case g.Description(x) != "":
			name = g.Description(x)
		case len(g.Mistakes.Descriptions) == 0 && p != start && f.Symbol(p.View).Shows():
			return Name(g, x)
		}
	}
	return name
}

// begins reports whether a leaf is the first of a phrase that holds it.
func (f *finder) begins(p *place, leaf tree.Index) bool { return f.LeafBefore(leaf) < f.First(p.At) }

// cannotFollow reports whether a skipped token fits nowhere after the token of a leaf.
func (f *finder) cannotFollow(leaf tree.Index, skip tree.Edit) bool {
	g, before := f.Grammar, table.End
	if p := f.places[leaf]; p != nil {
		before = p.Slot.Symbol
	}
	class := scan.Match(&g.DFA, f.Input[skip.Start:skip.End])
	if g.Mode != table.Text || class < table.Unknown || skip.Start == skip.End {
		return false
	}
	follow := g.Sets[g.Symbols[before].Follow]
	return !slices.ContainsFunc(g.Classes[class], func(t table.Symbol) bool { return slices.Contains(follow, t) })
}

// within returns " in " and the smallest described phrase around a run, or "".
func (f *finder) within(r run) string {
	after := f.places[r.after]
	if after == nil || r.before == noLeaf {
		return ""
	}
	for p := after.described; p != nil; p = p.described {
		if f.First(p.At) <= r.before {
			return " in " + f.Grammar.Description(p.Slot.Symbol)
		}
	}
	return ""
}

// after returns " after " and the described phrase that a closing bracket belongs to, or "".
func (f *finder) after(closer *place) string {
	name := f.Grammar.Description(closer.parent.Slot.Symbol)
	if article, rest, _ := strings.Cut(name, " "); article == "a" || article == "an" {
		name = "the " + rest
	}
	if name == "" {
		return ""
	}
	return " after " + name
}

// opener returns the bracket of the input that a leaf closes, or noLeaf.
func (f *finder) opener(closer *place) tree.Index {
	if closer.parent == nil {
		return noLeaf
	}
	for _, v := range f.AppendReversed(nil, closer.parent.View) {
		if v.At < closer.At && slices.Contains(f.brackets, table.Pair{Open: v.Slot.Symbol, Close: closer.Slot.Symbol}) {
			if f.Nodes[v.At].IsPlain() {
				return v.At
			}
			break
		}
	}
	return noLeaf
}

// unclosed names the brackets that some inserted leaves close.
func (f *finder) unclosed(inserted []tree.Index) string {
	var names []string
	for _, leaf := range inserted {
		opener := f.opener(f.places[leaf])
		if opener == noLeaf {
			continue
		}
		if len(names) == mostUnclosed {
			names = append(names, "and more")
			break
		}
		names = append(names, f.bracket(opener))
	}
	if names == nil {
		return ""
	}
	return "; also not closed: " + strings.Join(names, ", ")
}

func (f *finder) bracket(leaf tree.Index) string {
	n := f.Nodes[leaf]
	at := f.lines.Position(int(n.A))
	return fmt.Sprintf("%s at %d:%d", quote(f.Input[n.A:n.B]), at.Line, at.Column)
}

// next returns what follows a run, and where.
func (f *finder) next(r run) (string, scan.Offset) {
	end := scan.Offset(len(f.Input))
	p := f.places[r.after]
	if p == nil || scan.Offset(f.Nodes[p.At].A) == end {
		return EndOfInput, end
	}
	start, note := scan.Offset(f.Nodes[p.At].A), f.NoteOf(f.Nodes[p.At])
	if start == note.End {
		return Name(f.Grammar, p.Slot.Symbol), start
	}
	return Found(f.Input[start:note.End]), start
}

// spell returns what some skips hold.
func (f *finder) spell(skips []tree.Edit) string {
	text := Found(f.Input[skips[0].Start:skips[0].End])
	switch len(skips) {
	case 1:
		return text
	case 2:
		return text + " and " + Found(f.Input[skips[1].Start:skips[1].End])
	}
	return fmt.Sprintf("%s and %d more tokens", text, len(skips)-1)
}
