package lower

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/gen/internal/lexer"
	"github.com/glrgen/glrgen/grammarlang"
)

// maxPattern is in bytes, with the pieces written out. Each piece can double the one before.
const maxPattern = 1 << 16

// A piece is a named part of patterns.
type piece struct {
	name      grammarlang.Name
	written   grammarlang.Arg
	text      string // with its own pieces written out; empty after an error
	expanding bool
	expanded  bool
}

// pieceOrOther matches {name}, and the escapes and classes of characters in which braces mean something else.
var pieceOrOther = regexp.MustCompile(`\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\\])*\]|\{[\pL_][\pL\pN_]*\}`)

// declarePieces goes before the other declarations, so that a piece may follow its use.
func (l *lowerer) declarePieces() {
	var all []*piece
	l.pieces = map[string]*piece{}
	for d := range l.decls() {
		if d, ok := d.(*grammarlang.Directive); ok && d.Keyword.Text == "piece" {
			if p := l.declarePiece(&arguments{l: l, directive: d, form: pieceForm, rest: d.Args}); p != nil {
				all = append(all, p)
			}
		}
	}
	for _, p := range all {
		l.expandPiece(p)
	}
}

const pieceForm = `piece digit = /[0-9]/ ;`

func (l *lowerer) declarePiece(a *arguments) *piece {
	p := &piece{name: a.name()}
	a.expect("=")
	p.written = a.take(grammarlang.PatternArg, "a pattern between slashes")
	if !a.done() {
		return nil
	}
	if first := l.pieces[p.name.Text]; first != nil {
		l.ds.Errorf(p.name.At, "the piece %s is already defined at %s; rename one of them", p.name.Text, first.name.At)
		return nil
	}
	l.pieces[p.name.Text] = p
	return p
}

func (l *lowerer) expandPiece(p *piece) {
	if p.expanding {
		l.ds.Errorf(p.name.At, "the piece %s holds itself, and a pattern cannot nest; use a rule, or: ignore nested \"/*\" \"*/\" ;", p.name.Text)
		p.expanding = false
	}
	if p.expanded {
		return
	}
	p.expanding, p.expanded = true, true
	if text, ok := l.expandPattern(p.written); ok {
		if _, err := lexer.Parse(text, false); err != nil {
			l.ds.Errorf(p.written.From, "bad pattern: %v", err)
		} else {
			p.text = "(?:" + text + ")"
		}
	}
	p.expanding = false
}

// expandPattern writes out the pieces of a pattern. It reports false after an error.
func (l *lowerer) expandPattern(pattern grammarlang.Arg) (text string, ok bool) {
	if len(l.pieces) == 0 {
		return pattern.Text, true
	}
	ok = true
	added := 0
	text = pieceOrOther.ReplaceAllStringFunc(pattern.Text, func(match string) string {
		if match[0] != '{' {
			return match
		}
		name := strings.Trim(match, "{}")
		p := l.pieces[name]
		if p == nil {
			hint := l.didYouMean(name, slices.Values(slices.Sorted(maps.Keys(l.pieces))))
			l.ds.Warnf(pattern.From, `there is no piece %s, so %s matches that very text, as \%s would%s`, name, match, match, hint)
			return match
		}
		l.expandPiece(p)
		added += len(p.text)
		ok = ok && p.text != "" && added <= maxPattern
		if !ok {
			return ""
		}
		return p.text
	})
	if added > maxPattern {
		l.ds.Errorf(pattern.From, "with its pieces written out this pattern is longer than %d bytes; move some of it into rules", maxPattern)
	}
	return text, ok
}
