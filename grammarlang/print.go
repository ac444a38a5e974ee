package grammarlang

import (
	"math"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

// Print gives the canonical .glr text of f, whatever format f was read from. It keeps every comment
// and single blank lines between declarations; nothing else of the source's layout matters.
//
// The file must have been read without errors: what the reader left out is not printed.
func Print(f *File) []byte {
	p := &page{width: pageWidth}
	entries := entriesOf(f)
	alignRules(entries)
	afterHeader := false
	for _, e := range entries {
		if e.comment != nil && p.appendComment(*e.comment) {
			continue
		}
		if !p.empty() {
			p.newline(0)
			if e.blank || afterHeader {
				p.newline(0)
			}
		}
		afterHeader = e.header
		switch {
		case e.comment != nil:
			p.ownLineComment(*e.comment)
		case e.header:
			p.box(sign("grammar "+quoteName(f.Name.Text)), 0)
		default:
			p.comments = e.inside
			p.box(boxer{f, e.inside}.decl(e.decl, e.nameWidth), 0)
		}
	}
	return []byte(p.finish())
}

// PrintDecl gives one declaration as [Print] would, without comments or a final newline.
// Its nodes need no positions.
func PrintDecl(d Decl) string { return printBox(boxer{}.decl(d, 0), pageWidth) }

// PrintValue gives a value on one line. Its nodes need no positions.
func PrintValue(v Value) string { return printBox(valueBox(v, valueWords), math.MaxInt) }

func printBox(b box, width int) string {
	p := &page{width: width}
	p.box(b, 0)
	return strings.TrimSuffix(p.finish(), "\n")
}

// An entry is the "grammar" line, a declaration, or a comment between them.
type entry struct {
	header  bool
	comment *Comment
	decl    Decl

	blank     bool      // a blank line comes before it
	inside    []Comment // of a declaration
	nameWidth int       // that a rule's name is padded to
}

func entriesOf(f *File) []entry {
	var entries []entry
	comments := f.Comments
	takeComments := func(ok func(Comment) bool) {
		for ; len(comments) > 0 && ok(comments[0]); comments = comments[1:] {
			entries = append(entries, entry{comment: &comments[0], blank: newlinesBefore(comments[0].From) > 1})
		}
	}
	if f.Name.Text != "" {
		takeComments(func(c Comment) bool { return precedes(c, f.Name.At) })
		blank := len(entries) > 0 && blankAfter(entries[len(entries)-1].comment.To)
		entries = append(entries, entry{header: true, blank: blank})
	}
	for _, d := range f.Decls {
		imported := d.Pos().Source != nil && d.Pos().Source != f.Source
		takeComments(func(c Comment) bool { return imported || precedes(c, d.Pos()) })
		e := entry{decl: d, blank: newlinesBefore(d.Pos()) > 1}
		if f.Format == GLR {
			n := 0
			for n < len(comments) && precedes(comments[n], d.End()) {
				n++
			}
			e.inside, comments = comments[:n], comments[n:]
		} else if len(entries) > 0 {
			// Other readers rearrange a rule, so its comments come after it.
			e.blank = convertedBlank(entries[len(entries)-1].decl, d, e.blank)
		}
		entries = append(entries, e)
	}
	takeComments(func(Comment) bool { return true })
	return entries
}

// convertedBlank sets apart the directives that a reader made up, and the rules of each file.
func convertedBlank(previous, d Decl, inSource bool) bool {
	if _, ok := previous.(*Directive); ok {
		_, both := d.(*Directive)
		return !both
	}
	return inSource || previous != nil && previous.Pos().Source != d.Pos().Source
}

func blankAfter(pos Pos) bool {
	return pos.Source != nil && newlinesBefore(pos.Source.at(chars.SkipWhile(pos.Source.Text, pos.clamped(), unicode.IsSpace))) > 1
}

// alignRules lines up the "=" in each run of rules that no blank line or other declaration divides.
func alignRules(entries []entry) {
	var run []*entry
	width := 0
	finish := func() {
		for _, e := range run {
			e.nameWidth = width
		}
		run, width = nil, 0
	}
	for i, e := range entries {
		rule, isRule := e.decl.(*Rule)
		if e.blank || !isRule && e.comment == nil {
			finish()
		}
		if isRule {
			if w := textWidth(ruleHead(rule)); w <= longName {
				run, width = append(run, &entries[i]), max(width, w)
			}
		}
	}
	finish()
}
