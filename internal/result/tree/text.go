package tree

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// Format returns a subtree as (Rule child ...). Helpers and hidden rules do not show, an inserted symbol is
// <name>, an empty token is its name, and a token is quoted if it holds a space, a parenthesis or what cannot be printed.
func (t *Tree) Format(root View) string {
	var b []byte
	for v, leaving := range t.Walk(root) {
		n, symbol := t.Nodes[v.At], t.Symbol(v)
		if !n.IsLeaf() && !symbol.Shows() || v.At != root.At && t.isOpen(v) {
			continue
		}
		if leaving {
			b = append(b, ')')
			continue
		}
		if len(b) > 0 {
			b = append(b, ' ')
		}
		if !n.IsLeaf() {
			b = appendToken(append(b, '('), t.Name(v))
		} else if note := t.NoteOf(n); note.Inserted {
			b = append(appendToken(append(b, '<'), symbol.Name), '>')
		} else if n.IsPlain() || symbol.Kind == table.List || t.Grammar.Language.RangeOf(v.Slot.Symbol) != nil {
			b = appendToken(b, t.Input[n.A:note.End])
		} else if n.A == n.B && t.Grammar.Mode == table.Text {
			b = appendToken(b, symbol.Name)
		} else {
			b = appendToken(b, note.Text)
		}
	}
	return string(b)
}

func appendToken(b []byte, s string) []byte {
	if strings.ContainsFunc(s, func(r rune) bool {
		return r == ' ' || r == '(' || r == ')' || r == utf8.RuneError || !unicode.IsPrint(r)
	}) {
		return strconv.AppendQuote(b, s)
	}
	return append(b, s...)
}

// Spell returns the text of v as values have it: literals as the grammar spells them, and single
// spaces between tokens that did not touch. Within a wildcard, what lay between them is kept.
func (t *Tree) Spell(v View) string {
	text := t.spell(v)
	if t.Symbol(v).Kind != table.Wildcard || text == "" {
		return text
	}
	start, end := t.Span(v.At)
	from, to := t.Widen(start, end)
	return t.Input[from:start] + text + t.Input[end:to]
}

func (t *Tree) spell(v View) string {
	var b strings.Builder
	var only string // the text while it is one piece, which needs no copy
	end, verbatim := scan.Offset(-1), false
	for v := range t.Walk(v) {
		n, symbol := t.Nodes[v.At], t.Symbol(v)
		if !n.IsLeaf() {
			verbatim = verbatim && symbol.Kind != table.Wildcard
			continue
		}
		start, note := scan.Offset(n.A), t.NoteOf(n)
		if note.Inserted {
			continue
		}
		text := note.Text
		switch {
		case v.Slot.Continued:
			end = note.End
			continue
		case v.Slot.Spelling != "":
			text = v.Slot.Spelling
		case symbol.Kind == table.Literal:
			text = symbol.Name
		case n.IsPlain():
			text = t.Input[start:note.End]
		}
		if end < 0 {
			only = text
		} else {
			b.WriteString(only)
			only = ""
			if verbatim && !t.editedBetween(end, start) {
				b.WriteString(t.Input[end:start])
			} else if start != end {
				b.WriteByte(' ')
			}
			b.WriteString(text)
		}
		end = note.End
		verbatim = symbol.Kind == table.AnyWord || symbol.Kind == table.UnknownWord
	}
	if b.Len() == 0 {
		return only
	}
	return b.String()
}

func (t *Tree) editedBetween(from, to scan.Offset) bool {
	i := t.EditsFrom(from)
	return i < len(t.Edits) && t.Edits[i].Start < to
}

// Sample returns a shortest text of x.
func Sample(g *table.Grammar, x table.Symbol) string {
	var words []string
	for todo := []table.Symbol{x}; len(todo) > 0; {
		info := &g.Symbols[todo[len(todo)-1]]
		todo = todo[:len(todo)-1]
		switch {
		case info.Kind == table.Literal:
			words = append(words, info.Name)
		case info.Kind == table.Pattern:
			words = append(words, info.Sample)
		case info.Kind < table.Named:
			words = append(words, "<"+info.Name+">")
		case info.Shortest > 0:
			for _, slot := range slices.Backward(g.Rules[info.ShortestRule].RHS) {
				todo = append(todo, slot.Symbol)
			}
		}
	}
	return strings.Join(words, separator(g))
}

// separator returns what keeps two tokens apart, if anything can.
func separator(g *table.Grammar) string {
	if g.Mode == table.Text && scan.Match(&g.DFA, " ") != table.Ignored {
		return ""
	}
	return " "
}

// Repaired returns Input[from:to] with the edits made.
func (t *Tree) Repaired(from, to scan.Offset) string {
	if len(t.Edits) == 0 {
		return t.Input[from:to]
	}
	var b []byte
	space := separator(t.Grammar)
	// write adds a piece, with a space before it if it could otherwise run into the one before.
	write := func(s string) {
		if len(b) > 0 && s != "" {
			last, _ := utf8.DecodeLastRune(b)
			next, _ := utf8.DecodeRuneInString(s)
			switch {
			case last == ' ':
				s = strings.TrimLeft(s, " ")
			case !unicode.IsSpace(last) && !unicode.IsSpace(next) && !t.standsAlone(last) && !t.standsAlone(next):
				b = append(b, space...)
			}
		}
		b = append(b, s...)
	}
	keep := func(from, to scan.Offset) {
		if t.Grammar.Mode == table.Words {
			write(scan.Detach(t.Input, from, to))
		} else {
			write(t.Input[from:to])
		}
	}
	for _, e := range t.Edits {
		keep(from, max(from, e.Start))
		from = max(from, e.End)
		switch e.Kind {
		case Substituted:
			write(e.Text)
		case Inserted:
			write(Sample(t.Grammar, e.Symbol))
		}
	}
	keep(from, to)
	if space == "" {
		return string(b)
	}
	return strings.TrimFunc(string(b), func(r rune) bool {
		return unicode.IsSpace(r) && (t.Grammar.Mode != table.Text || scan.Match(&t.Grammar.DFA, string(r)) == table.Ignored)
	})
}

// standsAlone reports whether r is a bracket or separator, which needs no space beside it.
func (t *Tree) standsAlone(r rune) bool {
	return t.Grammar.Mode != table.Spaces && strings.ContainsRune("()[]{},;", r)
}
